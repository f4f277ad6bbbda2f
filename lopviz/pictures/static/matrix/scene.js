// One frame's geometry: where on the canvas each position and each item lies.
import { shortNames } from "../common/names.js";
import { widthOf, widthOfWidest } from "../common/pens.js";

/** @typedef {import("../common/pens.js").Area} Area */
// Up to this many items, there is room for labels of a good length.
const LABELLED = 60;

// The lengths that names are shortened to, in letters, from the most wanted to the last resort.
const LENGTHS = [16, 12, 9, 7];
// Names take at most this share of the picture's side, so that a phone has room for the entries.
const MARGIN_SHARE = 0.22;

/** @param {string[]} labels @param {number} side @param {import("../common/look.js").Theme} theme */
function namesThatFit(labels, side, theme) {
  const shortest = LENGTHS[LENGTHS.length - 1];
  if (labels.length > LABELLED) return shortNames(labels, shortest);
  const fits = (/** @type {number} */ letters) =>
    widthOfWidest(shortNames(labels, letters), theme) <= MARGIN_SHARE * side;
  return shortNames(labels, LENGTHS.find(fits) ?? shortest);
}

export class Scene {
  /**
   * @param {import("./view.js").MatrixView} view
   * @param {import("../common/look.js").Theme} theme
   * @param {number} width @param {number} height
   */
  constructor(view, theme, width, height) {
    const { n } = view.matrix;
    this.view = view;
    this.camera = view.camera;
    /** Each item's position, which is a fraction while it glides. */
    this.places = view.places;

    // The margins do not depend on the zoom, so that the picture stands still.
    this.names = namesThatFit(view.matrix.labels, Math.min(width, height), theme);
    const longest = widthOfWidest(this.names, theme);
    const ticks = widthOf(String(n), theme.size, theme);
    const gutter = view.options.gutter ? Math.min(7.5 * theme.size, width / 5) : 0;
    const left = view.options.bare ? 1 : Math.max(longest, ticks) + 12;
    this.upright = longest + 4 > Math.min(width - left - gutter, height - 24) / n;
    const above = this.upright ? 0.85 * longest + 14 : 1.7 * theme.size;
    const top = view.options.bare ? 1 : Math.max(above, 1.7 * theme.size);
    // A slanting name, or the number of the last position, reaches past the last column.
    const overhang = Math.max(this.upright ? 0.55 * longest : 4, ticks / 2);
    const right = Math.max(gutter, view.options.bare ? 1 : overhang);

    this.side = Math.max(10, Math.floor(Math.min(width - left - right, height - top - 2)));
    this.left = Math.round(left + Math.max(0, width - left - right - this.side) / 2);
    this.top = Math.round(top);
    this.margins = { left, top, gutter };
    this.cell = this.side / this.camera.span;
    /** @type {Area} */
    this.square = [this.left, this.top, this.side, this.side];
    this.rows = this.inView(this.camera.y);
    this.columns = this.inView(this.camera.x);
  }

  /** The items in view along one axis. @param {number} start */
  inView(start) {
    const items = [];
    for (let item = 0; item < this.places.length; item++) {
      const place = this.places[item];
      if (place > start - 1 && place < start + this.camera.span) items.push(item);
    }
    return items;
  }

  /** The left edge of a position's column. @param {number} position */
  x(position) {
    return this.left + (position - this.camera.x) * this.cell;
  }

  /** The top edge of a position's row. @param {number} position */
  y(position) {
    return this.top + (position - this.camera.y) * this.cell;
  }

  /** An entry's cell. @param {number} row @param {number} column @returns {Area} */
  area(row, column, inset = 0) {
    const size = this.cell - 2 * inset;
    return [this.x(this.places[column]) + inset, this.y(this.places[row]) + inset, size, size];
  }

  /** The square on the diagonal between two positions. @param {number[]} span @returns {Area} */
  block([start, stop]) {
    const size = (stop - start) * this.cell;
    return [this.x(start), this.y(start), size, size];
  }

  /** The column and row at a point, in fractions of cells. @param {number[]} point */
  cellAt([x, y]) {
    return [
      this.camera.x + (x - this.left) / this.cell,
      this.camera.y + (y - this.top) / this.cell,
    ];
  }
}
