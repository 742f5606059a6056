// Opens written pages in the Chromium that `$CHROMIUM` names.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { lexloom, scratchFile } from "./support.js";

/** @typedef {import("playwright-core").Page} Page */

export const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
after(() => browser.close());

export const LAPTOP = { width: 1366, height: 650 };
export const PHONE = { viewport: { width: 390, height: 740 }, hasTouch: true };
export const CLIPBOARD = ["clipboard-read", "clipboard-write"];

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
  const page = await browser.newPage({
    offline: true,
    colorScheme: "light",
    permissions: CLIPBOARD,
    ...options,
  });
  /** @type {string[]} */
  const mishaps = [];
  page.on("pageerror", (error) => mishaps.push(String(error)));
  page.on("console", (message) => mishaps.push(message.text()));
  page.on("dialog", (dialog) => mishaps.push(dialog.message()));
  page.on("request", (request) => request.url() === address || mishaps.push(request.url()));
  await page.goto(address);
  if (options?.javaScriptEnabled !== false) await unpacked(page);
  await visit(page);
  await page.close();
  assert.deepEqual(mishaps, []);
}

/** @param {Page} page A written one. */
export const unpacked = (page) => page.locator(".view").waitFor();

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
    states: await texts(".diagram .state.current > text"),
    arrows: await texts(".diagram .label.taken text"),
    cells: await texts(".grid td.lit"),
  };
}

/**
 * @param {Page} page
 * @param {string} selector
 */
export function texts(page, selector) {
  return page.locator(selector).filter({ visible: true }).allTextContents();
}

/**
 * @param {Page} page
 * @param {string} name
 */
export function press(page, name) {
  return page.getByRole("button", { name, exact: true }).click();
}

/**
 * @param {Page} page
 * @param {string} name Of a stage, or of the article.
 */
export function openTab(page, name) {
  return page.locator(".stages").getByRole("tab", { name, exact: true }).click();
}

/**
 * @param {Page} page
 * @param {string} selector
 */
export async function boxOf(page, selector) {
  const box = await page.locator(selector).filter({ visible: true }).first().boundingBox();
  assert.ok(box, selector);
  return box;
}

/**
 * Whether all of an element can be seen: no box and no edge of the window cuts it off.
 * @param {import("playwright-core").Locator} locator
 * @returns {Promise<boolean>}
 */
export function isInView(locator) {
  return locator.evaluate(
    (element) =>
      new Promise((resolve) => {
        const see = new IntersectionObserver(([seen]) => resolve(seen.intersectionRatio > 0.98));
        see.observe(element);
      }),
  );
}

/**
 * Presses buttons in turn, and gives what that puts on the clipboard.
 * @param {Page} page
 * @param {string[]} names
 */
export async function copied(page, ...names) {
  await page.locator("#toast").evaluate((toast) => toast.replaceChildren());
  for (const name of names) await press(page, name);
  await page.locator("#toast", { hasText: "Copied" }).waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

/**
 * The file that a button saves.
 * @param {Page} page
 * @param {string} button
 */
export async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
}
