// What a step of a run lights in a machine.

import { FIRST_WORD, covers } from "./dom.js";

/** The fused table's columns that stand for no character. */
const REST_OF_CHARACTER = FIRST_WORD;
const END_OF_INPUT = FIRST_WORD + 1;

/** @type {Light} */
export const UNLIT = { current: [], marked: [], moves: [], trail: [], stuck: false };

/**
 * What the last of a scan's steps lights, and the path that has led there.
 * @param {Machine} machine
 * @param {Step[]} steps
 * @returns {Light}
 */
export function lightOf(machine, steps) {
  if (machine.stage === "tables" && steps.length > 0) return rowLight(machine, steps);
  // A tagged DFA reads only the match, and stays lit where that ends.
  const own = machine.stage === "groups" ? steps.flatMap(({ tagged }) => tagged ?? []) : steps;
  if (own.length === 0) return UNLIT;
  // A long token takes the same few moves again and again.
  /** @type {Map<string, Light>} */
  const known = new Map();
  const lights = own.map(({ state, previous, symbol }) => {
    const key = `${previous} ${symbol} ${state}`;
    const light = known.get(key) ?? stepLight(machine, { state, previous, symbol });
    known.set(key, light);
    return light;
  });
  return withTrail(lights);
}

/**
 * @param {Machine} machine
 * @param {NonNullable<Step["tagged"]>} step
 */
function stepLight(machine, { state, previous, symbol }) {
  const [from, column] = [standingFor(machine, previous), columnOf(machine, symbol)];
  return state === null
    ? stuckLight(from, column)
    : moveLight(machine, from, column, standingFor(machine, state));
}

/**
 * The last light, with the moves of all that lead to its states. An NFA has many that do not.
 * @param {Light[]} lights
 * @returns {Light}
 */
function withTrail(lights) {
  const last = lights[lights.length - 1];
  /** @type {Set<Move>} */
  const trail = new Set();
  let wanted = new Set(last.current);
  for (const { moves } of lights.toReversed().filter(({ stuck }) => !stuck)) {
    const before = new Set();
    // A silent move stays within its step, so its source is wanted in this step too.
    for (const state of wanted) {
      for (const move of moves.filter(({ target }) => target === state)) {
        trail.add(move);
        (move.isSilent ? wanted : before).add(move.source);
      }
    }
    wanted = before;
  }
  const marked = [...new Set([...trail].map(({ source }) => source))];
  return { ...last, trail: [...trail], marked };
}

/**
 * The states that the text which tells two sides apart passes through.
 * @param {Machine} machine
 * @returns {Light}
 */
export function visitedLight({ states }) {
  return { ...UNLIT, marked: [...states.keys()].filter((state) => states[state].visited) };
}

/**
 * The states of a machine that stand for a state of the program.
 * @param {Machine} machine
 * @param {number | null} state
 */
export function standingFor(machine, state) {
  return state === null ? [] : (machine.counterparts[state] ?? []);
}

/**
 * The moves on a column from some states to others, and the silent moves among the latter.
 * @param {Machine} machine
 * @param {number[]} from
 * @param {number} column -1 for none.
 * @param {number[]} to
 * @returns {Light}
 */
export function moveLight(machine, from, column, to) {
  const reached = new Set(to);
  const onward = (/** @type {number[]} */ sources) =>
    movesFrom(machine, sources).filter(({ target }) => reached.has(target));
  const read = onward(from).filter((move) => move.column === column);
  const silent = onward(to).filter(({ isSilent }) => isSilent);
  return { ...UNLIT, current: to, moves: [...read, ...silent], centre: read[0]?.target };
}

/**
 * States that have no move on a column.
 * @param {number[]} states
 * @param {number} column -1 for none.
 * @returns {Light}
 */
export function stuckLight(states, column) {
  const moves = column < 0 ? [] : states.map((source) => ({ source, column, target: null }));
  return { ...UNLIT, current: states, moves, stuck: true };
}

/**
 * @param {Machine} machine
 * @param {number} source
 */
export function arrowsFrom(machine, source) {
  return machine.states[source].arrows.map(([label, target]) => ({ source, label, target }));
}

/**
 * @param {Machine} machine
 * @param {number[]} sources
 */
export function movesFrom(machine, sources) {
  return sources
    .flatMap((source) => arrowsFrom(machine, source))
    .flatMap(({ source, label, target }) => {
      const { columns, silent: isSilent } = machine.labels[label];
      return columns.map((column) => ({ source, column, target, isSilent }));
    });
}

/**
 * Whether one of these moves follows an arrow.
 * @param {Machine} machine
 * @param {Move[]} moves
 * @param {Arrow} arrow
 */
export function isTaken(machine, moves, { source, label, target }) {
  const { columns } = machine.labels[label];
  return moves.some(
    (move) => move.source === source && move.target === target && columns.includes(move.column),
  );
}

/**
 * The fused table's rows are not the DFA's states, so it is walked on its own.
 * @param {Machine} machine
 * @param {Step[]} steps
 * @returns {Light}
 */
function rowLight(machine, [{ fused }, ...rest]) {
  let row = machine.states.findIndex(({ name }) => name === fused?.row);
  if (!fused || row < 0) return UNLIT;
  const after = (/** @type {number} */ from, /** @type {number} */ column) =>
    machine.states[from].arrows.find(([label]) =>
      machine.labels[label].columns.includes(column),
    )?.[1] ?? from;
  /** @type {Move[]} */
  const trail = [];
  const lit = (/** @type {Move[]} */ moves) => {
    return { ...UNLIT, current: [row], moves, trail, marked: trail.map(({ source }) => source) };
  };
  let isWithinCharacter = false;
  for (const { symbol } of rest) {
    if (isWithinCharacter) row = after(row, columnOf(machine, REST_OF_CHARACTER));
    // The stored DFA takes over at a bail, whose own moves are only guesses.
    if (Number(machine.states[row].name) < fused.bailsEnd) return lit([]);
    const column = columnOf(machine, symbol ?? END_OF_INPUT);
    const target = after(row, column);
    trail.push({ source: row, column, target });
    row = target;
    isWithinCharacter = symbol !== null && symbol >= 0x80;
  }
  return lit(trail.slice(-1));
}

/**
 * @param {Machine} machine
 * @param {number | null} symbol
 */
function columnOf(machine, symbol) {
  return symbol === null ? -1 : machine.columns.findIndex(({ ranges }) => covers(ranges, symbol));
}
