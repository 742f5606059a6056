// The longest-match loop over UTF-8 bytes. It must give the same tokens as Lexloom's engine.

/** @param {number | undefined} byte Undefined at the edge of the input. */
export function contextOf(byte) {
  if (byte === undefined) return 0;
  if (byte === 0x0a) return 1;
  if (byte === 0x0d) return 2;
  return /\w/.test(String.fromCharCode(byte)) ? 3 : 4;
}

/** @param {number | undefined} byte */
export function isFollowing(byte) {
  return byte !== undefined && (byte & 0xc0) === 0x80;
}

export class Scanner {
  /**
   * @param {LexerProgram} program
   * @param {Uint8Array} bytes
   */
  constructor(program, bytes) {
    this.program = program;
    this.bytes = bytes;
  }

  /** Every token, skip and error. */
  lexemes() {
    /** @type {Lexeme[]} */
    const found = [];
    /** @type {number[]} */
    const stack = [];
    let mode = this.program.firstMode;
    for (let start = 0; start < this.bytes.length; start = found[found.length - 1].end) {
      const lexeme = this.#lexeme(start, mode);
      const then =
        lexeme.rule === null || lexeme.fault ? null : this.program.rules[lexeme.rule].then;
      if (then?.change === "pop") {
        mode = stack.pop() ?? mode;
      } else if (then?.change === "push" && stack.length >= this.program.modeDepth) {
        lexeme.fault = "too deep";
      } else if (then) {
        if (then.change === "push") stack.push(mode);
        mode = then.mode;
      }
      found.push(lexeme);
    }
    return found;
  }

  /**
   * @param {number} entry
   * @param {number} at
   */
  start(entry, at) {
    return this.program.starts[entry][contextOf(this.bytes[at - 1])];
  }

  /**
   * Each move of one token's scan, as far as there is one.
   * @param {number} from
   * @param {number} mode
   * @returns {Generator<ScanMove>}
   */
  *moves(from, mode) {
    let onward = this.start(mode, from);
    for (let end = from + 1; ; end++) {
      const state = this.#next(onward, end - 1);
      if (state === null) return;
      const accepts = this.program.states[state].accepts.map((accept) => ({
        accept,
        holds: this.#holds(accept, end),
      }));
      onward = this.#afterCuts(state, end);
      yield { end, state, accepts, onward };
    }
  }

  /**
   * @param {number} start
   * @param {number} mode
   * @returns {Lexeme}
   */
  #lexeme(start, mode) {
    let [reached, end] = [start + 1, start];
    let rule = null;
    for (const move of this.moves(start, mode)) {
      const winner = move.accepts.find(({ holds }) => holds);
      if (winner) [rule, end] = [winner.accept.rule, move.end];
      reached = move.end;
    }
    if (rule === null) {
      while (this.program.isText && isFollowing(this.bytes[reached])) reached++;
      return { start, end: reached, mode, rule, fault: "unmatched" };
    }
    const { nest } = this.program.rules[rule];
    const closed = nest === null ? end : this.#closer(nest, end);
    return {
      start,
      end: closed ?? this.bytes.length,
      mode,
      rule,
      fault: closed === null ? "unclosed" : null,
    };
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
      let longest = { end: at + 1, change: 0 };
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
    let first = at - 1;
    while (first > Math.max(at - 4, 0) && isFollowing(this.bytes[first])) first--;
    const behind = this.#firstMatch(start, first, at) === at;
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
    /** @type {number | null} */
    let state = start;
    for (let at = from; state !== null && at <= limit; state = this.#next(state, at++)) {
      if (this.program.states[state].accepts.some((accept) => this.#holds(accept, at))) return at;
    }
    return null;
  }

  /**
   * @param {number} state
   * @param {number} at
   * @returns {number | null}
   */
  #next(state, at) {
    if (at >= this.bytes.length) return null;
    const byte = this.bytes[at];
    const list = this.program.moves[this.program.states[state].moves[byte >> 7]];
    for (let index = 0; index < list.length && list[index] <= byte; index += 3) {
      if (byte <= list[index + 1]) return list[index + 2];
    }
    return null;
  }
}
