import assert from "node:assert/strict";
import test from "node:test";
import {
  between,
  inserted,
  packed,
  positionsOf,
  unpacked,
} from "../../lopviz/pictures/static/common/orders.js";
import { Graph, Matrix } from "../../lopviz/pictures/static/matrix/data.js";

// The papers' worked example.
const ROWS = [
  [0, 16, 11, 15, 7],
  [21, 0, 14, 15, 9],
  [26, 23, 0, 26, 12],
  [22, 22, 11, 0, 13],
  [30, 28, 25, 24, 0],
];
const example = new Matrix(["1", "2", "3", "4", "5"], Int32Array.from(ROWS.flat()));
const orderOf = (...items) => Uint16Array.from(items);
const shuffled = orderOf(3, 0, 4, 2, 1);

test("an ordering unpacks from the bytes that Python writes, and packs to them again", () => {
  assert.deepEqual(unpacked("AgAAACwB"), orderOf(2, 0, 300));
  assert.equal(packed(orderOf(2, 0, 300)), "AgAAACwB");
});

test("positions are the inverse of an ordering", () => {
  assert.deepEqual(positionsOf(shuffled), orderOf(1, 4, 3, 0, 2));
});

test("an insert move takes one item out and puts it back, leaving the original alone", () => {
  for (const item of shuffled) {
    for (let target = 0; target < 5; target++) {
      const expected = [...shuffled].filter((other) => other !== item);
      expected.splice(target, 0, item);
      assert.deepEqual([...inserted(shuffled, item, target)], expected);
    }
  }
  assert.deepEqual(shuffled, orderOf(3, 0, 4, 2, 1));
});

test("the way between two orderings starts at one, ends at the other, and loses no item", () => {
  const given = orderOf(0, 1, 2, 3, 4);
  assert.deepEqual(between(given, shuffled, 0), given);
  assert.deepEqual(between(given, shuffled, 1), shuffled);
  assert.deepEqual(between(given, shuffled, 0.5).sort(), given);
});

test("the fitness is the papers'", () => {
  assert.equal(example.fitness(orderOf(0, 1, 2, 3, 4)), 138);
  assert.equal(example.fitness(orderOf(4, 2, 3, 1, 0)), 247);
});

test("each gain is the change in fitness that its move makes", () => {
  const before = example.fitness(shuffled);
  for (const [source, item] of shuffled.entries()) {
    for (let target = 0; target < 5; target++) {
      const swapped = shuffled.with(source, shuffled[target]).with(target, item);
      const afterInsert = example.fitness(inserted(shuffled, item, target));
      assert.equal(example.insertGains(shuffled, item)[target], afterInsert - before);
      assert.equal(example.swapGains(shuffled, item)[target], example.fitness(swapped) - before);
    }
  }
});

test("a graph earns the arcs that point forwards", () => {
  const triangle = new Graph(
    ["a", "b", "c"],
    [
      [0, 1, 2],
      [1, 2, 0],
      [0, 0, 0],
      [5, 4, 3],
    ],
  );
  assert.equal(triangle.fitness(orderOf(0, 1, 2)), 9);
  assert.equal(triangle.fitness(orderOf(2, 1, 0)), 3);
  assert.equal(triangle.at(1, 0), 0);
});
