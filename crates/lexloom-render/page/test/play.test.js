import assert from "node:assert/strict";
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { openTab, press, texts, type } from "./browser.js";
import {
  NUMBERS,
  WORDS,
  choose,
  comesToHold,
  comesToKeep,
  edit,
  kinds,
  said,
  sample,
  settled,
  source,
  underlined,
  withPlay,
} from "./play-browser.js";
import { startPlay } from "./play-server.js";
import { AWKWARD, AWKWARD_SPEC, scratchFile } from "./support.js";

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
    assert.match(await said(page, ".problems"), /^4:11\s*error: unclosed group/);
    assert.match(await page.locator("#stale").innerText(), /stale/);
    assert.equal(await kinds(page), "Word error error");

    await page.getByRole("button", { name: "Go to line 4, column 11" }).click();
    await page.keyboard.press("Delete");
    await settled(page);
    assert.deepEqual(await underlined(page), []);
    assert.equal(await said(page, ".tally"), "No problems");
    assert.equal(await page.locator("#stale").isVisible(), false);
    assert.equal(await kinds(page), "Word Number");
  }));

test("each kind has an example, and keeps its text and sample through a switch and a reload", () =>
  withPlay([], async (page) => {
    const tabs = ["Spec", "Regex", "Textbook", "Automaton"];
    const texts = [];
    for (const tab of tabs) {
      await choose(page, tab);
      assert.equal(await page.locator(".problems :is(.error, .warning)").count(), 0, tab);
      assert.ok((await page.locator(".diagram .state").count()) > 1, tab);
      texts.push(`${await source(page).inputValue()}\n`);
      await edit(page, texts[texts.length - 1]);
      await sample(page).fill(tab);
      await comesToKeep(page, tab.toLowerCase(), `"sample":"${tab}"`);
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
    assert.equal(await page.locator(".set-aside:visible").count(), 0);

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
    assert.match(await said(page, ".problems"), /<\/script><script>/);
    assert.match((await underlined(page)).join(), /<img src=x>/);
    await choose(page, "Regex");
    await edit(page, "<img src=x><marquee>a</marquee>");
    assert.equal(await page.locator("img, marquee, #play script").count(), 0);
  }));

test("an explosive pattern leaves the page usable", () =>
  withPlay([], async (page) => {
    const sent = page.waitForRequest("**/compile");
    await source(page).fill("Slow = /((a?){900}){200}b/");
    const slow = await sent;
    await edit(page, NUMBERS);
    assert.equal(await slow.response(), null);
    await sample(page).fill("ab 12");
    assert.equal(await kinds(page), "Word Number");

    await edit(page, "limit dfa_states = 100_000_000\nSlow = /[ab]*a[ab]{40}/");
    assert.match(await said(page, ".problems"), /past its limit of 30\d{3} states/);
    await edit(page, `# ${"é".repeat(1 << 19)}`);
    assert.match(await said(page, ".problems"), /passes the 1048576 bytes/);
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

      const again = await startPlay(["--port", new URL(server.url).port], server.folder);
      try {
        await page.waitForResponse((answer) => answer.status() === 403);
        assert.ok(await page.locator("#gone").isVisible());
        server.url = new URL("/", again.url).href;
        assert.match(await said(page, "#unkept"), /not being kept/);
        const [warning] = await Promise.all([
          page.waitForEvent("dialog").then((dialog) => dialog.accept().then(() => dialog.type())),
          page.goto(again.url),
        ]);
        assert.equal(warning, "beforeunload");
        await settled(page);
        assert.equal(await kinds(page), "Word Number");
      } finally {
        await again.stop();
      }
    },
    { failure: /net::ERR_|status of 403/ },
  ));

test("an edit keeps the stage, the text, the step of the construction and the zoom", () =>
  withPlay([], async (page) => {
    await choose(page, "Regex");
    await edit(page, "a+");
    await openTab(page, "ε-NFA");
    await type(page, "ab");
    await press(page, "Zoom in");
    assert.equal(await said(page, "#summary"), "rejected");
    await edit(page, "a+b");
    assert.equal(await said(page, "#summary"), "accepted");
    assert.deepEqual(await texts(page, ".stages [aria-selected=true]"), ["ε-NFA"]);
    assert.equal(await page.getByRole("button", { name: "Fit" }).isEnabled(), true);
    await press(page, "Subsets");
    await edit(page, "c");
    assert.equal(await said(page, "#account"), "The start is A = {1}.");
  }));

test("a save of the file keeps the focus and the caret in the text", () =>
  withPlay([scratchFile("caret.loom", WORDS)], async (page) => {
    await type(page, "ab");
    await page.keyboard.press("ArrowLeft");
    scratchFile("caret.loom", NUMBERS);
    await comesToHold(page, NUMBERS);
    await page.keyboard.type("1");
    assert.equal(await kinds(page), "Word Number Word");
  }));

test("a view that was replaced no longer hears the keys", () =>
  withPlay([], async (page) => {
    for (const tab of ["Regex", "Spec", "Regex"]) await choose(page, tab);
    await page.locator(".narration").click();
    await page.keyboard.press("ArrowRight");
    assert.equal(await said(page, ".place"), "step 2 of 6");
    await choose(page, "Spec");
    assert.equal(await said(page, ".place"), "step 1 of 5");
  }));

test("a bare space in a regex is pointed out, and advice names a tab or a control", () =>
  withPlay([], async (page) => {
    await choose(page, "Regex");
    await edit(page, "(a | b)* abb");
    assert.deepEqual([await said(page, ".tally"), await underlined(page)], ["1 warning", [" "]]);
    assert.match(await said(page, ".problems"), /a space is a symbol.*use the Textbook tab/s);
    for (const [gap, meant] of [
      ["\n", "\\n"],
      ["\t", "\\t"],
      ["\u00A0", "\\u{a0}"],
    ]) {
      await edit(page, `a|${gap}b`);
      assert.ok((await said(page, ".problems .warning")).endsWith(`write ${meant}`), meant);
    }
    await edit(page, String.raw`a[ ]\ b(?x: c)`);
    assert.equal(await said(page, ".tally"), "No problems");
    for (const [tab, text, advice] of [
      ["Regex", "a+b", "if it is meant as union, use the Textbook tab"],
      ["Regex", "a|ε", "for textbook notation, use the Textbook tab"],
      ["Regex", "a(?=b)", "make it a rule in the Spec tab"],
      ["Regex", "a^b", "make it a rule in the Spec tab"],
      ["Textbook", "Σ* 1", "list them all in the Alphabet box"],
    ]) {
      await choose(page, tab);
      await edit(page, text);
      assert.ok((await said(page, ".problems")).includes(advice), text);
      assert.doesNotMatch(await said(page, ".problems"), /--|inspect/);
    }
  }));

test("a button that goes away hands the focus to the editor", () =>
  withPlay([], async (page) => {
    await edit(page, WORDS);
    for (const name of ["Revert", "Bring them back", "Revert", "Discard them"]) {
      await page.getByRole("button", { name }).press("Enter");
      assert.equal(await page.evaluate(() => document.activeElement?.ariaLabel), "Source", name);
    }
  }));
