// Measures how long an edit to rust.loom takes to show in `lexloom play`. It is no test.

import { chromium } from "playwright-core";
import { startPlay } from "./play-server.js";
import { RUST } from "./support.js";

const EDITS = 21;

/**
 * Runs in the page: times the next key, until the frame with new views has been painted.
 * @returns {Promise<Record<string, number>>}
 */
async function timeNextKey() {
  performance.clearResourceTimings();
  const play = /** @type {Element} */ (document.getElementById("play"));
  /** @type {Event} */
  const key = await new Promise((resolve) => addEventListener("keydown", resolve, { once: true }));
  await new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (play.ariaBusy === "false") resolve(observer.disconnect());
    });
    observer.observe(play, { attributeFilter: ["aria-busy"] });
  });
  const built = performance.now();
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const painted = performance.now();
  if (document.querySelector(".stale")) throw new Error("the edit has made an error");
  const [request] = /** @type {PerformanceResourceTiming[]} */ (
    performance.getEntriesByName(new URL("compile", location.href).href)
  );
  return {
    "key to request": request.requestStart - key.timeStamp,
    server: request.responseStart - request.requestStart,
    "receive, parse, build": built - request.responseStart,
    "layout and paint": painted - built,
    total: painted - key.timeStamp,
  };
}

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const { url, stop } = await startPlay([RUST]);
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 650 } });
  await page.goto(url);
  await page.locator(".tokens tr").first().waitFor();
  // Each key makes a keyword longer, and so changes every automaton.
  await page.getByRole("textbox", { name: "Source" }).evaluate((field) => {
    if (!(field instanceof HTMLTextAreaElement)) return;
    field.selectionStart = field.selectionEnd = field.value.indexOf('"while"') + 2;
    field.focus();
  });
  const edits = [];
  for (let edit = 0; edit < EDITS; edit++) {
    const timing = page.evaluate(timeNextKey);
    await page.waitForTimeout(200);
    await page.keyboard.press("x");
    edits.push(await timing);
  }
  const table = /** @type {Record<string, object>} */ ({});
  for (const part of Object.keys(edits[0])) {
    const times = edits.map((edit) => Math.round(edit[part])).sort((one, other) => one - other);
    table[part] = { "median, ms": times[EDITS >> 1], "worst, ms": times[EDITS - 1] };
  }
  console.table(table);
} finally {
  await Promise.all([browser.close(), stop()]);
}
