// A whole text's way through a DFA.

import { FIRST_WORD, covers, visible } from "./dom.js";

/** @type {Record<string, string>} */
const TITLES = { nfa: "NFA", dfa: "DFA", minimal: "minimal DFA" };

/** @implements {Run} */
export class LanguageRun {
  #program;
  #text;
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
    this.summary = this.isAccepted ? "accepted" : "rejected";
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
    if (last.state !== null) {
      const verdict = this.isAccepted ? "accepts" : "does not accept";
      last.note += ` The text ends in a ${stage === "nfa" ? "set" : "state"} that ${verdict}.`;
    }
    last.note += ` It is ${this.summary}.`;
    return steps;
  }

  /**
   * The run as `explain --input` writes it.
   * @returns {Section}
   */
  get section() {
    const width = this.#program.isDeterministic ? 3 : 4;
    const rows = this.#path.map(({ from, to, state }) =>
      [
        visible(this.#text.slice(from, to)),
        this.#nameOf(state, "dfa") ?? "-",
        this.#nameOf(state, "minimal") ?? "-",
        this.#nameOf(state, "nfa") ?? "{}",
      ].slice(0, width),
    );
    const header = ["reads", "DFA", "minimal DFA", "NFA states"].slice(0, width);
    const verdict = [
      { code: JSON.stringify(this.#text) },
      ` is ${this.summary}: `,
      ...this.#reason(),
    ];
    return { heading: this.#program.runHeading, blocks: [{ name: "Run", header, rows }, verdict] };
  }

  /** @returns {Prose} */
  #reason() {
    const { from, to, symbol, previous, state } = this.#path[this.#path.length - 1];
    const name = { code: this.#nameOf(state ?? previous, "dfa") ?? "" };
    if (state !== null)
      return ["it ends in ", name, `, which ${this.isAccepted ? "accepts" : "does not accept"}.`];
    const read = { code: visible(this.#text.slice(from, to)) };
    return this.#columnOf(symbol) < 0
      ? [read, " is not in the alphabet."]
      : [name, " has no move on ", read, "."];
  }

  /**
   * @param {Omit<Step, "note">} step
   * @param {string} stage
   */
  #note({ from, to, symbol, previous, state }, stage) {
    const [before, after] = [this.#nameOf(previous, stage), this.#nameOf(state, stage)];
    const [title, read] = [TITLES[stage], JSON.stringify(this.#text.slice(from, to))];
    if (symbol === null) return `The ${title} starts in ${after}.`;
    if (this.#columnOf(symbol) < 0) return `${read} is not in the alphabet.`;
    if (after === null) return `The ${title} has no move from ${before} on ${read}.`;
    return `On ${read} the ${title} goes from ${before} to ${after}.`;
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
