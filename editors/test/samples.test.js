// The exact scopes of every construct.

import assert from "node:assert/strict";
import { test } from "node:test";
import { highlight, rawGrammar } from "./highlight.js";
import * as s from "./scopes.js";

/** @typedef {import("./scopes.js").Part} Part */

const { comment, directive, literal, regex, regexEscape, set, spaced, stray, token } = s;

/** @param {Part[]} parts */
const rule = (...parts) => spaced(token("A"), s.EQUALS, ...parts);
/** @param {Part[]} parts */
const regexRule = (...parts) => rule(regex(parts));
/** @param {Part[]} parts */
const fail = (...parts) => spaced(directive("fail"), ...parts);
/** @param {Part[]} parts */
const block = (...parts) => spaced(directive("mode"), ...parts);

const A = literal("a");
const POP = spaced(s.arrow("->"), s.change("pop"));
const GIVES = s.arrow("=>");
const TAG = s.groupName("{tag}");
const WORDS = `as b bytes case eof fail i ignore indented label layout let limit line mode nested
  pop push switch test todo trivia unmatched until`.split(/\s+/);

/** @type {Record<string, Part[]>} */
const SAMPLES = {
  comments: [
    comment('# A = "a" /b/ }'),
    ["\t", comment("#")],
    rule(literal("#"), comment('# "b"')),
    [regexRule("#"), comment("#/")],
    rule(A, POP, comment("# , pop")),
  ],
  settings: [
    spaced(directive("lexer"), s.enumName("Json")),
    directive("bytes"),
    directive("ignore  case"),
    [spaced(directive("limit"), s.limitName("states"), s.EQUALS, s.number("10_000")), comment("#")],
    spaced(directive("todo"), literal("port this")),
    spaced(directive("label"), token("Int"), literal("a number")),
    spaced(directive("layout"), token("Newline"), token("Indent"), token("Dedent"), comment("# a")),
  ],
  rules: [
    rule(A),
    [token("_größe·2"), s.EQUALS, A],
    rule(s.constant("eof")),
    rule(s.constant("unmatched")),
    [directive("skip"), regex(" ")],
    spaced(directive("skip"), s.NESTED, literal("/*"), literal("*/")),
    rule(s.NESTED, [literal("begin"), s.IGNORE_CASE], literal("end")),
    spaced(directive("trivia"), token("Note"), s.EQUALS, regex("#"), POP),
    spaced(directive("let"), s.patternName("digit"), s.EQUALS, [regex("a"), s.IGNORE_CASE]),
  ],
  failures: [
    fail(regex("a"), literal("no {group} here")),
    fail(A, s.until("until"), literal(TAG), literal("{tag}")),
    fail(regex("a"), literal("as B"), s.AS, token("Str"), POP),
    fail(s.constant("eof"), A),
    fail(s.constant("eof"), A, s.AS, token("Str")),
  ],
  tests: [
    spaced(directive("test"), literal("1..2"), GIVES, token("Int"), s.ERROR, token("Dots")),
    spaced(directive("test"), s.byteLiteral(s.escape("\\xFF")), GIVES, s.ERROR, s.ERROR),
    spaced(directive("test"), literal("=> # }"), GIVES),
    spaced(directive("test"), literal(), GIVES, comment("# Int")),
  ],
  "keywords as names": WORDS.flatMap((word) => [
    spaced(token(word), s.EQUALS, A),
    spaced(token(`${word}s`), s.EQUALS, A),
    block(s.mode(word), s.OPEN, [token(word), s.EQUALS, A], s.CLOSE),
    rule(A, s.arrow("->"), s.changeTo("push", word)),
    fail(A, A, s.AS, token(word)),
    spaced(directive("let"), s.patternName(word), s.EQUALS, A),
    spaced(directive("trivia"), token(word), s.EQUALS, A),
    spaced(directive("label"), token(word), A),
    spaced(directive("layout"), token(word), token(word), token(word)),
    spaced(directive("test"), A, GIVES, token(word)),
  ]),
  modes: [
    [block([s.mode("M"), s.COMMA], s.mode("N"), s.OPEN, comment("# }")), "\n", s.CLOSE],
    [
      block(s.EVERY_MODE, s.OPEN),
      "\n  ",
      rule(literal("}")),
      "\n  ",
      regexRule("}"),
      "\n",
      s.CLOSE,
    ],
    block(s.mode("M"), s.OPEN, rule(A, POP), s.CLOSE, comment("# a")),
    block(s.mode("M"), s.OPEN, fail(s.constant("eof"), A, s.AS, token("B")), s.CLOSE),
    rule(A, [POP, s.COMMA], [s.changeTo("switch", "M"), s.COMMA, s.changeTo("push", "N")]),
  ],
  literals: [
    rule(literal()),
    rule(literal(String.raw`\n \r \t \0 \" \' \x7F \u{1_F600} \\`.split(" ").map(escapeThenF))),
    rule([s.byteLiteral("a"), s.IGNORE_CASE]),
  ],
  closers: [
    rule(A, s.until("until"), literal(s.escape('\\"'), TAG, "#"), POP),
    rule(A, s.until("until"), literal(s.escape("{{"), TAG, s.escape("}}"), s.escape("\\u{E9}"))),
    rule(literal("{{"), s.until("until"), s.byteLiteral(s.escape("}}}}"))),
    rule(A, s.until("until line"), literal(TAG), comment("# a")),
    rule([regex("a"), s.IGNORE_CASE], s.until("until indented line"), literal(TAG)),
  ],
  "parts of a regex": [
    rule([s.byteRegex(regexEscape("\\xFF")), s.IGNORE_CASE]),
    regexRule("a", s.OR, '"b"'),
    ...["*", "+?", "??", "{2}", "{2,}", "{2,5}?"].map((it) => regexRule("a", s.quantifier(it))),
    ...String.raw`. \d \W \pL \p{XID_Start} \P{sc=Greek}`
      .split(" ")
      .map((it) => regexRule(s.shorthand(it), "F")),
    ...String.raw`\n \. \( \x41 \x{41} \u2028 \u{E9} \U0001F600`
      .split(" ")
      .map((it) => regexRule(regexEscape(it), "F")),
    ...String.raw`^ $ \A \z \b \B \< \> \b{start} \b{end-half}`
      .split(" ")
      .map((it) => regexRule(s.anchor(it), "F")),
  ],
  groups: [
    regexRule(s.paren("("), "a", s.paren(")"), s.quantifier("?")),
    regexRule(s.paren("(?:"), "a", s.paren(")")),
    regexRule(s.paren("(?<"), s.groupName("tag"), s.paren(">"), "a", s.paren(")")),
    regexRule(s.paren("(?P<"), s.groupName("tag"), s.paren(">"), "a", s.paren(")")),
    regexRule(s.paren("(?"), s.flags("i-u"), s.paren(":"), "a", s.paren(")")),
    regexRule(s.lookahead("(?="), "a", s.lookahead("(?!"), "b", s.paren("))")),
    regexRule(s.reference("digit"), s.quantifier("+")),
  ],
  classes: [
    regexRule(set(s.NOT, "a-z^.*(|$")),
    regexRule(set(s.posix("[:alpha:]"), s.posix("[:^digit:]"), s.reference("hex"))),
    ...["&&", "--", "~~"].map((it) =>
      regexRule(set(s.shorthand("\\w"), s.setOperator(it), set("a"))),
    ),
  ],
  "where a regex ends": [
    regexRule(regexEscape("\\/"), "a"),
    rule(regex(regexEscape("\\\\")), POP),
    regexRule(set("/")),
    regexRule(set("]/")),
    regexRule(set(s.NOT, "]/")),
    regexRule(set(regexEscape("\\]"), "/")),
    regexRule(set(set("a"), "/")),
    rule(regex(regexEscape("\\[")), comment("# ]/")),
    regexRule("]"),
  ],
  "(?x) on one line": [
    regexRule(s.VERBOSE, " a ", comment("# b ")),
    rule([regex(s.VERBOSE, comment("# [/] \\/")), s.IGNORE_CASE], POP),
    rule(regex(s.VERBOSE, set("]/", set("/")), comment("# a")), s.until("until"), A),
    rule(regex(s.VERBOSE, comment("# a")), comment("# b/c")),
    fail(regex(s.VERBOSE, comment("# a")), A),
    block(s.mode("M"), s.OPEN, regexRule(s.VERBOSE, comment("# a")), s.CLOSE),
    regexRule(s.VERBOSE, "a", comment("# [")),
  ],
  "(?x) over several lines": [
    rule([regex(s.VERBOSE, "\n a\n\n ", s.OR, ' B = "b" }\n'), s.IGNORE_CASE], POP),
    regexRule(s.VERBOSE, " ", comment("# and/or"), "\n", comment("# [ a/b \\/"), "\n"),
    regexRule(s.VERBOSE, set("/"), "\n", regexEscape("\\#"), regexEscape("\\/")),
    regexRule(s.VERBOSE, "\n", set(regexEscape("\\]"), "/", s.reference("hex"))),
    regexRule(s.VERBOSE, set("a ", comment("# ]"), "\n/", set("\n/"))),
    rule(s.byteRegex(s.paren("(?"), s.flags("ix-u"), s.paren(")"), "\na")),
    fail(regex(s.VERBOSE, "\na\n"), A, s.AS, token("B")),
  ],
  "a fault stays on its line": [
    rule(s.inLiteral(s.begin('"'), "a\\")),
    rule(A, s.until("until"), s.inLiteral(s.begin('"'), TAG)),
    rule(s.inRegex(s.begin("/"), "a")),
    rule(s.inRegex(s.begin("/"), s.inClass(s.bracket("["), "a/"))),
    rule(s.inRegex(s.begin("/"), s.VERBOSE, s.inClass(s.bracket("["), "a/"))),
    rule(s.inRegex(s.begin("/"), s.paren("(?"), s.flags("i-x"), s.paren(")"))),
    rule(s.inRegex(s.begin("/"), s.paren("(?"), s.flags("x"), s.paren(":"))),
    rule(s.inRegex(s.begin("/"), "a", s.VERBOSE)),
    rule(s.inRegex(s.begin("/"), s.VERBOSE, "\na ", comment("# b "), s.badSlash("/")), POP),
    rule(regex(s.paren("("), "a"), POP),
    rule(A, s.until("until")),
    rule(A, s.arrow("->"), s.change("push")),
    rule(),
    ...["let", "trivia", "label", "layout", "test", "limit", "lexer"].map((it) => directive(it)),
  ],
  "what the reader refuses": [
    stray("skips"),
    stray("}"),
    spaced(stray("1a"), stray("=")),
    rule(stray("noteof")),
    rule([A, stray("is")], stray("i")),
    rule(A, stray("as"), stray("B")),
    fail(A, A, POP, stray("as"), stray("B")),
    rule(A, s.arrow("->"), stray("popped")),
    spaced(directive("test"), A, stray("Int")),
    block(s.mode("M"), stray(";"), s.OPEN, s.CLOSE),
    rule(literal(s.badEscape("\\q"), s.badEscape("\\x"), "7", s.badEscape("\\u"), "{1234567}")),
    rule(A, s.until("until"), literal(s.badBrace("}"), "a", s.badBrace("{"))),
    regexRule(s.lookbehind("(?<="), s.badEscape("\\1"), s.paren(")")),
  ],
};

/**
 * The letter is a hexadecimal digit, so it shows an escape that takes too much.
 * @param {string} text
 */
function escapeThenF(text) {
  return [s.escape(text), "F"];
}

/**
 * Joins neighbours that have the same scopes, since no theme can tell them apart.
 * @param {Part} part
 */
function runs(part) {
  /** @type {[string, string][]} */
  const joined = [];
  for (const piece of s.pieces(part)) {
    const [text, scopes] = [piece.text.replaceAll("\n", ""), piece.scopes.join(" ")];
    const last = joined.at(-1);
    if (last?.[1] === scopes) last[0] += text;
    else if (text) joined.push([text, scopes]);
  }
  return joined;
}

for (const [title, samples] of Object.entries(SAMPLES)) {
  test(title, async (group) => {
    for (const sample of samples) {
      const spec = s.pieces(sample).reduce((all, { text }) => all + text, "");
      await group.test(JSON.stringify(spec), () => {
        const { lines, isOpen } = highlight(spec);
        assert.deepEqual(runs(lines), runs(sample));
        assert.ok(!isOpen, "a construct stays open");
      });
    }
  });
}

test("every scope of the grammar has a sample", () => {
  const names = JSON.stringify(rawGrammar.repository).matchAll(/"name":"(.*?)"/g);
  const sampled = s.pieces(Object.values(SAMPLES)).flatMap(({ scopes }) => scopes);
  assert.deepEqual(new Set(sampled), new Set([...names].map(([, name]) => name)));
});
