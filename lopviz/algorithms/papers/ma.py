"""Schiavinotto and Stützle's memetic algorithm, plain and restricted."""

from collections.abc import Iterator
from dataclasses import dataclass

from lopviz.algorithms.citations import RESTRICTED_PAPER
from lopviz.search.budget import Budget
from lopviz.search.events import Event, Phase, Solution
from lopviz.search.parameters import number
from lopviz.search.population import cross, distinct, fittest, generation
from lopviz.search.procedures import PLAIN, RESTRICTED, Procedure, descend, start
from lopviz.search.registry import algorithm
from lopviz.search.state import Search, Steps

CITATION = f"Schiavinotto and Stützle, 2004, as run in {RESTRICTED_PAPER}"
PRESETS = {"small": {"population": 4, "offspring": 2, "stalls": 3}}
PSEUDOCODE = """
    fill the population with local optima  # start
    until the budget ends:
        for each child:
            cross two random parents  # cross
            descend from the child  # descend
        keep the best of members and children  # select
        after too long without change, refill all but the best  # restart
"""


@dataclass(frozen=True)
class MaParams:
    population: int = number(25, "Local optima kept.", 2, 1000)
    offspring: int = number(11, "Children in a generation.", 1, 1000)
    stalls: int = number(30, "Restart after this many generations with the same mean.", 1, 10**6)


def _filled(
    search: Search, kept: list[Solution], size: int, procedure: Procedure
) -> Steps[list[Solution]]:
    """Add local optima from random starts. There is one at least, however small the budget."""
    members = list(kept)
    while not members or (len(members) < size and not search.exhausted):
        fresh = yield from start(search, search.random_order(), "A random ordering")
        member = yield from descend(search, fresh, procedure, "start")
        members.append(member)
    return fittest(members, size)


def memetic(search: Search, params: MaParams, procedure: Procedure) -> Iterator[Event]:
    members = yield from _filled(search, [], params.population, procedure)
    stalls = 0
    restarts = 0
    while not search.exhausted:
        children: list[Solution] = []
        while len(children) < params.offspring and not search.exhausted:
            shuffled = search.rng.permutation(len(members))
            crossed = yield from cross(search, members[shuffled[0]], members[shuffled[-1]])
            child = yield from descend(search, crossed, procedure)
            children.append(child)
        total_before = sum(member.fitness for member in members)
        members = fittest(distinct(members + children), params.population)
        total_after = sum(member.fitness for member in members)
        stalls = stalls + 1 if total_after == total_before else 0
        yield generation("Population", members, {"Restarts": {"restarts": restarts}})
        if stalls >= params.stalls:
            yield Phase("restart", None, "restart")
            members = yield from _filled(search, members[:1], params.population, procedure)
            stalls = 0
            restarts += 1


@algorithm(
    "ma",
    title="MA: memetic algorithm",
    paper="Schiavinotto and Stützle 2004",
    params=MaParams,
    budget=Budget(evaluations="1000n2"),
    presets=PRESETS,
    summary="A memetic algorithm: crosses local optima and descends from the children.",
    citation=CITATION,
    pseudocode=PSEUDOCODE,
)
def ma(search: Search, params: MaParams) -> Iterator[Event]:
    return memetic(search, params, PLAIN)


@algorithm(
    "ma-r",
    title="MAr: restricted MA",
    paper="Ceberio et al. 2015",
    params=MaParams,
    budget=Budget(evaluations="1000n2"),
    presets=PRESETS,
    summary="The memetic algorithm, skipping the restricted positions.",
    citation=CITATION,
    pseudocode=PSEUDOCODE,
)
def restricted_ma(search: Search, params: MaParams) -> Iterator[Event]:
    return memetic(search, params, RESTRICTED)
