// Chooses what to draw of a machine, and what a step lights in it.

import { FIRST_WORD, covers } from "./dom.js";

const MOST_STATES = 36;
const MOST_ARROWS = 70;
const MOST_SOURCES = 3;

/** The fused table's columns that stand for no character. */
const REST_OF_CHARACTER = FIRST_WORD;
const END_OF_INPUT = FIRST_WORD + 1;

/** How many of a state's targets are drawn at a time. */
export const TARGETS_PER_PAGE = 8;

/** @type {Light} */
export const UNLIT = { current: [], previous: [], column: -1, stuck: false };

/**
 * @param {Machine} machine
 * @param {number} source
 */
export function arrowsFrom(machine, source) {
  return machine.states[source].arrows.map(([label, target]) => ({ source, label, target }));
}

/**
 * The whole machine, if that can be read.
 * @param {Machine} machine
 * @returns {Excerpt | null}
 */
export function whole(machine) {
  if (machine.states.length > MOST_STATES) return null;
  const states = [...machine.states.keys()];
  const arrows = states.flatMap((state) => arrowsFrom(machine, state));
  const isBushy = machine.states.some((state) => state.arrows.length > TARGETS_PER_PAGE + 2);
  return arrows.length > MOST_ARROWS || isBushy ? null : { states, arrows };
}

/**
 * A state, a few of the states that lead to it, and one page of those that it leads to.
 * @param {Machine} machine
 * @param {number} centre
 * @param {number} page
 * @param {number[]} cameFrom Sources to show before any other.
 * @returns {Excerpt}
 */
export function neighbourhood(machine, centre, page, cameFrom) {
  const own = arrowsFrom(machine, centre);
  const outward = own
    .filter(({ target }) => target !== centre)
    .slice(page * TARGETS_PER_PAGE)
    .slice(0, TARGETS_PER_PAGE);
  const arrows = [...own.filter(({ target }) => target === centre), ...outward];
  const states = new Set([centre, ...outward.map(({ target }) => target)]);
  // A narrow state has room for what comes after its targets.
  for (const state of states) {
    const further = state === centre ? [] : arrowsFrom(machine, state);
    const added = further.filter(({ target }) => !states.has(target));
    if (states.size + added.length > TARGETS_PER_PAGE - 2) continue;
    arrows.push(...further);
    for (const { target } of added) states.add(target);
  }
  const leadsHere = (/** @type {number} */ state) =>
    state !== centre && machine.states[state].arrows.some(([, target]) => target === centre);
  for (const source of [...new Set([...cameFrom, ...machine.states.keys()])]
    .filter(leadsHere)
    .slice(0, MOST_SOURCES)) {
    if (arrows.some((arrow) => arrow.source === source)) continue;
    arrows.push(...arrowsFrom(machine, source).filter(({ target }) => target === centre));
    states.add(source);
  }
  return { states: [...states], arrows };
}

/**
 * What the last of a scan's steps lights.
 * @param {Machine} machine
 * @param {Step[]} steps
 * @returns {Light}
 */
export function lightOf(machine, steps) {
  if (machine.stage === "tables" && steps.length > 0) return rowLight(machine, steps);
  // A tagged DFA reads only the match, and stays lit where that ends.
  const own = machine.stage === "groups" ? steps.flatMap(({ tagged }) => tagged ?? []) : steps;
  if (own.length === 0) return UNLIT;
  const { state, previous, symbol } = own[own.length - 1];
  const lit = (/** @type {number | null} */ state) =>
    state === null ? [] : (machine.lit[state] ?? []);
  return {
    current: lit(state ?? previous),
    previous: lit(previous),
    column: columnOf(machine, symbol),
    stuck: state === null,
  };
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
  let light = { ...UNLIT, current: [row] };
  for (const { symbol } of rest) {
    // The stored DFA takes over at a bail, whose own moves are only guesses.
    if (Number(machine.states[row].name) < fused.bailsEnd) return { ...UNLIT, current: [row] };
    const column = columnOf(machine, symbol ?? END_OF_INPUT);
    light = { current: [after(row, column)], previous: [row], column, stuck: false };
    [row] = light.current;
    if (symbol !== null && symbol >= 0x80) row = after(row, columnOf(machine, REST_OF_CHARACTER));
  }
  return light;
}

/**
 * @param {Machine} machine
 * @param {number | null} symbol
 */
function columnOf(machine, symbol) {
  return symbol === null ? -1 : machine.columns.findIndex(({ ranges }) => covers(ranges, symbol));
}

/**
 * Whether a step has just followed an arrow.
 * @param {Machine} machine
 * @param {Light} light
 * @param {Excerpt["arrows"][number]} arrow
 */
export function isTaken(machine, light, { source, label, target }) {
  const { silent, columns } = machine.labels[label];
  if (light.stuck || !light.current.includes(target)) return false;
  return silent
    ? light.current.includes(source)
    : light.previous.includes(source) && columns.includes(light.column);
}
