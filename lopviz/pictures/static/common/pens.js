// Two pens with the same strokes, so that whatever is drawn on the screen can be saved as SVG.
/** @typedef {import("./look.js").Theme} Theme */
/** @typedef {CanvasPen | SvgPen} Pen */
/** @typedef {[x: number, y: number, width: number, height: number]} Area */
/**
 * @typedef {object} Lettering
 * @property {number} [size]
 * @property {"start" | "middle" | "end"} [align]
 * @property {string} [fill]
 * @property {boolean} [bold]
 * @property {number} [angle] In degrees, clockwise.
 */

const ruler = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d")
);

/** @param {string} words @param {number} size @param {Theme} theme */
export function widthOf(words, size, theme) {
  ruler.font = `${size}px ${theme.font}`;
  return ruler.measureText(words).width;
}

/** @type {WeakMap<string[], {font: string, width: number}>} A canvas asks again at every frame. */
const widest = new WeakMap();

/** The width of the widest of these names, in bold. The one with most letters need not be it.
 * @param {string[]} names @param {Theme} theme */
export function widthOfWidest(names, theme) {
  const font = `700 ${theme.size}px ${theme.font}`;
  const known = widest.get(names);
  if (known?.font === font) return known.width;
  ruler.font = font;
  const width = names.reduce((most, name) => Math.max(most, ruler.measureText(name).width), 0);
  widest.set(names, { font, width });
  return width;
}

export class CanvasPen {
  /** @param {HTMLCanvasElement} canvas @param {number} scale @param {Theme} theme */
  constructor(canvas, scale, theme) {
    this.theme = theme;
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.context.resetTransform();
    this.context.clearRect(0, 0, canvas.width, canvas.height);
    this.context.scale(scale, scale);
    this.context.textBaseline = "middle";
    this.context.lineJoin = "round";
    this.context.imageSmoothingEnabled = false;
  }

  /** @param {Area} area @param {string} fill */
  rect(area, fill, alpha = 1) {
    this.context.globalAlpha = alpha;
    this.context.fillStyle = fill;
    this.context.fillRect(...area);
    this.context.globalAlpha = 1;
  }

  /** @param {Area} area @param {string} stroke */
  frame(area, stroke, width = 1) {
    this.context.strokeStyle = stroke;
    this.context.lineWidth = width;
    this.context.strokeRect(...area);
  }

  /** @param {number[]} dots x, y and radius of each in turn. @param {string} fill */
  dots(dots, fill) {
    const context = this.context;
    context.fillStyle = fill;
    for (let k = 0; k < dots.length; k += 3) {
      context.beginPath(); // one path of thousands of circles is far slower to fill
      context.arc(dots[k], dots[k + 1], dots[k + 2], 0, 2 * Math.PI);
      context.fill();
    }
  }

  /** @param {number[]} points x and y of each in turn. @param {string} stroke */
  line(points, stroke, width = 1, dashed = false) {
    const context = this.context;
    context.strokeStyle = stroke;
    context.lineWidth = width;
    context.setLineDash(dashed ? [5, 4] : []);
    context.beginPath();
    for (let k = 0; k < points.length; k += 2) context.lineTo(points[k], points[k + 1]);
    context.stroke();
    context.setLineDash([]);
  }

  /** @param {string} words @param {number} x @param {number} y @param {Lettering} lettering */
  text(words, x, y, { size, align = "middle", fill, bold, angle = 0 } = {}) {
    const context = this.context;
    context.font = `${bold ? 700 : 400} ${size ?? this.theme.size}px ${this.theme.font}`;
    context.textAlign = align === "middle" ? "center" : align;
    context.fillStyle = fill ?? this.theme.text;
    context.save();
    context.translate(x, y);
    context.rotate((angle * Math.PI) / 180);
    context.fillText(words, 0, 0);
    context.restore();
  }

  /** @param {HTMLCanvasElement} pixels @param {Area} area */
  image(pixels, area) {
    this.context.drawImage(pixels, ...area);
  }

  /** @param {Area} area @param {() => void} draw */
  within(area, draw) {
    this.context.save();
    this.context.beginPath();
    this.context.rect(...area);
    this.context.clip();
    draw();
    this.context.restore();
  }
}

/** @param {Area} area */
const placed = ([x, y, width, height]) => ({
  x: Math.min(x, x + width),
  y: Math.min(y, y + height),
  width: Math.abs(width),
  height: Math.abs(height),
});

export class SvgPen {
  /** @param {number} width @param {number} height @param {Theme} theme */
  constructor(width, height, theme) {
    this.theme = theme;
    /** @type {Node} */
    this.parent = document.createDocumentFragment();
    const viewBox = `0 0 ${width} ${height}`;
    this.svg = this.add("svg", { width, height, viewBox, "font-family": theme.font });
    this.parent = this.svg;
  }

  /** @param {string} tag @param {Record<string, string | number>} attributes */
  add(tag, attributes) {
    const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) {
      node.setAttribute(name, String(typeof value === "number" ? +value.toFixed(3) : value));
    }
    return this.parent.appendChild(node);
  }

  /** @param {Area} area @param {string} fill */
  rect(area, fill, alpha = 1) {
    this.add("rect", { ...placed(area), fill, "fill-opacity": alpha });
  }

  /** @param {Area} area @param {string} stroke */
  frame(area, stroke, width = 1) {
    this.add("rect", { ...placed(area), fill: "none", stroke, "stroke-width": width });
  }

  /** @param {number[]} dots @param {string} fill */
  dots(dots, fill) {
    for (let k = 0; k < dots.length; k += 3) {
      this.add("circle", { cx: dots[k], cy: dots[k + 1], r: dots[k + 2], fill });
    }
  }

  /** @param {number[]} points @param {string} stroke */
  line(points, stroke, width = 1, dashed = false) {
    this.add("polyline", {
      points: points.map((value) => value.toFixed(2)).join(" "),
      fill: "none",
      stroke,
      "stroke-width": width,
      "stroke-dasharray": dashed ? "5 4" : "none",
    });
  }

  /** @param {string} words @param {number} x @param {number} y @param {Lettering} lettering */
  text(words, x, y, { size, align = "middle", fill, bold, angle = 0 } = {}) {
    this.add("text", {
      transform: `translate(${x.toFixed(2)} ${y.toFixed(2)}) rotate(${angle})`,
      dy: "0.35em",
      "font-size": size ?? this.theme.size,
      "font-weight": bold ? 700 : 400,
      "text-anchor": align,
      fill: fill ?? this.theme.text,
    }).textContent = words.replace(/\p{Cc}/gu, " "); // XML allows no control characters
  }

  /** @param {HTMLCanvasElement} pixels @param {Area} area */
  image(pixels, area) {
    this.add("image", {
      ...placed(area),
      href: pixels.toDataURL(),
      "image-rendering": "pixelated",
    });
  }

  /** An inner <svg> cuts off whatever leaves it. @param {Area} area @param {() => void} draw */
  within(area, draw) {
    const outer = this.parent;
    this.parent = this.add("svg", { ...placed(area), viewBox: area.join(" ") });
    draw();
    this.parent = outer;
  }
}
