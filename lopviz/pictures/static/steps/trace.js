// The fitness at each step of a replay, drawn under a single ordering.
import { ABOVE, BELOW, NEUTRAL } from "../common/look.js";

// A curve needs the height of this many lines of text.
const FEWEST_LINES = 3;

/**
 * @typedef {object} Point
 * @property {number} step
 * @property {number} value
 * @property {string} written
 * @property {boolean} gap Whether it stands for steps that were left out.
 */

/** A step of a construction has no fitness yet. @param {any[]} frames @returns {Point[]} */
export function fitnessesOf(frames) {
  return frames
    .map(({ fitness, gap = false }, step) => {
      const value = Number.parseFloat(fitness.replaceAll(",", "").replace("−", "-"));
      return { step, value, written: fitness, gap };
    })
    .filter((point) => Number.isFinite(point.value));
}

/**
 * @param {import("./pictures.js").Sheet} sheet @param {Point[]} points
 * @param {number} at The step on view.
 * @param {number} taken The height that is already drawn on.
 */
export function drawTrace({ pen, width, height }, points, at, taken) {
  const { size, text } = pen.theme;
  const top = taken + 3.4 * size;
  const bottom = height - 2 * size;
  if (points.length < 2 || bottom - top < FEWEST_LINES * size) return;
  const lowest = points.reduce((low, point) => (point.value < low.value ? point : low));
  const highest = points.reduce((high, point) => (point.value > high.value ? point : high));
  const left = (0.6 * Math.max(lowest.written.length, highest.written.length) + 1.4) * size;
  const right = width - size;
  const lastStep = points[points.length - 1].step;
  const span = highest.value - lowest.value || 1;
  const place = (/** @type {Point} */ { step, value }) => [
    left + ((right - left) * step) / lastStep,
    bottom - ((bottom - top) * (value - lowest.value)) / span,
  ];

  let title = "The fitness at each step";
  if (points.some((point) => point.gap)) title += " (orange: steps not shown)";
  pen.text(title, 0, top - 1.6 * size, { align: "start", bold: true });
  for (const point of [lowest, highest]) {
    const [, y] = place(point);
    pen.line([left, y, right, y], `${NEUTRAL}60`, 1);
    pen.text(point.written, left - size, y, { align: "end" });
  }
  const below = bottom + 1.2 * size;
  pen.text("1", left, below, { align: "start" });
  pen.text("Step", (left + right) / 2, below, { align: "middle" });
  pen.text((lastStep + 1).toLocaleString("en"), right, below, { align: "end" });

  for (let k = 1; k < points.length; k++) {
    const hue = points[k].gap ? BELOW : ABOVE;
    pen.line([...place(points[k - 1]), ...place(points[k])], hue, 2);
  }
  const now = points.find((point) => point.step === at);
  if (now) pen.dots([...place(now), 6], text);
}
