import assert from "node:assert/strict";
import test from "node:test";
import {
  keptInside,
  onPositions,
  wholeMatrix,
  zoomed,
} from "../../lopviz/pictures/static/matrix/camera.js";

test("zooming keeps the point under the pointer where it is", () => {
  // Column 30 and row 80 are 30% and 80% of the way across, before and after.
  assert.deepEqual(zoomed(wholeMatrix(100), 2, [30, 80], 100), { x: 15, y: 40, span: 50 });
});

test("zooming in and out again comes back to the same view", () => {
  const start = Object.freeze({ x: 10, y: 20, span: 40 });
  assert.deepEqual(zoomed(zoomed(start, 4, [18, 44], 100), 1 / 4, [18, 44], 100), start);
});

test("zooming stops at four cells, and at the whole matrix", () => {
  assert.equal(zoomed(wholeMatrix(100), 1000, [50, 50], 100).span, 4);
  assert.equal(zoomed(wholeMatrix(3), 1000, [1, 1], 3).span, 3);
  assert.deepEqual(zoomed({ x: 90, y: 0, span: 10 }, 1e-9, [95, 5], 100), wholeMatrix(100));
});

test("panning stops at the edges", () => {
  assert.deepEqual(keptInside({ x: -7, y: 95, span: 10 }, 100), { x: 0, y: 90, span: 10 });
});

test("a window is shown in the middle, unless it lies at an end", () => {
  assert.deepEqual(onPositions([40, 50], 20, 100), { x: 35, y: 35, span: 20 });
  assert.deepEqual(onPositions([0, 2], 20, 100), { x: 0, y: 0, span: 20 });
});
