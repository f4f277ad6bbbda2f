"""The optimum of a few items in NumPy alone, for pages that open before anything is compiled."""

import numpy as np

from lopviz.arrays import Array, Order

# The tables have n × 2ⁿ entries.
MAX_ITEMS = 14


def optimum(d: Array) -> Order:
    """A best ordering of a matrix of differences, by dynamic programming over sets of items.

    Bit k of a set's number says whether item k is in it.
    """
    n = len(d)
    sets = np.arange(1 << n)
    bits = 1 << np.arange(n)
    holds = (sets[:, None] & bits) > 0
    gain_behind = holds @ d  # [set, item]: what the item adds by standing behind the set
    best = np.zeros(len(sets), np.int64)  # [set]: the value of its best ordering
    last = np.zeros(len(sets), np.int32)  # [set]: the last item of that ordering
    for size in range(1, n + 1):
        layer = sets[holds.sum(axis=1) == size]
        without = layer[:, None] & ~bits
        values = np.where(
            holds[layer], best[without] + gain_behind[without, np.arange(n)], -(2**62)
        )
        best[layer] = values.max(axis=1)
        last[layer] = values.argmax(axis=1)
    # Read the ordering backwards, starting from the set of all items.
    order = np.empty(n, np.int32)
    left = len(sets) - 1
    for position in reversed(range(n)):
        order[position] = last[left]
        left &= ~(1 << int(last[left]))
    return order
