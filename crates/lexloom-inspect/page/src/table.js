// A machine's transition table, with the step's row and cell lit.

import { classes, html, shortened } from "./dom.js";

/** A larger table shows only the rows of the states that are drawn. */
const MOST_CELLS = 2500;

/**
 * @param {Machine} machine
 * @param {number[]} drawn
 * @param {Light} light
 */
export function drawTable(machine, drawn, light) {
  const { states, columns } = machine;
  const fits = states.length * columns.length <= MOST_CELLS;
  const rows = fits ? [...states.keys()] : [...drawn].sort((a, b) => a - b);
  const hasKinds = states.some(({ accepts }) => accepts);
  const hasSets = states.some(({ set }) => set !== null);
  const header = [
    html("th", { scope: "col" }, ["state"]),
    ...(hasKinds ? [html("th", { scope: "col" }, ["accepts"])] : []),
    ...columns.map(({ label }, column) =>
      html(
        "th",
        {
          scope: "col",
          title: label,
          class: classes({ move: true, lit: column === light.column }),
        },
        [shortened(label, 18)],
      ),
    ),
    ...(hasSets ? [html("th", { scope: "col" }, [machine.setHeading])] : []),
  ];
  const body = rows.map((row) => {
    const { name, start, accepts, set } = states[row];
    const cells = targetsByColumn(machine, row).map((targets, column) => {
      const lit =
        column === light.column &&
        light.previous.includes(row) &&
        (light.stuck || targets.length > 0);
      const list = targets.join(",");
      const text = targets.length > 0 && machine.stage === "nfa" ? `{${list}}` : list;
      return html(
        "td",
        { class: classes({ move: true, none: text === "", lit, stuck: lit && light.stuck }) },
        [text || "·"],
      );
    });
    return html(
      "tr",
      { "data-state": row, class: classes({ current: light.current.includes(row) }) },
      [
        html("th", { scope: "row" }, [
          `${start === null ? "" : "→"}${accepts === null ? "" : "*"}${name}`,
        ]),
        ...(hasKinds ? [html("td", {}, [shortened(accepts ?? "", 32)])] : []),
        ...cells,
        ...(hasSets ? [html("td", {}, [shortened(set ?? "", 120)])] : []),
      ],
    );
  });
  return html("table", {}, [html("thead", {}, [html("tr", {}, header)]), html("tbody", {}, body)]);
}

/**
 * @param {Machine} machine
 * @param {number} state
 */
function targetsByColumn(machine, state) {
  /** @type {string[][]} */
  const cells = machine.columns.map(() => []);
  for (const [label, target] of machine.states[state].arrows) {
    const [{ columns, effect }, { name }] = [machine.labels[label], machine.states[target]];
    for (const column of columns)
      cells[column].push(effect === null ? name : `${name} / ${effect}`);
  }
  return cells;
}
