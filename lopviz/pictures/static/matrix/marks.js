// What is marked on the matrix: an item, a window, allowed positions, what a move changed, and a
// graph's strong components.
import { GAIN, LOSS, NEUTRAL } from "../common/look.js";
import { inCells } from "./entries.js";

/**
 * @typedef {object} Marks
 * @property {number} [item]
 * @property {boolean} [contribution] Frame the item's entries that count.
 * @property {number[]} [window] From a position, up to but without another.
 * @property {number[]} [allowed] The same, for where the item may stand.
 * @property {import("../common/orders.js").Order} [before] Mark what has changed sides since.
 * @property {{pairs?: number[], front?: number, among?: number}} [decided] Veil all other pairs.
 * @property {{gains: Float64Array, at: number}} [curve] The item's gains, and where it stands.
 */
/** @typedef {import("../common/pens.js").Pen} Pen */
/** @typedef {import("./scene.js").Scene} Scene */
// An undecided entry is paled by this much, which leaves its number readable.
const VEIL = 0.62;
const LEAST_FRAME = 3;

/** @param {Pen} pen @param {Scene} scene */
export function drawMarks(pen, scene) {
  const { marks, window } = scene.view;
  for (const area of scene.view.blocks.map((span) => scene.block(span))) {
    if (area[2] >= LEAST_FRAME) pen.frame(area, pen.theme.text, 0.8);
  }
  if (marks.decided) drawUndecided(pen, scene, marks.decided);
  if (marks.allowed) drawAllowed(pen, scene, marks.allowed);
  if (inCells(scene)) frameCells(pen, scene);
  if (marks.item !== undefined) drawItem(pen, scene, marks.item);
  if (window) {
    pen.rect(scene.block(window), GAIN, scene.view.options.bare ? 0 : 0.08);
    pen.frame(scene.block(window), pen.theme.text, 2);
  }
}

/** @param {Pen} pen @param {Scene} scene @param {NonNullable<Marks["decided"]>} decided */
function drawUndecided(pen, scene, { pairs, front, among }) {
  const { n } = scene.view.matrix;
  const veil = (/** @type {import("../common/pens.js").Area} */ area) => {
    pen.rect(area, pen.theme.paper, VEIL);
    pen.rect(area, NEUTRAL, 0.12);
  };
  if (front !== undefined) veil(scene.block([front, n]));
  if (among !== undefined) {
    const [whole, rest] = [n * scene.cell, (n - among) * scene.cell];
    veil([scene.x(0), scene.y(among), whole, rest]);
    veil([scene.x(among), scene.y(0), rest, whole - rest]);
  }
  if (!pairs) return;
  for (const i of scene.rows) {
    for (const j of scene.columns) {
      if (i !== j && !(((pairs[i] >> j) | (pairs[j] >> i)) & 1)) veil(scene.area(i, j));
    }
  }
}

/** The rows where the item may not stand are grey. @param {Pen} pen @param {Scene} scene
 * @param {number[]} allowed */
function drawAllowed(pen, scene, [start, stop]) {
  const { n } = scene.view.matrix;
  for (const [from, to] of [
    [0, start],
    [stop, n],
  ]) {
    pen.rect([scene.left, scene.y(from), scene.side, (to - from) * scene.cell], NEUTRAL, 0.3);
  }
  pen.rect([scene.left, scene.y(start), 4, (stop - start) * scene.cell], GAIN);
}

/** @param {Pen} pen @param {Scene} scene */
function frameCells(pen, scene) {
  const { marks, positions } = scene.view;
  const width = Math.min(3, scene.cell / 9);
  for (const i of scene.rows) {
    for (const j of scene.columns) {
      const counts = positions[i] < positions[j];
      const own = marks.contribution && counts && (i === marks.item || j === marks.item);
      if (own || scene.view.crossed(i, j))
        pen.frame(scene.area(i, j, width), counts ? GAIN : LOSS, width);
    }
  }
}

/** @param {Pen} pen @param {Scene} scene @param {number} item */
function drawItem(pen, scene, item) {
  const middle = scene.places[item] + 0.5;
  const [x, y, half] = [scene.x(middle), scene.y(middle), Math.max(2, scene.cell / 2)];
  if (!inCells(scene)) {
    pen.rect([scene.left, y - half, scene.side, 2 * half], pen.theme.text, 0.13);
    pen.rect([x - half, scene.top, 2 * half, scene.side], pen.theme.text, 0.13);
    if (scene.view.marks.contribution) {
      pen.frame([x, y - half, scene.left + scene.side - x, 2 * half], GAIN);
      pen.frame([x - half, scene.top, 2 * half, y - scene.top], GAIN);
    }
  }
  pen.dots([x, y, Math.max(3.5, scene.cell / 7)], pen.theme.text);
}
