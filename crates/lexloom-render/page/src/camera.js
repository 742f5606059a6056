// Fits a drawing to its box if it can then be read, and zooms and pans it by wheel, pointer and key.

import { onPrint } from "./dom.js";

/** A drawing opens no smaller than this, which sets its labels in over 10 pixels. */
const READABLE_SCALE = 0.85;

/** A small drawing is not blown up further than this to fill its box. */
const MOST_FITTED_SCALE = 1.25;
const MOST_SCALE = 4;
const ZOOM_STEP = 1.5;

/** In pixels. */
const PAN_STEP = 60;
const DRAG_THRESHOLD = 4;
const REVEAL_MARGIN = 56;
const WHEEL_PER_DOUBLING = 100;

export class Camera {
  #box;
  #onChange;
  /** @type {Bounds} */
  #bounds = { x: 0, y: 0, width: 1, height: 1 };
  /** A drawing that fits at a larger scale gets that one. */
  #leastScale = READABLE_SCALE;
  /** @type {Point | undefined} What to keep in view as the box is resized. */
  #subject;
  /** The point of the drawing that is in the middle of the box. */
  #centre = { x: 0, y: 0 };
  /** @type {Map<number, Point>} */
  #pointers = new Map();

  /**
   * @param {HTMLElement} box Holds the SVG.
   * @param {() => void} onChange
   */
  constructor(box, onChange) {
    this.#box = box;
    this.#onChange = onChange;
    new ResizeObserver(() => this.frame(this.#bounds, this.#subject)).observe(box);
    let onScreen = this.#leastScale;
    onPrint(
      box,
      () => {
        [onScreen, this.#leastScale] = [this.#leastScale, 0];
        const { x, y, width, height } = this.#bounds;
        box.firstElementChild?.setAttribute("viewBox", [x, y, width, height].join(" "));
      },
      () => {
        this.#leastScale = onScreen;
        this.frame(this.#bounds, this.#subject);
      },
    );
    box.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    box.addEventListener("keydown", (event) => this.#key(event));
    box.addEventListener("pointerdown", (event) => {
      if (event.button === 0) this.#pointers.set(event.pointerId, placeOf(event));
    });
    box.addEventListener("pointermove", (event) => this.#drag(event));
    for (const ending of /** @type {const} */ (["pointerup", "pointercancel", "pointerleave"]))
      box.addEventListener(ending, ({ pointerId }) => this.#pointers.delete(pointerId));
  }

  get isFitted() {
    // Steps in and out do not quite cancel.
    return this.#leastScale < 1.001 * this.#fittedScale;
  }

  /**
   * Looks at a new drawing, as closely as at the last, and so that a point of it shows.
   * @param {Bounds} bounds
   * @param {Point | undefined} point
   */
  frame(bounds, point) {
    // Automata are read from the left.
    if (bounds !== this.#bounds) this.#centre = { x: bounds.x, y: point?.y ?? bounds.y };
    [this.#bounds, this.#subject] = [bounds, point];
    if (point) this.reveal(point);
    else this.#apply();
  }

  /**
   * Pans no further than it must.
   * @param {Point & { width?: number }} point
   */
  reveal({ x, y, width = 0 }) {
    if (this.#fittedScale === 0) return;
    const towards = (
      /** @type {number} */ centre,
      /** @type {number} */ to,
      room = 0,
      size = 0,
    ) => {
      const reach = Math.max((room / 2 - REVEAL_MARGIN) / this.#scale - size / 2, 0);
      return Math.min(Math.max(centre, to - reach), to + reach);
    };
    this.#centre = {
      x: towards(this.#centre.x, x, this.#box.clientWidth, width),
      y: towards(this.#centre.y, y, this.#box.clientHeight),
    };
    this.#apply();
  }

  fit() {
    this.#leastScale = 0;
    this.#apply();
  }

  /** Has the next drawing open as the first did. */
  reset() {
    this.#leastScale = READABLE_SCALE;
  }

  /** @param {number} steps Negative to zoom out. */
  zoomIn(steps) {
    this.#zoomBy(ZOOM_STEP ** steps);
  }

  get #scale() {
    return Math.max(this.#leastScale, this.#fittedScale);
  }

  get #fittedScale() {
    const { clientWidth, clientHeight } = this.#box;
    const { width, height } = this.#bounds;
    return Math.min(clientWidth / width, clientHeight / height, MOST_FITTED_SCALE);
  }

  /**
   * @param {number} factor
   * @param {Point} [fixed] A place in the window that keeps showing the same point.
   */
  #zoomBy(factor, fixed) {
    const before = this.#scale;
    this.#leastScale = Math.min(before * factor, MOST_SCALE);
    if (fixed) {
      const { x, y, width, height } = this.#box.getBoundingClientRect();
      const shift = 1 / before - 1 / this.#scale;
      this.#centre.x += (fixed.x - x - width / 2) * shift;
      this.#centre.y += (fixed.y - y - height / 2) * shift;
    }
    this.#apply();
  }

  /**
   * Moves the drawing by so many pixels.
   * @param {number} right
   * @param {number} down
   */
  #pan(right, down) {
    this.#subject = undefined;
    this.#centre.x -= right / this.#scale;
    this.#centre.y -= down / this.#scale;
    this.#apply();
  }

  #apply() {
    const scale = this.#scale;
    if (this.#fittedScale === 0) return;
    const [width, height] = [this.#box.clientWidth / scale, this.#box.clientHeight / scale];
    const x = heldWithin(this.#centre.x, width, this.#bounds.x, this.#bounds.width);
    const y = heldWithin(this.#centre.y, height, this.#bounds.y, this.#bounds.height);
    this.#centre = { x, y };
    const view = [x - width / 2, y - height / 2, width, height];
    this.#box.firstElementChild?.setAttribute("viewBox", view.join(" "));
    this.#box.classList.toggle("cropped", !this.isFitted);
    this.#box.classList.toggle("zoomed", !this.isFitted && this.#leastScale !== READABLE_SCALE);
    this.#onChange();
  }

  /**
   * The plain wheel is the page's. A pinch on a touchpad comes as the wheel with Ctrl.
   * @param {WheelEvent} event
   */
  #wheel(event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const factor = 2 ** (-event.deltaY / WHEEL_PER_DOUBLING);
    this.#zoomBy(Math.min(Math.max(factor, 1 / ZOOM_STEP), ZOOM_STEP), placeOf(event));
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const steps = { "+": 1, "=": 1, "-": -1 }[event.key];
    const way = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[
      event.key
    ];
    if (steps) this.zoomIn(steps);
    else if (event.key === "0") this.fit();
    else if (way && !this.isFitted) this.#pan(way[0] * PAN_STEP, way[1] * PAN_STEP);
    else return;
    event.preventDefault();
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    const [from, to] = [this.#pointers.get(event.pointerId), placeOf(event)];
    if (!from) return;
    if (!this.#box.hasPointerCapture(event.pointerId)) {
      if (distance(from, to) < DRAG_THRESHOLD) return;
      // This also keeps the drag from ending as a click on a state.
      this.#box.setPointerCapture(event.pointerId);
    }
    this.#pointers.set(event.pointerId, to);
    const other = [...this.#pointers.values()].find((place) => place !== to);
    if (!other) this.#pan(to.x - from.x, to.y - from.y);
    else this.#zoomBy(distance(to, other) / Math.max(distance(from, other), 1), other);
  }
}

/** @param {MouseEvent} event */
function placeOf({ clientX, clientY }) {
  return { x: clientX, y: clientY };
}

/**
 * @param {Point} from
 * @param {Point} to
 */
function distance(from, to) {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

/**
 * Along one axis, the nearest centre for a view that shows as much of a drawing as it can.
 * @param {number} centre
 * @param {number} view The view's size.
 * @param {number} start Where the drawing starts.
 * @param {number} size The drawing's size.
 */
function heldWithin(centre, view, start, size) {
  const [middle, slack] = [start + size / 2, Math.max(size - view, 0) / 2];
  return Math.min(Math.max(centre, middle - slack), middle + slack);
}
