// The restrictions matrix: a row for each item, green where it may stand in a local optimum.
import { box, element } from "../common/dom.js";
import { writeKey } from "../common/key.js";
import { clamp, GAIN, itemName, LOSS, NEUTRAL } from "../common/look.js";
import { menuChoice, menuOf } from "../common/menu.js";
import { shortNames } from "../common/names.js";
import { positionsOf, unpacked } from "../common/orders.js";
import { widthOf } from "../common/pens.js";
import { Surface } from "../common/surface.js";

const SCALES = { even: "Even positions", stretched: "Ends stretched" };
const LABELLED_PIXELS = 10;

/** @param {import("../hosts/setting.js").Setting} setting */
export function build({ root, matrix, data, signal, send }) {
  const { n, labels } = matrix;
  const [first, last] = [unpacked(data.allowed.first), unpacked(data.allowed.last)];
  const allowed = first.reduce((sum, start, item) => sum + last[item] - start + 1, 0);
  // On large instances only a few positions at each end are restricted, and need the room.
  let stretched = n > 40 && allowed > 0.8 * n * n;
  let latest = data;
  let frame = { left: 0, top: 0, width: 1, pitch: 1 };

  /** How far across the left edge of a position lies, from 0 to 1. @param {number} edge */
  const across = (edge) =>
    stretched ? 0.5 + (Math.log1p(edge) - Math.log1p(n - edge)) / (2 * Math.log1p(n)) : edge / n;
  const x = (/** @type {number} */ edge) => frame.left + frame.width * across(edge);
  const sortedRows = () => {
    const middle = (/** @type {number} */ item) => across(first[item]) + across(last[item] + 1);
    return [...labels.keys()].sort((a, b) => middle(a) - middle(b));
  };
  let rows = sortedRows();

  const column = box(root, "column");
  const bar = box(column, "tools");
  element(
    bar,
    "span",
    { class: "caption" },
    "A row for each item, sorted by the middle of its green band",
  );
  const surface = new Surface(column, draw, signal);
  writeKey(box(column, "key"), [
    { words: "allowed", hue: `color-mix(in srgb, ${GAIN} 35%, transparent)` },
    { words: "restricted", hue: LOSS },
    { words: "● stands here now" },
    { words: "✕ stands here, and must move" },
  ]);
  menuChoice(menuOf(bar, "restrictions", signal), "The scale of positions", SCALES, (scale) => {
    stretched = scale === "stretched";
    rows = sortedRows();
    surface.redraw();
  }).value = stretched ? "stretched" : "even";
  surface.offerSaving(bar, "restrictions");

  /** @param {import("../common/pens.js").Pen} pen @param {number} width @param {number} height */
  function draw(pen, width, height) {
    const { size, text } = pen.theme;
    const pitch = (height - 3 * size) / n;
    const named = pitch >= LABELLED_PIXELS;
    const names = shortNames(labels, named ? 15 : 7);
    const longest = names.reduce((a, b) => (b.length > a.length ? b : a));
    const titleWidth = 1.5 * size;
    const left = titleWidth + widthOf(longest, size, pen.theme) + 16;
    frame = { left, top: 0, width: width - left - size, pitch };
    const positions = positionsOf(unpacked(latest.order));
    const gap = named ? 1 : 0;
    const radius = clamp(pitch / 4, 1.6, 7);
    pen.rect([left, 0, frame.width, n * pitch], GAIN, 0.22);
    for (const [row, item] of rows.entries()) {
      // Whole pixels, or thin rows would show seams.
      const [top, bottom] = [Math.round(row * pitch), Math.round((row + 1) * pitch)];
      pen.rect([left, top, x(first[item]) - left, bottom - top], LOSS, 0.85);
      pen.rect([x(last[item] + 1), top, x(n) - x(last[item] + 1), bottom - top], LOSS, 0.85);
      if (gap) pen.rect([left, top, frame.width, gap], pen.theme.paper);
    }
    for (let edge = 1; edge < n * gap; edge++)
      pen.rect([x(edge), 0, gap, n * pitch], pen.theme.paper);
    for (const [row, item] of rows.entries()) {
      const [p, y] = [positions[item], (row + 0.5) * pitch];
      const middle = (x(p) + x(p + 1)) / 2;
      const arm = Math.max(3.5, radius);
      if (first[item] <= p && p <= last[item]) pen.dots([middle, y, radius], text);
      else {
        pen.line([middle - arm, y - arm, middle + arm, y + arm], text, 2);
        pen.line([middle - arm, y + arm, middle + arm, y - arm], text, 2);
      }
      const bold = item === latest.item;
      const lettering = { bold, size: named ? Math.min(size, pitch) : size };
      if (named || bold)
        pen.text(names[item], left - 6, Math.max(y, 0.6 * lettering.size), {
          ...lettering,
          align: "end",
        });
      if (!bold) continue;
      const [half, q] = [Math.max(2, pitch / 2), latest.position];
      pen.frame([left, y - half, frame.width, 2 * half], text);
      pen.frame([x(q), y - half, x(q + 1) - x(q), 2 * half], text, 3);
    }
    drawTicks(pen, n * pitch + 0.9 * size);
    const title = `position${stretched ? " (the ends are stretched)" : ""}`;
    pen.text(title, left + frame.width / 2, height - 0.7 * size);
    pen.text("item", 0.7 * size, (n * pitch) / 2, { angle: -90 });
  }

  /** The roundest positions that have room. @param {import("../common/pens.js").Pen} pen
   * @param {number} y */
  function drawTicks(pen, y) {
    const room = widthOf(String(n), pen.theme.size, pen.theme) + (n > 40 ? 22 : 6);
    const taken = /** @type {number[]} */ ([]);
    const multiples = [1000, 500, 100, 50, 10, 5, 1].flatMap((step) =>
      Array.from({ length: Math.floor(n / step) }, (_, k) => (k + 1) * step),
    );
    for (const position of [1, n, ...multiples]) {
      const middle = (x(position - 1) + x(position)) / 2;
      if (taken.some((other) => Math.abs(other - middle) < room)) continue;
      taken.push(middle);
      pen.text(String(position), middle, y, { fill: NEUTRAL });
    }
  }

  /** @param {MouseEvent} event */
  function under(event) {
    const [across, down] = surface.point(event);
    const item = rows[Math.floor(down / frame.pitch)];
    let position = 0;
    while (position < n - 1 && x(position + 1) < across) position++;
    return item === undefined ? undefined : { item, position };
  }
  surface.canvas.onpointermove = (event) => {
    const { item } = under(event) ?? {};
    if (item === undefined) return surface.tell("");
    const now = unpacked(latest.order).indexOf(item) + 1;
    const span = `positions ${first[item] + 1} to ${last[item] + 1}`;
    surface.tell(`${itemName(labels[item])}: ${span}; now at ${now}`, surface.point(event));
  };
  surface.canvas.onclick = (event) => {
    const cell = under(event);
    if (cell && latest.item !== undefined) send(cell);
  };

  /** @param {any} data */
  function update(data) {
    latest = data;
    const share = (100 * (1 - allowed / (n * n))).toFixed(1);
    surface.describe(`The restrictions of ${n} items: ${share}% of positions are restricted`);
    surface.redraw();
  }
  update(data);
  return update;
}
