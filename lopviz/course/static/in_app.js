// A page of the course inside the app. Its links turn the page without loading the app again.
import { ask } from "../../pictures/static/hosts/server.js";
import { enliven } from "./page.js";
import { onServer } from "./progress.js";

/** The place on the next page that the last link named, such as where a word is taught. */
let wantedAnchor = "";

/** @param {import("../../pictures/static/hosts/setting.js").Setting} setting */
export function build({ root, data, signal, send }) {
  // The text stands after the root and not in it, where the styles of pictures would reach it.
  root.insertAdjacentHTML("afterend", data.html);
  const article = /** @type {HTMLElement} */ (root.nextElementSibling);
  for (const link of article.querySelectorAll("a")) {
    const { page } = link.dataset;
    if (page === undefined) continue;
    link.href = `?lesson=${encodeURIComponent(page)}${link.hash}`;
    link.onclick = (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return; // a new tab is wanted
      event.preventDefault();
      wantedAnchor = link.hash || "#top";
      if (page === data.name) scrollToAnchor(article);
      else send({ page });
    };
  }
  enliven(article, data.content, onServer(ask), signal).then(() => scrollToAnchor(article));
}

/** @param {HTMLElement} article */
function scrollToAnchor(article) {
  const name = decodeURIComponent((wantedAnchor || location.hash).slice(1));
  wantedAnchor = "";
  if (name === "top") article.scrollIntoView();
  else if (name) document.getElementById(name)?.scrollIntoView();
}
