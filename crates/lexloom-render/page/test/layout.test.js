import assert from "node:assert/strict";
import { test } from "node:test";
import { LAPTOP, PHONE, boxOf, isInView, press, type } from "./browser.js";
import { choose, comesToKeep, edit, said, settled, withPlay } from "./play-browser.js";
import { JAVASCRIPT } from "./support.js";

const TABS = ["javascript.loom", "Spec", "Regex", "Textbook", "Automaton", "Compare"];

test("every tab fits a laptop's window, and a phone's width", () =>
  withPlay([JAVASCRIPT], async (page) => {
    const size = () =>
      page.evaluate(() => [
        document.documentElement.scrollWidth,
        document.documentElement.scrollHeight,
      ]);
    for (const tab of TABS) {
      await page.setViewportSize(LAPTOP);
      await choose(page, tab);
      assert.deepEqual(await size(), [LAPTOP.width, LAPTOP.height], tab);
      for (const each of await page.locator(":is(.panel, .buttons):visible").all())
        assert.ok(await isInView(each), `${tab}: ${await each.innerText()}`);
      await page.setViewportSize(PHONE.viewport);
      assert.equal((await size())[0], PHONE.viewport.width, tab);
      assert.ok((await boxOf(page, ".viewer")).width > 360, tab);
    }
  }));

test("a regex has one line, and no explanation of a step is cut off", () =>
  withPlay([], async (page) => {
    await choose(page, "Regex");
    await edit(page, "(a|b|c|d)*(a|b)*(c|d)*abb");
    assert.ok((await boxOf(page, ".desk")).height < 90);
    await press(page, "Subsets");
    for (let step = 0; step < 12; step++) {
      await page.keyboard.press("ArrowRight");
      for (const part of [page.locator("#account"), page.locator("#exhibit")]) {
        assert.ok(await isInView(part));
        assert.ok(await part.evaluate((box) => box.scrollHeight <= box.clientHeight));
      }
    }
    assert.match(await said(page, "#account"), /(\d+,){19}/);
  }));

test("every pane is resized by a drag or a key, and keeps its size until it is reset", () =>
  withPlay([], async (page) => {
    await page.setViewportSize({ width: 1920, height: 1080 });
    for (const tab of ["Regex", "Compare", "Spec"]) {
      await choose(page, tab);
      for (const splitter of await page.getByRole("separator").all()) {
        const name = `${tab}: ${await splitter.getAttribute("aria-label")}`;
        const place = async () => {
          const { x = 0, y = 0, width = 0, height = 0 } = (await splitter.boundingBox()) ?? {};
          return { x: x + width / 2, y: y + height / 2, along: width < height ? x : y };
        };
        const first = await place();
        await page.mouse.move(first.x, first.y);
        await page.mouse.down();
        await page.mouse.move(first.x + 30, first.y + 30, { steps: 2 });
        await page.mouse.up();
        const dragged = await place();
        assert.ok(Math.abs(dragged.along - first.along - 30) < 2, name);
        await splitter.press("ArrowLeft");
        assert.ok((await place()).along < dragged.along - 4, name);
        await splitter.dblclick();
        assert.deepEqual(await place(), first, name);
      }
    }
    await page.getByRole("separator", { name: "Resize the editor" }).press("ArrowRight");
    const desk = await boxOf(page, ".desk");
    await comesToKeep(page, "preferences", "the editor in spec");
    await page.reload();
    await settled(page);
    assert.deepEqual(await boxOf(page, ".desk"), desk);
  }));

test("on a phone, the answer to a tap is on the screen", () =>
  withPlay(
    [JAVASCRIPT],
    async (page) => {
      await type(page, "await x; let y = 1");
      await page.locator(".tokens .piece").first().tap();
      assert.match(await said(page, ".narration"), /await\|yield/);
      assert.ok(await isInView(page.locator(".narration")));

      const row = page.locator(".grid tbody th").first();
      await row.evaluate((cell) => cell.scrollIntoView({ block: "start" }));
      await row.tap();
      assert.ok(await isInView(page.locator(".diagram .centre")));

      await choose(page, "Regex");
      await page.locator("#text").tap({ position: { x: 30, y: 15 } });
      assert.match(await said(page, ".narration"), /It is accepted/);
      assert.ok(await isInView(page.locator(".narration")));
      await page.getByRole("button", { name: "Thompson" }).tap();
      for (const answer of ["#account", ".diagram .centre"])
        assert.ok(await isInView(page.locator(answer)), answer);
    },
    { device: PHONE },
  ));
