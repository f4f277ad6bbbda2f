"""Schiavinotto and Stützle's iterated local search, plain and restricted."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from lopviz import text
from lopviz.algorithms.citations import RESTRICTED_PAPER
from lopviz.search.budget import Budget
from lopviz.search.events import Event, Judged, Phase, Shaken, Solution
from lopviz.search.parameters import number
from lopviz.search.procedures import (
    PLAIN,
    RESTRICTED,
    Procedure,
    descend,
    first_solution,
    start,
)
from lopviz.search.registry import algorithm
from lopviz.search.state import Search, Steps

CITATION = f"Schiavinotto and Stützle, 2004, as run in {RESTRICTED_PAPER}"
PRESETS = {"small": {"swaps": 2}}
# The words after each # are step names. An event with that name lights that line in the stepper.
PSEUDOCODE = """
    current ← a starting ordering  # start build
    descend from it  # first
    until the budget ends:
        candidate ← shake current  # shake
        descend from candidate  # descend
        current ← candidate, unless it loses too much  # judge
        after too long without a gain, start again  # restart
"""


@dataclass(frozen=True)
class IlsParams:
    swaps: int = number(7, "Random swaps in a shake.", 1, 10_000)
    tolerance: float = number(0.0001, "A candidate is kept above (1 − tolerance) × current.", 0, 1)
    restart: int = number(
        750, "Start again after this many iterations without a gain; 0 is never.", 0, 10**9
    )


def swaps_shake(search: Search, current: Solution, swaps: int) -> Steps[Solution]:
    shaken = search.swap_at_random(current, swaps)
    yield Shaken("shake", shaken, current, text.count(swaps, "random swap"))
    return shaken


def iterate(
    search: Search,
    params: IlsParams,
    first: Solution,
    procedure: Procedure,
    shake: Callable[[Solution], Steps[Solution]],
) -> Iterator[Event]:
    """Shake a local optimum, descend again, and keep the result unless it is clearly worse.

    `x = yield from part(...)` passes the part's events on, and gives x the solution it returns.
    """
    current = yield from descend(search, first, procedure, "first")
    best_since_restart = current.fitness
    stalls = 0
    accepted = 0
    rejected = 0
    while not search.exhausted:
        before = current
        shaken = yield from shake(current)
        candidate = yield from descend(search, shaken, procedure)
        loss = current.fitness - candidate.fitness
        if loss < params.tolerance * abs(current.fitness):
            current = candidate
            accepted += 1
        else:
            rejected += 1
        yield Judged("judge", current, before, candidate, accepted, rejected)

        if current.fitness > best_since_restart:
            best_since_restart = current.fitness
            stalls = 0
        else:
            stalls += 1
        if params.restart and stalls >= params.restart and not search.exhausted:
            yield Phase("restart", None, "restart")
            fresh = yield from start(search, search.random_order(), "A random ordering", "restart")
            current = yield from descend(search, fresh, procedure, "first")
            best_since_restart = current.fitness
            stalls = 0


@algorithm(
    "ils",
    title="ILS: iterated local search",
    paper="Schiavinotto and Stützle 2004",
    params=IlsParams,
    budget=Budget(evaluations="1000n2"),
    presets=PRESETS,
    summary="Iterated local search: shakes a local optimum and descends again.",
    citation=CITATION,
    pseudocode=PSEUDOCODE,
)
def ils(search: Search, params: IlsParams) -> Iterator[Event]:
    first = yield from first_solution(search)
    shake = partial(swaps_shake, search, swaps=params.swaps)
    yield from iterate(search, params, first, PLAIN, shake)


@algorithm(
    "ils-r",
    title="ILSr: restricted ILS",
    paper="Ceberio et al. 2015",
    params=IlsParams,
    budget=Budget(evaluations="1000n2"),
    presets=PRESETS,
    summary="Iterated local search that skips the restricted positions.",
    citation=CITATION,
    pseudocode=PSEUDOCODE,
)
def restricted_ils(search: Search, params: IlsParams) -> Iterator[Event]:
    first = yield from first_solution(search)
    shake = partial(swaps_shake, search, swaps=params.swaps)
    yield from iterate(search, params, first, RESTRICTED, shake)
