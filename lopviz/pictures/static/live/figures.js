// Charts of what a run notes besides its fitness: its measures, counts, windows and bounds.
import { axis, curve, FITNESS_FORMAT, LEGEND, rule } from "../common/chart.js";
import { ABOVE, BELOW, colour, GAIN, LOSS, NEUTRAL } from "../common/look.js";

/** @typedef {import("../common/chart.js").Figure} Figure */
const STATUSES = { improved: GAIN, "proven optimal": ABOVE, "out of time": LOSS };
const FRAME = { margin: { l: 70, r: 10, t: 34, b: 46 }, showlegend: true, legend: LEGEND };
const FITNESS = { tickformat: FITNESS_FORMAT, automargin: true };

/** @param {any[]} notes @param {string} name */
const column = (notes, name) => notes.map((note) => note[name]);

/** @param {any[]} notes @param {string} title @param {string} against @returns {Figure} */
export function measures(notes, title, against) {
  const told = notes.filter((note) => Object.hasOwn(note.charts, title));
  const names = new Set(told.flatMap((note) => Object.keys(note.charts[title])));
  const data = [...names].map((name, k) => {
    const values = told.map((note) => note.charts[title][name]);
    return curve(column(told, against), values, name, { color: colour(k) }, { connectgaps: true });
  });
  const xaxis = axis(against, { rangemode: "tozero", exponentformat: "B" });
  // A measure in per cent says so in its name. Its axis must too, or 0.2 reads as a fifth.
  const ticksuffix = [...names].every((name) => name.endsWith("%")) ? "%" : "";
  return { data, layout: { ...FRAME, xaxis, yaxis: axis("", { automargin: true, ticksuffix }) } };
}

/** @param {{n: number, counts: number[][]}} counted @returns {Figure} */
export function counts({ n, counts }) {
  const step = n / counts.length;
  const colorscale = [
    [0, "rgba(26,136,224,0.03)"],
    [1, ABOVE],
  ];
  const place = { x0: (step + 1) / 2, dx: step, y0: (step + 1) / 2, dy: step };
  const square = { constrain: "domain", showgrid: false };
  return {
    data: [{ type: "heatmap", z: counts, colorscale, colorbar: { thickness: 10 }, ...place }],
    layout: {
      margin: { ...FRAME.margin, t: 8 },
      xaxis: axis("position in the best ordering", square),
      yaxis: axis("", { ...square, autorange: "reversed", scaleanchor: "x" }),
    },
  };
}

/** How many windows were solved up to the last of these notes, which may have been thinned.
 * Runs stored by early releases have no numbers on their notes.
 * @param {any[]} notes @returns {number} */
export const windowCount = (notes) => notes.at(-1)?.number ?? notes.length;

/**
 * The fitness as a staircase, over each window's gain and the seconds that it took.
 * @param {any[]} notes The windows so far.
 * @param {number} start The fitness before the first.
 * @param {number} count How many windows the axis has room for.
 * @param {number | null} record
 * @returns {Figure}
 */
export function windows(notes, start, count, record) {
  let fitness = start;
  const numbered = notes.map((note, k) => {
    fitness = note.fitness ?? fitness + note.gain;
    return { ...note, number: note.number ?? k + 1, fitness };
  });
  const [x, y] = [
    [0, ...column(numbered, "number")],
    [start, ...column(numbered, "fitness")],
  ];
  const stairs = curve(
    x,
    y,
    "fitness",
    { color: ABOVE, shape: "hv" },
    { mode: "lines", showlegend: false },
  );
  const bars = Object.entries(STATUSES).flatMap(([status, color]) => {
    const chosen = numbered.filter((note) => note.status === status);
    const common = {
      x: column(chosen, "number"),
      name: status,
      legendgroup: status,
      marker: { color },
      hovertext: chosen.map(
        (one) => `positions ${one.start + 1} to ${one.start + one.before.length}`,
      ),
    };
    const mark = status === "improved" ? { type: "bar", width: 0.8 } : { mode: "markers" };
    return [
      { ...common, ...mark, y: column(chosen, "gain"), yaxis: "y2" },
      {
        ...common,
        type: "bar",
        width: 0.8,
        y: column(chosen, "took"),
        yaxis: "y3",
        showlegend: false,
      },
    ];
  });
  // A record far above would flatten the stairs.
  const rise = fitness - start || 10 ** Math.ceil(Math.log10(Math.abs(start) || 1) - 3);
  const near = record && record - fitness < 2 * rise;
  const top = Math.max(start + rise, near ? record : start);
  const range = [start - 0.06 * (top - start), top + 0.14 * (top - start)];
  const low = { rangemode: "nonnegative", nticks: 3, automargin: true };
  return {
    data: [stairs, ...bars],
    layout: {
      ...FRAME,
      barmode: "overlay",
      shapes: near ? [rule(record, "published record (2022)")] : [],
      xaxis: axis("window", { anchor: "y3", range: [0, count + 0.6], dtick: Math.ceil(count / 8) }),
      yaxis: axis("fitness", { ...FITNESS, domain: [0.46, 1], range }),
      yaxis2: axis("gain", {
        ...low,
        domain: [0.21, 0.41],
        ...(fitness > start ? {} : { range: [-0.1, 1] }),
      }),
      yaxis3: axis("seconds", { ...low, domain: [0, 0.16] }),
    },
  };
}

/** The upper bound and the fitness by round, over the cycles that the bound rests on.
 * @param {any[]} notes @returns {Figure} */
export function bounds(notes) {
  const rounds = notes.map((note, k) => note.round ?? k);
  const between = { fill: "tonexty", fillcolor: "rgba(232,150,30,0.12)" };
  const triangles = { type: "bar", x: rounds, y: column(notes, "triangles"), name: "cycles" };
  // The first round's ordering is the given one, which would squeeze the gap out of sight.
  const later = notes.length > 1 ? notes.slice(1) : notes;
  const [low, high] = [later[0]?.best, notes[0]?.bound];
  const room = 0.08 * (high - low || 1);
  return {
    data: [
      curve(rounds, column(notes, "best"), "fitness", { color: ABOVE }),
      curve(rounds, column(notes, "bound"), "upper bound", { color: BELOW }, between),
      { ...triangles, yaxis: "y2", marker: { color: NEUTRAL }, showlegend: false },
    ],
    layout: {
      ...FRAME,
      xaxis: axis("round", {
        anchor: "y2",
        dtick: 1 + Math.floor((rounds.at(-1) ?? 0) / 12),
      }),
      yaxis: axis("fitness", {
        ...FITNESS,
        domain: [0.3, 1],
        range: [low - room, high + room],
      }),
      yaxis2: axis("cycles", { domain: [0, 0.22], rangemode: "tozero" }),
    },
  };
}
