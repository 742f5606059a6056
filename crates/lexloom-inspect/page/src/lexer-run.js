// A text as a lexer sees it: its tokens, and each token's steps in words.

import { counted } from "./dom.js";
import { Scanner, contextOf, isFollowing } from "./scanner.js";

const HUES = 6;

/** @implements {Run} */
export class LexerRun {
  /**
   * @param {LexerProgram} program
   * @param {string} text
   */
  constructor(program, text) {
    this.program = program;
    this.text = text;
    this.bytes = new TextEncoder().encode(text);
    this.offsets = stringOffsets(this.bytes);
    this.scanner = new Scanner(program, this.bytes);
    this.lexemes = this.scanner.lexemes();
    this.pieces = this.lexemes.map((lexeme) => this.#piece(lexeme));
    if (program.eof !== null) {
      const end = this.bytes.length;
      this.pieces.push({
        from: text.length,
        to: text.length,
        bytes: [end, end],
        name: program.eof,
        kind: program.eof,
        style: "mark",
      });
    }
    const errors = this.lexemes.filter((lexeme) => lexeme.fault).length;
    const tokens = this.pieces.filter((piece) => piece.style !== "skip").length - errors;
    this.summary = counted(tokens, "token") + (errors > 0 ? `, ${errors} unmatched` : "");
  }

  /** @param {number} piece */
  stepsOf(piece) {
    const lexeme = this.lexemes[piece];
    if (!lexeme)
      return [
        {
          ...this.#idle(this.bytes.length),
          note: `The input has ended, which gives ${this.program.eof}.`,
        },
      ];
    const { start, mode } = lexeme;
    let state = this.scanner.start(mode, start);
    const fitsRows = this.program.folded || !this.program.isText;
    const row = fitsRows
      ? this.program.fusedStarts[mode]?.[contextOf(this.bytes[start - 1])]
      : undefined;
    const fused = row === undefined ? undefined : { row, bailsEnd: this.program.fusedBailsEnd };
    const place = this.program.modes.length > 1 ? ` in mode ${this.program.modes[mode]}` : "";
    /** @type {Step[]} */
    const steps = [
      { ...this.#idle(start), state, fused, note: `A scan starts at byte ${start}${place}.` },
    ];
    let at = start;
    let best = null;
    for (const move of this.scanner.moves(start, mode)) {
      if (this.program.folded && isFollowing(this.bytes[move.end])) continue;
      if (move.accepts.some(({ holds }) => holds)) best = move;
      const read = this.#read(at);
      const note = `Reads ${read.shown}. ${this.#outcome(move, best)}`;
      steps.push({
        ...read,
        previous: state,
        state: move.state,
        matched: best && this.offsets[best.end],
        note,
      });
      [state, at] = [move.onward, move.end];
    }
    const stop = at < this.bytes.length ? this.#read(at) : { ...this.#idle(at), shown: null };
    const cause = stop.shown === null ? "The input ends." : `There is no move on ${stop.shown}.`;
    const note = [cause, ...this.#verdict(lexeme, best, at)].join(" ");
    steps.push({
      ...stop,
      previous: state,
      state: null,
      matched: best && this.offsets[best.end],
      note,
    });
    return steps;
  }

  /**
   * @param {Lexeme} lexeme
   * @returns {Piece}
   */
  #piece({ start, end, rule, fault }) {
    const place = { from: this.offsets[start], to: this.offsets[end] };
    if (rule === null || fault) {
      const kind = fault === "too deep" ? null : this.program.unmatched;
      return { ...place, bytes: [start, end], name: kind ?? "error", kind, style: "error" };
    }
    const { name, style } = this.program.rules[rule];
    const look = typeof style === "number" ? `hue${style % HUES}` : style;
    return {
      ...place,
      bytes: [start, end],
      name,
      kind: style === "skip" ? null : name,
      style: look,
    };
  }

  /** @param {number} at */
  #idle(at) {
    return {
      from: this.offsets[at],
      to: this.offsets[at],
      symbol: null,
      previous: null,
      state: null,
      matched: null,
    };
  }

  /**
   * The character or byte at a byte offset.
   * @param {number} at
   */
  #read(at) {
    const from = this.offsets[at];
    const code = this.text.codePointAt(from) ?? 0;
    const character = String.fromCodePoint(code);
    const isByte = !this.program.folded && this.bytes[at] >= 0x80;
    const shown = isByte
      ? `0x${this.bytes[at].toString(16).toUpperCase()}`
      : JSON.stringify(character);
    return { from, to: from + character.length, symbol: isByte ? this.bytes[at] : code, shown };
  }

  /**
   * @param {ScanMove} move
   * @param {ScanMove | null} best
   */
  #outcome(move, best) {
    const sentences = [];
    for (const { accept, holds } of move.accepts) {
      if (accept.demand)
        sentences.push(
          `${this.program.rules[accept.rule].name} ${accept.demand}: ${holds ? "yes" : "no"}.`,
        );
      if (holds) break;
    }
    if (best) {
      const { name } = this.program.rules[matching(best)[0]];
      sentences.push(
        best === move
          ? `This much is a match for ${name}.`
          : `The last accept is still ${name}, to byte ${best.end}.`,
      );
    } else {
      sentences.push("Nothing has matched yet.");
    }
    if (move.onward !== move.state) sentences.push("A lazy rule cuts off its longer matches.");
    return sentences.join(" ");
  }

  /**
   * @param {Lexeme} lexeme
   * @param {ScanMove | null} best
   * @param {number} reached
   */
  #verdict(lexeme, best, reached) {
    if (!best) return [`No rule matches, so ${lexeme.start}..${lexeme.end} is unmatched.`];
    const { rules, reasons, modes } = this.program;
    const [winner, ...losers] = matching(best);
    const { name, style, nest, then } = rules[winner];
    const sentences =
      reached > best.end ? [`The scanner goes back ${counted(reached - best.end, "byte")}.`] : [];
    sentences.push(`${style === "skip" ? "A skip rule" : name} has the longest match.`);
    for (const loser of losers) {
      sentences.push(
        `It beats ${rules[loser].name} on the same text, because ${reasons[`${winner},${loser}`]}.`,
      );
    }
    if (lexeme.fault === "unclosed")
      return [...sentences, "That is an opener with no matching closer, so the rest is unmatched."];
    if (lexeme.fault)
      return [...sentences, "Its push would pass the limit on the mode stack, which is an error."];
    if (nest !== null)
      sentences.push(`That is an opener, and its matching closer ends at byte ${lexeme.end}.`);
    if (then)
      sentences.push(
        then.change === "pop" ? "Then: pop." : `Then: ${then.change}(${modes[then.mode]}).`,
      );
    return sentences;
  }
}

/**
 * The rules that match up to a move, best first.
 * @param {ScanMove} move
 */
function matching(move) {
  return [...new Set(move.accepts.filter(({ holds }) => holds).map(({ accept }) => accept.rule))];
}

/**
 * For each byte offset, the string offset of the character that it lies in.
 * @param {Uint8Array} bytes
 */
function stringOffsets(bytes) {
  const offsets = new Uint32Array(bytes.length + 1);
  let next = 0;
  bytes.forEach((byte, at) => {
    offsets[at] = isFollowing(byte) ? offsets[at - 1] : next;
    if (!isFollowing(byte)) next += byte >= 0xf0 ? 2 : 1;
  });
  offsets[bytes.length] = next;
  return offsets;
}
