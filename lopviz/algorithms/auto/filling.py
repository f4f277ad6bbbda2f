"""Filling a population with its first members, each of which is a local optimum."""

import math
from collections.abc import Generator, Iterator
from functools import partial

import numpy as np

from lopviz.algorithms.auto import cooling
from lopviz.algorithms.auto.pacing import LONGEST_SLICE, Pace
from lopviz.algorithms.auto.population import Member, Population, population_size
from lopviz.algorithms.auto.threads import Threads
from lopviz.arrays import Array, Order
from lopviz.kernels import descent
from lopviz.kernels.memetic import descend_screened
from lopviz.kernels.pool import EMPTY
from lopviz.search.state import Search

# Annealing a member takes longer than descending, so an annealed population is smaller. It has
# this share of the usual size,
ANNEALED_SHARE = 0.25
# but at least this many annealed members.
FEWEST_ANNEALED = 3
# A descent can be over before a thread has woken, so a thread takes up to this many at once.
MOST_DESCENTS_PER_TASK = 8
# Up to this many items, a recorded run reports its first descent after each pass over the items.
RECORDED_ITEMS = 2000

# What a slice of a descent gives: the net fitness, the evaluations spent, and whether it has ended.
Outcome = tuple[int, int, bool]


class Filling:
    """`tiles` is the differences `d` in the form that the descent reads."""

    def __init__(
        self, search: Search, d: Array, tiles: Array, pace: Pace, threads: Threads
    ) -> None:
        self._search = search
        self._d = d
        self._n = len(d)
        self._tiles = tiles
        self._pace = pace
        self._threads = threads
        self._members: list[Member] = []
        # The best ordering seen so far. It may be halfway through its descent.
        self._best = Member(EMPTY, np.empty(0, np.int32))

    def fill(self, first: Order) -> Generator[Population, None, list[Member]]:
        """Yield the best ordering as it improves, and return the members.

        If the budget ends early there are fewer members, and perhaps none.
        """
        yield from self._descend([first.copy()], per_task=1)
        if not self._members:
            return []
        if cooling.pays(self._search, self._d, self._best.net_fitness):
            yield from self._add_annealed_members()
        else:
            yield from self._add_random_members()
        return self._members

    def _wanted_size(self) -> int:
        return population_size(self._n, self._pace.expected_evaluations())

    def _add_random_members(self) -> Iterator[Population]:
        thread_count = self._threads.count
        while True:
            # The size is judged afresh each time, as the speed becomes better known.
            missing = self._wanted_size() - len(self._members)
            if missing <= 0:
                return
            per_task = 1
            if thread_count > 1:  # take up to half of those that are missing
                per_task = max(1, min(MOST_DESCENTS_PER_TASK, missing // (2 * thread_count)))
            orders = [self._random_order() for _ in range(per_task * thread_count)]
            all_ended = yield from self._descend(orders, per_task)
            if not all_ended:
                return

    def _random_order(self) -> Order:
        return self._search.rng.permutation(self._n).astype(np.int32)

    def _add_annealed_members(self) -> Iterator[Population]:
        count = max(FEWEST_ANNEALED, ANNEALED_SHARE * self._wanted_size())
        per_thread = math.ceil(count / self._threads.count)
        orders: list[Order] = []
        for orders in cooling.anneal(self._search, self._d, per_thread, self._pace, self._threads):
            latest = orders[-1]
            net_fitness = descent.net_fitness(self._d, latest)
            if net_fitness > self._best.net_fitness:
                self._best = Member(net_fitness, latest.copy())
            yield self._report()
        yield from self._descend(orders, per_task=max(1, len(orders) // self._threads.count))

    def _descend(self, orders: list[Order], per_task: int) -> Generator[Population, None, bool]:
        """Let each order descend, in place, and make it a member once it is a local optimum.

        Return whether the budget was enough for all of them.
        """
        while orders:
            allowance = self._pace.take_slice(self._wanted_slice(per_task), len(orders))
            if allowance == 0:
                return False
            outcomes = self._descend_for_a_slice(orders, per_task, allowance)
            unfinished = []
            for order, (net_fitness, spent, ended) in zip(orders, outcomes, strict=True):
                self._search.spend(spent)
                if ended:
                    self._members.append(Member(net_fitness, order))
                else:
                    unfinished.append(order)
                best = self._best.net_fitness
                # Of two equal orderings, a local optimum is the better one to report.
                if net_fitness > best or (ended and net_fitness == best):
                    self._best = Member(net_fitness, order.copy())
                    yield self._report()
            orders = unfinished
        return True

    def _wanted_slice(self, per_task: int) -> float:
        search = self._search
        is_first_descent = not self._members
        # Each pause costs a screen, which a run that counts its evaluations must not be charged.
        shows_each_pass = search.recorded and not search.counted and self._n <= RECORDED_ITEMS
        if is_first_descent and shows_each_pass:
            return 0  # as short as can be
        return LONGEST_SLICE / per_task

    def _descend_for_a_slice(
        self, orders: list[Order], per_task: int, allowance: int
    ) -> list[Outcome]:
        tasks = []
        for start in range(0, len(orders), per_task):
            batch = orders[start : start + per_task]
            tasks.append(partial(_descend_each, self._tiles, batch, allowance))
        outcomes = []
        for outcomes_of_task in self._threads.run(tasks):
            outcomes.extend(outcomes_of_task)
        return outcomes

    def _report(self) -> Population:
        orders = np.array([self._best.order])
        net_fitnesses = np.array([self._best.net_fitness])
        return Population(orders, net_fitnesses, least_distance=0, descents=len(self._members))


def _descend_each(tiles: Array, orders: list[Order], allowance: int) -> list[Outcome]:
    return [descend_screened(tiles, order, allowance) for order in orders]
