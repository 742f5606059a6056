// Starts `lexloom play`, from the binary that `$LEXLOOM` names.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

/** @param {string[]} words */
export async function startPlay(words) {
  const server = spawn(process.env.LEXLOOM ?? "lexloom", ["play", ...words], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(server, "exit");
  const stop = async () => {
    server.kill();
    await ended;
  };
  for await (const url of createInterface(server.stdout)) return { url, stop };
  assert.fail("the server ended without a URL");
}
