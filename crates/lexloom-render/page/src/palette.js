// Gives each kind of token in the text a colour of its own, which typing seldom changes.

import { html } from "./dom.js";

/** In degrees, far apart and clear of the red of errors. Later rounds turn them a little. */
const HUES = [262, 146, 338, 58, 208, 300, 105];
const TURN = 5;

/** The style has the classes `shade0` and on, which set each round apart from the one before. */
const SHADES = 3;

/** @type {Map<string | null, number>} */
let places = new Map();

/** @param {Piece[]} pieces All that are about to be drawn. */
export function assignColours(pieces) {
  const kinds = new Set(pieces.filter(({ style }) => hasColour(style)).map(({ kind }) => kind));
  // The first rounds are the easiest to tell apart, so a later one is used only while it is needed.
  const needed = Math.ceil(kinds.size / HUES.length) * HUES.length;
  places = new Map([...places].filter(([kind, place]) => kinds.has(kind) && place < needed));
  const taken = new Set(places.values());
  let free = 0;
  for (const kind of kinds) {
    if (places.has(kind)) continue;
    while (taken.has(free)) free++;
    places.set(kind, free++);
  }
}

/**
 * A text in the colour of a piece.
 * @param {Piece} piece
 * @param {string} text
 * @param {import("./dom.js").Attributes} [attributes]
 */
export function coloured({ kind, style }, text, attributes) {
  const place = hasColour(style) ? places.get(kind) : undefined;
  if (place === undefined) return html("span", { class: `token ${style}`, ...attributes }, [text]);
  const round = Math.floor(place / HUES.length);
  const span = html("span", { class: `token kind shade${round % SHADES}`, ...attributes }, [text]);
  span.style.setProperty("--angle", String(HUES[place % HUES.length] + round * TURN));
  return span;
}

/** @param {string} style */
function hasColour(style) {
  return style === "token" || style === "trivia";
}
