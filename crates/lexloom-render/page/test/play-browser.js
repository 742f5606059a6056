// Opens the page of `lexloom play` in Chromium, and works it.

import assert from "node:assert/strict";
import { CLIPBOARD, LAPTOP, browser } from "./browser.js";
import { startPlay } from "./play-server.js";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {Awaited<ReturnType<typeof startPlay>>} Server */

export const WORDS = "skip / +/\nWord = /[a-z]+/\n";
export const NUMBERS = `${WORDS}Number = /[0-9]+/\n`;

/**
 * Opens the page of a new server in a new browser profile. The page must ask no other server, and
 * report nothing but a failed request.
 * @param {string[]} words
 * @param {(page: Page, server: Server) => Promise<void>} visit
 * @param {object} [options]
 * @param {RegExp} [options.failure] How the browser reports such a request.
 * @param {string} [options.folder] Where the work is kept.
 * @param {import("playwright-core").BrowserContextOptions} [options.device]
 */
export async function withPlay(words, visit, { failure = /net::ERR_/, folder, device } = {}) {
  const server = await startPlay(words, folder);
  const page = await browser.newPage({ viewport: LAPTOP, permissions: CLIPBOARD, ...device });
  /** @type {string[]} */
  const mishaps = [];
  page.on("pageerror", (error) => mishaps.push(String(error)));
  page.on("console", (line) => failure.test(line.text()) || mishaps.push(line.text()));
  page.on("dialog", (dialog) => {
    // A test that expects one listens for it too.
    if (/** @type {any} */ (page).listenerCount("dialog") > 1) return;
    mishaps.push(dialog.type());
    dialog.accept();
  });
  page.on("request", (sent) => sent.url().startsWith(server.url) || mishaps.push(sent.url()));
  try {
    await page.goto(server.url);
    await settled(page);
    await visit(page, server);
  } finally {
    await page.close();
    await server.stop();
  }
  assert.deepEqual(mishaps, []);
}

/**
 * Waits until the server's record holds a text.
 * @param {Page} page
 * @param {string} record
 * @param {string} text As JSON spells it.
 */
export async function comesToKeep(page, record, text) {
  for (let tries = 0; tries < 500; tries++) {
    const answer = await fetch(new URL(`kept/${record}`, page.url()));
    if ((await answer.text()).includes(text)) return;
    await page.waitForTimeout(20);
  }
  assert.fail(`${record} never came to hold ${text}`);
}

export const settled = (/** @type {Page} */ page) =>
  page.locator("#play[aria-busy=false]").waitFor();
export const source = (/** @type {Page} */ page, name = "Source") =>
  page.getByRole("textbox", { name, exact: true });
export const said = (/** @type {Page} */ page, /** @type {string} */ selector) =>
  page.locator(`${selector}:visible`).innerText();
export const sample = (/** @type {Page} */ page) => page.locator("#text");
export const underlined = (/** @type {Page} */ page) =>
  page.locator("mark:visible").allTextContents();

/**
 * @param {Page} page
 * @param {string} text
 * @param {string} [editor]
 */
export async function edit(page, text, editor) {
  await source(page, editor).fill(text);
  await settled(page);
}

/**
 * @param {Page} page
 * @param {string} name
 */
export async function choose(page, name) {
  await page.locator("#kinds").getByRole("tab", { name, exact: true }).click();
  await settled(page);
}

/**
 * Waits for the editor to hold this text, and for its outcome.
 * @param {Page} page
 * @param {string} text
 */
export async function comesToHold(page, text) {
  const field = /** @type {any} */ (await source(page).elementHandle());
  await page.waitForFunction(({ field, text }) => field.value === text, { field, text });
  await settled(page);
}

/** @param {Page} page */
export async function kinds(page) {
  await page.evaluate(() => new Promise(requestAnimationFrame));
  return (await page.locator(".tokens .token:not(.skip)").allTextContents()).join(" ");
}
