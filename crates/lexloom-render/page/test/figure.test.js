import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  LAPTOP,
  PHONE,
  boxOf,
  downloaded,
  isInView,
  openTab,
  press,
  texts,
  withPage,
} from "./browser.js";
import { RUST, lexloom, scratchFile } from "./support.js";

/** @typedef {import("playwright-core").Page} Page */

const WIDE = ["explain", "(a|b)*abb(a|b)*abb", "--stage", "nfa"];

/** @param {Page} page */
const firstState = (page) => boxOf(page, ".diagram .state");

/**
 * What sticks out of the window, out of its panel, or out of the diagram's pane.
 * @param {Page} page
 */
async function overflowing(page) {
  for (const fit of await page.getByRole("button", { name: "Fit" }).all())
    await fit.dispatchEvent("click");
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
      ["h1, .panel", "html"],
      [".buttons, .tabs, .search, .narration, #account, .canvas, .grid", ".panel"],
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
  test(`the page of ${words[0]} fits a laptop, a tablet and a phone`, () =>
    withPage(words, async (page) => {
      const fitsEverywhere = async () => {
        for (const size of [LAPTOP, PHONE.viewport, { width: 1000, height: 700 }]) {
          await page.setViewportSize(size);
          assert.deepEqual(await overflowing(page), []);
          assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), size.width);
          assert.ok((await boxOf(page, ".diagram .canvas")).width > 340);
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
    for (const size of [LAPTOP, PHONE.viewport]) {
      await page.setViewportSize(size);
      assert.deepEqual(await overflowing(page), []);
    }
    for (const tab of (await page.getByRole("tab").all()).slice(0, -1)) {
      await tab.click();
      const caption = await page.locator(".diagram .scope").textContent();
      assert.equal(parseInt(caption ?? ""), await page.locator(".diagram .state").count());
    }
    // The sample is not one line comment.
    assert.ok((await page.locator(".tokens .piece").count()) > 5);
  }));

test("the arrow into a start does not lie under a move", async () => {
  for (const table of [
    "state a b c\n->p {p,q} p -\n->q - r p\n*r - - -\n",
    "state a\n->p q\n->*q -\n",
    "state a\nu p\n->p q\n*q -\n",
  ]) {
    const words = ["explain", "--nfa", scratchFile("starts.txt", table), "--stage", "nfa"];
    await withPage(words, async (page) => {
      const gaps = await page.locator(".diagram").evaluate((diagram) => {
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

test("a diagram zooms and pans by button, key, wheel and drag, but not by the plain wheel", () =>
  withPage(WIDE, async (page) => {
    await press(page, "Fit");
    const fitted = await firstState(page);
    const zoom = async () => Math.round((100 * (await firstState(page)).width) / fitted.width);
    await page.getByRole("button", { name: "Zoom in" }).click();
    assert.equal(await zoom(), 150);
    const canvas = page.locator(".diagram .canvas");
    await canvas.press("+");
    assert.equal(await zoom(), 225);
    const { x } = await firstState(page);
    await canvas.press("ArrowRight");
    assert.equal(Math.round(x - (await firstState(page)).x), 60);
    assert.match((await page.locator(".place").textContent()) ?? "", /^step 1 /);

    const pane = await boxOf(page, ".diagram .canvas");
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
    await page.locator(".diagram .cropped").waitFor();
    const closer = await firstState(page);
    assert.ok(Math.abs(closer.x + closer.width / 2 - fitted.x - fitted.width / 2) < 2);
    await page.mouse.wheel(0, 50);
    await page.evaluate(() => new Promise(requestAnimationFrame));
    assert.equal(await zoom(), 150);
  }));

test("two fingers zoom a diagram, and a step is then brought into view", () =>
  withPage(
    WIDE,
    async (page) => {
      await press(page, "Fit");
      const [fitted, pane] = [await firstState(page), await boxOf(page, ".diagram .canvas")];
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
      const { x } = await boxOf(page, ".diagram .centre");
      assert.ok(pane.x < x && x < pane.x + pane.width);
    },
    PHONE,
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
        inks: ["rgb(91, 100, 119)", "rgb(27, 32, 48)"],
        lines: ["none"],
      });
    },
    { colorScheme: "dark" },
  ));

test("a saved diagram shows no step of a run", () =>
  withPage(["explain", "(a|b)*abb", "--input", "abb"], async (page) => {
    const { text } = await downloaded(page, "Save as SVG");
    await press(page, "Forward to the end of a token");
    assert.equal((await downloaded(page, "Save as SVG")).text, text);
    assert.doesNotMatch(text, /rgb\(47, 85, 212\)|rgb\(233, 238, 254\)/);
  }));

test("a saved diagram of a large automaton has every state and move, and no two overlap", () =>
  withPage(["inspect", RUST], async (page) => {
    const { text } = await downloaded(page, "Save as SVG");
    const drawn = await page.evaluate((text) => {
      const file = new DOMParser().parseFromString(text, "image/svg+xml");
      const titled = [...file.querySelectorAll("g:has(> title)")];
      const states = titled.filter((group) => group.textContent.startsWith("State "));
      const own = states.filter((it) => it.children[1].getAttribute("stroke-dasharray") === "none");
      const corner = (/** @type {Element} */ { children: [, box] }) =>
        `${box.getAttribute("x")} ${box.getAttribute("y")}`;
      return {
        states: own.map((group) => group.children[0].textContent.match(/\d+/)?.[0]).sort(),
        moves: titled.length - states.length,
        areApart: new Set(states.map(corner)).size === states.length,
      };
    }, text);
    /** @type {{ states: { name: string, moves: unknown[] }[] }} */
    const { states } = JSON.parse(lexloom(["inspect", RUST, "--stage=minimal", "--format=json"]));
    assert.deepEqual(drawn, {
      states: states.map(({ name }) => name).sort(),
      moves: states.flatMap(({ moves }) => moves).length,
      areApart: true,
    });
  }));

test("a diagram opens with labels of over 10 pixels and its start in view, and Fit shows all", async () => {
  for (const device of [{ viewport: LAPTOP }, PHONE]) {
    const visit = async (/** @type {Page} */ page) => {
      const labelSize = () =>
        page
          .locator(".diagram .label text")
          .first()
          .evaluate((text) => {
            const scale = /** @type {SVGTextElement} */ (text).getScreenCTM()?.a ?? 0;
            return scale * parseFloat(getComputedStyle(text).fontSize);
          });
      for (const stage of ["Minimal DFA", "DFA", "ε-NFA"]) {
        await openTab(page, stage);
        await page.locator(".diagram").scrollIntoViewIfNeeded();
        assert.ok((await labelSize()) > 10, stage);
        assert.ok(await isInView(page.locator(".diagram .centre")), stage);
      }
      assert.deepEqual(await overflowing(page), []);
      assert.ok((await labelSize()) < 10);
    };
    await withPage(["explain", "(a|b)*abb(a|b)*abb(a|b)*a"], visit, device);
  }
});

test("a search goes through every state that matches", () =>
  withPage(["inspect", RUST], async (page) => {
    /** @type {{ states: { name: string, accepts: string | null }[] }} */
    const { states } = JSON.parse(lexloom(["inspect", RUST, "--stage=minimal", "--format=json"]));
    const wanted = states.filter(({ accepts }) => accepts?.includes("Float"));
    assert.ok(wanted.length > 2);
    await page.getByRole("searchbox").fill("float");
    const total = Number((await texts(page, ".matches .found"))[0].match(/^1 of (\d+)$/)?.[1]);
    const seen = [];
    for (let match = 0; match <= total; match++) {
      seen.push((await texts(page, ".diagram .centre.found > text"))[0].split(" ")[0]);
      await page.keyboard.press("Enter");
    }
    assert.equal(seen[total], seen[0]);
    assert.equal(new Set(seen).size, total);
    for (const { name } of wanted) assert.ok(seen.includes(name), name);
    await press(page, "Previous match");
    await press(page, "Previous match");
    assert.deepEqual(await texts(page, ".matches .found"), [`${total} of ${total}`]);
  }));
