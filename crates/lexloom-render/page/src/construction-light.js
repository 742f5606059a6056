// What a step of the construction lights in a machine, and how much of that is built by then.

import { HUES } from "./dom.js";
import { UNLIT, moveLight, movesFrom, standingFor, stuckLight } from "./light.js";

/**
 * The stage that a step works on.
 * @param {ConstructionStep} step
 */
export function stageOf(step) {
  if (step.kind === "result") return step.stage;
  return step.kind === "fragment" ? "nfa" : "dfa";
}

/**
 * What the last of a phase's steps lights.
 * @param {Machine} machine
 * @param {ConstructionStep[]} steps
 * @returns {Light}
 */
export function constructionLight(machine, steps) {
  const step = steps[steps.length - 1];
  if (step.kind === "subset" && machine.stage === "nfa") return subsetLight(machine, step);
  if (machine.stage !== stageOf(step)) return UNLIT;
  switch (step.kind) {
    case "fragment":
      return { ...fragmentLight(machine, step), built: builtNfa(steps) };
    case "subset":
      return { ...subsetLight(machine, step), built: builtDfa(steps, step) };
    case "round":
      return roundLight(machine, step);
    case "result":
      return UNLIT;
  }
}

/**
 * Each block with its colour. Where there are too few, a state that is alone goes without.
 * @param {RoundStep} round
 * @returns {Block[]}
 */
export function colouredBlocks({ blocks }) {
  let used = 0;
  return blocks.map((members) => ({
    members,
    hue: members.length > 1 || blocks.length <= HUES ? `hue${used++ % HUES}` : "mark",
  }));
}

/**
 * @param {Machine} machine
 * @param {FragmentStep} fragment
 * @returns {Light}
 */
function fragmentLight(machine, { start, end, sources }) {
  const states = Array.from({ length: end - start + 1 }, (_, index) => start + index);
  const moves = movesFrom(machine, sources);
  return { ...UNLIT, current: [start, end], marked: states, moves, part: states };
}

/**
 * @param {Machine} machine
 * @param {SubsetStep} subset
 * @returns {Light}
 */
function subsetLight(machine, { from, column, to }) {
  const [sources, targets] = [standingFor(machine, from), standingFor(machine, to)];
  if (targets.length === 0) return stuckLight(sources, column);
  const part = machine.stage === "nfa" ? [...new Set([...sources, ...targets])] : undefined;
  return { ...moveLight(machine, sources, column, targets), marked: sources, part };
}

/**
 * @param {Machine} machine
 * @param {RoundStep} round
 * @returns {Light}
 */
function roundLight(machine, round) {
  const blocks = colouredBlocks(round);
  const blockOf = new Map(blocks.flatMap((block) => block.members.map((state) => [state, block])));
  const moveOf = (/** @type {number} */ source, /** @type {number} */ column) =>
    movesFrom(machine, [source]).find(
      (move) => move.column === column && blockOf.has(move.target),
    ) ?? { source, column, target: null };
  const moves = round.splits.flatMap(([stays, leaves, column]) => [
    moveOf(stays, column),
    moveOf(leaves, column),
  ]);
  return { ...UNLIT, moves, blockOf, centre: round.splits[0]?.[1] };
}

/**
 * @param {ConstructionStep[]} steps
 * @returns {Built}
 */
function builtNfa(steps) {
  const fragments = steps.filter((step) => step.kind === "fragment");
  const rows = new Set(fragments.flatMap(({ sources }) => sources));
  return {
    states: new Set(fragments.flatMap(({ start, end }) => [start, end])),
    hasCell: (state) => rows.has(state),
  };
}

/**
 * Cells are found row by row.
 * @param {ConstructionStep[]} steps
 * @param {SubsetStep} last
 * @returns {Built}
 */
function builtDfa(steps, { from, column }) {
  return {
    states: new Set(steps.flatMap((step) => (step.kind === "subset" ? (step.to ?? []) : []))),
    hasCell: (state, other) => from !== null && (state === from ? other <= column : state < from),
  };
}
