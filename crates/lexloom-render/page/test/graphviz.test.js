import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { AWKWARD, RUST, TOUR, lexloom, scratchFile } from "./support.js";

/**
 * The texts that Graphviz draws for a command's DOT.
 * @param {string[]} words
 */
function drawn(words) {
  const run = spawnSync("dot", ["-Tjson"], {
    input: lexloom([...words, "--format", "dot"]),
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  assert.deepEqual([run.error, run.status, run.stderr], [undefined, 0, ""], words.join(" "));
  /** @type {string[]} */
  const texts = [];
  JSON.parse(run.stdout, (key, value) => (key === "text" ? texts.push(value) : value));
  return texts;
}

test("Graphviz draws every stage", () => {
  for (const stage of ["nfa", "dfa", "minimal"]) {
    assert.ok(
      drawn(["inspect", TOUR, "--stage", stage, "--input", "if"]).includes("lookahead of Call"),
    );
  }
  assert.ok(drawn(["inspect", TOUR, "--stage", "tables", "--rule", "Dots"]).includes("Dots"));
  assert.ok(drawn(["inspect", RUST, "--rule", "Ident"]).includes("\\p{XID_Continue}"));
  assert.ok(drawn(["explain", "(a|b)*abb", "--complete"]).includes("Minimal DFA"));
  assert.ok(drawn(["compare", "--regex", "a+", "[a-z]"]).includes("[a-z]"));
});

test("Graphviz draws awkward names as they are", () => {
  const name = AWKWARD.replaceAll(" ", "");
  const table = scratchFile("awkward.txt", `state\t\\\t"\n->${name}\t${name}\tq\n*q\t-\t-\n`);
  const texts = drawn(["explain", "--nfa", table]);
  for (const text of [name, "\\", '"']) assert.ok(texts.includes(text), text);
});
