"""ILS-ABB1: iterated local search with a choice of start, descent and perturbation."""

from collections.abc import Iterator
from dataclasses import dataclass

from lopviz import text
from lopviz.algorithms.citations import ABB1_PAPER
from lopviz.algorithms.papers.ils import PSEUDOCODE, IlsParams, iterate, swaps_shake
from lopviz.algorithms.textbook.becker import becker_order
from lopviz.search.budget import Budget
from lopviz.search.events import Event, Shaken, Solution
from lopviz.search.parameters import choice, number
from lopviz.search.procedures import PROCEDURES, descend, start
from lopviz.search.registry import algorithm
from lopviz.search.state import Search, Steps

# The paper starts from the best of this many randomised Becker orders.
BECKER_ORDERS = 10


@dataclass(frozen=True)
class Abb1Params(IlsParams):
    start: str = choice(
        "becker",
        "The best of ten Becker orders, a random one, or 1 to n.",
        ["becker", "random", "ordered"],
    )
    descent: str = choice(
        "best-descent",
        "The paper's LS4, LS1 and LS2.",
        ["best-descent", "first-item-descent", "first-pass"],
    )
    perturbation: str = choice(
        "forced-at-random",
        "The paper's LS3, random swaps, or a new randomised Becker order.",
        ["forced-at-random", "swaps", "becker"],
    )
    k: int = number(5, "A randomised Becker order draws among the k largest quotients.", 1, 10_000)


def _start(search: Search, params: Abb1Params) -> Steps[Solution]:
    if params.start == "random":
        return (yield from start(search, search.random_order(), "Start from the random ordering"))
    if params.start == "ordered":
        identity = search.instance.checked_order()
        return (yield from start(search, identity, "Start with the items as they are listed"))
    built = []
    for _ in range(BECKER_ORDERS):
        solution = yield from becker_order(search, params.k)
        built.append(solution)
        if search.exhausted:
            break
    return max(built, key=lambda solution: solution.fitness)


@algorithm(
    "ils-abb1",
    title="ILS-ABB1",
    paper="Castilla Valdez and Bastiani Medina 2012",
    params=Abb1Params,
    budget=Budget(seconds=10),
    summary="Iterated local search from Becker's order, shaken by forcing items to move.",
    citation=ABB1_PAPER,
    pseudocode=PSEUDOCODE,
)
def ils_abb1(search: Search, params: Abb1Params) -> Iterator[Event]:
    def shake(current: Solution) -> Steps[Solution]:
        if params.perturbation == "swaps":
            return (yield from swaps_shake(search, current, params.swaps))
        if params.perturbation == "becker":
            return (yield from becker_order(search, params.k, "shake"))
        shaken = yield from descend(search, current, PROCEDURES[params.perturbation], "shake")
        if search.n == 1:
            search.spend(1)  # one item has no move to count, and the budget has to end
        forced_moves = max(1, search.n // 2)
        yield Shaken("shake", shaken, current, text.count(forced_moves, "forced move"))
        return shaken

    first = yield from _start(search, params)
    yield from iterate(search, params, first, PROCEDURES[params.descent], shake)
