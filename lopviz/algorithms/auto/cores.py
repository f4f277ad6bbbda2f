"""One core of a sparse graph, and the methods that lower its backward weight or raise its bound.

A core is a strongly connected part that the reductions leave. Each method pauses now and then, by
a bare `yield`, so that its caller can report. An evaluation is one arc looked at. A *sweep* gives
every node one move, and so looks at each arc from both ends.
"""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from lopviz.algorithms.auto.breeding import FIRST_DISTANCE
from lopviz.algorithms.auto.evolution import evolve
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
# A short search still pauses this many times, since the temperature only falls at a pause.
FEWEST_PAUSES = 50
# A descent pauses after every sweep if the core has more arcs than this.
SLOW_SWEEP_ARCS = SLICE // 10
# Annealing's first temperature, as a share of the median weight.
HOT = 0.3
# Its last temperature, likewise.
COLD = 0.05
# Annealing takes this share of its budget, and leaves the rest for a last descent.
ANNEALING_SHARE = 0.95
# Until this share of an annealing has passed, its orderings are too poor to be worth scoring.
HOT_SHARE = 0.5
# A core is dense if it has more than this share of n² arcs.
DENSE_SHARE = 0.1
# A core is *tangled* if it has at most this many nodes,
TANGLED_NODES = 200
# and more than this many arcs a node. The memetic algorithm does better there than annealing.
TANGLED_DEGREE = 2.5
# In place of one sweep, the memetic algorithm gets this many times n² evaluations.
MEMETIC_EFFORT = 20
# Orderings of such a core can be far apart and yet break the same arcs, so members start further.
TANGLED_DISTANCE = 1.0
# If most of its arcs have the least weight, guided local search has this share of the budget first.
GUIDED_SHARE = 0.6
# A descent lays the nodes out anew after this many of its sweeps.
LAYOUTS = 12
# A packing seeks each cycle among this many arcs at first, and in each later round among more.
REACHES = (30, 120, 500, 2000, 10**4, 10**5)
# Most searches for a cycle end long before their reach, so a packing may risk this many slices,
PACKING_SLICES = 10
# and it takes at least this many backward arcs between two pauses.
FEWEST_PACKED_ARCS = 100


class Core:
    """`order` has the backward weight `cost`, and no ordering has less than `bound`."""

    def __init__(self, search: Search, graph: Arcs, start: Order | None = None) -> None:
        self.search = search
        self.graph = graph
        self.arc_count = len(graph.tails)
        self._sweep_cost = 2 * self.arc_count
        self.near = sparse_moves.neighbours(*graph)
        if start is None:
            start = sparse_moves.greedy_order(self.near, graph.weights)
        self.order = start
        self.cost = graph.cost(self.order)
        self.bound = 0
        # How large the proof has grown: its cycles, and the nodes of its branching tree.
        self.cycles = 0
        self.nodes = 0

    @property
    def proven(self) -> bool:
        return self.bound >= self.cost

    @property
    def dense(self) -> bool:
        """Whether a variable for every pair suits it better than one for every arc."""
        return self.graph.n <= MAX_PART and self.arc_count > DENSE_SHARE * self.graph.n**2

    @property
    def tangled(self) -> bool:
        return self.graph.n <= TANGLED_NODES and self.arc_count > TANGLED_DEGREE * self.graph.n

    def _spend(self, evaluations: int = 0) -> bool:
        """Count the evaluations. Return whether there is still budget, and still a gap to close."""
        return self.search.spend(evaluations) and not self.search.exhausted and not self.proven

    def _keep_unless_worse(self, order: Array) -> None:
        cost = self.graph.cost(order)
        if cost <= self.cost:
            self.order = order.astype(np.int32)
            self.cost = cost

    def descend(self, start: Order | None = None) -> Iterator[None]:
        """To an ordering in which no insert move gains."""
        keys = _keys(self.order if start is None else start)
        rng_state = self.search.rng_state
        sweeps = 0
        while self._spend(self._sweep_cost):
            gain = sparse_moves.sweep(self.near, keys, 0.0, rng_state)
            if gain == 0:
                break
            sweeps += 1
            # A new layout opens new gains for a long time, and those are left to annealing.
            if sweeps <= LAYOUTS:
                sparse_moves.lay_out(self.near, keys, rng_state)
            else:
                keys = _keys(np.argsort(keys))
            if self.arc_count > SLOW_SWEEP_ARCS:
                self._keep_unless_worse(np.argsort(keys))
                yield
        self._keep_unless_worse(np.argsort(keys))

    def improve(self, sweeps: int) -> Iterator[None]:
        """Search for about so many sweeps, in the way that suits. The budget may end it sooner."""
        if self.dense:
            yield from self._evolve(sweeps)
        elif self.tangled:
            weights = self.graph.weights
            most_are_lightest = np.median(weights) == weights.min()
            if most_are_lightest:
                yield from self._guide(sweeps)
            yield from self._evolve(sweeps)
        else:
            yield from self._anneal(sweeps)

    def _sweeps_per_slice(self, sweeps: int) -> int:
        return max(1, min(SLICE // self._sweep_cost, sweeps // FEWEST_PAUSES))

    def _anneal(self, sweeps: int) -> Iterator[None]:
        search = self.search
        keys = _keys(self.order)
        median_weight = float(np.median(self.graph.weights))
        per_slice = self._sweeps_per_slice(sweeps)
        with search.part(ANNEALING_SHARE, Budget(evaluations=self._sweep_cost * sweeps)):
            while self._spend(self._sweep_cost * per_slice):
                temperature = median_weight * HOT * (COLD / HOT) ** search.progress
                sparse_moves.anneal(self.near, keys, temperature, per_slice, search.rng_state)
                if search.progress > HOT_SHARE:
                    self._keep_unless_worse(np.argsort(keys))
                yield
        yield from self.descend(np.argsort(keys).astype(np.int32))

    def _guide(self, sweeps: int) -> Iterator[None]:
        """Guided local search: see kernels/guided.py."""
        search = self.search
        keys = _keys(self.order)
        history = np.zeros(self.arc_count)
        per_slice = self._sweeps_per_slice(sweeps)
        with search.part(GUIDED_SHARE, Budget(evaluations=self._sweep_cost * sweeps)):
            while self._spend(self._sweep_cost * per_slice):
                best_keys = guided.guide(self.near, keys, history, per_slice, search.rng_state)
                self._keep_unless_worse(np.argsort(best_keys))
                yield
        yield from self.descend()

    def _differences(self) -> Array:
        """The matrix of differences, in which item k is the node at position k of `order`."""
        matrix = as_matrix(self.graph)[np.ix_(self.order, self.order)]
        return matrix - matrix.T

    def _evolve(self, sweeps: int) -> Iterator[None]:
        search = self.search
        n = self.graph.n
        if n <= BY_SUBSETS or self.proven:
            return
        given = self.order
        d = padded(self._differences())
        if self.dense:
            first = np.arange(n, dtype=np.int32)
            distance = FIRST_DISTANCE
        else:  # the best so far would draw a tangled core's population to itself
            first = search.rng.permutation(n).astype(np.int32)
            distance = TANGLED_DISTANCE
        with search.part(budget=Budget(evaluations=sweeps * MEMETIC_EFFORT * n**2)):
            for population in evolve(search, d, first, search.threads, distance):
                self._keep_unless_worse(given[population.orders[0]])
                yield

    def pack(self) -> Iterator[None]:
        """A quick bound: short cycles first, each through one backward arc and no other."""
        _, tails, heads, weights = self.graph
        backward = self.graph.backward(self.order)
        # A backward arc closes a cycle with any forward path from its head to its tail.
        closing = np.column_stack([heads, tails, np.arange(self.arc_count)])[backward]
        # The backward arcs are kept apart, since a cycle with two of them would waste one.
        forward = np.flatnonzero(~backward)
        near = sparse_moves.neighbours(*self.graph.where(forward))
        near.arcs[:] = forward[near.arcs]  # back to the arcs' numbers in the whole core
        weight_left = weights.copy()
        packed = 0
        for reach in REACHES:
            closing_arcs = closing[:, 2]
            closing = closing[weight_left[closing_arcs] > 0]
            step = max(FEWEST_PACKED_ARCS, PACKING_SLICES * SLICE // reach)
            for first in range(0, len(closing), step):
                batch = closing[first : first + step]
                more, evaluations = cycles.pack(near, weight_left, batch, reach)
                packed += more
                self.bound = max(self.bound, packed)
                yield
                if not self._spend(evaluations):
                    return

    @cached_property
    def _cover(self) -> CycleCover:
        # An arc that is heavier than the whole answer stays, however heavy it is.
        graph = self.graph._replace(weights=np.minimum(self.graph.weights, self.cost + 1))
        return CycleCover(graph, self.near, self._spend)

    def prove(self, branch: bool) -> Iterator[None]:
        """Raise the bound, by covering cycles or, on a dense core, by branch and cut."""
        if self.dense:
            yield from self._prove_by_pairs(branch)
            return
        for cover in self._cover.rounds(
            lambda: self.order, lambda: self.search.seconds_left, branch
        ):
            self._keep_unless_worse(cover.order)
            yield from self.descend(cover.order)
            self.bound = max(self.bound, cover.bound)
            self.cycles = cover.cycles
            self.nodes = cover.nodes
            yield

    def _prove_by_pairs(self, branch: bool) -> Iterator[None]:
        given = self.order
        given_cost = self.cost
        n = self.graph.n
        effort = Effort(lambda sweeps: self._spend(sweeps * n), self.search.threads, branch)
        for last, _ in solve_window(self._differences(), effort, BY_SUBSETS):
            self._keep_unless_worse(given[last.order])
            self.bound = max(self.bound, given_cost - last.bound)
            self.cycles = last.triangles
            self.nodes = last.nodes
            yield


def _keys(order: Array) -> Array:
    """Each node's place as a number between 0 and 1. `np.argsort` turns keys into an order."""
    return (positions(order) + 0.5) / len(order)
