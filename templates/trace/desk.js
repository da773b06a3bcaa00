// The desk check: a row for each step and a column for each variable, a page at a time or for printing.

const ROWS_IN_A_PAGE = 100;
const MOST_PRINTED_ROWS = 2000;
/** About how many characters of values fit across a sheet, beside the other columns. */
const SHEET_WIDTH = 110;
const WIDEST_COLUMN = 42;
const LONGEST_CELL = 400;

/**
 * @typedef {{declaration: Declaration, frame: Frame, width: number}} Column
 * @typedef {{step: number, cells: Map<Declaration, HTMLElement>}} Row
 */

/** What a cell says of a variable: all of it if it is small, and else the parts that changed. @param {Variable} variable @param {Place[]} places @param {number} step */
function deskValue(variable, places, step) {
  const whole = placeOf(variable, step);
  if (variable.target) {
    const value = isScalar(whole.type) ? [" = ", ...inBrief(whole, step)] : [];
    return [`→ ${nameOfTarget(variable, step)}`, ...value];
  }
  const isShortRow = hasElements(whole.type) && isScalar(elementType(whole.type)) && lengthOf(whole, step) <= SCALARS_IN_BRIEF;
  if (!places[0]?.path || isShortRow) return inBrief(whole, step);
  const parts = places.slice(0, MOST_CHANGES).map((place) => make("div", "", `${nameOfPlace(place)} = `, ...inBrief(place, step)));
  return places.length > MOST_CHANGES ? [...parts, "…"] : parts;
}

/** The rows of some steps, and a column for each variable that they show. @param {number} first @param {number} last */
function tabulate(first, last) {
  /** @type {Map<Declaration, Column>} */
  const columns = new Map();
  /** The call whose values each function's columns have. @type {Map<Routine | null, Frame>} */
  const calls = new Map();
  const rows = range(first, last - first + 1).map((step) => {
    const now = run.steps[step];
    /** @type {Row["cells"]} */
    const cells = new Map();
    /** @type {Map<Declaration, Map<Variable, HTMLElement>>} */
    const values = new Map();
    /** @param {Variable} variable @param {Place[]} places @param {string} className */
    const fill = (variable, places, className) => {
      const { declaration, frame } = variable;
      if (variable === frame.result) return;
      const isOuter = calls.get(frame.routine) !== frame;
      const value = make("div", "", ...deskValue(variable, places, step));
      if (isOuter) value.append(make("small", "", " ", say("at depth {depth}", { depth: grouped(frame.depth) })));
      // Several calls of a function share its columns, and one step may store in more than one.
      const cell = make("td", className, ...entryOf(values, declaration, () => new Map()).set(variable, value).values());
      const column = columns.get(declaration) ?? { declaration, frame, width: declaration.name.length };
      column.width = clamp(cell.textContent?.length ?? 0, column.width, WIDEST_COLUMN);
      columns.set(declaration, column);
      cells.set(declaration, cell);
    };
    // Values are repeated at the top, and where a return brings back those of the caller.
    const isBroughtBack = now.kind === "return" && calls.get(now.frame.routine) !== now.frame;
    const levels = step === first ? stackOf(now) : isBroughtBack ? [now] : [];
    for (const level of new Map(levels.map((level) => [level.frame.routine, level])).values()) {
      calls.set(level.frame.routine, level.frame);
      for (const variable of variablesOf(level)) fill(variable, [], "carried");
    }
    calls.set(now.frame.routine, now.frame);
    for (const [variable, places] of changesAt(step)) fill(variable, places, "stored");
    for (const variable of writesAt(step).length > 0 ? variablesOf(now) : []) {
      const place = variable.target && placeOf(variable, step);
      if (place && isScalar(place.type) && isChanged(place, step)) fill(variable, [], "stored");
    }
    return { step, cells };
  });
  /** @type {Map<Routine | null, Column[]>} */
  const groups = new Map([[null, []]]);
  for (const column of columns.values()) entryOf(groups, column.frame.routine, () => []).push(column);
  return { rows, columns: [...groups.values()].flat() };
}

/** @param {string} text @param {number} columns @param {number} rows */
const heading = (text, columns, rows) => Object.assign(make("th", "", text), { colSpan: columns, rowSpan: rows });

/** @param {Column[]} columns @param {string[]} streams */
function drawDeskHead(columns, streams) {
  /** @type {HTMLTableCellElement[]} */
  const groups = [];
  const names = columns.map(({ declaration, frame }, at) => {
    if (at > 0 && columns[at - 1].frame.routine === frame.routine) groups[groups.length - 1].colSpan++;
    else groups.push(heading(nameOfFrame(frame), 1, 1));
    const namesakes = columns.filter((other) => other.frame.routine === frame.routine && other.declaration.name === declaration.name);
    const line = namesakes.length > 1 ? [make("small", "", say("line {line}", { line: declaration.line }))] : [];
    return make("th", "name", declaration.name, ...line);
  });
  const [before, after] = [[say("Step"), say("Line"), say("Instruction")], streams].map((texts) => texts.map((text) => heading(text, 1, 2)));
  return make("thead", "", make("tr", "", ...before, ...groups, ...after), make("tr", "", ...names));
}

/** A step's source text, or a sentence if it is not the start of an instruction. @param {number} step */
function drawInstruction(step) {
  const { kind, site, frame } = run.steps[step];
  const code = sourceLines[(site?.first ?? 0) - 1]?.querySelector("code")?.textContent?.trim();
  const isCode = code && (kind === "line" || kind === "call");
  const text = isCode ? code.slice(0, LONGEST_CELL) : sentenceAt(step);
  const cell = make("td", isCode ? "instruction" : "instruction event", make("div", "", text));
  cell.title = text;
  cell.style.setProperty("--depth", String(clamp(frame.depth - 1, 0, 8)));
  return cell;
}

/** @param {Row[]} rows @param {Column[]} columns */
function drawDeskTable(rows, columns, hasStreams = true) {
  /** @type {("input" | "output")[]} */
  const streams = !hasStreams ? [] : run.input.length > 0 ? ["input", "output"] : ["output"];
  const body = make("tbody", "");
  for (const { step, cells } of rows) {
    const { site, kind } = run.steps[step];
    const row = make("tr", kind === "call" ? "call" : "", make("th", "", String(step)), make("td", "number", String(site?.first || "")));
    row.dataset.step = String(step);
    row.append(drawInstruction(step), ...columns.map(({ declaration }) => cells.get(declaration) ?? make("td", "")));
    row.append(...streams.map((stream) => make("td", "stream", addedAt(stream, step, LONGEST_CELL).replaceAll("\n", "↵"))));
    body.append(row);
    const ending = step === run.last && (kind === "line" || kind === "call") ? endingSentence() : "";
    const remark = [addedAt("messages", step, 5 * LONGEST_CELL).trimEnd(), ending].filter(Boolean).join("\n");
    if (remark && hasStreams) body.append(make("tr", "remark", Object.assign(make("td", "", remark), { colSpan: row.children.length })));
  }
  const titles = { input: say("Input"), output: say("Output") };
  return make("table", "desk", drawDeskHead(columns, streams.map((stream) => titles[stream])), body);
}

/** @param {number} first @param {number} last */
const nameSteps = (first, last) =>
  say("Steps {first} to {last} of {all}", { first: grouped(first), last: grouped(last), all: grouped(run.last) });

/** The first step of the page on the screen. */
let deskPage = -1;

/** Shows the page that holds a step. @param {number} step */
function showDesk(step) {
  const sheet = byId("sheet");
  const first = step - (step % ROWS_IN_A_PAGE);
  if (first !== deskPage) {
    deskPage = first;
    const last = Math.min(first + ROWS_IN_A_PAGE - 1, run.last);
    const { rows, columns } = tabulate(first, last);
    sheet.replaceChildren(drawDeskTable(rows, columns));
    byId("desk-range").textContent = nameSteps(first, last);
    if (!isPrintRangeChosen && run.last >= MOST_PRINTED_ROWS) setPrintRange(first, last);
  }
  sheet.querySelector("[aria-current]")?.removeAttribute("aria-current");
  const row = allOf(sheet, `[data-step="${step}"]`);
  row[0].ariaCurrent = "step";
  keepInView(sheet, row, 72);
  // If the cell is wider than the view, the value that changed wins.
  for (const stored of [row[0].querySelector(".stored"), row[0].querySelector(".stored b")]) {
    if (stored) keepInViewSideways(sheet, stored, row[0].children[0].clientWidth);
  }
}

let isPrintRangeChosen = false;

/** Puts a range that can be printed in the two fields, and returns it. @param {number} from @param {number} to */
function setPrintRange(from, to) {
  const first = clamp(Math.round(from) || 0, 0, run.last);
  const last = clamp(Math.round(to) || 0, first, Math.min(first + MOST_PRINTED_ROWS - 1, run.last));
  inputById("print-from").valueAsNumber = first;
  inputById("print-to").valueAsNumber = last;
  return [first, last];
}

/** Keeps each function's columns together, where they fit a sheet. @param {Column[]} columns */
function splitForSheets(columns) {
  /** @param {Column[]} some */
  const fit = (some) => some.reduce((width, column) => width + column.width + 2, 0) <= SHEET_WIDTH;
  /** @type {Column[][]} */
  const parts = [[]];
  for (const column of columns) {
    const part = parts[parts.length - 1];
    const group = columns.filter(({ frame }) => frame.routine === column.frame.routine);
    if (part.length === 0 || fit([...part, ...(group[0] === column && fit(group) ? group : [column])])) part.push(column);
    else parts.push([column]);
  }
  return parts;
}

/** Takes the answers out, and leaves room to write them. @param {HTMLElement} table */
function makeBlank(table) {
  allOf(table, ".remark").forEach((row) => row.remove());
  for (const cell of allOf(table, ".stored, .carried, .stream, .event")) {
    cell.style.width = `${clamp(cell.textContent?.length ?? 0, 4, WIDEST_COLUMN)}ch`;
    cell.replaceChildren();
  }
}

/** Fills the part of the page that only paper shows. Columns that do not fit a sheet go in further tables. */
function preparePrint() {
  const [first, last] = setPrintRange(inputById("print-from").valueAsNumber, inputById("print-to").valueAsNumber);
  const { rows, columns } = tabulate(first, last);
  const parts = splitForSheets(columns);
  const tables = parts.map((part, at) => {
    // A further table leaves out the steps that have nothing in it.
    const filled = rows.filter(({ cells }) => at === 0 || part.some(({ declaration }) => cells.has(declaration)));
    const table = drawDeskTable(filled, part, at === 0);
    const caption = [nameSteps(first, last)];
    if (parts.length > 1) caption.push(say("Variables, part {part} of {all}", { part: at + 1, all: parts.length }));
    table.createCaption().append(caption.join(" · "));
    return table;
  });
  if (inputById("print-blank").checked) tables.forEach(makeBlank);
  byId("paper-tables").replaceChildren(...tables);
}

setPrintRange(0, run.last < MOST_PRINTED_ROWS ? run.last : ROWS_IN_A_PAGE - 1);
byId("print-limit").textContent = run.last < MOST_PRINTED_ROWS ? "" : say("At most {limit} steps at a time.", { limit: grouped(MOST_PRINTED_ROWS) });
byId("printing").addEventListener("input", (event) => (isPrintRangeChosen ||= event.target !== byId("print-blank")));
byId("print").addEventListener("click", () => print());
addEventListener("beforeprint", preparePrint);
