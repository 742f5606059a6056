import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { boxOf, copied, isInView, lit, openTab, press, texts, type, withPage } from "./browser.js";
import { edit, said, settled, source, withPlay } from "./play-browser.js";
import { DETAILS, JAVASCRIPT, TOUR, lexloom, pageData, scratchFile } from "./support.js";

/** @typedef {import("playwright-core").Page} Page */

const STAGES = { "ε-NFA": "nfa", DFA: "dfa", "Minimal DFA": "minimal" };

/**
 * @param {Page} page
 * @param {"Mode" | "Rule"} name
 * @param {string} value
 */
async function pick(page, name, value) {
  await page.getByRole("combobox", { name }).selectOption(value);
  if (page.url().startsWith("http")) await settled(page);
}

/**
 * The line of the editor that is lit.
 * @param {Page} page
 */
async function litLine(page) {
  const [band, sheet] = [await boxOf(page, ".band"), await boxOf(page, ".underlines")];
  const line = (band.y - sheet.y - 10) / band.height + 1;
  return (await source(page).inputValue()).split("\n")[line - 1];
}

/** @param {Page} page */
async function choosesAsTheFlagsDo(page) {
  const table = (/** @type {string[]} */ ...words) =>
    lexloom(["inspect", TOUR, "--format=csv", "--stage", ...words]);
  await pick(page, "Mode", "Text");
  for (const [tab, stage] of Object.entries(STAGES)) {
    await openTab(page, tab);
    const rows = table(stage, "--mode=Text").trimEnd().split("\n").slice(1);
    const names = (await texts(page, ".grid tbody th")).map((name) => name.match(/\D*\d+/)?.[0]);
    assert.deepEqual(
      names,
      rows.map((row) => row.split(",")[0]),
      tab,
    );
  }
  assert.deepEqual(await texts(page, ".grid .starts"), ["Text"]);
  await type(page, "if{if");
  assert.deepEqual(await texts(page, ".tokens .token"), ["Chars", "Enter", "If", "End"]);
  const options = page.getByRole("combobox", { name: "Rule" }).locator("option");
  assert.deepEqual(
    (await options.allTextContents()).map((title) => title.split(" ")[0]),
    ["All", "Chars", "Enter", "Swap", "Close"],
  );

  await pick(page, "Mode", "");
  assert.ok((await texts(page, ".grid .starts")).includes("Text"));
  await type(page, "12 ab(");
  await pick(page, "Rule", "Call 1");
  for (const [tab, stage] of Object.entries(STAGES)) {
    await openTab(page, tab);
    assert.equal(await copied(page, "Copy the table", "CSV"), table(stage, "--rule=Call"), tab);
  }
  assert.deepEqual(await texts(page, ".tokens .current .lexeme"), ["ab"]);
  assert.deepEqual((await lit(page)).states, ["2 Call?"]);
  await page.locator(".tokens .piece").first().click();
  assert.deepEqual(await texts(page, ".diagram .stuck > text"), ["0"]);
}

test("a written page shows one mode or one rule, as `--mode` and `--rule` do", () =>
  withPage(["inspect", TOUR], choosesAsTheFlagsDo));

test("so does `play`, which keeps to the rule through an edit", () =>
  withPlay([TOUR], async (page) => {
    await choosesAsTheFlagsDo(page);
    await edit(page, `First = "@"\n${readFileSync(TOUR, "utf8").replace("[a-zé]+", "x[yz]")}`);
    assert.match(await litLine(page), /^Call/);
    assert.ok((await texts(page, ".diagram .label text")).includes("[yz]"));
  }));

test("a written page holds every rule alone, however deeply it nests", () => {
  const deep = `limit nesting = 1000\nDeep = /${"(a".repeat(320)}${")*".repeat(320)}b/`;
  for (const spec of [TOUR, DETAILS, JAVASCRIPT, scratchFile("deep.loom", deep)]) {
    /** @type {{ program: LexerProgram, parts: object }} */
    const { program, parts } = pageData(["inspect", spec]);
    assert.deepEqual(Object.keys(parts).sort(), program.rules.map(({ key }) => key).sort());
  }
});

test("a rule that passes a limit only when it is alone says so", () =>
  withPlay([scratchFile("big.loom", "A = /x(c*){1000}/\nB = /[ab]*a[ab]{14}/\n")], async (page) => {
    await pick(page, "Rule", "B 1");
    assert.match(await said(page, ".lack"), /have all the rules: alone, this one passes a limit/);
    await pick(page, "Rule", "");
    assert.deepEqual(await texts(page, ".lack"), []);
  }));

test("a written page says so of a rule that it does not hold alone", () => {
  const rules = Array.from({ length: 501 }, (_, at) => `R${at} = "${at}"\n`);
  return withPage(["inspect", scratchFile("many.loom", rules.join(""))], async (page) => {
    await pick(page, "Rule", "R500 1");
    assert.match(await said(page, ".lack"), /only the first 500 alone.*--rule R500/);
    await pick(page, "Rule", "R499 1");
    assert.deepEqual(await texts(page, ".lack, .diagram .scope"), ["4 states"]);
  });
});

test("a rule alone has its tagged DFA, and steps beside a lexer of bytes", async () => {
  await withPage(["inspect", DETAILS, "--input", "a.b"], async (page) => {
    await pick(page, "Rule", "File 1");
    await openTab(page, "Tagged DFA");
    await press(page, "Forward to the end of a token");
    assert.deepEqual(await texts(page, ".grid .starts"), ["File"]);
    assert.match((await lit(page)).states.join(), /^\d File$/);
  });
  const spec = scratchFile("lone.loom", "bytes\nWord = /é+/\nByte = b/\\xFF/\n");
  await withPage(["inspect", spec, "--input", "é"], async (page) => {
    await pick(page, "Rule", "Word 1");
    await press(page, "Forward to the end of a token");
    assert.match((await lit(page)).states.join(), /^\d Word$/);
    assert.equal((await texts(page, ".diagram .label.passed")).length, 2);
  });
});

test("a verdict names each rule by line and pattern, with the mode, the line and the path lit", () =>
  withPlay([JAVASCRIPT], async (page) => {
    const lines = readFileSync(JAVASCRIPT, "utf8").split("\n");
    const own = lines.findIndex((line) => line.includes("/await|yield/"));
    const other = lines.findIndex((line, at) => at > own && line.includes("= /(?&name)/"));
    await type(page, "await x");
    await page.locator(".tokens .piece").first().click();
    const verdict = `Name (line ${own + 1}, /await|yield/) has the longest match in mode Main. It beats Name (line ${other + 1}, /(?&name)/) on the same text`;
    assert.ok((await said(page, ".narration")).includes(verdict));
    const written = lexloom(["inspect", JAVASCRIPT, "--input", "await x"]);
    assert.ok(written.replaceAll("\n", " ").includes(verdict));
    assert.equal(await litLine(page), lines[own]);
    const [band, editor] = [await boxOf(page, ".band"), await boxOf(page, ".source")];
    assert.ok(editor.y < band.y && band.y < editor.y + editor.height);
    assert.ok(await isInView(page.locator(".narration")));

    for (const tab of ["ε-NFA", "DFA", "Minimal DFA", "Fused table"]) {
      await openTab(page, tab);
      const path = (await texts(page, ".diagram .label.passed text")).filter((it) =>
        /^\w$/.test(it),
      );
      assert.equal(path.sort().join(""), "aaitw", tab);
    }
    await page.locator(".tokens .piece").last().click();
    assert.match(await said(page, ".narration"), /longest match in mode Operand/);
    assert.equal(await litLine(page), lines[other]);
    await source(page).press("#");
    assert.equal(await page.locator(".band:visible").count(), 0);
  }));
