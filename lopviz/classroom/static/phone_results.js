// What a phone shows of an activity's outcome: a solution, the room's ranking, or a leaderboard.
import { box, element } from "../../pictures/static/common/dom.js";
import { written } from "../../pictures/static/common/look.js";

/** @param {HTMLElement} parent @param {any} solution Its cause and working are the server's HTML. */
function showSolution(parent, solution) {
  const panel = box(parent, "outcome");
  if (solution.right !== null) {
    panel.classList.add(solution.right ? "right" : "wrong");
    element(panel, "h2", {}, solution.right ? "✓ You were right" : "Not this time");
  }
  if (solution.cause) element(panel, "p").innerHTML = solution.cause;
  const answer = element(panel, "p", {}, "Answer: ");
  element(answer, "strong", {}, solution.answerInWords);
  box(panel, "working").innerHTML = solution.working;
}

/** @param {HTMLElement} parent @param {any} vote */
function showRanking(parent, { things, result }) {
  const panel = box(parent, "outcome");
  element(panel, "h2", {}, "The room's ranking");
  const list = element(panel, "ol", { class: "ranking" });
  for (const item of result.order) element(list, "li", {}, things[item]);
  let words = "No other order agrees as often with the ballots, pair by pair.";
  if (result.optima > 1) {
    words = `${written(result.optima)} orders agree equally well with the ballots. This is one.`;
  }
  element(panel, "p", { class: "hint" }, words);
}

/** @param {HTMLElement} parent @param {string[][]} rows Each has a name and a number. */
function addTable(parent, rows) {
  const body = element(element(parent, "table", { class: "scores" }), "tbody");
  for (const [name, number] of rows) {
    const row = element(body, "tr");
    element(row, "th", { scope: "row" }, name);
    element(row, "td", {}, number);
  }
}

/** @param {HTMLElement} parent @param {any} challenge */
function showComparison(parent, { fitness, result }) {
  const panel = box(parent, "outcome");
  element(panel, "h2", {}, "How the room did");
  const rows = [[result.optimal ? "The optimum" : "The best found", written(result.best)]];
  if (result.room.length) rows.push(["The room's best", written(result.room[0])]);
  if (fitness !== null) rows.push(["Your best", written(fitness)]);
  rows.push(["One descent", written(result.descent)], ["The start", written(result.start)]);
  addTable(panel, rows);
}

/** What the lecturer has shown, if anything. @param {HTMLElement} parent @param {any} activity */
export function showOutcome(parent, activity) {
  if (activity.solution) showSolution(parent, activity.solution);
  if (activity.result && activity.kind === "vote") showRanking(parent, activity);
  if (activity.result && activity.kind === "challenge") showComparison(parent, activity);
}

/** @param {HTMLElement} parent @param {{name: string, fitness: number, place: number}[]} entries */
export function showLeaderboard(parent, entries) {
  if (!entries.length) return;
  element(parent, "h2", {}, "Leaderboard");
  const rows = entries.map((entry) => [`${entry.place}. ${entry.name}`, written(entry.fitness)]);
  addTable(parent, rows);
}
