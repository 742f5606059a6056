// The way of each line of a text through a DFA.

import { FIRST_WORD, covers, visible } from "./dom.js";
import { fill, fillProse } from "./template.js";

/** @typedef {Omit<Step, "note">} Move */

/** @implements {Run} */
export class LanguageRun {
  #program;
  /** The program's own words first, since their places are their symbols. */
  #words;
  /** Of the program and of its rival. */
  #ranges;
  /** For each line: from its start to its end, or to the first symbol without a move. */
  #paths;

  /**
   * @param {LanguageProgram} program
   * @param {string} text An empty line is passed over, unless there is no other.
   * @param {LanguageProgram} [rival] The other side of a comparison, which must read the same symbols.
   */
  constructor(program, text, rival = program) {
    this.#program = program;
    this.#words = [...program.words, ...rival.words];
    this.#ranges = [...program.columns, ...rival.columns].flat();
    const lines = [...text.matchAll(/[^\n]+/g)].map(({ 0: line, index }) => ({
      from: index,
      to: index + line.length,
    }));
    if (lines.length === 0) lines.push({ from: 0, to: 0 });
    // A line feed ends a text, so a sign stands for one within it.
    this.text = text.replaceAll("↵", "\n");
    this.#paths = lines.map(({ from, to }) => this.#walk(from, to));
    /** @type {Piece[]} */
    this.pieces = lines.map(({ from, to }, line) => {
      const { summary: verdict } = this.#ending(line);
      const style = this.#isAccepted(line) ? "hue0" : "error";
      const bytes = new TextEncoder().encode(this.text.slice(from, to)).length;
      return { from, to, bytes: [0, bytes], name: verdict, kind: null, style, verdict };
    });
    const counts = [program.sentences.accepted, program.sentences.rejected].flatMap(
      ({ summary }) => {
        const { length } = this.pieces.filter(({ verdict }) => verdict === summary);
        return length > 0 ? [`${length} ${summary}`] : [];
      },
    );
    this.summary = lines.length === 1 ? this.pieces[0].name : counts.join(", ");
  }

  /**
   * The steps of one automaton. It stops early where it lacks a dead state that the DFA has.
   * @param {number} line
   * @param {string} stage
   */
  stepsOf(line, stage) {
    /** @type {Step[]} */
    const steps = [];
    for (const step of this.#paths[line]) {
      const state = this.#nameOf(step.state, stage) === null ? null : step.state;
      steps.push({ ...step, state, note: this.#note(step, stage) });
      if (state === null) break;
    }
    const last = steps[steps.length - 1];
    const { endsIn, conclusion } = this.#ending(line);
    if (last.state !== null) last.note += ` ${endsIn[stage]}`;
    last.note += ` ${conclusion}`;
    return steps;
  }

  /**
   * The run as `explain --input` writes it.
   * @param {number} line
   * @returns {Section}
   */
  sectionOf(line) {
    const { runHeading: heading, runTableName: name, runTableHeader: header } = this.#program;
    const rows = this.#paths[line].map(({ from, to, state }) =>
      [
        visible(this.text.slice(from, to)),
        this.#nameOf(state, "dfa") ?? "-",
        this.#nameOf(state, "minimal") ?? "-",
        this.#nameOf(state, "nfa") ?? "{}",
      ].slice(0, header.length),
    );
    return { heading, blocks: [{ name, header, rows }, this.#verdict(line)] };
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  #walk(from, to) {
    /** @type {Move[]} */
    const path = [{ from, to: from, symbol: null, previous: null, state: 0, matched: null }];
    for (const read of this.#symbols(from, to)) {
      const { state: previous } = path[path.length - 1];
      if (previous === null) break;
      const state = this.#program.states[previous].next[this.#columnOf(read.symbol)] ?? null;
      path.push({ ...read, previous, state, matched: null });
    }
    return path;
  }

  /**
   * Where symbols are words, spaces separate them. A lone `ε` is the empty text.
   * @param {number} start
   * @param {number} end
   */
  *#symbols(start, end) {
    const [words, text] = [this.#words, this.text.slice(0, end)];
    if (text.slice(start) === "ε" && !this.#namesEpsilon) return;
    for (let from = start; from < end;) {
      const [word] = words
        .filter((word) => text.startsWith(word, from))
        .sort((a, b) => b.length - a.length);
      const code = text.codePointAt(from) ?? 0;
      const to = from + (word ?? String.fromCodePoint(code)).length;
      const isGap = text[from] === " " && words.length > 0 && !this.#isSymbol(" ");
      if (!isGap) yield { from, to, symbol: word ? FIRST_WORD + words.indexOf(word) : code };
      from = to;
    }
  }

  /** @param {number} line */
  #last(line) {
    return this.#paths[line][this.#paths[line].length - 1];
  }

  /** @param {number} line */
  #isAccepted(line) {
    const { state } = this.#last(line);
    return state !== null && this.#program.states[state].accepting;
  }

  /** @param {number} line */
  #ending(line) {
    return this.#program.sentences[this.#isAccepted(line) ? "accepted" : "rejected"];
  }

  /** @param {number} line */
  #verdict(line) {
    const { from, to, symbol, previous, state } = this.#last(line);
    const { writtenUnknownSymbol, writtenNoMove } = this.#program.sentences;
    const stuck = this.#columnOf(symbol) < 0 ? writtenUnknownSymbol : writtenNoMove;
    return fillProse(state === null ? stuck : this.#ending(line).written, {
      text: JSON.stringify(this.text.slice(this.pieces[line].from, this.pieces[line].to)),
      state: this.#nameOf(state ?? previous, "dfa"),
      symbol: visible(this.text.slice(from, to)),
    });
  }

  /**
   * @param {Move} step
   * @param {string} stage
   */
  #note({ from, to, symbol, previous, state }, stage) {
    const { sentences } = this.#program;
    const values = {
      automaton: sentences.automata[stage],
      from: this.#nameOf(previous, stage),
      to: this.#nameOf(state, stage),
      symbol: JSON.stringify(this.text.slice(from, to)),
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

  /** Whether the letter ε is singled out, and does not merely lie within a class such as `.`. */
  get #namesEpsilon() {
    const code = "ε".charCodeAt(0);
    const isBound = this.#ranges.some(([first, last]) => first === code || last + 1 === code);
    return isBound && this.#isSymbol("ε");
  }

  /** @param {string} character */
  #isSymbol(character) {
    return covers(this.#ranges, character.charCodeAt(0));
  }

  /** @param {number | null} symbol */
  #columnOf(symbol) {
    return this.#program.columns.findIndex((ranges) => symbol !== null && covers(ranges, symbol));
  }
}
