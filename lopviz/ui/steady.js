// Streamlit takes a chart down whenever its data changes, and draws the new one a frame or more
// later, so a live chart would blink. A copy of the old picture stands in until the new one is there.
if (!window.lopvizPictures) {
  const pictures = (window.lopvizPictures = new Map()), watched = new WeakSet();
  const isDrawn = (holder) => holder.querySelector(".js-plotly-plot .subplot");
  const keep = (key, chart) => {
    const copy = Object.assign(document.createElement("div"), { className: "stand-in" });
    for (const layer of chart.querySelectorAll(".main-svg")) {
      copy.appendChild(layer.cloneNode(true)).style.cssText = "position: absolute; top: 0; left: 0";
    }
    pictures.get(key)?.remove();
    pictures.set(key, copy);
  };
  new MutationObserver(() => {
    for (const chart of document.getElementsByClassName("js-plotly-plot")) {
      const key = chart.closest(".stElementContainer")?.className.match(/st-key-\S+/)?.[0];
      if (!key || watched.has(chart) || !isDrawn(chart)) continue;
      watched.add(chart);
      chart.on("plotly_afterplot", () => keep(key, chart));
      keep(key, chart);
    }
    for (const [key, copy] of pictures) {
      const holder = document.getElementsByClassName(key)[0];
      if (!holder) pictures.delete(key);
      else if (isDrawn(holder)) copy.remove();
      else if (copy.parentElement !== holder) holder.append(copy);
    }
  }).observe(document.body, { childList: true, subtree: true });
}
