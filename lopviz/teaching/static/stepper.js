// Plays a recorded run. Every step is already here, so none waits for the server.
const steppers = new WeakMap();
const TABLE_ROWS = 11;
// A switch or a closed list keeps the focus after a click, but leaves the keys to the stepper.
const USES_KEYS = "textarea, [role=combobox][aria-expanded=true], [role=option]";
const USES_ARROWS = `${USES_KEYS}, input:not([type=checkbox], [role=combobox]), [role=slider], [role=radio], [role=tab]`;

function drawTable(table, frames, at) {
  table.replaceChildren();
  const head = element(table, "tr");
  for (const title of ["Step", "What happens", "Fitness", "Best"]) element(head, "th", {}, title);
  const first = Math.max(0, Math.min(at - (TABLE_ROWS >> 1), frames.length - TABLE_ROWS));
  frames.slice(first, first + TABLE_ROWS).forEach(({ says, fitness, best }, k) => {
    const row = element(table, "tr", first + k === at ? { class: "now" } : {});
    for (const cell of [first + k + 1, clipped(says, 48), fitness, best]) element(row, "td", {}, cell);
  });
}

function buildStepper(parent, data) {
  const { frames } = data, root = element(parent, "div", { class: "widget stepper", style: `--lines: ${data.pseudocode.length}` });
  const bar = element(root, "div", { class: "bar" });
  const [back, next, play] = ["Back", "Next", "Play"].map((name) => element(bar, "button", name === "Next" ? { class: "main" } : {}, name));
  const speed = element(bar, "select", { "aria-label": "Speed" });
  for (const rate of [0.5, 1, 3, 10, 30]) element(speed, "option", { value: rate }, `${rate} a second`);
  speed.value = 1;
  const slider = element(bar, "input", { type: "range", min: 1, max: frames.length, "aria-label": "Step" });
  const counter = element(bar, "span", { class: "counter" });
  const says = element(root, "p", { class: "says", role: "status" });
  const [left, right] = [element(root, "div", { class: "halves" })].flatMap((halves) => [element(halves, "div"), element(halves, "div")]);
  const code = element(left, "div", { class: "code" });
  const lines = data.pseudocode.map((line) => element(code, "div", {}, line));
  const [pictureBar, matrixBar] = [left, right].map((half) => element(half, "div", { class: "bar small" }));
  const title = element(pictureBar, "span", { class: "grows" }), score = element(matrixBar, "span", { class: "grows" });
  const view = data.matrix && matrixView(right, data), table = !view && element(right, "table");
  const picture = view && element(left, "svg", { class: "picture", viewBox: `0 0 ${WIDTH} ${HEIGHT}` });
  if (view) {
    saveButtons(pictureBar, "picture", () => picture);
    saveButtons(matrixBar, "matrix", () => view.svg);
  }

  let at = 0, timer = 0;
  function go(step) {
    at = Math.max(0, Math.min(frames.length - 1, step));
    const frame = frames[at], last = at === frames.length - 1;
    slider.value = at + 1;
    counter.textContent = `Step ${at + 1} of ${frames.length}`;
    says.textContent = frame.says + (last && data.cut ? " The recording ends here, before the run does." : "");
    lines.forEach((line, k) => assign(line, { class: k === frame.line ? "now" : "" }));
    assign(back, { "aria-disabled": at === 0 });
    assign(next, { "aria-disabled": last });
    if (last) pause();
    if (!view) return drawTable(table, frames, at);
    score.textContent = frame.fitness ? `Fitness ${frame.fitness}, best so far ${frame.best}` : "Grey entries are not yet decided";
    view.show(frame);
    picture.replaceChildren();
    title.textContent = frame.picture?.title ?? "";
    if (frame.picture) PICTURES[frame.picture.kind](picture, frame.picture, data.labels);
  }
  function pause() {
    clearInterval(timer);
    timer = 0;
    play.textContent = "Play";
  }
  function start() {
    pause();
    if (at === frames.length - 1) go(0);
    timer = setInterval(() => go(at + 1), 1000 / speed.value);
    play.textContent = "Pause";
  }
  const byHand = (step) => (pause(), go(step));
  back.onclick = () => byHand(at - 1);
  next.onclick = () => byHand(at + 1);
  slider.oninput = () => byHand(slider.value - 1);
  play.onclick = () => (timer ? pause() : start());
  speed.onchange = () => timer && start();
  // A presenter's remote sends the page keys.
  const onKey = (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1, ...(data.alone === false ? {} : { PageUp: -1, PageDown: 1 }) }[event.key];
    const target = event.composedPath()[0];
    if (!step || event.altKey || event.metaKey || target.matches(event.key.startsWith("Page") ? USES_KEYS : USES_ARROWS)) return;
    event.preventDefault();
    event.stopPropagation();
    byHand(at + step);
  };
  const listener = data.alone === false ? root : document;
  listener.addEventListener("keydown", onKey, true);
  go(0);
  return { id: data.id, close: () => (pause(), listener.removeEventListener("keydown", onKey, true), root.remove()) };
}

export default function ({ data, parentElement }) {
  const old = steppers.get(parentElement);
  if (!old || old.id !== data.id) {
    old?.close();
    steppers.set(parentElement, buildStepper(parentElement, data));
  }
  return () => (steppers.get(parentElement)?.close(), steppers.delete(parentElement));
}
