// The first picture: the weight crosses the diagonal, from the matrix as given to as ordered.
import { box, button, element, say, slider } from "../common/dom.js";
import { prefersNoMotion, written } from "../common/look.js";
import { asGiven, between, packed, same, unpacked } from "../common/orders.js";
import { Player } from "../common/player.js";
import { MatrixView } from "../matrix/view.js";

const [DELAY, MILLISECONDS] = [700, 2200];
// Each stop of the slider sums the matrix once, so a very large one has few.
const stopsFor = (/** @type {number} */ size) => (size <= 1500 ** 2 ? 100 : 4);

/** @param {import("../hosts/setting.js").Setting} setting */
export function build({ root, matrix, data, signal, send, inApp }) {
  const [given, stops] = [asGiven(matrix.n), stopsFor(matrix.entries.length + 200 * matrix.n)];
  const player = new Player(signal);
  let latest = data;
  let stop = 0;

  const stage = box(root, "stage");
  const view = new MatrixView(stage, matrix, signal);
  const side = box(stage, "beside");
  const fitness = element(side, "p", { class: "figure" });
  const how = element(side, "p");
  const shares = box(side, "shares");
  const [above, below] = [box(shares, "above"), box(shares, "below")];
  const share = element(side, "p");
  const ends = box(side, "ends");
  button(ends, "As given", () => byHand(0));
  button(ends, "As ordered", () => byHand(stops));
  const range = slider(side, "From as given to as ordered", stops, byHand);
  const actions = box(side, "bar");
  const use = button(actions, "Use it on every page", () => send({ order: packed(view.order) }));
  use.hidden = !inApp;
  use.title = "Make the ordering in the picture the current one";
  button(actions, "Play again", () => play(300));

  /** @param {number} next */
  function show(next) {
    stop = next;
    range.valueAsNumber = stop;
    const value = view.show(between(given, unpacked(latest.best), stop / stops));
    say(fitness, written(value));
    if (stop === stops) say(how, `The fitness as ordered: ${latest.how}`);
    else say(how, stop === 0 ? "The fitness as given" : "The fitness: the sum of the blue");
    shares.hidden = share.hidden = matrix.negative || !matrix.total;
    const percent = (100 * value) / matrix.total;
    above.style.flexGrow = String(percent);
    below.style.flexGrow = String(100 - percent);
    say(share, `${percent.toFixed(1)}% of the total is above the diagonal`);
    use.disabled = same(view.order, unpacked(latest.order));
  }

  /** @param {number} next */
  function byHand(next) {
    player.stop();
    show(next);
  }

  /** @param {number} delay */
  function play(delay) {
    show(0);
    const step = (/** @type {number} */ played) => {
      if (Math.round(played * stops) !== stop) show(Math.round(played * stops));
    };
    player.play(MILLISECONDS, step, delay);
  }

  if (prefersNoMotion()) show(stops);
  else play(DELAY);
  return (/** @type {any} */ data) => {
    latest = data;
    show(stop);
  };
}
