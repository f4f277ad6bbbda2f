// SEI: a window slides down the diagonal, magnified as it is reordered, and gains build stairs.
// Windows can come faster than an eye follows, so they are played at a pace, behind the run.
import { Chart } from "../common/chart.js";
import { box, button, element, say, slider } from "../common/dom.js";
import { clamp, prefersNoMotion, written } from "../common/look.js";
import { unpacked } from "../common/orders.js";
import * as figures from "../live/figures.js";
import { roomToClimb } from "../live/waiting.js";
import { MatrixView } from "../matrix/view.js";

// Milliseconds for a window to slide, and to be reordered. With more waiting, they shrink.
const [SLIDE, REORDER] = [450, 900];
const UNHURRIED = 12;
// As in search/digest.py: past this many, a window that gains nothing may have no note.
const UNTHINNED = 600;
const INVITATION = ["Press Start.", "Each window that gains", "adds a step up."];
const WHAT_IT_DOES = "Only the items in the window change places.";

/**
 * The ordering once `count` windows are done.
 * @param {import("../live/run.js").Run} run @param {number} count
 */
function orderAfter(run, count) {
  const windows = run.notes.window;
  const order = unpacked(windows[0].order ?? run.order);
  if (!windows[0].order) {
    // A run stored by an early release has only its last ordering, so all windows are undone.
    for (const { before, start } of windows.toReversed()) order.set(before, start);
  }
  for (const { after, start } of windows.slice(0, count)) order.set(after, start);
  return order;
}

/** @param {import("../hosts/setting.js").Setting} setting */
export function build({ root, matrix, data, signal, follower: makeFollower }) {
  const stage = box(root, "stage");
  const whole = new MatrixView(stage, matrix, signal);
  const middle = box(stage, "column");
  const close = new MatrixView(middle, matrix, signal, { bare: true, name: "inside the window" });
  const says = element(middle, "p", { class: "says" });
  const total = element(middle, "p", { class: "total", role: "status" });
  const side = box(stage, "column");
  const chart = new Chart(side, "gains", signal, 200);
  const bar = box(side, "bar");
  const replay = button(bar, "Replay", () => {
    if (!playing && step >= lastStep()) step = 0;
    playing = !playing;
    advanceIn(SLIDE);
    show();
  });
  const range = slider(bar, "Window", 0, (done) => {
    [playing, step] = [false, 2 * done];
    show();
  });
  const follower = makeFollower(showNews);

  let latest = data;
  // Each window takes two steps: it slides into place (odd), and it is reordered (even).
  let [step, playing, timer] = [0, false, 0];
  /** @type {import("../live/run.js").Run | undefined} */
  let seen;
  const windows = () => follower.runs[0]?.notes.window ?? [];
  const lastStep = () => 2 * windows().length;

  /** @param {number} milliseconds */
  function advanceIn(milliseconds) {
    clearTimeout(timer);
    timer = setTimeout(() => {
      timer = 0;
      if (!playing || signal.aborted) return;
      const hurry = Math.max(1, (lastStep() - step) / 2 / UNHURRIED);
      const waiting = step < lastStep();
      if (waiting)
        step = prefersNoMotion() ? lastStep() : Math.min(lastStep(), step + Math.ceil(hurry / 20));
      else playing = Boolean(follower.runs[0]?.active);
      const pause = step % 2 ? SLIDE : windows()[step / 2 - 1]?.gain ? REORDER : 0;
      if (waiting) advanceIn(pause / hurry);
      show();
    }, milliseconds);
  }

  function showNews() {
    const [run] = follower.runs;
    if (run?.known && run !== seen) {
      // A run that was started while this picture stood is played; an older one is shown finished.
      playing = run.active || run.id > (seen?.id ?? data.runs[0] ?? 0);
      [seen, step] = [run, playing ? 0 : lastStep()];
    }
    if (playing && !timer) advanceIn(0);
    show();
  }

  function show() {
    const [run] = follower.runs;
    const all = windows();
    step = clamp(step, 0, lastStep());
    const done = all.slice(0, step >> 1);
    const now = all[Math.max(0, (step - 1) >> 1)];
    const solved = step > 0 && step % 2 === 0;
    const open = run?.active && step === lastStep() && !timer ? run.window : null;
    const span = open ?? (now ? [now.start, now.start + now.before.length] : [0, latest.size]);

    const order = now ? orderAfter(run, done.length) : unpacked(run?.order ?? latest.order);
    const before = solved && !open && now.gain ? orderAfter(run, done.length - 1) : undefined;
    const fitness = whole.show(order, { window: span, before });
    whole.say(whole.summary);
    close.show(order, { window: span, before }, fitness);
    close.lookAt(span);
    close.say(`The window: positions ${span[0] + 1} to ${span[1]}`);

    const gained = done.reduce((sum, one) => sum + one.gain, 0);
    const improved = done.filter((one) => one.gain).length;
    if (open || (now && !solved)) say(says, "Solving this window exactly …");
    else if (!now)
      say(says, run?.active ? "Finding a good ordering to start from …" : WHAT_IT_DOES);
    else
      say(says, now.gain ? `Reordering it gains ${written(now.gain)}.` : `No gain: ${now.status}.`);
    const mayLackSome = done.length > UNTHINNED && done.at(-1).number === undefined;
    const count = `${mayLackSome ? "at least " : ""}${written(figures.windowCount(done))}`;
    const sum = `${written(improved)} of ${count} windows improved, by ${written(gained)} in all.`;
    say(total, done.length ? sum : "");
    bar.hidden = !run;
    replay.disabled = range.disabled = !now;
    say(replay, playing && now ? "Pause" : "Replay");
    range.max = String(all.length);
    range.valueAsNumber = done.length;
    if (!run) {
      chart.show(() => roomToClimb({ start: fitness, bound: matrix.bound }, INVITATION, "window"));
      return;
    }
    chart.show(() =>
      figures.windows(done, fitness - gained, Math.max(8, figures.windowCount(all)), latest.record),
    );
  }

  /** @param {any} data */
  function update(data) {
    latest = data;
    chart.format = data.format ?? "png";
    follower.follow(data.runs);
  }
  update(data);
  return update;
}
