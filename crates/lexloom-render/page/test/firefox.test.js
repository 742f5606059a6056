// The main paths, in the Firefox that `$FIREFOX` names. Playwright drives only its own build of it.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { launch } from "puppeteer-core";
import { startPlay } from "./play-server.js";
import { TOUR, lexloom, scratchFile } from "./support.js";

/** @typedef {import("puppeteer-core").Page} Page */

const browser = await launch({
  browser: "firefox",
  executablePath: process.env.FIREFOX,
  defaultViewport: { width: 1366, height: 650 },
  extraPrefsFirefox: { "dom.events.testing.asyncClipboard": true },
});
after(() => browser.close());

const DESK = ".desk:not([hidden])";

/**
 * @param {string} address
 * @param {(page: Page) => Promise<void>} visit
 */
async function withFirefox(address, visit) {
  const page = await browser.newPage();
  /** @type {unknown[]} */
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(address);
  await page.waitForSelector(".view");
  await visit(page);
  await page.close();
  assert.deepEqual(errors, []);
}

/**
 * Waits until the texts of these elements, joined by `|`, match.
 * @param {Page} page
 * @param {string} selector
 * @param {RegExp} wanted
 */
async function shows(page, selector, wanted) {
  let shown = "";
  for (let tries = 0; tries < 300 && !wanted.test(shown); tries++) {
    await new Promise((resolve) => setTimeout(resolve, 50));
    shown = await page.$$eval(selector, (all) => all.map((it) => it.textContent).join("|"));
  }
  assert.match(shown, wanted);
}

/**
 * @param {Page} page
 * @param {string} selector
 * @param {string} text
 */
async function retype(page, selector, text) {
  await page.focus(selector);
  await page.$eval(selector, (field) => /** @type {HTMLTextAreaElement} */ (field).select());
  await page.keyboard.type(text);
}

/**
 * @param {Page} page
 * @param {string} within
 * @param {string} name
 */
const press = (page, within, name) => page.click(`${within} button::-p-text(${name})`);

/**
 * @param {Page} page
 * @param {string} selector
 */
const rightEdge = (page, selector) =>
  page.$eval(selector, (it) => it.getBoundingClientRect().right);

test("in Firefox, a spec is edited, stepped, resized and kept, and an answer is checked", async () => {
  const server = await startPlay([]);
  try {
    await withFirefox(server.url, async (page) => {
      await shows(page, ".tokens .token", /^Let\|Name/);
      await retype(page, `${DESK} textarea`, "skip / +/\nWord = /[a-z]+/\nNumber = /([0-9]+/");
      await shows(page, `${DESK} .problems`, /^3:11error: unclosed group/);
      await page.click(`${DESK} .problems button`);
      await page.keyboard.press("Delete");
      await retype(page, "#text", "ab 12");
      await shows(page, ".narration", /Number \(line 3, \/\[0-9\]\+\/\) has the longest match/);
      await page.select("[aria-label=Rule]", "Word 1");
      await shows(page, ".diagram .state > text", /^0\|1 Word$/);
      await page.click("[aria-label='Copy the table']");
      await press(page, ".menu:popover-open", "CSV");
      await shows(page, "#toast", /Copied 2 rows as CSV/);
      assert.match(await page.evaluate(() => navigator.clipboard.readText()), /^state,\[a-z\],/);

      const edge = await rightEdge(page, DESK);
      await page.mouse.move(edge + 4, 300);
      await page.mouse.down();
      await page.mouse.move(edge + 64, 300, { steps: 2 });
      await page.mouse.up();
      assert.ok(Math.abs((await rightEdge(page, DESK)) - edge - 60) < 2);

      await press(page, "#kinds", "Regex");
      await shows(page, "#summary", /^1 accepted, 1 rejected$/);
      await press(page, "#phases", "Subsets");
      await page.keyboard.press("ArrowRight");
      await shows(page, "#account", /^On a, the members of A move to \{4,9\}/);
      await press(page, "#kinds", "Compare");
      await shows(page, ".verdict p", /apart is "abab"/);
      await retype(page, `${DESK} textarea`, "state a b\n->p q p\nq q r\n*r q p");
      await shows(page, ".verdict p", /^They are the same/);
      assert.equal(await page.evaluate(() => document.documentElement.scrollHeight), 650);
    });
    await withFirefox(server.url, async (page) => {
      await shows(page, ".verdict p", /^They are the same/);
      await press(page, "#kinds", "Spec");
      await shows(page, ".tokens .token", /^Word\|Number$/);
    });
  } finally {
    await server.stop();
  }
});

test("in Firefox, a written page lexes a text and shows one mode", () => {
  const path = scratchFile("tour.html", lexloom(["inspect", TOUR, "--format", "html"]));
  return withFirefox(pathToFileURL(path).href, async (page) => {
    await retype(page, "#text", "if 1.5");
    await shows(page, ".tokens .token", /^If\|Float\|End$/);
    await shows(page, ".diagram .state.current > text", /^\d+ Float$/);
    assert.ok(
      (await rightEdge(page, ".diagram .state.current")) <= (await rightEdge(page, ".viewer")),
    );
    await page.select("[aria-label=Mode]", "Text");
    await shows(page, ".tokens .token", /^Chars\|End$/);
    await shows(page, ".grid .starts", /^Text$/);
  });
});
