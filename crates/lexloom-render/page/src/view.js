// Shows a page's data in the layout that suits it, and passes on the keys that step.

import { Comparison } from "./comparison.js";
import { relayPrinting } from "./dom.js";
import { Workbench } from "./workbench.js";

const OWNS_ARROWS =
  "textarea, input:not(#progress), select, [role=tab], [role=separator], .scroll:not(.tokens)";

/** A document has one view at a time, since some parts of it have ids. */
export class View {
  #listening = new AbortController();
  #root;
  #host;
  #firstState;
  #layout = "";
  /** @type {Bench | undefined} */
  #bench;

  /**
   * @param {HTMLElement} root Must be in the document.
   * @param {ViewState} state
   * @param {Host} host
   */
  constructor(root, state, host) {
    this.#root = root;
    this.#firstState = state;
    this.#host = host;
    const { signal } = this.#listening;
    document.addEventListener("keydown", (event) => this.#key(event), { signal });
    relayPrinting(root, signal);
  }

  /** What the user has chosen in it. */
  get state() {
    return this.#bench ? { ...this.#bench.state, layout: this.#layout } : this.#firstState;
  }

  /** @param {PageData} data */
  load(data) {
    const isLexer = (data.parts.left ?? data).program?.kind === "lexer";
    const layout = data.program?.kind ?? (isLexer ? "lexers" : "languages");
    // The elements stay where they can, and with them focus, caret and what can be undone.
    if (!this.#bench || layout !== this.#layout) {
      this.#bench =
        layout === "lexer" || layout === "language"
          ? new Workbench(layout, this.state, this.#host)
          : new Comparison(layout, this.state, this.#host);
      this.#layout = layout;
      this.#root.replaceChildren(this.#bench.element);
    }
    this.#bench.load(data);
  }

  close() {
    this.#listening.abort();
    this.#root.replaceChildren();
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const target = /** @type {Element} */ (event.target);
    const isForOthers = event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey;
    if (!by || !this.#bench || isForOthers || target.closest(OWNS_ARROWS)) return;
    event.preventDefault();
    const guide = this.#bench.guideAt(target);
    if (event.shiftKey) guide.jump(by);
    else guide.move(by);
  }
}
