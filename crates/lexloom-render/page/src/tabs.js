// A row of tabs, which the arrow keys move among.

import { html, reveal } from "./dom.js";

export class Tabs {
  #element;
  #onChoose;
  /** @type {string[]} */
  #titles = [];

  /**
   * @param {HTMLElement} element
   * @param {(index: number) => void} onChoose Must `select` that tab.
   */
  constructor(element, onChoose) {
    this.#element = element;
    this.#onChoose = onChoose;
  }

  /** @param {string[]} titles */
  offer(titles) {
    // The same tabs stay, and with them the focus.
    if (titles.join("\n") === this.#titles.join("\n")) return;
    this.#titles = titles;
    const tabs = titles.map((title, index) => {
      const tab = html("button", { type: "button", role: "tab" }, [title]);
      tab.addEventListener("click", () => this.#choose(index));
      tab.addEventListener("keydown", (event) => {
        const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
        if (step) this.#choose((index + step + titles.length) % titles.length);
      });
      return tab;
    });
    this.#element.replaceChildren(...tabs);
  }

  /** @param {number} chosen */
  select(chosen) {
    this.#tabs.forEach((tab, index) => {
      tab.ariaSelected = String(index === chosen);
      tab.tabIndex = index === chosen ? 0 : -1;
    });
    reveal(this.#element, this.#tabs[chosen], 0);
  }

  get #tabs() {
    return [...this.#element.querySelectorAll("button")];
  }

  /** @param {number} index */
  #choose(index) {
    this.#onChoose(index);
    this.#tabs[index].focus();
  }
}
