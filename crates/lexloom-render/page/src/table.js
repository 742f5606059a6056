// A machine's transition table, with the step's rows and cells lit.

import { classes, html, shortened } from "./dom.js";

/** A larger table shows only the rows of the states that are drawn. */
const MOST_CELLS = 2500;
const MOST_ROWS = 200;

/**
 * @param {Machine} machine
 * @param {number[]} drawn
 * @param {Light} light
 */
export function drawTable(machine, drawn, light) {
  const { states, columns } = machine;
  const fits = states.length <= MOST_ROWS && states.length * columns.length <= MOST_CELLS;
  const rows = fits ? [...states.keys()] : [...drawn].sort((a, b) => a - b);
  const hasKinds = states.some(({ accepts }) => accepts);
  const aside = asideOf(machine, light);
  const litColumns = new Set(light.moves.map(({ column }) => column));
  const header = [
    html("th", { scope: "col" }, ["state"]),
    ...(hasKinds ? [html("th", { scope: "col" }, ["accepts"])] : []),
    ...columns.map(({ label }, column) =>
      html(
        "th",
        { scope: "col", title: label, class: classes({ move: true, lit: litColumns.has(column) }) },
        [shortened(label, 18)],
      ),
    ),
    html("th", { scope: "col", class: "rest" }, [aside?.heading ?? ""]),
  ];
  const body = rows.map((row) => {
    const { name, start, accepts } = states[row];
    const look = classes({
      current: light.current.includes(row),
      marked: light.marked.includes(row),
      absent: light.built?.states.has(row) === false,
    });
    return html("tr", { "data-state": row, class: look }, [
      html("th", { scope: "row" }, [
        `${start === null ? "" : "→"}${accepts === null ? "" : "*"}${name}`,
      ]),
      ...(hasKinds ? [html("td", {}, [shortened(accepts ?? "", 32)])] : []),
      ...moveCells(machine, row, light),
      html("td", { class: "rest" }, [aside?.of(row) ?? ""]),
    ]);
  });
  return html("table", {}, [html("thead", {}, [html("tr", {}, header)]), html("tbody", {}, body)]);
}

/**
 * What the last column says of each state.
 * @param {Machine} machine
 * @param {Light} light
 * @returns {{ heading: string, of: (state: number) => Node | string } | null}
 */
function asideOf({ stage, states, setHeading }, { blockOf, built }) {
  if (blockOf) {
    const of = (/** @type {number} */ state) => {
      const block = blockOf.get(state);
      if (!block) return "dropped";
      const names = block.members.slice(0, 40).map((member) => states[member].name);
      const rest = block.members.length > names.length ? ",…" : "";
      return html("span", { class: `token ${block.hue}` }, [`{${names.join(",")}${rest}}`]);
    };
    return { heading: "block", of };
  }
  // The ε-closures are those of the finished NFA.
  if ((built && stage === "nfa") || states.every(({ set }) => set === null)) return null;
  return { heading: setHeading, of: (state) => shortened(states[state].set ?? "", 120) };
}

/**
 * @param {Machine} machine
 * @param {number} row
 * @param {Light} light
 */
function moveCells(machine, row, { moves, built }) {
  const own = moves.filter(({ source }) => source === row);
  return targetsByColumn(machine, row).map((targets, column) => {
    const move = own.find((move) => move.column === column);
    const list = targets.join(",");
    const text = targets.length > 0 && machine.stage === "nfa" ? `{${list}}` : list;
    const look = classes({
      move: true,
      none: text === "",
      lit: move !== undefined,
      stuck: move?.target === null,
      absent: built?.hasCell(row, column) === false,
    });
    return html("td", { class: look }, [text || "·"]);
  });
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
