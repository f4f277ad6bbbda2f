// An Ask on the projector: the question, the count of answers, and then their spread.
import { box, element } from "../../pictures/static/common/dom.js";
import * as board from "../../pictures/static/drawings/board.js";
import { draw } from "../../pictures/static/hosts/file.js";
import { counted, tally } from "./projector_parts.js";

/** The server has made the fields that are set as HTML safe.
 * @param {HTMLElement} parent @param {any} question @param {AbortSignal} signal */
function drawQuestion(parent, question, signal) {
  const text = box(parent, "course");
  text.innerHTML = question.prompt;
  if (question.kind === "cells") text.insertAdjacentHTML("beforeend", question.grid);
  if (question.kind === "order") draw(parent, board, question.board, signal);
  if (question.kind === "choice") {
    const list = element(text, "ul", { class: "options" });
    for (const option of question.options) element(list, "li", {}, option);
  }
}

/** @param {HTMLElement} row @param {number} count @param {number} answered */
function drawBar(row, count, answered) {
  const percent = answered ? (100 * count) / answered : 0;
  const track = box(element(row, "td"), "track");
  box(track, "filled").style.width = `${percent}%`;
  element(track, "span", {}, `${count} (${Math.round(percent)}%)`);
}

/** One row for each answer, and one column for each round. The rounds have the same rows.
 * @param {HTMLElement} parent @param {any[]} rounds */
function drawSpread(parent, rounds) {
  const table = element(parent, "table", { class: "spread" });
  const headings = element(element(table, "thead"), "tr");
  element(headings, "td");
  for (const { round, answered } of rounds) {
    const heading = element(headings, "th", { scope: "col" });
    if (rounds.length > 1) element(heading, "div", {}, `Round ${round} `);
    heading.append(counted(answered, "answer"));
  }
  const isMarked = rounds[0].spread.some((/** @type {any} */ row) => row.right !== null);
  for (const [index, { label, right, cause }] of rounds[0].spread.entries()) {
    const group = element(table, "tbody", isMarked ? { "data-right": Boolean(right) } : {});
    const row = element(group, "tr");
    element(row, "th", { scope: "row" }, right ? `✓ ${label}` : label);
    for (const { spread, answered } of rounds) drawBar(row, spread[index].count, answered);
    if (cause) {
      const attributes = { class: "cause", colspan: 1 + rounds.length };
      element(element(group, "tr"), "td", attributes).innerHTML = cause;
    }
  }
}

/** @param {HTMLElement} parent @param {string} answer @param {string} working As HTML. */
function drawSolution(parent, answer, working) {
  element(parent, "p", { class: "verdict" }, `The answer: ${answer}`);
  if (!working) return;
  const details = element(parent, "details", { class: "course" });
  element(details, "summary", {}, "The working");
  details.insertAdjacentHTML("beforeend", working);
}

/** Frame the cells that `CellsQuestion.answer_in_words` names. The grid is the last table.
 * @param {HTMLElement} parent @param {string} answerInWords */
function frameRightCells(parent, answerInWords) {
  const named = answerInWords.split("; ");
  const [headings, ...rows] = [...parent.querySelectorAll("table")].at(-1)?.rows ?? [];
  for (const row of rows) {
    for (const cell of row.cells) {
      const column = headings.cells[cell.cellIndex];
      const name = `row ${row.cells[0].textContent}, column ${column.textContent}`;
      cell.classList.toggle("right-cell", named.includes(name));
    }
  }
}

/** @param {any} activity */
function standing({ open, round }) {
  if (!open) return "Closed.";
  if (round === 1) return "Answer on your own. You can change your answer until it closes.";
  return "Round 2. Convince your neighbour, and then answer again.";
}

/** @type {import("./projector_parts.js").Show} */
export function showAsk({ left, right, signal }, first) {
  drawQuestion(left, first.question, signal);
  return (activity) => {
    right.replaceChildren();
    // While a round is open, even an earlier round's spread would sway the answers.
    if (activity.rounds.at(-1).spread) {
      const shownRounds = activity.rounds.filter((/** @type {any} */ round) => round.spread);
      drawSpread(right, shownRounds);
    } else {
      const waiting = box(right, "counting");
      tally(waiting, activity.answered, "answer");
      element(waiting, "p", {}, standing(activity));
    }
    if (!activity.solution) return;
    let answer = activity.solution.answerInWords;
    if (activity.question.kind === "cells") {
      frameRightCells(left, answer);
      answer = "framed in green";
    }
    drawSolution(right, answer, activity.solution.working);
  };
}
