"""CD-RVNS (Algorithm 1 of its paper), as its authors' program runs it.

That program gave the published results. Unlike the listing, it shakes the best ordering so far,
shakes again if the same ordering comes back, and returns the best.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from lopviz.algorithms.citations import CD_RVNS_PAPER
from lopviz.algorithms.papers.c_lop import Destroyed, construct
from lopviz.algorithms.papers.precedence_set import MAX_ITEMS, PrecedenceSet, ranked_pairs
from lopviz.kernels.descent import STEEPEST, SWAP
from lopviz.kernels.precedences import remember
from lopviz.search.budget import Budget
from lopviz.search.events import Counted, Event, Shaken, Solution
from lopviz.search.parameters import choice
from lopviz.search.procedures import RESTRICTED, Procedure, descend
from lopviz.search.registry import algorithm
from lopviz.search.state import Search, Steps

ONE_SWAP = Procedure(visit=STEEPEST, length=0, neighbourhood=SWAP, restricted=True)
# On an easy instance C-LOP may rebuild the best ordering every time.
MOST_SHAKES = 20
# The paper draws C-LOP's greediness α from here up to 1.
LEAST_ALPHA = 0.9
# The share β that D-LOP removes falls by this much over the budget, from 1.
BETA_FALL = 0.9


@dataclass(frozen=True)
class CdRvnsParams:
    shake: str = choice(
        "precedences", "D-LOP then C-LOP, or n/10 random swaps.", ["precedences", "swaps"]
    )


def rvns(search: Search, current: Solution) -> Steps[Solution]:
    # A swap's gain is the sum of two insert gains, so after a full descent the swap finds nothing.
    # It stays, with its cost in evaluations, because the paper has it.
    fitness = -math.inf
    while current.fitness > fitness:
        current = yield from descend(search, current, RESTRICTED)
        fitness = current.fitness
        current = yield from descend(search, current, ONE_SWAP, "swap")
    return current


@algorithm(
    "cd-rvns",
    title="CD-RVNS",
    paper="Santucci and Ceberio 2020",
    params=CdRvnsParams,
    budget=Budget(evaluations="1000n2"),
    max_items=MAX_ITEMS,
    summary="Descends, removes the precedences that it has seen most, and rebuilds the rest.",
    citation=CD_RVNS_PAPER,
    pseudocode="""
        order ← C-LOP from no precedences  # choose built
        until the budget ends:
            descend by restricted inserts  # descend
            try the best restricted swap  # swap
            add order to the memory  # remember
            β ← 1 − 0.9 × share of budget used
            D-LOP: remove β of the best  # destroy shake
            order ← C-LOP from what is left  # choose built
    """,
)
def cd_rvns(search: Search, params: CdRvnsParams) -> Iterator[Event]:
    n = search.n
    ranked = ranked_pairs(search.entries)
    memory = np.zeros((n, n), np.int32)
    alpha = search.rng.uniform(LEAST_ALPHA, 1)
    best = yield from construct(search, PrecedenceSet.empty(n), ranked, alpha)
    current = best
    while not search.exhausted:
        current = yield from rvns(search, current)
        if current.fitness > best.fitness:
            best = current
        remember(memory, current.order)
        yield Counted("remember", current, "Precedence memory", memory)
        if params.shake == "swaps":
            current = search.swap_at_random(best, max(1, n // 10))
            yield Shaken("shake", current, best, "n/10 random swaps")
            continue
        for _ in range(MOST_SHAKES):
            alpha = search.rng.uniform(LEAST_ALPHA, 1)
            beta = 1 - BETA_FALL * search.progress
            partial = PrecedenceSet.of(best.order)
            removed = partial.destroy(memory, beta, search.rng_state)
            yield Destroyed("destroy", None, best.order, partial.after.copy(), removed, alpha, beta)
            current = yield from construct(search, partial, ranked, alpha)
            if search.exhausted or not np.array_equal(current.order, best.order):
                break
