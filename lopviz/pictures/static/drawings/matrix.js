// The matrix in one ordering, perhaps with a chosen item and its allowed positions.
import { unpacked } from "../common/orders.js";
import { MatrixView } from "../matrix/view.js";

/** @param {import("../hosts/setting.js").Setting} setting */
export function build({ root, matrix, data, signal, send }) {
  const onChoose = data.choosable ? (/** @type {number} */ item) => send({ item }) : undefined;
  const view = new MatrixView(root, matrix, signal, { onChoose });
  /** @param {any} data */
  function update({ order, item, allowed }) {
    view.show(unpacked(order), { item, allowed, contribution: !allowed });
    view.say(view.summary);
  }
  update(data);
  return update;
}
