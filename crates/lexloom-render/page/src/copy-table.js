// The menu that copies a whole table. Rust writes its formats: with the page, or when asked.

import { counted, html } from "./dom.js";
import { announce, copy } from "./export.js";

/** @type {[CopyFormat, title: string, extension: string][]} */
const FORMATS = [
  ["text", "Text", "txt"],
  ["csv", "CSV", "csv"],
  ["latex", "LaTeX", "tex"],
];

/** @type {((table: Table, format: CopyFormat) => Promise<string>) | undefined} */
let askServer;

/** @param {(table: Table, format: CopyFormat) => Promise<string>} ask */
export function formatTablesWith(ask) {
  askServer = ask;
}

/**
 * @param {string} subject As in "the tokens".
 * @param {() => Table} tableNow
 */
export function copyMenu(subject, tableNow) {
  const menu = html("div", { popover: "auto", class: "menu" });
  const attributes = { type: "button", class: "worded", "aria-label": `Copy ${subject}` };
  const button = /** @type {HTMLButtonElement} */ (html("button", attributes, ["Copy ▾"]));
  button.popoverTargetElement = menu;
  menu.addEventListener("beforetoggle", ({ newState }) => {
    if (newState !== "open") return;
    menu.replaceChildren(...choices(tableNow(), menu));
    const { right, top } = button.getBoundingClientRect();
    menu.style.top = `${top}px`;
    menu.style.right = `${document.documentElement.clientWidth - right}px`;
  });
  return html("span", { class: "copier" }, [button, menu]);
}

/**
 * A written page has no formats for a table that follows the text, or for a very large one.
 * @param {Table} table
 * @param {HTMLElement} menu
 */
function choices(table, menu) {
  const offered = table.copies || askServer ? FORMATS : FORMATS.slice(0, 1);
  return offered.map(([format, title, extension]) => {
    const choice = html("button", { type: "button" }, [title]);
    choice.addEventListener("click", async () => {
      menu.hidePopover();
      try {
        const text = table.copies?.[format] ?? (await askServer?.(table, format)) ?? tabbed(table);
        const what = `${counted(table.rows.length, "row")} as ${title}`;
        await copy(text, what, `${table.name}.${extension}`);
      } catch (error) {
        announce(`Nothing was copied: ${/** @type {Error} */ (error).message}`);
      }
    });
    return choice;
  });
}

/**
 * As a browser copies a table that is selected.
 * @param {Table} table
 */
function tabbed({ header, rows }) {
  return [header, ...rows].map((cells) => `${cells.join("\t")}\n`).join("");
}

/**
 * @param {Table} table
 * @returns {Table}
 */
export function withoutEmptyColumns(table) {
  const { header, rows } = table;
  const used = header.map((_, column) => rows.length === 0 || rows.some((row) => row[column]));
  const kept = (/** @type {string[]} */ cells) => cells.filter((_, column) => used[column]);
  return { ...table, header: kept(header), rows: rows.map(kept) };
}
