"""Breeding a population until the budget ends.

Each thread breeds its own copy of the population for a slice of evaluations. The copies are then
merged, and every thread goes on from the result. The members have to stand apart: far at first, so
that they explore, and ever less, so that they gather at the best place that they found.
"""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from lopviz.algorithms.auto.pacing import LONGEST_SLICE, Pace
from lopviz.algorithms.auto.population import Member, Population
from lopviz.algorithms.auto.threads import CACHE_LINE, Threads
from lopviz.arrays import Array
from lopviz.kernels.memetic import DESCENTS, NO_PARENT, PARENT, Breeder, Differences, breed
from lopviz.kernels.orders import mean_footrule
from lopviz.kernels.pool import EMPTY, Pool, select
from lopviz.search.state import Search

# The least distance between members starts at this share of their mean distance.
FIRST_DISTANCE = 0.55
# It falls as this power of the share of the budget that is left, but never below 1.
FALL = 1.4
# The distance only falls between slices, so even a short run is cut into this many.
FEWEST_SLICES = 100
# With several threads there are fewer, because each slice ends in a merge.
FEWEST_SLICES_WITH_THREADS = 25
# Under a time limit, each thread's slice is cut into up to this many pieces, to share out.
MOST_PIECES = 16
# A piece has at least this many times n² evaluations, so that starting it costs little beside it.
SHORTEST_PIECE = 30


class Breeding:
    def __init__(
        self,
        search: Search,
        differences: Differences,
        members: list[Member],
        pace: Pace,
        threads: Threads,
    ) -> None:
        self._search = search
        self._differences = differences
        self._pace = pace
        self._threads = threads
        self._size = len(members)
        self._n = len(members[0].order)
        self._merged = new_pool(members)
        rng_states = threads.new_rng_states(search.rng)
        self._breeders = [_new_breeder(self._merged, rng_state) for rng_state in rng_states]

    def run(self, first_distance: float) -> Iterator[Population]:
        """Yield the population after each slice."""
        search = self._search
        positions = self._merged.positions[: self._size].astype(np.int32)
        distance_at_start = first_distance * mean_footrule(positions)
        wanted = self._wanted_slice()
        allowance = self._pace.take_slice(wanted, self._threads.count)
        population = None
        while allowance > 0:
            least_distance = max(1, int(distance_at_start * (1 - search.progress) ** FALL))
            own_task, *other_tasks = self._tasks(least_distance, allowance)
            others = self._threads.start(other_tasks)
            if population is not None:  # the last slice is reported while the other threads work
                yield population
            spent = own_task()
            for other in others:
                spent += other.result()
            search.spend(spent)

            allowance = self._pace.take_slice(wanted, self._threads.count)
            if allowance == 0:  # this is the end, so an unfinished generation's children count too
                for breeder in self._breeders:
                    select(breeder.pool, least_distance)
            self._merge(least_distance)
            population = self._report(least_distance)
        if population is not None:
            yield population

    def _wanted_slice(self) -> float:
        slices = FEWEST_SLICES if self._threads.count == 1 else FEWEST_SLICES_WITH_THREADS
        return min(LONGEST_SLICE, self._pace.expected_evaluations() / slices)

    def _tasks(self, least_distance: int, allowance: int) -> list[Callable[[], int]]:
        """One slice's work, as a task for each thread. A task returns the evaluations it spent."""
        thread_count = self._threads.count
        pieces = min(MOST_PIECES, allowance // (SHORTEST_PIECE * self._n**2))
        # A run that counts its evaluations has to repeat exactly, so there the shares are equal.
        if self._search.counted or thread_count == 1 or pieces < 2:
            return [
                partial(breed, self._differences, breeder, least_distance, allowance)
                for breeder in self._breeders
            ]

        # All threads draw from this one iterator, so a faster thread takes more of the pieces.
        waiting = iter([allowance // pieces for _ in range(pieces * thread_count)])

        def breed_pieces(breeder: Breeder) -> int:
            spent = 0
            for piece in waiting:
                spent += breed(self._differences, breeder, least_distance, piece)
            return spent

        return [partial(breed_pieces, breeder) for breeder in self._breeders]

    def _merge(self, least_distance: int) -> None:
        """Select among all the threads' members, and give the survivors to every thread."""
        members = slice(0, self._size)
        children = slice(self._size, None)
        first, *others = self._breeders
        _copy_members(first.pool, self._merged, members)
        for other in others:  # its members compete for places just as children do
            _copy_members(other.pool, self._merged, children)
            select(self._merged, least_distance)
        if others:
            for breeder in self._breeders:
                _copy_members(self._merged, breeder.pool, members)

    def _report(self, least_distance: int) -> Population:
        descents = self._size  # one for each of the first members
        for breeder in self._breeders:
            descents += int(breeder.state[DESCENTS])
        orders = self._merged.orders[: self._size].copy()
        net_fitnesses = self._merged.net_fitnesses[: self._size].copy()
        return Population(orders, net_fitnesses, least_distance, descents)


def new_pool(members: list[Member]) -> Pool:
    """The members, best first, and as many empty rows for their children."""
    rows = 2 * len(members)
    orders = np.zeros((rows, len(members[0].order)), np.int32)
    net_fitnesses = np.full(rows, EMPTY)
    for row, member in enumerate(members):
        orders[row] = member.order
        net_fitnesses[row] = member.net_fitness
    positions = np.argsort(orders, axis=1).astype(np.int16)
    pool = Pool(orders, positions, net_fitnesses, spacing=np.zeros(rows, np.int64))
    select(pool, 0)  # with no distance to keep, this only sorts them
    return pool


def _new_breeder(pool: Pool, rng_state: Array) -> Breeder:
    own_pool = Pool._make(array.copy() for array in pool)
    state = np.zeros(CACHE_LINE, np.int64)
    state[PARENT] = NO_PARENT
    return Breeder(own_pool, state, rng_state)


def _copy_members(source: Pool, target: Pool, target_rows: slice) -> None:
    size = len(source.orders) // 2
    for source_array, target_array in zip(source, target, strict=True):
        target_array[target_rows] = source_array[:size]
