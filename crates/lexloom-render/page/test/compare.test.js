import assert from "node:assert/strict";
import { test } from "node:test";
import { boxOf, press, texts, type, withPage } from "./browser.js";
import {
  NUMBERS,
  WORDS,
  choose,
  edit,
  said,
  sample,
  settled,
  source,
  withPlay,
} from "./play-browser.js";
import { scratchFile } from "./support.js";

/** @typedef {import("playwright-core").Page} Page */

const ENDS_IN_AB = "state a b\n->q0 q1 q0\nq1 q1 q2\n*q2 q1 q0\n";

const verdict = (/** @type {Page} */ page) => said(page, ".verdict p:first-of-type");

/**
 * What each side shows.
 * @param {Page} page
 * @param {string} selector
 */
const bySide = (page, selector) =>
  Promise.all(["A", "B"].map((side) => texts(page, `[aria-label="Side ${side}"] ${selector}`)));

/**
 * @param {Page} page
 * @param {string} side
 * @param {string} notation
 */
async function read(page, side, notation) {
  await page.getByRole("combobox", { name: `Notation of ${side}` }).selectOption(notation);
  await settled(page);
}

test("a DFA and a regex are the same, or a text that tells them apart is run on both", () =>
  withPlay([], async (page) => {
    await choose(page, "Automaton");
    await edit(page, ENDS_IN_AB);
    await press(page, "Compare");
    await edit(page, "(a + b)* ab", "Source B");
    assert.match(await verdict(page), /^They are the same/);

    await edit(page, "a* b* ab", "Source B");
    assert.equal(
      await verdict(page),
      'They differ. A shortest text that tells them apart is "baab".',
    );
    assert.equal(await sample(page).inputValue(), "baab");
    const [[left], [right]] = await bySide(page, ".narration");
    assert.match(left, /given DFA goes from q1 to q2\..*It is accepted\.$/);
    assert.match(right, /has no move .* on "a"\. It is rejected\.$/);
    assert.deepEqual((await bySide(page, ".diagram .current > text"))[0], ["q2"]);

    await type(page, "ab\nbb");
    const lines = () =>
      page.locator("[data-verdict]").evaluateAll((all) => all.map((it) => it.dataset.verdict));
    assert.deepEqual(await lines(), ["A: accepted, B: accepted", "A: rejected, B: rejected"]);
    await press(page, "Run the text that differs");
    await page.locator("[data-differs]").waitFor();
    assert.equal((await lines())[2], "A: accepted, B: rejected");
  }));

test("two specs are the same, or both lex a text that tells them apart", () =>
  withPlay([], async (page) => {
    await edit(page, NUMBERS);
    await press(page, "Compare");
    await settled(page);
    assert.match(await verdict(page), /^They are the same/);
    await edit(page, `${WORDS}Number = /[0-9]/\n`, "Source B");
    assert.match(await verdict(page), /match differently is "00"\.$/);
    assert.deepEqual(await bySide(page, ".tokens .token"), [["Number"], ["Number", "Number"]]);
    await type(page, "a 1 23");
    assert.deepEqual(await texts(page, "[data-differs]"), ["23"]);
    await type(page, "a 1");
    await press(page, "Run the text that differs");
    await page.locator("[data-differs]", { hasText: "00" }).waitFor();
    await page.keyboard.press("Control+z");
    assert.equal(await sample(page).inputValue(), "a 1");
  }));

test("a fault shows under its own side, and Σ is the symbols of both", () =>
  withPlay([], async (page) => {
    await choose(page, "Compare");
    await read(page, "A", "Textbook");
    await edit(page, "Σ*", "Source A");
    await edit(page, "(0 + 1", "Source B");
    const faults = page.locator(".pad:visible").filter({ has: page.locator("li.error") });
    assert.deepEqual(await faults.locator(".name").allTextContents(), ["B"]);
    await edit(page, "(0 + 1)*", "Source B");
    assert.match(await verdict(page), /^They are the same/);
    await page.getByRole("textbox", { name: "Alphabet" }).fill("012");
    await settled(page);
    assert.match(await verdict(page), /apart is "2"\.$/);

    await read(page, "A", "Spec");
    assert.equal(await source(page, "Source A").inputValue(), "Σ*");
    assert.match(await faults.innerText(), /a lexer cannot be compared with a regex/);
  }));

test("a written comparison opens on its verdict, and lights the way of the text that differs", () =>
  withPage(["compare", "--regex", "ab|cd", "cd"], async (page) => {
    assert.ok((await boxOf(page, "article")).y < (await boxOf(page, ".viewer")).y);
    assert.deepEqual(await bySide(page, ".diagram .label.passed text"), [["a", "b"], []]);
  }));

test("both sides read the text that differs as the verdict does, whatever its symbols", async () => {
  const words = scratchFile("words.txt", "Σ = {a, if}\nstate a if\n->*p p p\n");
  for (const sides of [
    ["--nfa", words, "[a-z]*"],
    ["--nfa", scratchFile("gap.txt", "Σ = {a, if}\nstate a if\n->p q -\nq - r\n*r - -\n"), "aa"],
    ["(?s:.)", "."],
    ["a*|ε", "a*"],
    ["[α-δ]", "[α-ω]"],
    ["a|\\r", "a"],
    ["a*", "a+"],
  ]) {
    await withPage(["compare", "--regex", ...sides], async (page) => {
      const [left, right] = await texts(page, ".verdict td:nth-child(2)");
      const shown = await page.locator("[data-verdict]").getAttribute("data-verdict");
      assert.equal(shown, `A: ${left}, B: ${right}`.replace(/s\b/g, "ed"), sides.join(" "));
    });
  }
});

test("a side that no text can be run on has the way marked in its minimal DFA", () =>
  withPage(["compare", "--regex", "ab(?m:^)|cd", "ab"], async (page) => {
    assert.match(await verdict(page), /^They differ/);
    assert.deepEqual((await bySide(page, ".stages button"))[0], ["ab(?m:^)|cd"]);
    assert.deepEqual((await bySide(page, ".diagram .marked > text"))[0], ["0"]);
    assert.match((await bySide(page, ".narration"))[1].join(), /It is accepted\.$/);
  }));

test("ε is the empty text, even where a class has that letter", () =>
  withPage(["compare", "--regex", ".*", ".+"], async (page) => {
    await type(page, "a");
    await press(page, "Run the text that differs");
    await page.locator("[data-verdict]", { hasText: "ε" }).waitFor();
    const verdict = await page.locator("[data-verdict]").last().getAttribute("data-verdict");
    assert.equal(verdict, "A: accepted, B: rejected");
  }));

test("Compare takes a text's alphabet along, and leaves no earlier one", () =>
  withPlay([], async (page) => {
    await choose(page, "Textbook");
    await edit(page, "Σ*");
    await page.getByRole("textbox", { name: "Alphabet" }).fill("01");
    await press(page, "Compare");
    await edit(page, "0*", "Source B");
    assert.match(await verdict(page), /apart is "1"\.$/);
    await choose(page, "Regex");
    await press(page, "Compare");
    assert.equal(await page.getByRole("textbox", { name: "Alphabet" }).inputValue(), "");
  }));

test("after a comparison of lexers, a regex comes back in its notation and with its texts", () =>
  withPlay([], async (page) => {
    await choose(page, "Compare");
    await read(page, "A", "Regex");
    await edit(page, "a+b", "Source A");
    await edit(page, "aa*b", "Source B");
    await type(page, "aab\nb");
    await choose(page, "Spec");
    await press(page, "Compare");
    await page.locator(".lexers").waitFor();
    for (const pad of await page.locator(".pad:visible").all())
      await pad.getByRole("button", { name: "Bring them back" }).click();
    await settled(page);
    assert.match(await verdict(page), /^They are the same/);
    assert.equal(await sample(page).inputValue(), "aab\nb");
  }));
