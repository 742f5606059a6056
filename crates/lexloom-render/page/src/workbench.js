// The view of one lexer or one language: a text and the steps through it, beside the automata.

import { Article } from "./article.js";
import { html, part } from "./dom.js";
import { LanguageRun } from "./language-run.js";
import { LexerRun } from "./lexer-run.js";
import { assignColours } from "./palette.js";
import { Picker } from "./picker.js";
import { Sample } from "./sample.js";
import { splitter } from "./splitter.js";
import { Stepper } from "./stepper.js";
import { TokenList } from "./token-list.js";
import { Viewer } from "./viewer.js";
import { Walkthrough } from "./walkthrough.js";

/** @implements {Bench} */
export class Workbench {
  element;
  #host;
  /** @type {PageData | undefined} */
  #data;
  /** @type {(text: string) => Run} */
  #runOn = () => this.#stepper.run;
  /** @type {LexerRule | undefined} The one that is shown alone. */
  #rule;
  #sample;
  #stepper;
  #tokens;
  #walkthrough;
  #picker;
  #article;
  #viewer;
  /** @type {Guide} The one that was used last, whose step is lit. */
  #guide;

  /**
   * @param {"lexer" | "language"} layout
   * @param {ViewState} state
   * @param {Host} host
   */
  constructor(layout, state, host) {
    const isLexer = layout === "lexer";
    this.#host = host;
    this.#sample = new Sample(
      state.sample,
      !isLexer,
      () => this.#run(),
      (offset) => this.#stepper.followCaret(offset),
    );
    this.#stepper = new Stepper(state.run, () => {
      this.#follow(this.#stepper);
      host.onRule?.(this.#winner?.lines ?? null, true);
    });
    this.#tokens = isLexer ? new TokenList((piece) => this.#stepper.finish(piece)) : undefined;
    this.#picker = isLexer ? new Picker(state, (isRule) => this.#pick(isRule)) : undefined;
    this.#walkthrough = new Walkthrough(state.construction, (stage) => {
      this.#viewer.select(stage);
      this.#follow(this.#walkthrough);
      // In a single column, the step's diagram is below its panel.
      if (part(this.element, "figures").getBoundingClientRect().bottom > innerHeight)
        this.#walkthrough.element.scrollIntoView({ block: "start" });
    });
    this.#guide = state.isConstructing ? this.#walkthrough : this.#stepper;
    this.#article = new Article(isLexer ? "Summary" : "Working");
    this.#viewer = new Viewer({
      layout,
      tab: state.tab,
      article: this.#article,
      filters: this.#picker?.elements,
      onChoose: () => this.#follow(this.#guide),
    });

    const [sample, run] = [this.#sample.element, this.#stepper.element];
    const text = [sample, splitter(sample, "the text", layout)];
    const panels = this.#tokens
      ? [...text, this.#tokens.element]
      : [this.#walkthrough.element, ...text, run];
    const controls = html("div", { class: "controls split" }, panels);
    this.element = html("div", { class: `view workbench split ${layout}` }, [
      controls,
      splitter(controls, "the controls", layout),
      // A lexer's text and tokens need their whole column.
      html("div", { class: "automata split" }, [...(isLexer ? [run] : []), this.#viewer.element]),
    ]);
  }

  /** @returns {ViewState} */
  get state() {
    return {
      sample: this.#sample.own,
      run: this.#stepper.place,
      tab: this.#viewer.tab,
      construction: this.#walkthrough.place,
      isConstructing: this.#guide === this.#walkthrough,
      ...this.#picker?.wanted,
    };
  }

  /** @param {PageData} data */
  load(data) {
    if (!this.#data) this.#sample.offer(data.program?.input ?? "");
    this.#data = data;
    this.#walkthrough.load(data.construction, data.machines);
    this.#select(data);
    this.#draw(this.#walkthrough.isStarted ? this.#guide : this.#stepper);
    this.#host.onRule?.((this.#rule ?? this.#winner)?.lines ?? null, false);
  }

  /** @param {Element} target Of a key. */
  guideAt(target) {
    if (!target.closest(".controls")) return this.#guide;
    return target.closest("#construction") ? this.#walkthrough : this.#stepper;
  }

  get #winner() {
    return this.#stepper.run.pieces[this.#stepper.piece]?.rule;
  }

  /**
   * Takes from the data what the picker asks for.
   * @param {PageData} data
   */
  #select(data) {
    const { program } = data;
    if (program?.kind === "lexer" && this.#picker) {
      const selection = this.#picker.select(data, program, this.#host.onRule !== undefined);
      const { rule, lone, machines, firstMode } = selection;
      this.#rule = rule;
      this.#runOn = (text) =>
        new LexerRun({ ...program, firstMode }, text, rule && lone && { rule, program: lone });
      this.#viewer.load(machines, program.stage);
    } else if (program?.kind === "language") {
      this.#runOn = (text) => new LanguageRun(program, text);
      this.#viewer.load(data.machines, program.stage);
    }
    this.#run();
  }

  /** @param {boolean} isRule Whether a rule was picked, and not a mode. */
  #pick(isRule) {
    if (this.#data) this.#select(this.#data);
    const piece = this.#stepper.run.pieces.findIndex(({ rule }) => rule === this.#rule);
    if (isRule && this.#rule && this.#winner !== this.#rule && piece >= 0)
      this.#stepper.finish(piece);
    this.#follow(this.#stepper);
    this.#host.onRule?.((this.#rule ?? this.#winner)?.lines ?? null, isRule);
  }

  #run() {
    const run = this.#runOn(this.#sample.text);
    assignColours(run.pieces);
    this.#sample.paint(run.pieces, run.summary);
    this.#stepper.load(run, this.#viewer.machine.stage);
  }

  /** @param {Guide} guide Which the user has moved. */
  #follow(guide) {
    this.#draw(guide);
    this.#host.onChange();
  }

  /** @param {Guide} guide */
  #draw(guide) {
    this.#guide = guide;
    for (const each of [this.#walkthrough, this.#stepper])
      each.element.classList.toggle("leading", each === guide);
    this.#stepper.tellOf(this.#viewer.machine.stage);
    const { run, piece } = this.#stepper;
    const live = run.sectionOf?.(piece);
    const written = (this.#data?.article ?? []).filter(({ heading }) => heading !== live?.heading);
    this.#article.load(live ? [...written, live] : written);
    this.#sample.choose(piece);
    this.#tokens?.show(run, piece);
    this.#viewer.show(guide.scene);
  }
}
