// Draws a Plotly figure of lines without Plotly, whose script is too large for a notebook's cell.
// It knows as much of a figure as live/trace.js uses: every axis has to come with its range.
import { box, element } from "./dom.js";
import { compact, NEUTRAL, roundedUp, written } from "./look.js";
import { widthOf } from "./pens.js";
import { Surface } from "./surface.js";

/** @typedef {import("./pens.js").Pen} Pen */
/** @typedef {import("./pens.js").Area} Area */
/** @typedef {{area: Area, x: (value: number) => number, y: (value: number) => number}} Panel */
const GRID = `${NEUTRAL}33`;
// An axis has at most this many steps from one number to the next.
const MOST_STEPS = 5;

/** Undoes `plain` of chart.js. @param {string} words */
const unescaped = (words) => words.replaceAll("&lt;", "<").replaceAll("&amp;", "&");

/** How far along an axis a value lies, from 0 to 1. @param {any} axis @param {number} value */
function shareOf({ type, range: [low, high] }, value) {
  return ((type === "log" ? Math.log10(value) : value) - low) / (high - low);
}

/** @param {any} axis @returns {number[]} */
function ticksOf(axis) {
  if (axis.tickvals) return axis.tickvals;
  const [low, high] = axis.range;
  const step = roundedUp((high - low) / MOST_STEPS);
  const first = Math.ceil(low / step);
  const count = Math.floor(high / step) - first + 1;
  return Array.from({ length: count }, (_, k) => (first + k) * step);
}

/** @param {Pen} pen @param {Panel} panel @param {any} xaxis @param {any} yaxis */
function drawAxes(pen, { area: [left, top, width, height], x, y }, xaxis, yaxis) {
  const { size } = pen.theme;
  const bottom = top + height;
  let freeFrom = 0;
  for (const [k, value] of ticksOf(xaxis).entries()) {
    if (shareOf(xaxis, value) < 0 || shareOf(xaxis, value) > 1) continue;
    pen.line([x(value), top, x(value), bottom], GRID);
    const words = xaxis.ticktext?.[k] ?? compact(value);
    const half = widthOf(words, size, pen.theme) / 2;
    const middle = Math.min(x(value), left + width + size / 2 - half); // the canvas ends there
    if (middle - half < freeFrom) continue;
    pen.text(words, middle, bottom + 0.8 * size);
    freeFrom = middle + half + size / 2;
  }
  for (const value of ticksOf(yaxis)) {
    pen.line([left, y(value), left + width, y(value)], GRID);
    pen.text(written(value), left - 4, y(value), { align: "end" });
  }
  pen.text(xaxis.title.text, left + width / 2, bottom + 2.2 * size);
  pen.text(yaxis.title.text, 0.7 * size, top + height / 2, { angle: -90 });
}

/** A staircase: each value holds until the next. @param {Pen} pen @param {Panel} panel
 * @param {any} curve */
function drawCurve(pen, { x, y }, curve) {
  const corners = [];
  for (const [k, moment] of curve.x.entries()) {
    if (k) corners.push(x(moment), y(curve.y[k - 1]));
    corners.push(x(moment), y(curve.y[k]));
  }
  const alpha = Math.round(255 * (curve.opacity ?? 1)).toString(16);
  pen.line(corners, curve.line.color + alpha, curve.line.width);
  if (!curve.mode.includes("markers")) return;
  for (const [k, moment] of curve.x.entries()) {
    pen.dots([x(moment), y(curve.y[k]), 3], curve.line.color);
  }
}

/** A dashed line right across a panel, level or upright. @param {Pen} pen @param {Panel} panel
 * @param {any} rule */
function drawRule(pen, { area: [left, top, width, height], x, y }, rule) {
  if (rule.xref.endsWith("domain")) {
    const words = unescaped(rule.label.text);
    pen.line([left, y(rule.y0), left + width, y(rule.y0)], NEUTRAL, 1, true);
    pen.text(words, left + 4, y(rule.y0) - 0.7 * pen.theme.size, { align: "start" });
  } else {
    pen.line([x(rule.x0), top, x(rule.x0), top + height], NEUTRAL, 1, true);
  }
}

/** Words at the foot of a panel, flat or upright. @param {Pen} pen @param {Panel} panel
 * @param {any} note */
function drawNote(pen, { area: [, top, , height], x }, { text, textangle, x: moment }) {
  const [words, foot] = [unescaped(text), top + height];
  if (textangle) pen.text(words, x(moment), foot - 4, { align: "start", angle: textangle });
  else pen.text(words, x(moment), foot - 0.7 * pen.theme.size);
}

/** @param {Pen} pen @param {number} width @param {number} height
 * @param {import("./chart.js").Figure} figure */
function drawFigure(pen, width, height, { data, layout }) {
  const { l: left, r: right, t: top, b: bottom } = layout.margin;
  const [across, down] = [width - left - right, height - top - bottom];
  for (const number of ["", "2"]) {
    const [xaxis, yaxis] = [layout[`xaxis${number}`], layout[`yaxis${number}`]];
    const [lower, upper] = yaxis.domain;
    /** @type {Area} */
    const area = [left, top + down * (1 - upper), across, down * (upper - lower)];
    /** @type {Panel} */
    const panel = {
      area,
      x: (value) => left + across * shareOf(xaxis, value),
      y: (value) => area[1] + area[3] * (1 - shareOf(yaxis, value)),
    };
    drawAxes(pen, panel, xaxis, yaxis);
    pen.within(area, () => {
      for (const rule of layout.shapes) {
        if (rule.yref.split(" ")[0] === `y${number}`) drawRule(pen, panel, rule);
      }
      for (const note of layout.annotations) {
        if (note.xref === `x${number}`) drawNote(pen, panel, note);
      }
      for (const curve of data) {
        if (curve.x && curve.xaxis === `x${number}`) drawCurve(pen, panel, curve);
      }
    });
  }
}

/** Stands in for `Chart`. */
export class LineChart {
  /** @param {HTMLElement} parent @param {string} name @param {AbortSignal} signal */
  constructor(parent, name, signal) {
    /** @type {((theme: import("./look.js").Theme) => import("./chart.js").Figure) | undefined} */
    this.make = undefined;
    this.onDrawn = () => {};
    this.format = "png";
    const tools = box(parent, "tools");
    const legend = "Thick: the best so far. Thin: the current ordering.";
    element(tools, "span", { class: "caption" }, legend);
    this.surface = new Surface(parent, (...sheet) => this.draw(...sheet), signal);
    this.surface.describe("The fitness during the run");
    this.surface.offerSaving(tools, name);
    this.box = this.surface.box;
  }

  /** Of the figure, in pixels. */
  get width() {
    return this.box.clientWidth;
  }

  /** @param {Pen} pen @param {number} width @param {number} height */
  draw(pen, width, height) {
    if (!this.make) return;
    drawFigure(pen, width, height, this.make(pen.theme));
    this.onDrawn();
  }

  /** @param {(theme: import("./look.js").Theme) => import("./chart.js").Figure} make */
  show(make) {
    this.make = make;
    this.surface.redraw();
  }
}
