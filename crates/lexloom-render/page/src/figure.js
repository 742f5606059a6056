// A machine's diagram with its caption and tools. Of a large machine it shows a part.

import { Camera } from "./camera.js";
import { drawDiagram } from "./diagram.js";
import { counted, fromTemplate, html, part } from "./dom.js";
import { layOut } from "./layout.js";
import { UNLIT } from "./light.js";
import {
  TARGETS_PER_PAGE,
  among,
  isDrawable,
  isReadable,
  neighbourhood,
  whole,
} from "./neighbourhood.js";
import { saveSvg } from "./save-svg.js";
import { layOutAsTree } from "./tree-layout.js";

/** A roomy layout that would have to shrink further than this gives way to a tight one. */
const LEAST_ROOMY_SCALE = 0.85;

const KEYS = "Diagram: + and − zoom, the arrow keys then pan, and 0 fits";

export class Figure {
  #element;
  #canvas;
  #camera;
  #onDraw;
  /** @type {Machine | undefined} */
  #machine;
  #light = UNLIT;
  #centre = 0;
  /** Which of the centre's targets are drawn, or null for the part that the light asks for. */
  #page = /** @type {number | null} */ (null);
  #wantsAll = false;
  #roomyWidth = 0;
  #isTight = false;
  /** @type {Layout | undefined} */
  #layout;
  /** @type {WeakMap<Machine, { roomy?: Layout, tight?: Layout }>} */
  #wholeLayouts = new WeakMap();

  /**
   * @param {HTMLElement} element
   * @param {(drawn: number[], centre: number, light: Light) => void} [onDraw]
   */
  constructor(element, onDraw) {
    this.#canvas = html("div", { class: "canvas", tabindex: 0, role: "group", "aria-label": KEYS });
    element.append(fromTemplate("figure-template"), this.#canvas);
    this.#element = element;
    this.#onDraw = onDraw;
    this.#camera = new Camera(this.#canvas, () => {
      for (const name of ["zoom-out", "fit"])
        part(element, name).ariaDisabled = String(this.#camera.isFitted);
      if (this.#isTight !== this.#isNarrow) this.#draw();
    });
    /** @type {Record<string, () => void>} */
    const actions = {
      earlier: () => this.#turn(-1),
      later: () => this.#turn(1),
      all: () => this.#toggleAll(),
      "zoom-out": () => this.#camera.zoomIn(-1),
      "zoom-in": () => this.#camera.zoomIn(1),
      fit: () => this.#camera.fit(),
      save: () => this.#save(),
    };
    for (const [name, action] of Object.entries(actions))
      part(element, name).addEventListener("click", action);
    this.#canvas.addEventListener("click", (event) => this.pick(event));
    this.#canvas.addEventListener("keydown", (event) => {
      if (event.key === "Enter" || event.key === " ") this.pick(event);
    });
    this.#canvas.addEventListener("focusin", (event) => {
      const node = this.#layout?.nodes.find(({ state }) => state === stateAt(event));
      const isByKeyboard = /** @type {Element} */ (event.target).matches(":focus-visible");
      if (node && isByKeyboard) this.#camera.reveal(node);
    });
  }

  /**
   * @param {Machine} machine
   * @param {Light} light
   */
  show(machine, light) {
    if (machine.title !== this.#machine?.title) this.#camera.reset();
    [this.#machine, this.#light, this.#page] = [machine, light, null];
    this.#centre =
      light.centre ?? light.current[0] ?? machine.states.findIndex(({ start }) => start !== null);
    this.#draw();
  }

  /** @param {number} state */
  lookAround(state) {
    [this.#centre, this.#page] = [state, 0];
    this.#draw();
  }

  /**
   * Looks around the state that an event is about, here or in a table.
   * @param {Event} event
   * @returns {boolean} Whether it is about one.
   */
  pick(event) {
    const state = stateAt(event);
    if (state === null) return false;
    event.preventDefault();
    this.lookAround(state);
    part(this.#canvas, "centre").focus({ preventScroll: true });
    return true;
  }

  get #isNarrow() {
    return this.#canvas.clientWidth < LEAST_ROOMY_SCALE * this.#roomyWidth;
  }

  get #targetCount() {
    const arrows = this.#machine?.states[this.#centre].arrows ?? [];
    return arrows.filter(([, target]) => target !== this.#centre).length;
  }

  /** @param {number} by */
  #turn(by) {
    const pages = Math.ceil(this.#targetCount / TARGETS_PER_PAGE);
    this.#page = ((this.#page ?? 0) + by + pages) % pages;
    this.#draw();
  }

  #toggleAll() {
    this.#wantsAll = !this.#wantsAll;
    this.#camera.reset();
    this.#draw();
  }

  #save() {
    const machine = this.#machine;
    if (!machine) return;
    const layout = isDrawable(machine)
      ? (this.#wholeLayouts.get(machine)?.roomy ?? layOut(machine, whole(machine), false))
      : layOutAsTree(machine);
    const drawing = drawDiagram(machine, layout, UNLIT, -1);
    saveSvg(drawing, layout.bounds, this.#canvas, `${machine.stage}.svg`);
  }

  #draw() {
    const machine = this.#machine;
    if (!machine) return;
    const { excerpt, extent } = this.#choose(machine);
    const layout = (this.#layout = this.#layOut(machine, excerpt, extent));
    this.#caption(machine, excerpt.states.length, extent);
    // The state that has the focus is about to go.
    if (this.#canvas.contains(document.activeElement)) this.#canvas.focus({ preventScroll: true });
    this.#canvas.replaceChildren(drawDiagram(machine, layout, this.#light, this.#centre));
    this.#onDraw?.(excerpt.states, this.#centre, this.#light);
    this.#camera.frame(
      layout.bounds,
      layout.nodes.find(({ state }) => state === this.#centre),
    );
  }

  /**
   * @param {Machine} machine
   * @returns {{ excerpt: Excerpt, extent: Extent }}
   */
  #choose(machine) {
    const all = isDrawable(machine) ? whole(machine) : null;
    const isOptional = all !== null && !isReadable(all);
    part(this.#element, "all").hidden = !isOptional;
    part(this.#element, "all").ariaPressed = String(this.#wantsAll);
    if (all && (this.#wantsAll || !isOptional)) return { excerpt: all, extent: "whole" };
    const asked = this.#page === null && this.#light.part && among(machine, this.#light.part);
    if (asked && isReadable(asked)) return { excerpt: asked, extent: "step" };
    const excerpt = neighbourhood(machine, this.#centre, this.#page ?? 0, this.#light);
    return { excerpt, extent: "around" };
  }

  /**
   * @param {Machine} machine
   * @param {Excerpt} excerpt
   * @param {Extent} extent
   */
  #layOut(machine, excerpt, extent) {
    const known = (extent === "whole" && this.#wholeLayouts.get(machine)) || {};
    if (extent === "whole") this.#wholeLayouts.set(machine, known);
    known.roomy ??= layOut(machine, excerpt, false);
    this.#roomyWidth = known.roomy.bounds.width;
    this.#isTight = this.#isNarrow;
    return this.#isTight ? (known.tight ??= layOut(machine, excerpt, true)) : known.roomy;
  }

  /**
   * @param {Machine} machine
   * @param {number} drawn
   * @param {Extent} extent
   */
  #caption({ title, states, omitted }, drawn, extent) {
    const { built } = this.#light;
    const total = counted(states.length, "state");
    const scope = part(this.#element, "scope");
    scope.textContent = {
      whole: built ? `${built.states.size} of ${total} so far` : total,
      step: `${drawn} of ${total}: those of this step`,
      around: `${drawn} of ${total}, around state ${states[this.#centre].name}`,
    }[extent];
    scope.title = omitted > 0 ? `${omitted} more are in another mode, or never reached.` : "";
    part(this.#element, "title").textContent = title;

    const [first, targets] = [(this.#page ?? 0) * TARGETS_PER_PAGE, this.#targetCount];
    part(this.#element, "pager").hidden = extent !== "around" || targets <= TARGETS_PER_PAGE;
    part(this.#element, "page").textContent =
      `moves ${first + 1}–${Math.min(first + TARGETS_PER_PAGE, targets)} of ${targets}`;
  }
}

/** @param {Event} event */
function stateAt({ target }) {
  const state = /** @type {Element} */ (target).closest("[data-state]")?.getAttribute("data-state");
  return state ? Number(state) : null;
}
