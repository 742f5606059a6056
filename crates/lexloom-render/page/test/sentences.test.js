import assert from "node:assert/strict";
import { test } from "node:test";
import { LanguageRun } from "../src/language-run.js";
import { LexerRun } from "../src/lexer-run.js";
import { fill } from "../src/template.js";
import { DETAILS, LINES, TOUR, pageData, scratchFile } from "./support.js";

const MODES = `limit mode_depth = 1
Open = "(" -> push(Main)
Swap = "=" -> switch(Line)
mode Line {
    Word = "a"
    skip "" -> pop
}
`;

/**
 * A page's program, which adds the name of each sentence that is read to `used`.
 * @param {string[]} words
 * @param {Set<string | symbol>} used
 */
function watchedProgram(words, used) {
  const { program } = pageData(words);
  const sentences = new Proxy(program.sentences, {
    get(target, name) {
      used.add(name);
      return target[name];
    },
  });
  return { ...program, sentences };
}

test("the page uses exactly the sentences of a lexer that Rust sends, and fills their slots", () => {
  const used = new Set();
  const modes = scratchFile("modes.loom", MODES);
  for (const [spec, ...texts] of [
    [TOUR, "if 1..2 3. <a>b>! /* a */ é →→ /* b"],
    [DETAILS, 'a=1 a.b.c +1 r#""# 00x', "#", "()", 'r#"'],
    [modes, "((?", "=a"],
    [LINES, "a # c\n\n    <b\nb\n  ?\n   's", "<b"],
    [scratchFile("one-mode.loom", 'A = "a"'), "a"],
  ]) {
    const program = watchedProgram(["inspect", spec], used);
    for (const text of texts) {
      const run = new LexerRun(program, text);
      for (const { note } of run.pieces.flatMap((_, piece) => run.stepsOf(piece)))
        assert.match(note, /^[A-Z].*\.$/);
    }
  }
  assert.deepEqual(used, new Set(Object.keys(pageData(["inspect", modes]).program.sentences)));
});

test("the page uses exactly the sentences of a language that Rust sends, and fills their slots", () => {
  const used = new Set();
  const program = watchedProgram(["explain", "ab"], used);
  for (const text of ["ab", "a", "b", "x"]) {
    const run = new LanguageRun(program, text);
    assert.doesNotMatch(
      JSON.stringify([run.stepsOf(0, "dfa"), run.sectionOf(0)]),
      /\{[a-z]+\}|undefined/,
    );
  }
  assert.deepEqual(used, new Set(Object.keys(program.sentences)));
});

test("a value is never taken for a slot, and a slot without a value is an error", () => {
  assert.equal(fill("{a} and {b}", { a: "{b}$&", b: 0 }), "{b}$& and 0");
  assert.throws(() => fill("{a}", {}), /no a for/);
});
