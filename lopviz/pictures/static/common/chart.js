// A Plotly chart that is updated in place, and so is never taken down.
import { box, element, onChangeOfLook } from "./dom.js";
import { NEUTRAL, themeOf } from "./look.js";

/** @typedef {{data: any[], layout: any}} Figure */
// In pixels: a strip at the right, where Plotly's toolbar covers nothing. pictures.css has it too.
const TOOLBAR_WIDTH = 28;
const GRID = "rgba(138,143,152,0.2)";
/** @type {Promise<any> | undefined} */
let loading;
let plotlyAddress = "";

/** A host says where Plotly's script is, unless its page has it already. @param {string} address */
export function plotlyIsAt(address) {
  plotlyAddress = address;
}

function plotly() {
  if ("Plotly" in window) return Promise.resolve(/** @type {any} */ (window).Plotly);
  loading ??= new Promise((resolve, reject) => {
    const script = element(document.head, "script", { src: plotlyAddress });
    script.onload = () => resolve(/** @type {any} */ (window).Plotly);
    script.onerror = () => reject(new Error("Plotly's script did not arrive."));
  });
  return loading;
}

/** @param {import("./look.js").Theme} theme */
function template({ text, paper, font, size }) {
  const axis = {
    gridcolor: GRID,
    linecolor: GRID,
    zerolinecolor: NEUTRAL,
    exponentformat: "none",
    separatethousands: true,
  };
  return {
    layout: {
      font: { color: text, family: font, size },
      paper_bgcolor: paper,
      plot_bgcolor: paper,
      xaxis: axis,
      yaxis: axis,
      hoverlabel: { bgcolor: paper, font: { color: text, size } },
      modebar: { orientation: "v", bgcolor: "rgba(0,0,0,0)", color: NEUTRAL, activecolor: text },
    },
  };
}

/** Plotly reads tags in any text, as `text.plotly` knows. @param {string} words */
export const plain = (words) => words.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** @param {string} title @param {object} more */
export function axis(title, more = {}) {
  return { title: { text: title, standoff: 8 }, zeroline: false, ...more };
}

/** @param {number[]} x @param {number[]} y @param {string} name @param {object} line */
export function curve(x, y, name, line, more = {}) {
  const mode = x.length < 30 ? "lines+markers" : "lines";
  return { type: "scatter", mode, x, y, name: plain(name), line: { width: 2.5, ...line }, ...more };
}

/** A dashed line right across a panel. @param {number} y @param {string} label */
export function rule(y, label, panel = "") {
  return {
    type: "line",
    xref: `x${panel} domain`,
    yref: `y${panel}`,
    x0: 0,
    x1: 1,
    y0: y,
    y1: y,
    line: { color: NEUTRAL, dash: "dash", width: 1.2 },
    label: { text: label, textposition: "start", yanchor: "bottom" },
  };
}

export const LEGEND = { orientation: "h", x: 0, y: 1, yanchor: "bottom" };
export const FITNESS_FORMAT = ",.12~r";

export class Chart {
  /**
   * @param {HTMLElement} parent
   * @param {string} name Of the file that it is saved as.
   * @param {AbortSignal} signal
   * @param {number} pause The least milliseconds between two drawings.
   */
  constructor(parent, name, signal, pause = 0) {
    this.box = box(parent, "chart");
    this.box.dataset.name = name;
    this.plot = box(this.box, "plot");
    this.name = name;
    this.signal = signal;
    this.pause = pause;
    this.format = "png";
    /** @type {((theme: import("./look.js").Theme) => Figure) | undefined} */
    this.make = undefined;
    /** @type {((point: {x: number, y: number}) => void) | undefined} */
    this.onClick = undefined;
    this.onDrawn = () => {};
    this.waiting = false;
    this.drawnAt = -Infinity;
    onChangeOfLook(this.box, () => this.make && this.show(this.make), signal);
    signal.addEventListener("abort", async () => (await plotly()).purge(this.plot));
  }

  /** Of the figure, in pixels. */
  get width() {
    return Math.max(0, this.box.clientWidth - TOOLBAR_WIDTH);
  }

  /** @param {(theme: import("./look.js").Theme) => Figure} make Is called when it is time. */
  async show(make) {
    this.make = make;
    if (this.waiting) return;
    this.waiting = true;
    const Plotly = await plotly();
    const wait = this.drawnAt + this.pause - performance.now();
    await new Promise((resolve) => setTimeout(resolve, Math.max(0, wait)));
    this.waiting = false;
    const [width, height] = [this.width, this.box.clientHeight];
    if (this.signal.aborted || !width || !height) return;
    const first = this.drawnAt < 0;
    const theme = themeOf(this.box);
    const { data, layout } = this.make(theme);
    this.drawnAt = performance.now();
    const sized = { ...layout, width, height, template: template(theme) };
    await Plotly.react(this.plot, data, sized, {
      displaylogo: false,
      modeBarButtons: [["toImage"], ...(layout.dragmode === false ? [] : [["resetScale2d"]])],
      toImageButtonOptions: { format: this.format, filename: this.name, scale: 2 },
    });
    if (first && !this.signal.aborted) {
      /** @type {any} */ (this.plot).on("plotly_click", (/** @type {any} */ { points }) =>
        this.onClick?.({ x: points[0].x, y: points[0].y }),
      );
    }
    this.box.dataset.drawn = "true";
    this.onDrawn();
  }
}
