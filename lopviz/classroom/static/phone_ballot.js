// A ballot: a list that is put in order by dragging, or by each row's two arrow buttons.
import { box, element } from "../../pictures/static/common/dom.js";
import { clamp, prefersNoMotion } from "../../pictures/static/common/look.js";

// A row that is held this near to the top or the bottom scrolls the page. The Send bar is below.
const TOP_EDGE_PIXELS = 60;
const BOTTOM_EDGE_PIXELS = 120;
const SCROLL_PIXELS_A_FRAME = 7;
// Long enough to see which row made way.
const SLIDE_MILLISECONDS = 130;
/** @type {Record<string, number>} */
const STEP_OF_KEY = { ArrowUp: -1, ArrowDown: 1 };

export class Ballot {
  /**
   * @param {HTMLElement} parent
   * @param {string[]} things
   * @param {number[]} order
   * @param {AbortSignal} signal Fires when the ballot leaves the page.
   */
  constructor(parent, things, order, signal) {
    this.things = things;
    this.order = [...order];
    this.signal = signal;
    this.missing = "";
    this.dragging = false;
    this.list = element(parent, "ol", { class: "ballot", "aria-label": "Your ballot" });
    this.announcement = element(parent, "p", { class: "unseen", "aria-live": "polite" });
    /** @type {HTMLElement[]} By item. */
    this.rows = [];
    for (const item of order) this.rows[item] = this.addRow(item);
  }

  value() {
    return [...this.order];
  }

  /** @param {number} item */
  addRow(item) {
    const row = element(this.list, "li");
    const card = box(row, "card");
    const name = element(card, "span", { class: "thing", dir: "auto" }, this.things[item]);
    name.onpointerdown = (event) => this.drag(item, card, event);
    for (const { step, word, arrow } of [
      { step: -1, word: "up", arrow: "↑" },
      { step: 1, word: "down", arrow: "↓" },
    ]) {
      const label = `Move ${this.things[item]} ${word}`;
      const button = element(card, "button", { type: "button", "aria-label": label }, arrow);
      button.className = word;
      button.onclick = () => this.moveBy(item, step);
    }
    card.onkeydown = (event) => {
      if (!(event.key in STEP_OF_KEY)) return;
      event.preventDefault();
      this.moveBy(item, STEP_OF_KEY[event.key]);
      row.scrollIntoView({ block: "nearest" });
    };
    return row;
  }

  /** The neighbour is what moves in the page, so the item keeps the focus and the finger.
   * @param {number} item @param {number} step −1 for up, 1 for down. */
  moveBy(item, step) {
    const position = this.order.indexOf(item);
    const neighbour = this.order[position + step];
    if (neighbour === undefined) return;
    this.order[position] = neighbour;
    this.order[position + step] = item;
    const passed = this.rows[neighbour];
    const formerTop = passed.offsetTop;
    if (step < 0) this.rows[item].after(passed);
    else this.rows[item].before(passed);
    if (!prefersNoMotion()) {
      const transform = [`translateY(${formerTop - passed.offsetTop}px)`, "none"];
      passed.firstElementChild?.animate({ transform }, SLIDE_MILLISECONDS);
    }
    const place = `${position + step + 1} of ${this.order.length}`;
    this.announcement.textContent = `${this.things[item]} is now ${place}.`;
  }

  /** Move the item past each row whose middle its own edge has crossed.
   * @param {number} item @param {number} top Of the dragged card, within the list. */
  passRows(item, top) {
    const bottom = top + this.rows[item].offsetHeight;
    const neighbour = (/** @type {number} */ step) =>
      this.rows[this.order[this.order.indexOf(item) + step]];
    const middle = (/** @type {HTMLElement} */ row) => row.offsetTop + row.offsetHeight / 2;
    while (neighbour(-1) && top < middle(neighbour(-1))) this.moveBy(item, -1);
    while (neighbour(1) && bottom > middle(neighbour(1))) this.moveBy(item, 1);
  }

  /** @param {number} item @param {HTMLElement} card @param {PointerEvent} start */
  drag(item, card, start) {
    if (start.button || this.dragging || this.list.closest(":disabled")) return;
    const row = this.rows[item];
    const name = /** @type {HTMLElement} */ (start.currentTarget);
    const heldAt = start.clientY - row.getBoundingClientRect().top;
    const dropped = new AbortController();
    const signal = AbortSignal.any([dropped.signal, this.signal]);
    let fingerY = start.clientY;

    const followFinger = () => {
      const wanted = fingerY - heldAt - this.list.getBoundingClientRect().top;
      const top = clamp(wanted, 0, this.list.offsetHeight - row.offsetHeight);
      this.passRows(item, top);
      card.style.transform = `translateY(${top - row.offsetTop}px)`;
    };
    const scrollAtEdges = () => {
      if (signal.aborted) return;
      const { top, bottom } = this.list.getBoundingClientRect();
      const lowest = innerHeight - BOTTOM_EDGE_PIXELS;
      if (fingerY < Math.min(TOP_EDGE_PIXELS, start.clientY) && top < TOP_EDGE_PIXELS) {
        scrollBy(0, -SCROLL_PIXELS_A_FRAME);
      } else if (fingerY > Math.max(lowest, start.clientY) && bottom > lowest) {
        scrollBy(0, SCROLL_PIXELS_A_FRAME);
      }
      followFinger();
      requestAnimationFrame(scrollAtEdges);
    };
    /** @param {PointerEvent} event */
    const move = (event) => {
      if (event.pointerId !== start.pointerId) return;
      fingerY = event.clientY;
      followFinger();
    };
    /** @param {PointerEvent} event */
    const drop = (event) => {
      if (event.pointerId !== start.pointerId) return;
      dropped.abort();
      this.dragging = false;
      card.classList.remove("held");
      card.style.transform = "";
    };

    this.dragging = true;
    card.classList.add("held");
    name.setPointerCapture(start.pointerId);
    name.addEventListener("pointermove", move, { signal });
    name.addEventListener("pointerup", drop, { signal });
    name.addEventListener("pointercancel", drop, { signal });
    scrollAtEdges();
  }
}
