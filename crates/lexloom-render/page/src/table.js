// A machine's transition table, with the step's rows and cells lit.

import { withoutEmptyColumns } from "./copy-table.js";
import { classes, html, shortened } from "./dom.js";

/** A larger table shows only the rows of the states that are drawn. */
const MOST_CELLS = 2500;
const MOST_ROWS = 200;

const LONGEST = { start: 16, accepts: 28 };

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
    html(aside ? "th" : "td", { class: "rest" }, [aside?.heading ?? ""]),
  ];
  const body = rows.map((row) => {
    const { start, accepts } = states[row];
    const look = classes({
      current: light.current.includes(row),
      marked: light.marked.includes(row),
      found: light.found?.includes(row) ?? false,
      absent: light.built?.states.has(row) === false,
    });
    return html("tr", { "data-state": row, class: look }, [
      html("th", { scope: "row" }, [
        markedName(states[row]),
        ...(start ? [brief("span", start, LONGEST.start, "starts")] : []),
      ]),
      ...(hasKinds ? [brief("td", accepts ?? "", LONGEST.accepts)] : []),
      ...moveCells(machine, row, light),
      html("td", { class: "rest" }, [aside?.of(row) ?? ""]),
    ]);
  });
  return html("table", {}, [html("thead", {}, [html("tr", {}, header)]), html("tbody", {}, body)]);
}

/**
 * Every row of a machine's table, to copy. A written page has copies only of all modes together.
 * @param {Machine} shown
 * @returns {Table}
 */
export function tableOf(shown) {
  const machine = (shown.copies && shown.whole) || shown;
  const { title, columns, states, setHeading, copies } = machine;
  const header = ["state", ...columns.map(({ label }) => label), "accepts", "start of", setHeading];
  const rows = states.map((state, row) => [
    markedName(state),
    ...cellTexts(machine, row).map((text) => text || "-"),
    ...[state.accepts, state.start, state.set].map((fact) => fact ?? ""),
  ]);
  return withoutEmptyColumns({ name: title, header, rows, copies });
}

/** @param {MachineState} state */
function markedName({ name, start, accepts }) {
  return `${start === null ? "" : "→"}${accepts === null ? "" : "*"}${name}`;
}

/**
 * A text that is cut short, and then is whole in its tooltip.
 * @param {string} tag
 * @param {string} text
 * @param {number} length
 * @param {string} [look]
 */
function brief(tag, text, length, look = "") {
  return html(tag, { class: look, title: text.length > length && text }, [shortened(text, length)]);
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
  return { heading: setHeading, of: (state) => states[state].set ?? "" };
}

/**
 * @param {Machine} machine
 * @param {number} row
 * @param {Light} light
 */
function moveCells(machine, row, { moves, trail, built }) {
  const own = moves.filter(({ source }) => source === row);
  const passed = new Set(trail.filter(({ source }) => source === row).map(({ column }) => column));
  return cellTexts(machine, row).map((text, column) => {
    const move = own.find((move) => move.column === column);
    const look = classes({
      move: true,
      none: text === "",
      passed: passed.has(column),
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
function cellTexts(machine, state) {
  /** @type {string[][]} */
  const cells = machine.columns.map(() => []);
  for (const [label, target] of machine.states[state].arrows) {
    const [{ columns, effect }, { name }] = [machine.labels[label], machine.states[target]];
    for (const column of columns)
      cells[column].push(effect === null ? name : `${name} / ${effect}`);
  }
  return cells.map((targets) =>
    targets.length > (machine.movesToSets ? 0 : 1) ? `{${targets.join(",")}}` : targets.join(),
  );
}
