// A matrix in SVG whose rows and columns slide when its order changes. Users' text is only ever
// set as textContent. The colours are those of figures/look.py.
const HUES = { above: "#2b8fd6", below: "#e69f00", gain: "#009e73", loss: "#cc5fa0", skipped: "#8a8f98" };
const CELL = 44;

function element(parent, tag, attributes = {}, words) {
  const inSvg = tag === "svg" || parent instanceof SVGElement;
  const node = inSvg ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  assign(node, attributes);
  if (words !== undefined) node.textContent = words;
  return parent.appendChild(node);
}

function assign(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
}

function caption(parent, x, y, words, size, anchor = "middle", more = {}) {
  const place = { x, y, dy: "0.35em", "font-size": size, "text-anchor": anchor, fill: "currentColor" };
  return element(parent, "text", { ...place, ...more }, words);
}

const clipped = (label, most) => (label.length > most ? label.slice(0, most - 1) + "…" : label);
const written = (value) => value.toLocaleString("en", { maximumFractionDigits: 6 }).replace("-", "−");

function compact(value) {
  const style = Math.abs(value) >= 1e4 ? { notation: "compact", maximumSignificantDigits: 3 }
    : { maximumSignificantDigits: Math.abs(value) >= 1000 ? 4 : Math.abs(value) < 1 ? 2 : 3, useGrouping: false };
  return (value || 0).toLocaleString("en", style).replace("-", "−");
}

function positionsOf(order) {
  const positions = [];
  order.forEach((item, position) => (positions[item] = position));
  return positions;
}

function intensities(matrix, scale) {
  const sizes = matrix.flat().map(Math.abs).filter(Boolean).sort((a, b) => a - b);
  const median = sizes[sizes.length >> 1], most = sizes.at(-1);
  if (scale === "by rank") return (value) => (sizes.lastIndexOf(Math.abs(value)) + 1) / (sizes.length || 1);
  const size = scale === "linear" ? Math.abs : (value) => Math.log1p(Math.abs(value) / median);
  return (value) => (value ? size(value) / size(most) : 0);
}

function matrixView(parent, { labels, matrix, scale }) {
  const n = labels.length, side = n * CELL, size = Math.max(15, n * 1.25);
  const longest = Math.max(...labels.map((label) => clipped(label, 14).length));
  const slanted = longest * size * 0.6 > CELL;
  const left = 16 + longest * size * 0.6, top = slanted ? 16 + longest * size * 0.47 : size * 2;
  const width = left + side + (slanted ? top * 0.7 : 4);
  const svg = element(parent, "svg", { class: "matrix", viewBox: `${-left} ${-top} ${width} ${top + side + 4}` });
  const intensity = intensities(matrix, scale);
  const cells = matrix.map((row, i) => row.map((value, j) => {
    const group = element(svg, "g", { class: "slides", "data-row": i });
    const shade = element(group, "rect", { x: 1.5, y: 1.5, width: CELL - 3, height: CELL - 3, rx: 3, "stroke-width": 3 });
    if (i !== j) {
      caption(group, CELL / 2, CELL / 2, compact(value), Math.min(19, 66 / compact(value).length));
      element(group, "title", {}, `${labels[i]} → ${labels[j]}: ${written(value)}`);
    }
    return { group, shade };
  }));
  const rows = labels.map((label, item) => {
    const group = element(svg, "g", { class: "slides", "data-row": item });
    element(group, "rect", { x: -left, width: left, height: CELL, rx: 4, fill: "transparent" });
    caption(group, -8, CELL / 2, clipped(label, 14), size, "end");
    return group;
  });
  const columns = labels.map((label, item) => {
    const group = element(svg, "g", { class: "slides", "data-column": item });
    element(group, "rect", { y: -top, width: CELL, height: top, fill: "transparent" });
    const turn = slanted ? { transform: `rotate(-50 ${CELL / 2} ${-size * 0.7})` } : {};
    caption(group, CELL / 2, -size * 0.7, clipped(label, 14), size, slanted ? "start" : "middle", turn);
    return group;
  });
  const frame = element(svg, "rect", { fill: "none", stroke: "currentColor", "stroke-width": 3, rx: 4 });

  // With `before`, the entries that changed sides are framed, by whether they now count. With
  // `contribution`, those that make the item's contribution are.
  function show({ order, before, decided, window: span, item, contribution }) {
    const at = positionsOf(order), was = positionsOf(before ?? order);
    cells.forEach((row, i) => row.forEach(({ group, shade }, j) => {
      const open = decided && !((decided[i] >> j) & 1 || (decided[j] >> i) & 1), counts = at[i] < at[j];
      const changed = !decided && counts !== was[i] < was[j];
      const lit = contribution && counts && (i === item || j === item);
      group.setAttribute("transform", `translate(${at[j] * CELL} ${at[i] * CELL})`);
      assign(shade, {
        fill: i === j || open ? HUES.skipped : counts ? HUES.above : HUES.below,
        "fill-opacity": i === j ? 0.3 : open ? 0.1 : 0.08 + 0.75 * intensity(matrix[i][j]),
        stroke: lit || (changed && counts) ? HUES.gain : changed ? HUES.loss : "none",
      });
    }));
    labels.forEach((_, k) => {
      const weight = k === item ? 800 : 400;
      assign(rows[k], { transform: `translate(0 ${at[k] * CELL})`, "font-weight": weight });
      assign(columns[k], { transform: `translate(${at[k] * CELL} 0)`, "font-weight": weight });
    });
    const [start, stop] = span ?? [0, 0];
    assign(frame, { x: start * CELL, y: start * CELL, width: (stop - start) * CELL, height: (stop - start) * CELL });
  }
  return { svg, rows, show };
}

// Buttons that save a picture as it stands, dark on white.
function saveButtons(parent, name, picture) {
  const save = (href, extension) => Object.assign(document.createElement("a"), { href, download: `${name}.${extension}` }).click();
  const address = () => {
    const copy = picture().cloneNode(true), { width, height } = picture().viewBox.baseVal;
    assign(copy, { width, height, color: "#222", "font-family": "sans-serif" });
    return "data:image/svg+xml," + encodeURIComponent(new XMLSerializer().serializeToString(copy));
  };
  const bar = element(parent, "span", { class: "saves" });
  element(bar, "button", { "aria-label": `Save the ${name} as SVG` }, "SVG").onclick = () => save(address(), "svg");
  element(bar, "button", { "aria-label": `Save the ${name} as PNG` }, "PNG").onclick = async () => {
    const image = Object.assign(new Image(), { src: address() });
    await image.decode();
    const canvas = Object.assign(document.createElement("canvas"), { width: 3 * image.width, height: 3 * image.height });
    const pen = canvas.getContext("2d");
    pen.fillStyle = "#fff";
    pen.fillRect(0, 0, canvas.width, canvas.height);
    pen.drawImage(image, 0, 0, canvas.width, canvas.height);
    save(canvas.toDataURL(), "png");
  };
}
