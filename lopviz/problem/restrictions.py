"""The restrictions matrix: the positions at which an item can stand in a local optimum.

Ceberio, Mendiburu and Lozano, "The linear ordering problem revisited", Algorithm 1.
"""

from dataclasses import dataclass

import numpy as np

from lopviz.arrays import Array, row_blocks
from lopviz.problem.weights import Weights


@dataclass(frozen=True)
class Restrictions:
    """Item k may stand at positions first[k] to last[k]: its allowed positions are one interval."""

    first: Array
    last: Array

    @property
    def restricted(self) -> int:
        return int((len(self.first) - 1 - self.last + self.first).sum())

    def matrix(self) -> Array:
        positions = np.arange(len(self.first))
        return (self.first[:, None] <= positions) & (positions <= self.last[:, None])

    def moves_saved(self, order: Array) -> int:
        """How many of this ordering's n(n − 1) insert moves end at a restricted position."""
        return self.restricted - int(self.misplaced(order).sum())

    def misplaced(self, order: Array) -> Array:
        """Whether each item stands at a restricted position."""
        position = np.argsort(order)
        return (position < self.first) | (position > self.last)


def restrictions(weights: Weights, tolerance: int = 0) -> Restrictions:
    """A position stays allowed if its sums miss the condition by no more than `tolerance`."""
    n = len(weights.differences)
    first = np.zeros(n, np.int32)
    last = np.zeros(n, np.int32)
    for rows in row_blocks(n):
        block = weights.differences[rows, :n]
        others = block[np.arange(n) != np.arange(n)[rows, None]].reshape(len(block), n - 1)
        before = np.zeros((len(block), n), np.int64)
        before[:, 1:] = (-np.sort(others, axis=1)).cumsum(axis=1)
        allowed = (before >= -tolerance) & (before[:, -1:] - before <= tolerance)
        first[rows] = allowed.argmax(axis=1)
        last[rows] = n - 1 - allowed[:, ::-1].argmax(axis=1)
    return Restrictions(first, last)
