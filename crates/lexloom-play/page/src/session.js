// What outlasts a reload of this tab. Storage may be full or forbidden, and the page works without.

/** @param {string} key */
export function recall(key) {
  try {
    return JSON.parse(sessionStorage.getItem(`lexloom ${key}`) ?? "null");
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {unknown} value
 * @returns {boolean} Whether it is kept.
 */
export function keep(key, value) {
  try {
    sessionStorage.setItem(`lexloom ${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
