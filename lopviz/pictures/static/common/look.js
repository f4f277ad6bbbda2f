// Colours and the writing of numbers. charts/look.py has the same colours.
export const ABOVE = "#1a88e0";
export const BELOW = "#e8961e";
export const GAIN = "#009e73";
export const LOSS = "#cc5fa0";
export const NEUTRAL = "#8a8f98";
const SERIES = [ABOVE, "#d55e00", GAIN, LOSS, "#e69f00", "#8868d8", "#56b4e9", NEUTRAL];

/** @typedef {{text: string, paper: string, font: string, size: number}} Theme */

/** @param {Element} node @returns {Theme} */
export function themeOf(node) {
  const style = getComputedStyle(node.closest(".picture") ?? node);
  return {
    text: style.color,
    paper: style.backgroundColor,
    font: style.fontFamily,
    size: 0.87 * Number.parseFloat(style.fontSize),
  };
}

/** @param {number} index */
export const colour = (index) => SERIES[index % SERIES.length];
/** @param {number} change */
export const hueOfChange = (change) => (change > 0 ? GAIN : change < 0 ? LOSS : NEUTRAL);
/** Whether the viewer has asked for no motion. */
export const prefersNoMotion = () => matchMedia("(prefers-reduced-motion: reduce)").matches;
/** @param {number} value @param {number} low @param {number} high */
export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** One name on its own. Names that stand together go through `shortNames`.
 * @param {string} label @param {number} most */
export function clipped(label, most) {
  const letters = [...label];
  if (letters.length <= most) return label;
  const kept = letters.slice(0, Math.max(1, most - 1)).join("");
  return `${kept.trimEnd()}…`;
}

const WHOLE = new Intl.NumberFormat("en");
// Twelve digits hide the rounding errors of a long sum of decimals.
const DECIMAL = new Intl.NumberFormat("en", { maximumSignificantDigits: 12 });
const SHORT = new Intl.NumberFormat("en", { maximumSignificantDigits: 3, notation: "compact" });

/** @param {number} value */
export function written(value) {
  return (Number.isInteger(value) ? WHOLE : DECIMAL).format(value || 0).replace("-", "−");
}

/** @param {number} change */
export const signed = (change) => (change > 0 ? "+" : "") + written(change);

/** A whole number in full, or with a suffix where that loses nothing. Others are rounded.
 * @param {number} value */
export function compact(value) {
  const size = Math.abs(value);
  const near = Number(value.toPrecision(size < 1 ? 2 : 3));
  if (size < 1000) return written(near);
  if (size >= 1e4 && near === value) return withSuffix(value);
  return written(Math.round(value));
}

/** @param {number} value */
const withSuffix = (value) => SHORT.format(value).replace("K", "k").replace("-", "−");

/** A number where there is room for only so many characters. If digits go, it says so.
 * @param {number} value @param {number} room */
export function inCell(value, room) {
  const words = compact(value);
  if (words.length <= room || Math.abs(value) < 1e4 || words === withSuffix(value)) return words;
  const threeDigits = `≈${withSuffix(value)}`;
  if (threeDigits.length <= room) return threeDigits;
  return `≈${withSuffix(Number(value.toPrecision(2)))}`;
}

/** A percentage that is a limit, so it is rounded up, to two digits. @param {number} value */
export function percentAtMost(value) {
  const near = Number(value.toPrecision(2));
  const lastDigit = 10 ** (Math.floor(Math.log10(value)) - 1);
  return `${written(near < value ? near + lastDigit : near)}%`;
}

/** @param {number} seconds */
export function duration(seconds) {
  const [value, unit] = seconds < 1 ? [1000 * seconds, "ms"] : [seconds, "s"];
  return `${written(Number(value.toPrecision(3)))} ${unit}`;
}

/** As `text.item` does: a bare number would be taken for a position. @param {string} label */
export const itemName = (label) => (/^\d/.test(label) ? `item ${label}` : label);

/** The least of 1, 2, 5, 10, 20 … (or 0.1, 0.2 …) that is at least `value`. @param {number} value */
export function roundedUp(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((factor) => factor * power >= value) ?? 10);
}
