// Marks an answer, and keeps the record of how a reader has done. Nothing here touches the page.

/**
 * @typedef {object} Variant A question with one set of numbers, as `Question.message` writes it.
 * @property {"number" | "choice" | "cells" | "order"} kind
 * @property {string} prompt
 * @property {string[]} hints
 * @property {string} working
 * @property {string} answerInWords
 * @property {any} answer
 * @property {{answer: any, cause: string}[]} mistakes
 * @property {number} [tolerance]
 * @property {string[]} [options]
 */
/**
 * @typedef {object} Progress How one reader has done on one question.
 * @property {boolean} passed Once it is true, it stays true.
 * @property {number} seed Of the stock to which the rest of these refer.
 * @property {number} at The variant that is being asked.
 * @property {"open" | "wrong" | "right" | "shown"} status Of that variant.
 * @property {any} given The last answer to it.
 * @property {number} wrongTries On that variant.
 * @property {number[]} spent The variants whose answer the reader has seen without earning it.
 * @property {number[]} streak The variants of a choice that were answered rightly, in a row.
 * @property {number} misses The wrong answers to all variants.
 */

// Room for the error of binary fractions, so that a tolerance of 0.1 lets 0.3 − 0.2 through.
const DUST = 1e-9;

/**
 * The numbers that a typed text can mean. "1,234" has two readings, and "twelve" has none.
 * @param {string} typed
 */
export function readingsOf(typed) {
  const words = typed
    .normalize("NFKC")
    .replace(/[−–]/g, "-")
    .replace(/(\d)[\s'’](?=\d{3}(?!\d))/g, "$1")
    .replace(/^\s*([+-]?)\s*|\s*%?\s*$/g, "$1");
  const readings = [];
  if (/^[+-]?([1-9]\d{0,2}(,\d{3})+|\d*)(\.\d*)?$/.test(words)) {
    readings.push(words.replaceAll(",", ""));
  }
  if (/^[+-]?([1-9]\d{0,2}(\.\d{3})+|\d*)(,\d*)?$/.test(words)) {
    readings.push(words.replaceAll(".", "").replace(",", "."));
  }
  return readings.filter((reading) => /\d/.test(reading)).map(Number);
}

/** @param {Variant} variant @param {any} given @param {any} answer */
function matches(variant, given, answer) {
  if (variant.kind !== "number") return String(given) === String(answer);
  const room = (variant.tolerance ?? 0) + DUST;
  return readingsOf(given).some((value) => Math.abs(value - answer) <= room);
}

/** @param {Variant} variant @param {any} given */
export function isRight(variant, given) {
  return matches(variant, given, variant.answer);
}

/** The likely cause of a wrong answer, or "". @param {Variant} variant @param {any} given */
export function causeOf(variant, given) {
  return variant.mistakes.find((mistake) => matches(variant, given, mistake.answer))?.cause ?? "";
}

/** @param {number} seed @param {Progress} [kept] @returns {Progress} */
export function begun(seed, kept) {
  if (kept?.seed === seed) return kept;
  return {
    passed: kept?.passed ?? false,
    misses: kept?.misses ?? 0,
    seed,
    at: 0,
    status: "open",
    given: null,
    wrongTries: 0,
    spent: [],
    streak: [],
  };
}

/**
 * After one wrong choice, the right one is easily guessed. So a choice has one try a variant.
 * @param {Variant[]} stock
 */
export function hasOneTry(stock) {
  return stock[0].kind === "choice" && stock.length > 1;
}

/**
 * A choice is passed by right answers in a row, of which two differ in both their place and their
 * words. Nobody can pass it by always saying Yes, or by always taking the first option.
 * @param {Variant[]} stock @param {number[]} streak
 */
function showsUnderstanding(stock, streak) {
  const differ = (/** @type {Variant} */ one, /** @type {Variant} */ other) =>
    one.answer !== other.answer && one.answerInWords !== other.answerInWords;
  return streak.some((first) => streak.some((second) => differ(stock[first], stock[second])));
}

/** @param {Progress} before @param {Variant[]} stock @param {any} given @returns {Progress} */
export function answered(before, stock, given) {
  const { at } = before;
  if (!isRight(stock[at], given)) {
    return {
      ...before,
      status: "wrong",
      given,
      wrongTries: before.wrongTries + 1,
      misses: before.misses + 1,
      spent: hasOneTry(stock) ? [...before.spent, at] : before.spent,
      streak: [],
    };
  }
  const earned = !before.spent.includes(at);
  const streak = earned && hasOneTry(stock) ? [...before.streak, at] : [];
  const passes = hasOneTry(stock) ? showsUnderstanding(stock, streak) : earned;
  return { ...before, status: "right", given, streak, passed: before.passed || passes };
}

/** @param {Progress} before @returns {Progress} */
export function withWorkingShown(before) {
  const spent = [...new Set([...before.spent, before.at])];
  return { ...before, status: "shown", spent, streak: [] };
}

/** The next variant that is not spent. @param {Progress} before @param {Variant[]} stock
 * @returns {Progress} */
export function withFreshNumbers(before, stock) {
  // Whoever has been through the whole stock may start on it again. They will not know it by heart.
  const usedUp = stock.length > 1 && stock.every((_, index) => before.spent.includes(index));
  const spent = usedUp ? [before.at] : before.spent;
  const following = stock.map((_, step) => (before.at + 1 + step) % stock.length);
  const at = following.find((index) => !spent.includes(index)) ?? before.at;
  return { ...before, at, spent, status: "open", given: null, wrongTries: 0 };
}
