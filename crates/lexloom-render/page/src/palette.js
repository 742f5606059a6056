// Gives each kind of token in the text a colour of its own, which it keeps while it is there.

import { html } from "./dom.js";

/** Steps of this share of the way round keep the first colours farthest apart. */
const GOLDEN = 0.618034;

/** In degrees. The reds outside this range are for errors. */
const HUES = { from: 60, width: 285, first: 0.7 };

/** @type {Map<string | null, number>} */
let places = new Map();

/** @param {Piece[]} pieces All that are about to be drawn. */
export function assignColours(pieces) {
  const kinds = new Set(pieces.filter(({ style }) => style === "token").map(({ kind }) => kind));
  places = new Map([...places].filter(([kind]) => kinds.has(kind)));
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
  const place = style === "token" ? places.get(kind) : undefined;
  const look = place === undefined ? style : `kind shade${Math.floor(place / 8) % 3}`;
  const span = html("span", { class: `token ${look}`, ...attributes }, [text]);
  if (place !== undefined) {
    const angle = HUES.from + HUES.width * ((HUES.first + place * GOLDEN) % 1);
    span.style.setProperty("--angle", angle.toFixed(1));
  }
  return span;
}
