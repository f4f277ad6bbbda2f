// A run or a race: matrices beside the trace. Any moment can be gone back to, and replayed.
import { box, button, element, say, slider } from "../common/dom.js";
import { colour, written } from "../common/look.js";
import { unpacked } from "../common/orders.js";
import { Player } from "../common/player.js";
import { Details } from "../live/details.js";
import { Trace } from "../live/trace.js";
import { MatrixView } from "../matrix/view.js";

const STOPS = 1000;
const REPLAY = 8000;

/**
 * A run's best ordering and its fitness at a moment, or now.
 * @param {import("../live/run.js").Run} run @param {string} against @param {number} [moment]
 */
function bestAt(run, against, moment) {
  // Runs stored by early releases have no orderings on their points.
  const withOrders = moment === undefined ? [] : run.notes.point.filter((point) => point.order);
  const point = withOrders.findLast((point) => point[against] <= Number(moment)) ?? withOrders[0];
  return point ? [point.order, point.best] : [run.order, run.fitness];
}

/** @param {import("../hosts/setting.js").Setting} setting */
export function build({ root, matrix, data, signal, follower: makeFollower, inApp }) {
  const stage = box(root, "stage");
  const lanes = box(stage, "lanes");
  const side = box(stage, "column");
  const onPoint = (/** @type {number | undefined} */ moment) => {
    pointed = moment;
    showMoment();
  };
  const trace = new Trace(side, signal, onPoint, data.withoutPlotly);
  const bar = box(side, "bar");
  const replay = button(bar, "Replay", () => (player.playing ? byHand(stop) : play()));
  const range = slider(bar, "Moment, on a logarithmic clock", STOPS, byHand);
  const clock = element(bar, "span", { class: "counter" });
  const details = new Details(root, signal, inApp);
  const player = new Player(signal);
  const follower = makeFollower(showNews);

  let latest = data;
  let [stop, start] = [STOPS, 0];
  /** @type {number | undefined} */
  let pointed;
  /** @type {{view: MatrixView, shown: string}[]} */
  let views = [];
  let leaving = new AbortController();

  /** @param {number} count */
  function makeLanes(count) {
    leaving.abort();
    leaving = new AbortController();
    const until = AbortSignal.any([signal, leaving.signal]);
    lanes.replaceChildren();
    stage.dataset.lanes = String(count);
    views = Array.from({ length: count }, (_, k) => {
      const options = count > 1 ? { bare: true, name: `lane ${k + 1}` } : {};
      return { view: new MatrixView(lanes, matrix, until, options), shown: "" };
    });
  }

  /** @returns {(import("../live/run.js").Run | undefined)[]} */
  const pictured = () =>
    views.map((_, k) => follower.runs.find((run) => run.id === latest.pictured[k]));

  function showMoment() {
    const [first, last] = trace.span;
    const moment = pointed ?? (stop < STOPS ? first * (last / first) ** (stop / STOPS) : undefined);
    for (const [k, run] of pictured().entries()) {
      const lane = views[k];
      const [order, fitness] = run?.order
        ? bestAt(run, latest.axis, moment)
        : [latest.order, start];
      if (lane.shown !== order) lane.view.show(unpacked(order), {}, fitness);
      lane.shown = order;
      const racing = run && views.length > 1;
      lane.view.say(racing ? `${written(fitness)} · ${run.title}` : lane.view.summary);
      // A line in the run's colour ties the matrix to its curve. Coloured text is hard to read.
      const line = racing ? `inset 0 -3px ${colour(follower.runs.indexOf(run))}` : "";
      lane.view.caption.style.boxShadow = line;
    }
    const empty = !follower.runs.some((run) => run.notes.point.length);
    // The bar keeps its room before the first run, so that Start shifts nothing.
    bar.style.visibility = follower.runs.length ? "" : "hidden";
    replay.disabled = range.disabled = empty;
    // A result from Python has only its last ordering, so there is nothing to replay.
    const replayable = follower.runs.some((run) => run.notes.point.some((point) => point.order));
    replay.hidden = range.hidden = !inApp && !replayable;
    range.valueAsNumber = stop;
    say(replay, player.playing ? "Pause" : "Replay");
    say(clock, empty ? "" : trace.inWords(moment ?? last));
    trace.point(empty ? undefined : moment);
  }

  function showNews() {
    const chosen = follower.runs.find((run) => run.id === latest.chosen);
    const withPhases = views.length > 1 ? undefined : chosen;
    if (follower.runs.length) trace.show(follower.runs, withPhases, start, latest.record);
    else trace.invite({ start, bound: matrix.bound });
    details.show(chosen, latest.axis);
    follower.wantsCounts = details.inView || !chosen?.counts;
    showMoment();
  }

  /** @param {number} next */
  function byHand(next) {
    player.stop();
    stop = next;
    showMoment();
  }

  function play() {
    const from = stop < STOPS ? stop : 0;
    player.play(REPLAY * (1 - from / STOPS), (share) => {
      stop = from + share * (STOPS - from);
      showMoment();
    });
  }

  /** @param {any} data */
  function update(data) {
    if (String(data.pictured) !== String(latest.pictured)) {
      player.stop();
      stop = STOPS;
    }
    if (!views.length || data.order !== latest.order) start = matrix.fitness(unpacked(data.order));
    latest = data;
    trace.against = data.axis;
    trace.chart.format = details.format = data.format ?? "png";
    if (views.length !== data.lanes) makeLanes(data.lanes);
    follower.follow(data.runs);
  }
  update(data);
  return update;
}
