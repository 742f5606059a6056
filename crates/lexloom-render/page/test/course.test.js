import assert from "node:assert/strict";
import { test } from "node:test";
import { copied, openTab, press, texts } from "./browser.js";
import { choose, edit, said, settled, withPlay } from "./play-browser.js";
import { lexloom } from "./support.js";

const WITH_TRAP = "state a b\n->p q trap\n*q q q\nr trap trap\ntrap trap trap\n";

test("the dead state and the alphabet give the tables of `--complete` and `--alphabet`", () =>
  withPlay([], async (page) => {
    const regex = "0 Σ* + ε";
    await choose(page, "Textbook");
    await edit(page, regex);
    await page.getByRole("textbox", { name: "Alphabet" }).fill("012");
    await page.getByRole("checkbox", { name: "Dead state" }).check();
    await settled(page);
    assert.deepEqual(await texts(page, ".grid tbody th"), ["→*A", "*B", "∅"]);
    for (const [tab, stage] of [
      ["ε-NFA", "nfa"],
      ["DFA", "dfa"],
      ["Minimal DFA", "minimal"],
    ]) {
      await openTab(page, tab);
      const words = [
        "explain",
        "--textbook",
        regex,
        "--complete",
        "--alphabet=012",
        "--stage",
        stage,
      ];
      assert.equal(
        await copied(page, "Copy the table", "CSV"),
        lexloom([...words, "--format=csv"]),
      );
      assert.ok(lexloom(words).endsWith(`\n\n${await copied(page, "Copy the table", "Text")}`));
      const latex = (await copied(page, "Copy the table", "LaTeX")).replace(/^%.*\n/, "");
      assert.ok(latex.includes("tabular") && lexloom([...words, "--format=latex"]).includes(latex));
    }

    await page.getByRole("textbox", { name: "Alphabet" }).fill("1");
    await settled(page);
    assert.match(await said(page, ".problems"), /0 is not in the alphabet \{1\}/);
    await page.getByRole("textbox", { name: "Alphabet" }).fill("0,ε");
    await settled(page);
    assert.match(await said(page, ".problems"), /in the Alphabet box, ε is not a symbol/);
  }));

test("a pasted DFA is called one, and keeps its trap state", () =>
  withPlay([], async (page) => {
    await choose(page, "Automaton");
    await edit(page, WITH_TRAP);
    assert.deepEqual(await texts(page, ".grid tbody th"), ["→p", "*q", "trap"]);
    await press(page, "Minimization");
    assert.deepEqual(await texts(page, "#exhibit .token"), ["{p,trap}", "{q}"]);
    await page.keyboard.press("ArrowRight");
    assert.match(
      await said(page, "#account"),
      /p goes to q but trap goes to the dead state trap\.$/,
    );

    await openTab(page, "Given DFA");
    assert.deepEqual(await texts(page, ".grid tbody tr:first-child .move"), ["q", "trap"]);
    assert.equal(await said(page, ".narration"), "The given DFA starts in p.");
    await openTab(page, "Working");
    assert.equal((await texts(page, "article h2"))[0], "1. The given DFA");
    assert.doesNotMatch(await said(page, ".view"), /NFA|nowhere|Dropped/);
  }));
