import assert from "node:assert/strict";
import { test } from "node:test";
import { LexerRun } from "../src/lexer-run.js";
import { lightOf } from "../src/light.js";
import { TOUR, pageData } from "./support.js";

const data = pageData(["inspect", TOUR]);
/** @type {Machine} */
const table = data.machines.find((/** @type {Machine} */ { stage }) => stage === "tables");

/**
 * The row that each step of a piece lights.
 * @param {Step[]} steps
 */
function litRows(steps) {
  return steps.map((_, step) => table.states[lightOf(table, steps.slice(0, step + 1)).current[0]]);
}

test("the walk through the fused table ends each token as what it is", () => {
  const run = new LexerRun(data.program, 'é(.) 日本 IF 1.5 "é{→→}b" 3. ... 12');
  const names = run.pieces.slice(0, -1).map(({ to }, piece) => {
    const steps = run.stepsOf(piece);
    const beyond = steps.findIndex(({ from }) => from === to);
    const [last, next] = litRows(steps).slice(beyond - 1);
    if (next.set?.startsWith("after a second")) return last.set?.match(/second ending: (\w+)/)?.[1];
    return next.set?.startsWith("after an ending") ? last.accepts : next.set;
  });
  const wanted = run.pieces.slice(0, -1).map(({ name }) => name);
  assert.deepEqual(names, wanted);
});

test("the walk through the fused table stops at a bail", () => {
  const rows = litRows(new LexerRun(data.program, "<a>b>c>!").stepsOf(0));
  const bail = rows.findIndex(({ set }) => set === "bail");
  assert.ok(bail > 0 && bail < rows.length - 2);
  assert.deepEqual(new Set(rows.slice(bail)), new Set([rows[bail]]));
});
