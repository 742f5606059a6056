// The text box, its tokens, and the controls that step through a run.

import { byId, classes, html, reveal, shortened, visible } from "./dom.js";
import { lightOf } from "./light.js";

/** The rows of the token list, on each side of the chosen one. */
const LISTED = 150;

/** The characters shown on the tape, on each side of the one being read. */
const TAPE = { behind: 14, ahead: 5 };

/** @type {Run} */
const NO_RUN = { pieces: [], summary: "", stepsOf: () => [] };

/** @implements {Guide} */
export class Stepper {
  #piece = 0;
  #step = 0;
  /** @type {Step[]} */
  #steps = [];
  #stage = "";
  #onMove;
  /** @type {(text: string) => Run} */
  #runOn = () => NO_RUN;
  run = NO_RUN;

  /**
   * @param {string} text
   * @param {() => void} onMove Is called when the user has changed the text or the step.
   */
  constructor(text, onMove) {
    this.#onMove = onMove;
    this.field = /** @type {HTMLTextAreaElement} */ (byId("text"));
    this.field.value = text;

    // Inserted text can come as an event for each line, so lex once for each frame.
    let frame = 0;
    this.field.addEventListener("input", () => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => {
        this.run = this.#runOn(this.field.value);
        this.#colour();
        this.#followCaret();
      });
    });
    this.field.addEventListener("click", () => this.#followCaret());
    this.field.addEventListener("keyup", (event) => {
      if (/^(Arrow|Home|End|Page)/.test(event.key)) this.#followCaret();
    });
    byId("tokens").addEventListener("click", (event) => {
      const piece = /** @type {Element} */ (event.target)
        .closest("[data-piece]")
        ?.getAttribute("data-piece");
      if (piece) this.#go(Number(piece), Infinity);
    });
    byId("back").addEventListener("click", () => this.move(-1));
    byId("forward").addEventListener("click", () => this.move(1));
    byId("previous").addEventListener("click", () => this.jump(-1));
    byId("next").addEventListener("click", () => this.jump(1));
  }

  /** @returns {Scene} */
  get scene() {
    const steps = this.#steps.slice(0, this.#step + 1);
    return { lightOf: (machine) => lightOf(machine, steps) };
  }

  /**
   * Runs the text on another program, and stays as near to the same step as it can.
   * @param {(text: string) => Run} runOn
   * @param {string} stage
   */
  load(runOn, stage) {
    const at = this.run.pieces[this.#piece]?.from ?? 0;
    [this.#runOn, this.#stage] = [runOn, stage];
    this.run = runOn(this.field.value);
    this.#colour();
    const piece = this.run.pieces.findLastIndex(({ from }) => from <= at);
    this.#draw(Math.max(piece, 0), Math.max(this.#step, 0));
  }

  /**
   * Tells the steps as they are in this stage.
   * @param {string} stage
   */
  tellOf(stage) {
    if (stage === this.#stage) return;
    this.#stage = stage;
    this.#draw(this.#piece, this.#step);
  }

  #followCaret() {
    const { pieces } = this.run;
    const before = pieces.findIndex(({ to }) => to >= this.field.selectionStart);
    this.#go(Math.max(before, 0), Infinity);
  }

  /** @param {number} by */
  move(by) {
    if (this.#steps[this.#step + by]) this.#go(this.#piece, this.#step + by);
    else if (this.run.pieces[this.#piece + by]) this.#go(this.#piece + by, by > 0 ? 0 : Infinity);
  }

  /**
   * Goes forward to the end of a token, or back to the start of one.
   * @param {number} by
   */
  jump(by) {
    const isThere = !this.#steps[this.#step + by];
    const piece = isThere && this.run.pieces[this.#piece + by] ? this.#piece + by : this.#piece;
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
    this.#piece = piece;
    this.#steps = this.run.pieces[piece] ? this.run.stepsOf(piece, this.#stage) : [];
    this.#step = Math.min(step, this.#steps.length - 1);
    const colours = byId("colours");
    colours.querySelector(".chosen")?.classList.remove("chosen");
    colours.children[piece]?.classList.add("chosen");
    byId("place").textContent =
      this.#steps.length > 0 ? `step ${this.#step + 1} of ${this.#steps.length}` : "";
    byId("note").textContent =
      this.#steps[this.#step]?.note ?? "Type some text to step through it.";
    this.#drawTape();
    this.#list();
  }

  #colour() {
    const spans = document.createDocumentFragment();
    for (const { from, to, bytes, kind, style } of this.run.pieces) {
      const attributes = {
        class: `token ${style}`,
        "data-kind": kind ?? false,
        "data-start": bytes[0],
        "data-end": bytes[1],
      };
      spans.append(html("span", attributes, [this.field.value.slice(from, to)]));
    }
    // Without this, a last empty line has no height.
    byId("colours").replaceChildren(spans, "\n");
    byId("summary").textContent = this.run.summary;
  }

  #drawTape() {
    const step = this.#steps[this.#step];
    const cells = [];
    if (step) {
      const text = this.field.value;
      const start = this.run.pieces[this.#piece].from;
      const behind = [...text.slice(start, step.from)].slice(-TAPE.behind);
      const ahead = [...text.slice(step.from, step.to + 2 * TAPE.behind + 2 * TAPE.ahead)].slice(
        0,
        TAPE.behind + TAPE.ahead - behind.length,
      );
      let at = step.from - behind.join("").length;
      for (const character of [...behind, ...ahead]) {
        const head = at >= step.from && at < step.to;
        const look = classes({
          read: at < step.from,
          matched: at < (step.matched ?? 0),
          head,
          stuck: head && step.state === null,
        });
        cells.push(html("span", { class: look }, [visible(character)]));
        at += character.length;
      }
    }
    byId("tape").replaceChildren(...cells);
  }

  #list() {
    const first = Math.max(0, this.#piece - LISTED);
    const rows = this.run.pieces
      .slice(first, this.#piece + LISTED)
      .flatMap(({ from, to, bytes, name, style, groups = [], message }, index) => {
        const chosen = first + index === this.#piece;
        if (style === "skip" && !chosen) return [];
        const row = (/** @type {string} */ role, /** @type {HTMLElement[]} */ cells) =>
          html(
            "tr",
            { "data-piece": first + index, class: classes({ [role]: true, current: chosen }) },
            cells,
          );
        const label = html("span", { class: `token ${style}` }, [name]);
        return [
          row("piece", spanCells(label, this.field.value.slice(from, to), bytes)),
          ...groups.map((group) => row("group", spanCells(group.name, group.text, group.bytes))),
          ...(typeof message === "string"
            ? [row("message", [html("td", { colspan: 3 }, [message])])]
            : []),
        ];
      });
    const list = byId("tokens");
    list.replaceChildren(html("table", {}, [html("tbody", {}, rows)]));
    reveal(list, list.querySelector(".current td"));
  }
}

/**
 * The cells of a token or a group in the list.
 * @param {Node | string} label
 * @param {string} text
 * @param {number[] | null} bytes
 */
function spanCells(label, text, bytes) {
  const shown = shortened(JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"'), 22);
  return [
    html("td", {}, [label]),
    html("td", {}, [shown]),
    html("td", { class: "bytes" }, [bytes?.join("..") ?? "absent"]),
  ];
}
