// The picture of an item on its way: its differences above, and their partial sums below.
import {
  ABOVE,
  clamp,
  compact,
  GAIN,
  hueOfChange,
  itemName,
  NEUTRAL,
  roundedUp,
  signed,
} from "../common/look.js";
import { shortNames } from "../common/names.js";
import { widthOf } from "../common/pens.js";

/**
 * @typedef {object} Sweep
 * @property {import("../matrix/data.js").Matrix} matrix
 * @property {import("../common/orders.js").Order} order
 * @property {number} item
 * @property {Float64Array} gains
 * @property {number} place Where the item is now.
 * @property {number[]} seen The first and last place that it has been to.
 */
/** @typedef {import("../common/pens.js").Pen} Pen */
/** @typedef {(position: number) => number} Across */
const NUMBERED_PIXELS = 30;

/** @param {number} width @param {import("../common/look.js").Theme} theme @param {number} n */
export function sweepAxis(width, theme, n) {
  const left = 5 * theme.size;
  return { left, step: (width - left - 12) / n };
}

/**
 * An upright axis for `values` and 0, between two heights. Returns the height of a value.
 * @param {Pen} pen @param {string} title @param {number[]} values
 * @param {import("../common/pens.js").Area} area
 */
function upright(pen, title, values, [left, top, width, height]) {
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const y = (/** @type {number} */ value) => top + (height * (high - value)) / (high - low || 1);
  pen.text(title, pen.theme.size / 2, top + height / 2, { angle: -90 });
  const step = roundedUp(((high - low || 1) * 2.4 * pen.theme.size) / height);
  for (let k = Math.ceil(low / step); k * step <= high; k++) {
    pen.line([left, y(k * step), left + width, y(k * step)], k ? `${NEUTRAL}33` : NEUTRAL);
    pen.text(compact(k * step), left - 6, y(k * step), { align: "end", fill: NEUTRAL });
  }
  return y;
}

/** @param {Pen} pen @param {number} width @param {number} height @param {Sweep} sweep */
export function drawSweep(pen, width, height, sweep) {
  const { matrix, item, place } = sweep;
  const { size } = pen.theme;
  const { left, step } = sweepAxis(width, pen.theme, matrix.n);
  const x = (/** @type {number} */ position) => left + (position + 0.5) * step;
  const [row, across] = [0.42 * height, matrix.n * step];
  const half = Math.max(1.5, step / 2);
  pen.rect([x(place) - half, 0, 2 * half, height - 2.6 * size], ABOVE, step > 8 ? 0.13 : 0.4);
  drawDifferences(pen, sweep, x, [left, 1.4 * size, across, row - 4 * size]);
  drawGains(pen, sweep, x, [left, row + 3 * size, across, height - row - 7.2 * size]);

  // The row of names, with the item itself on top.
  const others = [...sweep.order].filter((other) => other !== item);
  const lettersInAStep = step / (0.5 * size);
  // Names that are too long to stand side by side take turns on two lines.
  const staggered = step >= 1.8 * size && matrix.labels.some((one) => one.length > lettersInAStep);
  const letters = Math.floor(staggered ? 2 * lettersInAStep - 1 : lettersInAStep);
  const lift = staggered ? 0.65 * size : 0;
  const y = (/** @type {number} */ position) => row - lift * Math.cos(Math.PI * position);
  for (const [k, other] of step >= 1.8 * size ? others.entries() : []) {
    const position = k + clamp(k + 1 - place, 0, 1);
    const words = shortNames(matrix.labels, letters)[other];
    pen.text(
      words,
      Math.min(x(position), width - widthOf(words, size, pen.theme) / 2),
      y(position),
    );
  }
  // With no other names beside it, a bare number would pass for a position.
  const name =
    step >= 1.8 * size
      ? shortNames(matrix.labels, Math.max(letters, 3))[item]
      : itemName(shortNames(matrix.labels, Math.max(letters, 16))[item]);
  const tag = Math.max(step - 2, widthOf(name, size, pen.theme) + 10);
  const middle = clamp(x(place), tag / 2, width - tag / 2);
  const tagHeight = 2 * size - lift;
  pen.rect([middle - tag / 2, y(place) - tagHeight / 2, tag, tagHeight], "#0b6fb3");
  pen.text(name, middle, y(place), { fill: "#fff", bold: true });

  const every = Math.ceil(roundedUp((2.6 * size) / step));
  for (let position = every; position <= matrix.n; position += every) {
    pen.text(String(position), x(position - 1), height - 1.9 * size, { fill: NEUTRAL });
  }
  pen.text("position", left + across / 2, height - 0.6 * size);
}

/** A bar is green if passing its item gains, and strong once it has been passed.
 * @param {Pen} pen @param {Sweep} sweep @param {Across} x
 * @param {import("../common/pens.js").Area} area */
function drawDifferences(pen, { matrix, order, item, place }, x, area) {
  const home = order.indexOf(item);
  const step = x(1) - x(0);
  const values = [...order].filter((l) => l !== item).map((l) => matrix.difference(item, l));
  const y = upright(pen, "difference", values, area);
  const width = step > 4 ? 0.7 * step : Math.max(1, step);
  for (const [k, value] of values.entries()) {
    const middle = x(k + clamp(k + 1 - place, 0, 1));
    const passed = k < home !== k < Math.round(place);
    const hue = hueOfChange(k < home ? -value : value);
    const alpha = passed ? 1 : 0.5;
    pen.rect([middle - width / 2, y(0), width, y(value) - y(0)], hue, alpha);
    const beyond = (value < 0 ? 0.8 : -0.7) * pen.theme.size;
    if (step >= NUMBERED_PIXELS)
      pen.text(compact(value), middle, y(value) + beyond, { bold: passed });
  }
}

/** @param {Pen} pen @param {Sweep} sweep @param {Across} x
 * @param {import("../common/pens.js").Area} area */
function drawGains(pen, { gains, place, seen }, x, area) {
  const y = upright(pen, "gain", [...gains], area);
  const gainAt = (/** @type {number} */ at) =>
    gains[Math.floor(at)] + (at % 1) * (gains[Math.ceil(at)] - gains[Math.floor(at)]);
  const step = x(1) - x(0);
  const points = [x(seen[0]), y(gainAt(seen[0]))];
  const above = -0.95 * pen.theme.size;
  for (let q = Math.ceil(seen[0]); q <= seen[1]; q++) {
    points.push(x(q), y(gains[q]));
    pen.rect([x(q) - step / 2, y(0), step, y(gains[q]) - y(0)], hueOfChange(gains[q]), 0.25);
    if (step >= NUMBERED_PIXELS)
      pen.text(compact(gains[q]), x(q), y(gains[q]) + (gains[q] < 0 ? -above : above));
  }
  pen.line([...points, x(seen[1]), y(gainAt(seen[1]))], ABOVE, 2.5);
  const best = gains.indexOf(Math.max(...gains));
  if (gains[best] > 0 && seen[0] <= best && best <= seen[1]) {
    pen.dots([x(best), y(gains[best]), 7], GAIN);
    const align = best < gains.length / 2 ? "start" : "end";
    const words = `${signed(gains[best])} at position ${best + 1}`;
    if (step < NUMBERED_PIXELS)
      pen.text(words, x(best), y(gains[best]) + above, { align, bold: true });
  }
  pen.dots([x(place), y(gainAt(place)), 4.5], pen.theme.text);
}
