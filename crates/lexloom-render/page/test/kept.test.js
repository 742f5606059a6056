import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { copied, downloaded, openTab, press, texts, type } from "./browser.js";
import {
  NUMBERS,
  WORDS,
  choose,
  comesToHold,
  comesToKeep,
  edit,
  said,
  sample,
  settled,
  source,
  withPlay,
} from "./play-browser.js";
import { scratchFile, scratchFolder } from "./support.js";

/** @typedef {import("playwright-core").Page} Page */

/** @param {Page} page */
const browserStorage = (page) =>
  page.evaluate(() => JSON.stringify([localStorage, sessionStorage]));

test("texts, options, samples, the step and the theme are there in the next run", async () => {
  const folder = scratchFolder();
  /** @type {string[][]} */
  const seen = [];
  const look = async (/** @type {Page} */ page) =>
    void seen.push(
      await texts(page, ".narration, #account, .stages [aria-selected=true], .grid th"),
    );
  const work = async (/** @type {Page} */ page) => {
    await edit(page, NUMBERS);
    await type(page, "ab 123");
    await press(page, "One step back");
    await openTab(page, "DFA");
    await look(page);
    await comesToKeep(page, "spec", '"tab":"dfa"');
    await choose(page, "Regex");
    await edit(page, "ab*");
    await page.getByRole("checkbox").check();
    await settled(page);
    await press(page, "Subsets");
    await page.keyboard.press("ArrowRight");
    await look(page);
    await press(page, "Switch theme");
    await comesToKeep(page, "regex", '"number":1');
    await comesToKeep(page, "preferences", "dark");
  };
  const resume = async (/** @type {Page} */ page) => {
    assert.equal(await page.evaluate(() => document.documentElement.style.colorScheme), "dark");
    assert.equal(await source(page).inputValue(), "ab*");
    await look(page);
    await choose(page, "Spec");
    assert.equal(await source(page).inputValue(), NUMBERS);
    assert.equal(await sample(page).inputValue(), "ab 123");
    await look(page);
  };
  await withPlay([], work, { folder });
  await withPlay([], resume, { folder });
  assert.deepEqual([seen[3], seen[2]], [seen[0], seen[1]]);
});

test("a kept edit of a file comes back marked, but never hides a newer file", async () => {
  const [folder, path] = [scratchFolder(), scratchFile("kept.loom", WORDS)];
  const mine = "Mine = /.+/";
  const run = (/** @type {(page: Page) => Promise<void>} */ visit) =>
    withPlay([path], visit, { folder });
  await run(async (page) => {
    await edit(page, mine);
    await comesToKeep(page, "file", mine);
  });
  await run(async (page) => {
    assert.deepEqual(
      [await source(page).inputValue(), await said(page, ".pad .name")],
      [mine, "Edited copy"],
    );
  });
  scratchFile("kept.loom", NUMBERS);
  await run(async (page) => {
    assert.deepEqual(
      [await source(page).inputValue(), await said(page, ".pad .name")],
      [NUMBERS, "File"],
    );
    await press(page, "Bring them back");
    await comesToHold(page, mine);
  });
});

test("a file's text is not kept unless it is edited, and never in the browser", () =>
  withPlay([scratchFile("private.loom", 'Secret = "hunter"\n')], async (page, server) => {
    await press(page, "One step forward");
    await comesToKeep(page, "file", '"step":1');
    const records = readdirSync(server.folder).filter((name) => name.endsWith(".json"));
    for (const name of records)
      assert.doesNotMatch(readFileSync(join(server.folder, name), "utf8"), /Secret|hunter|private/);

    await server.stop();
    await edit(page, 'Secret = "hunter2"\n');
    await page.locator("#unkept", { hasText: "not being kept" }).waitFor();
    await page.locator("#gone").waitFor();
    assert.equal((await page.locator("#gone").innerText()).trim(), "The server is gone.");
    await page.evaluate(() => dispatchEvent(new Event("pagehide")));
    assert.doesNotMatch(await browserStorage(page), /hunter/);
  }));

test("a program that gets the port after the server is sent none of the work", () =>
  withPlay([scratchFile("left.loom", WORDS)], async (page, server) => {
    const status = await (await fetch(`${server.url}status`)).text();
    await server.stop();
    await page.locator("#gone").waitFor();
    /** @type {Set<string | undefined>} */
    const methods = new Set();
    const other = createServer((request, response) => {
      methods.add(request.method);
      response.end(status);
    }).listen(Number(new URL(server.url).port), "127.0.0.1");
    try {
      await once(other, "request");
      await edit(page, NUMBERS);
      for (let look = 0; look < 2; look++) await once(other, "request");
      assert.deepEqual([...methods], ["GET"]);
      assert.ok(await page.locator("#gone").isVisible());
    } finally {
      other.close();
      other.closeAllConnections();
    }
  }));

test("a record that the page cannot make sense of is reported, and left alone", () =>
  withPlay([], async (page, { folder }) => {
    const record = '{"revision":1,"value":{"drafts":[{"kind":"yacc"},{"kind":"yacc"}]}}';
    writeFileSync(join(folder, "compare.json"), record);
    page.removeAllListeners("pageerror");
    await page.reload();
    await page.locator("#unkept", { hasText: "cannot be opened" }).waitFor();
    assert.equal(readFileSync(join(folder, "compare.json"), "utf8"), record);
  }));

/** @param {(first: Page, second: Page) => Promise<void>} visit Gets the pages of two servers. */
function withTwoWindows(visit) {
  const options = { folder: scratchFolder(), failure: /net::ERR_|status of 409/ };
  return withPlay([], (first) => withPlay([], (second) => visit(first, second), options), options);
}

test("two windows that edit one tab lose neither text", () =>
  withTwoWindows(async (first, second) => {
    await edit(first, WORDS);
    await comesToKeep(first, "spec", "Word =");
    // A window without edits of its own takes the other's.
    await press(second, "One step forward");
    await comesToHold(second, WORDS);
    await edit(second, NUMBERS);
    await comesToKeep(second, "spec", "Number = /[0-9]+/");
    await edit(first, 'Mine = "m"');
    await press(first, "Bring them back");
    await comesToHold(first, NUMBERS);
    await press(first, "Bring them back");
    await comesToHold(first, 'Mine = "m"');
  }));

test("a window that is behind keeps the other's sample, options and theme", () =>
  withTwoWindows(async (first, second) => {
    await choose(first, "Regex");
    await first.getByRole("textbox", { name: "Alphabet" }).fill("abc");
    await first.getByRole("checkbox").check();
    await settled(first);
    await type(first, "abcabc");
    await press(first, "Switch theme");
    await comesToKeep(first, "regex", "abcabc");
    await comesToKeep(first, "preferences", "dark");
    await choose(second, "Textbook");
    await comesToKeep(second, "preferences", '"tab":"textbook"');
    await comesToKeep(second, "preferences", "dark");
    await choose(second, "Regex");
    await edit(second, "c*");
    await comesToKeep(second, "regex", '"text":"c*"');
    await comesToKeep(second, "regex", '"alphabet":"abc","complete":true');
    assert.equal(await sample(second).inputValue(), "abcabc");
  }));

test("a window catches up as it gets the focus, and a discarded text stays discarded", () =>
  withTwoWindows(async (first, second) => {
    const focus = () => second.evaluate(() => dispatchEvent(new Event("focus")));
    const example = await source(first).inputValue();
    await edit(first, WORDS);
    await press(first, "Revert");
    await edit(first, 'Mine = "m"');
    await comesToKeep(first, "spec", "Mine");
    await focus();
    await comesToHold(second, 'Mine = "m"');
    assert.ok(await second.getByRole("button", { name: "Bring them back" }).isVisible());

    for (const name of ["Revert", "Discard them", "Discard them"]) await press(first, name);
    await comesToKeep(first, "spec", '"edit":null,"setAside":[]');
    await focus();
    await comesToHold(second, example);
    await type(second, "last");
    await comesToKeep(second, "spec", '"sample":"last"');
    await comesToKeep(second, "spec", '"edit":null,"setAside":[]');
  }));

test("where work cannot be kept, the page says why, and asks before it closes", () =>
  withPlay(
    [],
    async (page) => {
      await source(page).click();
      await edit(page, WORDS);
      assert.match(
        await said(page, "#unkept"),
        /not being kept \(cannot \w+ .*not-a-folder.*Copy or Download/,
      );
      const [dialog] = await Promise.all([
        page.waitForEvent("dialog"),
        page.evaluate(() => void setTimeout(() => location.assign("about:blank"))),
      ]);
      assert.equal(dialog.type(), "beforeunload");
      await dialog.dismiss();
    },
    { folder: scratchFile("not-a-folder", ""), failure: /net::ERR_|status of 500/ },
  ));

test("Copy and Download give the text as it is edited", () =>
  withPlay([scratchFile("mine.loom", WORDS)], async (page) => {
    const text = `${WORDS}# é😀`;
    await edit(page, text);
    assert.equal(await copied(page, "Copy"), text);
    assert.deepEqual(await downloaded(page, "Download"), { name: "mine.loom", text });
    await choose(page, "Regex");
    assert.deepEqual(await downloaded(page, "Download"), { name: "regex.txt", text: "(a|b)*abb" });
  }));
