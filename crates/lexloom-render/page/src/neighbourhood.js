// Chooses what to draw of a machine.

import { arrowsFrom, isTaken } from "./light.js";

/** What can be read at a glance, and what can be laid out in about a second. */
const READABLE = { states: 36, arrows: 70 };
const DRAWABLE = { states: 150, arrows: 300 };

const MOST_SOURCES = 3;

/** Of a longer path, the latest arrows are drawn. */
const LONGEST_PATH = 40;

/** How many of a state's targets are drawn at a time. */
export const TARGETS_PER_PAGE = 8;

/** @param {Machine} machine */
export function isDrawable({ states }) {
  const arrows = states.reduce((sum, { arrows }) => sum + arrows.length, 0);
  return states.length <= DRAWABLE.states && arrows <= DRAWABLE.arrows;
}

/** @param {Excerpt} excerpt */
export function isReadable({ states, arrows }) {
  const isBushy = (/** @type {number} */ state) =>
    arrows.filter(({ source }) => source === state).length > TARGETS_PER_PAGE + 2;
  return (
    states.length <= READABLE.states && arrows.length <= READABLE.arrows && !states.some(isBushy)
  );
}

/** @param {Machine} machine */
export function whole(machine) {
  return among(machine, [...machine.states.keys()]);
}

/**
 * Some states, and the arrows between them.
 * @param {Machine} machine
 * @param {number[]} states
 * @returns {Excerpt}
 */
export function among(machine, states) {
  const members = new Set(states);
  const arrows = states.flatMap((state) => arrowsFrom(machine, state));
  return { states, arrows: arrows.filter(({ target }) => members.has(target)) };
}

/**
 * A state, and one page of the states that it leads to. Before it comes the path that has led
 * there, or else a few of the states that can.
 * @param {Machine} machine
 * @param {number} centre
 * @param {number} page
 * @param {Light} light
 * @returns {Excerpt}
 */
export function neighbourhood(machine, centre, page, light) {
  const own = arrowsFrom(machine, centre);
  const outward = own
    .filter(({ target }) => target !== centre)
    .slice(page * TARGETS_PER_PAGE)
    .slice(0, TARGETS_PER_PAGE);
  const arrows = [...own.filter(({ target }) => target === centre), ...outward];
  const states = new Set([centre, ...outward.map(({ target }) => target)]);
  const path = light.current.includes(centre) ? pathTo(machine, centre, light.trail) : [];
  if (path.length > 0) {
    const passed = path.map(({ source }) => source).filter((state) => !states.has(state));
    const all = [...new Set([...passed.toReversed(), ...states])];
    const isDrawn = (/** @type {Arrow} */ { source, label, target }) =>
      arrows.some((it) => it.source === source && it.label === label && it.target === target);
    return { states: all, arrows: [...path.filter((arrow) => !isDrawn(arrow)), ...arrows], passed };
  }
  const cameFrom = light.moves.map(({ source }) => source);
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
 * The arrows of a trail that lead to a state, the nearest first.
 * @param {Machine} machine
 * @param {number} end
 * @param {Move[]} trail
 */
function pathTo(machine, end, trail) {
  const sources = [...new Set(trail.map(({ source }) => source))];
  const taken = sources
    .flatMap((source) => arrowsFrom(machine, source))
    .filter((arrow) => isTaken(machine, trail, arrow));
  const [path, states] = [/** @type {Arrow[]} */ ([]), new Set([end])];
  for (const state of states) {
    for (const arrow of taken.filter(({ target }) => target === state)) {
      path.push(arrow);
      states.add(arrow.source);
    }
  }
  return path.slice(0, LONGEST_PATH);
}
