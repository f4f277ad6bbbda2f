"""One core of a sparse graph, and the methods that lower its backward weight or raise its bound.

Each method pauses now and then, so that its caller can report. An evaluation is one arc looked at.
"""

from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

import numpy as np

from lopviz.algorithms.auto.evolution import FIRST_DISTANCE, Evolution
from lopviz.arrays import Array, Order
from lopviz.exact.branch_and_cut import Effort
from lopviz.exact.cycle_cover import CycleCover
from lopviz.exact.heuristic import padded
from lopviz.exact.window import BY_SUBSETS, MAX_PART, solve_window
from lopviz.kernels import cycles, guided, sparse_moves
from lopviz.problem.arcs import Arcs, as_matrix, positions
from lopviz.search.budget import Budget
from lopviz.search.state import Search

# Arcs looked at between two looks at the clock: some tens of milliseconds.
SLICE = 10**6
# Annealing cools from the first of these shares of the median weight to the second.
HOT, COLD = 0.3, 0.05
# The memetic algorithm does better on a core that is this small, with this many arcs a node.
TANGLED_NODES, TANGLED_DEGREE = 200, 2.5
# Orderings of such a core can be far apart and yet break the same arcs, so members start further.
TANGLED_DISTANCE = 1.0
# If most of its arcs have the least weight, guided local search has this share of the budget first.
GUIDED_SHARE = 0.6
# A descent lays the nodes out anew after this many of its sweeps.
LAYOUTS = 12
# A packing seeks each cycle among this many arcs at first, and in each later pass among more.
REACHES = (30, 120, 500, 2000, 10**4, 10**5)
# Small cores are solved together, in groups of about this many arcs.
GROUP_ARCS = 300


class Core:
    """`order` has the backward weight `cost`, and no ordering has less than `bound`."""

    def __init__(self, search: Search, graph: Arcs, start: Order | None = None) -> None:
        self.search, self.graph = search, graph
        self.m = len(graph.tails)
        self.near = sparse_moves.neighbours(*graph)
        self.order = sparse_moves.greedy_order(self.near, graph.weights) if start is None else start
        self.cost = graph.cost(self.order)
        self.bound = self.cycles = self.nodes = 0

    @property
    def proven(self) -> bool:
        return self.bound >= self.cost

    @property
    def dense(self) -> bool:
        """Whether a variable for every pair suits it better than one for every arc."""
        return self.graph.n <= MAX_PART and self.m > 0.1 * self.graph.n**2

    def _going(self, evaluations: int = 0) -> bool:
        return self.search.spend(evaluations) and not self.search.exhausted and not self.proven

    def _keep(self, order: Array) -> None:
        if (cost := self.graph.cost(order)) <= self.cost:
            self.order, self.cost = order.astype(np.int32), cost

    def descend(self, start: Order | None = None) -> Iterator[None]:
        """To an ordering in which no insert move gains."""
        keys = _keys(self.order if start is None else start)
        rng_state, sweeps = self.search.rng_state, 0
        while self._going(2 * self.m) and sparse_moves.sweep(self.near, keys, 0.0, rng_state):
            sweeps += 1
            # A new layout opens new gains for a long time, and those are left to annealing.
            if sweeps <= LAYOUTS:
                sparse_moves.lay_out(self.near, keys, rng_state)
            else:
                keys = _keys(np.argsort(keys))
            if self.m > SLICE // 10:
                self._keep(np.argsort(keys))
                yield
        self._keep(np.argsort(keys))

    def improve(self, sweeps: int) -> Iterator[None]:
        """Search for about so many sweeps, in the way that suits. The budget may end it sooner."""
        tangled = self.graph.n <= TANGLED_NODES and self.m > TANGLED_DEGREE * self.graph.n
        weights = self.graph.weights
        if tangled and not self.dense and np.median(weights) == weights.min():
            yield from self._guide(sweeps)
        if self.dense or tangled:
            yield from self._evolve(sweeps)
        else:
            yield from self._anneal(sweeps)

    def _between_pauses(self, sweeps: int) -> int:
        return max(1, min(SLICE // (2 * self.m), sweeps // 50))

    def _anneal(self, sweeps: int) -> Iterator[None]:
        search, keys = self.search, _keys(self.order)
        typical = float(np.median(self.graph.weights))
        times = self._between_pauses(sweeps)
        with search.part(0.95, Budget(evaluations=2 * self.m * sweeps)):
            while self._going(2 * self.m * times):
                temperature = typical * HOT * (COLD / HOT) ** search.progress
                sparse_moves.anneal(self.near, keys, temperature, times, search.rng_state)
                if search.progress > 0.5:
                    self._keep(np.argsort(keys))
                yield
        yield from self.descend(np.argsort(keys).astype(np.int32))

    def _guide(self, sweeps: int) -> Iterator[None]:
        search, keys, history = self.search, _keys(self.order), np.zeros(self.m)
        times = self._between_pauses(sweeps)
        with search.part(GUIDED_SHARE, Budget(evaluations=2 * self.m * sweeps)):
            while self._going(2 * self.m * times):
                best = guided.guide(self.near, keys, history, times, search.rng_state)
                self._keep(np.argsort(best))
                yield
        yield from self.descend()

    def _differences(self) -> Array:
        matrix = as_matrix(self.graph)[np.ix_(self.order, self.order)]
        return matrix - matrix.T

    def _evolve(self, sweeps: int) -> Iterator[None]:
        search, n, given = self.search, self.graph.n, self.order
        if n <= BY_SUBSETS or self.proven:
            return
        distance = FIRST_DISTANCE if self.dense else TANGLED_DISTANCE
        evolution = Evolution(search, padded(self._differences()), search.threads, distance)
        # The best so far would draw a tangled core's population to itself.
        first = np.arange(n) if self.dense else search.rng.permutation(n)
        with search.part(budget=Budget(evaluations=sweeps * 20 * n**2)):
            for population in evolution.evolve(first.astype(np.int32)):
                self._keep(given[population.orders[0]])
                yield

    def pack(self) -> Iterator[None]:
        """A quick bound: short cycles first, each through one backward arc and no other."""
        _, tails, heads, weights = self.graph
        backward = self.graph.backward(self.order)
        closing = np.column_stack([heads, tails, np.arange(self.m)])[backward]
        # The backward arcs are kept apart, since a cycle with two of them would waste one.
        forward = np.flatnonzero(~backward)
        near = sparse_moves.neighbours(*self.graph.where(forward))
        near.arcs[:] = forward[near.arcs]
        left, packed = weights.copy(), 0
        for reach in REACHES:
            closing = closing[left[closing[:, 2]] > 0]
            step = max(100, 10 * SLICE // reach)
            for first in range(0, len(closing), step):
                more, looked = cycles.pack(near, left, closing[first : first + step], reach)
                packed += more
                self.bound = max(self.bound, packed)
                yield
                if not self._going(looked):
                    return

    @cached_property
    def _cover(self) -> CycleCover:
        # An arc that is heavier than the whole answer stays, however heavy it is.
        graph = self.graph._replace(weights=np.minimum(self.graph.weights, self.cost + 1))
        return CycleCover(graph, self.near, self._going)

    def prove(self, branch: bool) -> Iterator[None]:
        if self.dense:
            yield from self._prove_by_pairs(branch)
            return
        for cover in self._cover.rounds(
            lambda: self.order, lambda: self.search.seconds_left, branch
        ):
            self._keep(cover.order)
            yield from self.descend(cover.order)
            self.bound = max(self.bound, cover.bound)
            self.cycles, self.nodes = cover.cycles, cover.nodes
            yield

    def _prove_by_pairs(self, branch: bool) -> Iterator[None]:
        given, cost, n = self.order, self.cost, self.graph.n
        effort = Effort(lambda sweeps: self._going(sweeps * n), self.search.threads, branch)
        for last, _ in solve_window(self._differences(), effort, BY_SUBSETS):
            self._keep(given[last.order])
            self.bound = max(self.bound, cost - last.bound)
            self.cycles, self.nodes = last.triangles, last.nodes
            yield


def _keys(order: Array) -> Array:
    return (positions(order) + 0.5) / len(order)


def grouped(graph: Arcs, core_of: Array) -> Iterator[tuple[Array, Arcs]]:
    """The nodes and the graph of each large core, or group of small ones; the smallest first."""
    if not graph.n:
        return
    sizes = np.bincount(core_of[graph.tails])
    by_size = np.argsort(sizes, kind="stable")
    rank = np.argsort(by_size)
    small = np.cumsum(sizes[by_size])[rank] // GROUP_ARCS
    group_of = np.where(sizes < GROUP_ARCS // 4, small, len(graph.tails) + rank)[core_of]
    nodes = np.argsort(group_of, kind="stable")
    place = positions(nodes)
    arcs = graph.where(np.argsort(place[graph.tails], kind="stable"))
    tails, heads = place[arcs.tails], place[arcs.heads]
    starts = np.append(np.unique(group_of[nodes], return_index=True)[1], graph.n).tolist()
    firsts = np.searchsorted(tails, starts)
    for k, (start, stop) in enumerate(pairwise(starts)):
        own = slice(firsts[k], firsts[k + 1])
        piece = Arcs(stop - start, tails[own] - start, heads[own] - start, arcs.weights[own])
        yield nodes[start:stop], piece
