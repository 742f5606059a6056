// Light or dark: the system's choice, until the reader makes another.

import { prefer, preference } from "./preferences.js";

/** @param {HTMLElement} button Is shown, and switches the theme. */
export function offerThemes(button) {
  const { style } = document.documentElement;
  style.colorScheme = preference("theme") ?? "";
  button.hidden = false;
  button.addEventListener("click", () => {
    const isDark = style.colorScheme
      ? style.colorScheme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    style.colorScheme = isDark ? "light" : "dark";
    prefer("theme", style.colorScheme);
  });
}
