// Runs the `lexloom` binary that `$LEXLOOM` names.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { inflateSync } from "node:zlib";

const scratch = mkdtempSync(join(tmpdir(), "lexloom-page-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

export const AWKWARD = String.raw`=</script><script>alert("x")</script><img src=x>|\&amp;'`;

/** A spec whose one rule is that text. */
export const AWKWARD_SPEC = `Tag = ${JSON.stringify(AWKWARD)}\n`;

/** @param {string} path From the repository's root. */
export function inRepository(path) {
  return fileURLToPath(new URL(`../../../../${path}`, import.meta.url));
}

export const RUST = inRepository("examples/specs/rust.loom");
export const JAVASCRIPT = inRepository("examples/specs/javascript.loom");
export const DETAILS = fileURLToPath(new URL("details.loom", import.meta.url));
export const LINES = fileURLToPath(new URL("lines.loom", import.meta.url));
export const TOUR = fileURLToPath(new URL("tour.loom", import.meta.url));

/**
 * @param {string} name
 * @param {string} content
 */
export function scratchFile(name, content) {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

export function scratchFolder() {
  return mkdtempSync(join(scratch, "folder-"));
}

/**
 * Standard output. Status 1 is allowed: unmatched text gives it.
 * @param {string[]} words
 * @param {string} input
 */
export function lexloom(words, input = "") {
  const run = spawnSync(process.env.LEXLOOM ?? "lexloom", words, {
    input,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  assert.ifError(run.error);
  assert.ok(run.status === 0 || (run.status === 1 && run.stdout !== ""), run.stderr);
  return run.stdout;
}

/**
 * What a command's page is made from.
 * @param {string[]} words
 */
export function pageData(words) {
  const page = lexloom([...words, "--format", "html"]);
  const packed = page.split('type="application/octet-stream">')[1].split("</script")[0];
  return JSON.parse(inflateSync(Buffer.from(packed, "base64")).toString());
}
