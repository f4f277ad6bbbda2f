// On a student's page of the full app: a line that offers what the lecturer has just set.
import { button, element } from "../../pictures/static/common/dom.js";
import { ask } from "../../pictures/static/hosts/server.js";
import { pause } from "./projector_parts.js";

// How long to wait after a failure, or while the tab is hidden.
const REST_MILLISECONDS = 2000;
// The tab remembers the last offer that was taken or declined, so that a reload does not repeat it.
const SETTLED = "lopviz-settled-offer";

/** @type {Record<string, string>} */
const VERBS = { ask: "asks", vote: "has opened a vote", challenge: "has set a challenge" };

/** @param {any} view @param {boolean} onRoomPage */
function offerIn({ invitation, activity }, onRoomPage) {
  if (invitation) {
    // Someone who followed the invitation from the phone's page is there already.
    if (performance.getEntriesByType("navigation")[0]?.name.endsWith(invitation.address)) return;
    const words = `The lecturer invites you to ${invitation.title}.`;
    return { key: `invitation ${invitation.id} ${invitation.address}`, words, to: "invitation" };
  }
  if (!activity || onRoomPage || activity.given !== null) return;
  if (!activity.open && activity.kind !== "share") return;
  const words = `The lecturer ${VERBS[activity.kind] ?? "has shared"}: ${activity.title}`;
  return { key: `activity ${activity.id} ${activity.round} ${activity.title}`, words, to: "room" };
}

/** @param {import("../../pictures/static/hosts/setting.js").Setting} setting */
export function build({ root, data, signal, send }) {
  let onRoomPage = data.onRoomPage;
  /** @type {any} */
  let view = {};
  let shownKey = "";

  function draw() {
    const offer = offerIn(view, onRoomPage);
    const key = offer && offer.key !== sessionStorage.getItem(SETTLED) ? offer.key : "";
    if (key === shownKey) return;
    shownKey = key;
    root.replaceChildren();
    if (!offer || !key) return;
    const settle = () => {
      sessionStorage.setItem(SETTLED, key);
      draw();
    };
    element(root, "p", { role: "status" }, offer.words);
    button(root, "Go there", () => {
      send({ to: offer.to });
      settle();
    }).className = "main";
    button(root, "Not now", settle);
  }

  async function follow() {
    while (!signal.aborted) {
      // A browser has only six connections to a server, and each waiting request holds one.
      if (document.hidden) {
        await pause(REST_MILLISECONDS);
        continue;
      }
      try {
        const seen = view.version ? `?seen=${encodeURIComponent(view.version)}` : "";
        view = await (await ask(`room${seen}`, undefined, signal)).json();
        draw();
      } catch {
        await pause(REST_MILLISECONDS);
      }
    }
  }

  follow();
  return (/** @type {any} */ data) => {
    onRoomPage = data.onRoomPage;
    draw();
  };
}
