// Builds elements. Text only ever goes in as text nodes, so nothing needs escaping.

/** @typedef {Record<string, string | number | boolean>} Attributes An attribute that is false is left out. */

/**
 * @template {Element} T
 * @param {T} node
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false) node.setAttribute(name, String(value));
  }
  for (const child of children) node.append(child);
  return node;
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function html(tag, attributes = {}, children = []) {
  return filled(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function svg(tag, attributes = {}, children = []) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {string} id */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/**
 * The element of a class within another.
 * @param {Element} whole
 * @param {string} name
 */
export function part(whole, name) {
  const found = whole.querySelector(`.${name}`);
  if (!found) throw new Error(`the page has no .${name}`);
  return /** @type {HTMLElement} */ (found);
}

/**
 * A copy of a template's element.
 * @param {string} id
 */
export function fromTemplate(id) {
  const { content } = /** @type {HTMLTemplateElement} */ (byId(id));
  return /** @type {HTMLElement} */ (document.importNode(content.children[0], true));
}

/**
 * Has an element prepare for paper, without a listener on the window that would outlive it.
 * @param {HTMLElement} element
 * @param {() => void} before
 * @param {() => void} [after]
 */
export function onPrint(element, before, after = () => {}) {
  element.dataset.prints = "";
  element.addEventListener("beforeprint", before);
  element.addEventListener("afterprint", after);
}

/**
 * Makes `onPrint` work within `root`.
 * @param {Element} root
 * @param {AbortSignal} signal
 */
export function relayPrinting(root, signal) {
  const relay = (/** @type {Event} */ { type }) =>
    root.querySelectorAll("[data-prints]").forEach((each) => each.dispatchEvent(new Event(type)));
  for (const type of ["beforeprint", "afterprint"]) addEventListener(type, relay, { signal });
}

/** @param {Record<string, boolean>} switches */
export function classes(switches) {
  return Object.keys(switches)
    .filter((name) => switches[name])
    .join(" ");
}

/**
 * Scrolls one box, and never the page, until an element inside it shows.
 * @param {Element} box
 * @param {Element | null | undefined} inner
 * @param {number} margin How much is covered by a header row that stays put. A column covers twice that.
 */
export function reveal(box, inner, margin = 44) {
  if (!inner) return;
  const [outer, target] = [box.getBoundingClientRect(), inner.getBoundingClientRect()];
  if (target.top < outer.top + margin || target.bottom > outer.bottom) {
    box.scrollTop += (target.top + target.bottom - outer.top - outer.bottom) / 2;
  }
  if (target.left < outer.left + 2 * margin || target.right > outer.right) {
    box.scrollLeft += (target.left + target.right - outer.left - outer.right) / 2;
  }
}

/**
 * @param {string} text
 * @param {number} length
 */
export function shortened(text, length) {
  const characters = [...text];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : text;
}

/**
 * A symbol as it is shown alone.
 * @param {string} symbol
 */
export function visible(symbol) {
  return (
    new Map([
      [" ", "␣"],
      ["\n", "↵"],
      ["\r", "␍"],
      ["\t", "⇥"],
    ]).get(symbol) ?? symbol
  );
}

/**
 * @param {number} number
 * @param {string} noun
 */
export function counted(number, noun) {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

/**
 * @param {SymbolRange[]} ranges
 * @param {number} symbol
 */
export function covers(ranges, symbol) {
  return ranges.some(([first, last]) => first <= symbol && symbol <= last);
}

/** The style has the classes `hue0` and on. */
export const HUES = 6;

/** Symbols from here on are no characters: words, or the rest of a character. */
export const FIRST_WORD = 0x110000;
