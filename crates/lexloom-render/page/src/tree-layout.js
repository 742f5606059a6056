// Places a machine of any size in linear time, where dagre would take minutes.
//
// Each state is drawn once, on a shortest way from a start. Every other arrow into it ends in an
// echo: a dashed copy of the state. So no arrow has to be routed.

import { RADIUS, boxOf, boundsAround, curve, entryInto, labelOf } from "./layout.js";
import { arrowsFrom } from "./light.js";

const ROW_HEIGHT = 2 * RADIUS + 10;
const GAP = 36;

/** @typedef {{ state: number, depth: number, isEcho: boolean, arrow?: Arrow, children: Branch[] }} Branch */

/**
 * @param {Machine} machine
 * @returns {Layout}
 */
export function layOutAsTree(machine) {
  const placed = inRows(forestOf(machine)).map(({ branch, row }) => ({
    branch,
    node: { ...boxOf(machine, branch.state), x: 0, y: row * ROW_HEIGHT, isEcho: branch.isEcho },
    link: branch.arrow && labelOf(machine, branch.arrow),
  }));
  /** @type {{ label: number, node: number, left: number }[]} */
  const columns = [];
  for (const { branch, node, link } of placed) {
    const column = (columns[branch.depth] ??= { label: 0, node: 0, left: 0 });
    column.label = Math.max(column.label, link?.width ?? 0);
    column.node = Math.max(column.node, node.width);
  }
  columns.reduce((before, column) => {
    column.left = before.left + before.label + before.node + 3 * GAP;
    return column;
  });
  for (const { branch, node } of placed) {
    const { left, label } = columns[branch.depth];
    node.x = left + label + GAP + node.width / 2;
  }

  const nodes = placed.map(({ node }) => node);
  const originals = new Map(nodes.filter((it) => !it.isEcho).map((node) => [node.state, node]));
  const edges = placed.flatMap(({ branch, node, link }) => {
    const from = link && originals.get(link.arrow.source);
    if (!from) return [];
    const [{ left, label }, { y }] = [columns[branch.depth], node];
    const via = [left, left + label].map((x) => ({ x, y }));
    return [{ ...link, x: left + label / 2, y, line: curve(from, via, node) }];
  });
  const entries = [...originals.values()].flatMap((node) =>
    entryInto(machine, node, { x: node.x - node.width, y: node.y }),
  );
  return { bounds: boundsAround({ nodes, edges, entries }, []), nodes, edges, entries };
}

/**
 * A tree for each start, and then for each state that no start leads to.
 * @param {Machine} machine
 */
function forestOf(machine) {
  /** @type {Set<number>} */
  const seen = new Set();
  /** @type {(state: number, depth: number, arrow?: Arrow) => Branch} */
  const branchTo = (state, depth, arrow) => {
    const isEcho = seen.has(state);
    seen.add(state);
    return { state, depth, isEcho, arrow, children: [] };
  };
  const grow = (/** @type {number[]} */ states) => {
    const roots = states.map((state) => branchTo(state, 0));
    const queue = [...roots];
    for (const branch of queue) {
      const arrows = arrowsFrom(machine, branch.state);
      branch.children = arrows.map((arrow) => branchTo(arrow.target, branch.depth + 1, arrow));
      queue.push(...branch.children.filter(({ isEcho }) => !isEcho));
    }
    return roots;
  };
  const all = [...machine.states.keys()];
  const started = grow(all.filter((state) => machine.states[state].start !== null));
  return [...started, ...all.flatMap((state) => (seen.has(state) ? [] : grow([state])))];
}

/**
 * Each leaf gets a row, which its ancestors share if it is their first.
 * @param {Branch[]} roots
 */
function inRows(roots) {
  /** @type {{ branch: Branch, row: number }[]} */
  const placed = [];
  const pending = roots.toReversed();
  for (let row = 0, branch; (branch = pending.pop());) {
    placed.push({ branch, row });
    pending.push(...branch.children.toReversed());
    if (branch.children.length === 0) row++;
  }
  return placed;
}
