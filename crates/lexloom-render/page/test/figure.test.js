import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { withPage } from "./browser.js";
import { RUST, scratchFile } from "./support.js";

/** @typedef {import("playwright-core").Page} Page */

const WIDE = ["explain", "(a|b)*abb(a|b)*abb", "--stage", "nfa"];
const LAPTOP = { width: 1366, height: 768 };
const PHONE = { width: 375, height: 740 };

/**
 * @param {Page} page
 * @param {string} selector
 */
async function boxOf(page, selector) {
  const box = await page.locator(selector).first().boundingBox();
  assert.ok(box, selector);
  return box;
}

/** @param {Page} page */
const firstState = (page) => boxOf(page, "#diagram .state");

/**
 * What sticks out of the window, out of its panel, or out of the diagram's pane.
 * @param {Page} page
 */
function overflowing(page) {
  return page.evaluate(async () => {
    // Diagrams are fitted after a frame's layout.
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const sticksOut = (/** @type {Element} */ inner, /** @type {string} */ selector) => {
      const box = inner.getBoundingClientRect();
      const outer = inner.parentElement?.closest(selector)?.getBoundingClientRect() ?? box;
      const gaps = [
        box.left - outer.left,
        outer.right - box.right,
        box.top - outer.top,
        outer.bottom - box.bottom,
      ];
      return box.width > 0 && gaps.some((gap) => gap < -1);
    };
    return [
      ["h1, .panel, article section", "html"],
      [".buttons, #tabs, #search, #note, #account, .canvas, #grid", ".panel"],
      [".state, .label, .edge, .entry", ".canvas"],
    ].flatMap(([inner, outer]) =>
      [...document.querySelectorAll(inner)]
        .filter((element) => sticksOut(element, outer))
        .map((element) => element.outerHTML.slice(0, 80)),
    );
  });
}

for (const words of [
  ["explain", "([0-9]+[.][0-9]*|[.][0-9]+)(e[+-]?[0-9]+)?"],
  ["compare", "--regex", "(a|b)*abb".repeat(6), "a".repeat(30)],
]) {
  test(`the page of ${words[0]} fits a laptop, a phone, and a part of a window`, () =>
    withPage(words, async (page) => {
      const fitsEverywhere = async () => {
        for (const [size, width] of /** @type {const} */ ([
          [LAPTOP, ""],
          [PHONE, ""],
          [LAPTOP, "480px"],
        ])) {
          await page.setViewportSize(size);
          await page.locator("main").evaluate(({ style }, width) => (style.width = width), width);
          assert.deepEqual(await overflowing(page), []);
          assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), size.width);
          assert.ok((await boxOf(page, "#diagram .canvas")).width > 340);
        }
      };
      await page.getByRole("tab").first().click();
      await fitsEverywhere();
      if (words[0] !== "explain") return;
      await page.getByRole("button", { name: "Subsets" }).click();
      await fitsEverywhere();
    }));
}

test("a large lexer fits too, and its caption counts the states that are drawn", () =>
  withPage(["inspect", RUST], async (page) => {
    for (const size of [LAPTOP, PHONE]) {
      await page.setViewportSize(size);
      assert.deepEqual(await overflowing(page), []);
    }
    for (const tab of await page.getByRole("tab").all()) {
      await tab.click();
      const caption = await page.locator("#diagram .scope").textContent();
      assert.equal(parseInt(caption ?? ""), await page.locator("#diagram .state").count());
    }
    // The sample is not one line comment.
    assert.ok((await page.locator("#tokens .piece").count()) > 5);
  }));

test("the arrow into a start does not lie under a move", async () => {
  for (const table of [
    "state a b c\n->p {p,q} p -\n->q - r p\n*r - - -\n",
    "state a\n->p q\n->*q -\n",
    "state a\nu p\n->p q\n*q -\n",
  ]) {
    const words = ["explain", "--nfa", scratchFile("starts.txt", table), "--stage", "nfa"];
    await withPage(words, async (page) => {
      const gaps = await page.locator("#diagram").evaluate((diagram) => {
        const lines = (/** @type {string} */ kind) =>
          /** @type {SVGPathElement[]} */ ([...diagram.querySelectorAll(`${kind} .line`)]);
        const moves = lines(".edge").flatMap((line) =>
          Array.from({ length: line.getTotalLength() }, (_, at) => line.getPointAtLength(at)),
        );
        const tails = lines(".entry").map((line) => line.getPointAtLength(0));
        return tails.map(({ x, y }) => Math.min(...moves.map((p) => Math.hypot(p.x - x, p.y - y))));
      });
      assert.equal(gaps.length, table.split("->").length - 1);
      assert.ok(Math.min(...gaps) > 8, `${table}: ${gaps}`);
    });
  }
});

test("a diagram zooms and pans by button, key, wheel and drag, and the plain wheel scrolls", () =>
  withPage(WIDE, async (page) => {
    const fitted = await firstState(page);
    const zoom = async () => Math.round((100 * (await firstState(page)).width) / fitted.width);
    await page.getByRole("button", { name: "Zoom in" }).click();
    assert.equal(await zoom(), 150);
    const canvas = page.locator("#diagram .canvas");
    await canvas.press("+");
    assert.equal(await zoom(), 225);
    const { x } = await firstState(page);
    await canvas.press("ArrowRight");
    assert.equal(Math.round(x - (await firstState(page)).x), 60);
    assert.match((await page.locator("#place").textContent()) ?? "", /^step 1 /);

    const pane = await boxOf(page, "#diagram .canvas");
    await page.mouse.move(pane.x + 300, pane.y + 100);
    await page.mouse.down();
    await page.mouse.move(pane.x + 200, pane.y + 100, { steps: 2 });
    await page.mouse.up();
    assert.equal(Math.round(x - (await firstState(page)).x), 160);
    await page.getByRole("button", { name: "Fit" }).click();
    assert.deepEqual(await firstState(page), fitted);

    await page.mouse.move(fitted.x + fitted.width / 2, fitted.y + fitted.height / 2);
    await page.keyboard.down("Control");
    await page.mouse.wheel(0, -100);
    await page.keyboard.up("Control");
    await page.locator("#diagram .zoomed").waitFor();
    const closer = await firstState(page);
    assert.ok(Math.abs(closer.x + closer.width / 2 - fitted.x - fitted.width / 2) < 2);
    await page.mouse.wheel(0, 50);
    await page.waitForFunction(() => scrollY > 0);
    assert.equal(await zoom(), 150);
  }));

test("two fingers zoom a diagram, and a step is then brought into view", () =>
  withPage(
    WIDE,
    async (page) => {
      const [fitted, pane] = [await firstState(page), await boxOf(page, "#diagram .canvas")];
      const session = await page.context().newCDPSession(page);
      const fingers = (/** @type {number} */ spread) =>
        [-spread, spread].map((offset, id) => ({ id, x: 180 + offset, y: pane.y + 60 }));
      await session.send("Input.dispatchTouchEvent", {
        type: "touchStart",
        touchPoints: fingers(30),
      });
      for (const spread of [50, 70, 90])
        await session.send("Input.dispatchTouchEvent", {
          type: "touchMove",
          touchPoints: fingers(spread),
        });
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
      assert.ok((await firstState(page)).width > 2.5 * fitted.width);

      await page.getByRole("button", { name: "Forward to the end" }).press("Enter");
      const { x } = await boxOf(page, "#diagram .centre");
      assert.ok(pane.x < x && x < pane.x + pane.width);
    },
    { viewport: PHONE, hasTouch: true },
  ));

test("a diagram is saved whole, as a light SVG that stands alone", () =>
  withPage(
    ["explain", "<&|b", "--stage", "minimal"],
    async (page) => {
      await page.getByRole("button", { name: "Zoom in" }).click({ clickCount: 3 });
      const downloading = page.waitForEvent("download");
      await page.getByRole("button", { name: "Save as SVG" }).click();
      const download = await downloading;
      const path = scratchFile(download.suggestedFilename(), "");
      assert.match(path, /minimal\.svg$/);
      await download.saveAs(path);

      const file = await page.context().browser()?.newPage();
      assert.ok(file);
      await file.goto(pathToFileURL(path).href);
      const drawn = await file.evaluate(() => {
        const root = /** @type {SVGSVGElement} */ (document.querySelector("svg:root"));
        const [all, { x, y, width, height }] = [root.getBBox(), root.viewBox.baseVal];
        const fills = (/** @type {string} */ tag) => [
          ...new Set([...root.querySelectorAll(tag)].map((node) => getComputedStyle(node).fill)),
        ];
        return {
          isWhole: [all.x, all.y, all.width, all.height].join() === [x, y, width, height].join(),
          labels: [...root.querySelectorAll("text")].map((text) => text.textContent).join(" "),
          inks: fills("text"),
          lines: fills("path:not([transform])"),
        };
      });
      await file.close();
      assert.deepEqual(drawn, {
        isWhole: true,
        labels: " < b & A B C",
        inks: ["rgb(91, 100, 119)", "rgb(27, 32, 48)", "rgb(255, 255, 255)"],
        lines: ["none"],
      });
    },
    { colorScheme: "dark" },
  ));

test("a comparison opens on its verdict, and marks the way of the text that differs", () =>
  withPage(["compare", "--regex", "ab|cd", "cd"], async (page) => {
    assert.ok((await boxOf(page, "article")).y < (await boxOf(page, "#viewer")).y);
    assert.deepEqual(await page.locator("#diagram .marked > text").allTextContents(), [
      "0",
      "1",
      "3",
    ]);
  }));
