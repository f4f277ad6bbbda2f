"""Driving the memetic kernel: sizing its population, pacing it, and sharing it among threads."""

import math
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from lopviz.algorithms.auto import cooling
from lopviz.arrays import Array, Order
from lopviz.kernels import chains, descent, memetic
from lopviz.kernels.orders import mean_footrule
from lopviz.kernels.screen import tiled
from lopviz.search.state import Search

# Evaluations that a thread makes between two looks at the clock: some tens of milliseconds.
SLICE = 3 * 10**8
# A short run is still cut into this many, but fewer if each ends in a merge of threads.
SLICES, SHARED_SLICES, PIECES = 100, 25, 16
# The least distance between members starts at this share of their mean distance, and falls to 0
# as this power of the share of the budget that is left.
FIRST_DISTANCE, FALL = 0.55, 1.4
SIZE_FACTOR = 3.3
# Annealed members are dearer, so there are only this share as many, but at least so many.
ANNEALED_SHARE, LEAST_ANNEALED = 0.25, 3
# A thread takes up to this many first descents at once, since one can be over before it has woken.
INITIAL_BATCH = 8
# Up to this size, the first descent of a recorded run is reported after each pass over the items.
RECORDED_ITEMS = 2000

# A net fitness, and its ordering.
Member = tuple[int, Order]


@dataclass(frozen=True)
class Population:
    """The members, best first; the distance that they must keep; the descents so far."""

    orders: Array
    net_fitnesses: Array
    apart: int
    descents: int


class _Pool(NamedTuple):
    orders: Array
    positions: Array
    net_fitnesses: Array
    spacing: Array


def population_size(n: int, evaluations: float) -> int:
    """Members and generations grow alike with the budget; more items need more generations."""
    return int(max(2, min(SIZE_FACTOR * math.sqrt(max(0, evaluations) / n**3), 400, 4 * n)))


class Evolution:
    """Spends the search's budget on the differences `d`.

    Each thread breeds its own copy of the population for a slice of evaluations, and the copies
    are then merged. Without a time limit, the result does not depend on the threads' timing.
    """

    def __init__(
        self, search: Search, d: Array, threads: int = 1, first_distance: float = FIRST_DISTANCE
    ) -> None:
        self.search, self.first_distance = search, first_distance
        self.n = len(d)
        self.threads = threads
        self._d, self._tiles, self._scales = d, tiled(d), chains.scales_of(d)
        self._helpers = ThreadPoolExecutor(max(1, threads - 1))
        self._began = (search.seconds, search.evaluations)

    def evolve(self, first: Order) -> Iterator[Population]:
        with self._helpers:
            members = yield from self._initialise(first)
            if len(members) > 1 and self.n > 1:  # one item costs no evaluation, and would never end
                with self.search.part():
                    yield from self._breed(members)

    def _initialise(self, first: Order) -> Generator[Population, None, list[Member]]:
        """Local optima from `first`, and from random or annealed orders."""
        members: list[Member] = []
        batch = [first.copy()]
        each, annealed = 1, False
        best = (memetic.VOID, first)
        # Each pause costs a screen, which a run that counts its evaluations must not be charged.
        pausing = self.search.recorded and not self.search.counted and self.n <= RECORDED_ITEMS
        while share := self._allowance(0 if pausing and not members else SLICE / each, len(batch)):
            parts = [batch[start : start + each] for start in range(0, len(batch), each)]
            reached = self._together([partial(self._descend, part, share) for part in parts])
            descending = []
            for order, (net_fitness, spent, done) in zip(batch, chain(*reached), strict=True):
                self.search.spend(spent)
                if done:
                    members.append((net_fitness, order))
                else:
                    descending.append(order)
                if net_fitness > best[0] or (done and net_fitness == best[0]):
                    best = (net_fitness, order.copy())
                    yield Population(best[1][None], np.array([net_fitness]), 0, len(members))
            batch = descending
            if batch:
                continue
            if len(members) == 1 and cooling.pays(self.search, self._d, best[0]):
                batch, best = yield from self._anneal(best)
                each, annealed = max(1, len(batch) // self.threads), True
            else:
                missing = population_size(self.n, self._expected()) - len(members)
                if annealed or missing <= 0:
                    break
                most = INITIAL_BATCH if self.threads > 1 else 1
                each = max(1, min(most, missing // (2 * self.threads)))
                shuffled = partial(self.search.rng.permutation, self.n)
                batch = [shuffled().astype(np.int32) for _ in range(each * self.threads)]
        return members

    def _anneal(self, best: Member) -> Generator[Population, None, tuple[list[Order], Member]]:
        """Return the annealed orders, and the best that was seen."""
        d, orders = self._d, list[Order]()
        count = max(LEAST_ANNEALED, ANNEALED_SHARE * population_size(self.n, self._expected()))
        turns = math.ceil(count / self.threads)
        for orders in cooling.anneal(
            self.search, d, turns, self.threads, self._together, self._expected
        ):
            if (net_fitness := descent.net_fitness(d, orders[-1])) > best[0]:
                best = (net_fitness, orders[-1].copy())
            yield Population(best[1][None], np.array([best[0]]), 0, 1)
        return orders, best

    def _descend(self, orders: list[Order], share: int) -> list[tuple[int, int, bool]]:
        return [memetic.descend_screened(self._tiles, order, share) for order in orders]

    def _breed(self, members: list[Member]) -> Iterator[Population]:
        size, search = len(members), self.search
        orders = np.zeros((2 * size, self.n), np.int32)
        net_fitnesses = np.full(2 * size, memetic.VOID)
        net_fitnesses[:size], orders[:size] = zip(*members, strict=True)
        merged = _Pool(
            orders,
            np.argsort(orders, axis=1).astype(np.int16),
            net_fitnesses,
            np.zeros_like(net_fitnesses),
        )
        memetic.select(*merged, 0)
        distance = self.first_distance * mean_footrule(merged.positions[:size].astype(np.int32))
        pools = [_Pool(*(array.copy() for array in merged)) for _ in range(self.threads)]
        # A cache line to each of these states, or the threads would slow one another.
        states = np.zeros((self.threads, 16), np.int64)
        rng_state = np.zeros((self.threads, 16), np.uint64)
        states[:, memetic.PARENT] = -1
        rng_state[:, 0] = search.rng.integers(0, 2**63, self.threads)
        wanted = min(SLICE, self._expected() / (SLICES if self.threads == 1 else SHARED_SLICES))
        share = self._allowance(wanted, self.threads)
        population = None
        while share:
            apart = max(1, int(distance * (1 - search.progress) ** FALL))
            breeders = [
                partial(
                    memetic.breed, self._tiles, self._scales, *pool, states[k], apart, rng_state[k]
                )
                for k, pool in enumerate(pools)
            ]
            finish = self._begin(self._shared(breeders, share))
            if population:  # reported while the other threads work
                yield population
            search.spend(sum(finish()))
            share = self._allowance(wanted, self.threads)
            if not share:  # the children of an unfinished generation count too
                for pool in pools:
                    memetic.select(*pool, apart)
            _merge(pools, merged, apart)
            descents = size + int(states[:, memetic.DESCENTS].sum())
            population = Population(
                orders[:size].copy(), net_fitnesses[:size].copy(), apart, descents
            )
        if population:
            yield population

    def _shared(
        self, breeders: Sequence[Callable[[int], int]], share: int
    ) -> list[Callable[[], int]]:
        """Against the clock, a slice is cut into pieces, and a faster thread takes more of them."""
        pieces = min(PIECES, share // (30 * self.n**2))
        if self.search.counted or self.threads == 1 or pieces < 2:
            return [partial(breed, share) for breed in breeders]
        waiting = iter([share // pieces] * pieces * self.threads)
        return [partial(sum, map(breed, waiting)) for breed in breeders]

    def _begin(self, tasks: Sequence[Callable[[], Any]]) -> Callable[[], list[Any]]:
        """Start all but the first task. What is returned does that one, and waits for the rest."""
        others = [self._helpers.submit(task) for task in tasks[1:]]
        return lambda: [tasks[0](), *(future.result() for future in others)]

    def _together(self, tasks: Sequence[Callable[[], Any]]) -> list[Any]:
        return self._begin(tasks)()

    def _allowance(self, wanted: float, ways: int) -> int:
        """Evaluations for each of `ways` slices: enough to screen and move once, or else none."""
        least = 3 * self.n**2
        if self.search.exhausted or not self.search.affords(least * ways):
            return 0
        return int(min(max(least, wanted), self.search.evaluations_left / ways))

    def _expected(self) -> float:
        """The evaluations still to come, at the pace so far."""
        seconds, evaluations = self._began
        pace = (self.search.evaluations - evaluations) / max(1e-6, self.search.seconds - seconds)
        return min(self.search.evaluations_left, max(1, pace) * self.search.seconds_left)


def _merge(pools: list[_Pool], merged: _Pool, apart: int) -> None:
    size = len(merged.net_fitnesses) // 2
    for index, pool in enumerate(pools):
        for target, source in zip(merged, pool, strict=True):
            target[slice(size, None) if index else slice(size)] = source[:size]
        if index:
            memetic.select(*merged, apart)
    for pool in pools if len(pools) > 1 else ():
        for source, target in zip(merged, pool, strict=True):
            target[:size] = source[:size]
