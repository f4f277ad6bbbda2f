// Streamlit takes a chart down whenever its data changes, and draws the new one a frame or more
// later, so a live chart would blink. The old picture stays in its place until the new one is there.
window.lopvizSteady ??= new MutationObserver((records) => {
  for (const { target, removedNodes } of records) {
    for (const old of removedNodes) {
      if (!old.classList?.contains("plot-container")) continue;
      const key = target.closest("[class*=st-key-]")?.className.match(/st-key-\S+/)[0];
      const holder = key && document.getElementsByClassName(key)[0];
      if (!holder || holder.contains(target)) continue;
      const standIn = holder.appendChild(document.createElement("div"));
      standIn.className = "stand-in";
      for (const layer of old.querySelectorAll(".main-svg")) {
        layer.style.cssText = "position: absolute; top: 0; left: 0; pointer-events: none";
        standIn.append(layer);
      }
    }
  }
  for (const standIn of document.querySelectorAll(".stand-in")) {
    if (standIn.parentElement.querySelector(".js-plotly-plot .main-svg")) standIn.remove();
  }
});
window.lopvizSteady.observe(document.body, { childList: true, subtree: true });
