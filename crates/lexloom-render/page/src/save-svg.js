// Saves a diagram as a file that needs neither the page's style nor a browser.

import { svg } from "./dom.js";
import { download } from "./export.js";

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
 * Saves a drawing in the light theme.
 * @param {SVGElement} drawing
 * @param {Bounds} bounds
 * @param {Element} canvas Within which a drawing has its style.
 * @param {string} name
 */
export function saveSvg(drawing, bounds, canvas, name) {
  drawing.style.colorScheme = "light";
  // Its style is still worked out, but a large drawing costs no layout.
  drawing.style.display = "none";
  canvas.append(drawing);
  const file = /** @type {Element} */ (withStyleAsAttributes(drawing));
  drawing.remove();
  const { x, y, width, height } = bounds;
  file.setAttribute("viewBox", [x, y, width, height].join(" "));
  file.setAttribute("width", String(width));
  file.setAttribute("height", String(height));
  file.setAttributeNS("http://www.w3.org/XML/1998/namespace", "xml:space", "preserve");
  file.prepend(svg("rect", { x, y, width, height, fill: "white" }));
  const markup = new XMLSerializer().serializeToString(file);
  download(`<?xml version="1.0" encoding="UTF-8"?>\n${markup}\n`, name);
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
