// Around the matrix: the labels that fit or else positions, and an item's gain curve.
import { hueOfChange, NEUTRAL, roundedUp, signed } from "../common/look.js";
import { widthOf } from "../common/pens.js";

/** @typedef {import("../common/pens.js").Pen} Pen */
/** @typedef {import("./scene.js").Scene} Scene */
const LABELLED_PIXELS = 10;
const GAINS_TITLE = "gain if moved";

/** @param {Pen} pen @param {Scene} scene */
export function drawLabels(pen, scene) {
  const { places, cell, left, top, side, view } = scene;
  const named = cell >= LABELLED_PIXELS;
  const chosen = view.marks.item;
  const size = named ? Math.min(pen.theme.size, cell - (scene.upright ? 1 : 0)) : pen.theme.size;
  const inside = (/** @type {number} */ offset) => offset > 0 && offset < side;
  const write = (/** @type {number} */ item) => {
    // Among positions, a name that is a number would pass for a wrong one.
    const asPosition = !named && /^\d+$/.test(view.matrix.labels[item]);
    const words = asPosition ? String(view.positions[item] + 1) : scene.names[item];
    const [x, y] = [scene.x(places[item] + 0.5), scene.y(places[item] + 0.5)];
    const bold = item === chosen;
    if (inside(y - top)) pen.text(words, left - 6, y, { size, bold, align: "end" });
    if (!inside(x - left) || !named) return;
    if (scene.upright) pen.text(words, x, top - 7, { size, bold, align: "start", angle: -58 });
    else pen.text(words, x, top - 0.8 * size, { size, bold });
  };
  if (named) {
    for (const item of new Set([...scene.rows, ...scene.columns])) write(item);
    return;
  }
  if (chosen !== undefined) write(chosen);
  const taken = chosen === undefined ? -Infinity : scene.y(places[chosen] + 0.5);
  const step = Math.ceil(roundedUp((4 * size) / cell));
  const caption = widthOf("position", size, pen.theme);
  pen.text("position", left, top - 0.8 * size, { fill: NEUTRAL, align: "start" });
  for (let position = step; position <= view.matrix.n; position += step) {
    const [x, y, words] = [scene.x(position - 0.5), scene.y(position - 0.5), String(position)];
    if (inside(y - top) && Math.abs(y - taken) > size) {
      pen.text(words, left - 6, Math.min(y, top + side - size / 2), {
        fill: NEUTRAL,
        align: "end",
      });
    }
    if (inside(x - left) && x - left > caption + 1.4 * size) {
      pen.text(words, x, top - 0.8 * size, { fill: NEUTRAL });
    }
  }
}

/**
 * The gain at each position, level with that position's row.
 * @param {Pen} pen @param {Scene} scene @param {{gains: Float64Array, at: number}} curve
 */
export function drawGainCurve(pen, scene, { gains, at }) {
  const { top, side, cell } = scene;
  const [start, width] = [scene.left + side + 10, scene.margins.gutter - 14];
  const [low, high] = [Math.min, Math.max].map((pick) => gains.reduce((a, b) => pick(a, b)));
  const x = (/** @type {number} */ gain) => start + (width * (gain - low)) / (high - low || 1);
  const overhang = 1.5 * pen.theme.size; // of the last position's number, past the matrix
  const hasRoom = widthOf(GAINS_TITLE, pen.theme.size, pen.theme) <= width - overhang;
  const title = hasRoom ? GAINS_TITLE : "gains";
  const words = gains[at] ? `gain ${signed(gains[at])}` : title;
  pen.text(words, start + width, top - 0.8 * pen.theme.size, {
    align: "end",
    bold: true,
    fill: hueOfChange(gains[at]),
  });
  pen.within([start - 6, top, width + 10, side], () => {
    const gap = cell > 8 ? cell / 6 : 0;
    for (let q = 0; q < gains.length; q += Math.ceil(0.5 / cell)) {
      const height = Math.max(1, cell - 2 * gap);
      pen.rect([x(0), scene.y(q) + gap, x(gains[q]) - x(0), height], hueOfChange(gains[q]), 0.85);
    }
    pen.line([x(0), top, x(0), top + side], NEUTRAL);
    pen.dots([x(gains[at]), scene.y(at + 0.5), 4], pen.theme.text);
  });
}
