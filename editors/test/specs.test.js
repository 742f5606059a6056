import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { contributes, faults, rawGrammar, readFromExtension } from "./highlight.js";

const folder = new URL("../../examples/specs/", import.meta.url);
const names = readdirSync(folder).filter((name) => name.endsWith(".loom"));

test("there are example specs", () => assert.notEqual(names.length, 0));

for (const name of names) {
  test(`all of ${name} is understood`, () => {
    assert.deepEqual(faults(readFileSync(new URL(name, folder), "utf8")), []);
  });
}

test("a spec that is not understood has faults", () => {
  assert.deepEqual(faults('A = "a"\nB = "\\q" c'), ["2: \\q", "2: c"]);
  assert.deepEqual(faults('mode M {\nA = "a"\n'), ["open at the end"]);
  assert.deepEqual(faults("A = /(?x)\na\n"), ["open at the end"]);
});

test("the manifest ties the grammar and the configuration to .loom files", () => {
  const [[language], [grammar]] = [contributes.languages, contributes.grammars];
  assert.deepEqual(language.extensions, [".loom"]);
  assert.equal(grammar.language, language.id);
  assert.equal(grammar.scopeName, rawGrammar.scopeName);
  assert.equal(readFromExtension(language.configuration).comments.lineComment, "#");
});
