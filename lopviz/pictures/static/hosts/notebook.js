// The notebook's host. It runs in the frame that pictures/notebook.py writes, and keeps that frame
// as high as the picture, and as light or dark as the page around it.
import { element } from "../common/dom.js";
import { draw } from "./file.js";

// In milliseconds. No event says that a new theme's style sheet has arrived, so it is looked for.
const THEME_PAUSE = 300;
const LIGHT = { scheme: "light", paper: "rgb(255, 255, 255)", text: "#222" };
const DARK = { scheme: "dark", paper: "rgb(17, 17, 17)", text: "#eee" };
// Half of the brightest value of red, green or blue.
const MID_GREY = 128;

/** @param {string} packed JSON, compressed by gzip and written in base64. */
function unpackedMessage(packed) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
}

/** The theme that suits the first opaque background behind the frame. @param {Element} frame */
function themeAround(frame) {
  for (let node = frame.parentElement; node; node = node.parentElement) {
    const paper = parent.getComputedStyle(node).backgroundColor;
    const opaque = /^rgb\((\d+), (\d+), (\d+)\)$/.exec(paper);
    if (!opaque) continue;
    const [red, green, blue] = opaque.slice(1).map(Number);
    const isDark = (red + green + blue) / 3 < MID_GREY;
    return { ...(isDark ? DARK : LIGHT), paper };
  }
  return LIGHT;
}

/** @param {typeof LIGHT} theme */
function useTheme({ scheme, paper, text }) {
  const { style } = document.documentElement;
  style.colorScheme = scheme;
  style.setProperty("--st-background-color", paper);
  style.setProperty("--st-text-color", text);
}

/** @param {HTMLElement} frame @param {HTMLElement} main */
function fitInto(frame, main) {
  // A scroll bar that came and went would change the width, and with it the height.
  document.documentElement.style.overflow = "hidden";
  const fit = () => {
    // A cell that is out of sight may have no size at all.
    if (main.offsetHeight) frame.style.height = `${main.offsetHeight + 1}px`;
  };
  fit();
  new ResizeObserver(fit).observe(main);
  const followTheme = () => useTheme(themeAround(frame));
  followTheme();
  setInterval(followTheme, THEME_PAUSE);
  const fallback = /** @type {HTMLElement | null} */ (frame.nextElementSibling);
  if (fallback) fallback.style.display = "none";
}

/** @param {import("./setting.js").Drawing} drawing @param {string} packed */
export async function open(drawing, packed) {
  const main = /** @type {HTMLElement} */ (document.querySelector("main"));
  // A frame that is cut off from its page stays dark on white, which can be read on any page.
  useTheme(LIGHT);
  const frame = /** @type {HTMLElement | null} */ (window.frameElement);
  if (frame) useTheme(themeAround(frame));
  try {
    draw(main, drawing, await unpackedMessage(packed));
  } catch (error) {
    const cause = /** @type {Error} */ (error).message;
    element(main, "p", { role: "alert" }, `This picture could not be drawn: ${cause}`);
    throw error;
  } finally {
    if (frame) fitInto(frame, main);
  }
}
