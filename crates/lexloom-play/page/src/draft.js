// One text that is edited. Edits that something replaces are set aside.

import { Editor } from "./editor.js";

export class Draft {
  /** The example, or the file as it was last saved. */
  #original;
  /** @type {string[]} The latest last. */
  #setAside;
  #onChange;

  /**
   * @param {Original} original
   * @param {KeptDraft | undefined} kept
   * @param {string} label Of the editor.
   * @param {() => void} onChange Is called when the text, or what is set aside, has changed.
   */
  constructor({ kind, text }, kept, label, onChange) {
    this.kind = kind;
    this.#original = kept?.edit?.original ?? text;
    this.#setAside = kept?.setAside ?? [];
    this.#onChange = onChange;
    this.editor = new Editor(kept?.edit?.text ?? text, label, onChange);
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
    this.#replace(saved);
  }

  /**
   * Reads the text in another notation. An example gives way to that notation's.
   * @param {Original} original
   * @param {string} [text] To have instead.
   */
  become({ kind, text: example }, text = this.isEdited ? this.editor.text : example) {
    this.#makeRoomFor(text);
    [this.kind, this.#original] = [kind, example];
    this.#replace(text);
  }

  revert() {
    this.#makeRoomFor(this.#original);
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

  /**
   * Takes in what another window has kept, and loses no text of either.
   * @param {KeptDraft} theirs
   * @param {KeptDraft | undefined} base What both have started from.
   */
  merge(theirs, base) {
    const known = [...this.#setAside, ...(base?.setAside ?? [])];
    this.#setAside.push(...theirs.setAside.filter((text) => !known.includes(text)));
    const [own, other, shared] = [this.kept, theirs, base].map((each) => each?.edit?.text);
    if (!theirs.edit || other === shared || other === own) return this.#onChange();
    // Their edit of an older file must not hide the newer one.
    if (own === shared && theirs.edit.original === this.#original)
      return this.#replace(theirs.edit.text);
    this.#setAside.push(theirs.edit.text);
    this.#onChange();
  }

  /** @param {string} text */
  #makeRoomFor(text) {
    if (this.isEdited && this.editor.text !== text) this.#setAside.push(this.editor.text);
  }

  /** @param {string} text */
  #replace(text) {
    this.editor.replace(text);
    this.#onChange();
  }
}
