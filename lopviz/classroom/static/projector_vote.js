// A Vote on the projector: the matrix that the ballots fill, a cycle, and the room's ranking.
import { box, element } from "../../pictures/static/common/dom.js";
import { ABOVE, BELOW, written } from "../../pictures/static/common/look.js";
import { tally } from "./projector_parts.js";

// The strength of a cell's colour when every ballot agrees. Its number has to stay readable.
const FULL_STRENGTH = 0.65;
// With more columns than this, a column has room only for its thing's letter.
const NAMED_COLUMNS = 6;

/** @param {number} item */
const letterOf = (item) => String.fromCharCode("A".charCodeAt(0) + item);

/** Each item of the cycle with the one that it beats. @param {number[]} cycle */
function stepsOf(cycle) {
  return cycle.map((winner, index) => [winner, cycle[(index + 1) % cycle.length]]);
}

/** @param {HTMLElement} parent @param {any} activity */
function drawMatrix(parent, { things, matrix, cycle, result, answered }) {
  /** @type {number[]} */
  const order = result?.order ?? [...things.keys()];
  const lettered = order.length > NAMED_COLUMNS;
  const steps = stepsOf(cycle ?? []);
  const table = element(parent, "table", { class: "ballots" });
  element(table, "caption", {}, "How many of you put the row before the column");
  const headings = element(element(table, "thead"), "tr");
  element(headings, "td", { class: "corner" });
  for (const item of order) {
    const name = lettered ? letterOf(item) : things[item];
    element(headings, "th", { scope: "col", title: things[item] }, name);
  }
  const body = element(table, "tbody");
  for (const [row, item] of order.entries()) {
    const line = element(body, "tr");
    const name = lettered ? `${letterOf(item)}. ${things[item]}` : things[item];
    element(line, "th", { scope: "row", title: things[item] }, name);
    for (const [column, other] of order.entries()) {
      const count = matrix[item][other];
      const cell = element(line, "td", {}, item === other ? "" : written(count));
      if (item === other) continue;
      const strength = Math.round((255 * FULL_STRENGTH * count) / Math.max(1, answered));
      const opacity = strength.toString(16).padStart(2, "0");
      cell.style.background = (column > row ? ABOVE : BELOW) + opacity;
      cell.classList.toggle("majority", count > matrix[other][item]);
      const inCycle = steps.some(([winner, loser]) => winner === item && loser === other);
      cell.classList.toggle("in-cycle", inCycle);
    }
  }
}

/** @param {HTMLElement} parent @param {any} activity */
function drawCycle(parent, { things, matrix, cycle }) {
  const note = box(parent, "cycle");
  element(note, "strong", {}, "A cycle of majorities");
  for (const [winner, loser] of stepsOf(cycle)) {
    const score = `${matrix[winner][loser]} to ${matrix[loser][winner]}`;
    element(note, "p", {}, `${things[winner]} beats ${things[loser]}, ${score}.`);
  }
  element(note, "p", {}, "No ranking can follow them all.");
}

/** @param {HTMLElement} parent @param {any} activity */
function drawRanking(parent, { things, result }) {
  element(parent, "p", { class: "verdict" }, "The room's Kemeny ranking");
  const list = element(parent, "ol", { class: "ranking" });
  for (const item of result.order) element(list, "li", {}, things[item]);
  const kept = `${written(result.fitness)} of your ${written(result.total)}`;
  element(parent, "p", {}, `It keeps ${kept} preferences. None keeps more.`);
  if (result.optima > 1) {
    element(parent, "p", {}, `It is one of ${written(result.optima)} rankings that tie.`);
  }
}

/** @type {import("./projector_parts.js").Show} */
export function showVote({ heading, left, right }, first) {
  heading.textContent = first.title;
  return (activity) => {
    left.replaceChildren();
    right.replaceChildren();
    drawMatrix(left, activity);
    if (activity.result) {
      drawRanking(right, activity);
    } else {
      tally(right, activity.answered, "ballot");
      element(right, "p", {}, activity.open ? "Drag them into your own order." : "Closed.");
    }
    if (activity.cycle) drawCycle(right, activity);
    else if (activity.answered) element(right, "p", {}, "The majorities have no cycle.");
  };
}
