// The view of a comparison: its verdict, and one text that is run on both sides.

import { Article, drawProse } from "./article.js";
import { html, part } from "./dom.js";
import { LanguageRun } from "./language-run.js";
import { LexerRun } from "./lexer-run.js";
import { visitedLight } from "./light.js";
import { assignColours } from "./palette.js";
import { Sample } from "./sample.js";
import { splitter } from "./splitter.js";
import { Stepper } from "./stepper.js";
import { TokenList } from "./token-list.js";
import { Viewer } from "./viewer.js";

/** @implements {Bench} */
export class Comparison {
  element;
  #verdict = new Article("Verdict");
  #sample;
  #otherSample;
  #sides;
  /** The one that was used last, which has the keys. */
  #leading;
  /** Whether Rust has found a text that the two sides differ on. */
  #differs = false;
  /** Whether the first data is to be shown at the steps that were kept. */
  #isResuming;

  /**
   * @param {"lexers" | "languages"} layout
   * @param {ViewState} state
   * @param {Host} host
   */
  constructor(layout, state, host) {
    this.#isResuming = state.sides !== undefined && state.layout === layout;
    const { sample, otherSample } = state;
    this.#otherSample = this.#isResuming ? otherSample : sample;
    this.#sample = new Sample(
      this.#isResuming ? sample : otherSample,
      layout === "languages",
      () => this.#run(),
      (offset) => this.#sides.toReversed().forEach((side) => side.stepper.followCaret(offset)),
    );
    this.#sides = ["A", "B"].map((letter, index) => {
      const side = new Side(
        letter,
        layout,
        (this.#isResuming && state.sides?.[index]) || {},
        () => {
          this.#leading = side;
          if (index === 0) this.#sample.choose(side.stepper.piece);
          host.onChange();
        },
      );
      return side;
    });
    this.#leading = this.#sides[0];
    const verdict = html("section", { class: "verdict panel" }, [this.#verdict.element]);
    const top = html("div", { class: "outcome split" }, [
      verdict,
      splitter(verdict, "the verdict", layout),
      this.#sample.element,
    ]);
    const [left, right] = this.#sides.map(({ element }) => element);
    this.element = html("div", { class: `view comparison split ${layout}` }, [
      top,
      splitter(top, "the verdict and the text", layout),
      left,
      splitter(left, "side A", layout),
      right,
    ]);
  }

  /** @returns {ViewState} */
  get state() {
    const sides = this.#sides.map((side) => side.state);
    return { sample: this.#sample.own, otherSample: this.#otherSample, sides };
  }

  /** @param {PageData} data */
  load({ article, parts: { left, right }, differs }) {
    this.#verdict.load(article);
    this.#verdict.draw();
    this.#differs = differs;
    this.element.classList.toggle("differs", differs);
    const program = left.program ?? right.program;
    this.#sample.element.hidden = program === null;
    const before = this.#sample.text;
    this.#sample.offer(program?.input ?? "");
    [left, right].forEach((data, index) => this.#sides[index].load(data));
    const at = this.#run().find((piece) => piece.differs)?.from ?? 0;
    const isNew = this.#sample.text !== before && !this.#isResuming;
    if (isNew) this.#sides.forEach((side) => side.showEndOf(at));
    this.#isResuming = false;
    this.#sides.forEach((side) => side.draw());
  }

  /** @param {Element} target Of a key. */
  guideAt(target) {
    return (this.#sides.find(({ element }) => element.contains(target)) ?? this.#leading).stepper;
  }

  #run() {
    const [left, right] = this.#sides;
    const { text } = this.#sample;
    const runs = [left.run(text, right), right.run(text, left)].filter((run) => run !== undefined);
    assignColours(runs.flatMap(({ pieces }) => pieces));
    const [{ pieces } = { pieces: [] }, other] = runs;
    const compared = other ? sideBySide(pieces, other.pieces) : pieces;
    const differs = compared.some((piece) => piece.differs);
    const alone = `run only on ${left.stepper.element.hidden ? "B" : "A"}`;
    this.#sample.paint(compared, other ? `A and B ${differs ? "differ" : "agree"} here` : alone);
    this.#sample.insist(this.#differs && !differs);
    return compared;
  }
}

/**
 * The pieces of A, each with whether B has another in its place.
 * @param {Piece[]} own
 * @param {Piece[]} others
 * @returns {Piece[]}
 */
function sideBySide(own, others) {
  const identity = (/** @type {Piece} */ { from, to, name, message, note, groups = [] }) =>
    JSON.stringify([
      from,
      to,
      name,
      message,
      note,
      groups.map(({ name, bytes }) => [name, bytes]).sort(),
    ]);
  // Where one side has an empty skip, the other needs none.
  const counts = (/** @type {Piece} */ { from, to, style }) => to > from || style !== "skip";
  const [known, ownKnown] = [others, own].map((pieces) => new Set(pieces.map(identity)));
  const extras = others.filter((piece) => counts(piece) && !ownKnown.has(identity(piece)));
  const extraEnds = new Set(extras.map(({ to }) => to));
  return own.map((piece, index) => {
    const differs = (counts(piece) && !known.has(identity(piece))) || extraEnds.has(piece.to);
    if (piece.verdict === undefined) return { ...piece, differs };
    const verdict = `A: ${piece.verdict}, B: ${others[index].verdict}`;
    return { ...piece, differs, verdict, style: differs ? "error" : "mark" };
  });
}

/** One side's run, beside its automata. */
class Side {
  element;
  stepper;
  #letter;
  #tokens;
  #viewer;
  /** @type {PageData["program"]} */
  #program = null;

  /**
   * @param {string} letter
   * @param {"lexers" | "languages"} layout
   * @param {ViewState} state
   * @param {() => void} onChange
   */
  constructor(letter, layout, state, onChange) {
    const changed = () => {
      this.draw();
      onChange();
    };
    this.#letter = letter;
    this.stepper = new Stepper(state.run, changed);
    this.#tokens =
      layout === "lexers" ? new TokenList((piece) => this.stepper.finish(piece)) : undefined;
    this.#viewer = new Viewer({ layout, tab: state.tab, onChoose: changed });
    const panels = [...(this.#tokens ? [this.#tokens.element] : []), this.stepper.element];
    const controls = html("div", { class: "controls" }, [html("h2", { class: "name" }), ...panels]);
    this.element = html("section", { class: "side split", "aria-label": `Side ${letter}` }, [
      controls,
      splitter(controls, `the run of ${letter}`, layout),
      this.#viewer.element,
    ]);
  }

  /** @returns {ViewState} */
  get state() {
    return { run: this.stepper.place, tab: this.#viewer.tab };
  }

  /** @param {PageData} data */
  load({ title, machines, program }) {
    this.#program = program;
    this.stepper.element.hidden = program === null;
    const isNamed = title.some((it) => typeof it !== "string" && it.code !== this.#letter);
    const name = isNamed ? [": ", ...drawProse(title)] : [];
    part(this.element, "name").replaceChildren(this.#letter, ...name);
    // Whoever wrote an automaton looks for the fault among its own states.
    const isOwn = program?.kind === "language" && program.isTable;
    this.#viewer.load(machines, isOwn ? "nfa" : "minimal");
  }

  /**
   * @param {string} text
   * @param {Side} other
   */
  run(text, other) {
    const program = this.#program;
    const rival = other.#program?.kind === "language" ? other.#program : undefined;
    if (!program) return undefined;
    const run =
      program.kind === "lexer"
        ? new LexerRun(program, text)
        : new LanguageRun(program, text, rival);
    this.stepper.load(run, this.#viewer.machine.stage);
    return run;
  }

  /** @param {number} at Where a piece starts. */
  showEndOf(at) {
    this.stepper.load(this.stepper.run, this.#viewer.machine.stage, { at, step: Infinity });
  }

  draw() {
    this.stepper.tellOf(this.#viewer.machine.stage);
    this.#tokens?.show(this.stepper.run, this.stepper.piece);
    this.#viewer.show(this.#program ? this.stepper.scene : { lightOf: visitedLight });
  }
}
