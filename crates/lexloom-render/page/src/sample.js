// The text box, which lies over a coloured copy of its text.

import { fromTemplate, part, reveal } from "./dom.js";
import { coloured } from "./palette.js";

/** A text box turns a carriage return into a line feed, so this sign stands for one. */
const CARRIAGE_RETURN = "␍";

export class Sample {
  element = fromTemplate("sample-template");
  #field = /** @type {HTMLTextAreaElement} */ (this.element.querySelector("#text"));
  #colours = /** @type {HTMLElement} */ (this.element.querySelector("#colours"));
  #summary = /** @type {HTMLElement} */ (this.element.querySelector("#summary"));
  #hasLinesApart;
  #offered = "";
  #isOwn;

  /**
   * @param {string | undefined} own What the reader has typed before.
   * @param {boolean} hasLinesApart Whether each line is a text of its own.
   * @param {() => void} onInput
   * @param {(offset: number) => void} onCaret Is also called after `onInput`.
   */
  constructor(own, hasLinesApart, onInput, onCaret) {
    const field = this.#field;
    field.value = own ?? "";
    this.#isOwn = own !== undefined;
    this.#hasLinesApart = hasLinesApart;
    field.placeholder = hasLinesApart ? "One text to a line; ε is the empty one" : "Type here";
    const followCaret = () => onCaret(field.selectionStart);
    const changed = () => {
      onInput();
      followCaret();
    };

    // Inserted text can come as an event for each line, so lex once for each frame.
    let frame = 0;
    field.addEventListener("input", () => {
      this.#isOwn = true;
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(changed);
    });
    field.addEventListener("click", followCaret);
    field.addEventListener("keyup", (event) => {
      if (/^(Arrow|Home|End|Page)/.test(event.key)) followCaret();
    });
    part(this.element, "offered").addEventListener("click", () => {
      const gap = /(^|\n)$/.test(field.value) ? "" : "\n";
      field.focus();
      // A lexer must start and end with the text, so there it replaces what was typed.
      field.setSelectionRange(hasLinesApart ? field.value.length : 0, field.value.length);
      const text = hasLinesApart ? gap + (this.#offered || "ε") : this.#offered;
      // Unlike a new value, this can be undone.
      document.execCommand("insertText", false, text);
    });
  }

  get text() {
    return this.#field.value.replaceAll(CARRIAGE_RETURN, "\r");
  }

  /** Undefined until the reader has typed. */
  get own() {
    return this.#isOwn ? this.#field.value : undefined;
  }

  /**
   * Fills the box, unless the reader has.
   * @param {string} text
   */
  offer(text) {
    const shown = text.replaceAll("\r", CARRIAGE_RETURN);
    this.#offered = this.#hasLinesApart ? shown.replaceAll("\n", "↵") : shown;
    if (!this.#isOwn) this.#field.value = this.#offered;
  }

  /** @param {boolean} isWanted Whether to have a button that puts what is offered in the box. */
  insist(isWanted) {
    part(this.element, "offered").hidden = !isWanted || !this.#isOwn;
  }

  /**
   * @param {Piece[]} pieces
   * @param {string} summary
   */
  paint(pieces, summary) {
    const [text, spans] = [this.#field.value, document.createDocumentFragment()];
    let end = 0;
    for (const piece of pieces) {
      const { from, to, bytes, kind, verdict, differs } = piece;
      if (from > end) spans.append(text.slice(end, from));
      spans.append(
        coloured(piece, text.slice(from, to), {
          "data-kind": kind ?? false,
          "data-start": bytes[0],
          "data-end": bytes[1],
          "data-verdict": verdict ?? false,
          "data-differs": differs ?? false,
        }),
      );
      end = to;
    }
    // Without the line feed, a last empty line has no height.
    this.#colours.replaceChildren(spans, `${text.slice(end)}\n`);
    this.#summary.textContent = summary;
  }

  /** @param {number} piece */
  choose(piece) {
    const chosen = this.#colours.children[piece];
    this.#colours.querySelector(".chosen")?.classList.remove("chosen");
    chosen?.classList.add("chosen");
    // While the reader is in the box, it follows the caret.
    if (document.activeElement !== this.#field) reveal(part(this.element, "editor"), chosen, 0);
  }
}
