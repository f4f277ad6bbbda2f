// A picture's key: one short line that says what its colours mean.
import { element } from "./dom.js";

/** @typedef {{words: string, hue?: string}} KeyEntry Words, after a dot of this colour. */

/** @param {HTMLElement} line @param {KeyEntry[]} entries */
export function writeKey(line, entries) {
  line.replaceChildren();
  for (const { words, hue } of entries) {
    const entry = element(line, "span");
    if (hue) element(entry, "span", { class: "swatch" }).style.background = hue;
    entry.append(words);
  }
}
