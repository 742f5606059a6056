// The longest-match loop. It must give the same tokens as Lexloom's engine.

import { FIRST_WIDE, symbolAt, symbolsStartingWith } from "./alphabet.js";
import { contextOf, isFollowing } from "./context.js";
import { closerOf, endOfCloser, findGroups } from "./groups.js";

export class Scanner {
  /**
   * @param {LexerProgram} program
   * @param {Uint8Array} bytes
   */
  constructor(program, bytes) {
    this.program = program;
    this.bytes = bytes;
  }

  /** Every token, skip and error, and last what the end of input gives. */
  lexemes() {
    /** @type {Lexeme[]} */
    const found = [];
    // The remembered modes, then the current one.
    const modes = [this.program.firstMode];
    for (let start = 0; ; start = found[found.length - 1].end) {
      const mode = modes[modes.length - 1];
      const lexeme = this.#lexeme(start, mode, modes.length > 1);
      if (start === this.bytes.length) {
        // A mode's own rule for the end comes before one that leaves it, and the general one after.
        const eof = this.program.ends[mode];
        if (eof && (eof.isOwn || !lexeme.match))
          found.push({ ...lexeme, end: start, match: null, groups: [], fault: null, eof });
        if (eof?.isOwn || !lexeme.match) return found;
      }
      if (lexeme.match && !lexeme.fault && !this.#change(modes, lexeme.match.accept.rule))
        lexeme.fault = "too deep";
      found.push(lexeme);
    }
  }

  /**
   * Makes a rule's changes of mode, or none if one is a push beyond the limit.
   * @param {number[]} modes
   * @param {number} rule
   */
  #change(modes, rule) {
    const { then } = this.program.rules[rule];
    const untouched = Math.max(modes.length - 1 - then.length, 0);
    const top = modes.slice(untouched);
    for (const { change, mode } of then) {
      if (change === "push") top.push(mode);
      else if (change === "switch") top[top.length - 1] = mode;
      else if (top.length > 1) top.pop();
      if (untouched + top.length - 1 > this.program.modeDepth) return false;
    }
    modes.splice(untouched, Infinity, ...top);
    return true;
  }

  /**
   * @param {number} entry
   * @param {number} at
   */
  start(entry, at) {
    return this.program.starts[entry][contextOf(this.bytes[at - 1])];
  }

  /**
   * The start of one token's scan, then each move, as far as there is one.
   * @param {number} from
   * @param {number} mode
   * @returns {Generator<ScanMove>}
   */
  *moves(from, mode) {
    /** @type {Place | null} */
    let place = { state: this.start(mode, from), end: from };
    while (place !== null) {
      /** @type {Place} */
      const { state, end } = place;
      const accepts = this.program.states[state].accepts.map((accept) => ({
        accept,
        holds: this.#holds(accept, end),
      }));
      const onward = this.#afterCuts(state, end);
      yield { end, state, accepts, onward };
      place = this.#next(onward, end);
    }
  }

  /**
   * @param {number} start
   * @param {number} mode
   * @param {boolean} canPop
   * @returns {Lexeme}
   */
  #lexeme(start, mode, canPop) {
    /** @type {Match | null} */
    let match = null;
    let last = { end: start, onward: 0 };
    for (const move of this.moves(start, mode)) {
      const { end, accepts } = (last = move);
      const winner = accepts.find(({ holds }) => holds);
      if (winner && (end > start || canPop)) match = { accept: winner.accept, end };
    }
    const scan = { start, mode, canPop, match };
    if (match === null) {
      // An error takes a character whose first byte could still have begun a match.
      const symbols = symbolsStartingWith(this.program.classes, this.bytes[last.end]);
      const fits = symbols.some((symbol) => this.#target(last.onward, symbol) !== null);
      let reached = Math.max(start + 1, last.end + Number(fits));
      while (this.program.isText && isFollowing(this.bytes[reached])) reached++;
      return { ...scan, end: reached, groups: [], fault: "unmatched" };
    }
    const rule = this.program.rules[match.accept.rule];
    const groups = rule.groups
      ? findGroups(rule.groups, this.program.classes, this.bytes, start, match).groups
      : [];
    const end = this.#endOfToken(rule, groups, match.end);
    return {
      ...scan,
      end: end ?? this.bytes.length,
      groups,
      fault: end === null ? "unclosed" : null,
    };
  }

  /**
   * Where the token ends whose pattern has matched up to `from`, unless its closer never comes.
   * @param {LexerRule} rule
   * @param {Group[]} groups
   * @param {number} from
   */
  #endOfToken({ nest, until }, groups, from) {
    if (nest !== null) return this.#closer(nest, from);
    if (until === null) return from;
    return endOfCloser(closerOf(until, groups, this.bytes), until, this.bytes, from);
  }

  /**
   * The end of the closer that matches an opener ending at `from`.
   * @param {number} entry
   * @param {number} from
   */
  #closer(entry, from) {
    let at = from;
    for (let depth = 1; depth > 0;) {
      if (at >= this.bytes.length) return null;
      let longest = { end: symbolAt(this.program.classes, this.bytes, at).end, change: 0 };
      for (const { end, accepts } of this.moves(at, entry)) {
        if (accepts.length > 0) longest = { end, change: accepts[0].accept.opens ? 1 : -1 };
      }
      [at, depth] = [longest.end, depth + longest.change];
    }
    return at;
  }

  /**
   * @param {number} state
   * @param {number} at
   * @returns {number}
   */
  #afterCuts(state, at) {
    const taken = this.program.states[state].accepts.find(
      (accept) => accept.cut !== undefined && this.#holds(accept, at),
    );
    return taken?.cut === undefined ? state : this.#afterCuts(taken.cut, at);
  }

  /**
   * @param {Accept} accept
   * @param {number} at
   * @returns {boolean}
   */
  #holds({ after, test }, at) {
    if (((after >> contextOf(this.bytes[at])) & 1) === 0) return false;
    if (!test) return true;
    const start = this.start(test.entry, at);
    let first = Math.max(at - 1, 0);
    while (first > Math.max(at - 4, 0) && isFollowing(this.bytes[first])) first--;
    const behind = at > 0 && this.#firstMatch(start, first, at) === at;
    const ahead = this.#firstMatch(start, at, this.bytes.length) !== null;
    return test.truth[2 * Number(behind) + Number(ahead)];
  }

  /**
   * Where a run first accepts, if it does by `limit`.
   * @param {number} start
   * @param {number} from
   * @param {number} limit
   */
  #firstMatch(start, from, limit) {
    /** @type {Place | null} */
    let place = { state: start, end: from };
    for (; place !== null && place.end <= limit; place = this.#next(place.state, place.end)) {
      const { state, end } = place;
      if (this.program.states[state].accepts.some((accept) => this.#holds(accept, end))) return end;
    }
    return null;
  }

  /**
   * @param {number} from
   * @param {number} at
   * @returns {Place | null}
   */
  #next(from, at) {
    if (at >= this.bytes.length) return null;
    const { symbol, end } = symbolAt(this.program.classes, this.bytes, at);
    const state = this.#target(from, symbol);
    return state === null ? null : { state, end };
  }

  /**
   * @param {number} state
   * @param {number} symbol
   */
  #target(state, symbol) {
    const list = this.program.moves[this.program.states[state].moves[Number(symbol >= FIRST_WIDE)]];
    for (let index = 0; index < list.length && list[index] <= symbol; index += 3) {
      if (symbol <= list[index + 1]) return list[index + 2];
    }
    return null;
  }
}
