// Diagnostics and other messages, as they are drawn.

import { counted, html } from "../../../lexloom-render/page/src/dom.js";

/**
 * Such as "2 errors, 1 note".
 * @param {Diagnostic[]} diagnostics
 * @param {number} unlisted
 */
export function verdictOf(diagnostics, unlisted) {
  const counts = ["error", "warning", "note"].flatMap((severity) => {
    const { length } = diagnostics.filter((each) => each.severity === severity);
    return length > 0 ? [counted(length, severity)] : [];
  });
  if (unlisted > 0) counts.push(`and ${unlisted} more`);
  return counts.join(", ") || "No problems";
}

/**
 * @param {Diagnostic} diagnostic
 * @param {(label: Label) => void} goTo
 */
export function drawProblem({ severity, message, labels, help }, goTo) {
  const link = (/** @type {Label} */ label) => {
    const { line, column } = label;
    const name = `${line}:${column}. Go to line ${line}, column ${column}`;
    const button = html("button", { type: "button", "aria-label": name }, [`${line}:${column}`]);
    button.addEventListener("click", () => goTo(label));
    return button;
  };
  const detail = (/** @type {(Node | string)[]} */ parts) => html("p", { class: "aside" }, parts);
  return html("li", { class: severity }, [
    html("p", {}, [
      ...labels.slice(0, 1).map(link),
      html("strong", {}, [`${severity}: `]),
      ...withCode(message),
    ]),
    ...labels
      .filter((label) => label.message !== "")
      .map((label) => detail([link(label), ...withCode(label.message)])),
    ...help.map((advice) => detail(["help: ", ...withCode(advice)])),
  ]);
}

/**
 * Messages quote code between backticks. An odd one is part of the code, and then all stay.
 * @param {string} message
 */
function withCode(message) {
  const parts = message.split("`");
  if (parts.length % 2 === 0 || parts.slice(1, -1).includes("")) return [message];
  return parts.map((part, index) => (index % 2 === 0 ? part : html("code", {}, [part])));
}

/**
 * Leaves the same words alone, or a screen reader would repeat them.
 * @param {HTMLElement} element
 * @param {string} message
 */
export function say(element, message) {
  if (element.dataset.said === message) return;
  element.dataset.said = message;
  element.replaceChildren(...(message ? withCode(message) : []));
}
