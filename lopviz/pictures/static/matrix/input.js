// Mouse, touch and keys on a matrix view: zoom, pan, the tooltip, choosing and dragging.
import { clamp, itemName, written } from "../common/look.js";

/** @typedef {import("./view.js").MatrixView} MatrixView */
/**
 * @typedef {object} Mover
 * @property {(item: number) => void} grab
 * @property {(position: number) => void} moveTo
 * @property {(how: "pointer" | "keys" | "cancelled") => void} drop
 */
const CLICK_PIXELS = 4;
/** @type {Record<string, number[]>} */
const ARROWS = { ArrowUp: [0, -1], ArrowDown: [0, 1], ArrowLeft: [-1, 0], ArrowRight: [1, 0] };
/** @type {Record<string, number>} */
const ZOOMS = { "+": 2, "=": 2, "-": 0.5, 0: 1e-9 };

/** @param {MatrixView} view */
export function listen(view) {
  const { canvas } = view.surface;
  canvas.tabIndex = 0;
  canvas.style.touchAction = view.options.mover ? "none" : "pan-y";
  canvas.style.cursor = view.options.mover ? "grab" : view.options.onChoose ? "pointer" : "";
  const pointers = new Pointers(view);
  canvas.onpointerdown = (event) => pointers.down(event);
  canvas.onpointermove = (event) => pointers.move(event);
  canvas.onpointerup = canvas.onpointercancel = (event) => pointers.up(event);
  canvas.onkeydown = (event) => press(view, event);
  canvas.onwheel = (event) => {
    // The wheel scrolls the page as usual, unless Ctrl is held, as it is by a pinch on a touchpad.
    if (!(event.ctrlKey || event.metaKey) || !view.scene) return;
    event.preventDefault();
    const factor = Math.exp(-clamp(event.deltaY, -40, 40) / 100);
    view.zoom(factor, view.scene.cellAt(view.surface.point(event)));
  };
}

/** @param {MatrixView} view @param {KeyboardEvent} event */
function press(view, event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key in ZOOMS) view.zoom(ZOOMS[event.key]);
  if (!(event.key in ARROWS)) return;
  event.preventDefault();
  const [right, down] = ARROWS[event.key];
  const { x, y, span } = view.aim;
  const { item } = view.marks;
  const { mover, onChoose } = view.options;
  if (item === undefined || !onChoose) {
    view.aimAt({ x: x + (right * span) / 4, y: y + (down * span) / 4, span });
    return;
  }
  const position = clamp(view.positions[item] + right + down, 0, view.matrix.n - 1);
  if (event.shiftKey && mover) {
    mover.grab(item);
    mover.moveTo(position);
    mover.drop("keys");
  } else onChoose(view.order[position]);
  const keptInView = (/** @type {number} */ start) => clamp(start, position + 1 - span, position);
  view.aimAt({ x: keptInView(x), y: keptInView(y), span });
}

class Pointers {
  /** @param {MatrixView} view */
  constructor(view) {
    this.view = view;
    /** @type {Map<number, number[]>} Where each finger or button that is down was last seen. */
    this.held = new Map();
    this.travelled = 0;
    /** While an item is dragged: 0 along the columns, and 1 along the rows. */
    this.axis = -1;
  }

  /** @param {number[]} point The positions there, and which labels or cells it is on. */
  under(point) {
    const { scene, matrix } = this.view;
    if (!scene) return undefined;
    const [x, y] = [point[0] - scene.left, point[1] - scene.top];
    const { left, top, gutter } = scene.margins;
    const off = x < -left || y < -top || x > scene.side + gutter || y > scene.side;
    const [column, row] = scene.cellAt(point).map((at) => clamp(Math.floor(at), 0, matrix.n - 1));
    const onCell = x >= 0 && y >= 0 && x <= scene.side;
    return { cell: [column, row], axis: y < 0 ? 0 : 1, onCell, off: off || (x < 0 && y < 0) };
  }

  /** @param {PointerEvent} event */
  down(event) {
    const { surface, options, order } = this.view;
    const point = surface.point(event);
    const under = this.under(point);
    if (event.button || !under || under.off) return;
    surface.canvas.setPointerCapture(event.pointerId);
    this.held.set(event.pointerId, point);
    this.travelled = this.held.size > 1 ? Infinity : 0;
    if (this.axis >= 0) options.mover?.drop("cancelled"); // a second finger means a pinch
    this.axis = options.mover && this.held.size === 1 && !event.shiftKey ? under.axis : -1;
    if (this.axis >= 0) options.mover?.grab(order[under.cell[this.axis]]);
    surface.tell(event.pointerType === "touch" ? this.words(point) : "", point);
  }

  /** @param {PointerEvent} event */
  move(event) {
    const { view } = this;
    const point = view.surface.point(event);
    const last = this.held.get(event.pointerId);
    view.surface.tell(last ? "" : this.words(point), point);
    if (!last || !view.scene) return;
    const [right, down] = [point[0] - last[0], point[1] - last[1]];
    this.travelled += Math.hypot(right, down);
    this.held.set(event.pointerId, point);
    if (this.axis >= 0) {
      // At hundreds of items a pixel is a position, and a click must not move anything.
      const position = this.under(point)?.cell[this.axis] ?? 0;
      if (this.travelled > CLICK_PIXELS) view.options.mover?.moveTo(position);
      return;
    }
    const other = [...this.held].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      const apart = (/** @type {number[]} */ [x, y]) => Math.hypot(x - other[0], y - other[1]) || 1;
      view.zoom(apart(point) / apart(last), view.scene.cellAt(other), true);
    }
    const pixels = view.scene.cell * this.held.size;
    const { x, y, span } = view.aim;
    view.aimAt({ x: x - right / pixels, y: y - down / pixels, span }, true);
  }

  /** @param {PointerEvent} event */
  up(event) {
    const { options, order, surface } = this.view;
    if (!this.held.delete(event.pointerId)) return;
    const cancelled = event.type === "pointercancel";
    const under = this.under(surface.point(event));
    if (this.axis >= 0) options.mover?.drop(cancelled ? "cancelled" : "pointer");
    else if (under && !cancelled && this.travelled <= CLICK_PIXELS) {
      options.onChoose?.(order[under.cell[under.axis]]);
    }
    this.axis = -1;
  }

  /** @param {number[]} point */
  words(point) {
    const { matrix, order } = this.view;
    const under = this.under(point);
    if (!under || under.off) return "";
    const name = (/** @type {number} */ position) => itemName(matrix.labels[order[position]]);
    const [column, row] = under.onCell ? this.heaviestNear(under.cell) : under.cell;
    if (!under.onCell || column === row) {
      const position = under.cell[under.axis];
      return `${name(position)}, at position ${position + 1}`;
    }
    const [entry, opposite] = [
      matrix.at(order[row], order[column]),
      matrix.at(order[column], order[row]),
    ];
    return (
      `${name(row)} → ${name(column)}: ${written(entry)} (the other way: ${written(opposite)})\n` +
      `Positions ${row + 1} and ${column + 1}: ${row < column ? "it counts" : "it does not count"}`
    );
  }

  /** Where cells are smaller than a pointer, the one meant is the dot. @param {number[]} cell */
  heaviestNear([column, row]) {
    const { order, ink, scene } = this.view;
    const reach = Math.min(60, Math.floor(5 / (scene?.cell ?? 1)));
    const weight = (/** @type {number[]} */ [q, p]) => ink.at(order[p], order[q]);
    let best = [column, row];
    for (let p = row - reach; p <= row + reach; p++) {
      for (let q = column - reach; q <= column + reach; q++) {
        if (weight([q, p]) > weight(best)) best = [q, p];
      }
    }
    return best;
  }
}
