// The app's host. Streamlit calls `render` at every rerun of a page. A picture is built the first
// time, and after that is only brought its new data.
import { plotlyIsAt } from "../common/chart.js";
import { element } from "../common/dom.js";
import { matrixFrom, unpackedMatrix } from "../matrix/data.js";
import { LiveFollower } from "./feed.js";
import { ask, connect } from "./server.js";
import { rootFor } from "./setting.js";

/** The address of a file of the package. @param {string} path */
const addressOf = (path) => new URL(`../../../${path}`, import.meta.url).href;
plotlyIsAt(addressOf("plotly.js"));

/** @type {{key: string, matrix: Promise<import("../matrix/data.js").Matrix>} | undefined} */
let latest;

/** @param {{key: string, packed?: string}} source The matrix itself, or its key on the server. */
async function loadMatrix({ key, packed }) {
  if (packed) return matrixFrom(packed);
  if (latest?.key !== key) {
    const matrix = ask(`matrix/${key}`).then(async (got) =>
      unpackedMatrix(await got.arrayBuffer()),
    );
    latest = { key, matrix };
    matrix.catch(() => {
      latest = undefined;
    });
  }
  return latest.matrix;
}

/** @type {Map<HTMLElement, Mounted>} */
const mounted = new Map();
const styled = new Promise((resolve) => {
  const href = addressOf("style.css");
  element(document.head, "link", { rel: "stylesheet", href }).onload = resolve;
});

class Mounted {
  /** @param {any} component */
  constructor(component) {
    this.component = component;
    this.identity = identityOf(component.data);
    this.leaving = new AbortController();
    this.root = rootFor(component.data);
    /** @type {((data: any) => void) | undefined} */
    this.update = undefined;
  }

  async build() {
    const { data, parentElement } = this.component;
    await styled;
    if (this.leaving.signal.aborted) return;
    parentElement.replaceChildren(this.root);
    const [drawing, matrix] = await Promise.all([
      import(addressOf(data.script)),
      data.matrix && loadMatrix(data.matrix),
    ]);
    if (this.leaving.signal.aborted) return;
    this.update = drawing.build({
      root: this.root,
      matrix,
      data: this.component.data,
      signal: this.leaving.signal,
      send: (/** @type {object} */ event) => this.component.setTriggerValue("event", event),
      follower: (/** @type {() => void} */ onNews) => new LiveFollower(onNews, this.leaving.signal),
      inApp: true,
    });
    this.root.dataset.ready = "true";
  }
}

/** A picture is built anew only when this changes. @param {any} data */
function identityOf(data) {
  return JSON.stringify([data.drawing, data.matrix?.key, data.identity]);
}

/** @param {any} component What Streamlit gives a component's function. */
export function render(component) {
  const { data, parentElement } = component;
  connect(data.api);
  const old = mounted.get(parentElement);
  if (old?.identity === identityOf(data)) {
    old.component = component;
    old.update?.(data);
    return;
  }
  old?.leaving.abort();
  const fresh = new Mounted(component);
  mounted.set(parentElement, fresh);
  fresh.build().catch((error) => {
    const words = `This picture could not be drawn: ${error.message} Reload the page.`;
    element(fresh.root, "p", { role: "alert" }, words);
    fresh.root.dataset.ready = "failed";
    console.error(error);
  });
}

/** Streamlit also calls this between reruns, so it counts only if the element has gone. */
export function release() {
  setTimeout(() => {
    for (const [parent, picture] of mounted) {
      if (parent.isConnected) continue;
      picture.leaving.abort();
      mounted.delete(parent);
    }
  });
}
