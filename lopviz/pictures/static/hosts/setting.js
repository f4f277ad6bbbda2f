// What a drawing and its host agree on. The hosts are app.js, file.js and notebook.js.
import { fitToWindow } from "./fitting.js";

/**
 * @typedef {object} Setting What a host gives to a drawing.
 * @property {HTMLElement} root The element to draw in.
 * @property {import("../matrix/data.js").Matrix} matrix The entries of `Picture.matrix`.
 * @property {any} data What `Picture.data` returned.
 * @property {AbortSignal} signal Fires when the picture leaves the page.
 * @property {(event: object) => void} send Reports what the viewer did, such as `{item: 3}`.
 * @property {(onNews: () => void) => import("../live/run.js").Follower} follower Makes a follower
 *   of runs, which calls `onNews` whenever they have changed.
 * @property {boolean} inApp Whether the app's other pages are there to be offered.
 */
/**
 * @typedef {object} Drawing A file in drawings/.
 * @property {(setting: Setting) => ((data: any) => void) | void} build Draws the picture. It may
 *   return a function, which the host then calls whenever there are new data.
 */

/** The element that a picture is drawn in. @param {any} message What `Picture.message` returned. */
export function rootFor(message) {
  const root = document.createElement("div");
  root.className = `picture ${message.drawing}-picture`;
  root.classList.toggle("small", message.small);
  if (!message.small) fitToWindow(root);
  return root;
}
