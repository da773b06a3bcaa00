// Draws one value as a teacher would: boxes, grids, fields and bytes. Of a large one it draws a window.

/**
 * @typedef {object} Drawing The picture of one step, while it is made.
 * @property {number} step
 * @property {number} room How many more boxes the frame may have before its values are folded.
 * @property {Place[]} wanted What the current frame refers to, which windows try to show.
 * @property {{place: Place, element: HTMLElement}[]} drawn Where arrows can end.
 * @property {{from: HTMLElement, to: Place, isCurrent: boolean}[]} references
 *
 * @typedef {{start: number, count: number, pager: HTMLElement[]}} Stretch
 */

/** Up to `whole` items are all drawn, and of more, `some`. */
const WINDOWS = {
  elements: { whole: 100, some: 30 },
  rows: { whole: 20, some: 10 },
  columns: { whole: 20, some: 10 },
  bits: { whole: 64, some: 64 },
  bytes: { whole: 16, some: 16 },
};
const SCALARS_IN_A_WINDOW = 150;
const SCALARS_OVER_BYTES = 48;
/** A box keeps room for up to this many characters. */
const WIDEST_BOX = 12;

/** Where the reader has moved each window, and at which step. @type {Map<string, {position: number, step: number}>} */
const movedWindows = new Map();
/** The folded values that the reader has opened. @type {Set<string>} */
const openedValues = new Set();

/** @param {Place} place */
const keyOf = (place) => `${place.variable.id}${place.path}`;

/**
 * The controls that move a window.
 * @param {string} key @param {string} label
 * @param {{first: number, length: number, start: number, count: number}} extent
 */
function drawPager(key, label, { first, length, start, count }) {
  /** @param {number} position */
  const moveTo = (position) => {
    movedWindows.set(key, { position: clamp(position, 0, length - 1), step: currentStep });
    drawFrames(currentStep);
  };
  const field = make("input", "");
  Object.assign(field, { type: "number", enterKeyHint: "go", min: first, max: first + length - 1 });
  field.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && field.value !== "") moveTo(Math.round(field.valueAsNumber) - first);
  });
  const earlier = makeButton("‹", say("Earlier"), () => moveTo(start - 1));
  const later = makeButton("›", say("Later"), () => moveTo(start + count));
  [earlier, later, field].forEach((control, at) => (control.dataset.key = `${key} ${at}`));
  const extent = make("span", "", say("{first} to {last}", { first: grouped(first), last: grouped(first + length - 1) }));
  return make("div", "pager", earlier, later, make("label", "", label, field), extent);
}

/**
 * Chooses which items of a place to draw: those that the step changed, else where the reader went,
 * else those that are referred to, else those that changed last.
 * @param {Drawing} drawing @param {Place} place @param {string} label @param {{whole: number, some: number}} window
 * @param {{first: number, length: number, positionAt: (offset: number) => number}} items @returns {Stretch}
 */
function chooseStretch({ step, wanted }, place, label, { whole, some }, { first, length, positionAt }) {
  if (length <= whole) return { start: 0, count: length, pager: [] };
  const key = `${keyOf(place)} ${label}`;
  const write = lastWriteTo(place, step);
  const isFresh = write?.step === step;
  if (isFresh && movedWindows.get(key)?.step !== step) movedWindows.delete(key);
  const target = wanted.find((part) => part.variable === place.variable && part.size < place.size && holds(place, part));
  const offset = Math.max(place.offset, (isFresh ? write : (target ?? write))?.offset ?? 0);
  const position = Math.min(movedWindows.get(key)?.position ?? positionAt(offset), length - 1);
  const start = position - (position % some);
  const count = Math.min(some, length - start);
  return { start, count, pager: [drawPager(key, label, { first, length, start, count })] };
}

/** @param {Place} place @param {number} step */
const itemsOf = (place, step) => ({
  first: place.first,
  length: lengthOf(place, step),
  positionAt: (/** @type {number} */ offset) => positionOf(place, offset),
});

/** @param {Drawing} drawing @param {Place} place @returns {HTMLElement} */
function drawValue(drawing, place) {
  const element = drawShape(drawing, place);
  element.dataset.place = nameOfPlace(place);
  drawing.drawn.push({ place, element });
  return element;
}

/** @param {Drawing} drawing @param {Place} place */
function drawShape(drawing, place) {
  const { type } = place;
  if (isScalar(type)) return drawBox(drawing, place);
  if (drawing.room <= 0) {
    if (!openedValues.has(keyOf(place))) return drawFolded(drawing, place);
    drawing = { ...drawing, room: SCALARS_IN_A_WINDOW };
  }
  if (type.kind === "struct") return drawStruct(drawing, place);
  if (type.kind === "union") return drawUnion(drawing, place);
  const isMatrix = type.kind === "array" && elementType(type).kind === "array" && isScalar(elementType(elementType(type)));
  return isMatrix ? drawMatrix(drawing, place) : drawRow(drawing, place);
}

/** @param {Drawing} drawing @param {Place} place */
function drawBox(drawing, place) {
  drawing.room--;
  const text = scalarText(place, drawing.step);
  const box = make("span", `box is-${place.type.kind}`, text);
  // A text may wrap anywhere, so a grid would squeeze it to a few letters a line.
  if (place.type.kind === "text") box.style.setProperty("--length", String(Math.min(text.length, WIDEST_BOX)));
  box.classList.toggle("changed", isChanged(place, drawing.step));
  return box;
}

/** @param {Drawing} drawing @param {Place} place */
function drawFolded(drawing, place) {
  const button = makeButton("…", say("Show this value"), () => {
    openedValues.add(keyOf(place));
    drawFrames(currentStep);
  });
  button.dataset.key = keyOf(place);
  button.classList.toggle("changed", isChanged(place, drawing.step));
  return button;
}

/** Groups bits by eights, each with its highest at the left. @param {HTMLElement[]} cells */
const inOctets = (cells) =>
  range(0, Math.ceil(cells.length / 8)).map((at) => make("div", "octet", ...cells.slice(8 * at, 8 * at + 8).reverse()));

/** An array, a list or bits, as numbered boxes. @param {Drawing} drawing @param {Place} place */
function drawRow(drawing, place) {
  const { type } = place;
  const items = itemsOf(place, drawing.step);
  const isNested = !isBits(type) && !isScalar(elementType(type));
  const fit = isNested ? clamp(Math.floor(SCALARS_IN_A_WINDOW / layoutOf(elementType(type)).scalars), 2, 20) : 0;
  const window = isNested ? { whole: fit, some: Math.min(fit, 10) } : isBits(type) ? WINDOWS.bits : WINDOWS.elements;
  const { start, count, pager } = chooseStretch(drawing, place, say("Go to index"), window, items);
  let cells = range(start, count).map((position) =>
    make("div", "cell", make("span", "index", String(place.first + position)), drawValue(drawing, elementOf(place, position))),
  );
  if (isBits(type)) cells = inOctets(cells);
  if (start > 0) cells.unshift(make("div", "gap", "…"));
  if (start + count < items.length) cells.push(make("div", "gap", "…"));
  if (items.length === 0) cells.push(make("div", "box empty", say("empty")));
  const row = make("div", isNested ? "row nested" : isBits(type) ? "row bits" : "row", ...(isBits(type) ? cells.reverse() : cells));
  // Boxes of one width stay in their places as values move among them.
  const widest = Math.max(...allOf(row, ":scope > .cell > .box").map((box) => box.textContent?.length ?? 0), 0);
  row.style.setProperty("--widest", String(Math.min(widest, WIDEST_BOX)));
  // A list that shrinks, or bits that are stored again, may have no box to mark.
  const isStored = latest(place.variable.writes, drawing.step)?.step === drawing.step;
  row.classList.toggle("changed", type.kind !== "array" && isStored && !row.querySelector(".changed"));
  return make("div", "", row, ...pager);
}

/** @param {Drawing} drawing @param {Place} place */
function drawMatrix(drawing, place) {
  const firstRow = elementOf(place, 0);
  const rows = chooseStretch(drawing, place, say("Go to row"), WINDOWS.rows, itemsOf(place, drawing.step));
  const columns = chooseStretch(drawing, place, say("Go to column"), WINDOWS.columns, {
    ...itemsOf(firstRow, drawing.step),
    positionAt: (offset) => positionOf(elementOf(place, positionOf(place, offset)), offset),
  });
  const positions = range(columns.start, columns.count);
  const head = make("tr", "", make("td", ""), ...positions.map((at) => make("th", "index", String(firstRow.first + at))));
  const body = range(rows.start, rows.count).map((position) => {
    const row = elementOf(place, position);
    const cells = positions.map((at) => make("td", "", drawValue(drawing, elementOf(row, at))));
    const element = make("tr", "", make("th", "index", String(place.first + position)), ...cells);
    drawing.drawn.push({ place: row, element });
    return element;
  });
  return make("div", "", make("table", "matrix", head, ...body), ...rows.pager, ...columns.pager);
}

/** @param {Drawing} drawing @param {Place} place */
function drawStruct(drawing, place) {
  const fields = fieldsOf(place).flatMap((field) => [make("span", "field", field.name), drawValue(drawing, field.place)]);
  return make("div", "struct", ...fields);
}

/** @param {Place} place @param {Bytes} bytes @returns {Generator<Place>} */
function* scalarsOn(place, bytes) {
  if (isScalar(place.type) && touches(bytes, place)) yield place;
  for (const part of partsOn(place, bytes)) yield* scalarsOn(part, bytes);
}

/** Each field is a row over the bytes that they share. @param {Drawing} drawing @param {Place} place */
function drawUnion(drawing, place) {
  const items = { first: 0, length: place.size, positionAt: (/** @type {number} */ offset) => offset - place.offset };
  const { start, count, pager } = chooseStretch(drawing, place, say("Go to byte"), WINDOWS.bytes, items);
  const from = place.offset + start;
  /** @param {Place} scalar @param {string} label */
  const over = (scalar, label) => {
    const cell = make("div", "cell", make("span", "index", label), drawValue(drawing, scalar));
    cell.style.gridColumn = `${Math.max(0, scalar.offset - from) + 1} / ${Math.min(count, scalar.offset + scalar.size - from) + 1}`;
    return cell;
  };
  const rows = fieldsOf(place).flatMap((field) => {
    const row = make("div", "over-bytes");
    for (const scalar of scalarsOn(field.place, { offset: from, size: count })) {
      if (row.children.length === SCALARS_OVER_BYTES) break;
      row.append(over(scalar, scalar.path.slice(field.place.path.length).replace(/^(\.|->)/, "")));
    }
    if (row.children.length === 0) return [];
    if (!isScalar(field.place.type)) drawing.drawn.push({ place: field.place, element: row });
    return [make("span", "field", field.name), row];
  });
  const bytes = range(start, count).map((at) => over(partOf(place, BYTE, at, ` ${at}`), String(at)));
  const union = make("div", "union", ...rows, make("span", "field bytes", say("bytes")), make("div", "over-bytes bytes", ...bytes));
  union.style.setProperty("--bytes", String(count));
  return make("div", "", union, ...pager);
}
