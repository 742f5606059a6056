// The gap between two panes, which resizes them when it is dragged or gets arrow keys.

import { html } from "./dom.js";
import { prefer, preference } from "./preferences.js";

/** In hundredths of the room that the panes share. */
const SHARE = { least: 8, most: 85, step: 2 };

/**
 * Put it directly after `pane`, in a flex box. The style has the pane's size until it is moved.
 * @param {HTMLElement} pane
 * @param {string} label What the pane holds, as in "the editor".
 * @param {string} layout Each layout has sizes of its own.
 */
export function splitter(pane, label, layout) {
  const element = html("div", {
    class: "splitter",
    role: "separator",
    tabindex: 0,
    "aria-label": `Resize ${label}`,
    "aria-valuenow": 50,
    title: "Drag to resize, or double-click to reset",
  });
  const name = `size of ${label} in ${layout}`;
  const whole = () => /** @type {HTMLElement} */ (element.parentElement);
  const isInRow = () => getComputedStyle(whole()).flexDirection === "row";
  const shareUpTo = (/** @type {number} */ x, /** @type {number} */ y) => {
    const [{ left, top }, room] = [pane, whole()].map((box) => box.getBoundingClientRect());
    return 100 * (isInRow() ? (x - left) / room.width : (y - top) / room.height);
  };
  const share = () => {
    const { right, bottom } = pane.getBoundingClientRect();
    return shareUpTo(right, bottom) || 0;
  };
  const apply = () => {
    pane.classList.toggle("sized", preference(name) !== undefined);
    pane.style.setProperty("--share", preference(name) ?? null);
  };
  const resize = (/** @type {number | undefined} */ wanted) => {
    const held = Math.min(Math.max(wanted ?? 0, SHARE.least), SHARE.most);
    prefer(name, wanted === undefined ? undefined : `${held.toFixed(1)}%`);
    apply();
  };

  element.addEventListener("pointerdown", (event) => element.setPointerCapture(event.pointerId));
  element.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    const { offsetWidth, offsetHeight } = element;
    if (element.hasPointerCapture(pointerId))
      resize(shareUpTo(clientX - offsetWidth / 2, clientY - offsetHeight / 2));
  });
  element.addEventListener("dblclick", () => resize(undefined));
  element.addEventListener("keydown", (event) => {
    const by = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (!by && event.key !== "Enter") return;
    event.preventDefault();
    resize(by && share() + by * SHARE.step);
  });
  new ResizeObserver(() => {
    if (!element.isConnected) return;
    element.ariaOrientation = isInRow() ? "vertical" : "horizontal";
    element.ariaValueNow = share().toFixed();
  }).observe(pane);
  apply();
  return element;
}
