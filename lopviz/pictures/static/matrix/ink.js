// How much ink each entry gets. By default ink is weight, so the blue share is the fitness.
import { ABOVE, BELOW } from "../common/look.js";
import { Graph } from "./data.js";

/** @typedef {import("./data.js").Matrix} Matrix */

export const LOOKS = {
  weight: "Dots, by weight",
  differences: "Dots, by difference",
  logarithmic: "Heatmap, logarithmic",
  rank: "Heatmap, by rank",
  linear: "Heatmap, linear",
};
// This many entries at most are drawn as dots from afar. The lighter ones are summed into pixels.
const MOST_DOTS = 3000;
const SAMPLE = 40_000;
// The dots cover at most this share of the picture, as overlapping ones lose ink. The largest has
// a radius of at most this share of the side.
const COVERAGE = 0.13;
const LARGEST_RADIUS = 0.04;
const LARGEST_ARC = 0.006;

/** The positive values of an even sample, rising. @param {ArrayLike<number>} values */
function sampleOf(values) {
  const size = Math.min(values.length, SAMPLE);
  // Steps of the golden ratio fall in step with no pattern of rows and columns.
  const index = (/** @type {number} */ k) =>
    size === values.length ? k : Math.floor(((k * 0.6180339887498949) % 1) * values.length);
  const sample = Float64Array.from({ length: size }, (_, k) => values[index(k)]);
  return {
    sorted: sample.filter((value) => value > 0).sort(),
    entriesPerSample: values.length / size,
  };
}

/** Only the pairs with a negative entry change, unless `everywhere`. @param {Matrix} matrix */
function normalForm(matrix, everywhere = true) {
  const { entries } = matrix;
  const values = new Float32Array(entries.length);
  for (let k = 0; k < entries.length; k++) {
    const least = Math.min(entries[k], entries[matrix.opposite(k)] ?? 0);
    values[k] = entries[k] - (everywhere || least < 0 ? least : 0);
  }
  return values;
}

/** Each value as a level from 0 to 255. @param {ArrayLike<number>} values @param {string} look */
function levels(values, look, largest = 1) {
  const { sorted } = sampleOf(values);
  const median = sorted[sorted.length >> 1] ?? 1;
  const full = Math.log1p(largest / median);
  const rank = (/** @type {number} */ value) => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sorted[middle] <= value) low = middle + 1;
      else high = middle;
    }
    return low / sorted.length;
  };
  const result = new Uint8ClampedArray(values.length);
  for (let k = 0; k < values.length; k++) {
    const value = values[k];
    if (!value) continue;
    if (look === "rank") result[k] = 255 * rank(value);
    else
      result[k] = 255 * (look === "linear" ? value / largest : Math.log1p(value / median) / full);
  }
  return result;
}

/** @param {ArrayLike<number>} values */
function largestAndTotal(values) {
  let [largest, total] = [0, 0];
  for (let k = 0; k < values.length; k++) {
    total += values[k];
    if (values[k] > largest) largest = values[k];
  }
  return [largest || 1, total || 1];
}

export class Ink {
  /** @param {Matrix} matrix @param {string} look */
  constructor(matrix, look) {
    this.matrix = matrix;
    this.n = matrix.n;
    this.look = look;
    this.heatmap = look !== "weight" && look !== "differences";
    // Ink cannot be negative. Adding the same to both entries of a pair changes no gain.
    const shifted = look === "differences" || matrix.negative;
    const weights = shifted ? normalForm(matrix, look === "differences") : matrix.entries;
    this.values = this.heatmap ? levels(weights, look, largestAndTotal(weights)[0]) : weights;
    const [largest, total] = largestAndTotal(this.values);
    this.largest = largest;
    this.total = total;

    const { sorted, entriesPerSample } = sampleOf(this.values);
    /** Entries above this are heavy, and are listed by their index. */
    this.cut = this.heatmap
      ? Infinity
      : (sorted.at(-1 - Math.ceil(MOST_DOTS / entriesPerSample)) ?? 0);
    /** @type {number[]} */
    this.heavy = [];
    for (let k = 0; k < this.values.length; k++) if (this.values[k] > this.cut) this.heavy.push(k);
  }

  /** @param {number} row @param {number} column */
  at(row, column) {
    return this.values[this.matrix.index(row, column)] ?? 0;
  }

  /** The area, in cells, of one unit of weight, when `span` cells are in view. It is the same
   * for every ordering. @param {number} span */
  areaOfUnit(span) {
    const sparse = this.matrix instanceof Graph;
    if (this.heatmap && !sparse) return 1 / 255;
    const covering = (COVERAGE * this.n ** 2) / this.total;
    const widest = (Math.PI * ((sparse ? LARGEST_ARC : LARGEST_RADIUS) * span) ** 2) / this.largest;
    const fillingItsCell = Math.PI / 4 / this.largest;
    return Math.max(fillingItsCell, Math.min(covering, widest));
  }
}

/** What the colours and sizes mean. @param {Ink} ink */
export function keyOf(ink) {
  const size = ink.look === "differences" ? "a wider lead" : "more weight";
  const blue = ink.look === "differences" ? "raises the fitness" : "fitness: the sum of the blue";
  return [
    { hue: ABOVE, words: blue },
    { hue: BELOW, words: "does not count" },
    { words: `stronger or larger: ${size}` },
  ];
}

/** @type {WeakMap<Matrix, Ink>} */
const latest = new WeakMap();

/** Views of one matrix share their ink. @param {Matrix} matrix @param {string} look */
export function inkOf(matrix, look) {
  const known = latest.get(matrix);
  const ink = known?.look === look ? known : new Ink(matrix, look);
  latest.set(matrix, ink);
  return ink;
}
