// The browser's storage. It may be full or forbidden, and the page works without.

/** @typedef {"localStorage" | "sessionStorage"} Area */

/**
 * @param {Area} area
 * @param {string} key
 */
export function recall(area, key) {
  try {
    return JSON.parse(window[area].getItem(`lexloom ${key}`) ?? "null");
  } catch {
    return null;
  }
}

/**
 * @param {Area} area
 * @param {string} key
 * @param {unknown} value Null to keep nothing.
 */
export function keep(area, key, value) {
  try {
    if (value === null) window[area].removeItem(`lexloom ${key}`);
    else window[area].setItem(`lexloom ${key}`, JSON.stringify(value));
  } catch {
    // Nothing relies on it: `play` warns of an edit that its server has not kept.
  }
}
