// Small helpers for building and scrolling the page. Strings only ever become text nodes.

/** @typedef {Node | string} Content */

/** @template {keyof HTMLElementTagNameMap} Tag @param {Tag} tag @param {string} className @param {Content[]} content */
function make(tag, className, ...content) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...content);
  return element;
}

/** @param {string} text @param {string} label @param {() => void} action */
function makeButton(text, label, action) {
  const button = make("button", "", text);
  button.title = button.ariaLabel = label;
  button.addEventListener("click", action);
  return button;
}

/** @param {string} id */
const inputById = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @param {number} first @param {number} count */
const range = (first, count) => Array.from({ length: count }, (_, at) => first + at);

/** @param {number} value @param {number} low @param {number} high */
const clamp = (value, low, high) => Math.max(low, Math.min(value, high));

/** What a map has for a key, which is made if it has nothing. @template K, V @param {Map<K, V>} map @param {K} key @param {() => NoInfer<V>} create */
function entryOf(map, key, create) {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}

/**
 * Scrolls one box, and never the page, as little as shows some elements. The first wins if they do not fit.
 * @param {HTMLElement} scroller @param {Element[]} elements
 */
function keepInView(scroller, elements, margin = 24) {
  for (const element of [...elements].reverse()) {
    const [view, box] = [scroller.getBoundingClientRect(), element.getBoundingClientRect()];
    const [above, below] = [box.top - view.top - margin, box.bottom - view.top - scroller.clientHeight + margin];
    scroller.scrollTop += Math.min(above, Math.max(0, below));
  }
}

/** @param {HTMLElement} scroller @param {Element} element @param {number} covered How much of its left side is hidden. */
function keepInViewSideways(scroller, element, covered = 0) {
  const [view, box] = [scroller.getBoundingClientRect(), element.getBoundingClientRect()];
  const left = view.left + covered;
  if (box.left >= left && box.right <= view.right) return;
  scroller.scrollLeft += box.left - left - Math.max(0, view.right - left - box.width) / 2;
}

/** Replaces what a box holds, and gives the focus back to the control with the same key. @param {HTMLElement} box @param {Content[]} content */
function refill(box, content) {
  const focused = document.activeElement;
  const key = focused instanceof HTMLElement && box.contains(focused) ? focused.dataset.key : undefined;
  box.replaceChildren(...content);
  if (key === undefined) return;
  const twin = allOf(box, "[data-key]").find((control) => control.dataset.key === key);
  const scroller = /** @type {HTMLElement | null} */ (box.closest("[tabindex]"));
  (twin ?? scroller)?.focus({ preventScroll: true });
}
