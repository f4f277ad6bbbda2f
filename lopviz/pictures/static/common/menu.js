// A picture's own tools wait behind one quiet button, at the end of the line above the picture.
import { box, button, element, select } from "./dom.js";

/**
 * The panel of tools of this line. It is made when it is first asked for.
 * @param {HTMLElement} line @param {string} name What the picture is called, such as "matrix".
 * @param {AbortSignal} signal
 * @returns {HTMLElement}
 */
export function menuOf(line, name, signal) {
  const known = line.querySelector(".menu-panel");
  if (known instanceof HTMLElement) return known;

  const menu = box(line, "menu");
  const opener = button(menu, "⋯", () => setOpen(!isOpen()), `Tools of the ${name}`);
  const panel = box(menu, "menu-panel");
  const isOpen = () => !panel.hidden;
  /** @param {boolean} open */
  function setOpen(open) {
    panel.hidden = !open;
    opener.setAttribute("aria-expanded", String(open));
  }
  /** @param {Event} event */
  function closeIfElsewhere(event) {
    if (!event.composedPath().includes(menu)) setOpen(false);
  }
  /** @param {KeyboardEvent} event */
  function closeOnEscape(event) {
    if (event.key !== "Escape" || !isOpen()) return;
    setOpen(false);
    opener.focus();
  }
  setOpen(false);
  document.addEventListener("pointerdown", closeIfElsewhere, { signal, capture: true });
  document.addEventListener("keydown", closeOnEscape, { signal });
  // Not "focusin": on a click, Safari gives the focus to something around the button.
  document.addEventListener("keyup", (event) => event.key === "Tab" && closeIfElsewhere(event), {
    signal,
  });
  return panel;
}

/** A row of the panel, for the tools that belong together.
 * @param {HTMLElement} panel @param {string} title */
export function menuRow(panel, title) {
  const row = box(panel, "menu-row");
  element(row, "span", {}, title);
  return row;
}

/**
 * A row with a list to choose from.
 * @param {HTMLElement} panel @param {string} title
 * @param {Record<string, string>} options Each value's words.
 * @param {(value: string) => void} action
 */
export function menuChoice(panel, title, options, action) {
  return select(menuRow(panel, title), title, options, action);
}
