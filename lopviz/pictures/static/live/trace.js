// The fitness of runs in two panels: the whole climb on a logarithmic clock, and the late gains
// on an ordinary one. A cursor lies over both.
import { axis, Chart, curve, FITNESS_FORMAT, LEGEND, plain, rule } from "../common/chart.js";
import { box } from "../common/dom.js";
import { LineChart } from "../common/line_chart.js";
import { clamp, colour, duration, NEUTRAL, roundedUp, written } from "../common/look.js";

/** @typedef {import("./run.js").Run} Run */
const PAUSE = 250;
// A chart is narrow if its width is under this many times the size of its type.
const NARROW = 32;
const MOST_PHASES = 12;
// The panels, from the bottom of the plot (0) to its top (1).
const [WHOLE, LATE] = [
  [0.58, 1],
  [0, 0.43],
];
const RECORD = "published record (2022)";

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

  /**
   * @param {Run[]} runs
   * @param {Run | undefined} chosen Its phases are marked.
   * @param {number} start The fitness to show while there is no run.
   * @param {number | null} record
   */
  show(runs, chosen, start, record) {
    this.runs = runs;
    this.chart.show(({ size }) => {
      const [first, last] = this.span;
      // While a run goes, the clock grows in round steps, so that the axis mostly stands still.
      const to = runs.some((run) => run.active) ? roundedUp(last) : 1.03 * last;
      const lines = this.runs.map((run) => this.pointsOf(run, first)).filter((all) => all.length);
      const tops = [...lines.map((points) => points.at(-1).best), ...(record ? [record] : [])];
      const lows = lines.map((points) => points[0].best);
      const lateLows = lines.map(
        (points) => (points.findLast((point) => point.at <= last / 20) ?? points[0]).best,
      );
      const range = (/** @type {number[]} */ from) =>
        padded([...(lines.length ? from : [start]), ...tops]);
      const digits = written(Math.round(Math.max(Math.abs(start), ...tops.map(Math.abs)))).length;
      // On a phone the titles are shorter, and each run needs a line of its own in the legend.
      const narrow = this.chart.box.clientWidth < NARROW * size;
      const legendLines = narrow ? Math.max(1, runs.length) : Math.ceil(runs.length / 2) || 1;
      const top = (0.9 + 1.6 * legendLines) * size;
      const margin = { l: (3.6 + 0.55 * digits) * size, r: 14, t: top, b: 3.2 * size };
      this.drawn = { from: first / (to / first) ** 0.02, to, margin };
      const fixed = {
        fixedrange: true,
        tickformat: FITNESS_FORMAT,
        nticks: 5,
        showticklabels: lines.length > 0,
      };
      const unit = this.against;
      const layout = {
        margin: { ...margin, autoexpand: false },
        dragmode: false,
        hovermode: false,
        showlegend: true,
        legend: { ...LEGEND, maxheight: 2 * top },
        uirevision: runs.map((run) => run.id).join(),
        shapes: [
          ...(record ? [rule(record, ""), rule(record, RECORD, "2")] : []),
          ...this.phases(chosen),
        ],
        xaxis: axis(`${narrow ? "" : "the whole climb: "}${unit}, log scale`, {
          type: "log",
          range: [Math.log10(this.drawn.from), Math.log10(to)],
          tickangle: 0,
          ...this.ticks(this.drawn.from, to),
        }),
        yaxis: axis("fitness", { ...fixed, domain: WHOLE, range: range(lows) }),
        xaxis2: axis(`the late gains: ${unit}`, { anchor: "y2", range: [0, to] }),
        yaxis2: axis("fitness", { ...fixed, anchor: "x2", domain: LATE, range: range(lateLows) }),
      };
      const unseen = ["", "2"].map((panel) => ({
        xaxis: `x${panel}`,
        yaxis: `y${panel}`,
        showlegend: false,
      }));
      return {
        data: [...this.runs.flatMap((run, k) => this.curves(run, k, first)), ...unseen],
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
    const seconds = this.against === "seconds";
    return seconds
      ? { tickvals, ticktext: tickvals.map(duration) }
      : { tickvals, tickformat: "~s" };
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
   * @param {number} index @param {number} first */
  curves(run, index, first) {
    const points = this.pointsOf(run, first);
    const [x, best, current] = ["at", "best", "current"].map((name) => points.map((p) => p[name]));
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
          "current",
          { color, width: 1, shape: "hv" },
          { ...more, mode: "lines", opacity: 0.3 },
        ),
        curve(x, best, run.title, { color, shape: "hv" }, { ...more, showlegend: !panel }),
      ];
    });
  }

  /** @param {Run | undefined} run */
  phases(run) {
    const phases = run?.notes.phase.slice(-50) ?? [];
    return phases.map((phase, k) => {
      const room = (phases[k + 1]?.[this.against] ?? Infinity) - phase[this.against];
      const named = phases.length <= MOST_PHASES && room > this.drawn.to / 30;
      return {
        type: "line",
        xref: "x2",
        yref: "y2 domain",
        x0: phase[this.against],
        x1: phase[this.against],
        y0: 0,
        y1: 1,
        line: { color: NEUTRAL, dash: "dot", width: 1 },
        label: { text: named ? plain(phase.name) : "", textposition: "start", yanchor: "top" },
      };
    });
  }

  get plotArea() {
    const { l, r, t, b } = this.drawn.margin;
    const { clientWidth, clientHeight } = this.chart.box;
    return { left: l, top: t, width: clientWidth - l - r, height: clientHeight - t - b };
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
