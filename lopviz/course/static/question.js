// One question on the page: its prompt, the answer, the feedback, the working, and fresh numbers.
import { box, element } from "../../pictures/static/common/dom.js";
import { INPUTS } from "./answer_inputs.js";
import * as marking from "./marking.js";

/** @typedef {import("./marking.js").Progress} Progress */

export class QuestionForm {
  /**
   * @param {HTMLElement} place
   * @param {import("./marking.js").Variant[]} stock
   * @param {Progress} progress
   * @param {(progress: Progress) => void} keep Is told of every change.
   * @param {AbortSignal} signal
   */
  constructor(place, stock, progress, keep, signal) {
    this.place = place;
    this.stock = stock;
    // A lecturer may have edited the lesson since, so that the stock has fewer variants.
    this.progress = progress.at < stock.length ? progress : marking.begun(progress.seed);
    this.keep = keep;
    this.leaving = new AbortController();
    signal.addEventListener("abort", () => this.leaving.abort());

    this.badge = element(/** @type {Element} */ (place.querySelector(".heading")), "span");
    this.form = element(place, "form");
    this.prompt = element(this.form, "div", { class: "prompt", tabindex: -1 });
    this.fields = element(this.form, "fieldset");
    // Each button keeps its place, so the second click of a double click meets no other button.
    const buttons = box(this.form, "buttons");
    this.check = element(buttons, "button", { type: "submit", class: "main" }, "Check");
    this.show = element(buttons, "button", { type: "button" }, "Show the working");
    const again = stock.length > 1 ? "Fresh numbers" : "Try again";
    this.fresh = element(buttons, "button", { type: "button" }, again);
    this.feedback = element(this.form, "div", { class: "feedback", role: "status" });

    this.form.onsubmit = (event) => {
      event.preventDefault();
      this.onCheck();
    };
    this.show.onclick = () => this.change(marking.withWorkingShown(this.progress));
    this.fresh.onclick = (event) => event.detail > 1 || this.onFreshNumbers();
    this.input = this.ask();
    this.showStatus();
  }

  get variant() {
    return this.stock[this.progress.at];
  }

  /** Put the present variant on the page. */
  ask() {
    this.leaving.abort();
    this.leaving = new AbortController();
    this.prompt.innerHTML = this.variant.prompt;
    this.place.dataset.variant = String(this.progress.at);
    this.fields.replaceChildren();
    const makeInput = INPUTS[this.variant.kind];
    return makeInput(this.fields, this.variant, this.progress.given, this.leaving.signal);
  }

  onCheck() {
    const given = this.input.value();
    if (given === null) {
      this.feedback.dataset.status = "open";
      this.feedback.textContent = this.input.missing;
    } else if (String(given) === String(this.progress.given)) {
      this.showStatus(); // the same answer again is no new try
    } else {
      this.change(marking.answered(this.progress, this.stock, given));
    }
  }

  onFreshNumbers() {
    this.change(marking.withFreshNumbers(this.progress, this.stock));
    this.input = this.ask();
    this.prompt.focus();
  }

  /** @param {Progress} progress */
  change(progress) {
    this.progress = progress;
    this.keep(progress);
    this.showStatus();
  }

  showStatus() {
    const { status, passed } = this.progress;
    const mayTry = status === "open" || (status === "wrong" && !marking.hasOneTry(this.stock));
    const hadFocus = this.form.contains(document.activeElement);
    this.fields.disabled = this.check.disabled = !mayTry;
    this.show.disabled = status === "right" || status === "shown";
    this.fresh.disabled = mayTry && this.stock.length === 1;
    this.fresh.classList.toggle("main", !mayTry && !passed);
    if (hadFocus && !mayTry) this.fresh.focus({ preventScroll: true });
    this.badge.textContent = passed ? "✓ Passed" : "";
    this.feedback.dataset.status = status;
    this.feedback.replaceChildren();
    if (status === "wrong") this.explainMistake();
    if (status === "right") this.praise();
    if (status === "shown") this.showWorking();
  }

  /** @param {string} lead Plain text, in bold. @param {string} html From our own renderer. */
  say(lead, html = "") {
    const paragraph = element(this.feedback, "p");
    element(paragraph, "strong", {}, lead);
    paragraph.insertAdjacentHTML("beforeend", ` ${html}`);
    return paragraph;
  }

  explainMistake() {
    const { given, wrongTries } = this.progress;
    const cause = marking.causeOf(this.variant, given);
    const advice = cause ? "" : (this.input.advice?.(given) ?? "");
    this.say("Not yet.", cause).append(advice);
    if (!cause) {
      for (const hint of this.variant.hints.slice(0, wrongTries)) this.say("Hint:", hint);
    }
    if (marking.hasOneTry(this.stock)) this.say("", "Try it again with fresh numbers.");
  }

  praise() {
    if (this.progress.passed) this.say("Right.");
    else if (marking.hasOneTry(this.stock)) {
      this.say("Right.", "A choice can be guessed, so show it once more with fresh numbers.");
    } else this.say("That is the answer.", "You had seen it, so it does not count as passed.");
    this.feedback.insertAdjacentHTML("beforeend", this.variant.working);
  }

  showWorking() {
    this.feedback.insertAdjacentHTML("beforeend", this.variant.working);
    this.say("Answer:").append(this.variant.answerInWords);
    if (this.stock.length > 1) this.say("", "Now try it yourself, with fresh numbers.");
  }
}
