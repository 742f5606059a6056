// One tab: its texts and options, what they last compiled to, and the state of their view.

import { fromTemplate, html, part } from "../../../lexloom-render/page/src/dom.js";
import { splitter } from "../../../lexloom-render/page/src/splitter.js";
import { Draft } from "./draft.js";
import { NOTATIONS, exampleOf } from "./kinds.js";
import { Pad } from "./pad.js";

const SIDES = ["A", "B"];

/** @implements {Keeper<KeptTab>} */
export class Tab {
  #options = fromTemplate("options-template");
  #alphabet = /** @type {HTMLInputElement} */ (part(this.#options, "alphabet"));
  #complete = /** @type {HTMLInputElement} */ (part(this.#options, "complete"));
  #pads;
  #listener;
  /** Whether `views` and the diagnostics are of the texts as they are now. */
  isCompiled = false;
  hasErrors = false;
  /** @type {PageData | null} Of the last texts without errors. */
  views = null;
  /** @type {ViewState} */
  viewState;

  /**
   * @param {TabPlan} plan
   * @param {import("./kept.js").Kept<KeptTab>} record
   * @param {object} listener
   * @param {() => void} listener.onEdit
   * @param {() => void} listener.onSettled Is called after its work has been kept, or could not be.
   * @param {(draft: Draft) => void} listener.onCompare
   * @param {() => void} listener.onViewState Is called when it has taken another window's.
   */
  constructor(plan, record, listener) {
    this.plan = plan;
    this.record = record;
    this.#listener = listener;
    const kept = record.first;
    const isPair = plan.originals.length > 1;
    const edited = () => this.#edited();
    this.drafts = plan.originals.map((original, side) => {
      const draft = kept?.drafts[side] ?? { kind: original.kind, edit: null, setAside: [] };
      const originalOf = (/** @type {SourceKind} */ kind) =>
        (isPair ? exampleOf(kind, side) : original).text;
      return new Draft(draft, originalOf, isPair ? `Source ${SIDES[side]}` : "Source", edited);
    });
    this.#pads = this.drafts.map((draft, side) => {
      const onNotation = (/** @type {SourceKind} */ kind) => draft.readAs(kind);
      const onCompare = () => listener.onCompare(draft);
      const title = isPair ? SIDES[side] : "Source";
      const { fileName } = plan;
      return new Pad(draft, isPair ? { title, onNotation } : { title, fileName, onCompare });
    });
    this.viewState = kept?.view ?? { sample: plan.sample };
    this.#alphabet.value = kept?.alphabet ?? "";
    this.#complete.checked = kept?.complete ?? false;
    part(this.#options, "completion").hidden = isPair;
    this.#options.addEventListener("input", edited);

    const [first, second] = this.#pads.map(({ element }) => element);
    const pads = second ? [first, splitter(first, "source A", plan.name), second] : [first];
    const shape = !isPair && NOTATIONS[this.drafts[0].kind].isOneLine ? "strip" : "column";
    const desk = html("div", { class: `desk split ${shape} for-${plan.name}` }, [
      ...pads,
      this.#options,
    ]);
    this.elements = [desk, splitter(desk, "the editor", plan.name)];
  }

  /** @returns {Job} */
  get job() {
    const isPair = this.drafts.length > 1;
    return {
      sources: this.drafts.map(({ kind, editor }, side) => ({
        kind,
        name: this.plan.fileName ?? (isPair ? SIDES[side] : "your automaton"),
        text: editor.text,
      })),
      alphabet: this.#alphabet.value,
      complete: this.#complete.checked,
      rule: this.viewState.rule || null,
    };
  }

  /** @param {string} text */
  useAlphabet(text) {
    this.#alphabet.value = text;
    this.#edited();
  }

  /** Whether closing the page now would lose something that was typed. */
  get hasUnkeptWork() {
    const { saved, trouble } = this.record;
    const typed = (/** @type {KeptDraft | undefined} */ draft) =>
      JSON.stringify([draft?.edit?.text, draft?.setAside ?? []]);
    return (
      this.drafts.some(({ kept }, side) => typed(kept) !== typed(saved?.drafts[side])) ||
      (trouble !== "" && samplesOf(this.viewState) !== samplesOf(saved?.view ?? this.plan))
    );
  }

  /** @param {Outcome} outcome Of the texts as they are now. */
  accept({ diagnostics, unlisted, views }) {
    [this.isCompiled, this.hasErrors, this.views] = [true, views === null, views ?? this.views];
    this.#pads.forEach((pad, side) => {
      const own = diagnostics.filter((each) => each.side === side);
      pad.report(own, own.length > 0 ? unlisted : 0, this.hasErrors);
    });
  }

  /** @param {boolean} isStuck Whether the texts wait for a server that is gone. */
  drawState(isStuck) {
    this.#options.hidden = this.drafts.every(({ kind }) => NOTATIONS[kind].isLexer);
    for (const pad of this.#pads) pad.drawState(isStuck);
  }

  toKeep() {
    const { alphabet, complete } = this.job;
    const drafts = this.drafts.map(({ kept }) => kept);
    return { drafts, alphabet, complete, view: this.viewState };
  }

  /**
   * @param {KeptTab} theirs
   * @param {KeptTab | null} base
   */
  merge(theirs, base) {
    // Whatever this window has left alone is as the other has it.
    if (this.#alphabet.value === (base?.alphabet ?? "")) this.#alphabet.value = theirs.alphabet;
    if (this.#complete.checked === (base?.complete ?? false))
      this.#complete.checked = theirs.complete;
    const [own, other, shared] = [this.viewState, theirs.view, base?.view ?? this.plan].map(
      samplesOf,
    );
    if (own === shared && other !== shared) {
      this.viewState = theirs.view;
      this.#listener.onViewState();
    }
    // Last, since this has the tab compiled and kept.
    this.drafts.forEach((draft, side) => draft.merge(theirs.drafts[side], base?.drafts[side]));
  }

  onSettled() {
    this.#listener.onSettled();
  }

  #edited() {
    this.isCompiled = false;
    this.#listener.onEdit();
    this.record.save();
  }
}

/** @param {ViewState} state */
function samplesOf({ sample, otherSample }) {
  return JSON.stringify([sample, otherSample]);
}
