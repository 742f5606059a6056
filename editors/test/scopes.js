// Builds a sample's text together with the scopes that it must get.

/** @typedef {import("./highlight.js").Piece} Piece */
/** @typedef {string | Part[] | Piece} Part A string has only the scopes around it. */

/**
 * @param {Part} part
 * @returns {Piece[]}
 */
export function pieces(part) {
  if (typeof part === "string") return [{ text: part, scopes: [] }];
  return Array.isArray(part) ? part.flatMap(pieces) : [part];
}

/**
 * @param {string} name
 * @returns {(...parts: Part[]) => Piece[]}
 */
function scope(name) {
  return (...parts) =>
    pieces(parts).map(({ text, scopes }) => ({ text, scopes: [`${name}.loom`, ...scopes] }));
}

/**
 * Parts with a space between each two.
 * @param {Part[]} parts
 */
export function spaced(...parts) {
  return parts.flatMap((part, index) => (index === 0 ? [part] : [" ", part]));
}

export const comment = scope("comment.line.number-sign");
export const directive = scope("keyword.other.directive");
export const token = scope("entity.name.type.token");
export const mode = scope("entity.name.namespace.mode");
export const enumName = scope("entity.name.type.enum");
export const patternName = scope("variable.other.pattern");
export const groupName = scope("variable.other.group");
export const limitName = scope("support.type.property-name");
export const number = scope("constant.numeric.integer");
export const constant = scope("constant.language");
export const arrow = scope("keyword.operator.arrow");
export const until = scope("keyword.control.until");
export const change = scope("keyword.control.mode");
export const escape = scope("constant.character.escape");

export const AS = scope("keyword.control.as")("as");
export const NESTED = scope("keyword.control.nested")("nested");
export const EQUALS = scope("keyword.operator.assignment")("=");
export const COMMA = scope("punctuation.separator.comma")(",");
export const OPEN = scope("punctuation.section.block.begin")("{");
export const CLOSE = scope("punctuation.section.block.end")("}");
export const EVERY_MODE = scope("constant.language.every-mode")("*");
export const ERROR = scope("constant.language.error")("!");
export const IGNORE_CASE = scope("storage.modifier.ignore-case")("i");

export const stray = scope("invalid.illegal.unexpected");
export const badEscape = scope("invalid.illegal.escape");
export const badBrace = scope("invalid.illegal.brace");
export const badSlash = scope("invalid.illegal.slash");
export const lookbehind = scope("invalid.illegal.lookbehind");

export const inLiteral = scope("string.quoted.double");
export const inRegex = scope("string.regexp");
export const inClass = scope("constant.other.character-class.set.regexp");
export const begin = scope("punctuation.definition.string.begin");
export const bracket = scope("punctuation.definition.character-class.regexp");
const end = scope("punctuation.definition.string.end");
const BYTES = scope("storage.type.string")("b");

export const regexEscape = scope("constant.character.escape.regexp");
export const shorthand = scope("constant.other.character-class.regexp");
export const posix = scope("constant.other.character-class.posix.regexp");
export const setOperator = scope("keyword.operator.set.regexp");
export const quantifier = scope("keyword.operator.quantifier.regexp");
export const anchor = scope("keyword.control.anchor.regexp");
export const paren = scope("punctuation.definition.group.regexp");
export const lookahead = scope("punctuation.definition.group.assertion.regexp");
export const flags = scope("storage.modifier.flag.regexp");
export const NOT = scope("keyword.operator.negation.regexp")("^");
export const OR = scope("keyword.operator.or.regexp")("|");
export const VERBOSE = [paren("(?"), flags("x"), paren(")")];

/** @param {Part[]} parts */
export const literal = (...parts) => inLiteral(begin('"'), parts, end('"'));
/** @param {Part[]} parts */
export const byteLiteral = (...parts) => [inLiteral(BYTES), literal(parts)];
/** @param {Part[]} parts */
export const regex = (...parts) => inRegex(begin("/"), parts, end("/"));
/** @param {Part[]} parts */
export const byteRegex = (...parts) => [inRegex(BYTES), regex(parts)];
/** @param {Part[]} parts */
export const set = (...parts) => inClass(bracket("["), parts, bracket("]"));
/** @param {string} name */
export const reference = (name) => [paren("(?&"), patternName(name), paren(")")];

/**
 * @param {string} verb
 * @param {string} name
 */
export const changeTo = (verb, name) => [
  change(verb),
  scope("punctuation.section.parens.begin")("("),
  mode(name),
  scope("punctuation.section.parens.end")(")"),
];
