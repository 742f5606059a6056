// What the reader has chosen for every view: the theme, and the sizes of panes.

/** @type {Preferences} */
let preferences = {};
/** @type {(preferences: Preferences) => void} */
let save = () => {};

/**
 * @param {Preferences} kept
 * @param {(preferences: Preferences) => void} onChange
 */
export function usePreferences(kept, onChange) {
  [preferences, save] = [kept, onChange];
}

/** @param {string} name */
export function preference(name) {
  return preferences[name];
}

/**
 * @param {string} name
 * @param {string | undefined} value
 */
export function prefer(name, value) {
  preferences[name] = value;
  save(preferences);
}
