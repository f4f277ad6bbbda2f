import assert from "node:assert/strict";
import fs from "node:fs";
import test from "node:test";
import { compact, inCell, percentAtMost } from "../../lopviz/pictures/static/common/look.js";
import { shortNames } from "../../lopviz/pictures/static/common/names.js";

// tests/pictures/test_words.py holds Python to the same cases.
const cases = JSON.parse(fs.readFileSync(new URL("../pictures/short_names.json", import.meta.url)));
for (const { behaviour, labels, most, names } of cases) {
  test(behaviour, () => assert.deepEqual(shortNames(labels, most), names));
}

test("a number gets a suffix only where that loses nothing", () => {
  const values = [1_600_000, 20_000, 1_612_345, 12_345, -950, 1e-7];
  const words = ["1.6M", "20k", "1,612,345", "12,345", "−950", "0.0000001"];
  assert.deepEqual(values.map(compact), words);
});

test("a cell has the whole number if there is room, and else says that it is rounded", () => {
  assert.equal(inCell(1_612_345, 9), "1,612,345");
  assert.equal(inCell(1_612_345, 6), "≈1.61M");
  assert.equal(inCell(42_211, 4), "≈42k");
  assert.equal(inCell(1_600_000, 6), "1.6M");
});

test("a small gap is never rounded to nothing", () => {
  assert.deepEqual([0.0000081, 1.231, 12].map(percentAtMost), ["0.0000081%", "1.3%", "12%"]);
});
