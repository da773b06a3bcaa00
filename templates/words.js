// Speaks the page's locale. The English stands where it is used, as a pattern with named values.
"use strict";

/** Each pattern's translation. An English page has none. @type {Map<string, string>} */
const translations = new Map(JSON.parse(document.getElementById("translations")?.textContent ?? "[]"));

/**
 * The pattern must be a literal in double quotes, with no escape: bear2c finds it by that.
 * @param {string} pattern @param {Record<string, string | number | null>} values
 */
const say = (pattern, values = {}) =>
  (translations.get(pattern) ?? pattern).replace(/\{(\w+)\}/g, (place, name) => (Object.hasOwn(values, name) ? String(values[name]) : place));

/**
 * Separates thousands as the catalogue does. `Intl` would write 250.000 in Spanish, which a program
 * reads as 250.
 * @param {number | string} number @returns {string}
 */
function grouped(number) {
  const [, thousands, units] = /^(.*\d)(\d{3})$/.exec(String(number)) ?? [];
  return units ? say("{thousands},{units}", { thousands: grouped(thousands), units }) : String(number);
}
