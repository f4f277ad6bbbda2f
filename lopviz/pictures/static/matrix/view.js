// The one picture of a matrix. It holds the entries, is shown orderings, and glides between them.
import { box, button, element, say } from "../common/dom.js";
import { writeKey } from "../common/key.js";
import { NEUTRAL, prefersNoMotion, written } from "../common/look.js";
import { menuChoice, menuOf, menuRow } from "../common/menu.js";
import { asGiven, positionsOf, same } from "../common/orders.js";
import { Surface } from "../common/surface.js";
import { keptInside, onPositions, wholeMatrix, zoomed } from "./camera.js";
import { Graph } from "./data.js";
import { drawEntries, inCells } from "./entries.js";
import { inkOf, keyOf, LOOKS } from "./ink.js";
import { listen } from "./input.js";
import { drawGainCurve, drawLabels } from "./margins.js";
import { drawMarks } from "./marks.js";
import { Scene } from "./scene.js";

/** @typedef {import("../common/orders.js").Order} Order */
/**
 * @typedef {object} Options
 * @property {boolean} [gutter] Keep room for a gain curve.
 * @property {boolean} [bare] No labels, key or tools, for a small picture.
 * @property {string} [name] Which matrix this is, when a page has several.
 * @property {(item: number) => void} [onChoose]
 * @property {import("./input.js").Mover} [mover] Lets items be dragged.
 */
// Everything that glides covers 63% of its remaining way in this many milliseconds.
const GLIDE = 110;
// A matrix of up to this many items can be read without zooming.
const FEW_ITEMS = 12;
const LOOK_KEY = "lopviz-look";

/** A browser may refuse its storage, as some do for a saved file. @param {string} [chosen] */
function rememberedLook(chosen) {
  try {
    if (chosen) sessionStorage.setItem(LOOK_KEY, chosen);
    const look = sessionStorage.getItem(LOOK_KEY) ?? "";
    return look in LOOKS ? look : "weight";
  } catch {
    return chosen ?? "weight";
  }
}

export class MatrixView {
  /**
   * @param {HTMLElement} parent
   * @param {import("./data.js").Matrix} matrix
   * @param {AbortSignal} signal
   * @param {Options} options
   */
  constructor(parent, matrix, signal, options = {}) {
    this.matrix = matrix;
    this.options = options;
    this.ink = inkOf(matrix, rememberedLook());

    // What is asked for …
    this.order = asGiven(matrix.n);
    this.positions = positionsOf(this.order);
    /** @type {number | undefined} */
    this.fitness = undefined;
    /** @type {import("./marks.js").Marks} */
    this.marks = {};
    /** Each item's position in `marks.before`. */
    this.earlier = this.positions;
    /** @type {number[][]} The spans of a graph's strong components. */
    this.blocks = [];
    this.aim = wholeMatrix(matrix.n);
    // … and what is on the screen, on its way there.
    this.places = Float32Array.from(this.positions);
    this.camera = this.aim;
    /** @type {number[] | undefined} */
    this.window = undefined;
    this.moving = false;
    /** @type {Scene | undefined} */
    this.scene = undefined;

    this.box = box(parent, "matrix");
    this.box.classList.toggle("few-items", matrix.n <= FEW_ITEMS);
    const bar = box(this.box, "tools");
    this.caption = element(bar, "span", { class: "caption" });
    this.surface = new Surface(this.box, (...given) => this.draw(...given), signal);
    this.surface.advance = (milliseconds) => this.glide(milliseconds);
    const key = options.bare ? undefined : element(this.box, "p", { class: "key" });
    if (key) writeKey(key, keyOf(this.ink));
    if (!options.bare) this.offerTools(bar, signal);
    listen(this);
    const changeLook = (/** @type {Event} */ event) => {
      this.ink = inkOf(matrix, /** @type {CustomEvent} */ (event).detail);
      if (key) writeKey(key, keyOf(this.ink));
      this.surface.redraw();
    };
    document.addEventListener(LOOK_KEY, changeLook, { signal });
  }

  /** @param {HTMLElement} bar @param {AbortSignal} signal */
  offerTools(bar, signal) {
    const menu = menuOf(bar, "matrix", signal);
    const looks = menuChoice(menu, "Entries as", LOOKS, (look) => {
      document.dispatchEvent(new CustomEvent(LOOK_KEY, { detail: rememberedLook(look) }));
    });
    // The look may also be changed at another matrix of the page.
    const showLook = () => {
      looks.value = this.ink.look;
    };
    showLook();
    document.addEventListener(LOOK_KEY, () => queueMicrotask(showLook), { signal });
    const zooms = menuRow(menu, "Zoom");
    button(zooms, "+", () => this.zoom(2), "Zoom in");
    button(zooms, "−", () => this.zoom(0.5), "Zoom out");
    button(zooms, "Whole", () => this.aimAt(wholeMatrix(this.matrix.n)));
    this.surface.offerSaving(bar, "matrix");
  }

  /**
   * @param {Order} order
   * @param {import("./marks.js").Marks} marks
   * @param {number} [fitness] Where it is known, which saves summing a large matrix.
   */
  show(order, marks = {}, fitness = undefined) {
    const first = this.fitness === undefined;
    const known = same(order, this.order) ? this.fitness : undefined;
    this.fitness = fitness ?? known ?? this.matrix.fitness(order);
    this.order = order;
    this.marks = marks;
    this.positions = positionsOf(order);
    this.earlier = marks.before ? positionsOf(marks.before) : this.positions;
    if (this.matrix instanceof Graph) this.blocks = this.matrix.blocks(order);
    if (first) this.places.set(this.positions);
    const { n } = this.matrix;
    const name = this.options.name ? `, ${this.options.name}` : "";
    this.surface.describe(`Matrix of ${n} items${name}, with the fitness ${written(this.fitness)}`);
    this.surface.redraw();
    return this.fitness;
  }

  /** Whether an entry has changed sides since `marks.before`.
   * @param {number} i @param {number} j */
  crossed(i, j) {
    const [counts, counted] = [this.positions, this.earlier].map((at) => at[i] < at[j]);
    return counts !== counted;
  }

  /** The fitness in words, with its share of the weight where that has a meaning. */
  get summary() {
    const { total, negative } = this.matrix;
    const fitness = this.fitness ?? 0;
    if (negative || !total) return `Fitness ${written(fitness)}`;
    return `Fitness ${written(fitness)} (${((100 * fitness) / total).toFixed(1)}% of the total)`;
  }

  /** @param {string} words */
  say(words) {
    say(this.caption, words);
  }

  /** @param {import("./camera.js").Camera} camera Where to glide to, or to jump to `atOnce`. */
  aimAt(camera, atOnce = false) {
    const { n } = this.matrix;
    this.aim = keptInside(camera, n);
    if (atOnce) this.camera = this.aim;
    // A finger scrolls the page, unless there is something to drag.
    const draggable = this.aim.span < n || this.options.mover;
    this.surface.canvas.style.touchAction = draggable ? "none" : "pan-y";
    this.surface.redraw();
  }

  /** Zoom about a cell, by default the chosen item's or the middle one. @param {number} factor
   * @param {number[]} [about] */
  zoom(factor, about = undefined, atOnce = false) {
    const { x, y, span } = this.aim;
    const own = this.marks.item === undefined ? undefined : this.positions[this.marks.item] + 0.5;
    const centre = about ?? [own ?? x + span / 2, own ?? y + span / 2];
    this.aimAt(zoomed(this.aim, factor, centre, this.matrix.n), atOnce);
  }

  /** Look at some positions on the diagonal, and at least `fewest` of them.
   * @param {number[]} positions */
  lookAt(positions, fewest = 0) {
    this.aimAt(onPositions(positions, fewest, this.matrix.n));
  }

  /** Move everything towards where it belongs. @param {number} milliseconds */
  glide(milliseconds) {
    const share = prefersNoMotion() ? 1 : 1 - Math.exp(-milliseconds / GLIDE);
    const near = 0.3 / (this.scene?.cell ?? 1); // a third of a pixel
    this.moving = false;
    const towards = (/** @type {number} */ from, /** @type {number} */ to) => {
      const left = (to - from) * (1 - share);
      if (Math.abs(left) < near) return to;
      this.moving = true;
      return to - left;
    };
    for (let item = 0; item < this.places.length; item++) {
      this.places[item] = towards(this.places[item], this.positions[item]);
    }
    const { camera, aim, window } = this;
    this.camera = {
      x: towards(camera.x, aim.x),
      y: towards(camera.y, aim.y),
      span: towards(camera.span, aim.span),
    };
    this.window = this.marks.window?.map((edge, k) => towards(window?.[k] ?? edge, edge));
    return this.moving;
  }

  /** @param {import("../common/pens.js").Pen} pen @param {number} width @param {number} height */
  draw(pen, width, height) {
    const scene = new Scene(this, pen.theme, width, height);
    this.scene = scene;
    if (!inCells(scene)) pen.frame(scene.square, `${NEUTRAL}66`);
    pen.within(scene.square, () => {
      drawEntries(pen, scene);
      drawMarks(pen, scene);
    });
    if (!this.options.bare) drawLabels(pen, scene);
    if (this.marks.curve) drawGainCurve(pen, scene, this.marks.curve);
    this.surface.canvas.dataset.square = scene.square.join(" ");
  }
}
