// Finds the named groups of a match by its rule's tagged DFA, and the closer that they make.

import { symbolAt } from "./alphabet.js";
import { contextOf } from "./context.js";

/** The register that holds the offset of the symbol being read. One never written holds none. */
const HERE = 0;

const [LF, CR] = [0x0a, 0x0d];
const BLANKS = [0x20, 0x09];

/**
 * The groups of a match, and the state of the tagged DFA at each of its offsets.
 * @param {TaggedDfa} dfa
 * @param {Classes} classes
 * @param {Uint8Array} bytes
 * @param {number} start
 * @param {Match} match
 */
export function findGroups(dfa, classes, bytes, start, { accept, end }) {
  /** @type {number[]} */
  const registers = [];
  let state = dfa.starts[contextOf(bytes[start - 1])];
  const path = [state];
  for (let at = start; at < end;) {
    const read = symbolAt(classes, bytes, at);
    const move = dfa.states[state].moves.find(
      ([first, last]) => first <= read.symbol && read.symbol <= last,
    );
    const [, , target = state, copies = []] = move ?? [];
    registers[HERE] = at;
    for (const [to, from] of copies) registers[to] = registers[from];
    state = target;
    for (; at < read.end; at++) path.push(state);
  }
  registers[HERE] = end;
  const offsets = dfa.states[state].results[accept.way ?? 0].map((register) => registers[register]);
  /** @type {Group[]} */
  const groups = dfa.names.map(([group, name]) => ({
    name,
    bytes: offsets[2 * group] === undefined ? null : [offsets[2 * group], offsets[2 * group + 1]],
  }));
  return { groups, path };
}

/**
 * The closer that an opener with these groups needs. An absent group is empty.
 * @param {Until} until
 * @param {Group[]} groups
 * @param {Uint8Array} bytes
 */
export function closerOf({ pieces }, groups, bytes) {
  const taken = (/** @type {string} */ wanted) =>
    bytes.subarray(...(groups.find(({ name }) => name === wanted)?.bytes ?? [0, 0]));
  return Uint8Array.from(
    pieces.flatMap((piece) => (typeof piece === "string" ? [...taken(piece)] : piece)),
  );
}

/**
 * For each letter of a closer, the bytes that may stand for it.
 * @param {Uint8Array} closer
 * @param {Until["folds"]} folds
 * @returns {Uint8Array[][]}
 */
function spellingsOf(closer, folds) {
  if (folds === null) return [...closer].map((byte) => [Uint8Array.of(byte)]);
  const capitals = Array.from({ length: 26 }, (_, index) => 0x41 + index);
  const least = new Map(folds);
  for (const capital of capitals) least.set(capital, capital).set(capital | 0x20, capital);
  const alike = (/** @type {number} */ code) =>
    least.has(code) ? [...least.keys()].filter((it) => least.get(it) === least.get(code)) : [code];
  if (folds.length === 0)
    return [...closer].map((byte) => alike(byte).map((it) => Uint8Array.of(it)));
  const letters = [...new TextDecoder("utf-8", { ignoreBOM: true }).decode(closer)];
  return letters.map((letter) =>
    alike(letter.codePointAt(0) ?? 0).map((it) =>
      new TextEncoder().encode(String.fromCodePoint(it)),
    ),
  );
}

/**
 * The end of the first closer that starts at `from` or later.
 * @param {Uint8Array} closer
 * @param {Until} until
 * @param {Uint8Array} bytes
 * @param {number} from
 */
export function endOfCloser(closer, { folds, extent }, bytes, from) {
  const letters = spellingsOf(closer, folds);
  /** Where a closer ends that starts at `end`, if there is one. */
  const endFrom = (/** @type {number} */ end) => {
    const isThere = letters.every((spellings) => {
      const found = spellings.find((it) => it.every((byte, at) => byte === bytes[end + at]));
      end += found?.length ?? 0;
      return found !== undefined;
    });
    return isThere ? end : null;
  };
  for (let start = from; start <= bytes.length; start++) {
    const end = extent ? endOfLine(bytes, start, extent, endFrom) : endFrom(start);
    if (end !== null) return end;
  }
  return null;
}

/**
 * Where the line ends that begins at `start`, if one does, and holds only the closer.
 * @param {Uint8Array} bytes
 * @param {number} start
 * @param {Until["extent"]} extent
 * @param {(start: number) => number | null} endFrom
 */
function endOfLine(bytes, start, extent, endFrom) {
  if (bytes[start - 1] !== LF || start === bytes.length) return null;
  const lineFeed = bytes.indexOf(LF, start);
  const end = lineFeed < 0 ? bytes.length : lineFeed - Number(bytes[lineFeed - 1] === CR);
  for (let at = start; endFrom(at) !== end; at++) {
    if (extent === "line" || !BLANKS.includes(bytes[at])) return null;
  }
  return end;
}
