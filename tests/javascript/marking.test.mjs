import assert from "node:assert/strict";
import test from "node:test";
import {
  answered,
  begun,
  causeOf,
  isRight,
  readingsOf,
  withFreshNumbers,
  withWorkingShown,
} from "../../lopviz/course/static/marking.js";

const number = (answer, tolerance = 0) => ({
  kind: "number",
  answer,
  tolerance,
  mistakes: [{ answer: -answer, cause: "The sign is turned." }],
});
const yesOrNo = (words) => ({
  kind: "choice",
  answer: ["Yes", "No"].indexOf(words),
  answerInWords: words,
  mistakes: [],
});
const NUMBERS = [number(10), number(20), number(30)];
const CHOICES = ["Yes", "Yes", "No", "Yes", "No"].map(yesOrNo);

test("numbers are taken as people type them", () => {
  for (const typed of ["-3.25", " −3,25 %", "- 3.25", "－３.２５"]) {
    assert.ok(isRight(number(-3.25), typed), typed);
  }
  for (const typed of ["40320", "40,320", "40.320", "40 320", "+40'320", "40,320.0"]) {
    assert.ok(isRight(number(40320), typed), typed);
  }
  assert.ok(isRight(number(0.5), ".5"));
});

test("what is not one number is no answer, and so no wrong try", () => {
  for (const typed of ["", "-", ".", "dunno", "1 2", "3 + 4", "1,2,3", "0x10", "12 or 13"]) {
    assert.deepEqual(readingsOf(typed), [], typed);
  }
});

test("a tolerance lets a rounded answer through, and nothing further off", () => {
  const third = number(1 / 3, 0.0051);
  const marks = ["0.33", "0.3333", "0.34", "0.3"].map((typed) => isRight(third, typed));
  assert.deepEqual(marks, [true, true, false, false]);
});

test("a usual mistake gets its cause, and any other gets none", () => {
  assert.equal(causeOf(number(10), "-10"), "The sign is turned.");
  assert.equal(causeOf(number(10), "11"), "");
});

test("a number can be passed after a wrong try", () => {
  const wrong = answered(begun(1), NUMBERS, "9");
  assert.deepEqual([wrong.passed, wrong.status], [false, "wrong"]);
  assert.ok(answered(wrong, NUMBERS, "10").passed);
});

test("an answer that was shown earns nothing, and fresh numbers pass it by", () => {
  const shown = withWorkingShown(begun(1));
  assert.equal(answered(shown, NUMBERS, "10").passed, false);
  let progress = shown;
  for (const expected of [1, 2, 1]) {
    progress = withFreshNumbers(progress, NUMBERS);
    assert.equal(progress.at, expected);
  }
  assert.ok(answered(progress, NUMBERS, "20").passed);
});

test("always giving the same answer never passes a choice", () => {
  for (const always of [0, 1]) {
    let progress = begun(1);
    for (let turn = 0; turn < 50; turn++) {
      progress = withFreshNumbers(answered(progress, CHOICES, always), CHOICES);
    }
    assert.equal(progress.passed, false);
  }
});

test("a choice is passed by right answers in a row that differ", () => {
  let progress = begun(1);
  const passed = CHOICES.slice(0, 3).map(({ answer }) => {
    progress = withFreshNumbers(answered(progress, CHOICES, answer), CHOICES);
    return progress.passed;
  });
  assert.deepEqual(passed, [false, false, true]);
});

test("another seed brings other numbers, and keeps what was passed", () => {
  const again = begun(2, answered(begun(1), NUMBERS, "10"));
  assert.deepEqual([again.passed, again.status, again.given], [true, "open", null]);
});
