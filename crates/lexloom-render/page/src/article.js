// The written part: sections of prose and tables.

import { html } from "./dom.js";

/** A table gets this many rows at a time, which is more than its box shows. */
const BATCH = 40;

/** @param {Prose} prose */
export function drawProse(prose) {
  return prose.map((phrase) =>
    typeof phrase === "string" ? phrase : html("code", {}, [phrase.code]),
  );
}

/** @param {Section} section */
export function drawSection({ heading, blocks }) {
  return html("section", {}, [
    ...(heading === null ? [] : [html("h2", {}, [heading])]),
    ...blocks.map((block) =>
      Array.isArray(block) ? html("p", {}, drawProse(block)) : lazyTable(block),
    ),
  ]);
}

/**
 * Gives every table all its rows, as paper needs.
 * @param {Element} article
 */
export function completeTables(article) {
  for (const box of article.querySelectorAll(".scroll")) box.dispatchEvent(new Event("complete"));
}

/**
 * A table that grows as it is scrolled.
 * @param {Table} table
 */
function lazyTable({ name, header, rows }) {
  const row = (/** @type {string} */ tag, /** @type {string[]} */ cells) =>
    html(
      "tr",
      {},
      cells.map((cell) => html(tag, {}, [cell])),
    );
  const body = html("tbody");
  const box = html("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": name }, [
    html("table", { "aria-rowcount": rows.length + 1 }, [
      html("thead", {}, [row("th", header)]),
      body,
    ]),
  ]);
  const growTo = (/** @type {number} */ length) => {
    for (const cells of rows.slice(body.childElementCount, length)) body.append(row("td", cells));
  };
  growTo(BATCH);
  box.addEventListener("scroll", () => {
    const isNearEnd = box.scrollTop + 2 * box.clientHeight >= box.scrollHeight;
    if (isNearEnd) growTo(2 * body.childElementCount + BATCH);
  });
  box.addEventListener("complete", () => growTo(rows.length));
  return box;
}
