// Lights up a line's counterpart and shows its notes, for the pointer and for the keyboard.
"use strict";

const byId = (id) => document.getElementById(id);
const panes = { source: byId("source"), c: byId("c") };
const sourceLines = [...panes.source.querySelectorAll(".line")];
const cLines = [...panes.c.querySelectorAll(".line")];
const language = byId("source-title").textContent;
const PAGE_STEP = 15;

const isC = (line) => panes.c.contains(line);
const linesBeside = (line) => (isC(line) ? cLines : sourceLines);
const indexOf = (line) => line.dataset.number - 1;
const isFolded = (line) => line.closest("details:not([open])") !== null;

// Each line's counterparts on the other side.
const links = new Map([...sourceLines, ...cLines].map((line) => [line, []]));
for (const line of cLines.filter((line) => line.dataset.first)) {
  for (const origin of sourceLines.slice(line.dataset.first - 1, Number(line.dataset.last))) {
    links.get(line).push(origin);
    links.get(origin).push(line);
  }
  if (line.querySelector("template")) {
    links.get(line)[0]?.classList.add("noted");
  }
}
for (const notes of panes.c.querySelectorAll("template")) {
  notes.parentElement.classList.add("noted");
}

let current = null;

function show(line) {
  if (line === current) return;
  if (current) [current, ...links.get(current)].forEach((old) => old.classList.remove("lit"));
  current = line;
  const others = links.get(line);
  [line, ...others].forEach((lit) => lit.classList.add("lit"));
  reveal(others.filter((other) => !isFolded(other)), line);
  describe(isC(line) ? others : [line], isC(line) ? [line] : others);
}

// Scrolls the other pane only when it must, so that the page stays still under the pointer.
function reveal(lines, from) {
  if (lines.length === 0) return;
  // A function's prototype comes first, and says less than its definition.
  const run = runs(lines).at(-1);
  const pane = run[0].closest(".pane");
  const view = pane.getBoundingClientRect();
  const top = run[0].getBoundingClientRect().top;
  const height = run.at(-1).getBoundingClientRect().bottom - top;
  if (top >= view.top && top + height <= view.bottom) return;
  const level = from.getBoundingClientRect().top - from.closest(".pane").getBoundingClientRect().top;
  pane.scrollTop += top - view.top - Math.max(0, Math.min(level, view.height - height));
}

// Splits lines into groups of neighbours.
function runs(lines) {
  const groups = [];
  for (const line of lines) {
    const last = groups.at(-1);
    if (last && indexOf(last.at(-1)) + 1 === indexOf(line)) last.push(line);
    else groups.push([line]);
  }
  return groups;
}

function place(name, lines) {
  const ends = (run) => [...new Set([run[0], run.at(-1)])].map((line) => line.dataset.number);
  const numbers = runs(lines).map((run) => ends(run).join("–")).join(", ");
  return lines.length === 0 ? [] : [`${name} ${lines.length === 1 ? "line" : "lines"} ${numbers}`];
}

function describe(source, c) {
  const all = c.flatMap((line) => [...(line.querySelector("template")?.content.children ?? [])]);
  const notes = [...new Map(all.map((note) => [note.textContent, note])).values()];
  byId("where").textContent = [...place(language, source), ...place("C", c)].join(" → ");
  byId("notes").replaceChildren(...notes.map((note) => note.cloneNode(true)));
  byId("hint").hidden = notes.length > 0;
  byId("hint").textContent =
    source.length > 0 && c.length > 0 ? "No notes for this line." : "This line has no counterpart.";
}

// Each pane is one stop for Tab, at the line that was last chosen in it.
const stops = new Map();

function makeStop(line) {
  const pane = line.closest(".pane");
  stops.get(pane)?.removeAttribute("tabindex");
  stops.set(pane, line);
  line.tabIndex = 0;
}

function focus(line) {
  if (!line) return;
  makeStop(line);
  line.focus({ preventScroll: true });
  line.scrollIntoView({ block: "nearest" });
  show(line);
}

function step(line, count) {
  const lines = linesBeside(line).filter((other) => !isFolded(other));
  return lines[Math.max(0, Math.min(indexOf(line) + count, lines.length - 1))];
}

function across(line, pane) {
  if (pane.contains(line)) return line;
  return runs(links.get(line).filter((other) => !isFolded(other))).at(-1)?.[0] ?? stops.get(pane);
}

function nextNoted(line, backwards) {
  const lines = linesBeside(line);
  const around = [...lines.slice(indexOf(line) + 1), ...lines.slice(0, indexOf(line))];
  if (backwards) around.reverse();
  return around.find((other) => other.classList.contains("noted") && !isFolded(other));
}

const moves = {
  ArrowUp: (line) => step(line, -1),
  ArrowDown: (line) => step(line, 1),
  PageUp: (line) => step(line, -PAGE_STEP),
  PageDown: (line) => step(line, PAGE_STEP),
  Home: (line) => step(line, -Infinity),
  End: (line) => step(line, Infinity),
  ArrowLeft: (line) => across(line, panes.source),
  ArrowRight: (line) => across(line, panes.c),
  n: (line) => nextNoted(line, false),
  N: (line) => nextNoted(line, true),
};

document.addEventListener("keydown", (event) => {
  const move = moves[event.key];
  if (!move || event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.target.closest("aside")) return;
  event.preventDefault();
  focus(current ? move(current) : sourceLines[0]);
});

for (const pane of Object.values(panes)) {
  const onLine = (type, action) =>
    pane.addEventListener(type, (event) => {
      const line = event.target.closest(".line");
      if (line) action(line);
    });
  // Not `mouseover`, which also fires when the keyboard scrolls lines under a resting pointer.
  onLine("mousemove", show);
  onLine("focusin", show);
  onLine("click", focus);
  makeStop(pane.querySelector(".line"));
}

// A chosen line comes back when the pointer leaves, so that its notes can be scrolled and copied.
document.querySelector("main").addEventListener("mouseleave", () => {
  if (links.has(document.activeElement)) show(document.activeElement);
});

// A link such as page.html#12 opens at that line of the source.
focus(sourceLines[location.hash.slice(1) - 1]);
