// Draws the memory at a step: a frame for each call, with its variables. A deep stack is folded.

/** A stack of more than `whole` calls shows its `outer` first, its `inner` last, and `opened` where the reader asks. */
const FOLD = { whole: 12, outer: 2, inner: 6, opened: 6 };
const BOXES_IN_A_FRAME = 1200;
/** What is this many calls away is likely to be out of sight. */
const FAR_CALLS = 3;

/** @param {number} step */
function drawFrames(step) {
  const now = run.steps[step];
  const stack = stackOf(now);
  const wanted = variablesOf(now).filter((variable) => variable.target).map((variable) => placeOf(variable, step));
  /** @type {Drawing} */
  const drawing = { step, room: 0, wanted, drawn: [], references: [] };
  const frames = [];
  let next = 0;
  for (const depth of depthsToDraw(stack.length)) {
    if (depth > next) frames.push(drawFold(next, depth, stack.length - 1));
    if (depth > 0 || stack[0].top) frames.push(drawFrame(drawing, stack[depth]));
    next = depth + 1;
  }
  if (now.kind === "return") frames.push(drawFinished(drawing, run.steps[step - 1].frame));
  refill(byId("frames"), frames);
  drawArrows(drawing);
}

/** @param {number} count */
function depthsToDraw(count) {
  if (count <= FOLD.whole + 1) return range(0, count);
  const moved = movedWindows.get("stack");
  const opened = moved ? range(moved.position - (moved.position % FOLD.opened) + 1, FOLD.opened) : [];
  const depths = new Set([...range(0, FOLD.outer + 1), ...opened, ...range(count - FOLD.inner, FOLD.inner)]);
  return [...depths].filter((depth) => depth < count).sort((a, b) => a - b);
}

/** Stands for the calls from one depth up to another. @param {number} from @param {number} to @param {number} deepest */
function drawFold(from, to, deepest) {
  // Its buttons open the calls at its two ends.
  const pager = drawPager("stack", say("Go to depth"), { first: 1, length: deepest, start: to - 1, count: from - to });
  const calls = to - from === 1 ? say("1 more call") : say("{count} more calls", { count: grouped(to - from) });
  const fold = make("div", "fold", make("strong", "", calls), pager);
  Object.assign(fold.dataset, { from, to });
  return fold;
}

/** @param {Frame} frame @param {string} state @param {HTMLElement[]} variables */
function frameAround(frame, state, variables) {
  const facts = [frame.depth > 1 ? say("depth {depth}", { depth: grouped(frame.depth) }) : "", state].filter(Boolean).join(" · ");
  const title = make("h3", "", make("span", "frame-name", nameOfFrame(frame)), make("small", "", facts));
  return make("div", frame.depth === 0 ? "frame globals" : "frame", title, make("div", "variables", ...variables));
}

/** @param {Drawing} drawing @param {Step} level The frame's latest step. */
function drawFrame(drawing, level) {
  const { frame, site } = level;
  const isCurrent = level === run.steps[drawing.step];
  const variables = variablesOf(level);
  if (frame.result && frame.result.born <= drawing.step) variables.push(frame.result);
  const state = !isCurrent && site && frame.depth > 0 ? say("waiting on line {line}", { line: site.first }) : "";
  drawing.room = BOXES_IN_A_FRAME;
  const element = frameAround(frame, state, variables.map((variable) => drawVariable(drawing, variable, isCurrent)));
  element.classList.toggle("current", isCurrent);
  return element;
}

/** What is left of a call as it returns. @param {Drawing} drawing @param {Frame} frame */
function drawFinished(drawing, frame) {
  const element = frameAround(frame, say("finished"), frame.result ? [drawVariable(drawing, frame.result, false)] : []);
  element.classList.add("finished");
  return element;
}

/** @param {Drawing} drawing @param {Variable} variable @param {boolean} isCurrent */
function drawVariable(drawing, variable, isCurrent) {
  const place = placeOf(variable, drawing.step);
  const label = make("div", "label", make("span", "name", variable.declaration.name), make("small", "", place.type.name));
  const value = variable.target ? drawReference(drawing, variable, isCurrent) : [drawValue(drawing, place)];
  const element = make("div", "variable", label, ...value);
  element.classList.toggle("wide", variable.target ? value.length > 1 : hasElements(place.type) || isBits(place.type));
  element.classList.toggle("result", variable === variable.frame.result);
  return element;
}

/** @param {Drawing} drawing @param {Variable} variable @param {boolean} isCurrent */
function drawReference(drawing, variable, isCurrent) {
  const { step } = drawing;
  const [target] = targetsOf(variable, step);
  const dot = make("span", "dot");
  const hasValue = isScalar(target.type);
  const box = make("span", "box reference", dot, nameOfTarget(variable, step) + (hasValue ? ` = ${scalarText(target, step)}` : ""));
  box.classList.toggle("changed", variable.born === step || (hasValue && isChanged(target, step)));
  drawing.references.push({ from: dot, to: target, isCurrent });
  if (hasValue || !isCurrent || variable.frame.depth - target.variable.frame.depth < FAR_CALLS) return [box];
  return [box, make("div", "echo", drawValue({ ...drawing, drawn: [] }, target))];
}

/** Scrolls to the current call and to what changed, which wins if they are far apart. */
function revealChanges() {
  const memory = byId("memory");
  const [changed] = [...allOf(memory, ".current .changed"), ...allOf(memory, ".changed")];
  const innermost = [...allOf(memory, ".current"), ...allOf(memory, ".finished")];
  // A frame that is taller than the view should not pull it back to its top at each step.
  const fitting = innermost.map((frame) => (frame.offsetHeight < memory.clientHeight ? frame : null));
  if (fitting[0] === null && run.steps[currentStep].kind === "call") keepInView(memory, innermost, 10);
  keepInView(memory, fitting.filter((frame) => frame !== null), 10);
  if (!changed) return;
  keepInView(memory, [changed]);
  keepInViewSideways(memory, changed);
}
