// Brings a page of the course to life: its questions, its figures, and the reader's progress.
// The app and the book both use it, on the HTML that pages.py writes.
import { element } from "../../pictures/static/common/dom.js";
import * as board from "../../pictures/static/drawings/board.js";
import * as chart from "../../pictures/static/drawings/chart.js";
import * as exact from "../../pictures/static/drawings/exact.js";
import * as matrix from "../../pictures/static/drawings/matrix.js";
import * as ranges from "../../pictures/static/drawings/ranges.js";
import * as restrictions from "../../pictures/static/drawings/restrictions.js";
import * as reveal from "../../pictures/static/drawings/reveal.js";
import * as solve from "../../pictures/static/drawings/solve.js";
import * as stepper from "../../pictures/static/drawings/stepper.js";
import * as sweep from "../../pictures/static/drawings/sweep.js";
import * as windows from "../../pictures/static/drawings/windows.js";
import { draw } from "../../pictures/static/hosts/file.js";
import { begun } from "./marking.js";
import { QuestionForm } from "./question.js";

/** @type {Record<string, import("../../pictures/static/hosts/setting.js").Drawing>} */
const DRAWINGS = {
  board,
  chart,
  exact,
  matrix,
  ranges,
  restrictions,
  reveal,
  solve,
  stepper,
  sweep,
  windows,
};
// The figures that are not in view are drawn one by one, this long apart, so that the page stays
// responsive and is still complete by the time that someone prints it.
const PAUSE_MILLISECONDS = 400;

/** @param {Element} parent @param {string} selector */
const all = (parent, selector) =>
  /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(selector)]);

/**
 * @param {HTMLElement} article
 * @param {any} content What `Page.content` holds.
 * @param {import("./progress.js").Keeper} keeper
 * @param {AbortSignal} signal
 */
export async function enliven(article, content, keeper, signal) {
  drawFigures(article, content, signal);
  preparePrinting(article, signal);
  const kept = await keeper.load().catch(() => {
    warnOfLostProgress(article);
    return /** @type {import("./progress.js").AllProgress} */ ({});
  });
  for (const place of all(article, "[data-question]")) {
    const key = String(place.dataset.question);
    /** @param {import("./marking.js").Progress} progress */
    const keep = (progress) => {
      kept[key] = progress;
      showProgress(article, kept);
      keeper.save(key, progress).catch(() => warnOfLostProgress(place));
    };
    new QuestionForm(place, content.stocks[key], begun(content.seed, kept[key]), keep, signal);
  }
  showProgress(article, kept);
  article.dataset.ready = "true";
  // The browser's Back button can bring a page back just as it was left.
  const reload = async (/** @type {PageTransitionEvent} */ event) =>
    event.persisted && showProgress(article, Object.assign(kept, await keeper.load()));
  addEventListener("pageshow", reload, { signal });
}

/** @param {HTMLElement} place */
function warnOfLostProgress(place) {
  if (place.querySelector(":scope > .warning")) return;
  const words = "Your progress cannot be kept just now. The questions still mark themselves.";
  place.prepend(element(place, "p", { class: "warning", role: "alert" }, words));
}

/** @param {HTMLElement} article @param {import("./progress.js").AllProgress} kept */
function showProgress(article, kept) {
  for (const place of all(article, "[data-progress]")) {
    /** @type {string[]} */
    const keys = JSON.parse(String(place.dataset.progress));
    const passed = keys.filter((key) => kept[key]?.passed).length;
    const done = passed === keys.length;
    const questions = keys.length === 1 ? "1 question" : `${keys.length} questions`;
    place.replaceChildren();
    element(place, "progress", { max: keys.length, value: passed, "aria-hidden": true });
    place.append(`${done ? "✓ " : ""}${passed} of ${questions} passed`);
    place.classList.toggle("done", done);
  }
}

/** @param {HTMLElement} article @param {any} content @param {AbortSignal} signal */
function drawFigures(article, content, signal) {
  const waiting = new Set(all(article, "[data-picture]"));

  /** @param {HTMLElement} place */
  function drawOne(place) {
    if (!waiting.delete(place) || signal.aborted) return;
    const message = content.pictures[Number(place.dataset.picture)];
    const key = message.matrix?.key;
    const withMatrix = key
      ? { ...message, matrix: { key, packed: content.matrices[key] } }
      : message;
    draw(place, DRAWINGS[message.drawing], withMatrix, signal);
  }

  const observer = new IntersectionObserver((changes) => {
    for (const change of changes) {
      if (change.isIntersecting) drawOne(/** @type {HTMLElement} */ (change.target));
    }
  });
  for (const place of waiting) observer.observe(place);
  const timer = setInterval(() => {
    const [next] = waiting;
    if (next) drawOne(next);
    else clearInterval(timer);
  }, PAUSE_MILLISECONDS);
  signal.addEventListener("abort", () => observer.disconnect());
  signal.addEventListener("abort", () => clearInterval(timer));
  addEventListener("beforeprint", () => [...waiting].map(drawOne), { signal });
}

/** Paper cannot be clicked, so what waits for a click is opened while the page is printed.
 * @param {HTMLElement} article @param {AbortSignal} signal */
function preparePrinting(article, signal) {
  /** @type {HTMLElement[]} */
  let opened = [];
  const before = () => {
    opened = all(article, "details:not([open])");
    for (const details of opened) details.setAttribute("open", "");
    document.documentElement.classList.add("printing");
    document.dispatchEvent(new Event("lopviz-repaint"));
  };
  const after = () => {
    for (const details of opened) details.removeAttribute("open");
    document.documentElement.classList.remove("printing");
    document.dispatchEvent(new Event("lopviz-repaint"));
  };
  addEventListener("beforeprint", before, { signal });
  addEventListener("afterprint", after, { signal });
}
