// A Plotly figure that Python made.
import { Chart } from "../common/chart.js";

/** @param {import("../hosts/setting.js").Setting} setting */
export function build({ root, data, signal, send }) {
  const chart = new Chart(root, data.name, signal);
  let drawn = "";
  /** @param {any} data */
  function update({ figure, clickable, format = "png" }) {
    chart.onClick = clickable ? send : undefined;
    if (figure + format === drawn) return;
    drawn = figure + format;
    chart.format = format;
    // The heights are meant for type of 15 pixels, and grow a little with the projector's.
    const { height } = JSON.parse(figure).layout;
    chart.box.style.height = `calc(${0.6 * height}px + ${(0.4 * height) / 15}rem)`;
    chart.show(() => JSON.parse(figure));
  }
  update(data);
  return update;
}
