"""A partial solution as a consistent, transitively closed set of precedences.

Santucci and Ceberio, section 3.2. C-LOP completes such a set and D-LOP thins it.
"""

import math
from dataclasses import dataclass

import numpy as np

from lopviz.arrays import Array, Order
from lopviz.kernels import precedences

# C-LOP sorts all n² entries in one call, which cannot be stopped and takes a second at this size.
MAX_ITEMS = 2500


def unpacked(sets: Array) -> Array:
    """Sets of bits as a square matrix of truth values."""
    return np.unpackbits(sets.view(np.uint8), axis=1, count=len(sets), bitorder="little") > 0


def ranked_pairs(entries: Array) -> Array:
    """Every pair as i << 16 | j, by falling entry."""
    rows, columns = np.divmod(np.argsort(-entries, axis=None, kind="stable"), len(entries))
    return (rows << 16 | columns).astype(np.int32)


@dataclass
class PrecedenceSet:
    """Row i of each holds the items after, or before, item i: a bit for each, 64 to a word."""

    after: Array
    before: Array

    @classmethod
    def empty(cls, n: int) -> "PrecedenceSet":
        words = math.ceil(n / 64)
        return cls(after=np.zeros((n, words), np.int64), before=np.zeros((n, words), np.int64))

    @classmethod
    def of(cls, order: Order) -> "PrecedenceSet":
        whole = cls.empty(len(order))
        precedences.complete(order, whole.after, whole.before)
        return whole

    def order(self) -> Order:
        """The items by their number of predecessors: an ordering that agrees with the set."""
        predecessors = np.bitwise_count(self.before.view(np.uint64)).sum(axis=1)
        return np.argsort(predecessors, kind="stable").astype(np.int32)

    def destroy(self, memory: Array, beta: float, rng_state: Array) -> int:
        """D-LOP: remove the share `beta` of a complete set, those most seen in `memory` first."""
        pairs = precedences.most_seen_first(memory, self.order(), rng_state)
        return precedences.destroy(
            pairs, self.after, self.before, int(beta * len(pairs)), rng_state
        )
