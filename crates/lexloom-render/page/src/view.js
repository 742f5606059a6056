// The workbench and the article, for a written page and for one whose data changes.

import { completeTables, drawSection } from "./article.js";
import { byId, fromTemplate, html } from "./dom.js";
import { LanguageRun } from "./language-run.js";
import { LexerRun } from "./lexer-run.js";
import { visitedLight } from "./light.js";
import { Stepper } from "./stepper.js";
import { Viewer } from "./viewer.js";
import { Walkthrough } from "./walkthrough.js";

const OWNS_ARROWS =
  "textarea, input:not(#progress), select, [contenteditable], [role=tab], .scroll:not(#tokens)";

/**
 * Its parts are found by their ids, so a document has one view at a time.
 * @type {View | undefined}
 */
let shown;

/**
 * Fills `root`, which must be in the document, with a view of `data`.
 * @param {HTMLElement} root
 * @param {PageData} data
 * @param {View} [previous] What the user chose in it is kept: the text, the tab, the zoom.
 * @returns {View}
 */
export function showView(root, data, previous) {
  // The elements stay where they can, and with them focus, caret and what can be undone.
  if (!shown || shown !== previous || !root.contains(shown.element)) {
    shown?.close();
    shown = new View(root, previous?.text ?? data.program?.input ?? "");
  }
  shown.load(data);
  return shown;
}

export class View {
  #listening = new AbortController();
  #viewer;
  #stepper;
  #walkthrough;
  /**
   * The one that was used last, whose step is lit. A comparison has none.
   * @type {Guide | null}
   */
  #guide = null;
  /**
   * The run that the article tells of.
   * @type {Run | null}
   */
  #told = null;

  /**
   * @param {HTMLElement} root
   * @param {string} text
   */
  constructor(root, text) {
    root.replaceChildren(fromTemplate("view-template"));
    this.element = root.children[0];
    this.#viewer = new Viewer(() => this.#follow(this.#guide));
    this.#stepper = new Stepper(text, () => this.#follow(this.#stepper));
    this.#walkthrough = new Walkthrough((stage) => {
      this.#viewer.select(stage);
      this.#follow(this.#walkthrough);
    });
    const { signal } = this.#listening;
    document.addEventListener("keydown", (event) => this.#key(event), { signal });
    addEventListener("beforeprint", () => completeTables(this.element), { signal });
  }

  /** The sample as it is now. */
  get text() {
    return this.#stepper.field.value;
  }

  /** @param {PageData} data */
  load({ article, machines, program, construction }) {
    byId("controls").hidden = program === null;
    byId("token-panel").hidden = program?.kind !== "lexer";
    this.element.classList.toggle("language", program?.kind === "language");
    const liveHeading = program?.kind === "language" ? program.runHeading : undefined;
    const sections = article.filter(({ heading }) => heading !== liveHeading).map(drawSection);
    byId("article").replaceChildren(...sections, html("div", { id: "run-section" }));
    // A comparison is its verdict, above all.
    byId("workbench")[program ? "after" : "before"](byId("article"));

    this.#viewer.load(machines, program?.stage);
    this.#walkthrough.load(construction, machines);
    if (program) this.#stepper.load(runnerOf(program), this.#viewer.machine.stage);
    const staysInConstruction = this.#guide === this.#walkthrough && this.#walkthrough.isStarted;
    this.#follow(staysInConstruction ? this.#walkthrough : program && this.#stepper);
  }

  close() {
    this.#listening.abort();
    this.element.remove();
  }

  /** @param {Guide | null} guide */
  #follow(guide) {
    this.#guide = guide;
    byId("construction").classList.toggle("leading", guide === this.#walkthrough);
    byId("run-panel").classList.toggle("leading", guide === this.#stepper);
    if (!guide) return this.#viewer.show({ lightOf: visitedLight });
    this.#stepper.tellOf(this.#viewer.machine.stage);
    const { run } = this.#stepper;
    if (run !== this.#told) {
      const { section } = (this.#told = run);
      byId("run-section").replaceChildren(...(section ? [drawSection(section)] : []));
    }
    this.#viewer.show(guide.scene);
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const target = /** @type {Element} */ (event.target);
    const isForOthers = event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey;
    if (!by || isForOthers || target.closest(OWNS_ARROWS)) return;
    let guide = this.#guide;
    if (target.closest("#controls"))
      guide = target.closest("#construction") ? this.#walkthrough : this.#stepper;
    if (!guide) return;
    event.preventDefault();
    if (event.shiftKey) guide.jump(by);
    else guide.move(by);
  }
}

/**
 * @param {LexerProgram | LanguageProgram} program
 * @returns {(text: string) => Run}
 */
function runnerOf(program) {
  return (text) =>
    program.kind === "lexer" ? new LexerRun(program, text) : new LanguageRun(program, text);
}
