// The projector: how to join, and one activity with the room's answers as they come.
import { box, element, say } from "../../pictures/static/common/dom.js";
import { ask } from "../../pictures/static/hosts/server.js";
import { showAsk } from "./projector_ask.js";
import { showChallenge, showShare } from "./projector_challenge.js";
import { counted, pause, shrinkToFit } from "./projector_parts.js";
import { showVote } from "./projector_vote.js";

// Often enough that an answer is on the wall within a second.
const POLL_MILLISECONDS = 400;
// A request that takes longer than this has been lost, as when the laptop slept.
const PATIENCE_MILLISECONDS = 10_000;

/** @type {Record<string, import("./projector_parts.js").Show>} */
const KINDS = { ask: showAsk, vote: showVote, challenge: showChallenge, share: showShare };

/** The QR code, the address and the join code. A click enlarges them, for those who come late.
 * @param {HTMLElement} parent */
function joining(parent) {
  const panel = box(parent, "joining");
  const enlarge = element(panel, "button", { class: "qr-code", title: "Larger or smaller" });
  const image = element(enlarge, "img", { alt: "QR code" });
  enlarge.onclick = () => parent.classList.toggle("enlarged");
  const words = box(panel, "ways");
  element(words, "p", {}, "Scan this, or open");
  const address = element(words, "p", { class: "address" });
  element(words, "p", {}, "Join code");
  const code = element(words, "p", { class: "join-code" });
  const present = element(words, "p", { class: "present" });
  return { image, address, code, present };
}

/** @param {import("../../pictures/static/hosts/setting.js").Setting} setting */
export function build({ root, data, signal }) {
  const wall = box(root, "wall waiting");
  const heading = box(wall, "headline");
  const left = box(wall, "panel subject");
  const right = box(wall, "panel answers");
  const join = joining(wall);
  const fault = element(root, "p", { class: "fault", role: "alert" });
  let pastActivity = data.pastActivity;
  /** @type {{key: string, leaving: AbortController, update: (activity: any) => void} | undefined} */
  let shown;
  let lastNews = "";

  function fit() {
    shrinkToFit(left);
    shrinkToFit(right);
  }

  /** @param {any} activity */
  function show(activity) {
    // An id can come again after a deletion, so the kind and the title are part of the key.
    const key = JSON.stringify([activity?.id, activity?.kind, activity?.title]);
    if (shown?.key !== key) {
      shown?.leaving.abort();
      for (const part of [heading, left, right]) part.replaceChildren();
      wall.className = activity ? `wall of-${activity.kind}` : "wall waiting";
      const leaving = new AbortController();
      const stage = { heading, left, right, signal: AbortSignal.any([signal, leaving.signal]) };
      const update = activity ? KINDS[activity.kind](stage, activity) : () => {};
      shown = { key, leaving, update };
    }
    shown.update(activity);
    fit();
  }

  async function fetchNews() {
    const asked = pastActivity;
    const response = await ask(`room/projector${asked === null ? "" : `?activity=${asked}`}`);
    const news = await response.json();
    if (asked !== pastActivity || signal.aborted) return;
    say(join.present, `${counted(news.present, "student")} here`);
    const activityAsText = JSON.stringify(news.activity);
    if (activityAsText !== lastNews) show(news.activity);
    lastNews = activityAsText;
  }

  async function follow() {
    while (!signal.aborted) {
      const arrived = fetchNews().then(
        () => true,
        () => false,
      );
      const inTouch = await Promise.race([arrived, pause(PATIENCE_MILLISECONDS)]);
      say(fault, inTouch ? "" : "The server does not answer, so this picture may be out of date.");
      await pause(POLL_MILLISECONDS);
    }
  }

  /** @param {any} data */
  function update(data) {
    pastActivity = data.pastActivity;
    join.image.src = data.qrCode;
    say(join.address, data.address);
    say(join.code, data.code);
  }

  const resizing = new ResizeObserver(fit);
  resizing.observe(left);
  signal.addEventListener("abort", () => resizing.disconnect());
  wall.addEventListener("toggle", fit, true); // the working was opened or closed
  update(data);
  follow();
  return update;
}
