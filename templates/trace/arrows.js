// Draws each reference as an arrow: up from its dot, along the left margin, and into its place.

const LANES = 4;
const LANE_WIDTH = 5;
const CORNER = 6;

/** The drawing on the page, whose arrows must follow when it is laid out again. @type {Drawing | null} */
let shownDrawing = null;

/** The element of a place, or else of the least that holds it, or else the fold that hides it. @param {Drawing} drawing @param {Place} target */
function elementFor(drawing, target) {
  const holders = drawing.drawn.filter(({ place }) => place.variable === target.variable && holds(place, target));
  const exact = holders.find(({ place }) => place.path === target.path);
  if (exact) return { element: exact.element, isExact: true };
  const { depth } = target.variable.frame;
  const folds = allOf(byId("frames"), ".fold");
  const fold = folds.find(({ dataset }) => Number(dataset.from) <= depth && depth < Number(dataset.to));
  return { element: holders.sort((a, b) => a.place.size - b.place.size)[0]?.element ?? fold, isExact: false };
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

/** The points from a dot to a target, in the window's coordinates. @param {Element} from @param {Element} target @param {number} lane @param {number} laneX */
function route(from, target, lane, laneX) {
  const [dot, box] = [from.getBoundingClientRect(), target.getBoundingClientRect()];
  const [x, y] = [dot.left + dot.width / 2, dot.top + dot.height / 2];
  const overDot = y - 20 - 2 * lane;
  const toLane = [[x, y], [x, overDot], [laneX, overDot]];
  // An arrow from below would seem to mean one element of these.
  if (target.matches(".wide > * > .row, .wide > * > .matrix, tr, .fold")) {
    const level = target.matches(".row") ? box.top + 28 : box.top + box.height / 2;
    return [...toLane, [laneX, level], [box.left - 1, level]];
  }
  // In a grid it keeps to the lines, and enters by the corner.
  if (target.matches("td > *")) return [...toLane, [laneX, box.bottom], [box.left, box.bottom], [box.left + 9, box.bottom - 9]];
  const [endX, under] = [box.left + (target.matches(".box") ? box.width / 2 : 12), box.bottom + 9 + 3 * lane];
  const isJustAbove = overDot - under < 12;
  return [...(isJustAbove ? [[x, y], [x, under]] : [...toLane, [laneX, under]]), [endX, under], [endX, box.bottom + 1]];
}

/** @param {number[][]} points */
function arrowHead(points) {
  const [[fromX, fromY], [x, y]] = points.slice(-2);
  const angle = Math.atan2(fromY - y, fromX - x);
  const [left, right] = [angle - 0.55, angle + 0.55].map((side) => [x + 7 * Math.cos(side), y + 7 * Math.sin(side)]);
  return `M${left} L${x},${y} L${right}`;
}

/** @param {Drawing} drawing */
function drawArrows(drawing) {
  shownDrawing = drawing;
  const svg = byId("arrows");
  const origin = svg.getBoundingClientRect();
  /** References to one place share a lane. @type {Map<Element, number>} */
  const lanes = new Map();
  const arrows = drawing.references.flatMap(({ from, to, isCurrent }) => {
    const { element, isExact } = elementFor(drawing, to);
    if (!element) return [];
    const target = element.querySelector(":scope > .row, :scope > .matrix, :scope > .union") ?? element;
    const lane = lanes.get(target) ?? lanes.size % LANES;
    lanes.set(target, lane);
    const points = route(from, target, lane, origin.left + (LANES - lane) * LANE_WIDTH).map(([x, y]) => [x - origin.left, y - origin.top]);
    const path = document.createElementNS(svg.namespaceURI, "path");
    path.setAttribute("d", `${roundedPath(points)} ${arrowHead(points)}`);
    path.setAttribute("class", `lane-${lane}${isCurrent ? "" : " waiting"}`);
    return [{ path, from, target, lane, isOutlined: isCurrent && isExact }];
  });
  // Only now, so that the page is not laid out again for each arrow.
  for (const { from, target, lane, isOutlined } of arrows) {
    from.classList.add(`lane-${lane}`);
    if (isOutlined) target.classList.add("target", `lane-${lane}`);
  }
  svg.replaceChildren(...arrows.map(({ path }) => path));
}

new ResizeObserver(() => shownDrawing && drawArrows(shownDrawing)).observe(byId("frames"));
