// A whole text's way through a DFA.

import { FIRST_WORD, covers } from "./dom.js";

/**
 * @param {LanguageProgram} program
 * @param {string} text
 * @returns {Run}
 */
export function runLanguage(program, text) {
  const { states, columns } = program;
  /** @type {Step[]} */
  const steps = [
    {
      from: 0,
      to: 0,
      symbol: null,
      previous: null,
      state: 0,
      matched: null,
      note: "Nothing has been read yet.",
    },
  ];
  /** @type {number | null} */
  let state = 0;
  for (const read of symbolsOf(program, text)) {
    /** @type {number} */
    const previous = state;
    const column = columns.findIndex((ranges) => covers(ranges, read.symbol));
    const shown = JSON.stringify(text.slice(read.from, read.to));
    state = states[previous].next[column] ?? null;
    let note =
      column < 0
        ? `${shown} is not in the alphabet.`
        : `${states[previous].name} has no move on ${shown}.`;
    if (state !== null)
      note = `On ${shown} the DFA goes from ${states[previous].name} to ${states[state].name}.`;
    steps.push({ ...read, previous, state, matched: null, note });
    if (state === null) break;
  }
  const accepted = state !== null && states[state].accepting;
  const summary = accepted ? "accepted" : "rejected";
  const ending =
    state === null
      ? ""
      : ` The text ends in a state that ${accepted ? "accepts" : "does not accept"}.`;
  steps[steps.length - 1].note += `${ending} It is ${summary}.`;
  /** @type {Piece} */
  const whole = {
    from: 0,
    to: text.length,
    bytes: [0, new TextEncoder().encode(text).length],
    name: summary,
    kind: summary,
    style: accepted ? "hue0" : "error",
  };
  return { pieces: [whole], summary, stepsOf: () => steps };
}

/**
 * Where symbols are words, spaces separate them. A lone `ε` is the empty text.
 * @param {LanguageProgram} program
 * @param {string} text
 */
function* symbolsOf({ words, columns }, text) {
  const isKnown = (/** @type {string} */ character) =>
    columns.some((ranges) => covers(ranges, character.charCodeAt(0)));
  if (text === "ε" && !isKnown("ε")) return;
  for (let from = 0; from < text.length;) {
    const [word] = words
      .filter((word) => text.startsWith(word, from))
      .sort((a, b) => b.length - a.length);
    const code = text.codePointAt(from) ?? 0;
    const to = from + (word ?? String.fromCodePoint(code)).length;
    const isGap = text[from] === " " && words.length > 0 && !isKnown(" ");
    if (!isGap) yield { from, to, symbol: word ? FIRST_WORD + words.indexOf(word) : code };
    from = to;
  }
}
