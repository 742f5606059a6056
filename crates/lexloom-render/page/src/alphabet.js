// From bytes to the symbols that a lexer's automata read.

/** The symbol of the first class of characters. */
export const FIRST_WIDE = 0x80;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/**
 * The symbol at an offset within the text, and the offset after it.
 * @param {Classes} classes
 * @param {Uint8Array} bytes
 * @param {number} at
 */
export function symbolAt(classes, bytes, at) {
  const first = bytes[at];
  if (classes === null || first < FIRST_WIDE) return { symbol: first, end: at + 1 };
  const end = at + lengthOf(first);
  const code = decoder.decode(bytes.subarray(at, end)).codePointAt(0) ?? 0;
  let [low, high] = [0, classes.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (classes[middle][0] <= code) low = middle;
    else high = middle;
  }
  return { symbol: classes[low][1], end };
}

/**
 * The symbols of the characters beyond ASCII that start with a byte.
 * @param {Classes} classes
 * @param {number} first
 */
export function symbolsStartingWith(classes, first) {
  if (classes === null || !(first >= 0xc0)) return [];
  const length = lengthOf(first);
  const lowest = (first & (0x7f >> length)) << (6 * (length - 1));
  // Lower codes have a shorter form.
  const from = Math.max(lowest, [0x80, 0x800, 0x10000][length - 2]);
  const to = lowest + (1 << (6 * (length - 1)));
  return classes
    .filter(([start], run) => start < to && (classes[run + 1]?.[0] ?? Infinity) > from)
    .map(([, symbol]) => symbol);
}

/** @param {number} first The first byte of a character beyond ASCII. */
function lengthOf(first) {
  return Math.clz32(~(first << 24));
}
