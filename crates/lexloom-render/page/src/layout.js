// Places states and arrows. Dagre finds the positions; the curves are drawn here.

import * as dagre from "@dagrejs/dagre";
import { shortened } from "./dom.js";

export const RADIUS = 16;

/** Of the 12px monospace font that diagrams are set in. */
const CHARACTER_WIDTH = 7.3;
const LONGEST_TEXT = 28;
const LOOP_HEIGHT = 36;
const ENTRY_LENGTH = 26;
const MARGIN = 14;

/** @param {string} text */
function textWidth(text) {
  return [...text].length * CHARACTER_WIDTH;
}

/**
 * @param {Machine} machine
 * @param {Excerpt} excerpt
 * @param {boolean} isTight Whether to give up gentle curves for a narrow drawing.
 * @returns {Layout}
 */
export function layOut(machine, { states, arrows, passed = [] }, isTight) {
  const graph = new dagre.graphlib.Graph({ multigraph: true });
  const fan = Math.max(
    ...states.map((state) => arrows.filter(({ source }) => source === state).length),
  );
  graph.setGraph({
    rankdir: "LR",
    nodesep: 14,
    edgesep: 14,
    ranksep: isTight ? 14 + 4 * Math.min(fan, 8) : 20 + 16 * Math.min(fan, 8),
  });
  const labelled = arrows.map((arrow) => labelOf(machine, arrow));
  const loops = labelled.filter(({ arrow }) => arrow.source === arrow.target);
  const links = labelled.filter(({ arrow }) => arrow.source !== arrow.target);
  const boxes = states.map((state) => {
    const { start } = machine.states[state];
    const box = boxOf(machine, state, isTight && passed.includes(state));
    // Dagre leaves room beside a node for its loop, but a loop reads better on top.
    const own = loops.filter(({ arrow }) => arrow.source === state);
    graph.setNode(`${state}`, {
      width: Math.max(box.width, ...own.map((loop) => loop.width)),
      height: 2 * (RADIUS + LOOP_HEIGHT * own.length),
    });
    if (start !== null) {
      graph.setNode(`to ${state}`, {
        width: textWidth(shortened(start, LONGEST_TEXT)) + 1,
        height: 16,
      });
      graph.setEdge(`to ${state}`, `${state}`, { weight: 50 });
    }
    return box;
  });
  links.forEach(({ arrow, width }, index) => {
    graph.setEdge(
      `${arrow.source}`,
      `${arrow.target}`,
      { width, height: 16, labelpos: "c" },
      `${index}`,
    );
  });
  dagre.layout(graph);
  mirror(graph);

  const nodes = boxes.map((box) => ({
    ...box,
    x: graph.node(`${box.state}`).x,
    y: graph.node(`${box.state}`).y,
  }));
  const nodeOf = (/** @type {number} */ state) => nodes[states.indexOf(state)];
  const routes = links.map(({ arrow }, index) =>
    graph.edge(`${arrow.source}`, `${arrow.target}`, `${index}`),
  );
  // An arrow runs level through each rank that it crosses, so that it keeps clear of what is there.
  const everything = [...routes, ...nodes];
  const rankWidth = (/** @type {number} */ x) =>
    Math.max(0, ...everything.filter((each) => Math.abs(each.x - x) < 1).map(({ width }) => width));
  const edges = links.map((link, index) => {
    const { x, y, points } = routes[index];
    const [from, to] = [nodeOf(link.arrow.source), nodeOf(link.arrow.target)];
    const side = Math.sign(to.x - from.x) / 2;
    /** @type {Point[]} */
    const inner = points.slice(1, -1);
    const via = inner.flatMap((point) =>
      [-side, side].map((half) => ({ x: point.x + half * rankWidth(point.x), y: point.y })),
    );
    return { ...link, x, y, line: curve(from, via, to) };
  });
  const entries = nodes.flatMap((node) => {
    if (machine.states[node.state].start === null) return [];
    // It comes level, unless other arrows are on that side. Then it takes the lane kept for it.
    const isAlone = links.every(({ arrow: { source, target } }) => {
      const ends = [source, target];
      return !ends.includes(node.state) || ends.every((state) => nodeOf(state).x >= node.x);
    });
    /** @type {Point} */
    const lane = graph.edge(`to ${node.state}`, `${node.state}`).points.at(-2);
    const from = { x: lane.x + rankWidth(lane.x) / 2, y: isAlone ? node.y : lane.y };
    return entryInto(machine, node, from);
  });
  const tops = loops.map((loop, index) => {
    const lower = loops.slice(0, index).filter(({ arrow }) => arrow.source === loop.arrow.source);
    return { ...loop, ...loopOver(nodeOf(loop.arrow.source), lower.length) };
  });
  const drawn = { nodes, entries, edges: [...edges, ...tops] };
  // Dagre's own size counts room that is not used, as under a state with a loop.
  const bends = routes.flatMap(({ points }) => points.slice(1, -1));
  return { bounds: boundsAround(drawn, bends), ...drawn };
}

/**
 * @param {Machine} machine
 * @param {number} state
 * @param {boolean} isBare Whether to leave out what it accepts.
 */
export function boxOf(machine, state, isBare = false) {
  const { name, accepts } = machine.states[state];
  // The tooltip spells out the condition that a `?` stands for.
  const rules = isBare ? "" : (accepts ?? "").replaceAll(/ \(.*?\)/g, "?");
  const caption = shortened(rules, LONGEST_TEXT);
  const width = textWidth(caption ? `${name} ${caption}` : name) + (caption ? 24 : 14);
  return { state, width: Math.max(2 * RADIUS, width), caption };
}

/**
 * @param {Machine} machine
 * @param {Arrow} arrow
 */
export function labelOf(machine, arrow) {
  const text = shortened(machine.labels[arrow.label].text, LONGEST_TEXT);
  return { arrow, text, width: textWidth(text) + 10 };
}

/**
 * The arrow that marks a state as a start, if it is one.
 * @param {Machine} machine
 * @param {Layout["nodes"][number]} node
 * @param {Point} from
 * @returns {Layout["entries"]}
 */
export function entryInto(machine, node, from) {
  const { start } = machine.states[node.state];
  if (start === null) return [];
  const along = ray(node, from);
  const [handle, tip] = [along(RADIUS + ENTRY_LENGTH), along(RADIUS + 1)];
  const line = { path: `M${handle.x},${handle.y}L${tip.x},${tip.y}`, handle, tip };
  const text = shortened(start, LONGEST_TEXT);
  return [{ state: node.state, text, x: handle.x - 6, y: handle.y, line }];
}

/**
 * What holds all that is drawn, with a margin.
 * @param {Omit<Layout, "bounds">} drawn
 * @param {Point[]} bends Where arrows turn.
 * @returns {Bounds}
 */
export function boundsAround({ nodes, edges, entries }, bends) {
  const boxes = [
    ...nodes.map((node) => ({ ...node, height: 2 * RADIUS })),
    ...edges.map((edge) => ({ ...edge, height: 16 })),
    ...entries.map(({ x, y, text }) => {
      return { x: x - textWidth(text) / 2, y, width: textWidth(text), height: 0 };
    }),
    ...bends.map((point) => ({ ...point, width: 0, height: 0 })),
  ];
  const xs = boxes.flatMap(({ x, width }) => [x - width / 2, x + width / 2]);
  const ys = boxes.flatMap(({ y, height }) => [y - height / 2, y + height / 2]);
  const least = (/** @type {number[]} */ all) =>
    Math.floor(all.reduce((a, b) => Math.min(a, b))) - MARGIN;
  const most = (/** @type {number[]} */ all) =>
    Math.ceil(all.reduce((a, b) => Math.max(a, b))) + MARGIN;
  const [x, y] = [least(xs), least(ys)];
  return { x, y, width: most(xs) - x, height: most(ys) - y };
}

/**
 * Dagre puts a state's first arrow lowest; this turns the drawing over.
 * @param {dagre.Graph<any, Point, Point & { points: Point[] }>} graph
 */
function mirror(graph) {
  const edges = graph.edges().map((edge) => graph.edge(edge));
  const places = [
    ...graph.nodes().map((node) => graph.node(node)),
    ...edges,
    ...edges.flatMap(({ points }) => points),
  ];
  for (const place of places) place.y = graph.graph().height - place.y;
}

/**
 * @param {Point} node
 * @param {number} level
 */
function loopOver({ x, y }, level) {
  const foot = y - RADIUS;
  const top = foot - 28 - level * LOOP_HEIGHT;
  return {
    x,
    y: top - 2,
    line: {
      path: `M${x - 7},${foot + 1}C${x - 22},${top} ${x + 22},${top} ${x + 7},${foot}`,
      handle: { x: x + 17, y: top },
      tip: { x: x + 7, y: foot },
    },
  };
}

/**
 * A line between the rims of two states that is level at each point on the way.
 * @param {Layout["nodes"][number]} from
 * @param {Point[]} via
 * @param {Layout["nodes"][number]} to
 */
export function curve(from, via, to) {
  const [start, end] = [rim(from, via[0]), rim(to, via[via.length - 1])];
  const points = [start, ...via, end];
  const segments = points.slice(1).map((point, index) => {
    const before = points[index];
    const middle = (before.x + point.x) / 2;
    const first = before === start ? start.handle : { x: middle, y: before.y };
    const second = point === end ? end.handle : { x: middle, y: point.y };
    return `C${first.x},${first.y} ${second.x},${second.y} ${point.x},${point.y}`;
  });
  return { path: `M${start.x},${start.y}${segments.join("")}`, handle: end.handle, tip: end };
}

/**
 * Where an arrow towards a point leaves a state's rounded end, and its first control point.
 * @param {Layout["nodes"][number]} node
 * @param {Point} towards
 */
function rim(node, towards) {
  const along = ray(node, towards);
  const reach = Math.hypot(towards.y - node.y, towards.x - along(0).x);
  return { ...along(RADIUS + 1), handle: along(RADIUS + (reach - RADIUS) / 2) };
}

/**
 * The points on the way from the middle of a state's rounded end towards a point, by distance.
 * @param {Layout["nodes"][number]} node
 * @param {Point} towards
 */
function ray(node, towards) {
  const x = node.x + Math.sign(towards.x - node.x) * (node.width / 2 - RADIUS);
  const angle = Math.atan2(towards.y - node.y, towards.x - x);
  return (/** @type {number} */ distance) => ({
    x: x + Math.cos(angle) * distance,
    y: node.y + Math.sin(angle) * distance,
  });
}
