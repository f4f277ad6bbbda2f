// A canvas that follows its box's size and the page's theme, with a tooltip and Save buttons.
import { box, button, download, element, onChangeOfLook } from "./dom.js";
import { clamp, themeOf } from "./look.js";
import { menuOf, menuRow } from "./menu.js";
import { CanvasPen, SvgPen } from "./pens.js";

const PNG_SCALE = 3;

export class Surface {
  /**
   * @param {HTMLElement} parent
   * @param {(pen: import("./pens.js").Pen, width: number, height: number) => void} draw
   * @param {AbortSignal} signal
   */
  constructor(parent, draw, signal) {
    this.draw = draw;
    this.box = box(parent, "surface");
    this.canvas = element(this.box, "canvas", { role: "img" });
    this.tooltip = element(this.box, "div", { class: "tooltip", hidden: true });
    this.signal = signal;
    this.width = 0;
    this.height = 0;
    this.theme = themeOf(parent);
    this.asked = false;
    /** Moves things on by some milliseconds, and says whether they are still moving. */
    this.advance = (/** @type {number} */ _milliseconds) => false;
    onChangeOfLook(this.box, () => this.measure(), signal);
    this.canvas.addEventListener("pointerleave", () => this.tell(""));
  }

  /** Resizing wipes a canvas, so it is painted at once, before the browser shows it. */
  measure() {
    this.width = this.box.clientWidth;
    this.height = this.box.clientHeight;
    this.theme = themeOf(this.box);
    this.canvas.width = Math.round(this.width * devicePixelRatio);
    this.canvas.height = Math.round(this.height * devicePixelRatio);
    this.paint();
  }

  paint() {
    if (!this.width || !this.height) return;
    const pen = new CanvasPen(this.canvas, this.canvas.width / this.width, this.theme);
    this.draw(pen, this.width, this.height);
  }

  /** Paint at the next frame, and at each one after it while anything moves. */
  redraw(since = performance.now()) {
    if (this.asked) return;
    this.asked = true;
    requestAnimationFrame((now) => {
      this.asked = false;
      if (this.signal.aborted) return;
      const moving = this.advance(Math.max(8, now - since));
      this.paint();
      this.canvas.dataset.moving = String(moving);
      if (moving) this.redraw(now);
    });
  }

  /** @param {string} words For a screen reader. */
  describe(words) {
    this.canvas.setAttribute("aria-label", words);
  }

  /** @param {MouseEvent} event @returns {[number, number]} */
  point(event) {
    const corner = this.canvas.getBoundingClientRect();
    return [event.clientX - corner.left, event.clientY - corner.top];
  }

  /** Show a tooltip by a point, or hide it. @param {string} words */
  tell(words, [x, y] = [0, 0]) {
    this.tooltip.hidden = !words;
    if (!words) return;
    this.tooltip.textContent = words;
    const { offsetWidth: width, offsetHeight: height } = this.tooltip;
    const top = y > height + 14 ? y - height - 12 : y + 20;
    this.tooltip.style.translate = `${clamp(x + 12, 0, this.width - width)}px ${top}px`;
  }

  /** Add buttons to the menu of a line, which save the picture as it stands, dark on white.
   * @param {HTMLElement} line @param {string} name */
  offerSaving(line, name) {
    const theme = () => ({ ...this.theme, text: "#222", paper: "#fff" });
    const drawWith = (/** @type {import("./pens.js").Pen} */ pen) => {
      pen.rect([0, 0, this.width, this.height], "#fff");
      this.draw(pen, this.width, this.height);
    };
    const asPng = () => {
      const canvas = document.createElement("canvas");
      canvas.width = PNG_SCALE * this.width;
      canvas.height = PNG_SCALE * this.height;
      drawWith(new CanvasPen(canvas, PNG_SCALE, theme()));
      canvas.toBlob((content) => content && download(content, `${name}.png`));
    };
    const asSvg = () => {
      const pen = new SvgPen(this.width, this.height, theme());
      drawWith(pen);
      const source = new XMLSerializer().serializeToString(pen.svg);
      download(new Blob([source], { type: "image/svg+xml" }), `${name}.svg`);
    };
    const row = menuRow(menuOf(line, name, this.signal), "Save as");
    button(row, "PNG", asPng, `Save the ${name} as PNG`);
    button(row, "SVG", asSvg, `Save the ${name} as SVG`);
  }
}
