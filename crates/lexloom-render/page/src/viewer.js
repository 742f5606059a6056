// The panel with a tab for each machine: its diagram above its table.

import { byId, html, reveal } from "./dom.js";
import { Figure } from "./figure.js";
import { UNLIT } from "./light.js";
import { drawTable } from "./table.js";

export class Viewer {
  /** @type {Machine[]} */
  #machines = [];
  #index = 0;
  #light = UNLIT;
  #onChoose;
  #figure = new Figure(byId("diagram"), (drawn, centre) => this.#tabulate(drawn, centre));
  #source = new Figure(byId("source"));

  /** @param {() => void} onChoose Is called when the user has chosen another tab. */
  constructor(onChoose) {
    this.#onChoose = onChoose;
    byId("grid").addEventListener("click", (event) => this.#figure.pick(event));
    const search = /** @type {HTMLInputElement} */ (byId("search"));
    search.addEventListener("input", () => this.#search(search));
  }

  get machine() {
    return this.#machines[this.#index];
  }

  /**
   * Takes new machines, and stays on the stage that was shown if there is one.
   * @param {Machine[]} machines
   * @param {string | undefined} stage Otherwise this one is shown.
   */
  load(machines, stage) {
    const shown = this.machine?.stage;
    [this.#machines, this.#index] = [machines, 0];
    this.select(stage);
    this.select(shown);
    const tabs = machines.map(({ title }, index) => {
      const tab = html("button", { type: "button", role: "tab", "aria-controls": "machine" }, [
        title,
      ]);
      tab.addEventListener("click", () => this.#choose(index));
      tab.addEventListener("keydown", (event) => {
        const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
        if (step) this.#choose((index + step + machines.length) % machines.length);
      });
      return tab;
    });
    const hadFocus = byId("tabs").contains(document.activeElement);
    byId("tabs").replaceChildren(...tabs);
    if (hadFocus) tabs[this.#index].focus({ preventScroll: true });
  }

  /**
   * Has the next scene shown in this stage, if there is one.
   * @param {string | undefined} stage
   */
  select(stage) {
    const index = this.#machines.findIndex((machine) => machine.stage === stage);
    if (index >= 0) this.#index = index;
  }

  /** @param {Scene} scene */
  show({ lightOf, source }) {
    this.#tabs.forEach((tab, index) => {
      tab.ariaSelected = String(index === this.#index);
      tab.tabIndex = index === this.#index ? 0 : -1;
    });
    reveal(byId("tabs"), this.#tabs[this.#index], 0);
    // A stage is made from the one before it.
    const before = this.#machines[this.#index - 1];
    const showsSource = source !== undefined && before?.stage === source;
    byId("source").hidden = !showsSource;
    this.#light = lightOf(this.machine);
    this.#figure.show(this.machine, this.#light);
    if (showsSource) this.#source.show(before, lightOf(before));
  }

  get #tabs() {
    return [...byId("tabs").querySelectorAll("button")];
  }

  /** @param {number} index */
  #choose(index) {
    this.#index = index;
    this.#onChoose();
    this.#tabs[index].focus();
  }

  /** @param {HTMLInputElement} field */
  #search(field) {
    const wanted = field.value.trim().toLowerCase();
    /** @type {((state: MachineState) => boolean | undefined)[]} */
    const tests = [
      ({ name }) => name.toLowerCase() === wanted,
      ({ accepts, start }) => [accepts, start].some((text) => text?.toLowerCase() === wanted),
      ({ accepts, start }) => [accepts, start].some((text) => text?.toLowerCase().includes(wanted)),
    ];
    const found = tests
      .map((test) => this.machine.states.findIndex(test))
      .find((state) => state >= 0);
    field.setAttribute("aria-invalid", String(found === undefined));
    if (found !== undefined) this.#figure.lookAround(found);
  }

  /**
   * @param {number[]} drawn
   * @param {number} centre
   */
  #tabulate(drawn, centre) {
    const grid = byId("grid");
    grid.replaceChildren(drawTable(this.machine, drawn, this.#light));
    reveal(grid, grid.querySelector("td.lit") ?? grid.querySelector(`[data-state="${centre}"] th`));
  }
}
