// The students' view: the room's current activity, kept up to date. server/phone_page.py has its HTML.
import { INPUTS } from "../../course/static/answer_inputs.js";
import { box, element, say } from "../../pictures/static/common/dom.js";
import { AnswerForm } from "./phone_answer.js";
import { follow, join, Outbox } from "./phone_connection.js";
import { showLeaderboard, showOutcome } from "./phone_results.js";

/** @type {Record<string, string>} */
const KINDS = { ask: "Question", vote: "Vote", challenge: "Challenge", share: "Shared with you" };

/** @param {string} id */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** A part of the page that is built again only when what it shows has changed. */
class Region {
  /** @param {string} id */
  constructor(id) {
    this.node = part(id);
    this.shown = "";
    this.leaving = new AbortController();
  }

  /** @param {any} content @param {(node: HTMLElement, signal: AbortSignal) => void} build */
  show(content, build) {
    if (JSON.stringify(content) === this.shown) return;
    this.shown = JSON.stringify(content);
    this.leaving.abort();
    this.leaving = new AbortController();
    this.node.replaceChildren();
    build(this.node, this.leaving.signal);
  }
}

/** @param {HTMLElement} parent @param {string} address Within the app. @param {string} words */
function addLink(parent, address, words) {
  element(parent, "a", { class: "button", href: `./${address}` }, words);
}

/** @param {HTMLElement} parent @param {any} activity */
function showHeading(parent, activity) {
  if (!activity) {
    element(parent, "h1", {}, "You are in");
    element(parent, "p", {}, "Keep this page open. What the lecturer sets appears here by itself.");
    return;
  }
  if (activity.kind === "ask") {
    const again = activity.round > 1;
    element(parent, "h1", { class: "kind" }, again ? "Question, second round" : KINDS.ask);
    box(parent, "prompt").innerHTML = activity.question.prompt;
    return;
  }
  element(parent, "p", { class: "kind" }, KINDS[activity.kind]);
  element(parent, "h1", { dir: "auto" }, activity.title);
  if (activity.kind === "challenge") {
    element(parent, "p", {}, "Get as much as you can above the diagonal. Your best try counts.");
  }
}

class Phone {
  constructor() {
    this.invitation = new Region("invitation");
    this.heading = new Region("heading");
    this.outcome = new Region("outcome");
    this.answer = new Region("answer");
    this.leaderboard = new Region("leaderboard");
    /** @type {AnswerForm | undefined} */
    this.form = undefined;
    /** @type {any} The last answer, if the server refused it. */
    this.refused = null;
    this.outbox = new Outbox({
      onKept: (answer, reply) => {
        this.refused = null;
        this.form?.onKept(answer, reply);
        this.showIfLate();
      },
      onRefused: (answer, reason) => {
        this.refused = answer;
        this.form?.onRefused(answer, reason);
        this.showIfLate();
      },
      onDelay: () => this.form?.showStatus(),
    });
  }

  /** The refusal of a late answer may come before the news of the close, or after it. */
  showIfLate() {
    const { form, refused } = this;
    let late = refused !== null;
    if (form?.owns(refused)) {
      // An earlier try may have been kept, with only its reply lost.
      const wasKept = String(form.received.given) === String(refused.given);
      late = !form.activity.open && !wasKept;
    }
    say(part("late"), late ? "What you sent last was not confirmed before the close." : "");
  }

  /** @param {any} view @param {number} askedAt */
  show(view, askedAt) {
    const { activity, invitation } = view;
    // With the title, since the number of a deleted activity may be given out again.
    const round = [activity?.id, activity?.kind, activity?.title, activity?.round];
    say(part("note"), view.note);
    this.invitation.show(invitation, (node) => {
      if (!invitation) return;
      element(node, "p", {}, "The lecturer invites you to their page.");
      addLink(node, invitation.address, `Open ${invitation.title}`);
      scrollTo(0, 0);
    });
    this.heading.show(round, (node) => {
      // A refusal is forgotten once it has been told, or if its round was seen to close.
      if (part("late").textContent || !this.form?.activity.open) this.refused = null;
      showHeading(node, activity);
      scrollTo(0, 0);
    });
    this.answer.show([round, activity?.open], (node, signal) => this.ask(node, view, signal));
    this.form?.onView(activity, askedAt);
    this.showIfLate();
    this.outcome.show([round, activity?.solution, activity?.result], (node) => {
      if (activity) showOutcome(node, activity);
      node.firstElementChild?.scrollIntoView({ block: "nearest" });
    });
    const entries = activity?.leaderboard ?? [];
    this.leaderboard.show(entries, (node) => showLeaderboard(node, entries));
  }

  /** @param {HTMLElement} parent @param {any} view @param {AbortSignal} signal */
  ask(parent, view, signal) {
    const { activity } = view;
    this.form = undefined;
    if (!activity) return;
    if (activity.board === null) {
      element(parent, "p", {}, `Its ${activity.n} items are too many for this page.`);
    } else if (activity.kind === "share") {
      INPUTS.order(parent, { board: activity.board }, null, signal);
    } else {
      this.form = new AnswerForm(parent, view, this.outbox, signal);
    }
    if (activity.address) addLink(parent, activity.address, "Open it in the full app");
  }
}

/** @param {import("./phone_connection.js").Standing} standing */
function showStanding(standing) {
  const words = { connected: "Connected", lost: "No connection", "needs code": "Not joined" };
  say(part("standing"), words[standing]);
  part("standing").dataset.standing = standing;
  part("lost").hidden = standing !== "lost";
  const wasHidden = part("rejoin").hidden;
  if (standing !== "lost") part("rejoin").hidden = standing === "connected";
  if (wasHidden && standing === "needs code") scrollTo(0, 0);
}

export function open() {
  const phone = new Phone();
  const code = /** @type {HTMLInputElement} */ (part("code"));
  part("rejoin").onsubmit = async (event) => {
    event.preventDefault();
    say(part("code-fault"), "");
    const fault = await join(code.value);
    say(part("code-fault"), fault);
    if (!fault) code.value = "";
  };
  follow((view, askedAt) => phone.show(view, askedAt), showStanding);
}
