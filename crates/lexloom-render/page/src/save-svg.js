// Saves a diagram as a file that needs neither the page's style nor a browser.

import { html, svg } from "./dom.js";

/** The properties that the page's style sets, by the elements that they matter to. */
const PAINT = ["fill", "fill-opacity", "stroke", "stroke-width", "stroke-dasharray"];
const TYPE = ["fill", "font-weight", "text-anchor"];
/** @type {Record<string, string[] | undefined>} */
const PROPERTIES = {
  svg: ["font-family", "font-size"],
  g: ["opacity"],
  path: PAINT,
  rect: PAINT,
  text: TYPE,
  tspan: TYPE,
};

/**
 * Saves all of the drawing, lit as it is, in the light theme.
 * @param {SVGElement} drawing
 * @param {Bounds} bounds
 * @param {string} name
 */
export function saveSvg(drawing, bounds, name) {
  const href = URL.createObjectURL(
    new Blob([standalone(drawing, bounds)], { type: "image/svg+xml" }),
  );
  html("a", { href, download: name }).click();
  // The download has started by the next task.
  setTimeout(() => URL.revokeObjectURL(href));
}

/**
 * @param {SVGElement} drawing
 * @param {Bounds} bounds
 */
function standalone(drawing, bounds) {
  // A copy beside the drawing gets the same style, but neither focus nor hover.
  const styled = /** @type {SVGElement} */ (drawing.cloneNode(true));
  styled.style.colorScheme = "light";
  styled.querySelector(".centre")?.classList.remove("centre");
  drawing.after(styled);
  const file = /** @type {Element} */ (withStyleAsAttributes(styled));
  styled.remove();
  const { x, y, width, height } = bounds;
  file.setAttribute("viewBox", [x, y, width, height].join(" "));
  file.setAttribute("width", String(width));
  file.setAttribute("height", String(height));
  file.setAttributeNS("http://www.w3.org/XML/1998/namespace", "xml:space", "preserve");
  file.prepend(svg("rect", { x, y, width, height, fill: "white" }));
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(file)}\n`;
}

/**
 * @param {Node} node
 * @returns {Node}
 */
function withStyleAsAttributes(node) {
  if (!(node instanceof Element)) return node.cloneNode();
  const style = getComputedStyle(node);
  const kept = [...node.attributes]
    .filter(({ name }) => !/^(class|style|role|tabindex|data-.*|aria-.*)$/.test(name))
    .map(({ name, value }) => [name, value]);
  const looks = (PROPERTIES[node.localName] ?? []).map((name) => [
    name,
    style.getPropertyValue(name),
  ]);
  const children = [...node.childNodes].map(withStyleAsAttributes);
  return svg(node.localName, Object.fromEntries([...kept, ...looks]), children);
}
