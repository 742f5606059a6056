// Keeps the page in step with the chosen tab and with the server.

import { byId } from "../../../lexloom-render/page/src/dom.js";
import {
  prefer,
  preference,
  usePreferences,
} from "../../../lexloom-render/page/src/preferences.js";
import { Tabs } from "../../../lexloom-render/page/src/tabs.js";
import { offerThemes } from "../../../lexloom-render/page/src/theme.js";
import { View } from "../../../lexloom-render/page/src/view.js";
import { Kept } from "./kept.js";
import { NOTATIONS, plansFor } from "./kinds.js";
import { say } from "./problems.js";
import { compile } from "./server.js";
import { Tab } from "./tab.js";

/** A compile that takes fewer milliseconds shows nothing of itself, or every key would flicker. */
const SLOW = 500;

export class Playground {
  #tabs;
  #strip = new Tabs(byId("kinds"), (index) => this.#choose(this.#tabs[index]));
  /** @type {Tab | undefined} Undefined only as the page starts. */
  #chosen;
  /** @type {View | undefined} */
  #view;
  /** @type {Status | null} Null while the server is gone. */
  #status = null;
  /** @type {AbortController | null} Of the request that is under way. */
  #compiling = null;
  #slowTimer = 0;

  /**
   * Gets the kept work, and starts from it.
   * @param {Status} status
   */
  static async open(status) {
    const plans = plansFor(status.file);
    const [kept, ...records] = await Promise.all(
      ["preferences", ...plans.map(({ name }) => name)].map(Kept.open),
    );
    const preferences = /** @type {Preferences} */ (kept.first ?? {});
    usePreferences(preferences, () => kept.save());
    kept.attach({
      toKeep: () => preferences,
      merge(/** @type {Preferences} */ theirs, /** @type {Preferences | null} */ base) {
        for (const name of Object.keys({ ...base, ...theirs }))
          if (preferences[name] === base?.[name]) preferences[name] = theirs[name];
      },
      onSettled() {},
    });
    offerThemes(byId("theme"));
    return new Playground(status, plans, /** @type {Kept<KeptTab>[]} */ (records));
  }

  /**
   * @param {Status} status
   * @param {TabPlan[]} plans
   * @param {Kept<KeptTab>[]} records
   */
  constructor(status, plans, records) {
    this.#tabs = plans.map((plan, index) => {
      /** @type {Tab} */
      const tab = new Tab(plan, records[index], {
        onEdit: () => tab === this.#chosen && this.#compile(),
        onSettled: () => this.#drawState(),
        onCompare: (draft) => this.#compare(draft, tab.job.alphabet),
        onViewState: () => tab === this.#chosen && this.#openView(tab),
      });
      byId("view").before(...tab.elements);
      return tab;
    });
    for (const tab of this.#tabs) tab.record.attach(tab);
    this.#strip.offer(plans.map(({ title }) => title));
    if (status.file) document.title = `${status.file.name} · Lexloom`;
    this.hear(status);
    // A reload stays on its tab. Otherwise the file comes first, since it was asked for.
    const wanted = history.state ?? (status.file ? "file" : preference("tab"));
    this.#choose(this.#tab(wanted) ?? this.#tabs[0]);
    addEventListener("beforeunload", (event) => {
      if (this.#tabs.some((tab) => tab.hasUnkeptWork)) event.preventDefault();
    });
  }

  /** @param {Status | null} status What a look at the server has found. */
  hear(status) {
    if (status !== this.#status) {
      this.#status = status;
      if (status?.file) this.#tab("file")?.drafts[0].follow(status.file.text);
      if (status) for (const { record } of this.#tabs) record.retry();
      this.#drawState();
    }
    if (!this.#compiling && !this.#chosen?.isCompiled) this.#compile();
  }

  /** @param {string | undefined} name */
  #tab(name) {
    return this.#tabs.find(({ plan }) => plan.name === name);
  }

  /** @param {Tab} chosen */
  #choose(chosen) {
    if (chosen === this.#chosen) return;
    this.#chosen = chosen;
    history.replaceState(chosen.plan.name, "");
    if (preference("tab") !== chosen.plan.name) prefer("tab", chosen.plan.name);
    this.#strip.select(this.#tabs.indexOf(chosen));
    for (const tab of this.#tabs) for (const each of tab.elements) each.hidden = tab !== chosen;
    this.#openView(chosen);
  }

  /** @param {Tab} chosen */
  #openView(chosen) {
    this.#view?.close();
    const view = (this.#view = new View(byId("view"), chosen.viewState, {
      onChange: () => this.#keepView(chosen, view.state),
      onRule: (lines, isAsked) => {
        const isCurrent = chosen.isCompiled && !chosen.hasErrors;
        chosen.drafts[0].editor.light(isCurrent ? lines : null, isAsked);
      },
    }));
    this.#compile();
    if (chosen.views) view.load(chosen.views);
  }

  /**
   * @param {Tab} tab
   * @param {ViewState} state
   */
  #keepView(tab, state) {
    const isNewRule = state.rule && state.rule !== tab.viewState.rule;
    tab.viewState = state;
    tab.record.save();
    if (!isNewRule) return;
    // The server makes the automata of one rule only when they are asked for.
    tab.isCompiled = false;
    this.#compile();
  }

  /**
   * @param {import("./draft.js").Draft} draft Becomes side A.
   * @param {string} alphabet Which is part of what it means.
   */
  #compare({ kind, editor }, alphabet) {
    const tab = this.#tab("compare");
    if (!tab) return;
    const [left, right] = tab.drafts;
    const [isLexer, isRivalLexer] = [kind, right.kind].map((each) => NOTATIONS[each].isLexer);
    left.become(kind, editor.text);
    if (!isLexer) tab.useAlphabet(alphabet);
    // A lexer is most often compared with a changed copy of itself.
    if (isLexer && !(isRivalLexer && right.isEdited)) right.become(kind, editor.text);
    else if (!isLexer && isRivalLexer) right.become("textbook");
    this.#choose(tab);
    right.editor.focus();
  }

  /** Gives up on any earlier text, so that the server stops working on it. */
  async #compile() {
    const tab = this.#chosen;
    this.#compiling?.abort();
    this.#compiling = null;
    this.#drawState();
    if (!tab || tab.isCompiled || !this.#status) return;
    const { signal } = (this.#compiling = new AbortController());
    const outcome = await compile(tab.job, this.#status, signal);
    if (signal.aborted) return;
    this.#compiling = null;
    // Without one, the next look at the server tries again.
    if (!outcome) return;
    tab.accept(outcome);
    this.#drawState();
    if (outcome.views) this.#view?.load(outcome.views);
  }

  /** All that is cheap enough to draw at every keystroke. */
  #drawState() {
    const tab = this.#chosen;
    if (!tab) return;
    const isGone = !this.#status;
    const isStuck = isGone && !tab.isCompiled;
    const isStale = tab.hasErrors || isStuck;
    tab.drawState(isStuck);

    byId("gone").hidden = !isGone;
    byId("resume").hidden = !tab.record.isHandedOver;
    const { trouble } = this.#status?.file ?? {};
    const isOfFile = trouble && tab.plan.name === "file";
    say(byId("trouble"), isOfFile ? `The last text stays here: ${trouble}` : "");
    const unkept = this.#tabs.find(({ record }) => record.trouble);
    const why = isGone ? "" : ` (${unkept?.record.trouble})`;
    const advice = `Your changes are not being kept${why}. Use Copy or Download before you leave.`;
    say(byId("unkept"), unkept ? advice : "");

    const reason = tab.views ? "These views are stale" : "Nothing to show yet";
    const cause = isStuck ? "the server is gone" : "the source has errors";
    say(byId("stale"), isStale ? `${reason}: ${cause}` : "");
    byId("view").classList.toggle("stale", isStale);
    this.#drawBusy(!tab.isCompiled && !isGone);
  }

  /** @param {boolean} isBusy */
  #drawBusy(isBusy) {
    const play = byId("play");
    if (play.getAttribute("aria-busy") === String(isBusy)) return;
    play.setAttribute("aria-busy", String(isBusy));
    play.classList.remove("slow");
    clearTimeout(this.#slowTimer);
    if (isBusy) this.#slowTimer = window.setTimeout(() => play.classList.add("slow"), SLOW);
  }
}
