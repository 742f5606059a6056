// Draws a laid-out machine as SVG.

import { classes, svg } from "./dom.js";
import { RADIUS } from "./layout.js";
import { isTaken } from "./neighbourhood.js";

/** A diagram shrinks to fit no further than this; then it scrolls. */
const LEAST_SCALE = 0.75;
const MOST_SCALE = 1.25;

/**
 * @param {Machine} machine
 * @param {Layout} layout
 * @param {Light} light
 * @param {number} centre
 * @param {{clientWidth: number, clientHeight: number}} box
 */
export function drawDiagram(machine, layout, light, centre, box) {
  const fit = Math.min(
    (box.clientWidth - 2) / layout.width,
    (box.clientHeight - 2) / layout.height,
  );
  const scale = Math.min(Math.max(fit, LEAST_SCALE), MOST_SCALE);
  const edges = layout.edges.map((edge) => ({
    ...edge,
    taken: isTaken(machine, light, edge.arrow),
  }));
  edges.sort((a, b) => Number(a.taken) - Number(b.taken));
  const frame = {
    viewBox: `0 0 ${layout.width} ${layout.height}`,
    width: Math.floor(layout.width * scale),
    height: Math.floor(layout.height * scale),
    role: "group",
    "aria-label": `State diagram: ${machine.title}`,
  };
  return svg("svg", frame, [
    svg("defs", {}, ["head", "head-taken"].map(arrowhead)),
    ...layout.entries.map(({ path, x, y, text }) =>
      svg("g", { class: "entry" }, [svg("path", { d: path }), svg("text", { x, y }, [text])]),
    ),
    ...edges.map(({ path, arrow, taken }) =>
      svg("path", {
        d: path,
        class: classes({ edge: true, taken, silent: machine.labels[arrow.label].silent }),
      }),
    ),
    ...edges.map(({ x, y, width, text, arrow, taken }) =>
      svg("g", { class: classes({ label: true, taken }) }, [
        svg("title", {}, [machine.labels[arrow.label].text]),
        svg("rect", { x: x - width / 2, y: y - 8, width, height: 16, rx: 5 }),
        svg("text", { x, y }, [text]),
      ]),
    ),
    ...layout.nodes.map((node) => drawState(machine, node, light, node.state === centre)),
  ]);
}

/** @param {string} id */
function arrowhead(id) {
  const shape = {
    id,
    viewBox: "0 0 10 8",
    refX: 9,
    refY: 4,
    markerWidth: 9,
    markerHeight: 8,
    markerUnits: "userSpaceOnUse",
    orient: "auto",
  };
  return svg("marker", shape, [svg("path", { d: "M0,0L10,4L0,8L2,4Z" })]);
}

/**
 * @param {Machine} machine
 * @param {Layout["nodes"][number]} node
 * @param {Light} light
 * @param {boolean} isCentre
 */
function drawState(machine, { state, x, y, width, caption }, light, isCentre) {
  const { name, accepts, set } = machine.states[state];
  const current = light.current.includes(state);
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
      stuck: current && light.stuck && !light.current.some(isAccepting),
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
    svg("text", { x, y }, [name, ...(caption ? [svg("tspan", {}, [` ${caption}`])] : [])]),
  ]);
}
