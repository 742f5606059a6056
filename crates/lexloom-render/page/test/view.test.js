import assert from "node:assert/strict";
import { test } from "node:test";
import { copied, openTab, press, texts, type, withPage, unpacked } from "./browser.js";
import { RUST, TOUR, lexloom, scratchFile } from "./support.js";

/** @typedef {import("playwright-core").Page} Page */

test("the prose and tables are the same without JavaScript", async () => {
  const words = ["explain", "(a|b)*abb", "--input", "abc"];
  /** @type {string[][]} */
  const found = [];
  const read = async (/** @type {Page} */ page) =>
    void found.push(await page.locator("article :is(h2, p, th, td)").allTextContents());
  await withPage(words, read, { javaScriptEnabled: false });
  await withPage(words, (page) => openTab(page, "Working").then(() => read(page)));
  assert.ok(found[0].includes("3. Minimization"));
  assert.deepEqual(found[1], found[0]);
});

test("a long table says how many rows it has, and is whole when asked for, copied or printed", () =>
  withPage(["explain", "[ab]*a[ab]{8}"], async (page) => {
    await openTab(page, "Working");
    const rows = page.getByRole("group", { name: "Moves" }).locator("tbody tr");
    assert.equal(await rows.count(), 500);
    const csv = await copied(page, "Copy the table Moves", "CSV");
    assert.equal(csv.trimEnd().split("\n").length, 1 + 1026);
    await press(page, "Show all 1026 rows");
    assert.equal(await rows.count(), 1026);
    await page.reload();
    await unpacked(page);
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    assert.equal(await rows.count(), 1026);
  }));

test("a written page copies a table as the command writes it", () =>
  withPage(["inspect", RUST], async (page) => {
    const minimal = lexloom(["inspect", RUST, "--stage", "minimal", "--format", "csv"]);
    assert.equal(await copied(page, "Copy the table", "CSV"), minimal);
    await openTab(page, "Summary");
    const text = await copied(page, "Copy the table Rules", "Text");
    assert.ok(text.split("\n").length > 100 && lexloom(["inspect", RUST]).includes(text));
    const [, ...latex] = (await copied(page, "Copy the table Rules", "LaTeX")).split("\n");
    assert.ok(latex.length > 100);
    assert.ok(lexloom(["inspect", RUST, "--format", "latex"]).includes(latex.join("\n")));
    await type(page, "fn f");
    const tokens = await copied(page, "Copy the tokens", "Text");
    assert.equal(tokens, 'bytes\tkind\ttext\n0..2\tKwFn\t"fn"\n3..4\tIdent\t"f"\n');
  }));

test("a written page keeps its text, its step and its theme through a reload", () =>
  withPage(["inspect", TOUR], async (page) => {
    await type(page, "if 12");
    await press(page, "One step back");
    await press(page, "Switch theme");
    const note = await texts(page, ".narration");
    await page.reload();
    await unpacked(page);
    assert.equal(await page.locator("#text").inputValue(), "if 12");
    assert.deepEqual(await texts(page, ".narration"), note);
    assert.equal(await page.evaluate(() => document.documentElement.style.colorScheme), "dark");
  }));

test("a page in the dark theme is printed in the light one, with all of its diagram", async () => {
  for (const isSwitched of [false, true]) {
    const visit = async (/** @type {Page} */ page) => {
      if (isSwitched) await press(page, "Switch theme");
      await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
      await page.emulateMedia({ media: "print" });
      const printed = await page.evaluate(async () => {
        await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
        const all = (/** @type {string} */ selector) => [...document.querySelectorAll(selector)];
        const inks = [
          ...all("h1, article p, article td").map((each) => getComputedStyle(each).color),
          ...all(".diagram .label:not(.taken) text").map((each) => getComputedStyle(each).fill),
        ];
        const [frame] = all(".diagram .canvas").map((each) => each.getBoundingClientRect());
        const states = all(".diagram .state").map((each) => each.getBoundingClientRect());
        const isWhole = states.every((it) => it.left >= frame.left && it.right <= frame.right);
        return { inks: [...new Set(inks)], isWhole };
      });
      assert.deepEqual(printed, { inks: ["rgb(27, 32, 48)"], isWhole: true });
      assert.ok(await page.getByRole("heading", { name: "3. Minimization" }).isVisible());
    };
    await withPage(["explain", "a{30}"], visit, { colorScheme: isSwitched ? "light" : "dark" });
  }
});

test("a carriage return reaches the scanner", () =>
  withPage(
    ["inspect", scratchFile("ends.loom", 'Crlf = "\\r\\n"\nLf = "\\n"\n'), "--input", "\r\n\n"],
    async (page) => assert.deepEqual(await texts(page, ".tokens .token"), ["Crlf", "Lf"]),
  ));
