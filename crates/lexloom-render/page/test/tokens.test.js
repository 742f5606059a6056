import assert from "node:assert/strict";
import { test } from "node:test";
import { boxOf, copied, isInView, press, texts, type } from "./browser.js";
import { said, withPlay } from "./play-browser.js";
import { JAVASCRIPT, RUST } from "./support.js";

/** 1,583 tokens, and an error near their end. */
const LONG = `${"let size = width + 1;\n".repeat(226)}¤ last`;

test("the list has every token, its error can be reached, and the text follows", () =>
  withPlay([RUST], async (page) => {
    await type(page, LONG);
    assert.equal(await said(page, "#summary"), "1583 tokens, 1 error");
    const list = page.locator(".tokens");
    await list.evaluate((box) => box.scrollTo(0, 0));
    await page.locator('.tokens [data-piece="0"]').click();
    assert.ok(await isInView(page.locator("#colours .chosen")));
    await list.evaluate((box) => box.scrollTo(0, box.scrollHeight));
    await page.locator(".tokens .lexeme", { hasText: "last" }).waitFor();
    assert.ok(await isInView(page.locator(".tokens tr").last()));

    await list.evaluate((box) => box.scrollTo(0, 0));
    await press(page, "Next error");
    assert.deepEqual(await texts(page, ".tokens .current .lexeme, #colours .chosen"), ["¤", "¤"]);
    for (const chosen of [".tokens .message", "#colours .chosen"])
      assert.ok(await isInView(page.locator(chosen)), chosen);
    assert.ok((await boxOf(page, ".editor")).height > 10 * 23, "the text has ten lines");

    const rows = (await copied(page, "Copy the tokens", "CSV")).trimEnd().split("\n");
    assert.deepEqual([rows.length, rows.at(-1)], [1585, '4975..4979,Ident,"""last""",']);
  }));

test("at 1280 pixels a range is whole, however long its token", () =>
  withPlay(
    [JAVASCRIPT],
    async (page) => {
      await type(page, `/* ${"a long comment ".repeat(4)}more */ this @`);
      assert.ok((await texts(page, ".tokens .bytes")).includes("71..75"));
      for (const range of await page.locator(".tokens .bytes").all()) {
        assert.ok(await isInView(range));
        assert.ok(await range.evaluate((cell) => cell.scrollWidth <= cell.clientWidth));
      }
    },
    { device: { viewport: { width: 1280, height: 650 } } },
  ));

test("each kind has one colour, which no other has and which typing leaves alone", () =>
  withPlay([JAVASCRIPT], async (page) => {
    const colours = () =>
      page.locator("#colours [data-kind], .tokens .kind").evaluateAll((spans) => {
        const pairs = spans.map(
          (it) => `${it.dataset.kind ?? it.textContent}:${getComputedStyle(it).color}`,
        );
        return [...new Set(pairs)].map((pair) => pair.split(":"));
      });
    const code = "if (a.b) { for (c of [1, 2n]) x = `t${'s'}` + /r/.#p } // c\n/* d */";
    await type(page, code);
    const before = await colours();
    for (const part of [0, 1]) assert.equal(new Set(before.map((it) => it[part])).size, 12);
    assert.equal(before.length, 12);
    await type(page, `1 ${code}`);
    assert.deepEqual((await colours()).sort(), before.sort());
  }));
