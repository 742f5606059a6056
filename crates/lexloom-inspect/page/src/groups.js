// Finds the named groups of a match by its rule's tagged DFA, and the closer that they make.

import { symbolAt } from "./alphabet.js";
import { contextOf } from "./context.js";

/** The register that holds the offset of the symbol being read. One never written holds none. */
const HERE = 0;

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
 * The end of the first closer that starts at `from` or later.
 * @param {Uint8Array} closer
 * @param {boolean} ignoresCase
 * @param {Uint8Array} bytes
 * @param {number} from
 */
export function endOfCloser(closer, ignoresCase, bytes, from) {
  const fold = (/** @type {number} */ byte) =>
    ignoresCase && byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte;
  for (let at = from; at + closer.length <= bytes.length; at++) {
    if (closer.every((byte, index) => fold(byte) === fold(bytes[at + index])))
      return at + closer.length;
  }
  return null;
}
