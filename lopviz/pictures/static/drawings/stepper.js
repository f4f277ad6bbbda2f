// Plays a recorded run. Every step is already here, so none waits for the server.
import { box, button, element, say, select, slider } from "../common/dom.js";
import { clamp } from "../common/look.js";
import { unpacked } from "../common/orders.js";
import { Surface } from "../common/surface.js";
import { MatrixView } from "../matrix/view.js";
import { drawRows, PICTURES } from "../steps/pictures.js";
import { drawTrace, fitnessesOf } from "../steps/trace.js";

const SPEEDS = { 2000: "0.5", 1000: "1", 333: "3", 100: "10", 33: "30" };
// A matrix up to this size is always shown whole. A step in a larger one is shown with this much.
const [WHOLE, FEWEST] = [24, 14];
// With more items than this, an ordering has no room for their names on a laptop.
const STRIPED_ITEMS = 50;
// A switch or a closed list keeps the focus after a click, but leaves the keys to the stepper.
const USES_KEYS = "textarea, [role=combobox][aria-expanded=true], [role=option]";
const USES_ARROWS = `${USES_KEYS}, input:not([type=checkbox], [role=combobox]), [role=slider],
  [role=radio], [role=tab]`;

/** @param {import("../hosts/setting.js").Setting} setting */
export function build({ root, matrix, data, signal }) {
  const { frames, pseudocode, cut } = data.recording;
  let [at, timer] = [0, 0];
  // A lesson asks what will happen next, so its stepper does not give the run away.
  const fitnesses = data.small ? [] : fitnessesOf(frames);

  const bar = box(root, "bar");
  const back = button(bar, "Back", () => byHand(at - 1));
  const next = button(bar, "Next", () => byHand(at + 1));
  next.className = "main";
  const play = button(bar, "Play", () => (timer ? pause() : start()));
  const rates = Object.entries(SPEEDS).map(([pause, rate]) => [pause, `${rate} a second`]);
  const speed = select(bar, "Speed", Object.fromEntries(rates), () => timer && start());
  speed.value = "1000";
  const range = slider(bar, "Step", frames.length - 1, byHand);
  const counter = element(bar, "span", { class: "counter" });
  const says = element(root, "p", { class: "says", role: "status" });

  const stage = box(root, "stage");
  const left = box(stage, "column");
  const code = box(left, "code");
  const lines = pseudocode.map((/** @type {string} */ words) => {
    const line = element(code, "div", {}, words);
    // A line that is too long goes on under its own beginning, and not at the left edge.
    line.style.setProperty("--indent", `${words.length - words.trimStart().length + 2}ch`);
    return line;
  });
  const tools = box(left, "tools");
  const title = element(tools, "span", { class: "caption" });
  const picture = new Surface(left, drawPicture, signal);
  picture.offerSaving(tools, "picture");
  const view = new MatrixView(stage, matrix, signal);

  /** @param {import("../common/pens.js").Pen} pen @param {number} width @param {number} height */
  function drawPicture(pen, width, height) {
    const { picture, before, order } = frames[at];
    const sheet = { pen, width, height, matrix, before: unpacked(before ?? order) };
    // A single ordering leaves most of the sheet free.
    if (picture?.rows?.length === 1) drawTrace(sheet, fitnesses, at, drawRows(sheet, picture));
    else if (picture) PICTURES[picture.kind](sheet, picture);
  }

  /** @param {number} step */
  function go(step) {
    at = clamp(step, 0, frames.length - 1);
    const [frame, last] = [frames[at], at === frames.length - 1];
    range.valueAsNumber = at;
    say(counter, `Step ${at + 1} of ${frames.length}`);
    say(says, frame.says + (last && cut ? " The recording ends here, before the run does." : ""));
    for (const [k, line] of lines.entries()) line.classList.toggle("now", k === frame.line);
    back.ariaDisabled = String(at === 0);
    next.ariaDisabled = String(last);
    if (last) pause();

    const { item, window, allowed, decided, touched } = frame;
    const before = frame.before && !decided ? unpacked(frame.before) : undefined;
    view.show(unpacked(frame.order), { item, window, allowed, decided, before });
    const standing = `Fitness ${frame.fitness}, best so far ${frame.best}`;
    view.say(frame.fitness ? standing : "Grey entries are not yet decided");
    if (matrix.n > WHOLE) {
      const [from, to] = touched ?? [0, matrix.n];
      view.lookAt([from, to], Math.max(FEWEST, Math.ceil(1.15 * (to - from)) + 2));
    }
    const hasStripes = frame.picture?.rows && matrix.n > STRIPED_ITEMS;
    const key = hasStripes ? " (a thin stripe for each item, first to last)" : "";
    say(title, `${frame.picture?.title ?? ""}${key}`);
    picture.describe(frame.picture?.title ?? "No picture");
    picture.redraw();
  }

  function pause() {
    clearInterval(timer);
    timer = 0;
    say(play, "Play");
  }

  function start() {
    pause();
    if (at === frames.length - 1) go(0);
    timer = setInterval(() => go(at + 1), Number(speed.value));
    say(play, "Pause");
  }

  /** @param {number} step */
  function byHand(step) {
    pause();
    go(step);
  }

  /** A presenter's remote sends the page keys. @param {KeyboardEvent} event */
  function onKey(event) {
    const paging = event.key.startsWith("Page");
    const step = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1 }[event.key];
    const target = /** @type {Element} */ (event.composedPath()[0]);
    if (!step || event.altKey || event.metaKey || event.shiftKey || (paging && !data.alone)) return;
    if (target.matches(paging ? USES_KEYS : USES_ARROWS)) return;
    event.preventDefault();
    event.stopPropagation();
    byHand(at + step);
  }
  const listener = data.alone ? document.documentElement : root;
  listener.addEventListener("keydown", onKey, { capture: true, signal });
  // Safari gives a clicked button no focus, and without it the keys would not come here.
  root.tabIndex = -1;
  root.addEventListener("click", () => {
    if (!root.contains(document.activeElement)) root.focus({ preventScroll: true });
  });
  signal.addEventListener("abort", pause);
  go(0);
}
