// The panel with a tab for each machine, which has its diagram and its table.

import { copyMenu } from "./copy-table.js";
import { counted, fromTemplate, html, part, reveal } from "./dom.js";
import { Figure } from "./figure.js";
import { UNLIT } from "./light.js";
import { Search } from "./search.js";
import { splitter } from "./splitter.js";
import { drawTable, tableOf } from "./table.js";
import { Tabs } from "./tabs.js";

const ARTICLE = "article";

export class Viewer {
  element = fromTemplate("viewer-template");
  /** @type {Machine[]} */
  #machines = [];
  /** The stage that was chosen last. The present machines may lack it. */
  #stage;
  /** The stage to show until one is chosen. */
  #firstStage = "";
  #isReading;
  #article;
  #light = UNLIT;
  #grid = part(this.element, "grid");
  #figure = new Figure(part(this.element, "diagram"), (drawn, centre, light) =>
    this.#tabulate(drawn, centre, light),
  );
  #origin = new Figure(part(this.element, "origin"));
  #tabs;
  #search = new Search((state) => {
    this.#figure.show(this.machine, { ...this.#light, found: this.#search.matches });
    if (state !== undefined) this.#figure.lookAround(state);
  });

  /**
   * @param {object} options
   * @param {string} options.layout Each layout has pane sizes of its own.
   * @param {string | undefined} options.tab As `tab` gave it.
   * @param {import("./article.js").Article} [options.article] Gets the last tab.
   * @param {HTMLElement[]} [options.filters] Controls to put beside the search.
   * @param {() => void} options.onChoose Is called when the user has chosen another tab.
   */
  constructor({ layout, tab, article, filters, onChoose }) {
    this.#isReading = tab === ARTICLE && article !== undefined;
    this.#article = article;
    this.#stage = tab === ARTICLE ? undefined : tab;
    this.#tabs = new Tabs(part(this.element, "stages"), (index) => {
      this.#isReading = index === this.#machines.length;
      this.#stage = this.#machines[index]?.stage ?? this.#stage;
      onChoose();
    });
    if (filters) {
      const row = html("div", { class: "filters" }, [...filters, this.#search.element]);
      part(this.element, "machine").prepend(row);
    } else {
      part(this.element, "bar").append(this.#search.element);
    }
    if (article) this.element.append(article.element);
    const figures = part(this.element, "figures");
    figures.after(splitter(figures, "the diagram", layout));
    part(this.element, "rows").after(copyMenu("the table", () => tableOf(this.machine)));
    this.#grid.addEventListener("click", (event) => {
      if (this.#figure.pick(event)) figures.scrollIntoView({ block: "nearest" });
    });
  }

  /** The machine that is shown, or was before the article. */
  get machine() {
    const find = (/** @type {string | undefined} */ wanted) =>
      this.#machines.find(({ stage }) => stage === wanted);
    return find(this.#stage) ?? find(this.#firstStage) ?? find("minimal") ?? this.#machines[0];
  }

  get tab() {
    return this.#isReading ? ARTICLE : this.#stage;
  }

  /**
   * @param {Machine[]} machines
   * @param {string} stage To show, unless another has been chosen.
   */
  load(machines, stage) {
    this.#machines = machines;
    this.#firstStage = stage;
    const titles = machines.map(({ title }) => title);
    this.#tabs.offer(this.#article ? [...titles, this.#article.title] : titles);
  }

  /**
   * Has the next scene shown in this stage.
   * @param {string} stage
   */
  select(stage) {
    [this.#stage, this.#isReading] = [stage, false];
  }

  /** @param {Scene} scene */
  show({ lightOf, source }) {
    const index = this.#machines.indexOf(this.machine);
    this.#tabs.select(this.#isReading ? this.#machines.length : index);
    this.element.classList.toggle("reading", this.#isReading);
    if (this.#isReading) this.#article?.draw();
    // A stage is made from the one before it.
    const before = this.#machines[index - 1];
    const showsOrigin = source !== undefined && before?.stage === source;
    part(this.element, "origin").hidden = !showsOrigin;
    this.#search.lookIn(this.machine);
    this.#light = lightOf(this.machine);
    this.#figure.show(this.machine, { ...this.#light, found: this.#search.matches });
    if (showsOrigin) this.#origin.show(before, lightOf(before));
  }

  /**
   * @param {number[]} drawn
   * @param {number} centre
   * @param {Light} light
   */
  #tabulate(drawn, centre, light) {
    const [grid, table] = [this.#grid, drawTable(this.machine, drawn, light)];
    grid.replaceChildren(table);
    const [shown, all] = [table.querySelectorAll("tbody tr").length, this.machine.states.length];
    part(this.element, "rows").textContent =
      shown < all ? `${shown} of ${all} rows: those in the diagram` : counted(all, "row");
    const row = grid.querySelector(`[data-state="${centre}"]`);
    const isOnStep = light.found?.includes(centre) !== true;
    reveal(grid, (isOnStep && grid.querySelector("td.lit")) || row?.firstElementChild);
  }
}
