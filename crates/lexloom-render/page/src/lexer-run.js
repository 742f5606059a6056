// A text as a lexer sees it: its tokens, and each token's steps in words.

import { contextOf, isFollowing } from "./context.js";
import { counted } from "./dom.js";
import { closerOf, findGroups } from "./groups.js";
import { withLayout } from "./indentation.js";
import { Scanner } from "./scanner.js";
import { fill } from "./template.js";

/** @implements {Run} */
export class LexerRun {
  #lone;

  /**
   * @param {LexerProgram} program
   * @param {string} text
   * @param {{ rule: LexerRule, program: LexerProgram }} [lone] A rule, and its program alone.
   */
  constructor(program, text, lone) {
    this.#lone = lone;
    this.program = program;
    this.text = text;
    this.bytes = new TextEncoder().encode(text);
    this.offsets = stringOffsets(this.bytes);
    this.scanner = new Scanner(program, this.bytes);
    this.lexemes = [...withLayout(this.scanner.lexemes(), program, this.bytes)];
    this.pieces = this.lexemes.map((lexeme) => this.#piece(lexeme));
    const errors = this.pieces.filter((piece) => piece.style === "error").length;
    const tokens = this.pieces.filter((piece) => piece.style === "token").length;
    this.summary = counted(tokens, "token") + (errors > 0 ? `, ${counted(errors, "error")}` : "");
  }

  /** @param {number} piece */
  stepsOf(piece) {
    const lexeme = this.lexemes[piece];
    const { start, mode, eof, added } = lexeme;
    if (added) return [{ ...this.#idle(start), note: this.#say(added.reason) }];
    if (eof) return [{ ...this.#idle(start), note: eof.note }];
    const [outset, ...rest] = this.#walk(this.scanner, start, mode);
    const first = /** @type {ScanMove} */ (outset.move);
    const fitsRows = this.program.classes !== null || !this.program.isText;
    const row = fitsRows
      ? this.program.fusedStarts[mode]?.[contextOf(this.bytes[start - 1])]
      : undefined;
    const fused = row === undefined ? undefined : { row, bailsEnd: this.program.fusedBailsEnd };
    const isEmptyMatch = first.accepts.some(({ holds }) => holds);
    /** @type {ScanMove | null} */
    let best = isEmptyMatch && lexeme.canPop ? first : null;
    const opening = [this.#say("starts", { start, inMode: this.#inMode(mode) })];
    if (isEmptyMatch && !best) opening.push(this.#say("emptyMatchIgnored"));
    else if (first.accepts.length > 0) opening.push(this.#outcome(first, best));
    const tagged = this.#taggedSteps(lexeme, this.program, this.pieces[piece].rule?.groups);
    /** @type {Step[]} */
    const steps = [
      {
        ...this.#idle(start),
        state: first.state,
        fused,
        tagged: tagged(start, start),
        note: opening.join(" "),
      },
    ];
    for (const { at, move, shown, ...step } of rest) {
      if (move?.accepts.some(({ holds }) => holds)) best = move;
      const cause = move ? "reads" : shown === null ? "inputEnds" : "noMove";
      const result = move ? [this.#outcome(move, best)] : this.#verdict(lexeme, best, at);
      steps.push({
        ...step,
        matched: best && this.offsets[best.end],
        tagged: move ? tagged(at, move.end) : undefined,
        note: [this.#say(cause, { symbol: shown }), ...result].join(" "),
      });
    }
    return steps;
  }

  /**
   * The same scan in the automata of the rule that is shown alone, as far as that rule can go.
   * @param {number} piece
   * @returns {Step[] | undefined} Undefined if no rule is shown alone.
   */
  loneStepsOf(piece) {
    if (!this.#lone) return undefined;
    const [{ rule, program }, lexeme] = [this.#lone, this.lexemes[piece]];
    if (!lexeme || lexeme.eof || lexeme.added || !rule.modes.includes(lexeme.mode)) return [];
    const groups = this.pieces[piece].rule === rule ? program.rules[0].groups : null;
    const tagged = this.#taggedSteps(lexeme, program, groups);
    const scan = this.#walk(new Scanner(program, this.bytes), lexeme.start, 0);
    return scan.map(({ at, move, ...step }) => {
      return { ...step, tagged: move ? tagged(at, move.end) : undefined, note: "" };
    });
  }

  /**
   * A scan's start, each of its moves, and last the symbol that has none. `at` is in bytes.
   * @param {Scanner} scanner
   * @param {number} start
   * @param {number} mode
   */
  #walk(scanner, start, mode) {
    /** @type {(Omit<Step, "note"> & { at: number, move: ScanMove | null, shown: string | null })[]} */
    const steps = [];
    for (const move of [...scanner.moves(start, mode), null]) {
      const before = steps.at(-1)?.move;
      const at = before?.end ?? start;
      const read = before && at < this.bytes.length ? this.#read(at) : { shown: null };
      const [previous, state] = [before?.onward ?? null, move?.state ?? null];
      steps.push({ ...this.#idle(at), ...read, previous, state, at, move });
    }
    return steps;
  }

  /**
   * Returns a function from the bytes that a step reads to the step in the winning rule's tagged DFA.
   * @param {Lexeme} lexeme
   * @param {LexerProgram} program
   * @param {TaggedDfa | null | undefined} dfa
   * @returns {(from: number, to: number) => Step["tagged"]}
   */
  #taggedSteps({ start, match }, { classes }, dfa) {
    if (!dfa || !match) return () => undefined;
    const { path } = findGroups(dfa, classes, this.bytes, start, match);
    const stateAt = (/** @type {number} */ at) => dfa.first + path[at - start];
    return (from, to) => {
      if (to > match.end) return undefined;
      if (from === to) return { symbol: null, previous: null, state: stateAt(to) };
      return { symbol: this.#read(from).symbol, previous: stateAt(from), state: stateAt(to) };
    };
  }

  /** @param {number} mode */
  #inMode(mode) {
    const { modes } = this.program;
    return modes.length > 1 ? this.#say("inMode", { mode: modes[mode] }) : "";
  }

  /**
   * @param {Lexeme} lexeme
   * @returns {Piece}
   */
  #piece(lexeme) {
    const { start, end, fault } = lexeme;
    const { kind, message, style } = this.#meaning(lexeme);
    // A faulty match that becomes the `unmatched` kind loses its rule's groups.
    const groups = (fault && kind !== null ? [] : lexeme.groups).map((group) => ({
      ...group,
      text: group.bytes ? decoded(this.bytes.subarray(...group.bytes)) : "",
    }));
    const name = kind ?? (style === "skip" ? "skip" : "error");
    const [from, to] = [this.offsets[start], this.offsets[end]];
    const rule = lexeme.match ? this.program.rules[lexeme.match.accept.rule] : undefined;
    const meant = style === "error" && kind === null && (lexeme.eof ?? rule)?.meant;
    const trivia = style === "trivia" ? this.#say("trivia") : undefined;
    const note = meant ? this.#say("attempted", { kind: meant }) : trivia;
    return { from, to, bytes: [start, end], name, kind, style, groups, message, note, rule };
  }

  /** @param {Lexeme} lexeme */
  #meaning({ match, fault, eof, added, isBlankLine }) {
    if (isBlankLine) return { kind: null, message: null, style: "skip" };
    if (added?.kind) return { kind: added.kind, message: null, style: "token" };
    if (eof)
      return { kind: eof.kind, message: eof.message, style: eof.kind === null ? "error" : "token" };
    if (!match || fault) {
      const kind = fault === "too deep" || added ? null : this.program.unmatched;
      const message = kind === null ? this.program.messages[fault ?? "unmatched"] : null;
      return { kind, message, style: "error" };
    }
    const { name, message, style } = this.program.rules[match.accept.rule];
    return { kind: style === "token" || style === "trivia" ? name : null, message, style };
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
    const isByte = this.program.classes === null && this.bytes[at] >= 0x80;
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
    const { rules } = this.program;
    const sentences = [];
    for (const { accept, holds } of move.accepts) {
      if (accept.demand) {
        const values = { rule: rules[accept.rule].name, condition: accept.demand };
        sentences.push(this.#say(holds ? "conditionHolds" : "conditionFails", values));
      }
      if (holds) break;
    }
    if (best) {
      const values = { rule: rules[matching(best)[0]].name, end: best.end };
      sentences.push(this.#say(best === move ? "matches" : "matchedEarlier", values));
    } else {
      sentences.push(this.#say("noMatchYet"));
    }
    if (move.onward !== move.state) sentences.push(this.#say("lazyCut"));
    return sentences.join(" ");
  }

  /**
   * @param {Lexeme} lexeme
   * @param {ScanMove | null} best
   * @param {number} reached
   */
  *#verdict(lexeme, best, reached) {
    const inMode = this.#inMode(lexeme.mode);
    if (!best) {
      yield this.#say("unmatched", { span: `${lexeme.start}..${lexeme.end}`, inMode });
      return;
    }
    const { rules, reasons } = this.program;
    const [winner, ...losers] = matching(best);
    const { subject } = rules[winner];
    if (reached > best.end)
      yield this.#say("goesBack", { distance: counted(reached - best.end, "byte") });
    yield this.#say(best.end === lexeme.start ? "emptyMatch" : "longestMatch", { subject, inMode });
    for (const loser of losers)
      yield this.#say("beats", {
        loser: rules[loser].title,
        reason: reasons[`${winner},${loser}`],
      });
    yield* this.#consequences(lexeme, rules[winner]);
  }

  /**
   * What follows from a rule's match.
   * @param {Lexeme} lexeme
   * @param {LexerRule} rule
   */
  *#consequences({ end, groups, fault, isBlankLine }, { nest, until, message, style, thenText }) {
    const spans = groups.map(({ name, bytes }) =>
      this.#say(bytes ? "groupAt" : "groupAbsent", { name, span: bytes && bytes.join("..") }),
    );
    if (spans.length > 0) yield this.#say("groups", { groups: spans.join(", ") });
    const closer = until && JSON.stringify(decoded(closerOf(until, groups, this.bytes)));
    const form = !until ? "Nested" : until.extent ? "Line" : "";
    if (fault === "unclosed") {
      yield this.#say(`unclosed${form}`, { closer });
      return;
    }
    if (until || nest !== null) yield this.#say(`closed${form}`, { closer, end });
    if (fault) {
      yield this.#say("tooDeep");
      return;
    }
    if (message !== null) yield this.#say("fails", { message: JSON.stringify(message) });
    if (style === "trivia") yield this.#say("isTrivia");
    if (isBlankLine) yield this.#say("endsBlankLine");
    if (thenText !== null) yield this.#say("modeChanges", { changes: thenText });
  }

  /**
   * @param {keyof LexerSentences} sentence
   * @param {import("./template.js").Values} values
   */
  #say(sentence, values = {}) {
    return fill(this.program.sentences[sentence], values);
  }
}

/** @param {Uint8Array} bytes */
function decoded(bytes) {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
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
