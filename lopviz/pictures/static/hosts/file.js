// The offline host: it draws a picture whose message holds everything, and asks no server.
import { Run } from "../live/run.js";
import { matrixFrom } from "../matrix/data.js";
import { rootFor } from "./setting.js";

/** Follows runs that have ended already. */
class RecordedFollower {
  /** @param {any[]} recorded As `RecordedRun.message` writes them. @param {() => void} onNews */
  constructor(recorded, onNews) {
    this.onNews = onNews;
    this.wantsCounts = false;
    this.runs = recorded.map((message) => {
      const run = new Run(message.id);
      run.take({ ...message, active: false });
      return run;
    });
  }

  follow() {
    this.onNews();
  }
}

/**
 * @param {Element} parent
 * @param {import("./setting.js").Drawing} drawing
 * @param {any} message What `Picture.whole_message` returned.
 * @returns {{data: () => any}} The picture's data as the viewer has left them.
 */
export function draw(parent, drawing, message, signal = new AbortController().signal) {
  const root = parent.appendChild(rootFor(message));
  let data = message;
  const update = drawing.build({
    root,
    matrix: message.matrix && matrixFrom(message.matrix.packed),
    data,
    signal,
    // The app would keep the chosen item or the new ordering, and send it back. So does this host.
    send(event) {
      data = { ...data, ...event };
      update?.(data);
    },
    follower: (onNews) => new RecordedFollower(message.recorded, onNews),
    inApp: false,
  });
  root.dataset.ready = "true";
  return { data: () => data };
}
