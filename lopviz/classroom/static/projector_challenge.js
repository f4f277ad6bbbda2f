// A challenge on the projector: its matrix and leaderboard, and at the close how the room did.
import { box, element } from "../../pictures/static/common/dom.js";
import { written } from "../../pictures/static/common/look.js";
import { ask } from "../../pictures/static/hosts/server.js";
import { unpackedMatrix } from "../../pictures/static/matrix/data.js";
import { MatrixView } from "../../pictures/static/matrix/view.js";
import { counted, tally } from "./projector_parts.js";

// As many as can be read from the back. The CSV has everyone.
const LEADERS = 10;
// Sums of decimals that differ by less than this share are the same fitness.
const ROUNDING = 1e-12;

/** @param {HTMLElement} parent @param {string} key @param {AbortSignal} signal */
async function drawMatrix(parent, key, signal) {
  const place = box(parent, "picture");
  try {
    const matrix = await unpackedMatrix(await (await ask(`matrix/${key}`)).arrayBuffer());
    if (signal.aborted) return;
    const view = new MatrixView(place, matrix, signal, {});
    view.show(Uint16Array.from(matrix.labels.keys()), {});
    view.say(view.summary);
  } catch (error) {
    element(place, "p", { role: "alert" }, `The matrix did not come. Reload the page. ${error}`);
  }
  place.dataset.ready = "true";
}

/** @param {HTMLElement} parent @param {any[]} entries */
function drawLeaderboard(parent, entries) {
  const table = element(parent, "table", { class: "leaders", "aria-label": "Leaderboard" });
  for (const { place, name, fitness } of entries.slice(0, LEADERS)) {
    const row = element(table, "tr");
    for (const words of [`${place}.`, name, written(fitness)]) element(row, "td", {}, words);
  }
  if (entries.length > LEADERS) element(parent, "p", {}, `and ${entries.length - LEADERS} more`);
}

/** A dot for each student, from the best to the worst, against a line for each yardstick.
 * @param {HTMLElement} parent @param {any} result */
function drawComparison(parent, result) {
  /** @type {number[]} */
  const room = result.room;
  const bestName = result.optimal ? "The optimum" : "The best found";
  const everything = [...room, result.start, result.descent, result.best];
  const low = Math.min(...everything);
  const range = Math.max(...everything) - low;
  /** @param {number} fitness */
  const heightOf = (fitness) => `${range ? (100 * (fitness - low)) / range : 50}%`;

  const comparison = box(parent, "comparison");
  const plot = box(comparison, "dots");
  for (const [kind, name] of [
    ["start", "As given"],
    ["descent", "A descent"],
    ["best", bestName],
  ]) {
    const line = box(plot, `yardstick ${kind}`);
    line.style.bottom = heightOf(result[kind]);
    element(line, "span", {}, `${name}: ${written(result[kind])}`);
  }
  for (const [index, fitness] of room.entries()) {
    const dot = element(plot, "div", { class: "dot", title: written(fitness) });
    dot.style.left = `${(100 * (index + 0.5)) / room.length}%`;
    dot.style.bottom = heightOf(fitness);
  }
  element(comparison, "p", { class: "legend" }, "Each dot is the fitness of one student's best.");

  /** @param {number} goal */
  const reaching = (goal) => room.filter((one) => one >= goal - ROUNDING * Math.abs(goal)).length;
  const counts = box(comparison, "counts");
  for (const [count, words] of [
    [reaching(result.best), `reached ${bestName.toLowerCase()}`],
    [reaching(result.descent), "did at least as well as a descent"],
    [result.localOptima, "found an insert local optimum"],
  ]) {
    const line = element(counts, "p");
    element(line, "strong", {}, `${count} of ${room.length} `);
    line.append(words);
  }
}

/** @type {import("./projector_parts.js").Show} */
export function showChallenge({ heading, left, right, signal }, first) {
  if (!first.result) drawMatrix(left, first.instance, signal);
  return (activity) => {
    heading.textContent = `${activity.open ? "Challenge" : "Closed"}: ${activity.title}`;
    right.replaceChildren();
    tally(right, activity.answered, "ordering");
    drawLeaderboard(right, activity.leaderboard);
    if (activity.result) {
      left.replaceChildren();
      drawComparison(left, activity.result);
    }
  };
}

/** @type {import("./projector_parts.js").Show} */
export function showShare({ heading, left, right, signal }, first) {
  heading.textContent = `Shared: ${first.title}`;
  drawMatrix(left, first.instance, signal);
  element(right, "p", {}, `It has ${counted(first.n, "item")}. Open it on your own screen.`);
  return () => {};
}
