// A text box with line numbers, over an unseen copy of its text that carries the underlines.

import { html, reveal } from "../../../lexloom-render/page/src/dom.js";

/** @typedef {{ from: number, to: number, look: string, label: Label }} Mark */

/** Where marks overlap, the first of these shows. */
const LOOKS = ["error", "warning", "note", "related"];

/** In pixels, as in the style. */
const LINE = { height: 21, top: 10 };

export class Editor {
  #numbers = html("div", { class: "numbers", "aria-hidden": "true" });
  #underlines = html("div", { class: "underlines", "aria-hidden": "true" });
  #field = /** @type {HTMLTextAreaElement} */ (
    html("textarea", {
      wrap: "off",
      spellcheck: "false",
      autocapitalize: "off",
      autocomplete: "off",
    })
  );
  #band = html("div", { class: "band", hidden: true });
  element = html("div", { class: "source" }, [
    this.#numbers,
    html("div", { class: "sheet" }, [this.#band, this.#underlines, this.#field]),
  ]);
  /** The text that the marks point into. */
  #text = "";
  /** @type {Mark[]} */
  #marks = [];

  /**
   * @param {string} text
   * @param {string} label
   * @param {() => void} onInput Is called when the user has changed the text.
   */
  constructor(text, label, onInput) {
    this.#field.ariaLabel = label;
    this.replace(text);
    this.#field.addEventListener("input", () => {
      this.#followText();
      onInput();
    });
    // The box scrolls to its caret before the copy has made it large enough. Pass that on.
    this.#field.addEventListener("scroll", () => {
      this.element.scrollBy(this.#field.scrollLeft, this.#field.scrollTop);
      this.#field.scrollTo(0, 0);
    });
  }

  /** Its lines end in LF, whatever they were given with. */
  get text() {
    return this.#text;
  }

  /**
   * Changes only what differs, so that the caret stays.
   * @param {string} text With LF.
   */
  replace(text) {
    const { start, oldEnd, newEnd } = difference(this.#text, text);
    this.#field.setRangeText(text.slice(start, newEnd), start, oldEnd, "preserve");
    this.#followText();
  }

  /** @param {Diagnostic[]} diagnostics Of the text as it is now. */
  underline(diagnostics) {
    this.#marks = diagnostics.flatMap(({ severity, labels }) =>
      labels.map((label, index) => {
        return { from: label.from, to: label.to, look: index === 0 ? severity : "related", label };
      }),
    );
    this.#marks.sort((one, other) => LOOKS.indexOf(one.look) - LOOKS.indexOf(other.look));
    this.#draw();
  }

  /** @param {Label} label Of a diagnostic that is underlined. */
  select(label) {
    const mark = this.#marks.find((mark) => mark.label === label);
    if (!mark) return;
    this.#field.setSelectionRange(mark.from, mark.to);
    this.#field.focus({ preventScroll: true });
    this.element.scrollIntoView({ block: "nearest" });
    reveal(this.element, this.#underlines.querySelector(`[data-from="${mark.from}"]`));
  }

  focus() {
    this.#field.focus();
  }

  /**
   * Lights the lines of a rule, until the next edit.
   * @param {Lines | null} lines
   * @param {boolean} scrolls
   */
  light(lines, scrolls) {
    this.#band.hidden = lines === null;
    if (!lines) return;
    const [first, last] = lines;
    this.#band.style.top = `${LINE.top + (first - 1) * LINE.height}px`;
    this.#band.style.height = `${(last - first + 1) * LINE.height}px`;
    const { scrollTop, clientHeight } = this.element;
    const { offsetTop, offsetHeight } = this.#band;
    if (scrolls && (offsetTop < scrollTop || offsetTop + offsetHeight > scrollTop + clientHeight))
      this.element.scrollTop = offsetTop - clientHeight / 3;
  }

  revealCaret() {
    if (document.activeElement !== this.#field) return;
    const line = this.#text.slice(0, this.#field.selectionEnd).split("\n").length;
    const least = LINE.top + line * LINE.height - this.element.clientHeight;
    this.element.scrollTop = Math.max(this.element.scrollTop, least);
  }

  /** Until new diagnostics come, the marks move with their text. */
  #followText() {
    const text = this.#field.value;
    const { start, oldEnd, newEnd } = difference(this.#text, text);
    const moved = (/** @type {number} */ offset) =>
      offset <= start ? offset : Math.max(offset, oldEnd) + newEnd - oldEnd;
    for (const mark of this.#marks) [mark.from, mark.to] = [moved(mark.from), moved(mark.to)];
    this.#band.hidden ||= text !== this.#text;
    this.#text = text;
    this.#draw();
  }

  #draw() {
    const [text, marks] = [this.#text, this.#marks];
    const edges = new Set([0, text.length, ...marks.flatMap(({ from, to }) => [from, to])]);
    const pieces = [...edges]
      .sort((one, other) => one - other)
      .map((from, index, all) => {
        const piece = text.slice(from, all[index + 1]);
        const over = marks.find((mark) => mark.from <= from && from < mark.to);
        // A mark on no character, or on a line's end, has nothing to underline.
        const point = marks.find(
          (mark) => mark.from === from && (mark.to === from || text[from] === "\n"),
        );
        const drawn = (/** @type {string} */ look, /** @type {string} */ content) =>
          html("mark", { class: look, "data-from": from }, [content]);
        return [
          point ? drawn(`${point.look} point`, "") : "",
          over ? drawn(over.look, piece) : piece,
        ];
      });
    // Without this, a last empty line has no height.
    this.#underlines.replaceChildren(...pieces.flat(), "\n");
    const numbers = Array.from(text.split("\n"), (_, line) => line + 1).join("\n");
    if (this.#numbers.textContent !== numbers) this.#numbers.textContent = numbers;
  }
}

/**
 * The one stretch that holds every difference of two texts. It splits no character.
 * @param {string} old
 * @param {string} text
 */
function difference(old, text) {
  const isWithinPair = (/** @type {number} */ at) => (old.codePointAt(at - 1) ?? 0) > 0xffff;
  let [start, oldEnd, newEnd] = [0, old.length, text.length];
  while (start < Math.min(oldEnd, newEnd) && old[start] === text[start]) start++;
  if (isWithinPair(start)) start--;
  while (start < Math.min(oldEnd, newEnd) && old[oldEnd - 1] === text[newEnd - 1]) {
    [oldEnd, newEnd] = [oldEnd - 1, newEnd - 1];
  }
  if (oldEnd > start && isWithinPair(oldEnd)) [oldEnd, newEnd] = [oldEnd + 1, newEnd + 1];
  return { start, oldEnd, newEnd };
}
