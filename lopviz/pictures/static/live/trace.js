// The fitness of runs in two panels: the whole climb on a logarithmic clock, and the late gains
// on an ordinary one. A cursor lies over both.
import { axis, Chart, curve, FITNESS_FORMAT, LEGEND, rule } from "../common/chart.js";
import { box } from "../common/dom.js";
import { LineChart } from "../common/line_chart.js";
import { clamp, colour, compact, duration, NEUTRAL, roundedUp, written } from "../common/look.js";
import { shortNames } from "../common/names.js";
import { widthOf } from "../common/pens.js";
import { phaseMarks } from "./phases.js";
import { roomToClimb } from "./waiting.js";

/** @typedef {import("./run.js").Run} Run */
const PAUSE = 250;
// A chart is narrow if its width is under this many times the size of its type.
const NARROW = 32;
// In pixels: what Plotly adds to the words of each entry of a legend.
const LEGEND_SAMPLE = 48;
// The panels, from the bottom of the plot (0) to its top (1).
const [WHOLE, LATE] = [
  [0.58, 1],
  [0, 0.43],
];
const RECORD = "published record (2022)";
const CURRENT = "current ordering";
const INVITATION = ["Press Start,", "and the fitness climbs from here."];

/** How many lines Plotly takes for a legend: one, or else columns of equal width.
 * @param {string[]} names @param {number} width @param {import("../common/look.js").Theme} theme */
function linesOfLegend(names, width, theme) {
  const widths = names.map((name) => widthOf(name, theme.size, theme) + LEGEND_SAMPLE);
  if (widths.reduce((sum, one) => sum + one, 0) < width) return 1;
  const columns = Math.max(1, Math.floor(width / Math.max(...widths)));
  return Math.ceil(names.length / columns);
}

/** @param {number[]} values */
function padded(values) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const room = high - low || Math.abs(high) / 1000 || 1;
  return [low - 0.08 * room, high + 0.2 * room];
}

export class Trace {
  /**
   * @param {HTMLElement} parent
   * @param {AbortSignal} signal
   * @param {(moment: number | undefined) => void} onPoint Is told the moment pointed at.
   * @param {boolean} withoutPlotly
   */
  constructor(parent, signal, onPoint, withoutPlotly = false) {
    this.chart = withoutPlotly
      ? new LineChart(parent, "trace", signal)
      : new Chart(parent, "trace", signal, PAUSE);
    this.cursors = [box(this.chart.box, "cursor"), box(this.chart.box, "cursor")];
    /** @type {Run[]} */
    this.runs = [];
    /** @type {"seconds" | "evaluations"} */
    this.against = "seconds";
    /** @type {number | undefined} */
    this.moment = undefined;
    // The ranges and margins are set here and not by Plotly, so that the cursor knows them.
    this.drawn = { from: 0.001, to: 1, margin: { l: 0, r: 0, t: 0, b: 0 } };
    this.chart.onDrawn = () => this.point(this.moment);
    this.chart.box.onpointermove = (event) => onPoint(this.momentAt(event));
    this.chart.box.onpointerleave = () => onPoint(undefined);
  }

  /** The first and last moment of the runs. */
  get span() {
    const firsts = this.runs.flatMap((run) => run.notes.point.find((p) => p[this.against]) ?? []);
    if (!firsts.length) return this.against === "seconds" ? [0.001, 10] : [100, 1e6];
    const first = Math.min(...firsts.map((point) => point[this.against]));
    return [first, Math.max(1.01 * first, ...this.runs.map((run) => run[this.against]))];
  }

  /** @param {number} moment */
  inWords(moment) {
    return this.against === "seconds"
      ? duration(moment)
      : `${written(Math.round(moment))} evaluations`;
  }

  /** Before there is a run. @param {{start: number, bound: number}} levels */
  invite(levels) {
    this.runs = [];
    this.chart.show(() => roomToClimb(levels, INVITATION, this.against));
  }

  /**
   * @param {Run[]} runs
   * @param {Run | undefined} chosen Its phases are marked.
   * @param {number} start The fitness to show until a run has one.
   * @param {number | null} record
   */
  show(runs, chosen, start, record) {
    this.runs = runs;
    this.chart.show((theme) => {
      const { size } = theme;
      const [first, last] = this.span;
      // While a run goes, the clock grows in round steps, so that the axis mostly stands still.
      const to = runs.some((run) => run.active) ? roundedUp(last) : 1.03 * last;
      const lines = this.runs.map((run) => this.pointsOf(run, first)).filter((all) => all.length);
      const tops = [...lines.map((points) => points.at(-1).best), ...(record ? [record] : [])];
      const lows = lines.map((points) => points[0].best);
      const earlyUntil = first + (last - first) / 20;
      const lateLows = lines.map(
        (points) => (points.findLast((point) => point.at <= earlyUntil) ?? points[0]).best,
      );
      const range = (/** @type {number[]} */ from) =>
        padded([...(lines.length ? from : [start]), ...tops]);
      const digits = written(Math.round(Math.max(Math.abs(start), ...tops.map(Math.abs)))).length;
      // On a phone the titles are shorter.
      const narrow = this.chart.width < NARROW * size;
      const letters = Math.floor((this.chart.width - LEGEND_SAMPLE) / (0.5 * size));
      const titles = runs.map((run) => (runs.length > 1 ? run.title : `${run.title}: best so far`));
      const names = shortNames(titles, letters);
      const top =
        (0.9 + 1.6 * linesOfLegend([...names, CURRENT], this.chart.width - 14, theme)) * size;
      const margin = { l: (3.6 + 0.55 * digits) * size, r: 14, t: top, b: 3.2 * size };
      this.drawn = { from: first / (to / first) ** 0.02, to, margin };
      const fixed = {
        fixedrange: true,
        tickformat: FITNESS_FORMAT,
        nticks: 5,
        showticklabels: lines.length > 0,
      };
      const unit = this.against;
      const { width, height } = this.plotArea;
      const panel = { end: to, width, height: height * (LATE[1] - LATE[0]) };
      const begun = (chosen?.notes.phase ?? []).map((one) => ({ name: one.name, at: one[unit] }));
      const phases = phaseMarks(begun, panel, size, (words) => widthOf(words, size, theme));
      const layout = {
        margin: { ...margin, autoexpand: false },
        dragmode: false,
        hovermode: false,
        showlegend: true,
        legend: {
          ...LEGEND,
          // It starts at the figure's edge, and so has the whole width.
          x: (2 - margin.l) / panel.width,
          xanchor: "left",
          traceorder: "normal",
          maxheight: 2 * top,
        },
        uirevision: runs.map((run) => run.id).join(),
        shapes: [...(record ? [rule(record, ""), rule(record, RECORD, "2")] : []), ...phases.lines],
        annotations: phases.names,
        xaxis: axis(`${narrow ? "" : "the whole climb: "}${unit}, log scale`, {
          type: "log",
          range: [Math.log10(this.drawn.from), Math.log10(to)],
          tickangle: 0,
          ...this.ticks(this.drawn.from, to),
        }),
        yaxis: axis("fitness", { ...fixed, domain: WHOLE, range: range(lows) }),
        xaxis2: axis(`the late gains: ${unit}`, {
          anchor: "y2",
          range: [0, to],
          exponentformat: "B",
        }),
        yaxis2: axis("fitness", { ...fixed, anchor: "x2", domain: LATE, range: range(lateLows) }),
      };
      const unseen = ["", "2"].map((number) => ({
        xaxis: `x${number}`,
        yaxis: `y${number}`,
        showlegend: false,
      }));
      const curves = runs.flatMap((run, k) => this.curves(run, k, first, names[k]));
      // One entry of the legend stands for the thin lines of all the runs.
      const thin = { color: runs.length > 1 ? NEUTRAL : colour(0), width: 1 };
      const sample = curve([Number.NaN], [Number.NaN], CURRENT, thin, {
        mode: "lines",
        opacity: 0.8,
      });
      return {
        data: [...curves, sample, ...unseen],
        layout,
      };
    });
  }

  /** @param {number} from @param {number} to */
  ticks(from, to) {
    const tickvals = [];
    if (to / from < 5) {
      const step = roundedUp((to - from) / 5);
      for (let k = Math.ceil(from / step); k * step <= to; k++) tickvals.push(k * step);
    } else {
      const factors = to / from < 100 ? [1, 2, 5] : [1];
      for (let power = Math.floor(Math.log10(from)); 10 ** power <= to; power++) {
        tickvals.push(...factors.map((factor) => factor * 10 ** power));
      }
    }
    return { tickvals, ticktext: tickvals.map(this.against === "seconds" ? duration : compact) };
  }

  /** A run's points with their moment, up to now. @param {Run} run @param {number} first */
  pointsOf(run, first) {
    const points = [...run.notes.point];
    if (points.length) {
      points.push({ ...points.at(-1), [this.against]: run[this.against], best: run.fitness });
    }
    return points.map((point) => ({ ...point, at: Math.max(first, point[this.against]) }));
  }

  /** The best fitness, over the current one in a faint line. @param {Run} run
   * @param {number} index @param {number} first @param {string} name In the legend. */
  curves(run, index, first, name) {
    const points = this.pointsOf(run, first);
    const [x, best, current] = ["at", "best", "current"].map((key) => points.map((p) => p[key]));
    const color = colour(index);
    return ["", "2"].flatMap((panel) => {
      const more = {
        xaxis: `x${panel}`,
        yaxis: `y${panel}`,
        legendgroup: run.id,
        showlegend: false,
      };
      return [
        curve(
          x,
          current,
          CURRENT,
          { color, width: 1, shape: "hv" },
          { ...more, mode: "lines", opacity: 0.3 },
        ),
        curve(x, best, name, { color, shape: "hv" }, { ...more, showlegend: !panel }),
      ];
    });
  }

  get plotArea() {
    const { l, r, t, b } = this.drawn.margin;
    const { width, box } = this.chart;
    return { left: l, top: t, width: width - l - r, height: box.clientHeight - t - b };
  }

  /** @param {PointerEvent} event */
  momentAt(event) {
    const corner = this.chart.box.getBoundingClientRect();
    const { left, top, width, height } = this.plotArea;
    const across = (event.clientX - corner.left - left) / width;
    const down = (event.clientY - corner.top - top) / height;
    if (across < 0 || down < 0 || !this.runs.length) return undefined;
    const { from, to } = this.drawn;
    const [first, last] = this.span;
    return clamp(down < 0.5 ? from * (to / from) ** across : across * to, first, last);
  }

  /** Put the cursor at a moment, or take it away. @param {number | undefined} moment */
  point(moment) {
    this.moment = moment;
    const { left, top, width, height } = this.plotArea;
    const { from, to } = this.drawn;
    const at = moment ?? from;
    const shares = [Math.log(at / from) / Math.log(to / from), at / to];
    for (const [k, [bottom, upper]] of [WHOLE, LATE].entries()) {
      Object.assign(this.cursors[k].style, {
        display: moment === undefined ? "none" : "block",
        translate: `${left + width * Math.min(1, shares[k])}px ${top + height * (1 - upper)}px`,
        height: `${height * (upper - bottom)}px`,
      });
    }
  }
}
