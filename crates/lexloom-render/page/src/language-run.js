// A whole text's way through a DFA.

import { FIRST_WORD, covers, visible } from "./dom.js";
import { fill, fillProse } from "./template.js";

/** @implements {Run} */
export class LanguageRun {
  #program;
  #text;
  /** The sentences for an accepted text, or those for a rejected one. */
  #ending;
  /**
   * From the start to the end of the text, or to the first symbol without a move.
   * @type {Omit<Step, "note">[]}
   */
  #path = [{ from: 0, to: 0, symbol: null, previous: null, state: 0, matched: null }];

  /**
   * @param {LanguageProgram} program
   * @param {string} text
   */
  constructor(program, text) {
    this.#program = program;
    this.#text = text;
    /** @type {number | null} */
    let state = 0;
    for (const read of symbolsOf(program, text)) {
      /** @type {number} */
      const previous = state;
      state = program.states[previous].next[this.#columnOf(read.symbol)] ?? null;
      this.#path.push({ ...read, previous, state, matched: null });
      if (state === null) break;
    }
    this.isAccepted = state !== null && program.states[state].accepting;
    this.#ending = program.sentences[this.isAccepted ? "accepted" : "rejected"];
    this.summary = this.#ending.summary;
    /** @type {Piece[]} */
    this.pieces = [
      {
        from: 0,
        to: text.length,
        bytes: [0, new TextEncoder().encode(text).length],
        name: this.summary,
        kind: this.summary,
        style: this.isAccepted ? "hue0" : "error",
      },
    ];
  }

  /**
   * The steps of one automaton. It stops early where it lacks a dead state that the DFA has.
   * @param {number} _piece
   * @param {string} stage
   */
  stepsOf(_piece, stage) {
    /** @type {Step[]} */
    const steps = [];
    for (const step of this.#path) {
      const state = this.#nameOf(step.state, stage) === null ? null : step.state;
      steps.push({ ...step, state, note: this.#note(step, stage) });
      if (state === null) break;
    }
    const last = steps[steps.length - 1];
    const { inSet, inState, conclusion } = this.#ending;
    if (last.state !== null) last.note += ` ${stage === "nfa" ? inSet : inState}`;
    last.note += ` ${conclusion}`;
    return steps;
  }

  /**
   * The run as `explain --input` writes it.
   * @returns {Section}
   */
  get section() {
    const { runHeading, runTableName, runTableHeader: header } = this.#program;
    const rows = this.#path.map(({ from, to, state }) =>
      [
        visible(this.#text.slice(from, to)),
        this.#nameOf(state, "dfa") ?? "-",
        this.#nameOf(state, "minimal") ?? "-",
        this.#nameOf(state, "nfa") ?? "{}",
      ].slice(0, header.length),
    );
    return { heading: runHeading, blocks: [{ name: runTableName, header, rows }, this.#verdict()] };
  }

  #verdict() {
    const { from, to, symbol, previous, state } = this.#path[this.#path.length - 1];
    const { writtenUnknownSymbol, writtenNoMove } = this.#program.sentences;
    const stuck = this.#columnOf(symbol) < 0 ? writtenUnknownSymbol : writtenNoMove;
    return fillProse(state === null ? stuck : this.#ending.written, {
      text: JSON.stringify(this.#text),
      state: this.#nameOf(state ?? previous, "dfa"),
      symbol: visible(this.#text.slice(from, to)),
    });
  }

  /**
   * @param {Omit<Step, "note">} step
   * @param {string} stage
   */
  #note({ from, to, symbol, previous, state }, stage) {
    const { sentences } = this.#program;
    const values = {
      automaton: sentences.automata[stage],
      from: this.#nameOf(previous, stage),
      to: this.#nameOf(state, stage),
      symbol: JSON.stringify(this.#text.slice(from, to)),
    };
    if (symbol === null) return fill(sentences.starts, values);
    if (this.#columnOf(symbol) < 0) return fill(sentences.unknownSymbol, values);
    return fill(values.to === null ? sentences.noMove : sentences.moves, values);
  }

  /**
   * @param {number | null} state
   * @param {string} stage
   */
  #nameOf(state, stage) {
    return state === null ? null : this.#program.states[state].names[stage];
  }

  /** @param {number | null} symbol */
  #columnOf(symbol) {
    return this.#program.columns.findIndex((ranges) => symbol !== null && covers(ranges, symbol));
  }
}

/**
 * Where symbols are words, spaces separate them. A lone `ε` is the empty text.
 * @param {LanguageProgram} program
 * @param {string} text
 */
function* symbolsOf({ words, columns }, text) {
  const isKnown = (/** @type {string} */ character) =>
    columns.some((ranges) => covers(ranges, character.charCodeAt(0)));
  if (text === "ε" && !isKnown("ε")) return;
  for (let from = 0; from < text.length;) {
    const [word] = words
      .filter((word) => text.startsWith(word, from))
      .sort((a, b) => b.length - a.length);
    const code = text.codePointAt(from) ?? 0;
    const to = from + (word ?? String.fromCodePoint(code)).length;
    const isGap = text[from] === " " && words.length > 0 && !isKnown(" ");
    if (!isGap) yield { from, to, symbol: word ? FIRST_WORD + words.indexOf(word) : code };
    from = to;
  }
}
