// What a chart shows before its run has started: how far the fitness could climb.
import { axis, FITNESS_FORMAT, rule } from "../common/chart.js";
import { ABOVE, written } from "../common/look.js";

/**
 * @param {object} levels
 * @param {number} levels.start The fitness of the ordering on view.
 * @param {number} levels.bound No ordering exceeds it.
 * @param {string[]} lines What will happen, in lines that fit on a phone.
 * @param {string} along The title of the horizontal axis.
 * @returns {import("../common/chart.js").Figure}
 */
export function roomToClimb({ start, bound }, lines, along) {
  const room = bound - start || Math.abs(bound) || 1;
  const band = {
    type: "rect",
    xref: "x domain",
    x0: 0,
    x1: 1,
    y0: start,
    y1: bound,
    fillcolor: `${ABOVE}1f`,
    line: { width: 0 },
  };
  const now = rule(start, `this ordering: ${written(start)}`);
  now.line = { color: ABOVE, dash: "solid", width: 2.5 };
  now.label.yanchor = "top";
  const [first, ...others] = lines;
  const invitation = {
    text: [`<b>${first}</b>`, ...others].join("<br>"),
    xref: "x domain",
    x: 0.5,
    y: start + room / 2,
    showarrow: false,
  };
  const still = { fixedrange: true, showgrid: false };
  return {
    data: [{ type: "scatter", x: [], y: [] }],
    layout: {
      margin: { l: 70, r: 4, t: 8, b: 36 },
      dragmode: false,
      shapes: [band, now, rule(bound, `no ordering exceeds ${written(bound)}`)],
      annotations: [invitation],
      xaxis: axis(along, { ...still, range: [0, 1], showticklabels: false }),
      yaxis: axis("fitness", {
        ...still,
        automargin: true,
        tickformat: FITNESS_FORMAT,
        nticks: 6,
        range: [start - 0.14 * room, start + 1.14 * room],
      }),
    },
  };
}
