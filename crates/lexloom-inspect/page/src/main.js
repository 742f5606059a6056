// Starts the page.

import { byId } from "./dom.js";
import { runLanguage } from "./language-run.js";
import { LexerRun } from "./lexer-run.js";
import { Stepper } from "./stepper.js";
import { Viewer } from "./viewer.js";

/** @param {PageData} data */
function start({ machines, program }) {
  byId("workbench").hidden = false;
  byId("run").hidden = program === null;
  byId("token-panel").hidden = program?.kind !== "lexer";
  const viewer = new Viewer(machines, program?.stage);
  if (!program) return viewer.show([]);
  const runOn = (/** @type {string} */ text) =>
    program.kind === "lexer" ? new LexerRun(program, text) : runLanguage(program, text);
  new Stepper(program.input, runOn, (steps) => viewer.show(steps));
}

byId("theme").addEventListener("click", () => {
  const { style } = document.documentElement;
  const isDark = style.colorScheme
    ? style.colorScheme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
});

start(JSON.parse(byId("data").textContent));
