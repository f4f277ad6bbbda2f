"""The default solver: a quick proof where one is likely, and otherwise a memetic algorithm."""

import math
from collections.abc import Iterator

import numpy as np

from lopviz.algorithms.auto import graphs, proof
from lopviz.algorithms.auto.evolution import evolve
from lopviz.arrays import Array, Order
from lopviz.exact.parts import strong_parts
from lopviz.limits import LARGE_ITEMS
from lopviz.search.budget import Budget
from lopviz.search.events import DIVERSITY, Event, Generation, Reached, Solution
from lopviz.search.parameters import NoParameters
from lopviz.search.procedures import first_solution
from lopviz.search.registry import algorithm
from lopviz.search.state import Search, Steps

# A proof is tried if no strongly connected part has more items than this. Larger ones take long.
PROVABLE_ITEMS = 80
# The proof gets at most this share of the budget, so that most is left if it fails.
PROOF_SHARE = 0.25
# A proof is quicker from a good ordering, so a search gets up to this share of its budget.
QUICK_SEARCH_SHARE = 0.3
ON_GRAPHS = graphs.Plan(proof_share=PROOF_SHARE, least_packed=0.7)
# Each stage ends this many times later than the one before, so the early ones cost little.
STAGE_RATIO = 16
# In seconds. A stage is never shorter, unless it is the whole run.
SHORTEST_STAGE = 0.5


@algorithm(
    "auto",
    title="Auto, the strongest",
    paper="lopviz",
    budget=Budget(seconds=10),
    on_graphs=lambda search, params: graphs.solve(search, ON_GRAPHS),
    confirm_on_graphs=graphs.confirmed,
    summary="The strongest here. It sizes itself, and stops early if it can prove the optimum.",
    citation=(
        "Its replacement rule is from Lugo, Segura and Miranda, "
        "“A diversity-aware memetic algorithm for the linear ordering problem”, 2022"
    ),
    pseudocode="""
        order ← a starting ordering  # start
        if the instance is small, try to prove it  # bound
        fill the population with local optima  # initialise
        until the budget ends:
            give a parent a window of another's order
            move items and chains, until it looks hopeless
            keep the best that stand far enough apart  # select
    """,
)
def auto(search: Search, params: NoParameters) -> Iterator[Event]:
    current = yield from _start(search)
    if _provable(search):
        current, proven = yield from _try_proof(search, current)
        if proven:
            return
    for share in _stage_shares(search.seconds_left):
        if search.interrupted:  # a stage begins by copying the differences
            return
        with search.part(share):
            current = yield from _evolve(search, current)


def _start(search: Search) -> Steps[Solution]:
    """On a large matrix, time may run out before the first descent. So the start has to be good."""
    only_time_limits = search.budget.evaluations is None
    if search.n <= LARGE_ITEMS or search.given is not None or not only_time_limits:
        return (yield from first_solution(search))
    row_less_column = search.d.sum(axis=1, dtype=np.int64)
    order = np.argsort(-row_less_column, kind="stable").astype(np.int32)
    current = search.evaluate(_with_neighbours_swapped(search.d, order))
    how = "Start from the items roughly sorted by row sum minus column sum"
    # An ordering and its reverse share the total, so one of them earns at least half of it.
    if 2 * current.fitness < search.weights.total:
        current = search.evaluate(current.order[::-1].copy())
        how += ", reversed"
    yield Reached("start", current, how)
    return current


def _with_neighbours_swapped(d: Array, order: Order) -> Order:
    """One pass of the adjacent swaps that gain. Sums say nothing of items whose sums are equal."""
    order = order.copy()
    for p in range(len(order) - 1):
        item, next_item = order[p], order[p + 1]
        if d[item, next_item] < 0:
            order[p], order[p + 1] = next_item, item
    return order


def _provable(search: Search) -> bool:
    if search.n > proof.MAX_ITEMS:
        return False
    parts = strong_parts(search.d[:, : search.n])
    return max(len(part) for part in parts) <= PROVABLE_ITEMS


def _try_proof(search: Search, current: Solution) -> Steps[tuple[Solution, bool]]:
    """Return the best solution, and whether it is proven optimal."""
    everything = slice(None)
    proven = False
    with search.part(PROOF_SHARE):
        for better in proof.improve(search, current, everything, QUICK_SEARCH_SHARE):
            current = better
            yield Reached("start", current, "A quick search finds a better ordering")
        for event in proof.prove(search, current, everything):
            yield event
            if event.solution is not None:
                current = event.solution
            proven = event.bound == current.fitness
    return current, proven


def _stage_shares(seconds: float) -> list[float]:
    """Each stage's share of the time that the earlier stages leave.

    A stage is one population's life. A population finds its best orderings late, so short stages
    go first, for whoever stops the run early. A run of 160 s has stages that end at 0.625 s, 10 s
    and 160 s. A run with no time limit has one stage.
    """
    if seconds == math.inf:
        return [1.0]
    early_ends = []
    end = seconds / STAGE_RATIO
    while end >= SHORTEST_STAGE:
        early_ends.append(end)
        end /= STAGE_RATIO
    shares = []
    start = 0.0
    for end in reversed(early_ends):
        shares.append((end - start) / (seconds - start))
        start = end
    shares.append(1.0)  # the last stage takes all that is left
    return shares


def _evolve(search: Search, best: Solution) -> Steps[Solution]:
    """Run one stage from `best`. Turn its reports into events, and return its best."""
    for population in evolve(search, search.d, best.order, search.threads):
        members = []
        for order, net_fitness in zip(population.orders, population.net_fitnesses, strict=True):
            members.append(search.solution(order, net_fitness))
        best = members[0]
        if len(members) == 1:
            yield Reached("initialise", best, "The best so far, as the population is filled")
        else:
            gauges = {
                DIVERSITY: {"least allowed": population.least_distance / search.n},
                "Descents": {"descents": float(population.descents)},
            }
            yield Generation("select", best, "Population", members, gauges)
    return best
