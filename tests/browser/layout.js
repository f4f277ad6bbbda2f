// What test_layout.py asks of a page. This runs before the page's own scripts.
// Each check returns a list of faults, in words.
(() => {
  // In pixels. Layout rounds to fractions of one.
  const SLACK = 1.5;
  // A line's box is taller than its letters, so this share of it may be hidden without harm.
  const LEADING = 0.25;
  const main = () => document.querySelector("[data-testid=stMain]");
  const isShown = (node) =>
    node.checkVisibility({ opacityProperty: true, visibilityProperty: true });
  const shown = (selector) => [...main().querySelectorAll(selector)].filter(isShown);

  // A canvas keeps no text, so note what is written on each one since it was last wiped.
  const cutOnCanvas = new WeakMap();
  const pen = CanvasRenderingContext2D.prototype;
  const { clearRect, fillText } = pen;
  pen.clearRect = function (...area) {
    cutOnCanvas.delete(this.canvas);
    clearRect.apply(this, area);
  };
  pen.fillText = function (words, x, y, ...rest) {
    fillText.call(this, words, x, y, ...rest);
    const size = this.measureText(words);
    const corners = [x - size.actualBoundingBoxLeft, x + size.actualBoundingBoxRight].flatMap((x) =>
      [y - size.actualBoundingBoxAscent, y + size.actualBoundingBoxDescent].map((y) =>
        this.getTransform().transformPoint({ x, y }),
      ),
    );
    const { width, height } = this.canvas;
    const isOutside = ({ x, y }) => Math.min(x, y, width - x, height - y) < -SLACK;
    if (corners.some(isOutside) || String(words).endsWith("…")) {
      if (!cutOnCanvas.has(this.canvas)) cutOnCanvas.set(this.canvas, []);
      cutOnCanvas.get(this.canvas).push(words);
    }
  };

  /** Whether something around the text hides a part of it that no scrolling would show. */
  function isCut(text) {
    const range = document.createRange();
    range.selectNodeContents(text);
    const words = range.getBoundingClientRect();
    if (!words.width) return false;
    const spare = LEADING * range.getClientRects()[0].height;
    let cut = false;
    let scrolls = false;
    for (let node = text.parentElement; node !== main(); node = node.parentElement) {
      const style = getComputedStyle(node);
      if (style.overflow === "visible" || ["inline", "contents"].includes(style.display)) continue;
      const box = node.getBoundingClientRect();
      if (box.width <= 1 || box.height <= 1) return false; // it is for screen readers alone
      scrolls ||= /auto|scroll/.test(style.overflow);
      if (scrolls) continue;
      if (style.overflowX !== "visible")
        cut ||= Math.max(box.left - words.left, words.right - box.right) > SLACK;
      if (style.overflowY !== "visible")
        cut ||= Math.max(box.top - words.top, words.bottom - box.bottom) > spare;
    }
    return cut || (!scrolls && (words.left < -SLACK || words.right > innerWidth + SLACK));
  }

  /** What a list shows as chosen, or a box as its hint. What one has typed can be scrolled. */
  function wordsIn(field) {
    if (field.matches("select")) return field.selectedOptions[0]?.text ?? "";
    if (!field.value) return field.placeholder;
    return field.matches("[role=combobox], [type=number]") ? field.value : "";
  }

  function fits(field) {
    const style = getComputedStyle(field);
    const ruler = new OffscreenCanvas(1, 1).getContext("2d");
    ruler.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    const padding = Number.parseFloat(style.paddingLeft) + Number.parseFloat(style.paddingRight);
    return ruler.measureText(wordsIn(field)).width <= field.clientWidth - padding + SLACK;
  }

  function clippedText() {
    const cut = [];
    const texts = document.createTreeWalker(main(), NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      const text = texts.currentNode;
      if (text.data.trim() && isShown(text.parentElement) && isCut(text)) cut.push(text.data);
    }
    for (const field of shown("input, select")) if (!fits(field)) cut.push(wordsIn(field));
    for (const canvas of shown("canvas")) cut.push(...(cutOnCanvas.get(canvas) ?? []));
    return [...new Set(cut)].map((words) => `cut text: ${words}`);
  }

  function sidewaysScrolling() {
    return [document.documentElement, main()]
      .filter((node) => node.scrollWidth > node.clientWidth + SLACK)
      .map((node) => `scrolls sideways by ${node.scrollWidth - node.clientWidth} px`);
  }

  /** The main picture is the first, and the main controls are the primary buttons. */
  function belowTheFold(isForReading) {
    const faults = [];
    const check = (what, edge) => {
      const below = Math.round(edge + main().scrollTop - innerHeight);
      if (below > SLACK) faults.push(`${what} ends ${below} px below the fold`);
    };
    for (const button of shown("[data-testid=stBaseButton-primary]"))
      check(`the button ${button.innerText}`, button.getBoundingClientRect().bottom);
    if (isForReading) return faults;
    const picture = shown(".picture").find((one) => one.offsetHeight);
    if (!picture) return [...faults, "there is no picture"];
    // The small charts under a run are not the main picture.
    const details = picture.querySelector(":scope > .details");
    if (details?.offsetHeight) check("the picture", details.getBoundingClientRect().top);
    else check("the picture", picture.getBoundingClientRect().bottom);
    return faults;
  }

  async function seriousForAxe() {
    const options = { iframes: false, preload: false, resultTypes: ["violations"] };
    const { violations } = await axe.run(options);
    return violations
      .filter((one) => ["serious", "critical"].includes(one.impact))
      .flatMap((one) =>
        one.nodes.map((node) => `axe, ${one.id}: ${node.html.slice(0, 200)} ${node.any[0]?.message}`),
      );
  }

  window.layout = { clippedText, sidewaysScrolling, belowTheFold, seriousForAxe };
})();
