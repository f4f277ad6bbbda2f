"""The Hybrid Exploration Algorithm (Algorithm 1 of its paper)."""

from collections.abc import Iterator
from dataclasses import dataclass

from lopviz.algorithms.citations import HEA_PAPER
from lopviz.algorithms.papers.ils import swaps_shake
from lopviz.algorithms.textbook.becker import becker_order
from lopviz.search.events import Event, Phase, Solution
from lopviz.search.parameters import choice, number
from lopviz.search.population import fittest, generation
from lopviz.search.procedures import PIVOTS, Procedure, descend
from lopviz.search.registry import algorithm
from lopviz.search.state import Search, Steps

# Each phase's swaps in a shake, in per cent of n: 45, 40, …, 5.
PHASES = range(45, 0, -5)


@dataclass(frozen=True)
class HeaParams:
    k: int = number(5, "Becker's construction draws among the k largest quotients.", 1, 10_000)
    population: int = number(30, "Local optima kept.", 1, 1000)
    stalls: int = number(
        25, "A phase ends after this many generations without a new best.", 1, 10**6
    )
    # The paper does not name its pivot. This one gives its published results.
    pivot: str = choice("best-overall", "Which gaining move a descent makes.", PIVOTS)


def _first_population(
    search: Search, params: HeaParams, procedure: Procedure
) -> Steps[list[Solution]]:
    """It has one member at least, however small the budget."""
    members = []
    for _ in range(params.population):
        built = yield from becker_order(search, params.k)
        member = yield from descend(search, built, procedure, "build")
        members.append(member)
        if search.exhausted:
            break
    return fittest(members, params.population)


def _children(
    search: Search, members: list[Solution], swaps: int, procedure: Procedure
) -> Steps[list[Solution]]:
    children = []
    for member in members:
        if search.exhausted:
            break
        shaken = yield from swaps_shake(search, member, swaps)
        child = yield from descend(search, shaken, procedure)
        children.append(child)
    return children


@algorithm(
    "hea",
    title="HEA: hybrid exploration",
    paper="Garcia et al. 2019",
    params=HeaParams,
    presets={"small": {"k": 3, "population": 3, "stalls": 1}},
    summary="Shakes a whole population, hard at first and then ever more gently.",
    citation=HEA_PAPER,
    pseudocode="""
        fill the population by Becker and descent  # build
        for swaps ← 0.45n, 0.40n, …, 0.05n:  # phase
            until too many stalls in a row:
                for each member:
                    shake it by that many swaps  # shake
                    descend  # descend
                keep the best of the old and the new  # select
    """,
)
def hea(search: Search, params: HeaParams) -> Iterator[Event]:
    procedure = Procedure(*PIVOTS[params.pivot])
    members = yield from _first_population(search, params, procedure)
    for percent in PHASES:
        if search.exhausted:
            return
        swaps = max(1, search.n * percent // 100)
        stalls = 0
        yield Phase("phase", members[0], f"0.{percent:02}n swaps")
        while stalls < params.stalls and not search.exhausted:
            children = yield from _children(search, members, swaps, procedure)
            best = members[0]
            # An ordering that is there twice counts once.
            by_order = {solution.order.tobytes(): solution for solution in members + children}
            members = fittest(by_order.values(), params.population)
            stalls = 0 if members[0].fitness > best.fitness else stalls + 1
            yield generation("Population", members, {"Phase": {"swaps": swaps, "stalls": stalls}})
