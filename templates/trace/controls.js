// Moves through the run with the keys, the buttons, the slider and the lines, and opens the page.

const MILLISECONDS_A_STEP = 450;
const TICKS = 200;
/** An output with more lines than this gets a taller box. */
const FEW_LINES = 5;

let currentStep = 0;
/** The lines of the current step, on both sides. @type {HTMLElement[]} */
let linesOfStep = [];
let playTimer = 0;

const isDeskShown = () => document.body.classList.contains("desk-view");

/** @param {number} step */
function goTo(step) {
  currentStep = clamp(Math.round(step) || 0, 0, run.last);
  inputById("slider").valueAsNumber = inputById("step").valueAsNumber = currentStep;
  byId("slider").ariaValueText = say("Step {step} of {all}", { step: grouped(currentStep), all: grouped(run.last) });
  for (const button of allOf(byId("buttons"), "[data-way]")) {
    button.ariaDisabled = String(currentStep === (button.dataset.way === "back" ? 0 : run.last));
  }
  tellStep(currentStep);
  keepInView(panes.source, lightStep(), 44);
  if (isDeskShown()) return showDesk(currentStep);
  drawFrames(currentStep);
  revealChanges();
  showStream("output", currentStep);
  if (run.input.length > 0) showStream("input", currentStep);
}

/** Lights up the lines of the current step, and returns those of the source. */
function lightStep() {
  const { site, kind } = run.steps[currentStep];
  const source = site?.first ? sourceLines.slice(site.first - 1, site.last) : [];
  const c = light(source);
  linesOfStep.forEach((line) => line.classList.remove("now"));
  linesOfStep = [...source, ...c];
  linesOfStep.forEach((line) => line.classList.add("now"));
  document.body.classList.toggle("at-failure", kind === "fail");
  keepInView(panes.c, mainRun(c), 24);
  if (source.length > 0 && !panes.source.contains(document.activeElement)) makeStop(source[0]);
  return source;
}

/** The nearest step that passes a test, going one way from another. @param {1 | -1} way @param {(step: Step, at: number) => boolean} test */
function findStep(way, test, from = currentStep) {
  for (let at = from + way; at >= 0 && at <= run.last; at += way) {
    if (test(run.steps[at], at)) return at;
  }
  return undefined;
}

/** As `findStep`, but goes on from the other end. @param {1 | -1} way @param {(step: Step, at: number) => boolean} test */
const findStepRound = (way, test) => findStep(way, test) ?? findStep(way, test, way > 0 ? -1 : run.last + 1);

/** Goes to the nearest step in a frame that passes a test, or else to that end. @param {1 | -1} way @param {(frame: Frame) => boolean} test */
const goToFrame = (way, test) => goTo(findStep(way, (step) => test(step.frame)) ?? way * run.last);

const currentDepth = () => run.steps[currentStep].frame.depth;
/** @param {1 | -1} way */
const stepOver = (way) => goToFrame(way, (frame) => frame.depth <= currentDepth() || frame === entryFrame);
/** @param {1 | -1} way */
const stepOut = (way) => goToFrame(way, (frame) => frame.depth < currentDepth());

/** Goes to the next visit of a source line, by default the current one. @param {1 | -1} way */
function visit(way, line = run.steps[currentStep].site?.first) {
  setPlaying(false);
  if (!line) return;
  const from = currentStep;
  const found = findStepRound(way, ({ kind, site }) => kind !== "return" && site !== null && site.first <= line && line <= site.last);
  if (found === undefined) return notify(say("No step of this run is on line {line}.", { line }));
  goTo(found);
  if ((found - from) * way > 0) return;
  if (way > 0) notify(say("Line {line} has no later visit, so this is its first.", { line }));
  else notify(say("Line {line} has no earlier visit, so this is its last.", { line }));
}

/** @param {HTMLElement} line @param {boolean} backwards */
function visitLine(line, backwards) {
  const origin = isC(line) ? counterparts(line)[0] : line;
  if (origin) visit(backwards ? -1 : 1, indexOf(origin) + 1);
}

/** Shows a remark that fades by itself. @param {string} text */
const notify = (text) => byId("notice").replaceChildren(make("p", "", text));

/** @param {Step} step @param {number} at */
const hasMessage = (step, at) => step.kind !== "fail" && step.messages > (run.steps[at - 1]?.messages ?? 0);

/** @param {boolean} isOn */
function setPlaying(isOn) {
  clearInterval(playTimer);
  byId("play").ariaPressed = String(isOn);
  if (!isOn) return;
  if (currentStep === run.last) goTo(0);
  playTimer = setInterval(() => {
    goTo(currentStep + 1);
    if (currentStep === run.last) setPlaying(false);
  }, MILLISECONDS_A_STEP);
}

/** @param {boolean} isDesk */
function setView(isDesk) {
  document.body.classList.toggle("desk-view", isDesk);
  byId("show-memory").ariaPressed = String(!isDesk);
  byId("show-desk").ariaPressed = String(isDesk);
  goTo(currentStep);
}

/** What each button does, by its id. Its `aria-keyshortcuts` names the key that does the same. @type {Record<string, () => void>} */
const actions = {
  first: () => goTo(0),
  last: () => goTo(run.last),
  back: () => goTo(currentStep - 1),
  forward: () => goTo(currentStep + 1),
  "over-back": () => stepOver(-1),
  over: () => stepOver(1),
  "out-back": () => stepOut(-1),
  out: () => stepOut(1),
  visit: () => visit(1),
  "visit-back": () => visit(-1),
  play: () => setPlaying(byId("play").ariaPressed !== "true"),
  outcome: () => goTo(run.last),
  "next-message": () => goTo(findStepRound(1, hasMessage) ?? currentStep),
  "show-memory": () => setView(false),
  "show-desk": () => setView(true),
  "page-back": () => goTo(deskPage - ROWS_IN_A_PAGE),
  "page-forward": () => goTo(deskPage + ROWS_IN_A_PAGE),
};

/** @param {string} id */
function act(id) {
  if (id !== "play") setPlaying(false);
  actions[id]();
}

/** Handles the keys that mean something else in a pane or in the desk check. @param {KeyboardEvent} event */
function actOnFocused(event) {
  const [line, move] = [around(event, ".line"), movesInPane[event.key]];
  if (line && move) focusLine(move(line));
  else if (line && event.key === "Enter") visitLine(line, event.shiftKey);
  else if (around(event, "#sheet") && event.key === "ArrowUp") act("back");
  else if (around(event, "#sheet") && event.key === "ArrowDown") act("forward");
  else return false;
  return true;
}

/** Whether a key is the browser's, for typing or for scrolling sideways. @param {KeyboardEvent} event */
function isForBrowser(event) {
  if (event.altKey || event.ctrlKey || event.metaKey || around(event, "input[type=number]")) return true;
  const scroller = around(event, "#sheet, #messages");
  return scroller !== null && scroller.scrollWidth > scroller.clientWidth && /^Arrow(Left|Right)$/.test(event.key);
}

document.addEventListener("keydown", (event) => {
  if (isForBrowser(event)) return;
  if (actOnFocused(event)) return event.preventDefault();
  const key = (event.shiftKey ? "Shift+" : "") + (event.key.length === 1 ? event.key.toUpperCase() : event.key);
  const id = Object.keys(actions).find((id) => byId(id).ariaKeyShortcuts === key);
  if (!id) return;
  event.preventDefault();
  act(id);
});

for (const id of Object.keys(actions)) byId(id).addEventListener("click", () => act(id));

for (const [id, type] of [["slider", "input"], ["step", "change"]]) {
  byId(id).addEventListener(type, () => {
    setPlaying(false);
    goTo(inputById(id).valueAsNumber);
  });
  inputById(id).max = String(run.last);
}

// A click that ends a selection is for copying.
const isSelecting = () => getSelection()?.isCollapsed === false;
onLine("mousedown", (_, event) => /** @type {MouseEvent} */ (event).detail > 1 && event.preventDefault());
onLine("click", (line) => isSelecting() || visitLine(line, false));
byId("sheet").addEventListener("click", (event) => {
  const row = around(event, "[data-step]");
  if (row && !isSelecting()) goTo(Number(row.dataset.step));
});
document.querySelector("main")?.addEventListener("mouseleave", lightStep);

/** Says in the header how the run ends, and marks the steps with messages along the slider. */
function summarise() {
  const withMessages = run.steps.flatMap((step, at) => (hasMessage(step, at) ? [at] : []));
  byId("next-message").hidden = withMessages.length === 0;
  byId("next-message").textContent = withMessages.length === 1 ? say("1 message") : say("{count} messages", { count: grouped(withMessages.length) });
  for (const position of new Set(withMessages.map((step) => Math.round((step / (run.last || 1)) * TICKS)))) {
    byId("ticks").appendChild(make("span", "")).style.left = `${(position / TICKS) * 100}%`;
  }
  byId("outcome").textContent = endingInBrief();
  byId("outcome").title = endingSentence();
  byId("outcome").classList.add(run.outcome);
  byId("step-count").textContent = `/ ${grouped(run.last)}`;
  byId("streams").classList.toggle("tall", textBetween(run.output, 0, tails.output).split("\n").length > FEW_LINES);
  byId("input-section").hidden = run.input.length === 0;
}

// A link such as page.html#40 opens at that step.
const goToLink = () => goTo(Number(location.hash.slice(1)));
addEventListener("hashchange", goToLink);
summarise();
goToLink();
