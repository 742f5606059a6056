// Keeps the page in step with the chosen draft and with the server.

import { byId, html } from "../../../lexloom-render/page/src/dom.js";
import { showView } from "../../../lexloom-render/page/src/view.js";
import { Draft } from "./draft.js";
import { FILE, KINDS } from "./kinds.js";
import { drawProblem, verdictOf, withCode } from "./problems.js";
import { compile } from "./server.js";
import { keep, recall } from "./session.js";

/** A compile that takes fewer milliseconds shows nothing of itself, or every key would flicker. */
const SLOW = 500;

export class Playground {
  /** @type {Map<Draft, HTMLElement>} */
  #tabs = new Map();
  #file = this.#addDraft(FILE);
  #chosen = this.#file;
  /** @type {Status | null} Null while the server is gone. */
  #status = null;
  /** @type {AbortController | null} Of the request that is under way. */
  #compiling = null;
  /** @type {PageData | null} */
  #drawn = null;
  #slowTimer = 0;

  /** @param {Status} status */
  constructor(status) {
    const drafts = KINDS.map((kind) => this.#addDraft(kind));
    this.#tab(this.#file).hidden = true;
    const recalled = drafts.find(({ kind }) => kind.name === recall("tab"));
    this.#chosen = recalled ?? (status.file ? this.#file : drafts[0]);
    this.hear(status);
    this.#choose(this.#chosen);

    byId("revert").addEventListener("click", () => this.#chosen.revert());
    byId("bring-back").addEventListener("click", () => this.#chosen.bringBack());
    byId("discard").addEventListener("click", () => this.#chosen.discard());
    byId("kinds").addEventListener("keydown", (event) => this.#moveAmongTabs(event));
    document.addEventListener("visibilitychange", () => this.#keep());
    addEventListener("beforeunload", (event) => {
      if (!this.#keep()) event.preventDefault();
    });
  }

  /** @param {Status | null} status What a look at the server has found. */
  hear(status) {
    if (status !== this.#status) {
      // A new server may read the file in another way.
      if (status) this.#file.isCompiled = false;
      this.#status = status;
      if (status?.file) this.#follow(status.file);
      this.#drawState();
    }
    if (!this.#compiling) this.#compile();
  }

  /** @param {FollowedFile} file */
  #follow({ name, text }) {
    const tab = this.#tab(this.#file);
    [tab.hidden, tab.textContent, tab.title] = [false, name, name];
    document.title = `${name} · Lexloom`;
    this.#file.follow(text);
    if (recall("followed") !== name && keep("followed", name)) this.#choose(this.#file);
  }

  /** @param {Kind} kind */
  #addDraft(kind) {
    const draft = new Draft(kind, () => {
      if (draft !== this.#chosen) return;
      this.#compile();
      this.#drawState();
    });
    const attributes = { type: "button", role: "tab", "aria-controls": "sources" };
    const tab = html("button", attributes, [kind.title]);
    tab.addEventListener("click", () => this.#choose(draft));
    byId("kinds").append(tab);
    byId("sources").append(draft.editor.element);
    this.#tabs.set(draft, tab);
    return draft;
  }

  /** @param {Draft} draft */
  #tab(draft) {
    return /** @type {HTMLElement} */ (this.#tabs.get(draft));
  }

  /** @param {KeyboardEvent} event */
  #moveAmongTabs(event) {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const drafts = [...this.#tabs.keys()].filter((draft) => !this.#tab(draft).hidden);
    this.#choose(drafts[(drafts.indexOf(this.#chosen) + step + drafts.length) % drafts.length]);
    this.#tab(this.#chosen).focus();
  }

  /** @param {Draft} chosen */
  #choose(chosen) {
    this.#chosen = chosen;
    keep("tab", chosen.kind.name);
    for (const [draft, tab] of this.#tabs) {
      tab.setAttribute("aria-selected", String(draft === chosen));
      tab.tabIndex = draft === chosen ? 0 : -1;
      draft.editor.element.hidden = draft !== chosen;
    }
    say("hint", chosen.kind.hint);
    this.#compile();
    this.#drawOutcome();
  }

  /** Gives up on any earlier text, so that the server stops working on it. */
  async #compile() {
    const draft = this.#chosen;
    this.#compiling?.abort();
    this.#compiling = null;
    if (draft.isCompiled || !this.#status) return;
    const { signal } = (this.#compiling = new AbortController());
    const outcome = await compile(draft.kind, draft.editor.text, this.#status, signal);
    if (signal.aborted) return;
    this.#compiling = null;
    // Without one, the next look at the server tries again.
    if (!outcome) return;
    draft.accept(outcome);
    this.#drawOutcome();
  }

  #drawOutcome() {
    const draft = this.#chosen;
    const { views, outcome, editor } = draft;
    const goTo = (/** @type {Label} */ label) => editor.select(label);
    byId("problems").replaceChildren(...outcome.diagnostics.map((each) => drawProblem(each, goTo)));
    this.#drawState();
    if (!views || views === this.#drawn) return;
    if (views.program) views.program.input = draft.firstSample ?? views.program.input;
    draft.view = showView(byId("view"), views, draft.view);
    this.#drawn = views;
  }

  /** All that is cheap enough to draw at every keystroke. */
  #drawState() {
    const draft = this.#chosen;
    const { outcome, views, isCompiled, setAsideCount } = draft;
    const isGone = !this.#status;
    const isBusy = !isCompiled && !isGone;
    const hasErrors = outcome.diagnostics.some(({ severity }) => severity === "error");
    const isStale = hasErrors || (isGone && !isCompiled);

    byId("gone").hidden = !isGone;
    byId("revert").hidden = !draft.isEdited;
    byId("set-aside").hidden = setAsideCount === 0;
    say("set-aside-count", setAsideCount > 1 ? `(${setAsideCount} versions)` : "");
    say("trouble", draft === this.#file ? this.#fileTrouble() : "");
    say("verdict", isGone && !isCompiled ? "Not compiled" : verdictOf(outcome));
    byId("verdict").className = outcome.diagnostics[0]?.severity ?? "";

    const reason = views ? "These views are stale" : "Nothing to show yet";
    const cause = isGone && !isCompiled ? "the server is gone" : "the source has errors";
    say("stale", isStale ? `${reason}: ${cause}` : "");
    byId("view").hidden = !views;
    byId("view").classList.toggle("stale", isStale);
    this.#drawBusy(isBusy);
  }

  /** @param {boolean} isBusy */
  #drawBusy(isBusy) {
    const play = byId("play");
    if (play.getAttribute("aria-busy") === String(isBusy)) return;
    play.setAttribute("aria-busy", String(isBusy));
    play.classList.remove("slow");
    clearTimeout(this.#slowTimer);
    if (isBusy) this.#slowTimer = window.setTimeout(() => play.classList.add("slow"), SLOW);
  }

  #fileTrouble() {
    if (!this.#status) return "";
    if (!this.#status.file) return "The server no longer follows this file.";
    const { trouble } = this.#status.file;
    return trouble ? `The last text stays here: ${trouble}` : "";
  }

  /** @returns {boolean} Whether a reload would lose no edit. */
  #keep() {
    return [...this.#tabs.keys()].map((draft) => draft.keep()).every(Boolean);
  }
}

/**
 * Leaves the same words alone, or a screen reader would repeat them.
 * @param {string} id
 * @param {string} message
 */
function say(id, message) {
  const element = byId(id);
  if (element.dataset.said === message) return;
  element.dataset.said = message;
  element.replaceChildren(...(message ? withCode(message) : []));
}
