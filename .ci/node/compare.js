// Compares `lexloom tokenize` with acorn. Takes the paths of the binary, the spec and more files.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { argv, stdout } from "node:process";
import { version } from "acorn";
import manifest from "./package.json" with { type: "json" };
import { acornTokens } from "./reference.js";

/** @typedef {import("./reference.js").Token} Token */

const FEWEST_FILES_IN_A_PACKAGE = 20;
const FEWEST_FILES = 2000;

const [lexloom, spec, ...hardCases] = argv.slice(2);

/** @param {string} name */
function filesOfPackage(name) {
  const folder = join(import.meta.dirname, "node_modules", name);
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.[cm]?js$/.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name));
  assert.ok(paths.length >= FEWEST_FILES_IN_A_PACKAGE, `${name} has only ${paths.length} files`);
  return paths.sort();
}

/**
 * The tokens of each file. One run takes them all, as each run compiles the spec.
 * @param {string[]} paths
 */
function ourTokens(paths) {
  const run = spawnSync(lexloom, ["tokenize", spec, "--trivia", "--format=jsonl", ...paths], {
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  assert.ifError(run.error);
  // A warning counts too: it means that the modes have lost track of the brackets.
  assert.ok(run.status === 0 && run.stderr === "", `tokenize complains:\n${run.stderr}`);

  const tokens = new Map(paths.map((path) => [path, /** @type {Token[]} */ ([])]));
  for (const line of run.stdout.trimEnd().split("\n")) {
    const token = JSON.parse(line);
    tokens.get(token.file)?.push(token);
  }
  return tokens;
}

/**
 * Throws at the first difference, and otherwise gives the number of tokens.
 * @param {string} path
 * @param {Token[]} found
 */
function compare(path, found) {
  const bytes = readFileSync(path);
  const expected = acornTokens(bytes.toString());
  const show = (/** @type {Token | undefined} */ token) =>
    token
      ? `${token.kind} ${token.start}..${token.end} ${bytes.subarray(token.start, token.end)}`
      : "nothing";
  for (let index = 0; index < Math.max(found.length, expected.length); index++) {
    const [ours, theirs] = [show(found[index]), show(expected[index])];
    if (ours !== theirs) assert.fail(`${path}: found ${ours}, but acorn has ${theirs}`);
  }
  return expected.length;
}

const paths = [...hardCases, ...Object.keys(manifest.dependencies).flatMap(filesOfPackage)];
assert.ok(paths.length >= FEWEST_FILES, `there are only ${paths.length} files`);
let tokens = 0;
for (const [path, found] of ourTokens(paths)) tokens += compare(path, found);
stdout.write(`${tokens} tokens in ${paths.length} files agree with acorn ${version}\n`);
