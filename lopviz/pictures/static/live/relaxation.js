// The relaxation as it converges: how surely each row's item precedes each column's.
import { axis, Chart } from "../common/chart.js";
import { box, element, say, slider } from "../common/dom.js";
import { ABOVE, LOSS, prefersNoMotion } from "../common/look.js";
import { bytesOf } from "../common/orders.js";

// The rounds are over in a moment, so each picture is held for this many milliseconds.
const HELD = 350;
const COLOURS = [
  [0, "rgba(138,143,152,0.06)"],
  [0.5, LOSS],
  [1, ABOVE],
];

/** @param {{shares: string, step: number}} picture As `Digest._picture` writes it. */
function figure({ shares, step }) {
  const bytes = bytesOf(shares);
  const side = Math.sqrt(bytes.length);
  const z = Array.from({ length: side }, (_, i) =>
    Array.from(bytes.subarray(i * side, (i + 1) * side), (byte, j) =>
      i === j ? null : byte / 255,
    ),
  );
  const colorbar = {
    orientation: "h",
    thickness: 8,
    y: 1,
    ypad: 2,
    tickvals: [0, 0.5, 1],
    ticktext: ["after", "undecided", "before"],
  };
  const place = { x0: 1, dx: step, y0: 1, dy: step, zmin: 0, zmax: 1 };
  const hovertemplate = "%{y} before %{x}: %{z:.2f}<extra></extra>";
  const square = { constrain: "domain", showgrid: false };
  return {
    data: [{ type: "heatmap", z, colorscale: COLOURS, colorbar, hovertemplate, ...place }],
    layout: {
      margin: { l: 56, r: 16, t: 44, b: 46 },
      xaxis: axis("position of the other item", square),
      yaxis: axis("position of an item", {
        ...square,
        autorange: "reversed",
        scaleanchor: "x",
        constraintoward: "top",
      }),
    },
  };
}

export class RelaxationView {
  /** @param {HTMLElement} parent @param {AbortSignal} signal */
  constructor(parent, signal) {
    this.box = box(parent, "column");
    this.words = element(this.box, "p");
    this.chart = new Chart(this.box, "relaxation", signal);
    this.range = slider(box(this.box, "bar"), "Round of the relaxation", 0, (index) => {
      this.playing = false;
      this.draw(index);
    });
    /** @type {{round: number, picture: any}[]} */
    this.frames = [];
    /** @type {number | undefined} */
    this.run = undefined;
    this.playing = true;
    this.index = -1;
    const timer = setInterval(() => this.advance(), HELD);
    signal.addEventListener("abort", () => clearInterval(timer));
  }

  /** @param {import("./run.js").Run | undefined} run */
  show(run) {
    if (run?.id !== this.run) [this.run, this.playing, this.index] = [run?.id, true, -1];
    const notes = run?.notes.bound ?? [];
    this.frames = notes.flatMap(({ picture, round }, k) =>
      picture ? [{ round: round ?? k, picture }] : [],
    );
    this.range.max = String(this.frames.length - 1);
    this.box.style.display = this.frames.length ? "" : "none";
  }

  advance() {
    const last = this.frames.length - 1;
    if (this.playing && this.index < last) this.draw(prefersNoMotion() ? last : this.index + 1);
  }

  /** @param {number} index */
  draw(index) {
    const { round, picture } = this.frames[index];
    this.index = this.range.valueAsNumber = index;
    say(this.words, `Round ${round}: ${picture.undecided.toLocaleString("en")} pairs undecided`);
    this.chart.show(() => figure(picture));
  }
}
