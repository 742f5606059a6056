// Hands text to the reader, on the clipboard or as a file.

import { byId, html } from "./dom.js";

/** In milliseconds. */
const TOAST_TIME = 4000;

let toastTimer = 0;

/**
 * Says how something went, for a moment.
 * @param {string} message
 */
export function announce(message) {
  const toast = byId("toast");
  toast.textContent = message;
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => toast.replaceChildren(), TOAST_TIME);
}

/**
 * @param {string} text
 * @param {string} fileName
 */
export function download(text, fileName) {
  // A browser adds `.txt` to the name of what it takes for plain text.
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  html("a", { href, download: fileName }).click();
  // The download has started by the next task.
  setTimeout(() => URL.revokeObjectURL(href));
}

/**
 * @param {string} text
 * @param {string} what As in "12 rows".
 * @param {string} fileName For a browser that keeps its clipboard from the page.
 */
export async function copy(text, what, fileName) {
  try {
    await navigator.clipboard.writeText(text);
    announce(`Copied ${what}.`);
  } catch {
    download(text, fileName);
    announce(`The browser refuses its clipboard, so this is saved as ${fileName}.`);
  }
}
