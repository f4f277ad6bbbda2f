"""Annealed orderings: on a large, random matrix they start a population better than descents."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from lopviz.arrays import Array, Order, aligned_zeros
from lopviz.kernels.heat_bath import LANES, bathe
from lopviz.problem.weights import row_sizes
from lopviz.search.state import Search

# Annealing pays from this many items, if a local optimum has under this share of the differences'
# weight as its net fitness, and took under this share of the budget.
LEAST_ITEMS, MOST_ORDERED, DEAREST_DESCENT = 400, 0.25, 0.05
# It takes this share of the budget.
SHARE = 0.7
# The first temperature, in root-mean-square differences, and the last, in median ones.
HOT, COLD = 3.0, 0.5
# The differences are scaled until the largest sum of a row's sizes is this. The rest of 32 bits is
# room for the noise.
REACH = 2**28
# How many rows the temperatures are judged from, and the length of the table of noise.
SAMPLE, GUMBELS = 256, 2**16
# Evaluations between two looks at the clock: some tens of milliseconds.
SLICE = 2 * 10**8

Together = Callable[[Sequence[Callable[[], Any]]], Any]


def pays(search: Search, d: Array, net_fitness: int) -> bool:
    """Asked after the first descent, which ended at `net_fitness`."""
    return (
        len(d) >= LEAST_ITEMS
        and search.progress < DEAREST_DESCENT
        and net_fitness < MOST_ORDERED * row_sizes(d).sum() / 2
    )


class Bath:
    """The differences `d`, in the form that the kernel anneals, and the temperatures that suit.

    Items of one tile move at once, and get in each other's way if they stand together. A file
    may well list such items together, so here they are numbered afresh, at random.
    """

    def __init__(self, d: Array, rng: np.random.Generator) -> None:
        n, sizes = len(d), row_sizes(d)
        scale = REACH / sizes.max()
        self._items = rng.permutation(n).astype(np.int32)
        self._numbers = np.argsort(self._items).astype(np.int32)
        self._tiles = aligned_zeros((math.ceil(n / LANES), n, LANES), np.int32)
        for start, tile in zip(range(0, n, LANES), self._tiles, strict=True):
            items = self._items[start : start + LANES]
            tile[:, : len(items)] = np.rint(-scale * d[np.ix_(items, self._items)].T)
        self._gumbels = rng.gumbel(size=GUMBELS).astype(np.float32)
        sample = scale * np.abs(d[self._items[sizes[self._items] > 0][:SAMPLE], :n])
        self._hot = HOT * math.sqrt(np.mean(sample**2))
        self._cold = min(self._hot, COLD * float(np.median(sample[sample > 0])))

    def cool(self, order: Order, shares: Array, rng_state: Array) -> None:
        """One sweep for each share of the way from hot to cold, in place."""
        temperatures = (self._hot * (self._cold / self._hot) ** shares).astype(np.float32)
        renumbered = self._numbers[order]
        bathe(self._tiles, renumbered, self._gumbels, temperatures, rng_state)
        order[:] = self._items[renumbered]


def anneal(
    search: Search,
    d: Array,
    turns: int,
    threads: int,
    together: Together,
    expected: Callable[[], float],
) -> Iterator[list[Order]]:
    """In each turn, each thread anneals one ordering. `expected` tells the evaluations left.

    Yield the orderings so far, now and then. The last `threads` of them are still cooling.
    """
    n, orders = len(d), list[Order]()
    bath, cost = Bath(d, search.rng), n * (n - 1)
    at_once = max(1, SLICE // cost)
    rng_states = np.zeros((threads, 16), np.uint64)  # a cache line each
    rng_states[:, 0] = search.rng.integers(0, 2**63, threads)
    with search.part(SHARE):
        for turns_left in range(turns, 0, -1):
            orders += [search.rng.permutation(n).astype(np.int32) for _ in range(threads)]
            sweeps = max(1, int(expected() / (turns_left * threads * cost)))
            for start in range(0, sweeps, at_once):
                shares = np.arange(start, min(sweeps, start + at_once)) / sweeps
                if search.exhausted or not search.spend(len(shares) * cost * threads):
                    return
                together(
                    [
                        partial(bath.cool, order, shares, rng_state)
                        for order, rng_state in zip(orders[-threads:], rng_states, strict=True)
                    ]
                )
                yield orders
