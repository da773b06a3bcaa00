// The two panes, which both pages have: lights up a line's counterpart and shows its notes.

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @param {ParentNode} parent @param {string} selector */
const allOf = (parent, selector) => /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(selector)]);
/** The nearest element that matches, from where an event happened. @param {Event} event @param {string} selector */
const around = (event, selector) =>
  /** @type {HTMLElement | null} */ (event.target instanceof Element ? event.target.closest(selector) : null);

const panes = { source: byId("source"), c: byId("c") };
const sourceLines = allOf(panes.source, ".line");
const cLines = allOf(panes.c, ".line");
const language = byId("source-title").textContent;
const PAGE_STEP = 15;

/** @param {HTMLElement} line */
const isC = (line) => panes.c.contains(line);
/** @param {HTMLElement} line */
const paneOf = (line) => (isC(line) ? panes.c : panes.source);
/** @param {HTMLElement} line */
const linesBeside = (line) => (isC(line) ? cLines : sourceLines);
/** @param {HTMLElement} line */
const indexOf = (line) => Number(line.dataset.number) - 1;
/** @param {HTMLElement} line */
const isUnfolded = (line) => line.closest("details:not([open])") === null;

/** @type {Map<HTMLElement, HTMLElement[]>} */
const links = new Map([...sourceLines, ...cLines].map((line) => [line, []]));
/** A line's counterparts on the other side. @param {HTMLElement} line */
const counterparts = (line) => links.get(line) ?? [];

for (const line of cLines.filter((line) => line.dataset.first)) {
  for (const origin of sourceLines.slice(Number(line.dataset.first) - 1, Number(line.dataset.last))) {
    counterparts(line).push(origin);
    counterparts(origin).push(line);
  }
  if (line.querySelector("template")) {
    counterparts(line)[0]?.classList.add("noted");
  }
}
for (const notes of panes.c.querySelectorAll("template")) {
  notes.parentElement?.classList.add("noted");
}

/** The lines that were last chosen, all on one side. @type {HTMLElement[]} */
let chosenLines = [];
/** Those and their counterparts. @type {HTMLElement[]} */
let litLines = [];

/** Lights up lines of one side and their counterparts, which it returns. @param {HTMLElement[]} lines */
function light(lines) {
  const others = [...new Set(lines.flatMap(counterparts))].sort((a, b) => indexOf(a) - indexOf(b));
  litLines.forEach((line) => line.classList.remove("lit"));
  chosenLines = lines;
  litLines = [...lines, ...others];
  litLines.forEach((line) => line.classList.add("lit"));
  if (lines.some(isC)) describe(others, lines);
  else describe(lines, others);
  return others;
}

/** @param {HTMLElement} line */
function show(line) {
  if (chosenLines.length === 1 && chosenLines[0] === line) return;
  reveal(light([line]), line);
}

/** The neighbours among some lines that are most worth seeing. @param {HTMLElement[]} lines */
function mainRun(lines) {
  // A function's prototype comes first, and says less than its definition.
  return runs(lines.filter(isUnfolded)).at(-1) ?? [];
}

/**
 * Scrolls the other pane only when it must, so that the page stays still under the pointer.
 * @param {HTMLElement[]} lines @param {HTMLElement} from
 */
function reveal(lines, from) {
  const run = mainRun(lines);
  if (run.length === 0) return;
  const pane = paneOf(run[0]);
  const view = pane.getBoundingClientRect();
  const top = run[0].getBoundingClientRect().top;
  const height = run[run.length - 1].getBoundingClientRect().bottom - top;
  if (top >= view.top && top + height <= view.bottom) return;
  const level = from.getBoundingClientRect().top - paneOf(from).getBoundingClientRect().top;
  pane.scrollTop += top - view.top - Math.max(0, Math.min(level, view.height - height));
}

/** Splits lines into groups of neighbours. @param {HTMLElement[]} lines */
function runs(lines) {
  /** @type {HTMLElement[][]} */
  const groups = [];
  for (const line of lines) {
    const last = groups.at(-1);
    if (last && indexOf(last[last.length - 1]) + 1 === indexOf(line)) last.push(line);
    else groups.push([line]);
  }
  return groups;
}

/** @param {string | null} language @param {HTMLElement[]} lines */
function nameLines(language, lines) {
  /** @param {HTMLElement[]} run */
  const ends = (run) => [...new Set([run[0], run[run.length - 1]])].map((line) => line.dataset.number);
  const numbers = runs(lines).map((run) => ends(run).join("–")).join(", ");
  if (lines.length === 0) return [];
  return [lines.length === 1 ? say("{language} line {line}", { language, line: numbers }) : say("{language} lines {numbers}", { language, numbers })];
}

const untouched = { where: byId("where").textContent, hint: byId("hint").textContent };

/** @param {HTMLElement[]} source @param {HTMLElement[]} c */
function describe(source, c) {
  const all = c.flatMap((line) => [...(line.querySelector("template")?.content.children ?? [])]);
  const notes = [...new Map(all.map((note) => [note.textContent, note])).values()];
  const where = [...nameLines(language, source), ...nameLines("C", c)].join(" → ");
  const hint = source.length > 0 && c.length > 0 ? say("No notes for this line.") : say("This line has no counterpart.");
  byId("where").textContent = where || untouched.where;
  byId("notes").replaceChildren(...notes.map((note) => note.cloneNode(true)));
  byId("hint").hidden = notes.length > 0;
  byId("hint").textContent = where ? hint : untouched.hint;
}

/** Each pane is one stop for Tab, at the line last chosen in it. @type {Map<HTMLElement, HTMLElement>} */
const stops = new Map();

/** @param {HTMLElement} line */
function makeStop(line) {
  stops.get(paneOf(line))?.removeAttribute("tabindex");
  stops.set(paneOf(line), line);
  line.tabIndex = 0;
}

/** @param {HTMLElement | undefined} line */
function focusLine(line) {
  if (!line) return;
  makeStop(line);
  line.focus({ preventScroll: true });
  line.scrollIntoView({ block: "nearest" });
  show(line);
}

/** @param {HTMLElement} line @param {number} count */
function lineAfter(line, count) {
  const lines = linesBeside(line).filter(isUnfolded);
  return lines[Math.max(0, Math.min(indexOf(line) + count, lines.length - 1))];
}

/** @param {HTMLElement} line @param {boolean} backwards */
function nextNoted(line, backwards) {
  const lines = linesBeside(line);
  const others = [...lines.slice(indexOf(line) + 1), ...lines.slice(0, indexOf(line))];
  if (backwards) others.reverse();
  return others.find((other) => other.classList.contains("noted") && isUnfolded(other));
}

/** @typedef {Record<string, ((line: HTMLElement) => HTMLElement | undefined) | undefined>} Moves */

/** Where each key goes from a line, within its pane. @type {Moves} */
const movesInPane = {
  ArrowUp: (line) => lineAfter(line, -1),
  ArrowDown: (line) => lineAfter(line, 1),
  PageUp: (line) => lineAfter(line, -PAGE_STEP),
  PageDown: (line) => lineAfter(line, PAGE_STEP),
  n: (line) => nextNoted(line, false),
  N: (line) => nextNoted(line, true),
};

/** @param {string} type @param {(line: HTMLElement, event: Event) => void} action */
function onLine(type, action) {
  for (const pane of Object.values(panes)) {
    pane.addEventListener(type, (event) => {
      const line = around(event, ".line");
      if (line) action(line, event);
    });
  }
}

// Not `mouseover`, which also fires when the keyboard scrolls lines under a resting pointer.
onLine("mousemove", show);
onLine("focusin", show);
onLine("click", focusLine);
makeStop(sourceLines[0]);
makeStop(cLines[0]);
