// A browser's number box drops a typed comma, so that 1,5 would become 15. Here the comma becomes
// a decimal point. If three digits then follow, it separated thousands, and the point goes again.
const THOUSANDS = /^-?[1-9]\d*\.\d{3}$/;
const GROUPED = /^-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;

/** The box whose point was typed as a comma. @type {HTMLInputElement | null} */
let undecided = null;

/** Unlike setting the value, this keeps the caret, and tells the page. @param {string} text */
function insert(text) {
  document.execCommand("insertText", false, text);
}

document.addEventListener("beforeinput", (event) => {
  const box = event.target;
  if (!(box instanceof HTMLInputElement) || box.type !== "number") return;
  const typed = event.data?.trim() ?? "";
  if (typed.includes(".")) undecided = null;
  if (!typed.includes(",")) return;
  event.preventDefault();
  insert(typed.replaceAll(",", GROUPED.test(typed) ? "" : "."));
  undecided = typed === "," ? box : null;
});

document.addEventListener("input", (event) => {
  const box = undecided;
  if (!box || event.target !== box || !THOUSANDS.test(box.value)) return;
  undecided = null;
  const digits = box.value.replace(".", "");
  box.select();
  insert(digits);
});
