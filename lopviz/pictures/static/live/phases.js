// A run's phases on the trace's lower panel: a dotted line where each begins, and its name.
import { plain } from "../common/chart.js";
import { NEUTRAL } from "../common/look.js";

// More lines than this would hide the curves.
const MOST_LINES = 50;
// In pixels: the space on either side of a name.
const PADDING = 4;

/**
 * A name stands amid its own phase, so it can touch neither the axis nor another name. It lies
 * flat if it can, and else upright. A phase that is too brief for either has only its line.
 * @param {{name: string, at: number}[]} phases
 * @param {{end: number, width: number, height: number}} panel Its last moment, and its pixels.
 * @param {number} size Of the type, in pixels.
 * @param {(words: string) => number} widthOf
 */
export function phaseMarks(phases, { end, width, height }, size, widthOf) {
  const shown = phases.slice(-MOST_LINES);
  const onPanel = { xref: "x2", yref: "y2 domain" };
  const line = { color: NEUTRAL, dash: "dot", width: 1 };
  const lines = shown.map(({ at }) => ({
    ...onPanel,
    type: "line",
    x0: at,
    x1: at,
    y0: 0,
    y1: 1,
    line,
  }));
  const names = [];
  for (const [k, { name, at }] of shown.entries()) {
    const until = shown[k + 1]?.at ?? end;
    const room = (width * (until - at)) / end - 2 * PADDING;
    const flat = widthOf(name) <= room;
    // The top of the panel is left to the record's label.
    const upright = size <= room && widthOf(name) <= 0.8 * height;
    if (!flat && !upright) continue;
    names.push({
      ...onPanel,
      text: plain(name),
      x: (at + until) / 2,
      y: 0,
      xanchor: "center",
      yanchor: "bottom",
      textangle: flat ? 0 : -90,
      showarrow: false,
    });
  }
  return { lines, names };
}
