// What every page needs of Streamlit's buttons: a click does what the screen shows, once.
// server/supplements.py loads this. Its listeners capture, so they hear a click before Streamlit.

const BUTTON = "[data-testid=stButton] button";
// A button whose key starts with "repeatable" counts every click, however quick: Undo, Shuffle.
const REPEATABLE = "[class*=st-key-repeatable]";
// A button reads the numbers that stand in its own row, or in its own popover.
const GROUP = "[data-testid=stHorizontalBlock], [data-testid=stPopoverBody]";
const NUMBER = "[data-testid=stNumberInput] input";
// The hidden download buttons of `exports.hand_over`. Each one's label is its file's id.
const READY_FILE = "[class*=st-key-ready-file] button";

/** @param {Event} event */
const buttonOf = (event) => (event.target instanceof Element ? event.target.closest(BUTTON) : null);

/** @param {Event} event */
function drop(event) {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** What to type instead, or "" if the box holds a number that it takes.
 * @param {HTMLInputElement} box */
function advice(box) {
  const whole = box.step === "1" && Number.isInteger(Number(box.min));
  const value = box.valueAsNumber;
  const inRange =
    !Number.isNaN(value) && !box.validity.rangeUnderflow && !box.validity.rangeOverflow;
  if (inRange && (Number.isInteger(value) || !whole)) return "";
  return `Type a ${whole ? "whole " : ""}number from ${box.min} to ${box.max}.`;
}

/** Streamlit never sends a number that is out of range, so the button would use the one before.
 * @param {MouseEvent} event */
function refuseWrongNumber(event) {
  const group = buttonOf(event)?.closest(GROUP);
  const boxes = /** @type {HTMLInputElement[]} */ ([...(group?.querySelectorAll(NUMBER) ?? [])]);
  const wrong = boxes.find(advice);
  if (!wrong) return;
  // Dropping the press too keeps the focus in the box. Leaving an empty box would reset it.
  drop(event);
  if (event.type !== "click") return;
  wrong.setCustomValidity(advice(wrong));
  wrong.reportValidity();
  wrong.addEventListener("input", () => wrong.setCustomValidity(""), { once: true });
}

let beganOnButton = false;

/** The rest of a double click is dropped wherever it lands, since the page may have changed.
 * @param {MouseEvent} event */
function dropSecondClick(event) {
  if (event.detail > 1) {
    if (beganOnButton) drop(event);
  } else if (event.isTrusted) {
    const button = buttonOf(event);
    beganOnButton = Boolean(button && !button.closest(REPEATABLE));
  }
}

for (const type of /** @type {const} */ (["mousedown", "click"])) {
  window.addEventListener(type, dropSecondClick, true);
  window.addEventListener(type, refuseWrongNumber, true);
}

const savedFiles = new Set();

function saveReadyFiles() {
  for (const button of document.querySelectorAll(READY_FILE)) {
    const id = button.textContent;
    if (!id || savedFiles.has(id) || !(button instanceof HTMLButtonElement)) continue;
    if (button.disabled) continue;
    savedFiles.add(id);
    button.click();
  }
}

// An open popover would close if that click reached the document.
document.body.addEventListener("click", (event) => {
  if (event.target instanceof Element && event.target.matches(READY_FILE)) event.stopPropagation();
});
new MutationObserver(saveReadyFiles).observe(document.body, { childList: true, subtree: true });
saveReadyFiles();

// The address names the tab's instance. Streamlit would make each such change a step in the
// browser's history, and Back would then take two clicks to leave a page.
const pushState = history.pushState.bind(history);
history.pushState = (state, unused, address) => {
  const samePage = new URL(address ?? "", location.href).pathname === location.pathname;
  if (samePage) history.replaceState(state, unused, address);
  else pushState(state, unused, address);
};
