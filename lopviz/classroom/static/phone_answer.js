// The form of one round of an activity. It calls an answer received only when the server says so.
import { INPUTS, LONGEST_NUMBER } from "../../course/static/answer_inputs.js";
import { box, element, say } from "../../pictures/static/common/dom.js";
import { written } from "../../pictures/static/common/look.js";
import { Ballot } from "./phone_ballot.js";

/** @type {Record<string, string>} */
const NOUNS = { ask: "answer", vote: "ballot", challenge: "ordering" };

/** @param {any} one @param {any} other */
const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);
/** The server may trim what was typed. @param {any} given */
const trimmed = (given) => (typeof given === "string" ? given.trim() : given);

/**
 * @param {HTMLElement} parent @param {any} activity @param {AbortSignal} signal
 * @returns {import("../../course/static/answer_inputs.js").Input}
 */
function inputFor(parent, activity, signal) {
  const { kind, question, given } = activity;
  if (kind === "vote") {
    const how = activity.open ? "Drag them into your order, with the best on top." : "Your ballot";
    element(parent, "p", { class: "hint" }, how);
    return new Ballot(parent, activity.things, given ?? activity.start, signal);
  }
  if (kind === "challenge") return INPUTS.order(parent, { board: activity.board }, given, signal);
  const input = INPUTS[question.kind](parent, question, given, signal);
  if (question.kind === "number" && activity.open) {
    element(parent, "p", { class: "hint" }, `One number, of at most ${LONGEST_NUMBER} characters.`);
  }
  return input;
}

export class AnswerForm {
  /**
   * @param {HTMLElement} parent
   * @param {any} view The server's, with an activity that takes answers.
   * @param {import("./phone_connection.js").Outbox} outbox
   * @param {AbortSignal} signal
   */
  constructor(parent, view, outbox, signal) {
    const { activity } = view;
    this.activity = activity;
    this.outbox = outbox;
    this.noun = NOUNS[activity.kind];
    /** What the server is known to have received last, and since when. */
    this.received = { given: activity.given, name: view.name, at: 0 };
    /** The words for the score of a challenge's ordering. */
    this.score = activity.fitness == null ? "" : `Your best is ${written(activity.fitness)}.`;
    /** Why the last press of Send came to nothing. */
    this.fault = "";

    const form = element(parent, "form");
    const fields = element(form, "fieldset", { "aria-label": `Your ${this.noun}` });
    fields.disabled = !activity.open;
    fields.hidden = !activity.open && activity.given === null && activity.kind === "vote";
    if (activity.kind === "challenge" && activity.open) {
      const words = `Your name on the leaderboard (at most ${view.longestName} characters)`;
      const label = element(fields, "label", { class: "name" }, words);
      this.nameField = element(label, "input", { type: "text", maxlength: view.longestName });
      this.nameField.value = view.name;
    }
    this.input = inputFor(fields, activity, signal);

    this.bar = box(form, activity.open ? "send-bar" : "send-bar closed");
    this.status = element(this.bar, "p", { role: "status" });
    if (activity.open) element(this.bar, "button", { type: "submit", class: "main" }, "Send");
    form.onsubmit = (event) => {
      event.preventDefault();
      this.send();
    };
    this.shown = this.answer();
    for (const kind of ["input", "click", "pointerup", "pointercancel", "keydown"]) {
      fields.addEventListener(kind, () => this.onEdit());
    }
    this.showStatus();
  }

  /** The answer as it stands on the page, in the form in which it is sent. */
  answer() {
    const { id, round } = this.activity;
    const name = this.nameField?.value.trim();
    return { activity: id, round, given: trimmed(this.input.value()), name };
  }

  /** @param {any} answer */
  owns(answer) {
    return answer?.activity === this.activity.id && answer.round === this.activity.round;
  }

  onEdit() {
    if (!same(this.shown, this.answer())) this.fault = "";
    this.shown = this.answer();
    this.showStatus();
  }

  send() {
    const answer = this.answer();
    this.fault = "";
    if (answer.given === null) {
      this.fault = this.input.missing;
    } else if (answer.name === "") {
      this.fault = "Type a name first.";
      this.nameField?.focus();
    } else if (!same(answer, this.outbox.waiting)) {
      this.outbox.send(answer);
    }
    this.showStatus();
  }

  /** @param {any} answer @param {any} reply */
  onKept(answer, reply) {
    if (!this.owns(answer) || !this.activity.open) return;
    this.received = { given: answer.given, name: answer.name, at: performance.now() };
    if (this.activity.kind === "challenge") {
      this.score = `Fitness ${written(reply.fitness)}. Your best is ${written(reply.best)}.`;
    }
    this.showStatus();
  }

  /** @param {any} answer @param {string} reason */
  onRefused(answer, reason) {
    if (!this.owns(answer) || !this.activity.open) return;
    this.fault = `Not counted. ${reason}`;
    this.showStatus();
  }

  /** Another tab may have changed the answer. A view asked for before our own may predate it.
   * @param {any} activity @param {number} askedAt */
  onView(activity, askedAt) {
    // A challenge keeps the best ordering, which need not be the last that was received.
    if (askedAt > this.received.at && activity.kind !== "challenge") {
      this.received.given = activity.given;
    }
    this.showStatus();
  }

  /** @returns {[string, string]} A state, for the colour, and the words. */
  standing() {
    const { noun, received } = this;
    if (!this.activity.open) {
      if (received.given === null) return ["idle", `Closed. No ${noun} of yours was received.`];
      return ["idle", `Closed. This is the ${noun} that you gave.`];
    }
    if (this.fault) return ["fault", this.fault];
    const answer = this.answer();
    if (same(answer, this.outbox.waiting)) {
      if (this.outbox.failures) return ["waiting", "Not received yet. Trying again…"];
      return ["waiting", "Sending…"];
    }
    if (received.given === null) return ["idle", "Not sent yet."];
    const sameName = !this.nameField || answer.name === received.name;
    if (
      same(answer.given, trimmed(received.given)) &&
      sameName &&
      !this.owns(this.outbox.waiting)
    ) {
      return ["received", `✓ Received. ${this.score || "You may change it until it closes."}`];
    }
    return ["waiting", `This change is not sent. Your earlier ${noun} stands.`];
  }

  showStatus() {
    const [state, words] = this.standing();
    this.bar.dataset.state = state;
    say(this.status, words);
  }
}
