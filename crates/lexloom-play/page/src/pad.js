// The panel around a draft's editor: its buttons, and its diagnostics.

import { fromTemplate, part } from "../../../lexloom-render/page/src/dom.js";
import { copy, download } from "../../../lexloom-render/page/src/export.js";
import { NOTATIONS } from "./kinds.js";
import { drawProblem, say, verdictOf } from "./problems.js";

export class Pad {
  element = fromTemplate("pad-template");
  #draft;
  #notation = /** @type {HTMLSelectElement} */ (part(this.element, "notation"));
  #fileName;
  #tally = "";

  /**
   * @param {import("./draft.js").Draft} draft
   * @param {object} options
   * @param {string} options.title
   * @param {string} [options.fileName] If it follows a file.
   * @param {(kind: SourceKind) => void} [options.onNotation] If its notation can be chosen.
   * @param {() => void} [options.onCompare]
   */
  constructor(draft, { title, fileName, onNotation, onCompare }) {
    this.#draft = draft;
    this.#fileName = fileName;
    const { editor } = draft;
    part(this.element, "findings").before(editor.element);
    part(this.element, "name").textContent = title;
    part(this.element, "compare").hidden = !onCompare;

    const notations = Object.entries(NOTATIONS);
    this.#notation.append(...notations.map(([kind, { title }]) => new Option(title, kind)));
    this.#notation.hidden = !onNotation;
    this.#notation.ariaLabel = `Notation of ${title}`;
    this.#notation.addEventListener("change", () =>
      onNotation?.(/** @type {SourceKind} */ (this.#notation.value)),
    );

    const savedAs = () => fileName ?? NOTATIONS[draft.kind].fileName;
    // These buttons go away once they are used, so they hand the focus to the editor.
    const thenEdit = (/** @type {() => void} */ action) => () => {
      action();
      editor.focus();
    };
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      revert: thenEdit(() => draft.revert()),
      "bring-back": thenEdit(() => draft.bringBack()),
      discard: thenEdit(() => draft.discard()),
      compare: onCompare,
      copy: () => copy(editor.text, "the text", savedAs()),
      download: () => download(editor.text, savedAs()),
    };
    for (const [name, action] of Object.entries(actions))
      part(this.element, name).addEventListener("click", () => action?.());
  }

  /**
   * @param {Diagnostic[]} diagnostics Of the text as it is now.
   * @param {number} unlisted
   * @param {boolean} isUnread Whether an error elsewhere may have kept it from being read.
   */
  report(diagnostics, unlisted, isUnread) {
    const { editor } = this.#draft;
    editor.underline(diagnostics);
    const problems = diagnostics.map((each) => drawProblem(each, (label) => editor.select(label)));
    part(this.element, "problems").replaceChildren(...problems);
    part(this.element, "tally").className = `tally ${diagnostics[0]?.severity ?? ""}`;
    this.#tally = isUnread && diagnostics.length === 0 ? "" : verdictOf(diagnostics, unlisted);
    // The list may have grown over the line that is being typed.
    editor.revealCaret();
  }

  /** @param {boolean} isStuck Whether the text waits for a server that is gone. */
  drawState(isStuck) {
    const { isEdited, setAsideCount, kind } = this.#draft;
    this.#notation.value = kind;
    part(this.element, "revert").hidden = !isEdited;
    part(this.element, "set-aside").hidden = setAsideCount === 0;
    say(part(this.element, "count"), setAsideCount > 1 ? `(${setAsideCount} versions)` : "");
    say(part(this.element, "tally"), isStuck ? "Not compiled" : this.#tally);
    const isFile = this.#fileName !== undefined;
    say(part(this.element, "hint"), isFile ? "This follows the file." : NOTATIONS[kind].hint);
    if (isFile) say(part(this.element, "name"), isEdited ? "Edited copy" : "File");
  }
}
