// The controls that choose one mode or one rule of a lexer, and the machines that are then shown.

import { html } from "./dom.js";

export class Picker {
  #modes = /** @type {HTMLSelectElement} */ (html("select", { "aria-label": "Mode" }));
  #rules = /** @type {HTMLSelectElement} */ (html("select", { "aria-label": "Rule" }));
  #lack = html("p", { class: "lack", "aria-live": "polite" });
  elements = [this.#modes, this.#rules, this.#lack];
  /** The name of a mode and the key of a rule, or empty. They outlast an edit that lacks them. */
  wanted;

  /**
   * @param {ViewState} state
   * @param {(isRule: boolean) => void} onPick
   */
  constructor({ mode = "", rule = "" }, onPick) {
    this.wanted = { mode, rule };
    for (const select of [this.#modes, this.#rules]) {
      select.addEventListener("change", () => {
        this.wanted = { mode: this.#modes.value, rule: this.#rules.value };
        onPick(select === this.#rules);
      });
    }
  }

  /**
   * Offers the modes and rules of a lexer, and gives what there is to show of those chosen.
   * @param {PageData} data
   * @param {LexerProgram} program
   * @param {boolean} canAsk Whether the host can get a rule's machines that `data` lacks.
   */
  select({ machines, parts }, program, canAsk) {
    const { modes, shownModes, rules } = program;
    const mode = shownModes.find((mode) => modes[mode] === this.wanted.mode);
    const inModes = mode === undefined ? shownModes : [mode];
    const offered = rules.filter((rule) => rule.modes.some((each) => inModes.includes(each)));
    const rule = offered.find(({ key }) => key === this.wanted.rule);

    this.#modes.hidden = shownModes.length < 2;
    const modeOptions = shownModes.map((mode) => new Option(modes[mode]));
    this.#modes.replaceChildren(new Option("All modes", ""), ...modeOptions);
    this.#modes.value = mode === undefined ? "" : modes[mode];
    const ruleOptions = offered.map(({ key, title }) => new Option(title, key));
    this.#rules.replaceChildren(new Option("All rules", ""), ...ruleOptions);
    this.#rules.value = rule?.key ?? "";

    const lone = rule && parts[rule.key]?.program ? parts[rule.key] : undefined;
    this.#lack.textContent = rule && !lone ? whyNotAlone(rule, parts, canAsk) : "";
    const ofMode = mode === undefined ? machines : machines.map((each) => within(each, mode));
    return {
      rule,
      lone: /** @type {LexerProgram | undefined} */ (lone?.program),
      machines: lone?.machines ?? ofMode.filter(({ states }) => states.length > 0),
      firstMode: mode ?? program.firstMode,
    };
  }
}

/**
 * @param {LexerRule} rule
 * @param {PageData["parts"]} parts
 * @param {boolean} canAsk
 */
function whyNotAlone({ key, name }, parts, canAsk) {
  const shown = "The automata below have all the rules";
  const command = `lexloom inspect with --rule ${name}`;
  if (key in parts) return `${shown}: alone, this one passes a limit. To see why, run ${command}.`;
  if (canAsk) return "";
  const { length } = Object.keys(parts);
  return `${shown}: this page holds only the first ${length} alone. For this one, run ${command}.`;
}

/**
 * The states that a mode can reach. They keep their names.
 * @param {Machine} machine
 * @param {number} mode
 * @returns {Machine}
 */
function within(machine, mode) {
  const starts = machine.modeStarts[mode];
  const reached = new Set(starts.map(([state]) => state));
  for (const state of reached) {
    for (const [, target] of machine.states[state].arrows) reached.add(target);
  }
  const kept = [...reached].sort((one, other) => one - other);
  const places = new Map(kept.map((state, place) => [state, place]));
  const states = kept.map((state) => {
    const names = new Set(starts.filter(([start]) => start === state).map(([, name]) => name));
    /** @type {MachineState["arrows"]} */
    const arrows = machine.states[state].arrows.map(([label, to]) => [label, places.get(to) ?? 0]);
    return { ...machine.states[state], arrows, start: [...names].join(", ") || null };
  });
  return {
    ...machine,
    states,
    omitted: machine.omitted + machine.states.length - kept.length,
    counterparts: machine.counterparts.map((all) => all.flatMap((each) => places.get(each) ?? [])),
    whole: machine,
  };
}
