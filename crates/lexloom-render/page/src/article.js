// The written part: sections of prose and tables.

import { copyMenu } from "./copy-table.js";
import { html, onPrint } from "./dom.js";

/** A table with more rows than this has a button that draws the rest. */
const FIRST_ROWS = 500;

const LONGEST_UNBROKEN = 28;

/** Is drawn only when it is read, since `play` gets a new one at every key. */
export class Article {
  element = html("article", { class: "scroll", tabindex: 0 });
  /** @type {Section[]} */
  #sections = [];
  /** @type {Section[]} */
  #drawn = [];

  /** @param {string} title */
  constructor(title) {
    this.title = this.element.ariaLabel = title;
    onPrint(this.element, () => {
      this.draw();
      for (const rest of this.element.querySelectorAll("button.rest"))
        /** @type {HTMLElement} */ (rest).click();
    });
  }

  /** @param {Section[]} sections */
  load(sections) {
    this.#sections = sections;
  }

  draw() {
    const old = [...this.element.children];
    const elements = this.#sections.map(
      (section) => old[this.#drawn.indexOf(section)] ?? drawSection(section),
    );
    for (const element of old) if (!elements.includes(element)) element.remove();
    // Only the last section changes alone, so the new ones belong at the end.
    this.element.append(...elements.filter((element) => !old.includes(element)));
    this.#drawn = this.#sections;
  }
}

/** @param {Prose} prose */
export function drawProse(prose) {
  return prose.map((phrase) =>
    typeof phrase === "string" ? phrase : html("code", {}, breakable(phrase.code)),
  );
}

/**
 * Lets a line break after each comma of a long set, and so not within a name.
 * @param {string} text
 */
export function breakable(text) {
  if (text.length <= LONGEST_UNBROKEN) return [text];
  return text.split(/(?<=,)/).flatMap((piece, index) => (index ? [html("wbr"), piece] : [piece]));
}

/** @param {Section} section */
function drawSection({ heading, blocks }) {
  return html("section", {}, [
    ...(heading === null ? [] : [html("h2", {}, [heading])]),
    ...blocks.map((block) =>
      Array.isArray(block) ? html("p", {}, drawProse(block)) : drawTable(block),
    ),
  ]);
}

/** @param {Table} table */
function drawTable(table) {
  const { name, header, rows } = table;
  const row = (/** @type {string[]} */ cells, tag = "td") =>
    html(
      "tr",
      {},
      cells.map((cell) => html(tag, {}, [cell])),
    );
  const body = html(
    "tbody",
    {},
    rows.slice(0, FIRST_ROWS).map((cells) => row(cells)),
  );
  const box = html("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": name }, [
    html("table", {}, [html("thead", {}, [row(header, "th")]), body]),
  ]);
  const rest = html("button", { type: "button", class: "rest" }, [`Show all ${rows.length} rows`]);
  rest.addEventListener("click", () => {
    for (const cells of rows.slice(FIRST_ROWS)) body.append(row(cells));
    rest.remove();
    box.focus({ preventScroll: true });
  });
  return html("div", { class: "written-table" }, [
    box,
    copyMenu(`the table ${name}`, () => table),
    ...(rows.length > FIRST_ROWS ? [rest] : []),
  ]);
}
