// A ranking, one item a row, with its ranges on an axis of positions. See pictures/ranking.py.
// Position p of n has the stretch from p / n to (p + 1) / n of the axis, and a mark is in its middle.
import { box, element } from "../common/dom.js";
import { roundedUp } from "../common/look.js";

// More numbers than this would run into one another on a phone.
const MOST_TICKS = 8;

/**
 * @typedef {object} Row
 * @property {string} name
 * @property {string} label The name as it is written.
 * @property {string} place As it is written, such as "3", or "3=" if it is shared.
 * @property {number | null} position
 * @property {[number, number] | null} tied
 * @property {[number, number] | null} resampled
 * @property {number | null} second
 * @property {string} says The whole row in words.
 */

/** @param {number} share */
const percent = (share) => `${(100 * share).toFixed(3)}%`;

/** The first position, and then the round ones. @param {number} positions */
function ticks(positions) {
  const step = Math.max(1, roundedUp(positions / MOST_TICKS));
  const found = [0];
  for (let place = step; place <= positions; place += step) {
    if (place > 1) found.push(place - 1);
  }
  return found;
}

/**
 * @param {Element} track @param {string} kind @param {number | null} position
 * @param {number} positions
 */
function drawMark(track, kind, position, positions, words = "") {
  if (position === null) return;
  const mark = element(track, "span", { class: kind }, words);
  mark.style.left = percent((position + 0.5) / positions);
}

/**
 * @param {Element} track @param {string} kind @param {[number, number] | null} range
 * @param {number} positions
 */
function drawRange(track, kind, range, positions) {
  if (range === null) return;
  const [first, last] = range;
  const bar = element(track, "span", { class: kind });
  bar.style.left = percent((first + 0.5) / positions);
  bar.style.width = percent((last - first) / positions);
}

/** @param {Element} parent @param {Row} row @param {number} positions */
function drawRow(parent, row, positions) {
  const attributes = { class: "ranges-row", title: row.says, tabindex: -1 };
  const line = element(parent, "button", attributes);
  line.dataset.item = row.name;
  element(line, "span", { class: "ranges-place" }, row.place);
  element(line, "span", { class: "ranges-name" }, row.label);
  if (row.position === null) return line;
  const track = element(line, "span", { class: "ranges-track" });
  drawRange(track, "ranges-resampled", row.resampled, positions);
  drawRange(track, "ranges-tied", row.tied, positions);
  drawMark(track, "ranges-second", row.second, positions);
  drawMark(track, "ranges-position", row.position, positions);
  return line;
}

/** @param {Element} parent @param {number} positions */
function drawAxis(parent, positions) {
  const axis = element(parent, "div", { class: "ranges-axis", "aria-hidden": true });
  element(axis, "span", { class: "ranges-axis-title" }, "Place");
  const track = element(axis, "span", { class: "ranges-track" });
  for (const tick of ticks(positions)) {
    drawMark(track, "ranges-tick", tick, positions, (tick + 1).toLocaleString("en"));
  }
}

/** @param {Element} legend @param {Record<string, string>} meanings The words for each mark. */
function drawLegend(legend, meanings) {
  legend.replaceChildren();
  for (const [mark, words] of Object.entries(meanings)) {
    const entry = box(legend, "ranges-meaning");
    element(element(entry, "span", { class: "ranges-key" }), "span", { class: `ranges-${mark}` });
    element(entry, "span", {}, words);
  }
}

/** @param {import("../hosts/setting.js").Setting} setting */
export function build({ root, data, send }) {
  const legend = box(root, "ranges-legend");
  const list = element(root, "div", { class: "ranges-list", role: "group" });
  /** @type {Map<string, HTMLElement>} */
  const lines = new Map();
  let drawn = "";
  /** @type {string | null} */
  let chosen = null;

  /** @param {any} data */
  function draw(data) {
    const focused = [...lines].find(([, line]) => line === document.activeElement);
    const scrolled = list.scrollTop;
    drawLegend(legend, data.legend);
    list.setAttribute("aria-label", data.label);
    list.replaceChildren();
    lines.clear();
    drawAxis(list, data.positions);
    let longest = 0;
    for (const section of data.sections) {
      if (section.heading) element(list, "p", { class: "ranges-heading" }, section.heading);
      for (const row of section.rows) {
        const line = drawRow(list, row, data.positions);
        line.onclick = () => send({ item: row.name });
        lines.set(row.name, line);
        longest = Math.max(longest, row.label.length);
      }
    }
    list.style.setProperty("--letters", String(longest));
    list.scrollTop = scrolled;
    if (focused) lines.get(focused[0])?.focus({ preventScroll: true });
  }

  /** Scrolls the list alone, since the page should stay where it is. @param {HTMLElement} line */
  function bringIntoView(line) {
    const top = line.offsetTop - list.scrollTop;
    if (top < 0 || top + line.offsetHeight > list.clientHeight) {
      list.scrollTop = line.offsetTop - list.clientHeight / 2;
    }
  }

  /** @param {any} data */
  function update(data) {
    // Drawing the same rows again would lose a click that has begun on one of them.
    const content = JSON.stringify([data.sections, data.legend, data.label]);
    if (content !== drawn) draw(data);
    drawn = content;
    const chosenLine = lines.get(data.item);
    // Tab stops at one row only. The arrow keys go from there to the others.
    const tabStop = chosenLine ?? lines.values().next().value;
    for (const line of lines.values()) {
      line.setAttribute("aria-pressed", String(line === chosenLine));
      line.tabIndex = line === tabStop ? 0 : -1;
    }
    if (chosenLine && data.item !== chosen) bringIntoView(chosenLine);
    chosen = data.item;
  }

  list.onkeydown = (event) => {
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    const all = [...lines.values()];
    const here = all.indexOf(/** @type {HTMLElement} */ (event.target));
    all[event.key === "ArrowDown" ? here + 1 : here - 1]?.focus();
  };
  update(data);
  return update;
}
