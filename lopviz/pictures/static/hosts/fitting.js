// A large picture takes what is left of the window below the place where it stands.

// In rem: the space that stays free under a picture.
const FOOT = 0.75;
// In rem. With less room than this, one has to scroll to the picture anyway, and it gets its
// usual height. pictures.css has the same least height.
const LEAST_HEIGHT = 16;

/** @param {Element} node */
function ancestorsOf(node) {
  const ancestors = [];
  for (let above = node.parentElement; above; above = above.parentElement) ancestors.push(above);
  return ancestors;
}

/** Tell pictures.css how much of the window's height is taken. @param {HTMLElement} root */
function measure(root) {
  const stage = root.querySelector(":scope > :is(.stage, .matrix, .column)");
  if (!stage || !root.offsetHeight) return;
  const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
  const scrolled = ancestorsOf(root).reduce((sum, node) => sum + node.scrollTop, 0);
  const { top, bottom } = stage.getBoundingClientRect();
  // The small charts under a run may stand below the fold. Anything else has to be in view.
  const details = root.querySelector(":scope > .details");
  const end = details ? details.getBoundingClientRect().top : root.getBoundingClientRect().bottom;
  const taken = Math.ceil(top + scrolled + (end - bottom) + FOOT * rem);
  if (innerHeight - taken < LEAST_HEIGHT * rem) root.style.removeProperty("--above");
  else root.style.setProperty("--above", `${taken}px`);
}

/** Keep a picture fitted, from when it enters the page until it leaves. @param {HTMLElement} root */
export function fitToWindow(root) {
  const measureSoon = () => requestAnimationFrame(() => measure(root));
  let entered = false;
  const observer = new ResizeObserver(() => {
    if (root.isConnected && !entered) {
      entered = true;
      // No event says that an element has moved. But what pushes it resizes something around it.
      // Browsers report a loop if an observer takes on outer elements while it is being called.
      requestAnimationFrame(() => {
        for (const node of ancestorsOf(root)) observer.observe(node);
      });
      addEventListener("resize", measureSoon);
    } else if (entered && !root.isConnected) {
      observer.disconnect();
      removeEventListener("resize", measureSoon);
    }
    measureSoon();
  });
  observer.observe(root);
  // An empty picture keeps its place, so drawing it may change no size.
  new MutationObserver(measureSoon).observe(root, { childList: true });
}
