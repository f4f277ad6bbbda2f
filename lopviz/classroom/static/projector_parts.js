// What the projector's views of the activities share.
import { element } from "../../pictures/static/common/dom.js";
import { written } from "../../pictures/static/common/look.js";

/**
 * @typedef {object} Stage The places that an activity is drawn in.
 * @property {HTMLElement} heading
 * @property {HTMLElement} left What the activity is about.
 * @property {HTMLElement} right What the room says.
 * @property {AbortSignal} signal Fires when another activity takes the stage.
 */
/**
 * Draws what stays the same, and returns the function that draws the answers.
 * @typedef {(stage: Stage, activity: any) => (activity: any) => void} Show
 */

// Sizes of type to try, in percent. The last is about that of the app's own text.
const TYPE_SIZES = [100, 92, 85, 78, 72, 66, 60, 54];

/** Nobody at the back can scroll, so take the largest type in which the whole panel shows.
 * @param {HTMLElement} panel */
export function shrinkToFit(panel) {
  for (const size of TYPE_SIZES) {
    panel.style.fontSize = `${size}%`;
    const fits = panel.scrollHeight <= panel.clientHeight && panel.scrollWidth <= panel.clientWidth;
    if (fits) return;
  }
}

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  return `${written(count)} ${count === 1 ? noun : `${noun}s`}`;
}

/** How many have answered, as a large number.
 * @param {HTMLElement} parent @param {number} count @param {string} noun */
export function tally(parent, count, noun) {
  const line = element(parent, "p", { class: "tally" });
  element(line, "strong", {}, written(count));
  line.append(count === 1 ? ` ${noun}` : ` ${noun}s`);
}

/** @param {number} milliseconds @returns {Promise<void>} */
export function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
