// The stepper's pictures, as search/pictures.py describes them.
import { ABOVE, BELOW, compact, GAIN, LOSS, NEUTRAL, roundedUp } from "../common/look.js";
import { shortNames } from "../common/names.js";
import { positionsOf, unpacked } from "../common/orders.js";

/** @typedef {import("../common/pens.js").Pen} Pen */
/**
 * @typedef {object} Sheet What a picture is drawn on, and about.
 * @property {Pen} pen
 * @property {number} width
 * @property {number} height
 * @property {import("../matrix/data.js").Matrix} matrix
 * @property {import("../common/orders.js").Order} before The ordering before the step.
 */
/** @type {Record<string, string>} */
const HUES = { gain: GAIN, loss: LOSS, skipped: NEUTRAL, above: ABOVE };
const NAMED_PIXELS = 22;

/** @param {Sheet} sheet @param {any} picture */
function drawBars({ pen, width, height }, { labels, values, hues, chosen, written }) {
  const step = width / Math.max(values.length, 5);
  const named = step >= NAMED_PIXELS;
  const size = named ? Math.min(pen.theme.size, step / 2.5) : pen.theme.size;
  const [high, low] = [Math.max(0, ...values), Math.min(0, ...values)];
  const y = (/** @type {number} */ value) =>
    1.7 * size + ((high - value) / (high - low || 1)) * (height - 5 * size);
  const names = shortNames(labels, named ? Math.floor(step / size / 0.52) : 6);
  const every = named ? 1 : Math.ceil(roundedUp((3.5 * size) / step));
  for (const [k, value] of values.entries()) {
    const [x, hue] = [k * step, hues[k] ?? (k === chosen ? "gain" : "above")];
    if (hue === "skipped" && k !== chosen) pen.rect([x, 0, step, height], NEUTRAL, 0.13);
    const inset = named ? 0.15 * step : 0;
    const bar = y(value) - y(0) || 1;
    pen.rect([x + inset, y(0), Math.max(1, step - 2 * inset), bar], value ? HUES[hue] : NEUTRAL);
    const name = names[k] ?? String(k + 1);
    const align = !named && x > width - 1.5 * size ? "end" : "middle";
    if ((k + 1) % every === 0) pen.text(name, x + step / 2, height - 0.8 * size, { size, align });
    const beyond = y(value) + (value < 0 ? 0.8 : -0.8) * size;
    if (named) pen.text(written[k] ?? compact(value), x + step / 2, beyond, { size });
  }
  if (named) {
    pen.frame([chosen * step + 1, 1, step - 2, height - 2], pen.theme.text);
    return;
  }
  const [x, early] = [(chosen + 0.5) * step, chosen < values.length / 2];
  pen.line([x, 0, x, height - 1.6 * size], pen.theme.text, 1, true);
  pen.dots([x, y(values[chosen]), 4], pen.theme.text);
  const words = `${written[chosen] ?? compact(values[chosen])} at position ${chosen + 1}`;
  pen.text(words, x + (early ? 6 : -6), 0.7 * size, { align: early ? "start" : "end", bold: true });
}

/** @param {Sheet} sheet @param {any} picture */
function drawGains(sheet, { item, target, tried, swap }) {
  const { matrix, before } = sheet;
  const values = [...(swap ? matrix.swapGains(before, item) : matrix.insertGains(before, item))];
  const hues = values.map((gain, q) =>
    q < tried[0] || q >= tried[1] ? "skipped" : gain > 0 ? "gain" : "loss",
  );
  drawBars(sheet, { labels: [], values, hues, chosen: target, written: [] });
}

/** @type {Record<string, [hue: string, width: number, dashed?: boolean]>} */
const ARCS = {
  chosen: [GAIN, 4],
  implied: [ABOVE, 2.2, true],
  removed: [LOSS, 1.6, true],
  kept: [ABOVE, 2],
  "seen most": [ABOVE, 2],
  fractional: [BELOW, 2, true],
  "broken triangle": [LOSS, 4],
};

/** @param {Sheet} sheet @param {any} picture */
function drawGraph({ pen, width, height, matrix }, { items, arcs }) {
  const { size } = pen.theme;
  const [centre, radius] = [0.6 * width, height / 2 - 1.8 * size];
  const wide = Math.min(1.5 * radius, 0.4 * width - 5.5 * size);
  const place = (/** @type {number} */ k, out = 0) => {
    const angle = (2 * Math.PI * k) / items.length;
    return [centre + (wide + out) * Math.sin(angle), height / 2 - (radius + out) * Math.cos(angle)];
  };
  for (const [row, [kind, pairs]] of Object.entries(arcs).entries()) {
    const [hue, thickness, dashed] = ARCS[kind] ?? [`${NEUTRAL}80`, 1];
    const level = (row + 0.6) * 1.5 * size;
    pen.line([0, level, 22, level], hue, thickness, dashed);
    pen.text(kind, 28, level, { align: "start" });
    for (const [i, j] of pairs) {
      const [[x, y], [toX, toY]] = [place(i), place(j)];
      const angle = Math.atan2(toY - y, toX - x);
      const back = (/** @type {number} */ far, turn = 0) => [
        toX - far * Math.cos(angle + turn),
        toY - far * Math.sin(angle + turn),
      ];
      pen.line([x, y, ...back(7)], hue, thickness, dashed);
      pen.line([...back(17, 0.27), ...back(7), ...back(17, -0.27)], hue, thickness);
    }
  }
  for (const [k, item] of items.entries()) {
    const [x, y] = place(k, size);
    const align = Math.abs(x - centre) < 5 ? "middle" : x > centre ? "start" : "end";
    pen.dots([...place(k), 4], pen.theme.text);
    pen.text(shortNames(matrix.labels, 9)[item], x, y, { align });
  }
}

/** @param {Sheet} sheet @param {any} picture @returns {number} The height that it took. */
export function drawRows({ pen, width, height, matrix }, { rows, lit, linked }) {
  const { n, labels } = matrix;
  const { size } = pen.theme;
  const marked = new Set(unpacked(lit));
  const orders = /** @type {Uint16Array[]} */ (
    rows.map((/** @type {any} */ row) => unpacked(row.order))
  );
  const shades = positionsOf(orders[0]);
  const [left, right] = [5.5 * size, (0.6 * rows[0].value.length + 1) * size];
  const step = (width - left - right) / n;
  const pitch = Math.min(7 * size, height / rows.length);
  // Names that are too long for their boxes shrink, then stand upright, and only then are cut.
  const fitting = (step - 3) / 0.5 / Math.max(...labels.map((label) => label.length));
  const named = step >= 13;
  const upright = named && fitting < 9.5 && pitch > 50;
  const tall = upright ? pitch - (linked ? 20 : 3) : Math.min(2.3 * size, pitch - 3);
  const small = Math.min(size, step / 1.5, 0.7 * tall, upright ? size : Math.max(9.5, fitting));
  const letters = Math.max(2, Math.round((upright ? tall - 6 : step - 3) / small / 0.5));
  for (const [row, order] of orders.entries()) {
    const y = row * pitch + 2;
    const next = linked && orders[row + 1] && positionsOf(orders[row + 1]);
    const lettering = { size: Math.min(size, pitch) };
    pen.text(rows[row].name, 0, y + tall / 2, { ...lettering, align: "start" });
    pen.text(rows[row].value, width, y + tall / 2, { ...lettering, align: "end", bold: true });
    for (const [p, item] of order.entries()) {
      const [x, on] = [left + p * step, marked.has(item)];
      // Without marked items, each has a shade of its own, so that like orderings look alike.
      const hue = on ? GAIN : marked.size ? NEUTRAL : ABOVE;
      const shade = on ? 0.55 : marked.size ? 0.2 : 0.08 + (0.62 * shades[item]) / n;
      pen.rect([x + +named, y, step - 2 * +named, tall], hue, named ? shade : 1.4 * shade);
      const words = shortNames(labels, letters)[item];
      if (named)
        pen.text(words, x + step / 2, y + tall / 2, { size: small, angle: upright ? -90 : 0 });
      if (!next || (!named && (marked.size ? !on : next[item] === p))) continue;
      const link = [x + step / 2, y + tall, left + (next[item] + 0.5) * step, y + pitch];
      pen.line(link, on ? GAIN : NEUTRAL, Math.min(on ? 2 : 0.8, step / 4));
    }
  }
  return (rows.length - 1) * pitch + tall;
}

/** @param {Sheet} sheet @param {any} picture */
function drawPhases({ pen, width, height }, { names, at }) {
  const pitch = 1.9 * pen.theme.size;
  const fitting = Math.max(1, Math.floor(height / pitch));
  const first = Math.max(0, Math.min(at - (fitting >> 1), names.length - fitting));
  for (const [k, name] of names.slice(first, first + fitting).entries()) {
    const [now, past] = [first + k === at, first + k < at];
    pen.rect(
      [0, k * pitch, width, pitch - 3],
      now ? GAIN : NEUTRAL,
      now ? 0.45 : past ? 0.25 : 0.08,
    );
    pen.text(`${first + k + 1}. ${name}`, 10, (k + 0.45) * pitch, { align: "start", bold: now });
  }
}

/** @type {Record<string, (sheet: Sheet, picture: any) => void>} */
export const PICTURES = {
  bars: drawBars,
  gains: drawGains,
  graph: drawGraph,
  rows: drawRows,
  phases: drawPhases,
};
