// The four ways to give an answer: type a number, choose, click cells, or drag rows.
import { box, element } from "../../pictures/static/common/dom.js";
import { itemName } from "../../pictures/static/common/look.js";
import { packed, unpacked } from "../../pictures/static/common/orders.js";
import * as board from "../../pictures/static/drawings/board.js";
import { draw } from "../../pictures/static/hosts/file.js";
import { matrixFrom } from "../../pictures/static/matrix/data.js";
import { readingsOf } from "./marking.js";

/**
 * @typedef {object} Input
 * @property {() => any} value The answer as it stands, or null if there is none yet.
 * @property {string} missing What to say to someone who checks an answer that is not there.
 * @property {(given: any) => string} [advice] Plain text about a wrong answer.
 */
/** @typedef {(parent: HTMLElement, variant: any, given: any, signal: AbortSignal) => Input} Maker */

// In characters. No sensible number is longer, and the server keeps no more.
export const LONGEST_NUMBER = 40;

/** @type {Maker} */
function numberInput(parent, _variant, given) {
  const label = element(parent, "label", { class: "typed" }, "Your answer ");
  // No inputmode: a phone's keypad for numbers has no minus sign.
  const field = element(label, "input", {
    type: "text",
    autocomplete: "off",
    maxlength: LONGEST_NUMBER,
  });
  field.value = given ?? "";
  return {
    value: () => (readingsOf(field.value).length ? field.value : null),
    missing: "Type one number, such as 12 or −3.5.",
  };
}

/** @type {Maker} */
function choiceInput(parent, variant, given) {
  const group = element(parent, "div", { role: "radiogroup", "aria-label": "Your answer" });
  const buttons = /** @type {string[]} */ (variant.options).map((words, index) => {
    const label = element(group, "label", { class: "option" });
    const radio = element(label, "input", { type: "radio", name: "answer" });
    radio.checked = index === given;
    label.append(words);
    return radio;
  });
  const chosen = () => buttons.findIndex((radio) => radio.checked);
  return { value: () => (chosen() < 0 ? null : chosen()), missing: "Choose an answer first." };
}

/** @type {Maker} */
function cellsInput(parent, variant, given) {
  const grid = box(parent, "cells");
  grid.innerHTML = variant.grid;
  const columns = [...grid.querySelectorAll("thead tr > :not(:first-child)")];
  /** @type {Set<number>} */
  const marked = new Set(given ?? []);
  /** @type {Map<number, HTMLButtonElement>} */
  const buttons = new Map();
  const showMarks = () => {
    for (const [number, node] of buttons)
      node.setAttribute("aria-pressed", `${marked.has(number)}`);
  };
  for (const [number, cell] of [...grid.querySelectorAll("tbody td")].entries()) {
    if (variant.blocked.includes(number)) continue;
    const words = cell.textContent ?? "";
    const row = cell.parentElement?.firstElementChild?.textContent;
    const name = `${row}, ${columns[number % columns.length].textContent}${words && `: ${words}`}`;
    cell.replaceChildren();
    const node = element(cell, "button", { type: "button", "aria-label": name }, words);
    node.onclick = () => {
      const wasMarked = marked.delete(number);
      if (!variant.several) marked.clear();
      if (!wasMarked) marked.add(number);
      showMarks();
    };
    buttons.set(number, node);
  }
  showMarks();
  return {
    value: () => (marked.size ? [...marked].sort((a, b) => a - b) : null),
    missing: variant.several ? "Click the cells first." : "Click a cell first.",
  };
}

/** @type {Maker} */
function orderInput(parent, variant, given, signal) {
  const order = given ? packed(Uint16Array.from(given)) : variant.board.order;
  const picture = draw(parent, board, { ...variant.board, order }, signal);
  element(parent, "p", { class: "how" }, board.HOW_TO_MOVE);

  /** @param {number[]} ordering */
  function advice(ordering) {
    if (!variant.pointsAtGains) return "";
    const matrix = matrixFrom(variant.board.matrix.packed);
    const canGain = (/** @type {number} */ item) =>
      matrix.insertGains(Uint16Array.from(ordering), item).some((gain) => gain > 0);
    const item = ordering.find(canGain);
    return item === undefined ? "" : `A move of ${itemName(matrix.labels[item])} still gains.`;
  }
  return { value: () => [...unpacked(picture.data().order)], missing: "", advice };
}

/** @type {Record<string, Maker>} */
export const INPUTS = {
  number: numberInput,
  choice: choiceInput,
  cells: cellsInput,
  order: orderInput,
};
