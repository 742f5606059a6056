import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { lit, openTab, type, withPage } from "./browser.js";
import {
  AWKWARD,
  AWKWARD_SPEC,
  DETAILS,
  LINES,
  RUST,
  TOUR,
  inRepository,
  lexloom,
  pageData,
  scratchFile,
} from "./support.js";

/** @typedef {import("playwright-core").Page} Page */

/**
 * The tokens in the page's list, with the keys that `tokenize` gives them.
 * @param {Page} page
 */
function listed(page) {
  return page.locator(".tokens tr").evaluateAll((rows) => {
    /** @type {Record<string, any>[]} */
    const tokens = [];
    for (const row of rows) {
      const [name, , place] = [...row.children].map((cell) => cell.textContent);
      const span = place === "absent" ? null : place?.split("..").map(Number);
      const last = tokens[tokens.length - 1];
      if (row.matches(".group")) (last.groups ??= {})[name] = span;
      else if (!row.matches(".message"))
        tokens.push({ kind: name === "error" ? null : name, start: span?.[0], end: span?.[1] });
      else if (name.startsWith("meant to be ")) last.attempted = name.split(" ").at(-1);
      else if (name === "trivia") last.isTrivia = true;
      else last.message = name;
    }
    return tokens.filter(({ kind }) => kind !== "skip");
  });
}

/**
 * @param {Record<string, unknown>} token
 * @param {string[]} keys
 */
function only(token, keys) {
  return Object.fromEntries(Object.entries(token).filter(([key]) => keys.includes(key)));
}

/**
 * Types each text, and compares what is coloured and listed with what `tokenize` prints.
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
      const keys = ["kind", "start", "end", "groups", "message", "attempted"];
      const tokens = lexloom(["tokenize", spec, "--trivia", "--format", "jsonl"], text)
        .split("\n")
        .filter(Boolean)
        .map((line) => only(JSON.parse(line), keys));
      assert.deepEqual(
        shown,
        tokens.map(({ kind, start, end }) => [kind, start, end]),
        text,
      );
      // The list of a long text has only the tokens around the caret.
      if ((await page.locator("#colours .token").count()) <= 150)
        assert.deepEqual(
          (await listed(page)).map((token) => only(token, keys)),
          tokens,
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
 * @param {number} length
 */
function mixtures(pieces, count, length = 150) {
  let seed = 1;
  const pick = () => pieces[(seed = (seed * 48271) % 0x7fffffff) % pieces.length];
  return Array.from({ length: count }, () => Array.from({ length }, pick).join(""));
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

const CASES = ["languages", "specs"].flatMap((name) => {
  const path = inRepository(`crates/lexloom-compiler/tests/pipeline/data/${name}.json`);
  return JSON.parse(readFileSync(path, "utf8"));
});
for (const { about, spec, input, tokens, flags } of CASES) {
  test(`the page lists the tokens of the case: ${about}`, () =>
    withPage(["inspect", scratchFile("case.loom", spec)], async (page) => {
      await type(page, input.replaceAll("\r", "␍"));
      // A case leaves out the keys that it is not about.
      const kept = (await listed(page)).filter(({ isTrivia }) => !isTrivia || flags);
      const shown = kept.map((token, index) => only(token, Object.keys(tokens[index] ?? token)));
      assert.deepEqual(shown, tokens);
    }));
}

test("the tokens, groups and messages are those of `tokenize`, with all that rules can do", async () => {
  const pieces = [..."  \n##(((),,=..+1aé-]", "if", "a=1", "a.b.c", "+1", "00x", "->", "[]"];
  const closed = ['r#"a"b"#', "<<a;eAE", "<<;xe", "%=%=%"];
  const open = ['r##"a"#', "<<b;e", "%==a=%", "[a", "((1", "##", "(", ""];
  const texts = [...open, ...mixtures([...pieces, ...closed], 80, 10)];
  await checkTokens(DETAILS, texts);
  const catching = `${readFileSync(DETAILS, "utf8")}Other = unmatched\n`;
  await checkTokens(scratchFile("catching.loom", catching), texts.slice(0, 20));
});

test("the tokens are those of `tokenize`, with layout, trivia and closing lines", async () => {
  const pieces = [
    ..."\n\n\n\n    \t();?a",
    "  ",
    "\n  ",
    "\n    ",
    "# c",
    "{\n }",
    "'s",
    "<a",
    "~a",
    "\na\n",
  ];
  await checkTokens(LINES, ["", " a", "a\n b\n", "(a", "<\n\nb", ...mixtures(pieces, 80, 25)]);
  const python = inRepository("examples/specs/python.loom");
  await checkTokens(python, [readFileSync(inRepository(".ci/python_tokens.py"), "utf8")]);
});

test("the notes tell of groups, closers, messages, changes of mode and the end of input", () =>
  withPage(["inspect", DETAILS], async (page) => {
    for (const [text, note] of [
      [
        'r#""#',
        'Groups: hashes at 1..2. That is an opener, and its matching closer "\\"#" ends at byte 5.',
      ],
      [
        "00x",
        'The rule fail (line 15, /0[0-9]+x/) has the longest match in mode Main. It fails with "no such base". Then: push(Line).',
      ],
      ["()", "Then: pop, pop."],
      ["", "The input ends, and the general eof rule gives End."],
    ]) {
      await type(page, text);
      const shown = await page.locator(".narration").textContent();
      assert.ok(shown?.endsWith(note), shown ?? text);
    }
    await type(page, "#");
    await page.getByRole("button", { name: "Forward to the end of a token" }).click();
    assert.match(
      (await page.locator(".narration").textContent()) ?? "",
      /The rule skip \(line 28, ""\) matches the empty text in mode Line.*Then: pop\.$/,
    );
  }));

test("a step lights the tagged DFA of the rule that wins", () =>
  withPage(["inspect", DETAILS, "--stage", "groups", "--input", "é=1"], async (page) => {
    assert.equal(await page.getByRole("tab", { selected: true }).textContent(), "Tagged DFA");
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("ArrowRight");
    assert.deepEqual(await lit(page), {
      states: ["2 Pair"],
      arrows: ["= / r3←here"],
      cells: ["2 / r3←here"],
    });
  }));

test("the tokens are those of `tokenize` on real code", () => {
  const paths = [
    "crates/lexloom-notation/src/textbook/mod.rs",
    "crates/lexloom-render/src/html.rs",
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

test("the tokens are those of `tokenize` where a closer ignores case", () => {
  const spec =
    'Echo = /<(?<tag>\\w)/i until "{tag}"\nFixed = /(?i:=)/ until "sé"\nBytes = "!"i until b"k"\nOther = unmatched\n';
  return checkTokens(scratchFile("case.loom", spec), mixtures([..."<=!éÉsſkK\u212A"], 12));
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
      'The input ends. The scanner goes back 2 bytes. If (line 1, "if") has the longest match. It beats Name (line 2, /[a-z]+/) on the same text, because it is written earlier.';
    assert.equal(await page.locator(".narration").textContent(), verdict);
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
    const states = page.locator(".diagram .state");
    assert.match(
      (await page.locator(".diagram .scope").textContent()) ?? "",
      /^\d+ of \d{4} states, around state 0$/,
    );
    for (const tab of (await page.getByRole("tab").all()).slice(0, -1).reverse()) {
      await tab.click();
      assert.ok((await states.count()) <= 12);
    }
    await page.getByRole("tab", { name: "Minimal DFA" }).click();
    const firstPage = await states.allTextContents();
    await page.getByRole("button", { name: "Later moves" }).click();
    assert.notDeepEqual(await states.allTextContents(), firstPage);
    await page.getByRole("searchbox").fill("lifetime");
    assert.match((await page.locator(".diagram .centre > text").textContent()) ?? "", /Lifetime$/);
    const other = page.locator(".diagram .state:not(.centre)").first();
    const chosen = await other.getAttribute("data-state");
    await other.press("Enter");
    assert.equal(await page.locator(".diagram .centre:focus").getAttribute("data-state"), chosen);
  }));

test("markup in a pattern or in the input stays text", () =>
  withPage(
    ["inspect", scratchFile("awkward.loom", AWKWARD_SPEC), "--input", AWKWARD],
    async (page) => {
      assert.equal(await page.locator('#colours [data-kind="Tag"]').textContent(), AWKWARD);
      await openTab(page, "Summary");
      assert.ok(
        (await page.locator("article td").allTextContents()).includes(JSON.stringify(AWKWARD)),
      );
      assert.deepEqual(
        [await page.locator("script").count(), await page.locator("img").count()],
        [2, 0],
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

test("the page of a large grammar is about a megabyte", () => {
  assert.ok(lexloom(["inspect", RUST, "--format=html"]).length < 1_200_000);
});

test("every example opens with a text, even where all its rules change the mode", () => {
  for (const name of readdirSync(inRepository("examples/specs"))) {
    if (!name.endsWith(".loom")) continue;
    const spec = inRepository(`examples/specs/${name}`);
    const tokens = lexloom(
      ["tokenize", spec, "--format=jsonl"],
      pageData(["inspect", spec]).program.input,
    );
    assert.ok(tokens.trimEnd().split("\n").length > 2, name);
    assert.doesNotMatch(tokens, /"kind":null/, name);
  }
});
