// Ordering by hand: drag an item, or use the arrow keys. The server hears of each finished move.
const boards = new WeakMap();

function buildBoard(parent, data) {
  parent.querySelector(".widget")?.remove();
  const root = element(parent, "div", { class: "widget board" });
  const bar = element(root, "div", { class: "bar" });
  const readout = element(bar, "span", { class: "says", role: "status" });
  const view = matrixView(root, data), n = data.labels.length;
  saveButtons(bar, "matrix", () => view.svg);
  const board = { order: data.order, item: data.item, send() {}, drag: null, pending: 0 };

  const fitness = (order) => order.reduce((sum, i, p) => order.slice(p + 1).reduce((more, j) => more + data.matrix[i][j], sum), 0);
  board.draw = () => {
    const before = board.drag?.order, change = before ? fitness(board.order) - fitness(before) : 0;
    view.show({ order: board.order, before, item: board.item, contribution: !before });
    readout.textContent = `Fitness ${written(fitness(board.order))}` + (change ? ` (${change > 0 ? "+" : ""}${written(change)})` : "");
    readout.style.color = change > 0 ? HUES.gain : change < 0 ? HUES.loss : "";
    view.rows.forEach((row, item) => assign(row, {
      tabindex: item === board.item ? 0 : -1,
      role: "button",
      "aria-label": `${data.labels[item]}, position ${board.order.indexOf(item) + 1}`,
    }));
  };
  const within = (position) => Math.max(0, Math.min(n - 1, position));
  const moveTo = (position) => {
    board.order = board.order.filter((item) => item !== board.item);
    board.order.splice(within(position), 0, board.item);
  };
  // Keys come faster than the server answers, so a burst of them is sent as one move.
  const commit = (delay) => {
    clearTimeout(board.pending);
    board.pending = setTimeout(() => {
      board.pending = 0;
      board.send({ order: board.order, item: board.item });
    }, delay);
    board.draw();
    view.rows[board.item].focus({ preventScroll: true });
  };

  view.svg.onpointerdown = (event) => {
    const { row, column } = event.target.closest(".slides")?.dataset ?? {};
    if (event.button || (row ?? column) === undefined) return;
    board.item = Number(row ?? column);
    board.drag = { order: board.order, axis: row === undefined ? "x" : "y" };
    view.svg.setPointerCapture(event.pointerId);
    event.preventDefault();
    board.draw();
  };
  view.svg.onpointermove = (event) => {
    if (!board.drag) return;
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(view.svg.getScreenCTM().inverse());
    moveTo(Math.floor(point[board.drag.axis] / CELL));
    board.draw();
  };
  view.svg.onpointerup = view.svg.onpointercancel = (event) => {
    if (!board.drag) return;
    if (event.type === "pointercancel") board.order = board.drag.order;
    board.drag = null;
    commit(0);
  };
  view.svg.onkeydown = (event) => {
    const step = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const position = within(board.order.indexOf(board.item) + step);
    if (event.shiftKey) moveTo(position);
    else board.item = board.order[position];
    commit(250);
  };
  return board;
}

export default function ({ data, parentElement, setTriggerValue }) {
  let board = boards.get(parentElement);
  if (board?.id !== data.id) boards.set(parentElement, (board = Object.assign(buildBoard(parentElement, data), { id: data.id })));
  board.send = (move) => setTriggerValue("moved", move);
  if (!board.drag && !board.pending) Object.assign(board, { order: data.order, item: data.item });
  board.draw();
}
