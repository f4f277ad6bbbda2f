// One item slides along its row of differences, while its gain curve is drawn.
import { box, button, element, say, slider } from "../common/dom.js";
import { clamp, itemName, prefersNoMotion, signed } from "../common/look.js";
import { inserted, unpacked } from "../common/orders.js";
import { Player } from "../common/player.js";
import { Surface } from "../common/surface.js";
import { MatrixView } from "../matrix/view.js";
import { drawSweep, sweepAxis } from "../steps/sweep.js";

const MILLISECONDS = 5000;

/** @param {import("../hosts/setting.js").Setting} setting */
export function build({ root, matrix, data, signal, send, inApp }) {
  const { n } = matrix;
  const firstItem = data.item;
  const player = new Player(signal);
  const says = element(root, "p", { class: "says", role: "status" });
  const stage = box(root, "stage");
  const side = box(stage, "column");
  const bar = box(side, "tools");
  const caption = element(bar, "span", { class: "caption" });
  const surface = new Surface(side, (pen, ...size) => drawSweep(pen, ...size, sweep), signal);
  surface.offerSaving(bar, "picture");
  const controls = box(side, "bar");
  button(controls, "Slide again", play);
  const range = slider(controls, "The item's position", n - 1, byHand);
  const view = new MatrixView(stage, matrix, signal, { onChoose: (item) => send({ item }) });

  /** @type {import("../steps/sweep.js").Sweep} */
  let sweep;
  let [shown, fitness] = ["", 0];

  /** @param {number} place A position, or a fraction between two. */
  function slideTo(place) {
    const { order, item, gains, seen } = sweep;
    const at = Math.round(place);
    sweep.place = place;
    sweep.seen = [Math.min(seen[0], place), Math.max(seen[1], place)];
    range.valueAsNumber = at;
    view.show(inserted(order, item, at), { item, before: order }, fitness + gains[at]);
    view.say(view.summary);
    const name = itemName(matrix.labels[item]);
    say(caption, `With ${name} at position ${at + 1}, the gain is ${signed(gains[at])}`);
    surface.describe(`The differences of ${name}, and its gain at each position`);
    surface.redraw();
  }

  /** @param {number} position */
  function byHand(position) {
    player.stop();
    sweep.seen = [0, n - 1];
    slideTo(position);
  }

  /** To the last position, to the first, and home. */
  function play() {
    const home = sweep.order.indexOf(sweep.item);
    sweep.seen = [home, home];
    player.play(MILLISECONDS, (share) => {
      const way = home + share * 2 * (n - 1);
      if (way > n - 1) sweep.seen[1] = n - 1;
      if (way > 2 * (n - 1)) sweep.seen[0] = 0;
      slideTo(way <= n - 1 ? way : Math.abs(2 * (n - 1) - way));
    });
  }

  surface.canvas.onpointermove = (event) => {
    const { left, step } = sweepAxis(surface.width, surface.theme, n);
    const position = clamp(Math.floor((surface.point(event)[0] - left) / step), 0, n - 1);
    if (!player.playing) byHand(position);
  };
  surface.canvas.onpointerleave = () => player.playing || byHand(sweep.order.indexOf(sweep.item));

  /** @param {any} data */
  function update(data) {
    // The sentence is about one item. With no server to write another, it goes when that item does.
    say(says, inApp || data.item === firstItem ? data.says : "");
    if (shown === data.order + data.item) return;
    const [order, item, sameItem] = [unpacked(data.order), data.item, sweep?.item === data.item];
    shown = data.order + item;
    fitness = matrix.fitness(order);
    sweep = { matrix, order, item, gains: matrix.insertGains(order, item), place: 0, seen: [0, 0] };
    byHand(order.indexOf(item));
    if (!prefersNoMotion() && !sameItem) play();
  }
  update(data);
  return update;
}
