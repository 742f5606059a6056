// Opens written pages in the Chromium that `$CHROMIUM` names.

import assert from "node:assert/strict";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { lexloom, scratchFile } from "./support.js";

/** @typedef {import("playwright-core").Page} Page */

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
after(() => browser.close());

/**
 * Opens a command's page offline. It must ask for nothing else, and report no error.
 * @param {string[]} words
 * @param {(page: Page) => Promise<void>} visit
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
export function withPage(words, visit, options) {
  return withMarkup(lexloom([...words, "--format", "html"]), visit, options);
}

/**
 * @param {string} markup
 * @param {(page: Page) => Promise<void>} visit
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
export async function withMarkup(markup, visit, options) {
  const address = pathToFileURL(scratchFile("page.html", markup)).href;
  const page = await browser.newPage({ offline: true, colorScheme: "light", ...options });
  /** @type {string[]} */
  const mishaps = [];
  page.on("pageerror", (error) => mishaps.push(String(error)));
  page.on("console", (message) => mishaps.push(message.text()));
  page.on("dialog", (dialog) => mishaps.push(dialog.message()));
  page.on("request", (request) => request.url() === address || mishaps.push(request.url()));
  await page.goto(address);
  await visit(page);
  await page.close();
  assert.deepEqual(mishaps, []);
}

/**
 * @param {Page} page
 * @param {string} text
 */
export async function type(page, text) {
  await page.getByRole("textbox", { name: "Text" }).fill(text);
  await page.evaluate(() => new Promise(requestAnimationFrame));
}

/** @param {Page} page */
export async function lit(page) {
  const texts = (/** @type {string} */ selector) => page.locator(selector).allTextContents();
  return {
    states: await texts("#diagram .state.current > text"),
    arrows: await texts("#diagram .label.taken text"),
    cells: await texts("#grid td.lit"),
  };
}
