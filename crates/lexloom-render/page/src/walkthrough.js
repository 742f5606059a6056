// The panel that steps through the construction.

import { breakable, drawProse } from "./article.js";
import { colouredBlocks, constructionLight, stageOf } from "./construction-light.js";
import { fromTemplate, html, shortened } from "./dom.js";

const INVITATION = "See how the automata are built, a step at a time.";

/** The characters of a long pattern that are shown on each side of a fragment. */
const CONTEXT = 30;

/** @implements {Guide} */
export class Walkthrough {
  element = fromTemplate("construction-template");
  /** @type {Construction} */
  #construction = { pattern: null, phases: [] };
  /** @type {MachineState[]} */
  #dfaStates = [];
  /**
   * Every step, as its phase and its number in that.
   * @type {{ phase: Phase, number: number }[]}
   */
  #places = [];
  /** -1 until the first step is taken. */
  #at = -1;
  /** @type {ConstructionPlace | undefined} Where to go in the first construction. */
  #firstPlace;
  #onMove;
  #slider = /** @type {HTMLInputElement} */ (this.#part("progress"));

  /**
   * @param {ConstructionPlace | undefined} place
   * @param {(stage: string) => void} onMove Gets the stage that the step works on.
   */
  constructor(place, onMove) {
    this.#firstPlace = place;
    this.#onMove = onMove;
    this.#slider.addEventListener("input", () => this.#go(this.#slider.valueAsNumber - 1));
    this.#part("undo").addEventListener("click", () => this.move(-1));
    this.#part("build").addEventListener("click", () => this.move(1));
  }

  get isStarted() {
    return this.#at >= 0;
  }

  /** @returns {ConstructionPlace | undefined} */
  get place() {
    const place = this.#places[this.#at];
    return place && { phase: place.phase.title, number: place.number };
  }

  /** @returns {Scene} */
  get scene() {
    const { phase, number } = this.#places[this.#at];
    const steps = phase.steps.slice(0, number + 1);
    return {
      lightOf: (machine) => constructionLight(machine, steps),
      source: steps[number].kind === "subset" ? "nfa" : undefined,
    };
  }

  /**
   * Takes another construction, and stays as near to the same step as it can.
   * @param {Construction | null} construction
   * @param {Machine[]} machines
   */
  load(construction, machines) {
    const was = this.#places.length > 0 ? this.place : this.#firstPlace;
    this.#construction = construction ?? { pattern: null, phases: [] };
    this.#dfaStates = machines.find(({ stage }) => stage === "dfa")?.states ?? [];
    const { phases } = this.#construction;
    this.#places = phases.flatMap((phase) => phase.steps.map((_, number) => ({ phase, number })));
    this.#at = this.#places.findLastIndex(
      ({ phase, number }) => phase.title === was?.phase && number <= was.number,
    );
    this.element.hidden = construction === null;
    this.#part("phases").replaceChildren(
      ...phases.map((phase) => {
        const button = html("button", { type: "button" }, [phase.title]);
        const first = this.#places.findIndex((place) => place.phase === phase);
        button.addEventListener("click", () => this.#go(first));
        return button;
      }),
    );
    this.#slider.max = String(this.#places.length);
    this.#draw();
  }

  /** @param {number} by */
  move(by) {
    this.#go(this.#at + by);
  }

  /**
   * Goes forward to the end of a phase, or back to the start of one.
   * @param {number} by
   */
  jump(by) {
    const next = this.#places[this.#at + by];
    if (!next) return this.move(by);
    this.#go(this.#at + by - next.number + (by > 0 ? next.phase.steps.length - 1 : 0));
  }

  /** @param {string} id */
  #part(id) {
    return /** @type {HTMLElement} */ (this.element.querySelector(`#${id}`));
  }

  /** @param {number} at */
  #go(at) {
    this.#at = Math.min(Math.max(at, 0), this.#places.length - 1);
    this.#draw();
    const { phase, number } = this.#places[this.#at];
    this.#onMove(stageOf(phase.steps[number]));
  }

  #draw() {
    const place = this.#places.at(this.isStarted ? this.#at : Infinity);
    const step = place?.phase.steps[place.number];
    const progress = place ? `${this.#at + 1} of ${this.#places.length}` : "";
    this.#part("stride").textContent = progress;
    this.#slider.value = String(this.#at + 1);
    this.#slider.ariaValueText = progress || "not started";
    this.#construction.phases.forEach((phase, index) => {
      this.#part("phases").children[index].ariaCurrent = phase === place?.phase ? "step" : null;
    });
    this.#part("account").replaceChildren(...drawProse(step?.note ?? [INVITATION]));
    this.#part("exhibit").replaceChildren(...this.#exhibitOf(step));
  }

  /**
   * What a step works on: a piece of the pattern, a set, or a partition.
   * @param {ConstructionStep | undefined} step
   */
  #exhibitOf(step) {
    if (step?.kind === "round") return this.#blocks(step);
    if (step?.kind === "subset") {
      const { name, set } = this.#dfaStates[step.from ?? 0];
      return breakable(`${name} = ${set}`);
    }
    const { pattern } = this.#construction;
    if (pattern === null) return [];
    const excerpt = (/** @type {number} */ from, /** @type {number} */ to) =>
      shortened(pattern.slice(from, to).join(""), 3 * CONTEXT);
    if (step?.kind !== "fragment") return [excerpt(0, Infinity)];
    const [from, to] = step.span;
    return [
      (from > CONTEXT ? "…" : "") + excerpt(Math.max(from - CONTEXT, 0), from),
      html("mark", {}, [excerpt(from, to)]),
      shortened(excerpt(to, Infinity), CONTEXT),
    ];
  }

  /** @param {RoundStep} round */
  #blocks(round) {
    return colouredBlocks(round).flatMap(({ members, hue }) => {
      const names = members.map((state) => this.#dfaStates[state].name);
      return [html("span", { class: `token ${hue}` }, breakable(`{${names.join(",")}}`)), " "];
    });
  }
}
