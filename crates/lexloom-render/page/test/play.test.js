import assert from "node:assert/strict";
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";
import { chromium } from "playwright-core";
import { startPlay } from "./play-server.js";
import { AWKWARD, AWKWARD_SPEC, scratchFile } from "./support.js";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {Awaited<ReturnType<typeof startPlay>>} Server */

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
after(() => browser.close());

const WORDS = "skip / +/\nWord = /[a-z]+/\n";
const NUMBERS = `${WORDS}Number = /[0-9]+/\n`;

/**
 * Opens the page of a new server. It must ask no other, and report nothing but a failed request.
 * @param {string[]} words
 * @param {(page: Page, server: Server) => Promise<void>} visit
 * @param {RegExp} failure How the browser reports such a request.
 */
async function withPlay(words, visit, failure = /net::ERR_/) {
  const server = await startPlay(words);
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  /** @type {string[]} */
  const mishaps = [];
  page.on("pageerror", (error) => mishaps.push(String(error)));
  page.on("console", (line) => failure.test(line.text()) || mishaps.push(line.text()));
  page.on("dialog", (dialog) => mishaps.push(dialog.message()));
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

const settled = (/** @type {Page} */ page) => page.locator("#play[aria-busy=false]").waitFor();
const source = (/** @type {Page} */ page) => page.getByRole("textbox", { name: "Source" });
const sample = (/** @type {Page} */ page) => page.locator("#text");
const underlined = (/** @type {Page} */ page) => page.locator("mark:visible").allTextContents();

/**
 * @param {Page} page
 * @param {string} text
 */
async function edit(page, text) {
  await source(page).fill(text);
  await settled(page);
}

/**
 * @param {Page} page
 * @param {string} name
 */
async function choose(page, name) {
  await page.locator("#kinds").getByRole("tab", { name, exact: true }).click();
  await settled(page);
}

/**
 * Waits for the editor to hold this text, and for its outcome.
 * @param {Page} page
 * @param {string} text
 */
async function comesToHold(page, text) {
  const field = /** @type {any} */ (await source(page).elementHandle());
  await page.waitForFunction(({ field, text }) => field.value === text, { field, text });
  await settled(page);
}

/** @param {Page} page */
async function kinds(page) {
  await page.evaluate(() => new Promise(requestAnimationFrame));
  return (await page.locator("#tokens .token:not(.skip)").allTextContents()).join(" ");
}

test("a fault shows at its place over the last good views, until it is mended", () =>
  withPlay([], async (page) => {
    assert.match(await kinds(page), /^Let Name Assign Text/);
    await edit(page, WORDS);
    await sample(page).fill("ab 12");
    assert.equal(await kinds(page), "Word error error");

    await source(page).press("Control+End");
    await page.keyboard.type('Odd = "é😀" # 中\nNumber = /([0-9]+/');
    await settled(page);
    assert.deepEqual(await underlined(page), ["("]);
    assert.match(await page.locator("#problems").innerText(), /^4:11\s*error: unclosed group/);
    assert.match(await page.locator("#stale").innerText(), /stale/);
    assert.equal(await kinds(page), "Word error error");

    await page.getByRole("button", { name: "Go to line 4, column 11" }).click();
    await page.keyboard.press("Delete");
    await settled(page);
    assert.deepEqual(await underlined(page), []);
    assert.equal(await page.locator("#verdict").innerText(), "No problems");
    assert.equal(await page.locator("#stale").isVisible(), false);
    assert.equal(await kinds(page), "Word Number");
  }));

test("each kind has an example, and keeps its text and sample through a switch and a reload", () =>
  withPlay([], async (page) => {
    const tabs = ["Spec", "Regex", "Textbook", "Automaton"];
    const texts = [];
    for (const tab of tabs) {
      await choose(page, tab);
      assert.equal(await page.locator("#problems :is(.error, .warning)").count(), 0, tab);
      assert.ok((await page.locator("#diagram .state").count()) > 1, tab);
      texts.push(`${await source(page).inputValue()} `);
      await edit(page, texts[texts.length - 1]);
      await sample(page).fill(tab);
    }
    for (const reloads of [false, true]) {
      if (reloads) await page.reload();
      for (const [index, tab] of tabs.entries()) {
        await choose(page, tab);
        assert.equal(await source(page).inputValue(), texts[index]);
        assert.equal(await sample(page).inputValue(), tab);
      }
    }
    await page.setViewportSize({ width: 375, height: 700 });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
  }));

test("the page follows the file, and sets its own edits aside", async () => {
  const path = scratchFile("followed.loom", WORDS);
  await withPlay([path], async (page) => {
    await sample(page).fill("ab 12");
    renameSync(scratchFile("followed.new", NUMBERS), path);
    await comesToHold(page, NUMBERS);
    assert.equal(await kinds(page), "Word Number");
    assert.equal(await page.locator("#set-aside").isVisible(), false);

    rmSync(path);
    await page.locator("#trouble", { hasText: "cannot read" }).waitFor();
    assert.equal(await source(page).inputValue(), NUMBERS);

    const mine = "Mine = /.+/";
    await edit(page, mine);
    const saved = '\uFEFF# é😀\r\n\r\nA = "😀" -> push(Nowhere)\r\n';
    writeFileSync(path, saved);
    await comesToHold(page, saved.slice(1).replaceAll("\r", ""));
    assert.deepEqual(await underlined(page), ["Nowhere"]);
    assert.equal(await page.locator("#trouble").isVisible(), false);

    await page.getByRole("button", { name: "Bring them back" }).click();
    await comesToHold(page, mine);
    assert.equal(await kinds(page), "Mine");
    assert.equal(readFileSync(path, "utf8"), saved);
  });
});

test("markup in a grammar, a sample or a file's name stays text", () =>
  withPlay([scratchFile("<img src=x>.loom", AWKWARD_SPEC)], async (page) => {
    await choose(page, "<img src=x>.loom");
    await sample(page).fill(AWKWARD);
    assert.equal(await kinds(page), "Tag");
    await edit(page, `${AWKWARD_SPEC}Again${AWKWARD_SPEC}`);
    assert.match(await page.locator("#problems").innerText(), /<\/script><script>/);
    assert.match((await underlined(page)).join(), /<img src=x>/);
    await choose(page, "Regex");
    await edit(page, "<img src=x><marquee>a</marquee>");
    assert.equal(await page.locator("img, marquee, #play script").count(), 0);
  }));

test("an explosive pattern leaves the page usable", () =>
  withPlay([], async (page) => {
    const sent = page.waitForRequest("**/compile/spec");
    await source(page).fill("Slow = /((a?){900}){200}b/");
    const slow = await sent;
    await edit(page, NUMBERS);
    assert.equal(await slow.response(), null);
    await sample(page).fill("ab 12");
    assert.equal(await kinds(page), "Word Number");

    await edit(page, "limit dfa_states = 100_000_000\nSlow = /[ab]*a[ab]{40}/");
    assert.match(await page.locator("#problems").innerText(), /past its limit of 30\d{3} states/);
    await edit(page, `# ${"é".repeat(1 << 19)}`);
    assert.match(await page.locator("#problems").innerText(), /passes the 1048576 bytes/);
  }));

test("the page says when the server is gone, and keeps its text for the next one", () =>
  withPlay(
    [],
    async (page, server) => {
      await sample(page).fill("ab 12");
      await server.stop();
      await page.locator("#gone").waitFor();
      await edit(page, NUMBERS);
      assert.match(await page.locator("#stale").innerText(), /the server is gone/);

      const again = await startPlay(["--port", new URL(server.url).port]);
      try {
        await page.waitForResponse((answer) => answer.status() === 403);
        assert.ok(await page.locator("#gone").isVisible());
        server.url = new URL("/", again.url).href;
        await page.goto(again.url);
        await settled(page);
        assert.equal(await kinds(page), "Word Number");
      } finally {
        await again.stop();
      }
    },
    /net::ERR_|status of 403/,
  ));
