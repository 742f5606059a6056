import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import {
  AWKWARD,
  AWKWARD_SPEC,
  RUST,
  TOUR,
  inRepository,
  lexloom,
  scratchFile,
} from "./support.js";

/** @typedef {import("playwright-core").Page} Page */

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
after(() => browser.close());

/**
 * Opens a command's page offline. It must ask for nothing else, and report no error.
 * @param {string[]} words
 * @param {(page: Page) => Promise<void>} visit
 */
async function withPage(words, visit) {
  const address = pathToFileURL(
    scratchFile("page.html", lexloom([...words, "--format", "html"])),
  ).href;
  const page = await browser.newPage({ offline: true, colorScheme: "light" });
  /** @type {string[]} */
  const mishaps = [];
  page.on("pageerror", (error) => mishaps.push(String(error)));
  page.on("console", (message) => mishaps.push(message.text()));
  page.on("dialog", (dialog) => mishaps.push(dialog.message()));
  page.on("request", (request) => request.url() === address || mishaps.push(request.url()));
  await page.goto(address);
  await visit(page);
  await page.close();
  assert.deepEqual(mishaps, []);
}

/**
 * @param {Page} page
 * @param {string} text
 */
async function type(page, text) {
  await page.getByRole("textbox", { name: "Text" }).fill(text);
  await page.evaluate(() => new Promise(requestAnimationFrame));
}

/**
 * Types each text, and compares what is coloured with what `tokenize` prints.
 * @param {string} spec
 * @param {string[]} texts
 */
function checkTokens(spec, texts) {
  return withPage(["inspect", spec], async (page) => {
    for (const text of texts) {
      await type(page, text);
      const shown = await page
        .locator("#colours .token:not(.skip)")
        .evaluateAll((spans) =>
          spans.map(({ dataset }) => [
            dataset.kind ?? null,
            Number(dataset.start),
            Number(dataset.end),
          ]),
        );
      const lines = lexloom(["tokenize", spec, "--format", "jsonl"], text)
        .split("\n")
        .filter(Boolean);
      assert.deepEqual(
        shown,
        lines.map((line) => JSON.parse(line)).map(({ kind, start, end }) => [kind, start, end]),
        text,
      );
      assert.equal(await page.locator("#colours").textContent(), `${text}\n`);
    }
  });
}

/**
 * Texts made of these pieces, the same on every run.
 * @param {string[]} pieces
 * @param {number} count
 */
function mixtures(pieces, count) {
  let seed = 1;
  const pick = () => pieces[(seed = (seed * 48271) % 0x7fffffff) % pieces.length];
  return Array.from({ length: count }, () => Array.from({ length: 150 }, pick).join(""));
}

/** @param {Page} page */
async function lit(page) {
  const texts = (/** @type {string} */ selector) => page.locator(selector).allTextContents();
  return {
    states: await texts("#diagram .state.current > text"),
    arrows: await texts("#diagram .label.taken text"),
    cells: await texts("#grid td.lit"),
  };
}

test("the tokens are those of `tokenize`, with modes, lookahead, cuts and nesting", () => {
  const pieces = [
    ..."  \n\n.!!<>()#é日😀→↑1a",
    "if",
    "IF",
    "/* ",
    "*/",
    "*/",
    "..",
    "3.",
    '"a{',
    '}"',
    "\n#\n",
    ">!",
    '"~',
  ];
  return checkTokens(TOUR, ["", "/* a /* b */", "<a>b>!c>!", "→↑ →→", ...mixtures(pieces, 60)]);
});

test("the tokens are those of `tokenize` on real code", () => {
  const paths = [
    "crates/lexloom-inspect/src/language/textbook.rs",
    "crates/lexloom-inspect/src/render/html.rs",
  ];
  return checkTokens(
    RUST,
    paths.map((path) => readFileSync(inRepository(path), "utf8")),
  );
});

test("the tokens are those of `tokenize` on bytes, and at the limit of the mode stack", () => {
  const spec =
    'bytes\nlimit mode_depth = 2\nFirst = b/\\xC3/\nDeeper = "(" -> push(Main)\nUp = ")" -> pop\nPair = "ab"\nOther = unmatched\n';
  return checkTokens(scratchFile("bytes.loom", spec), mixtures([..."é→(()ab"], 5));
});

test("the keyboard steps through a scan, and lights its state, arrow and cell", () => {
  const spec = scratchFile(
    "calc.loom",
    'If = "if"\nName = /[a-z]+/\nPath = /[a-z]+::[a-z]+/\nColon = ":"\n',
  );
  return withPage(["inspect", spec, "--input", "if::"], async (page) => {
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("ArrowRight");
    const trace = JSON.parse(lexloom(["inspect", spec, "--input", "if::", "--format", "json"]));
    const { state } = trace.tokens[0].steps[2];
    assert.deepEqual(await lit(page), { states: [`${state} If`], arrows: ["f"], cells: [state] });

    await page.getByRole("tab", { name: "Minimal DFA" }).press("ArrowRight");
    assert.equal(await page.getByRole("tab", { selected: true }).textContent(), "Fused table");
    assert.match((await lit(page)).states.join(), /^\d+ If$/);

    await page.getByRole("button", { name: "Forward to the end of a token" }).press("Enter");
    const verdict =
      "The input ends. The scanner goes back 2 bytes. If has the longest match. It beats Name on the same text, because it is written earlier.";
    assert.equal(await page.getByRole("status").textContent(), verdict);
  });
});

test("an explained regex is stepped through in all three automata", () =>
  withPage(["explain", "(a|b)*abb", "--input", "ab"], async (page) => {
    assert.equal(await page.locator("#summary").textContent(), "rejected");
    await page.keyboard.press("Shift+ArrowRight");
    assert.deepEqual(await lit(page), { states: ["D"], arrows: ["b"], cells: ["D"] });
    await page.getByRole("tab", { name: "ε-NFA" }).click();
    assert.deepEqual((await lit(page)).states, ["2", "3", "5", "6", "7", "8", "10"]);
    await type(page, "babb");
    assert.equal(await page.locator("#summary").textContent(), "accepted");
  }));

test("a large automaton is shown around one state, which can be chosen", () =>
  withPage(["inspect", RUST, "--bytes"], async (page) => {
    const states = page.locator("#diagram .state");
    assert.match(
      (await page.locator("#scope").textContent()) ?? "",
      /^\d{3} states, shown around state 0$/,
    );
    for (const tab of (await page.getByRole("tab").all()).reverse()) {
      await tab.click();
      assert.ok((await states.count()) <= 12);
    }
    await page.getByRole("tab", { name: "Minimal DFA" }).click();
    const firstPage = await states.allTextContents();
    await page.getByRole("button", { name: "Later moves" }).click();
    assert.notDeepEqual(await states.allTextContents(), firstPage);
    await page.getByRole("searchbox").fill("lifetime");
    assert.match((await page.locator("#diagram .centre > text").textContent()) ?? "", /Lifetime$/);
    const other = page.locator("#diagram .state:not(.centre)").first();
    const chosen = await other.getAttribute("data-state");
    await other.press("Enter");
    assert.equal(await page.locator("#diagram .centre:focus").getAttribute("data-state"), chosen);
  }));

test("markup in a pattern or in the input stays text", () =>
  withPage(
    ["inspect", scratchFile("awkward.loom", AWKWARD_SPEC), "--input", AWKWARD],
    async (page) => {
      assert.equal(await page.locator('#colours [data-kind="Tag"]').textContent(), AWKWARD);
      assert.ok(
        (await page.locator("article td").allTextContents()).includes(JSON.stringify(AWKWARD)),
      );
      assert.deepEqual(
        [await page.locator("script").count(), await page.locator("img").count()],
        [3, 0],
      );
    },
  ));

test("the theme follows the system until it is switched", () =>
  withPage(["compare", "--regex", "a+", "aa*"], async (page) => {
    const isDark = () =>
      page.evaluate(
        () => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)?.[0]) < 128,
      );
    assert.equal(await isDark(), false);
    await page.emulateMedia({ colorScheme: "dark" });
    assert.equal(await isDark(), true);
    await page.getByRole("button", { name: "Switch theme" }).click();
    assert.equal(await isDark(), false);
  }));
