// What only the `--html` page does with its panes: every key moves among the lines.

/** @param {HTMLElement} line @param {HTMLElement} pane */
function across(line, pane) {
  return pane.contains(line) ? line : (mainRun(counterparts(line))[0] ?? stops.get(pane));
}

/** @type {Moves} */
const moves = {
  ...movesInPane,
  Home: (line) => lineAfter(line, -Infinity),
  End: (line) => lineAfter(line, Infinity),
  ArrowLeft: (line) => across(line, panes.source),
  ArrowRight: (line) => across(line, panes.c),
};

document.addEventListener("keydown", (event) => {
  const move = moves[event.key];
  if (!move || event.altKey || event.ctrlKey || event.metaKey) return;
  if (around(event, "aside")) return;
  event.preventDefault();
  focusLine(chosenLines.length > 0 ? move(chosenLines[0]) : sourceLines[0]);
});

// A chosen line comes back when the pointer leaves, so that its notes can be scrolled and copied.
document.querySelector("main")?.addEventListener("mouseleave", () => {
  const focused = document.activeElement;
  if (focused instanceof HTMLElement && links.has(focused)) show(focused);
});

// A link such as page.html#12 opens at that line of the source.
focusLine(sourceLines[Number(location.hash.slice(1)) - 1]);
