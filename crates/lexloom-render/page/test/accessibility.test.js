import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { PHONE, openTab, press, type, withPage } from "./browser.js";
import { choose, edit, settled, withPlay } from "./play-browser.js";
import { JAVASCRIPT, TOUR } from "./support.js";

/** @typedef {import("playwright-core").Page} Page */

/**
 * @param {Page} page
 * @param {string} what
 */
async function check(page, what) {
  await page.evaluate(axe.source);
  /** @type {import("axe-core").AxeResults} */
  const { violations, passes } = await page.evaluate("axe.run()");
  assert.ok(passes.some(({ id }) => id === "color-contrast"));
  const grave = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  const found = grave.map(
    ({ id, nodes: [{ target, failureSummary }] }) => `${id} ${target} ${failureSummary}`,
  );
  assert.deepEqual(found, [], what);
}

/** @type {[string, import("playwright-core").BrowserContextOptions][]} */
const DEVICES = [
  ["the light theme", { colorScheme: "light" }],
  ["the dark theme on a phone", { colorScheme: "dark", ...PHONE }],
];

for (const [name, device] of DEVICES) {
  test(`axe finds nothing serious in any tab of \`play\`, in ${name}`, () =>
    withPlay(
      [JAVASCRIPT],
      async (page) => {
        await type(page, "@ if (a.b) x = `t${'s'}` + /r/.#p + 1 - 2n // c\n/* d */");
        await page.getByRole("searchbox").fill("name");
        await check(page, "a file");
        await press(page, "Compare");
        await settled(page);
        await check(page, "two specs");
        await choose(page, "Spec");
        await openTab(page, "Summary");
        await edit(page, 'A = "a"\nB = "a"\nC = /(/');
        await press(page, "Revert");
        await edit(page, "C = /(/");
        await check(page, "a spec with an error");
        for (const [tab, phase] of [
          ["Regex", "Subsets"],
          ["Textbook", "Thompson"],
          ["Automaton", "Minimization"],
        ]) {
          await choose(page, tab);
          await press(page, phase);
          await check(page, tab);
        }
        await press(page, "Compare");
        await edit(page, "a* b", "Source B");
        await check(page, "two languages");
      },
      { device },
    ));

  test(`axe finds nothing serious in the written pages, in ${name}`, async () => {
    for (const words of [
      ["inspect", TOUR],
      ["explain", "a|b"],
      ["compare", "--regex", "a", "b"],
    ])
      await withPage(words, (page) => check(page, words[0]), device);
  });
}
