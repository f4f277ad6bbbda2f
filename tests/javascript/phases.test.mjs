import assert from "node:assert/strict";
import test from "node:test";
import { phaseMarks } from "../../lopviz/pictures/static/live/phases.js";

test("a phase is named only inside its own stretch: flat, upright or not at all", () => {
  const phases = [
    { name: "too brief", at: 0 },
    { name: "narrow", at: 1 },
    { name: "wide", at: 7 },
    { name: "at the edge", at: 99 },
  ];
  const panel = { end: 100, width: 500, height: 150 };
  const { lines, names } = phaseMarks(phases, panel, 14, (words) => 7 * words.length);
  assert.equal(lines.length, 4);
  assert.deepEqual(
    names.map((name) => [name.text, name.textangle]),
    [
      ["narrow", -90],
      ["wide", 0],
    ],
  );
});
