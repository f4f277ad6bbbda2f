// The part of a matrix that is in view. A camera is a small value that is never changed in place:
// each function here returns a new one.
import { clamp } from "../common/look.js";

/**
 * @typedef {object} Camera A square of the matrix, measured in cells.
 * @property {number} x Its first column.
 * @property {number} y Its first row.
 * @property {number} span Its side.
 */
// Nobody needs to zoom in further than this many cells a side.
const FEWEST_CELLS = 4;

/** @param {number} n @returns {Camera} */
export const wholeMatrix = (n) => ({ x: 0, y: 0, span: n });

/** @param {number} span @param {number} n */
const allowedSpan = (span, n) => clamp(span, Math.min(n, FEWEST_CELLS), n);

/** The nearest camera that sees only a matrix of n items. @param {Camera} camera @param {number} n
 * @returns {Camera} */
export function keptInside({ x, y, span }, n) {
  const side = allowedSpan(span, n);
  return { x: clamp(x, 0, n - side), y: clamp(y, 0, n - side), span: side };
}

/**
 * Zoom in by `factor`, so that the point at `column` and `row` stays where it is on the screen.
 * @param {Camera} camera @param {number} factor @param {number[]} about @param {number} n
 * @returns {Camera}
 */
export function zoomed({ x, y, span }, factor, [column, row], n) {
  const side = allowedSpan(span / factor, n);
  const kept = side / span;
  return keptInside({ x: column - (column - x) * kept, y: row - (row - y) * kept, span: side }, n);
}

/**
 * A camera on the diagonal, with the positions from `start` up to `stop` in its middle.
 * @param {number[]} positions @param {number} fewest The least side. @param {number} n
 * @returns {Camera}
 */
export function onPositions([start, stop], fewest, n) {
  const span = Math.max(stop - start, fewest);
  const corner = Math.round((start + stop - span) / 2);
  return keptInside({ x: corner, y: corner, span }, n);
}
