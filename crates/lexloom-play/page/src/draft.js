// One text that is edited. Edits that something replaces are set aside.

import { Editor } from "./editor.js";

export class Draft {
  /** The example, or the file as it was last saved. */
  #original;
  #originalOf;
  /** @type {SourceText[]} The latest last. */
  #setAside;
  #onChange;

  /**
   * @param {KeptDraft} kept
   * @param {(kind: SourceKind) => string} originalOf What it starts with in a notation.
   * @param {string} label Of the editor.
   * @param {() => void} onChange Is called when the text, or what is set aside, has changed.
   */
  constructor({ kind, edit, setAside }, originalOf, label, onChange) {
    this.kind = kind;
    this.#original = edit?.original ?? originalOf(kind);
    this.#originalOf = originalOf;
    this.#setAside = setAside;
    this.#onChange = onChange;
    this.editor = new Editor(edit?.text ?? this.#original, label, onChange);
  }

  get isEdited() {
    return this.editor.text !== this.#original;
  }

  get setAsideCount() {
    return this.#setAside.length;
  }

  /** @returns {KeptDraft} It has none of a file that is not edited. */
  get kept() {
    const edit = this.isEdited ? { text: this.editor.text, original: this.#original } : null;
    return { kind: this.kind, edit, setAside: this.#setAside };
  }

  /** @param {string} saved The file as it is now, which comes before any edit of an older one. */
  follow(saved) {
    if (saved === this.#original) return;
    this.#makeRoomFor(saved);
    this.#original = saved;
    this.#replace(this.kind);
  }

  /**
   * Reads the text in another notation. An example gives way to that notation's.
   * @param {SourceKind} kind
   */
  readAs(kind) {
    this.#replace(kind, this.isEdited ? this.editor.text : undefined);
  }

  /**
   * @param {SourceKind} kind
   * @param {string} [text] Without one, the original.
   */
  become(kind, text) {
    this.#makeRoomFor(text);
    this.#replace(kind, text);
  }

  revert() {
    this.become(this.kind);
  }

  /** Goes back to the edits that were last set aside. Newer ones go to the back of the line. */
  bringBack() {
    const last = this.#setAside.pop();
    if (!last) return;
    if (this.isEdited) this.#setAside.unshift(this.#current);
    this.#replace(last.kind, last.text);
  }

  discard() {
    this.#setAside.pop();
    this.#onChange();
  }

  /**
   * Takes in what another window has kept, and loses no text of either.
   * @param {KeptDraft} theirs
   * @param {KeptDraft | undefined} base What both have started from.
   */
  merge(theirs, base = { kind: this.kind, edit: null, setAside: [] }) {
    const isNew = (/** @type {SourceText} */ text) => !has(base.setAside, text);
    // What they have discarded or brought back must not return.
    this.#setAside = this.#setAside.filter((text) => isNew(text) || has(theirs.setAside, text));
    for (const text of theirs.setAside.filter(isNew)) this.#putAside(text);
    const { kind, edit } = theirs;
    const [own, other, shared] = [this.kept, theirs, base].map(({ kind, edit }) =>
      JSON.stringify([kind, edit?.text]),
    );
    if (other === shared || other === own) return this.#onChange();
    // Their edit of an older file must not hide the newer one.
    const isOutdated = edit && kind === this.kind && edit.original !== this.#original;
    if (own === shared && !isOutdated) return this.#replace(kind, edit?.text);
    if (edit) this.#putAside({ kind, text: edit.text });
    this.#onChange();
  }

  get #current() {
    return { kind: this.kind, text: this.editor.text };
  }

  /** @param {string | undefined} text */
  #makeRoomFor(text) {
    if (this.isEdited && this.editor.text !== text) this.#putAside(this.#current);
  }

  /** @param {SourceText} text */
  #putAside(text) {
    this.#setAside = [...this.#setAside.filter((other) => !has([text], other)), text];
  }

  /**
   * @param {SourceKind} kind
   * @param {string} [text] Without one, the original.
   */
  #replace(kind, text) {
    if (kind !== this.kind) [this.kind, this.#original] = [kind, this.#originalOf(kind)];
    this.editor.replace(text ?? this.#original);
    this.#onChange();
  }
}

/**
 * @param {SourceText[]} texts
 * @param {SourceText} wanted
 */
function has(texts, wanted) {
  return texts.some(({ kind, text }) => kind === wanted.kind && text === wanted.text);
}
