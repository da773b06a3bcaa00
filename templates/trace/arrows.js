// Draws each reference as an arrow: up from its dot, along the left margin, and up into its place.

const LANES = 4;
const LANE_WIDTH = 6;
const CORNER = 6;

/** The drawing on the page, whose arrows must follow when it is laid out again. @type {Drawing | null} */
let shownDrawing = null;

/** The element of a place, or else of the least that holds it, or else the fold that hides it. @param {Drawing} drawing @param {Place} target */
function elementFor(drawing, target) {
  const holders = drawing.drawn.filter(({ place }) => place.variable === target.variable && holds(place, target));
  const exact = holders.find(({ place }) => place.path === target.path);
  if (exact) return exact.element;
  const { depth } = target.variable.frame;
  const folds = allOf(byId("frames"), ".fold");
  const fold = folds.find(({ dataset }) => Number(dataset.from) <= depth && depth < Number(dataset.to));
  return holders.sort((a, b) => a.place.size - b.place.size)[0]?.element ?? fold;
}

/** A line through points, with round corners. @param {number[][]} points */
function roundedPath(points) {
  /** @param {number[]} from @param {number[]} to */
  const towards = ([x, y], [toX, toY]) => {
    const share = Math.min(0.5, CORNER / (Math.hypot(toX - x, toY - y) || 1));
    return [x + (toX - x) * share, y + (toY - y) * share];
  };
  const corners = points.slice(1, -1).map((point, at) => `L${towards(point, points[at])} Q${point} ${towards(point, points[at + 2])}`);
  return `M${points[0]} ${corners.join(" ")} L${points.at(-1)}`;
}

/** @param {Drawing} drawing */
function drawArrows(drawing) {
  shownDrawing = drawing;
  const svg = byId("arrows");
  const origin = svg.getBoundingClientRect();
  /** References to one place share a lane. @type {Map<HTMLElement, number>} */
  const lanes = new Map();
  const arrows = drawing.references.flatMap(({ from, to, isCurrent }) => {
    const target = elementFor(drawing, to);
    if (!target) return [];
    const lane = lanes.get(target) ?? lanes.size % LANES;
    lanes.set(target, lane);
    const [dot, box] = [from.getBoundingClientRect(), (target.querySelector(":scope > .row, :scope > .matrix") ?? target).getBoundingClientRect()];
    const [x, y] = [dot.left + dot.width / 2 - origin.left, dot.top + dot.height / 2 - origin.top];
    const [endX, endY] = [box.left + Math.min(box.width / 2, 40) - origin.left, box.bottom - origin.top + 1];
    const [laneX, overDot, underTarget] = [(LANES - lane) * LANE_WIDTH - 1, y - 19 - lane, endY + 10 + lane];
    // Nothing lies between a dot and a place that is just above it, or beside it.
    const detour = overDot - underTarget < 30 ? [[x, underTarget]] : [[x, overDot], [laneX, overDot], [laneX, underTarget]];
    const line = roundedPath([[x, y], ...detour, [endX, underTarget], [endX, endY]]);
    const path = document.createElementNS(svg.namespaceURI, "path");
    path.setAttribute("d", `${line} m-4,5 l4,-5 l4,5`);
    path.setAttribute("class", `lane-${lane}${isCurrent ? "" : " waiting"}`);
    return [{ path, from, target, lane, isCurrent }];
  });
  // Only now, so that the page is not laid out again for each arrow.
  for (const { from, target, lane, isCurrent } of arrows) {
    from.classList.add(`lane-${lane}`);
    if (isCurrent) target.classList.add("target", `lane-${lane}`);
  }
  svg.replaceChildren(...arrows.map(({ path }) => path));
}

new ResizeObserver(() => shownDrawing && drawArrows(shownDrawing)).observe(byId("frames"));
