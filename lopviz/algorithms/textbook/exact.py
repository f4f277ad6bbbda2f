"""A proof of optimality by cutting planes, from a heuristic ordering."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from lopviz.algorithms.auto import graphs
from lopviz.algorithms.auto.proof import EFFORT, MAX_ITEMS, improve, prove
from lopviz.exact.window import MAX_PART
from lopviz.search.budget import Budget
from lopviz.search.events import Bounded, Event, Reached, Solution
from lopviz.search.parameters import choice
from lopviz.search.procedures import first_solution
from lopviz.search.registry import algorithm
from lopviz.search.state import Search, Steps

# A proof is often over before a thorough search would be, but is slow without the optimum in hand.
# So the search gets more effort each time that the proof has made so many sweeps.
# Each stage is the search's effort, and then the proof's sweeps.
STAGES = ((15, 300), (EFFORT, 50_000), (25 * EFFORT, math.inf))
# On a sparse graph, the proof gets this share of the budget.
GRAPH_PROOF_SHARE = 0.8
# A search gets this share of what is left, or the larger one where a proof is out of reach.
SEARCH_SHARE = 0.2
LARGE_SEARCH_SHARE = 0.8


@dataclass(frozen=True)
class ExactParams:
    goal: str = choice(
        "proof",
        "A proof, or only a bound for the given ordering, with no search and no branching.",
        ["proof", "bound"],
    )


def _on_graphs(search: Search, params: ExactParams) -> Iterator[Event]:
    return graphs.solve(search, graphs.Plan(GRAPH_PROOF_SHARE, branch=params.goal == "proof"))


@algorithm(
    "exact",
    title="Exact: branch and cut",
    paper="Grötschel et al. 1984",
    params=ExactParams,
    budget=Budget(seconds=60),
    max_items=MAX_ITEMS,
    on_graphs=_on_graphs,
    confirm_on_graphs=graphs.confirmed,
    summary="Proves an ordering optimal, by lowering an upper bound until it meets the fitness.",
    citation=(
        "After Grötschel, Jünger and Reinelt, “A cutting plane algorithm for "
        "the linear ordering problem”, 1984"
    ),
    pseudocode="""
        find a good ordering quickly  # start
        split the items into groups that share no cycle
        until the bound meets the fitness:
            solve the relaxation roughly: an upper bound  # bound
            add cuts: inequalities that its solution breaks
            if the bound stops falling, branch on a fractional pair
    """,
)
def exact(search: Search, params: ExactParams) -> Iterator[Event]:
    current = yield from first_solution(search)
    if params.goal == "bound":
        yield from _rounds(search, current, branch=False)
        return
    rounds = None
    for effort, sweeps in STAGES:
        better = yield from _searched(search, current, effort)
        if rounds is None or better is not current:
            # The proof carries on where it paused, unless there is a better ordering to prove.
            current = better
            rounds = _rounds(search, current)
        pause_at = search.evaluations + sweeps * search.n
        for event in rounds:
            yield event
            current = event.solution or current
            if search.evaluations > pause_at and event.bound > current.fitness:
                break
        else:  # the proof ended by itself, so no further stage is needed
            return


def _searched(search: Search, current: Solution, effort: int) -> Steps[Solution]:
    share = SEARCH_SHARE if search.n <= MAX_PART else LARGE_SEARCH_SHARE
    best = current
    for best in improve(search, current, slice(None), share, effort):
        yield Reached("start", best, "A quick search finds a better ordering")
    return best


def _rounds(search: Search, current: Solution, branch: bool = True) -> Iterator[Bounded]:
    # Small parts are relaxed too, since watching the bound fall is the point of them.
    return prove(search, current, slice(None), by_subsets=2, branch=branch)
