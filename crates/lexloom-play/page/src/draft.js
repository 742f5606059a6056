// One tab's text, with what it last compiled to. Edits that something replaces are set aside.

import { Editor } from "./editor.js";
import { keep, recall } from "./session.js";

export class Draft {
  /** The example, or the file as it was last saved. */
  #original;
  /** @type {string[]} The latest last. */
  #setAside;
  #onChange;
  /** Whether `outcome` is of the text as it is now. */
  isCompiled = false;
  /** @type {Outcome} */
  outcome = { diagnostics: [], unlisted: 0, views: null };
  /** @type {PageData | null} Of the last text without errors. */
  views = null;
  /** @type {import("../../../lexloom-render/page/src/view.js").View | undefined} */
  view;

  /**
   * @param {Kind} kind
   * @param {() => void} onChange Is called when the text, or what is set aside, has changed.
   */
  constructor(kind, onChange) {
    /** @type {KeptDraft} */
    const kept = recall(kind.name) ?? {
      text: kind.example,
      original: kind.example,
      setAside: [],
      sample: kind.sample,
    };
    this.kind = kind;
    this.editor = new Editor(kept.text, () => this.#textChanged());
    this.firstSample = kept.sample;
    this.#original = kept.original;
    this.#setAside = kept.setAside;
    this.#onChange = onChange;
  }

  get isEdited() {
    return this.editor.text !== this.#original;
  }

  get setAsideCount() {
    return this.#setAside.length;
  }

  /** @param {Outcome} outcome Of the text as it is now. */
  accept(outcome) {
    this.isCompiled = true;
    this.outcome = outcome;
    this.views = outcome.views ?? this.views;
    this.editor.underline(outcome.diagnostics);
  }

  /** @param {string} saved The file as it is now. */
  follow(saved) {
    const text = saved.replace(/\r\n?/g, "\n");
    if (text === this.#original) return;
    if (this.isEdited && this.editor.text !== text) this.#setAside.push(this.editor.text);
    this.#original = text;
    this.#replace(text);
  }

  revert() {
    if (this.isEdited) this.#setAside.push(this.editor.text);
    this.#replace(this.#original);
  }

  /** Goes back to the edits that were last set aside. Newer ones go to the back of the line. */
  bringBack() {
    const text = this.#setAside.pop();
    if (text === undefined) return;
    if (this.isEdited) this.#setAside.unshift(this.editor.text);
    this.#replace(text);
  }

  discard() {
    this.#setAside.pop();
    this.#onChange();
  }

  /** @returns {boolean} Whether a reload would lose no edit. */
  keep() {
    /** @type {KeptDraft} */
    const kept = {
      text: this.editor.text,
      original: this.#original,
      setAside: this.#setAside,
      sample: this.view?.text ?? this.firstSample,
    };
    return keep(this.kind.name, kept) || (!this.isEdited && this.setAsideCount === 0);
  }

  /** @param {string} text */
  #replace(text) {
    this.editor.replace(text);
    this.#textChanged();
  }

  #textChanged() {
    this.isCompiled = false;
    this.#onChange();
  }
}
