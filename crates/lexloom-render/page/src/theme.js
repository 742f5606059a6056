// Light or dark: the system's choice, until the reader makes another.

/** @param {HTMLElement} button Is shown, and switches the theme. */
export function offerThemes(button) {
  button.hidden = false;
  button.addEventListener("click", () => {
    const { style } = document.documentElement;
    const isDark = style.colorScheme
      ? style.colorScheme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    style.colorScheme = isDark ? "light" : "dark";
  });
}
