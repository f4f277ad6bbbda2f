// The stepper's pictures: bars, a graph of precedences, rows of orderings, and a run's phases.
const WIDTH = 520, HEIGHT = 230;

function drawBars(svg, { labels, values, hues, chosen, written: notes }) {
  const step = WIDTH / Math.max(labels.length, 5), size = Math.min(14, step / 2.6);
  const high = Math.max(0, ...values), low = Math.min(0, ...values);
  const y = (value) => 22 + ((high - value) / (high - low || 1)) * (HEIGHT - 74);
  values.forEach((value, k) => {
    const x = k * step, middle = x + step / 2;
    if (k === chosen) element(svg, "rect", { x: x + 1, y: 1, width: step - 2, height: HEIGHT - 2, rx: 6, fill: "none", stroke: "currentColor" });
    else if (hues[k] === "skipped") element(svg, "rect", { x, width: step, height: HEIGHT, fill: HUES.skipped, opacity: 0.13 });
    const height = Math.max(1.5, Math.abs(y(value) - y(0)));
    element(svg, "rect", { x: x + step * 0.15, y: Math.min(y(value), y(0)), width: step * 0.7, height, fill: value ? HUES[hues[k]] : HUES.skipped });
    caption(svg, middle, y(value) + (value < 0 ? 11 : -10), notes[k] ?? compact(value), size);
    caption(svg, middle, HEIGHT - 14, clipped(labels[k], Math.floor(step / size / 0.52)), size);
  });
}

// For each kind of arc: its colour, width, opacity and dashes.
const ARCS = {
  chosen: [HUES.gain, 4, 1], implied: [HUES.above, 2.2, 1, "6 4"], removed: [HUES.loss, 1.6, 0.8, "5 4"],
  kept: [HUES.above, 2, 1], "seen most": [HUES.above, 2, 0.9], fractional: [HUES.below, 2, 1, "6 4"],
  "broken triangle": [HUES.loss, 4, 1],
};

function drawGraph(svg, { arcs }, labels) {
  const radius = HEIGHT / 2 - 24, centre = WIDTH * 0.62;
  const place = (item, reach) => {
    const angle = (2 * Math.PI * item) / labels.length;
    return [centre + 1.35 * reach * Math.sin(angle), HEIGHT / 2 - reach * Math.cos(angle)];
  };
  Object.entries(arcs).forEach(([kind, pairs], row) => {
    const [hue, width, opacity, dashes] = ARCS[kind] ?? [HUES.skipped, 1, 0.5];
    const pen = { stroke: hue, "stroke-width": width, "stroke-dasharray": dashes ?? "none" };
    const group = element(svg, "g", { opacity });
    element(group, "line", { x1: 0, x2: 22, y1: 12 + 20 * row, y2: 12 + 20 * row, ...pen });
    caption(svg, 28, 12 + 20 * row, kind, 13, "start");
    for (const [i, j] of pairs) {
      const [x, y] = place(i, radius), [toX, toY] = place(j, radius), length = Math.hypot(toX - x, toY - y);
      const turned = element(group, "g", { transform: `translate(${x} ${y}) rotate(${(Math.atan2(toY - y, toX - x) * 180) / Math.PI})` });
      element(turned, "line", { x1: 5, x2: length - 14, ...pen });
      element(turned, "path", { d: `M${length - 6} 0l-11 ${2.5 + width}v${-5 - 2 * width}z`, fill: hue });
    }
  });
  labels.forEach((label, item) => {
    const [cx, cy] = place(item, radius), [x, y] = place(item, radius + 12);
    element(svg, "circle", { cx, cy, r: 4, fill: "currentColor" });
    caption(svg, x, y, clipped(label, 9), 13, Math.abs(x - centre) < 5 ? "middle" : x > centre ? "start" : "end");
  });
}

function drawRows(svg, { rows, lit, linked }, labels) {
  const left = 72, step = (WIDTH - left - 60) / labels.length, pitch = Math.min(76, HEIGHT / rows.length);
  // Names that are too long for their boxes shrink, then stand upright, and only then are cut.
  const fitting = (step - 3) / 0.5 / Math.max(...labels.map((label) => label.length)), upright = fitting < 9.5 && pitch > 50;
  const height = upright ? pitch - (linked ? 20 : 3) : Math.min(30, pitch - 3);
  const size = Math.min(12.5, step / 1.7, height * 0.7, upright ? 11.5 : Math.max(9.5, fitting));
  const shortened = (label) => (upright ? clipped(label, Math.floor(height / size / 0.5)) : label.slice(0, Math.max(2, Math.round((step - 3) / size / 0.5))));
  rows.forEach(({ name, order, value }, row) => {
    const y = row * pitch + 2, next = linked && rows[row + 1] && positionsOf(rows[row + 1].order);
    caption(svg, 0, y + height / 2, name, 13, "start");
    caption(svg, WIDTH, y + height / 2, value, Math.min(13, 100 / value.length), "end", { "font-weight": 700 });
    order.forEach((item, p) => {
      const x = left + p * step, on = lit.includes(item), fill = on ? HUES.gain : lit.length ? HUES.skipped : HUES.above;
      // Without marked items, each has a shade of its own, so that like orderings look alike.
      element(svg, "rect", { x: x + 1, y, width: step - 2, height, rx: 4, fill, opacity: on ? 0.45 : lit.length ? 0.18 : 0.1 + (0.55 * rows[0].order.indexOf(item)) / labels.length });
      caption(svg, 0, 0, shortened(labels[item]), size, "middle", { transform: `translate(${x + step / 2} ${y + height / 2}) rotate(${upright ? -90 : 0})` });
      if (next) element(svg, "line", { x1: x + step / 2, y1: y + height, x2: left + (next[item] + 0.5) * step, y2: y + pitch, stroke: on ? HUES.gain : HUES.skipped, "stroke-width": on ? 2 : 0.8 });
    });
  });
}

function drawPhases(svg, { names, at }) {
  const first = Math.max(0, Math.min(at - 4, names.length - 9));
  names.slice(first, first + 9).forEach((name, k) => {
    const now = first + k === at;
    element(svg, "rect", { y: k * 25, width: WIDTH, height: 22, rx: 4, fill: now ? HUES.gain : HUES.skipped, opacity: now ? 0.45 : first + k < at ? 0.25 : 0.08 });
    caption(svg, 10, k * 25 + 11, `${first + k + 1}. ${name}`, 14, "start", { "font-weight": now ? 700 : 400 });
  });
}

const PICTURES = { bars: drawBars, graph: drawGraph, rows: drawRows, phases: drawPhases };
