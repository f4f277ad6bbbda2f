// Ordering by hand: drag an item, or use the arrow keys. The host hears of each finished move.
import { itemName, signed } from "../common/look.js";
import { inserted, packed, unpacked } from "../common/orders.js";
import { MatrixView } from "../matrix/view.js";

// Keys come faster than the server answers, so a burst of them is sent as one move.
const KEY_PAUSE = 250;
export const HOW_TO_MOVE = "Drag a row, or choose it and press Shift with ↑ or ↓.";

/** @param {import("../hosts/setting.js").Setting} setting */
export function build({ root, matrix, data, signal, send, inApp }) {
  let order = unpacked(data.order);
  let item = data.item;
  /** @type {{before: Uint16Array, gains: Float64Array, fitness: number} | undefined} */
  let drag;
  let unsent = 0;

  const view = new MatrixView(root, matrix, signal, {
    gutter: data.guides,
    onChoose(chosen) {
      item = chosen;
      finish(KEY_PAUSE);
    },
    mover: {
      grab(chosen) {
        item = chosen;
        drag = {
          before: order,
          gains: matrix.insertGains(order, item),
          fitness: view.fitness ?? 0,
        };
        draw();
      },
      moveTo(position) {
        order = inserted(order, item, position);
        draw();
      },
      drop(how) {
        if (how === "cancelled" && drag) order = drag.before;
        drag = undefined;
        finish(how === "keys" ? KEY_PAUSE : 0);
      },
    },
  });
  root.classList.toggle("with-gains", data.guides);
  view.caption.role = "status";

  function draw() {
    const at = order.indexOf(item);
    const gains = drag?.gains ?? matrix.insertGains(order, item);
    const guides = data.guides ? { contribution: !drag, curve: { gains, at } } : {};
    view.show(order, { item, before: drag?.before, ...guides }, drag && drag.fitness + gains[at]);
    const change = gains[at] ? `, ${signed(gains[at])}` : "";
    const where = data.guides ? `; ${itemName(matrix.labels[item])} at position ${at + 1}` : "";
    view.say(`${view.summary}${change}${where}`);
  }

  /** @param {number} delay */
  function finish(delay) {
    clearTimeout(unsent);
    const report = () => {
      unsent = 0;
      send({ order: packed(order), item });
    };
    if (inApp) unsent = setTimeout(report, delay);
    else report();
    draw();
  }

  draw();
  return (/** @type {any} */ data) => {
    if (drag || unsent) return;
    [order, item] = [unpacked(data.order), data.item];
    draw();
  };
}
