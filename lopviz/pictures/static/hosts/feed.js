// Follows runs. One loop asks the server for all that the page's pictures want, and only for news.
import { Run } from "../live/run.js";
import { ask } from "./server.js";

const RETRY = 1500;
const COUNTS_PAUSE = 1000;
// As many as `routes.runs` answers for. The oldest come first, since those are running.
const MOST_RUNS = 12;

/** @type {Map<number, Run>} */
const runs = new Map();
/** @type {Set<LiveFollower>} */
const followers = new Set();
let [asking, timer, countedAt] = [false, 0, 0];

export class LiveFollower {
  /** @param {() => void} onNews @param {AbortSignal} signal */
  constructor(onNews, signal) {
    this.onNews = onNews;
    /** @type {Run[]} */
    this.runs = [];
    this.wantsCounts = false;
    followers.add(this);
    signal.addEventListener("abort", () => followers.delete(this));
  }

  /** @param {number[]} ids */
  follow(ids) {
    this.runs = ids.map((id) => runs.get(id) ?? new Run(id));
    runs.clear();
    for (const follower of followers) for (const run of follower.runs) runs.set(run.id, run);
    askIn(0);
    this.onNews();
  }
}

/** @param {number} milliseconds */
function askIn(milliseconds) {
  clearTimeout(timer);
  timer = setTimeout(askForNews, milliseconds);
}

async function askForNews() {
  const going = [...runs.values()].filter((run) => run.active);
  going.sort((a, b) => Number(a.known) - Number(b.known) || a.id - b.id);
  const wanted = new Set(going.slice(0, MOST_RUNS));
  if (asking || !wanted.size) return;
  asking = true;
  const counts =
    [...followers].some((one) => one.wantsCounts) && performance.now() > countedAt + COUNTS_PAUSE;
  if (counts) countedAt = performance.now();
  let wait = RETRY;
  try {
    const list = [...wanted].map((run) => `${run.id}:${run.after}`).join(",");
    const answer = await (await ask(`runs?runs=${list}${counts ? "&counts=1" : ""}`)).json();
    for (const run of wanted) {
      const news = answer.runs.find((/** @type {any} */ one) => one.id === run.id);
      run.take(news ?? { notes: [], active: false, standing: "This run has been deleted." });
    }
    wait = document.hidden ? RETRY : 1000 * answer.wait;
  } catch (error) {
    for (const run of wanted) run.standing = /** @type {Error} */ (error).message;
  }
  asking = false;
  const unasked = [...runs.values()].some((run) => !run.known && !wanted.has(run));
  askIn(unasked ? 0 : wait);
  for (const one of followers) if (one.runs.some((run) => wanted.has(run))) one.onNews();
}
