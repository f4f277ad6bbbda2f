"""A graph as arrays of arcs, which is how a sparse matrix is held."""

from typing import NamedTuple

import numpy as np

from lopviz.arrays import Array
from lopviz.problem.decimals import group_sums

# Below this many items, a full matrix is small whatever it holds.
FEWEST_SPARSE = 40


class Arcs(NamedTuple):
    """Arc k runs from tails[k] to heads[k], among n nodes. They are sorted, and none repeats."""

    n: int
    tails: Array
    heads: Array
    weights: Array

    def where(self, chosen: Array) -> "Arcs":
        return Arcs(self.n, self.tails[chosen], self.heads[chosen], self.weights[chosen])

    def backward(self, order: Array) -> Array:
        """Which arcs point from a later node of `order` to an earlier one."""
        position = positions(order)
        return position[self.tails] > position[self.heads]

    def cost(self, order: Array) -> int:
        return int(self.weights[self.backward(order)].sum())


def positions(order: Array) -> Array:
    position = np.empty(len(order), np.int32)
    position[order] = np.arange(len(order))
    return position


def are_few(arcs: int, n: int) -> bool:
    """Whether so many arcs make a sparse graph: up to 8 a node, or 2% of a large matrix."""
    return n >= FEWEST_SPARSE and arcs <= min(0.08 * n * n, max(8 * n, 0.02 * n * n))


def summed(n: int, tails: Array, heads: Array, weights: Array) -> Arcs:
    """Parallel arcs become one. Whole weights are added as integers, unless they could overflow."""
    whole = weights.dtype.kind in "iub" and np.abs(weights, dtype=float).sum() < 2**62
    pairs, pair_of = np.unique(tails.astype(np.int64) * n + heads, return_inverse=True)
    if whole:
        sums = np.zeros(len(pairs), np.int64)
        np.add.at(sums, pair_of, weights.astype(np.int64))
    else:
        sums = group_sums(pair_of, weights, len(pairs))
    return Arcs(n, (pairs // n).astype(np.int32), (pairs % n).astype(np.int32), sums).where(
        sums != 0
    )


def netted(n: int, tails: Array, heads: Array, weights: Array) -> Arcs:
    """One arc for each pair that is not level, with the weight by which its direction wins.

    Every ordering's backward weight falls by the same amount, so the best ones stay the same.
    """
    low, high = np.minimum(tails, heads), np.maximum(tails, heads)
    pairs = summed(n, low, high, np.sign(heads - tails) * weights)
    wins = pairs.weights > 0
    tails = np.where(wins, pairs.tails, pairs.heads)
    heads = np.where(wins, pairs.heads, pairs.tails)
    return Arcs(n, tails, heads, np.abs(pairs.weights)).where(np.argsort(tails, kind="stable"))


def of_matrix(matrix: Array) -> Arcs:
    tails, heads = np.nonzero(matrix)
    return Arcs(len(matrix), tails.astype(np.int32), heads.astype(np.int32), matrix[tails, heads])


def as_matrix(arcs: Arcs) -> Array:
    matrix = np.zeros((arcs.n, arcs.n), arcs.weights.dtype)
    matrix[arcs.tails, arcs.heads] = arcs.weights
    return matrix
