// Tells what a step did: a sentence, its changes and messages, and the output and input so far.

const LONGEST_MESSAGES = 20000;
const INPUT_AHEAD = 2000;
/** How many of its latest bytes each stream shows, until the reader asks for more. */
const tails = { output: 8000, input: 8000 };

/** Says how the run ended. */
function endingSentence() {
  const line = run.steps[run.last].site?.first;
  if (run.outcome === "failed") {
    return line ? say("A run-time error on line {line} ended the program.", { line }) : say("A run-time error ended the program.");
  }
  if (run.outcome === "crashed") return say("The program crashed or was interrupted here. Its last output may be missing.");
  if (run.outcome === "ended") return say("The program ended, with exit status {status}.", { status: run.status });
  if (run.limit === "work") return say("The program was stopped here, at the limit of the memory that its steps may go through.");
  const { steps, bytes } = description.limits;
  return run.limit === "steps"
    ? say("The program was stopped here, at the limit of {limit} steps. It may have a loop that never ends.", { limit: grouped(steps) })
    : say("The program was stopped here, at the limit of {limit} bytes of changes and output.", { limit: grouped(bytes) });
}

function endingInBrief() {
  const step = grouped(run.last);
  return {
    ended: say("Ends at step {step}", { step }),
    failed: say("Run-time error at step {step}", { step }),
    crashed: say("Cut short at step {step}", { step }),
    stopped: say("Stopped by a limit at step {step}", { step }),
  }[run.outcome];
}

/** @param {number} step */
function sentenceAt(step) {
  const [{ kind, site, frame }, next] = [run.steps[step], run.steps[step + 1]];
  const line = site?.first ?? 0;
  if (step === run.last) return endingSentence();
  if (kind === "start") return say("The program is about to start.");
  if (kind === "call") return frame.routine?.name ? say("A call of {name} begins.", { name: frame.routine.name }) : say("The program starts.");
  if (kind === "return") {
    const callee = run.steps[step - 1].frame;
    const name = nameOfFrame(callee);
    if (!callee.result) return say("{name} returned, and line {line} went on.", { name, line });
    const value = briefText(placeOf(callee.result, step), step);
    return say("{name} returned {value}, and line {line} went on.", { name, value, line });
  }
  if (next.kind === "fail") return say("Line {line} started, and cannot finish.", { line });
  if (next.kind !== "call" || next.frame === entryFrame) return say("Line {line} ran.", { line });
  return say("Line {line} is about to call {name}.", { line, name: nameOfFrame(next.frame) });
}

/** @param {Variable} variable @param {Place} place @param {number} step */
function drawChange(variable, place, step) {
  if (variable.target) return make("li", "", `${variable.declaration.name} → ${nameOfTarget(variable, step)}`);
  const existed = variable.born < step && holds(placeOf(variable, step - 1), place);
  const before = existed && isScalar(place.type) ? [" ", make("small", "", say("(was {value})", { value: scalarText(place, step - 1) }))] : [];
  const now = run.steps[step];
  const others = variablesOf(now).filter((other) => other.target !== variable);
  const name = variable === variable.frame.result ? `${variable.declaration.name} ` : `${withOwner(nameOfPlace(place), variable, now.frame, others)} = `;
  return make("li", "", name, ...inBrief(place, step), ...before);
}

/** @param {number} step */
function tellStep(step) {
  const changes = step === 0 ? [] : [...changesAt(step)].flatMap(([variable, places]) => places.map((place) => ({ variable, place })));
  const items = changes.slice(0, MOST_CHANGES).map(({ variable, place }) => drawChange(variable, place, step));
  if (changes.length > MOST_CHANGES) items.push(make("li", "", "…"));
  const messages = addedAt("messages", step, LONGEST_MESSAGES).trimEnd();
  byId("story").className = step === run.last ? run.outcome : messages ? "warned" : "";
  byId("sentence").textContent = sentenceAt(step);
  byId("changes").replaceChildren(...items);
  // A quoted line must not wrap, or the marks under it would point elsewhere.
  const lines = messages.split(/^/m).map((line) => (/^[ \d]+\|/.test(line) ? make("span", "", line) : line));
  byId("messages").replaceChildren(...lines);
  byId("messages").hidden = !messages;
}

/** Shows the end of what has been written or used, with the step's own part marked. @param {"output" | "input"} stream @param {number} step */
function showStream(stream, step) {
  const [bytes, box] = [run[stream], byId(stream)];
  const end = Math.min(run.steps[step][stream], bytes.length);
  const start = Math.max(0, end - tails[stream]);
  const own = clamp(run.steps[step - 1]?.[stream] ?? 0, start, end);
  const mark = make("mark", "", textBetween(bytes, own, end));
  /** @type {Content[]} */
  const content = [textBetween(bytes, start, own), mark];
  if (stream === "input") content.push(make("span", "unread", textBetween(bytes, end, end + INPUT_AHEAD)));
  if (start > 0) {
    const label = start === 1 ? say("Show the earlier byte") : say("Show more of the {count} earlier bytes", { count: grouped(start) });
    const more = makeButton(label, label, () => {
      const fromBottom = box.scrollHeight - box.scrollTop;
      tails[stream] *= 4;
      showStream(stream, step);
      box.scrollTop = box.scrollHeight - fromBottom;
    });
    more.dataset.key = "more";
    content.unshift(more);
  }
  refill(box, content);
  box.scrollTop += mark.getBoundingClientRect().bottom - box.getBoundingClientRect().bottom + 24;
}
