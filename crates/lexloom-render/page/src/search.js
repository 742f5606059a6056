// Finds states by their number or their rule, and goes through all that match.

import { fromTemplate, part } from "./dom.js";

export class Search {
  element = fromTemplate("search-template");
  #field = /** @type {HTMLInputElement} */ (this.element.querySelector("input"));
  /** @type {MachineState[]} */
  #states = [];
  /** @type {number[]} The best first. */
  matches = [];
  /** -1 until one is shown. */
  #at = -1;
  #onFind;

  /** @param {(state: number | undefined) => void} onFind Gets the match to look at. */
  constructor(onFind) {
    this.#onFind = onFind;
    this.#field.addEventListener("input", () => {
      this.#find();
      this.#turn(1);
    });
    this.#field.addEventListener("keydown", ({ key, shiftKey }) => {
      if (key === "Enter") this.#turn(shiftKey ? -1 : 1);
    });
    part(this.element, "earlier").addEventListener("click", () => this.#turn(-1));
    part(this.element, "later").addEventListener("click", () => this.#turn(1));
  }

  /** @param {Machine} machine */
  lookIn({ states }) {
    if (states === this.#states) return;
    this.#states = states;
    this.#find();
  }

  #find() {
    const wanted = this.#field.value.trim().toLowerCase();
    const rules = (/** @type {MachineState} */ { accepts, start }) =>
      [accepts, start].flatMap((text) => text?.toLowerCase().split(", ") ?? []);
    /** @type {((state: MachineState) => boolean)[]} */
    const tests = [
      ({ name }) => name.toLowerCase() === wanted,
      (state) => rules(state)[0] === wanted,
      (state) => rules(state).some((rule) => rule.includes(wanted)),
    ];
    const all = wanted ? [...this.#states.keys()] : [];
    const found = tests.flatMap((test) => all.filter((state) => test(this.#states[state])));
    [this.matches, this.#at] = [[...new Set(found)], -1];
    this.#field.ariaInvalid = String(wanted !== "" && found.length === 0);
    part(this.element, "matches").hidden = wanted === "";
    this.#count();
  }

  /** @param {number} by */
  #turn(by) {
    const { length } = this.matches;
    if (length > 0) this.#at = (Math.max(this.#at + by, -1) + length) % length;
    this.#count();
    this.#onFind(this.matches[this.#at]);
  }

  #count() {
    const { length } = this.matches;
    part(this.element, "found").textContent =
      this.#at < 0 ? `${length} found` : `${this.#at + 1} of ${length}`;
  }
}
