import assert from "node:assert/strict";
import { test } from "node:test";
import { lit, openTab, texts, type, withPage } from "./browser.js";
import { AWKWARD, scratchFile } from "./support.js";

/** @typedef {import("playwright-core").Page} Page */

const EXAMPLE = ["explain", "(a|b)*abb", "--input", "ab"];

/** @param {Page} page */
const account = (page) => page.locator("#account").textContent();

/** @param {Page} page */
const tab = (page) => page.getByRole("tab", { selected: true }).textContent();

test("the construction is stepped through a fragment, a subset and a round at a time", () =>
  withPage(EXAMPLE, async (page) => {
    await page.getByRole("button", { name: "Thompson" }).click();
    assert.equal(await account(page), "a becomes a move from 3 to 4.");
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("ArrowRight");
    assert.deepEqual([await tab(page), await texts(page, "#exhibit mark")], ["ε-NFA", ["a|b"]]);
    assert.deepEqual(await lit(page), {
      states: ["2", "7"],
      arrows: ["ε", "ε", "ε", "ε"],
      cells: ["{3,5}", "{7}", "{7}"],
    });
    assert.deepEqual(await texts(page, ".diagram .state.absent > text"), [
      "1",
      "8",
      "9",
      "10",
      "11",
    ]);

    await page.getByRole("slider").fill("13");
    assert.equal(
      await account(page),
      "On b, the members of B move to {6,10}, whose ε-closure is {2,3,5,6,7,8,10}. That set is new, and becomes D.",
    );
    assert.deepEqual(await lit(page), { states: ["D"], arrows: ["b"], cells: ["D"] });
    assert.equal((await texts(page, ".origin .state.current > text")).join(), "2,3,5,6,7,8,10");
    assert.deepEqual(await texts(page, ".grid td.move:not(.absent)"), ["B", "C", "B", "D"]);

    await page.keyboard.press("Shift+ArrowRight");
    assert.equal(await account(page), "No new set is left, so the DFA has 5 states.");
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("ArrowRight");
    assert.match((await account(page)) ?? "", /^π1 .*: on b, A goes to C but D goes to E\.$/);
    assert.deepEqual(await texts(page, "#exhibit .token"), ["{A,B,C}", "{D}", "{E}"]);
    assert.deepEqual(await texts(page, ".diagram .state.hue0 > text"), ["A", "B", "C"]);
    assert.deepEqual((await lit(page)).cells, ["C", "E"]);

    await page.keyboard.press("Shift+ArrowRight");
    assert.equal(await tab(page), "Minimal DFA");
    await page.getByRole("button", { name: "One step forward" }).click();
    assert.deepEqual(await lit(page), { states: ["B"], arrows: ["a"], cells: ["B"] });
  }));

test("a table has no fragments, and its names stay text at every step", () => {
  const name = AWKWARD.replaceAll(" ", "");
  const table = `state\ta\tb\n->${name}\tq\tdead\n*q\tq\t-\ndead\tdead\t-\n`;
  const words = ["explain", "--nfa", scratchFile("table.txt", table), "--complete"];
  return withPage(words, async (page) => {
    assert.deepEqual(await texts(page, "#phases button"), ["Subsets", "Minimization"]);
    await page.getByRole("button", { name: "Minimization" }).click();
    assert.deepEqual(await texts(page, "#exhibit .token"), [`{${name},dead,∅}`, "{q}"]);
    assert.deepEqual(await texts(page, ".diagram .state.hue0 > text"), [name, "dead", "∅"]);
    assert.equal(await page.locator("img").count(), 0);
  });
});

test("of a large NFA, a step draws its own fragment", () =>
  withPage(["explain", "--textbook", "(a + ε) b{40}"], async (page) => {
    await page.getByRole("slider").fill("3");
    assert.deepEqual(await texts(page, "#exhibit mark"), ["a + ε"]);
    assert.equal((await texts(page, ".diagram .state > text")).join(), "1,2,3,4,5,6");
    await page.getByRole("button", { name: "All", exact: true }).click();
    assert.equal(await page.locator(".diagram .state").count(), 46);
  }));

test("the note tells of the automaton that is shown", () =>
  withPage(["explain", "(a|b)*abb", "--input", "b"], async (page) => {
    await page.keyboard.press("ArrowRight");
    for (const [name, note] of [
      ["ε-NFA", 'On "b" the NFA goes from {1,2,3,5,8} to {2,3,5,6,7,8}.'],
      ["DFA", 'On "b" the DFA goes from A to C.'],
      ["Minimal DFA", 'On "b" the minimal DFA goes from A to A.'],
    ]) {
      await page.getByRole("tab", { name, exact: true }).click();
      assert.equal((await page.locator(".narration").textContent())?.split(" The text")[0], note);
    }
  }));

test("a run ends in the minimal DFA where the DFA enters a dead state", () =>
  withPage(["explain", "--textbook", "a + bb∅", "--input", "bb"], async (page) => {
    await page.keyboard.press("Shift+ArrowRight");
    assert.equal(
      await page.locator(".narration").textContent(),
      'The minimal DFA has no move from A on "b". It is rejected.',
    );
  }));

test("the section on the run follows the text, and says what `--input` would", async () => {
  const section = "article section:last-child :is(h2, th, td, p)";
  const cells = (/** @type {Page} */ page, /** @type {string} */ all) =>
    page.locator(all).allTextContents();
  const words = ["explain", "a(a|b)*b", "--input"];
  await withPage([...words, "abab"], async (page) => {
    await openTab(page, "Working");
    for (const text of ["aab", "aba", "b", "ax"]) {
      await type(page, text);
      const shown = await cells(page, section);
      assert.equal(await page.getByRole("heading", { name: "4. The run" }).count(), 1);
      await withPage(
        [...words, text],
        async (written) => assert.deepEqual(shown, await cells(written, section)),
        { javaScriptEnabled: false },
      );
    }
  });
});

test("each line is a text of its own, and Enter changes no verdict", () =>
  withPage(["explain", "(a|b)*abb|"], async (page) => {
    const verdicts = () =>
      page.locator("[data-verdict]").evaluateAll((lines) => lines.map((it) => it.dataset.verdict));
    await type(page, "abb\n");
    assert.deepEqual(
      [await texts(page, "#summary"), await verdicts()],
      [["accepted"], ["accepted"]],
    );
    assert.match((await texts(page, ".narration")).join(), /It is accepted\.$/);
    await type(page, "abb\n\nε\nab");
    assert.deepEqual(await verdicts(), ["accepted", "accepted", "rejected"]);
    assert.deepEqual(await texts(page, "#summary"), ["2 accepted, 1 rejected"]);
    assert.deepEqual(await texts(page, ".tape span"), ["a", "b"]);
    assert.match((await texts(page, ".narration")).join(), /It is rejected\.$/);
  }));

test("a line feed within a text is written as a sign", () =>
  withPage(["explain", String.raw`a\nb`, "--input", "a\nb"], async (page) => {
    assert.equal(await page.locator("#text").inputValue(), "a↵b");
    assert.deepEqual(await texts(page, "#summary"), ["accepted"]);
  }));
