// A Plotly figure that Python made.
import { Chart } from "../common/chart.js";
import { element, say, slider } from "../common/dom.js";

/**
 * Plotly's own slider cannot be moved by keyboard, so a browser's slider takes its place.
 * @param {Chart} chart @param {any} described The slider as Plotly's layout describes it.
 */
function addSlider(chart, { steps, active, currentvalue }) {
  const label = element(chart.box, "label", { class: "chart-slider" });
  const words = element(label, "span");
  const showStep = () => {
    const step = steps[range.valueAsNumber];
    say(words, currentvalue.prefix + step.label);
    range.setAttribute("aria-valuetext", step.label);
    /** @type {any} */ (window).Plotly?.[step.method](chart.plot, ...step.args);
  };
  const range = slider(label, currentvalue.prefix, steps.length - 1, showStep);
  range.valueAsNumber = active;
  chart.onDrawn = showStep;
}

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
    const { height, sliders } = JSON.parse(figure).layout;
    chart.box.style.height = `calc(${0.6 * height}px + ${(0.4 * height) / 15}rem)`;
    if (sliders && !chart.box.querySelector("input")) addSlider(chart, sliders[0]);
    chart.show(() => {
      const { data, layout } = JSON.parse(figure);
      return { data, layout: { ...layout, sliders: [] } };
    });
  }
  update(data);
  return update;
}
