"""`auto` and `exact` on a sparse graph: reduce it, work on each core, and join the orders."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from lopviz.algorithms.auto.cores import Core, grouped
from lopviz.arrays import Order
from lopviz.exact.reduction import Reduction
from lopviz.problem.arcs import Arcs, netted
from lopviz.search.events import Bounded, Event
from lopviz.search.procedures import first_solution
from lopviz.search.state import Search

FIRST_SWEEPS, THOROUGH_SWEEPS = 60, 40_000
# Each later annealing is this many times as long as the one before, up to the longest.
GROWTH, LONGEST = 8, 300_000
# The cycle cover is always tried on a small core, and never on one past the other size.
SMALL_ARCS, COVER_ARCS = 3000, 100_000
# A report walks the whole graph, so they are kept this share of the time so far apart.
REPORT_SPACING = 0.1


@dataclass(frozen=True)
class Plan:
    """A proof gets `proof_share` of the budget, if a packing has `least_packed` of the cost."""

    proof_share: float
    least_packed: float = 0.0
    branch: bool = True


class _Cores:
    def __init__(self, search: Search, graph: Arcs) -> None:
        self.search = search
        self.reduction = Reduction(graph)
        pieces = list(grouped(self.reduction.left, self.reduction.core_of))
        self.nodes = [nodes for nodes, _ in pieces]
        self.cores = [Core(search, piece) for _, piece in pieces]

    @property
    def open(self) -> list[Core]:
        return [core for core in self.cores if not core.proven]

    def cyclic_order(self) -> Order:
        orders = [nodes[core.order] for nodes, core in zip(self.nodes, self.cores, strict=True)]
        return self.reduction.to_cyclic(np.concatenate([np.empty(0, np.int32), *orders]))

    def each(self, share: float, work: Callable[[Core], Iterator[None]]) -> Iterator[None]:
        """Work on the open cores for a share of the budget. What one leaves goes to the larger."""
        search, cores = self.search, self.open
        left = sum(core.m for core in cores)
        with search.part(share):
            for number, core in enumerate(cores):
                if search.exhausted:
                    return
                with search.part(max(core.m / left, 1 / (len(cores) - number))):
                    yield from work(core)
                yield
                left -= core.m

    def bound(self, plan: Plan) -> Iterator[None]:
        """Short annealings, and the bounds that need no branching."""
        yield from self.each(0.1, partial(Core.improve, sweeps=FIRST_SWEEPS))
        yield from self.each(0.1, Core.pack)
        yield from self.each(0.1, partial(Core.improve, sweeps=GROWTH * FIRST_SWEEPS))
        yield from self.each(plan.proof_share, partial(_prove, plan=plan, branch=False))

    def solve(self, plan: Plan) -> Iterator[None]:
        yield
        yield from self.each(0.7, Core.descend)
        # A last descent follows, which may take as long as the first.
        with self.search.part(1 - np.clip(self.search.progress, 0.05, 0.5)):
            yield from self.bound(plan)
            if plan.branch:
                yield from self.close_gap(plan)

    def close_gap(self, plan: Plan) -> Iterator[None]:
        # Branching is often over at once. If not, it is slow without the optimum in hand.
        branch = partial(_prove, plan=plan, branch=True)
        yield from self.each(0.08, branch)
        yield from self.each(1 - plan.proof_share, _search_if_small)
        yield from self.each(plan.proof_share, branch)
        sweeps, spent = GROWTH * FIRST_SWEEPS, -1
        while self.open and self.search.evaluations > spent:
            sweeps, spent = min(LONGEST, GROWTH * sweeps), self.search.evaluations
            yield from self.each(1, partial(Core.improve, sweeps=sweeps))


def _prove(core: Core, plan: Plan, branch: bool) -> Iterator[None]:
    near = core.m <= SMALL_ARCS or core.bound >= plan.least_packed * core.cost
    if core.dense or (core.m <= COVER_ARCS and near):
        yield from core.prove(branch)


def _search_if_small(core: Core) -> Iterator[None]:
    if core.m <= SMALL_ARCS or core.dense:
        yield from core.improve(THOROUGH_SWEEPS)


def solve(search: Search, plan: Plan) -> Iterator[Event]:
    yield from first_solution(search)
    assert search.weights.arcs
    work = _Cores(search, search.weights.arcs)
    reduction, cores = work.reduction, work.cores
    search.remarks.append(reduction.in_words())

    def report(order: Order, gap: int) -> Bounded:
        whole = reduction.to_whole(order)
        solution = search.solution(whole, search.weights.net_fitness(whole))
        cycles, nodes = sum(core.cycles for core in cores), sum(core.nodes for core in cores)
        return Bounded("bound", solution, solution.fitness + gap, cycles, nodes)

    def gap() -> int:
        return sum(core.cost - core.bound for core in cores)

    due, reported = 0.0, None
    for _ in work.solve(plan):
        if search.seconds >= due and gap() != reported:
            began, reported = search.seconds, gap()
            yield report(work.cyclic_order(), reported)
            due = search.seconds * (1 + REPORT_SPACING) + 5 * (search.seconds - began)
    order, left = work.cyclic_order(), gap()
    if left and not search.exhausted:  # merged nodes may gain by parting
        whole = Core(search, reduction.cyclic, order)
        before = whole.cost
        for _ in whole.descend():
            pass
        order, left = whole.order, left - (before - whole.cost)
    yield report(order, left)


def confirmed(search: Search, order: Order) -> bool:
    """Whether `order` is still optimal with every weight rounded against it, and so truly is."""
    exact = netted(*search.instance.entries.arcs())
    scaled = exact.weights * search.weights.scale
    against = np.where(exact.backward(order), np.ceil(scaled) + 1, np.floor(scaled) - 1)
    graph = exact._replace(weights=against.astype(np.int64)).where(against > 0)
    work = _Cores(search, graph)
    for _ in work.solve(Plan(0.8)):
        pass
    best = work.reduction.to_whole(work.cyclic_order())
    return not work.open and graph.cost(best) == graph.cost(order)
