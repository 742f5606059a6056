// The tokens that acorn reads as it parses, in the terms of javascript.loom.

import { Buffer } from "node:buffer";
import { parse, tokTypes } from "acorn";

/** @typedef {{ kind: string | null, start: number, end: number }} Token */

const KEYWORDS = new Set(Object.values(tokTypes).map((type) => type.keyword));

const KINDS = new Map([
  [tokTypes.name, "Name"],
  [tokTypes.privateId, "PrivateName"],
  [tokTypes.num, "Number"],
  [tokTypes.string, "String"],
  [tokTypes.regexp, "Regex"],
  [tokTypes.backQuote, "Backtick"],
  [tokTypes.template, "Text"],
  [tokTypes.invalidTemplate, "Text"],
]);

/**
 * Tokens and comments, with offsets in bytes. Throws if the text is neither module nor script.
 * @param {string} text
 * @returns {Token[]}
 */
export function acornTokens(text) {
  try {
    return inBytes(text, parsed(text, "module"));
  } catch {
    return inBytes(text, parsed(text, "script"));
  }
}

/**
 * @param {string} text
 * @param {"module" | "script"} sourceType
 */
function parsed(text, sourceType) {
  /** @type {Token[]} */
  const tokens = [];
  let isAfterDot = false;
  parse(text, {
    ecmaVersion: "latest",
    sourceType,
    onToken({ type, start, end }) {
      // The end of input, and the text between `}` and `${`, are tokens to acorn even when empty.
      if (start < end)
        tokens.push({ kind: kindOf(type, text.slice(start, end), isAfterDot), start, end });
      isAfterDot = type === tokTypes.dot || type === tokTypes.questionDot;
    },
    onComment(isBlock, _, start, end) {
      const line = text[start] === "#" ? "Hashbang" : "LineComment";
      tokens.push({ kind: isBlock ? "BlockComment" : line, start, end });
    },
  });
  return tokens;
}

/**
 * @param {import("acorn").TokenType} type
 * @param {string} text
 * @param {boolean} isAfterDot
 */
function kindOf(type, text, isAfterDot) {
  // The parser also renames a keyword that is a key, which the spec says it cannot do.
  const isKey = type === tokTypes.name && !isAfterDot && KEYWORDS.has(text);
  if (type.keyword || isKey) return "Keyword";
  if (type === tokTypes.num && text.endsWith("n")) return "BigInt";
  return KINDS.get(type) ?? "Punct";
}

/**
 * acorn counts UTF-16 units.
 * @param {string} text
 * @param {Token[]} tokens in the order of the text
 */
function inBytes(text, tokens) {
  let [units, bytes] = [0, 0];
  const advance = (/** @type {number} */ to) => {
    bytes += Buffer.byteLength(text.slice(units, to));
    units = to;
    return bytes;
  };
  return tokens.map(({ kind, start, end }) => ({ kind, start: advance(start), end: advance(end) }));
}
