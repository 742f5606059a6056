// Draws a laid-out machine as SVG.

import { classes, svg } from "./dom.js";
import { RADIUS } from "./layout.js";
import { isTaken } from "./light.js";

/** Centres a line of text on its `y`, also where `dominant-baseline` is not known. */
const MIDDLE = "0.35em";

/**
 * It has no view box: that is the camera's to set.
 * @param {Machine} machine
 * @param {Layout} layout
 * @param {Light} light
 * @param {number} centre
 */
export function drawDiagram(machine, layout, light, centre) {
  const edges = layout.edges.map((edge) => ({
    ...edge,
    look: {
      taken: isTaken(machine, light.moves, edge.arrow),
      passed: isTaken(machine, light.trail, edge.arrow),
      absent: !hasArrow(machine, light, edge.arrow),
    },
  }));
  edges.sort((a, b) => prominence(a.look) - prominence(b.look));
  return svg("svg", { role: "group", "aria-label": `State diagram: ${machine.title}` }, [
    ...layout.entries.map(({ state, line, x, y, text }) =>
      svg("g", { class: classes({ entry: true, absent: !hasState(light, state) }) }, [
        ...drawArrow(line),
        svg("text", { x, y, dy: MIDDLE }, [text]),
      ]),
    ),
    ...edges.map(({ line, arrow, look }) => {
      const { silent } = machine.labels[arrow.label];
      return svg("g", { class: classes({ edge: true, silent, ...look }) }, drawArrow(line));
    }),
    ...edges.map(({ x, y, width, text, arrow, look }) =>
      svg("g", { class: classes({ label: true, ...look }) }, [
        svg("title", {}, [machine.labels[arrow.label].text]),
        svg("rect", { x: x - width / 2, y: y - 8, width, height: 16, rx: 5 }),
        svg("text", { x, y, dy: MIDDLE }, [text]),
      ]),
    ),
    ...layout.nodes.map((node) => drawState(machine, node, light, node.state === centre)),
  ]);
}

/** @param {{ taken: boolean, passed: boolean }} look */
function prominence({ taken, passed }) {
  return 2 * Number(taken) + Number(passed);
}

/**
 * Whether a state has been built, and not dropped.
 * @param {Light} light
 * @param {number} state
 */
function hasState({ built, blockOf }, state) {
  return (built?.states ?? blockOf)?.has(state) ?? true;
}

/**
 * @param {Machine} machine
 * @param {Light} light
 * @param {Arrow} arrow
 */
function hasArrow(machine, light, { source, label, target }) {
  const isFound = (/** @type {number} */ column) => light.built?.hasCell(source, column) ?? true;
  return (
    hasState(light, source) &&
    hasState(light, target) &&
    machine.labels[label].columns.some(isFound)
  );
}

/** @param {Line} line */
function drawArrow({ path, handle, tip }) {
  const degrees = (Math.atan2(tip.y - handle.y, tip.x - handle.x) * 180) / Math.PI;
  return [
    svg("path", { class: "line", d: path }),
    svg("path", {
      class: "head",
      d: "M-8,-3.6L1,0L-8,3.6L-6.2,0Z",
      transform: `translate(${tip.x} ${tip.y}) rotate(${degrees})`,
    }),
  ];
}

/**
 * @param {Machine} machine
 * @param {Layout["nodes"][number]} node
 * @param {Light} light
 * @param {boolean} isCentre
 */
function drawState(machine, { state, x, y, width, caption, isEcho = false }, light, isCentre) {
  const { name, accepts, set } = machine.states[state];
  const current = light.current.includes(state);
  const hue = light.blockOf?.get(state)?.hue;
  const isAccepting = (/** @type {number} */ other) => machine.states[other].accepts !== null;
  const outline = (/** @type {number} */ inset) =>
    svg("rect", {
      x: x - width / 2 + inset,
      y: y - RADIUS + inset,
      width: width - 2 * inset,
      height: 2 * (RADIUS - inset),
      rx: RADIUS - inset,
    });
  const facts = [
    `State ${name}`,
    accepts === null ? "" : `accepts ${accepts}`.trim(),
    set === null ? "" : `${machine.setHeading} ${set}`,
  ];
  const attributes = {
    class: classes({
      state: true,
      current,
      marked: light.marked.includes(state),
      absent: !hasState(light, state),
      ...(hue && { "in-block": true, [hue]: true }),
      stuck: current && light.stuck && !light.current.some(isAccepting),
      found: light.found?.includes(state) ?? false,
      echo: isEcho,
      centre: isCentre,
    }),
    "data-state": state,
    role: "button",
    tabindex: 0,
    "aria-current": current && "step",
  };
  return svg("g", attributes, [
    svg("title", {}, [facts.filter(Boolean).join(", ")]),
    outline(0),
    ...(accepts === null ? [] : [outline(3)]),
    svg("text", { x, y, dy: MIDDLE }, [
      name,
      ...(caption ? [svg("tspan", {}, [` ${caption}`])] : []),
    ]),
  ]);
}
