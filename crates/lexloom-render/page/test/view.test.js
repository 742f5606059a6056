import assert from "node:assert/strict";
import { test } from "node:test";
import { type, withMarkup, withPage } from "./browser.js";
import { RUST, TOUR, lexloom, pageData } from "./support.js";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {(data: PageData, keeps: boolean) => Promise<string>} Show Gives the view's text. */

/**
 * Opens a page on which `showView` can be called again.
 * @param {string[]} words
 * @param {(page: Page, show: Show) => Promise<void>} visit
 */
function withLivePage(words, visit) {
  const markup = lexloom([...words, "--format", "html"]).replace(
    'showView(byId("view")',
    "window.showView = showView; window.view = $&",
  );
  return withMarkup(markup, (page) =>
    visit(page, (data, keeps) =>
      page.evaluate(
        ({ data, keeps }) => {
          const live = /** @type {any} */ (window);
          const root = document.getElementById("view");
          live.view = live.showView(root, data, keeps ? live.view : undefined);
          return live.view.text;
        },
        { data, keeps },
      ),
    ),
  );
}

test("new data keeps the tab, the text, the focus and the caret", () =>
  withLivePage(["explain", "a+"], async (page, show) => {
    await page.getByRole("tab", { name: "ε-NFA" }).click();
    await type(page, "ab");
    await page.keyboard.press("ArrowLeft");
    assert.equal(await page.locator("#summary").textContent(), "rejected");
    assert.equal(await show(pageData(["explain", "a+b"]), true), "ab");
    assert.equal(await page.locator("#summary").textContent(), "accepted");
    assert.equal(await page.getByRole("tab", { selected: true }).textContent(), "ε-NFA");
    await page.keyboard.type("x");
    assert.equal(await show(pageData(["inspect", TOUR]), true), "axb");
    assert.deepEqual(await page.locator("#tokens .token").allTextContents(), ["Name", "End"]);
  }));

test("new data keeps the step of the construction, and the zoom", () =>
  withLivePage(["explain", "ab"], async (page, show) => {
    await page.getByRole("button", { name: "Zoom in" }).click();
    await show(pageData(["explain", "(a|b)*abb"]), true);
    assert.equal(await page.getByRole("button", { name: "Fit" }).isEnabled(), true);
    await page.getByRole("button", { name: "Subsets" }).click();
    await show(pageData(["explain", "c"]), true);
    assert.equal(await page.locator("#account").textContent(), "The start is A = {1}.");
    await show(pageData(["inspect", TOUR]), true);
    assert.equal(await page.locator("#construction").isVisible(), false);
    assert.equal(await page.locator("#diagram .state.current").count(), 1);
  }));

test("a view that was replaced no longer hears the keys", () =>
  withLivePage(["explain", "a+"], async (page, show) => {
    const data = pageData(["explain", "abc"]);
    for (const keeps of [false, true, false]) assert.equal(await show(data, keeps), "abc");
    await page.keyboard.press("ArrowRight");
    assert.equal(await page.locator("#place").textContent(), "step 2 of 4");
  }));

test("the prose and tables are the same without JavaScript", async () => {
  const words = ["explain", "(a|b)*abb", "--input", "abc"];
  /** @type {string[][]} */
  const texts = [];
  const read = async (/** @type {Page} */ page) =>
    void texts.push(await page.locator("article :is(h2, p, th, td)").allTextContents());
  await withPage(words, read, { javaScriptEnabled: false });
  await withPage(words, read);
  assert.ok(texts[0].includes("3. Minimization"));
  assert.deepEqual(texts[1], texts[0]);
});

test("a long table gets its rows as it is scrolled, or printed", () =>
  withPage(["inspect", RUST], async (page) => {
    const box = page.getByRole("group", { name: "Rules" });
    const rows = () => box.locator("tr").count();
    const all = Number(await box.locator("table").getAttribute("aria-rowcount"));
    const first = await rows();
    assert.ok(first < all);
    await box.evaluate((box) => box.scrollTo(0, box.scrollHeight));
    await box.locator("tr").nth(first).waitFor();
    await page.reload();
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    assert.equal(await rows(), all);
  }));
