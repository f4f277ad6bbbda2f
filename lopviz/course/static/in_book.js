// A page of the book, whose HTML is already there when this runs.
import { plotlyIsAt } from "../../pictures/static/common/chart.js";
import { enliven } from "./page.js";
import { inBrowser } from "./progress.js";

/** @param {any} content */
export function open(content) {
  plotlyIsAt("assets/plotly.js");
  const article = /** @type {HTMLElement} */ (document.querySelector("article"));
  enliven(article, content, inBrowser(), new AbortController().signal);
}
