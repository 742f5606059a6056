// The panel that steps through a run.

import { classes, fromTemplate, html, part, visible } from "./dom.js";
import { lightOf } from "./light.js";

/** The characters shown on the tape, on each side of the one being read. */
const TAPE = { behind: 11, ahead: 5 };

/** @type {Run} */
const NO_RUN = { text: "", pieces: [], summary: "", stepsOf: () => [] };

/** @implements {Guide} */
export class Stepper {
  element = fromTemplate("run-template");
  run = NO_RUN;
  piece = 0;
  #step;
  /** The offset of the piece, by which it is found again in another run. */
  #at;
  /** @type {Step[]} */
  #steps = [];
  #stage = "";
  #onMove;

  /**
   * @param {RunPlace | undefined} place
   * @param {() => void} onMove Is called when the user has changed the step.
   */
  constructor(place, onMove) {
    this.#at = place?.at ?? 0;
    this.#step = place?.step ?? 0;
    this.#onMove = onMove;
    part(this.element, "back").addEventListener("click", () => this.move(-1));
    part(this.element, "forward").addEventListener("click", () => this.move(1));
    part(this.element, "previous").addEventListener("click", () => this.jump(-1));
    part(this.element, "next").addEventListener("click", () => this.jump(1));
  }

  /** @returns {RunPlace} */
  get place() {
    return { at: this.#at, step: this.#step };
  }

  /** @returns {Scene} */
  get scene() {
    const steps = this.run.loneStepsOf?.(this.piece) ?? this.#steps;
    return { lightOf: (machine) => lightOf(machine, steps.slice(0, this.#step + 1)) };
  }

  /**
   * Takes another run, and stays as near to the same step as it can.
   * @param {Run} run
   * @param {string} stage
   * @param {RunPlace} place
   */
  load(run, stage, { at, step } = this.place) {
    [this.run, this.#stage] = [run, stage];
    const piece = run.pieces.findLastIndex(({ from }) => from <= at);
    this.#draw(Math.max(piece, 0), step);
  }

  /**
   * Tells the steps as they are in this stage.
   * @param {string} stage
   */
  tellOf(stage) {
    if (stage === this.#stage) return;
    this.#stage = stage;
    this.#draw(this.piece, this.#step);
  }

  /**
   * Goes to the end of the piece that the caret is in or after.
   * @param {number} offset
   */
  followCaret(offset) {
    const { pieces } = this.run;
    const within = pieces.findIndex(({ from, to }) => from <= offset && offset <= to);
    const before = pieces.findLastIndex(({ to }) => to <= offset);
    this.finish(within >= 0 ? within : Math.max(before, 0));
  }

  /** @param {number} piece */
  finish(piece) {
    this.#go(piece, Infinity);
  }

  /** @param {number} by */
  move(by) {
    if (this.#steps[this.#step + by]) this.#go(this.piece, this.#step + by);
    else if (this.run.pieces[this.piece + by]) this.#go(this.piece + by, by > 0 ? 0 : Infinity);
  }

  /**
   * Goes forward to the end of a token, or back to the start of one.
   * @param {number} by
   */
  jump(by) {
    const isThere = !this.#steps[this.#step + by];
    const piece = isThere && this.run.pieces[this.piece + by] ? this.piece + by : this.piece;
    this.#go(piece, by > 0 ? Infinity : 0);
  }

  /**
   * @param {number} piece
   * @param {number} step
   */
  #go(piece, step) {
    this.#draw(piece, step);
    this.#onMove();
  }

  /**
   * @param {number} piece
   * @param {number} step
   */
  #draw(piece, step) {
    [this.piece, this.#at] = [piece, this.run.pieces[piece]?.from ?? 0];
    const steps = this.run.pieces[piece] ? this.run.stepsOf(piece, this.#stage) : [];
    [this.#steps, this.#step] = [steps, Math.max(Math.min(step, steps.length - 1), 0)];
    part(this.element, "place").textContent =
      steps.length > 0 ? `step ${this.#step + 1} of ${steps.length}` : "";
    part(this.element, "narration").textContent =
      steps[this.#step]?.note ?? "Type some text to step through it.";
    part(this.element, "tape").replaceChildren(...this.#tape(steps[this.#step]));
  }

  /** @param {Step | undefined} step */
  #tape(step) {
    if (!step) return [];
    const { from, to, verdict } = this.run.pieces[this.piece];
    // A scan may read on into the next token, but a whole text ends with its line.
    const text = verdict === undefined ? this.run.text : this.run.text.slice(0, to);
    const length = TAPE.behind + TAPE.ahead;
    const behind = [...text.slice(from, step.from)].slice(-TAPE.behind);
    const ahead = [...text.slice(step.from, step.to + 2 * length)].slice(0, length - behind.length);
    let end = step.from - behind.join("").length;
    return [...behind, ...ahead].map((character) => {
      const at = end;
      end += character.length;
      const head = at >= step.from && at < step.to;
      const look = classes({
        read: at < step.from,
        matched: at < (step.matched ?? 0),
        head,
        stuck: head && step.state === null,
      });
      return html("span", { class: look }, [visible(character)]);
    });
  }
}
