"""The default solver: a quick proof where one is likely, and otherwise a memetic algorithm."""

import math
from collections.abc import Iterator

from lopviz.algorithms.auto import graphs, proof
from lopviz.algorithms.auto.evolution import Evolution
from lopviz.exact.parts import strong_parts
from lopviz.search.budget import Budget
from lopviz.search.events import DIVERSITY, Event, Generation, Reached, Solution
from lopviz.search.parameters import NoParameters
from lopviz.search.procedures import first_solution
from lopviz.search.registry import algorithm
from lopviz.search.state import Search, Steps

# A proof is tried if no strongly connected part is larger, for this share of the budget at most.
PROVABLE, PROOF_SHARE = 80, 0.25
ON_GRAPHS = graphs.Plan(proof_share=0.25, least_packed=0.7)
# Each stage ends this many times later than the one before. The shortest is in seconds.
STAGE_RATIO, SHORTEST_STAGE = 16, 0.5


def _provable(search: Search) -> bool:
    if search.n > proof.MAX_ITEMS:
        return False
    return max(map(len, strong_parts(search.d[:, : search.n]))) <= PROVABLE


def _try_proof(search: Search, current: Solution) -> Steps[tuple[Solution, bool]]:
    everything, proven = slice(None), False
    with search.part(PROOF_SHARE):
        for better in proof.improve(search, current, everything, 0.3):
            current = better
            yield Reached("start", current, "A quick search finds a better ordering")
        for event in proof.prove(search, current, everything):
            yield event
            current = event.solution or current
            proven = event.bound == current.fitness
    return current, proven


def _stages(search: Search) -> list[float]:
    """Each stage's share of the time that the earlier ones leave.

    A population keeps its best for last, so short ones go first, for whoever stops the run early.
    """
    ends = [search.seconds_left]
    while STAGE_RATIO * SHORTEST_STAGE <= ends[0] < math.inf:
        ends.insert(0, ends[0] / STAGE_RATIO)
    starts = [0.0, *ends]
    return [
        (end - start) / (ends[-1] - start) for start, end in zip(starts, ends[:-1], strict=False)
    ] + [1.0]


def _evolved(search: Search, best: Solution) -> Steps[Solution]:
    for population in Evolution(search, search.d, search.threads).evolve(best.order):
        members = [
            search.solution(*member)
            for member in zip(population.orders, population.net_fitnesses, strict=True)
        ]
        best = members[0]
        if len(members) == 1:
            yield Reached("initialise", best, "The best so far, as the population is filled")
        else:
            gauges = {
                DIVERSITY: {"least allowed": population.apart / search.n},
                "Descents": {"descents": float(population.descents)},
            }
            yield Generation("select", best, "Population", members, gauges)
    return best


@algorithm(
    "auto",
    title="Auto, the strongest",
    paper="lopviz",
    budget=Budget(seconds=10),
    on_graphs=lambda search, params: graphs.solve(search, ON_GRAPHS),
    summary="The strongest here. It sizes itself, and stops early if it can prove the optimum.",
    citation=(
        "Its replacement rule is from Lugo, Segura and Miranda, "
        "“A diversity-aware memetic algorithm for the linear ordering problem”, 2022"
    ),
    pseudocode="""
        order ← a start  # start
        if the instance is small, try to prove it  # bound
        fill the population with local optima  # initialise
        until the budget ends:
            give a parent a window of another's order
            move items and chains, until it looks hopeless
            keep the best that stand far enough apart  # select
    """,
)
def auto(search: Search, params: NoParameters) -> Iterator[Event]:
    current = yield from first_solution(search)
    if _provable(search):
        current, proven = yield from _try_proof(search, current)
        if proven:
            return
    for share in _stages(search):
        with search.part(share):
            current = yield from _evolved(search, current)
