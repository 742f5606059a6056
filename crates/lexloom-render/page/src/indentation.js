// Layout: the tokens that lines and their indentation give. It must agree with Lexloom's engine.

const [TAB, LF, CR, SPACE] = [0x09, 0x0a, 0x0d, 0x20];
const TAB_STOP = 8;

/**
 * The lexemes, with those that the program's layout adds.
 * @param {Lexeme[]} lexemes
 * @param {LexerProgram} program
 * @param {Uint8Array} bytes
 * @returns {Generator<Lexeme>}
 */
export function* withLayout(lexemes, { layout, rules }, bytes) {
  if (layout === null) return yield* lexemes;
  const [newline, indent, dedent] = layout;
  const blocks = [0];
  /** @type {number | null} The start of the last `Newline`, until a token follows it. */
  let lineEnd = -1;
  for (const lexeme of lexemes.filter(({ eof }) => !eof)) {
    const { start, end, match, fault } = lexeme;
    const rule = match && !fault ? rules[match.accept.rule] : null;
    if (rule?.style === "token" && rule.name === newline) {
      yield { ...lexeme, isBlankLine: lineEnd !== null };
      lineEnd ??= start;
      continue;
    }
    if (lineEnd !== null && rule?.style !== "skip" && rule?.style !== "trivia") {
      const lineBreak = bytes.subarray(0, start).findLastIndex((it) => it === LF || it === CR);
      if (lineBreak >= lineEnd) {
        const [width, depth] = [widthOf(bytes.subarray(lineBreak + 1, end)), blocks.length];
        for (; width < blocks[blocks.length - 1]; blocks.pop())
          yield added(start, dedent, "closesBlock");
        const isWider = width > blocks[blocks.length - 1];
        if (isWider && blocks.length < depth) yield added(start, null, "misaligned");
        else if (isWider) {
          blocks.push(width);
          yield added(start, indent, "opensBlock");
        }
      }
      lineEnd = null;
    }
    yield lexeme;
  }
  if (lineEnd === null) yield added(bytes.length, newline, "endsLastLine");
  yield* blocks.slice(1).map(() => added(bytes.length, dedent, "closesLastBlock"));
  yield* lexemes.filter(({ eof }) => eof);
}

/**
 * @param {number} at
 * @param {string | null} kind
 * @param {keyof LexerSentences} reason
 * @returns {Lexeme}
 */
function added(at, kind, reason) {
  const fault = kind === null ? "misaligned" : null;
  const unscanned = { mode: 0, canPop: false, match: null, groups: [] };
  return { ...unscanned, start: at, end: at, fault, added: { kind, reason } };
}

/** @param {Uint8Array} line */
function widthOf(line) {
  let width = 0;
  for (const byte of line) {
    if (byte !== SPACE && byte !== TAB) break;
    width += byte === TAB ? TAB_STOP - (width % TAB_STOP) : 1;
  }
  return width;
}
