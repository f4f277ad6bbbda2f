"""Exact answers for a few items, by dynamic programming over the sets that can come first."""

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.bits import lowest
from lopviz.kernels.jit import kernel


@kernel
def appended(d: Array, members: int, item: int) -> int:
    """What the net fitness gains when `item` comes after the set `members`."""
    gain = 0
    while members:
        gain -= d[item, lowest(members)]
        members &= members - 1
    return gain


@kernel
def best_net_fitnesses(d: Array) -> Array:
    """For each set of items, the largest net fitness of any ordering of it."""
    net_fitnesses = np.zeros(1 << len(d), np.int64)
    for members in range(1, len(net_fitnesses)):
        best = -(2**62)
        rest = members
        while rest:
            item = lowest(rest)
            rest &= rest - 1
            others = members ^ (1 << item)
            best = max(best, net_fitnesses[others] + appended(d, others, item))
        net_fitnesses[members] = best
    return net_fitnesses


@kernel
def count_optima(d: Array, net_fitnesses: Array) -> tuple[int, Array]:
    """How many orderings are optimal, and whether one of them has item i at position p."""
    n = len(d)
    endings = np.zeros(len(net_fitnesses), np.int64)
    endings[-1] = 1
    takes = np.zeros((n, n), np.bool_)
    for members in range(len(net_fitnesses) - 1, 0, -1):
        if endings[members]:
            position = -1
            for item in range(n):
                position += members >> item & 1
            for item in range(n):
                others = members & ~(1 << item)
                if (
                    others != members
                    and net_fitnesses[others] + appended(d, others, item) == net_fitnesses[members]
                ):
                    endings[others] += endings[members]
                    takes[item, position] = True
    return endings[0], takes
