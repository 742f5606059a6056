// Every token of a run. Only the rows near the part in view are drawn.

import { copyMenu, withoutEmptyColumns } from "./copy-table.js";
import { classes, fromTemplate, html, part, shortened } from "./dom.js";
import { coloured } from "./palette.js";

/** In pixels, as in the style. */
const ROW_HEIGHT = 26;

/** The rows that are drawn on each side of the middle of the box. */
const REACH = 200;

/** @typedef {{ piece: number, group?: NonNullable<Piece["groups"]>[number], message?: string }} Row */

export class TokenList {
  element = fromTemplate("tokens-template");
  #box = part(this.element, "tokens");
  /** @type {Pick<Run, "text" | "pieces">} */
  #run = { text: "", pieces: [] };
  #chosen = 0;
  /** @type {Row[]} */
  #rows = [];
  /** The row that the drawn ones are around. */
  #middle = 0;

  /** @param {(piece: number) => void} onPick */
  constructor(onPick) {
    this.#box.addEventListener("click", (event) => {
      const row = /** @type {Element} */ (event.target).closest("[data-piece]");
      if (row) onPick(Number(row.getAttribute("data-piece")));
    });
    this.#box.addEventListener("scroll", () => {
      const middle = Math.floor((this.#box.scrollTop + this.#box.clientHeight / 2) / ROW_HEIGHT);
      if (Math.abs(middle - this.#middle) > REACH / 2) this.#draw(middle);
    });
    part(this.element, "next-error").addEventListener("click", () => {
      const errors = this.#errors;
      onPick(errors.find((piece) => piece > this.#chosen) ?? errors[0]);
    });
    part(this.element, "buttons").append(copyMenu("the tokens", () => this.#table));
  }

  /**
   * @param {Run} run
   * @param {number} chosen
   */
  show(run, chosen) {
    if (run === this.#run && chosen === this.#chosen) return;
    [this.#run, this.#chosen] = [run, chosen];
    this.#rows = run.pieces.flatMap(({ style, groups = [], message, note }, piece) => {
      if (style === "skip" && piece !== chosen) return [];
      const remarks = [message, note].filter((it) => typeof it === "string");
      const messages = remarks.map((message) => ({ piece, message }));
      return [{ piece }, ...groups.map((group) => ({ piece, group })), ...messages];
    });
    part(this.element, "next-error").hidden = this.#errors.length === 0;
    const first = this.#rows.findIndex(({ piece }) => piece === chosen);
    const last = this.#rows.findLastIndex(({ piece }) => piece === chosen);
    this.#draw(first);
    const { scrollTop, clientHeight } = this.#box;
    const [top, bottom] = [first * ROW_HEIGHT, (last + 1) * ROW_HEIGHT];
    if (top < scrollTop || bottom > scrollTop + clientHeight)
      this.#box.scrollTop = Math.min(top, (top + bottom - clientHeight) / 2);
  }

  get #errors() {
    return this.#run.pieces.flatMap(({ style }, piece) => (style === "error" ? [piece] : []));
  }

  /** @returns {Table} */
  get #table() {
    const { text, pieces } = this.#run;
    const rows = pieces
      .filter(({ style }) => style !== "skip")
      .map(({ from, to, bytes, name, groups = [], message, note }) => [
        bytes.join(".."),
        name,
        JSON.stringify(text.slice(from, to)),
        groups.map((group) => `${group.name} ${spanOf(group)}`).join(", "),
        message ?? "",
        note ?? "",
      ]);
    return withoutEmptyColumns({
      name: "Tokens",
      header: ["bytes", "kind", "text", "groups", "message", "note"],
      rows,
    });
  }

  /** @param {number} middle */
  #draw(middle) {
    this.#middle = middle;
    const first = Math.max(middle - REACH, 0);
    const rows = this.#rows.slice(first, middle + REACH).map((row, index) => {
      const look = classes({
        piece: !row.group && row.message === undefined,
        group: row.group !== undefined,
        message: row.message !== undefined,
        current: row.piece === this.#chosen,
      });
      const place = { "data-piece": row.piece, "aria-rowindex": first + index + 1 };
      return html("tr", { class: look, ...place }, this.#cells(row));
    });
    const table = html("table", { "aria-rowcount": this.#rows.length }, [html("tbody", {}, rows)]);
    const sheet = html("div", {}, [table]);
    sheet.style.height = `${this.#rows.length * ROW_HEIGHT}px`;
    sheet.style.paddingTop = `${first * ROW_HEIGHT}px`;
    this.#box.replaceChildren(sheet);
  }

  /** @param {Row} row */
  #cells({ piece: index, group, message }) {
    if (message !== undefined) return [html("td", { colspan: 3, title: message }, [message])];
    const piece = this.#run.pieces[index];
    const text = group?.text ?? this.#run.text.slice(piece.from, piece.to);
    const shown = shortened(JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"'), 120);
    return [
      html("td", {}, [group?.name ?? coloured(piece, piece.name)]),
      html("td", { class: "lexeme" }, [shown]),
      html("td", { class: "bytes" }, [spanOf(group ?? piece)]),
    ];
  }
}

/** @param {{ bytes: number[] | null }} spanned */
function spanOf({ bytes }) {
  return bytes?.join("..") ?? "absent";
}
