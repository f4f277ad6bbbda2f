"""Exact answers for a few items, by dynamic programming over the sets that can come first."""

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.bits import lowest
from lopviz.kernels.jit import kernel


@kernel
def appended(d: Array, members: int, item: int) -> int:
    """What the lead gains when `item` comes after the set `members`."""
    gain = 0
    while members:
        gain -= d[item, lowest(members)]
        members &= members - 1
    return gain


@kernel
def best_leads(d: Array) -> Array:
    """For each set of items, the largest lead of any ordering of it."""
    leads = np.zeros(1 << len(d), np.int64)
    for members in range(1, len(leads)):
        best, rest = -(2**62), members
        while rest:
            item = lowest(rest)
            rest &= rest - 1
            others = members ^ (1 << item)
            best = max(best, leads[others] + appended(d, others, item))
        leads[members] = best
    return leads


@kernel
def count_optima(d: Array, leads: Array) -> tuple[int, Array]:
    """How many orderings are optimal, and whether one of them has item i at position p."""
    n = len(d)
    endings = np.zeros(len(leads), np.int64)
    endings[-1] = 1
    takes = np.zeros((n, n), np.bool_)
    for members in range(len(leads) - 1, 0, -1):
        if endings[members]:
            position = -1
            for item in range(n):
                position += members >> item & 1
            for item in range(n):
                others = members & ~(1 << item)
                if (
                    others != members
                    and leads[others] + appended(d, others, item) == leads[members]
                ):
                    endings[others] += endings[members]
                    takes[item, position] = True
    return endings[0], takes
