"""MI-SS: scatter search with a choice of local search in each of four places (its Figure 7)."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from lopviz.algorithms.citations import MI_SS_PAPER
from lopviz.arrays import Array, Order
from lopviz.search.budget import Budget
from lopviz.search.events import Event, Phase, Solution
from lopviz.search.parameters import choice, number
from lopviz.search.population import cross, distinct, fittest, generation
from lopviz.search.procedures import PROCEDURES, descend
from lopviz.search.registry import algorithm
from lopviz.search.state import Search, Steps

LS1_TO_LS5 = ["first-pass-right", "first-at-random", "best-pass", "best-descent", "random-pass"]
# The pool of random orderings is this many times as large as the reference set.
POOL_FACTOR = 10


def _local_search_for(default: str, what: str) -> Any:
    return choice(default, f"Improves {what}. The choices are the paper's LS1 to LS5.", LS1_TO_LS5)


@dataclass(frozen=True)
class MiSsParams:
    size: int = number(10, "Orderings in the reference set.", 2, 100)
    quality: str = _local_search_for("best-descent", "the members chosen for quality")
    diversity: str = _local_search_for("best-pass", "the members chosen for diversity")
    combination: str = _local_search_for("best-descent", "each combination")
    rebuild: str = _local_search_for("best-pass", "the new members after a stagnation")


def distances(orders: Array, order: Order) -> Array:
    """The sum of |r_i − s_i|, or that against the reversed ordering if it is smaller."""
    return np.minimum(np.abs(orders - order).sum(axis=1), np.abs(orders - order[::-1]).sum(axis=1))


def _pool(search: Search, size: int) -> list[Solution]:
    pool = [search.evaluate(search.random_order())]
    while len(pool) < POOL_FACTOR * size and not search.exhausted:
        pool.append(search.evaluate(search.random_order()))
    return fittest(pool, len(pool))


def _diversified(
    search: Search, kept: list[Solution], pool: list[Solution], size: int, procedure: str, step: str
) -> Steps[list[Solution]]:
    """Fill the reference set, each time with the ordering of the pool that is farthest from it."""
    members = list(kept)
    orders = np.array([solution.order for solution in pool])
    if search.exhausted:
        return members
    distance_to_set = np.zeros(len(pool))
    for member in members:
        distance_to_set += distances(orders, member.order)
    while len(members) < size and not search.exhausted:
        farthest = int(distance_to_set.argmax())
        member = yield from descend(search, pool[farthest], PROCEDURES[procedure], step)
        members.append(member)
        distance_to_set += distances(orders, member.order)
        distance_to_set[farthest] = -np.inf  # so that it is not taken again
    roles = ["quality"] * len(kept) + ["diversity"] * (len(members) - len(kept))
    yield generation("Reference set", members, {}, roles, step)
    return members


def _combinations(
    search: Search, members: list[Solution], survivors: set[int], procedure: str
) -> Steps[list[Solution]]:
    """A child of each pair, in random order. Two survivors of the last round have met already."""
    pairs = []
    for first, second in itertools.permutations(members, 2):
        if id(first) not in survivors or id(second) not in survivors:
            pairs.append((first, second))
    children = []
    for index in search.rng.permutation(len(pairs)):
        if search.exhausted:
            break
        crossed = yield from cross(search, *pairs[index])
        child = yield from descend(search, crossed, PROCEDURES[procedure])
        children.append(child)
    return children


@algorithm(
    "mi-ss",
    title="MI-SS: scatter search",
    paper="Fraire Huacuja et al. 2012",
    params=MiSsParams,
    budget=Budget(seconds=10),
    presets={"small": {"size": 4}},
    summary="Scatter search: combines a small set of good and of diverse orderings, pair by pair.",
    citation=MI_SS_PAPER,
    pseudocode="""
        take a pool's best, and improve them  # quality
        add its most distant, and improve them  # diversity
        until the budget ends:
            for each pair not yet combined:
                make a child by crossover  # cross
                improve the child  # descend
            keep the best of members and children  # select
            if nothing changed, keep only the best  # restart
                add the most distant of a new pool  # rebuild
    """,
)
def mi_ss(search: Search, params: MiSsParams) -> Iterator[Event]:
    size = params.size
    pool = _pool(search, params.size)
    members = []
    for solution in pool[: size // 2]:
        member = yield from descend(search, solution, PROCEDURES[params.quality], "quality")
        members.append(member)
    members = yield from _diversified(
        search, members, pool[size // 2 :], size, params.diversity, "diversity"
    )
    survivors: set[int] = set()  # the id() of each member that outlasted the last round
    restarts = 0
    while not search.exhausted:
        children = yield from _combinations(search, members, survivors, params.combination)
        ids_before = {id(member) for member in members}
        members = fittest(distinct(members + children), size)
        survivors = ids_before & {id(member) for member in members}
        yield generation("Reference set", members, {"Restarts": {"restarts": restarts}})
        if len(survivors) == len(members) and not search.exhausted:
            yield Phase("restart", None, "restart")
            members = yield from _diversified(
                search, members[:1], _pool(search, size), size, params.rebuild, "rebuild"
            )
            survivors = set()
            restarts += 1
