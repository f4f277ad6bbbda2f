import assert from "node:assert/strict";
import test from "node:test";
import { Graph, Matrix } from "../../lopviz/pictures/static/matrix/data.js";
import { Ink } from "../../lopviz/pictures/static/matrix/ink.js";

const matrixOf = (rows) => new Matrix(rows.map(String), Int32Array.from(rows.flat()));
const small = matrixOf([
  [0, 5, 1],
  [2, 0, 400],
  [3, 0, 0],
]);

test("ink is weight, so the ink above the diagonal is the fitness", () => {
  const ink = new Ink(small, "weight");
  assert.equal(ink.at(0, 1) + ink.at(0, 2) + ink.at(1, 2), 406);
  assert.equal(ink.total, 411);
});

test("the bound takes the larger entry of every pair, in a graph too", () => {
  assert.equal(small.bound, 5 + 3 + 400);
  const [tails, heads, components, weights] = [
    [0, 0, 1],
    [1, 2, 0],
    [0, 0, 1],
    [5, 7, 6],
  ];
  assert.equal(new Graph(["a", "b", "c"], [tails, heads, components, weights]).bound, 6 + 7);
});

test("a negative entry gives its ink to the opposite one, and other pairs keep theirs", () => {
  const ink = new Ink(
    matrixOf([
      [0, -4, 7],
      [1, 0, 0],
      [2, 0, 0],
    ]),
    "weight",
  );
  assert.deepEqual([ink.at(0, 1), ink.at(1, 0), ink.at(0, 2), ink.at(2, 0)], [0, 5, 7, 2]);
});

test("the look of differences leaves only what each pair's larger entry has over the other", () => {
  assert.deepEqual([...new Ink(small, "differences").values], [0, 3, 0, 0, 0, 400, 2, 0, 0]);
});

test("every heatmap draws a larger entry no paler, and the largest in full", () => {
  for (const look of ["linear", "logarithmic", "rank"]) {
    const ink = new Ink(small, look);
    const rising = [ink.at(2, 1), ink.at(0, 2), ink.at(1, 0), ink.at(0, 1), ink.at(1, 2)];
    assert.deepEqual(
      rising,
      rising.toSorted((a, b) => a - b),
    );
    assert.deepEqual([rising[0], rising.at(-1)], [0, 255]);
  }
});

test("in a small matrix, the largest dot just fills its cell", () => {
  const area = 400 * new Ink(small, "weight").areaOfUnit(3);
  assert.ok(Math.abs(area - Math.PI / 4) < 1e-12);
});
