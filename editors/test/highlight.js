// Loads the grammar as VS Code does: through the extension's manifest.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

/** @typedef {{ text: string, scopes: string[] }} Piece Its scopes go from outer to inner. */

/** @param {string} path */
export function readFromExtension(path) {
  return JSON.parse(readFileSync(new URL(`../loom/${path}`, import.meta.url), "utf8"));
}

export const { contributes } = readFromExtension("package.json");
const [{ path, scopeName }] = contributes.grammars;
export const rawGrammar = readFromExtension(path);

const wasm = createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm");
await oniguruma.loadWASM(readFileSync(wasm));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => readFromExtension(path),
});
const grammar = await registry.loadGrammar(scopeName);

/**
 * The pieces of each line, without the scope of the whole file, and whether a construct is still
 * open after the last.
 * @param {string} spec
 * @returns {{ lines: Piece[][], isOpen: boolean }}
 */
export function highlight(spec) {
  if (!grammar) throw new Error(`no grammar has the scope ${scopeName}`);
  let state = textmate.INITIAL;
  const lines = spec.split(/\r\n?|\n/).map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex),
      scopes: scopes.slice(1),
    }));
  });
  return { lines, isOpen: state.depth > 1 };
}

/**
 * What the grammar does not understand in a spec.
 * @param {string} spec
 * @returns {string[]}
 */
export function faults(spec) {
  const { lines, isOpen } = highlight(spec);
  const found = lines.flatMap((pieces, index) =>
    pieces.filter(isFaulty).map(({ text }) => `${index + 1}: ${text}`),
  );
  return isOpen ? [...found, "open at the end"] : found;
}

/** @param {Piece} piece */
function isFaulty({ text, scopes }) {
  if (scopes.length === 0) return text.trim() !== "";
  return scopes.some((scope) => scope.startsWith("invalid."));
}
