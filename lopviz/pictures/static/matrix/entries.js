// Draws the entries: numbered cells from close by, dots from further off, and pixels for the
// entries too light to be dots.
import { ABOVE, BELOW, GAIN, inCell, LOSS, NEUTRAL } from "../common/look.js";
import { Graph } from "./data.js";

/** @typedef {import("../common/pens.js").Pen} Pen */
/** @typedef {import("./scene.js").Scene} Scene */
// A digit that is narrower than this is hard to read.
const DIGIT_PIXELS = 7;
const NUMBERED_PIXELS = 25;
// With up to this many cells a side in view, every entry is a shape of its own.
const SEPARATE_CELLS = 70;
const MOST_BLOCKS = 320;
// While the picture moves, only about this many of the light entries are summed.
const MOVING_SAMPLE = 1_000_000;
// A smaller dot would be drawn with too much ink or too little.
const LEAST_RADIUS = 0.8;
const MOST_ARC_DOTS = 6000;
const pixels = document.createElement("canvas");

/** @param {string} hue */
const channels = (hue) => [1, 3, 5].map((k) => Number.parseInt(hue.slice(k, k + 2), 16));

/** Whether entries are drawn as cells, which can be framed. @param {Scene} scene */
export function inCells(scene) {
  const { cell, camera, view } = scene;
  return cell >= NUMBERED_PIXELS || (view.ink.heatmap && camera.span <= SEPARATE_CELLS);
}

/** @param {Pen} pen @param {Scene} scene */
export function drawEntries(pen, scene) {
  if (inCells(scene)) {
    drawCells(pen, scene);
    return;
  }
  const { ink, matrix } = scene.view;
  const unit = ink.areaOfUnit(scene.camera.span);
  const separate = scene.camera.span <= SEPARATE_CELLS;
  const tooSmall = (Math.PI * (LEAST_RADIUS / scene.cell) ** 2) / unit;
  const cut = separate ? 0 : Math.max(ink.cut, tooSmall);
  const diagonal = [scene.x(0), scene.y(0), scene.x(matrix.n), scene.y(matrix.n)];
  if (matrix instanceof Graph) {
    pen.line(diagonal, NEUTRAL, 0.4);
    drawArcs(pen, scene, matrix, unit, tooSmall);
    return;
  }
  if (!separate) drawPixels(pen, scene, unit, cut);
  pen.line(diagonal, NEUTRAL, 0.8);
  drawDots(pen, scene, unit, cut);
}

/** Dots by their hue, to be drawn together. */
class Dots {
  /** @param {Scene} scene @param {number} unit */
  constructor(scene, unit) {
    this.scene = scene;
    this.unit = unit;
    /** @type {Record<string, number[]>} */
    this.lists = { [BELOW]: [], [ABOVE]: [], [LOSS]: [], [GAIN]: [] };
  }

  /** @param {number} i @param {number} j @param {number} value */
  add(i, j, value) {
    const { scene } = this;
    const { places, cell, view } = scene;
    const counts = places[i] < places[j];
    const hue = view.crossed(i, j) ? (counts ? GAIN : LOSS) : counts ? ABOVE : BELOW;
    const radius = cell * Math.sqrt((this.unit * value) / Math.PI);
    this.lists[hue].push(scene.x(places[j] + 0.5), scene.y(places[i] + 0.5), radius);
  }

  /** @param {Pen} pen */
  draw(pen) {
    for (const [hue, list] of Object.entries(this.lists)) pen.dots(list, hue);
  }
}

/** Entries summed in blocks. A block's opacity is the share of it that their dots would cover. */
class Blocks {
  /** @param {Scene} scene */
  constructor(scene) {
    const { camera } = scene;
    const size = Math.ceil(camera.span / Math.min(MOST_BLOCKS, scene.side));
    this.scene = scene;
    this.size = size;
    this.side = Math.ceil(camera.span / size) + 3;
    this.left = (Math.floor(camera.x / size) - 1) * size;
    this.top = (Math.floor(camera.y / size) - 1) * size;
    /** Above and below, for each block in turn. */
    this.sums = new Float32Array(2 * this.side ** 2);
  }

  /** The index of the first block in a position's row. @param {number} place */
  row(place) {
    return Math.floor((place + 0.5 - this.top) / this.size) * this.side;
  }

  /** @param {number} place */
  column(place) {
    return Math.floor((place + 0.5 - this.left) / this.size);
  }

  /** @param {Pen} pen @param {number} unit */
  draw(pen, unit) {
    const { scene, side, size, sums } = this;
    const image = new ImageData(side, side);
    const [blue, orange] = [channels(ABOVE), channels(BELOW)];
    const opacity = (255 * unit) / size ** 2;
    for (let k = 0; k < side * side; k++) {
      const sum = sums[2 * k] + sums[2 * k + 1];
      if (!sum) continue;
      const share = sums[2 * k] / sum;
      for (let c = 0; c < 3; c++) image.data[4 * k + c] = orange[c] + share * (blue[c] - orange[c]);
      image.data[4 * k + 3] = opacity * sum;
    }
    pixels.width = pixels.height = side;
    pixels.getContext("2d")?.putImageData(image, 0, 0);
    const length = side * size * scene.cell;
    pen.image(pixels, [scene.x(this.left), scene.y(this.top), length, length]);
  }
}

/**
 * A sparse graph's arcs: as dots above `cut` while they are few enough, and otherwise in blocks.
 * @param {Pen} pen @param {Scene} scene @param {Graph} graph
 * @param {number} unit @param {number} cut
 */
function drawArcs(pen, scene, { starts, heads }, unit, cut) {
  const { places, camera } = scene;
  const { values } = scene.view.ink;
  const [dots, blocks] = [new Dots(scene, unit), new Blocks(scene)];
  const crowded = values.length * (camera.span / places.length) ** 2 > MOST_ARC_DOTS;
  for (const i of scene.rows) {
    const row = blocks.row(places[i]);
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const place = places[heads[k]];
      if (place <= camera.x - 1 || place >= camera.x + camera.span) continue;
      if (values[k] > cut && !crowded) dots.add(i, heads[k], values[k]);
      else blocks.sums[2 * (row + blocks.column(place)) + +(place < places[i])] += values[k];
    }
  }
  blocks.draw(pen, unit);
  dots.draw(pen);
}

/** @param {Pen} pen @param {Scene} scene */
function drawCells(pen, scene) {
  const { places, cell } = scene;
  const { ink, matrix } = scene.view;
  const gap = Math.min(1.5, cell / 24);
  const room = cell / DIGIT_PIXELS;
  for (const i of scene.rows) {
    for (const j of scene.columns) {
      const area = scene.area(i, j, gap);
      if (i === j) {
        pen.rect(area, NEUTRAL, 0.3);
        continue;
      }
      const weight = ink.at(i, j);
      const alpha = weight ? 0.12 + (0.76 * weight) / ink.largest : 0.04;
      pen.rect(area, places[i] < places[j] ? ABOVE : BELOW, alpha);
      if (cell < NUMBERED_PIXELS) continue;
      const words = inCell(ink.look === "differences" ? weight : matrix.at(i, j), room);
      const size = Math.round(Math.min(0.42 * cell, (1.5 * cell) / words.length, 26));
      const fill = words === "0" ? NEUTRAL : undefined;
      pen.text(words, area[0] + area[2] / 2, area[1] + area[3] / 2, { size, fill });
    }
  }
}

/**
 * Each entry above `cut` as a dot whose area is its weight.
 * @param {Pen} pen @param {Scene} scene @param {number} unit @param {number} cut
 */
function drawDots(pen, scene, unit, cut) {
  const { ink } = scene.view;
  const { n, values } = ink;
  const dots = new Dots(scene, unit);
  for (const k of ink.heavy) if (values[k] > cut) dots.add(Math.floor(k / n), k % n, values[k]);
  for (const i of cut < ink.cut ? scene.rows : []) {
    for (const j of scene.columns) {
      const value = values[i * n + j];
      if (value > cut && value <= ink.cut) dots.add(i, j, value);
    }
  }
  dots.draw(pen);
}

/**
 * The entries up to `cut`, in blocks, where they get the same ink as dots would.
 * @param {Pen} pen @param {Scene} scene @param {number} unit @param {number} cut
 */
function drawPixels(pen, scene, unit, cut) {
  const { places, rows } = scene;
  const { n, values } = scene.view.ink;
  const blocks = new Blocks(scene);
  const { sums } = blocks;
  const columns = Int32Array.from(scene.columns);
  const across = columns.map((j) => blocks.column(places[j]));
  const many = scene.view.moving ? (rows.length * columns.length) / MOVING_SAMPLE : 1;
  const stride = Math.max(1, Math.round(many));
  for (const i of rows) {
    const [place, row, first] = [places[i], i * n, blocks.row(places[i])];
    for (let k = i % stride; k < columns.length; k += stride) {
      const j = columns[k];
      const value = values[row + j];
      if (value <= cut) sums[2 * (first + across[k]) + +(places[j] < place)] += value;
    }
  }
  blocks.draw(pen, unit * stride);
}
