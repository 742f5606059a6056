// Fills in the sentences that Rust sends as templates, such as "Reads {symbol}."

/** @typedef {Record<string, string | number | null>} Values */

/**
 * Replaces each slot by its value. Braces within a value stay as they are.
 * @param {string} template
 * @param {Values} values
 */
export function fill(template, values) {
  return template.replace(/\{(\w+)\}/g, (_, slot) => {
    const value = values[slot] ?? null;
    if (value === null) throw new Error(`no ${slot} for "${template}"`);
    return String(value);
  });
}

/**
 * Like `fill`, for prose whose slots are its pieces of code.
 * @param {Prose} template
 * @param {Values} values
 * @returns {Prose}
 */
export function fillProse(template, values) {
  return template.map((phrase) =>
    typeof phrase === "string" ? phrase : { code: fill(phrase.code, values) },
  );
}
