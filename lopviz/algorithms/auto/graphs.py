"""`auto` and `exact` on a sparse graph: reduce it, work on each core, and join the orders."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from lopviz.algorithms.auto.cores import Core
from lopviz.algorithms.auto.grouping import grouped
from lopviz.arrays import Order
from lopviz.exact.reduction import Reduction
from lopviz.problem.arcs import Arcs, netted
from lopviz.search.events import Bounded, Event
from lopviz.search.procedures import first_solution
from lopviz.search.state import Search

# The first search of a core has this many sweeps, so that a fair ordering comes early.
FIRST_SWEEPS = 60
# Each later search is this many times as long as the one before,
GROWTH = 8
# up to this many sweeps.
MOST_SWEEPS = 300_000
# A small core is searched for this many sweeps, to give branching the optimum to start from.
THOROUGH_SWEEPS = 40_000
# A core of up to this many arcs is small, and a proof is always tried on it.
SMALL_ARCS = 3000
# Past this many arcs, a cycle cover is too slow to try.
COVER_ARCS = 100_000

# Each of these is a share of the budget that is left when its step begins.
FIRST_DESCENT_SHARE = 0.7  # at most; it usually ends long before
QUICK_STEP_SHARE = 0.1  # for each short search, and for the packing
QUICK_BRANCHING_SHARE = 0.08
# The last descent is left as much as the first one took, but within these shares.
LEAST_LAST_DESCENT_SHARE = 0.05
MOST_LAST_DESCENT_SHARE = 0.5
# `confirmed` wants only a proof, so that gets most of the budget.
CONFIRMING_SHARE = 0.8

# A report walks the whole graph. So the next one waits for this share of what is spent so far,
REPORT_SPACING = 0.1
# and for this many times what the last one cost.
REPORT_PAUSE = 5


@dataclass(frozen=True)
class Plan:
    """How much goes into proofs. `auto` and `exact` differ only in this."""

    proof_share: float  # of the budget
    # A large core gets a proof only if its bound has reached this share of its cost.
    least_packed: float = 0.0
    branch: bool = True


class _Cores:
    """A reduced graph's cores. The methods pause now and then, as those of `Core` do."""

    def __init__(self, search: Search, graph: Arcs) -> None:
        self.search = search
        self.reduction = Reduction(graph)
        pieces = list(grouped(self.reduction.left, self.reduction.core_of))
        self.nodes = [nodes for nodes, _ in pieces]
        self.cores = [Core(search, piece) for _, piece in pieces]

    @property
    def unproven(self) -> list[Core]:
        return [core for core in self.cores if not core.proven]

    @property
    def gap(self) -> int:
        """The most that any ordering could still gain."""
        return sum(core.cost - core.bound for core in self.cores)

    def cyclic_order(self) -> Order:
        """The cores' orders, joined into an order of `reduction.cyclic`."""
        orders = [np.empty(0, np.int32)]  # there may be no core at all
        for nodes, core in zip(self.nodes, self.cores, strict=True):
            orders.append(nodes[core.order])
        return self.reduction.to_cyclic(np.concatenate(orders))

    def solve(self, plan: Plan) -> Iterator[None]:
        yield  # the greedy orders are worth a report
        yield from self._on_each(FIRST_DESCENT_SHARE, Core.descend)
        kept_back = np.clip(self.search.progress, LEAST_LAST_DESCENT_SHARE, MOST_LAST_DESCENT_SHARE)
        with self.search.part(1 - kept_back):
            yield from self._bound(plan)
            if plan.branch:
                yield from self._close_gap(plan)

    def _bound(self, plan: Plan) -> Iterator[None]:
        """Short searches, and the bounds that need no branching."""
        yield from self._improve_each(QUICK_STEP_SHARE, FIRST_SWEEPS)
        yield from self._on_each(QUICK_STEP_SHARE, Core.pack)
        yield from self._improve_each(QUICK_STEP_SHARE, GROWTH * FIRST_SWEEPS)
        yield from self._on_each(plan.proof_share, partial(_prove, plan=plan, branch=False))

    def _close_gap(self, plan: Plan) -> Iterator[None]:
        # Branching is often over at once. If not, it is slow without the optimum in hand.
        branch = partial(_prove, plan=plan, branch=True)
        yield from self._on_each(QUICK_BRANCHING_SHARE, branch)
        yield from self._on_each(1 - plan.proof_share, _search_if_small)
        yield from self._on_each(plan.proof_share, branch)
        # The rest of the budget goes to ever longer searches.
        sweeps = GROWTH * FIRST_SWEEPS
        while self.unproven:
            sweeps = min(MOST_SWEEPS, GROWTH * sweeps)
            evaluations_before = self.search.evaluations
            yield from self._improve_each(1, sweeps)
            if self.search.evaluations == evaluations_before:  # no core could do any more
                return

    def _improve_each(self, share: float, sweeps: int) -> Iterator[None]:
        return self._on_each(share, partial(Core.improve, sweeps=sweeps))

    def _on_each(self, share: float, work: Callable[[Core], Iterator[None]]) -> Iterator[None]:
        """Work on the unproven cores, smallest first, for a share of the budget.

        What a core leaves of its part goes to the larger ones.
        """
        search = self.search
        cores = self.unproven
        arcs_left = sum(core.arc_count for core in cores)
        with search.part(share):
            for number, core in enumerate(cores):
                if search.exhausted:
                    return
                share_by_size = core.arc_count / arcs_left
                equal_share = 1 / (len(cores) - number)
                with search.part(max(share_by_size, equal_share)):
                    yield from work(core)
                yield
                arcs_left -= core.arc_count


def _prove(core: Core, plan: Plan, branch: bool) -> Iterator[None]:
    promising = core.arc_count <= SMALL_ARCS or core.bound >= plan.least_packed * core.cost
    if core.dense or (core.arc_count <= COVER_ARCS and promising):
        yield from core.prove(branch)


def _search_if_small(core: Core) -> Iterator[None]:
    if core.arc_count <= SMALL_ARCS or core.dense:
        yield from core.improve(THOROUGH_SWEEPS)


def solve(search: Search, plan: Plan) -> Iterator[Event]:
    yield from first_solution(search)
    assert search.weights.arcs
    work = _Cores(search, search.weights.arcs)
    search.remarks.append(work.reduction.in_words())

    next_report = 0.0
    reported_gap = None
    for _ in work.solve(plan):
        if _spent(search) >= next_report and work.gap != reported_gap:
            began = _spent(search)
            reported_gap = work.gap
            yield _report(work, work.cyclic_order(), reported_gap)
            cost = len(search.weights.arcs.tails) if search.counted else _spent(search) - began
            next_report = _spent(search) * (1 + REPORT_SPACING) + REPORT_PAUSE * cost

    order = work.cyclic_order()
    gap = work.gap
    if gap != 0 and not search.exhausted:  # nodes that the reductions merged may gain by parting
        whole = Core(search, work.reduction.cyclic, order)
        cost_before = whole.cost
        for _ in whole.descend():
            pass
        order = whole.order
        gap -= cost_before - whole.cost
    yield _report(work, order, gap)


def _spent(search: Search) -> float:
    """Seconds so far, or evaluations if only those limit the run.

    Of equally good orderings, a run keeps the first that was reported. So a run that has to repeat
    exactly cannot let the clock say when to report.
    """
    return search.evaluations if search.counted else search.seconds


def _report(work: _Cores, cyclic_order: Order, gap: int) -> Bounded:
    search = work.search
    order = work.reduction.to_whole(cyclic_order)
    solution = search.solution(order, search.weights.net_fitness(order))
    cycles = sum(core.cycles for core in work.cores)
    nodes = sum(core.nodes for core in work.cores)
    return Bounded("bound", solution, solution.fitness + gap, cycles, nodes)


def confirmed(search: Search, order: Order) -> bool:
    """Whether `order` is still optimal with every weight rounded against it, and so truly is."""
    exact = netted(*search.instance.entries.arcs())
    scaled = exact.weights * search.weights.scale
    against = np.where(exact.backward(order), np.ceil(scaled) + 1, np.floor(scaled) - 1)
    graph = exact._replace(weights=against.astype(np.int64)).where(against > 0)
    work = _Cores(search, graph)
    for _ in work.solve(Plan(CONFIRMING_SHARE)):
        pass
    best = work.reduction.to_whole(work.cyclic_order())
    return not work.unproven and graph.cost(best) == graph.cost(order)
