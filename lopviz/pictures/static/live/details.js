// The small charts under a run. Each appears when the run first has something for it.
import { Chart } from "../common/chart.js";
import { box, element } from "../common/dom.js";
import * as figures from "./figures.js";

const PAUSE = 1000;

export class Details {
  /** @param {HTMLElement} parent @param {AbortSignal} signal
   * @param {boolean} live Whether the runs may still be going, so that drawing has to be spared. */
  constructor(parent, signal, live) {
    this.live = live;
    this.box = box(parent, "details");
    this.signal = signal;
    /** @type {Map<string, {card: HTMLElement, chart: Chart, gone: AbortController}>} */
    this.cards = new Map();
    this.inView = false;
    /** @type {Map<string, () => import("../common/chart.js").Figure>} */
    this.wanted = new Map();
    this.format = "png";
    // Charts that nobody sees are not drawn, which leaves the time to the matrix.
    const seen = (/** @type {IntersectionObserverEntry[]} */ changes) => {
      this.inView = changes.at(-1)?.isIntersecting ?? false;
      this.draw();
    };
    const observer = new IntersectionObserver(seen, { rootMargin: "0px 0px -60px" });
    observer.observe(this.box);
    signal.addEventListener("abort", () => observer.disconnect());
  }

  /** @param {import("./run.js").Run | undefined} run @param {string} against */
  show(run, against) {
    this.wanted.clear();
    const { measures = [], window = [], bound = [] } = run?.notes ?? {};
    for (const title of new Set(measures.flatMap((note) => Object.keys(note.charts)))) {
      this.wanted.set(title, () => figures.measures(measures, title, against));
    }
    const counts = run?.counts;
    if (counts) this.wanted.set(counts.title, () => figures.counts(counts));
    if (window.length) {
      const start = (window[0].fitness ?? window[0].gain) - window[0].gain;
      const count = figures.windowCount(window);
      this.wanted.set("Windows", () => figures.windows(window, start, count, null));
    }
    if (bound.length) this.wanted.set("Bounds", () => figures.bounds(bound));
    this.draw();
  }

  draw() {
    for (const [title, { card, gone }] of this.cards) {
      if (this.wanted.has(title)) continue;
      gone.abort();
      card.remove();
      this.cards.delete(title);
    }
    for (const [title, make] of this.wanted) {
      const { chart } = this.cards.get(title) ?? this.add(title);
      chart.format = this.format;
      if (this.inView || !this.live) chart.show(make);
    }
  }

  /** @param {string} title */
  add(title) {
    const [card, gone] = [box(this.box, "column"), new AbortController()];
    element(card, "strong", {}, title);
    const chart = new Chart(card, title, AbortSignal.any([this.signal, gone.signal]), PAUSE);
    this.cards.set(title, { card, chart, gone });
    return { chart };
  }
}
