// Starts `lexloom play`, from the binary that `$LEXLOOM` names.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { scratchFolder } from "./support.js";

/**
 * @param {string[]} words
 * @param {string} folder Where it keeps the work.
 */
export async function startPlay(words, folder = scratchFolder()) {
  const server = spawn(process.env.LEXLOOM ?? "lexloom", ["play", "--keep", folder, ...words], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(server, "exit");
  const stop = async () => {
    server.kill();
    await ended;
  };
  for await (const url of createInterface(server.stdout)) return { url, folder, stop };
  assert.fail("the server ended without a URL");
}
