"""Improving and proving a run of consecutive positions, within a search's budget."""

from collections.abc import Iterator

import numpy as np

from lopviz.algorithms.auto.evolution import evolve
from lopviz.arrays import Array
from lopviz.exact.branch_and_cut import Effort
from lopviz.exact.heuristic import padded
from lopviz.exact.parts import strong_parts
from lopviz.exact.window import BY_SUBSETS, solve_window
from lopviz.search.budget import Budget
from lopviz.search.events import Bounded, Solution
from lopviz.search.state import Search

# The proofs copy the matrix several times over, in calls that cannot be stopped.
MAX_ITEMS = 2500
# A quick search of m items gets this many times m³ evaluations: milliseconds at m = 50.
EFFORT = 400


def _rearranged(current: Solution, window: slice, order: Array, gain: int) -> Solution:
    """`current` with the window's items in `order`, which counts from the window's start."""
    whole = current.order.copy()
    whole[window] = current.order[window][order]
    return Solution(whole, current.fitness + gain)


def improve(
    search: Search, current: Solution, window: slice, share: float, effort: int = EFFORT
) -> Iterator[Solution]:
    """Ever better orderings of the window, by a short run of the memetic algorithm.

    It takes at most `share` of the budget that is left. It yields nothing if the window's strongly
    connected parts are so small that the proof needs no help.
    """
    d = search.weights.block(current.order[window])
    largest_part = max(len(part) for part in strong_parts(d))
    if largest_part <= BY_SUBSETS:
        return
    given_order = np.arange(len(d), dtype=np.int32)
    given_net_fitness = int(np.triu(d).sum())
    best_gain = 0
    with search.part(share, Budget(evaluations=effort * largest_part * len(d) ** 2)):
        for population in evolve(search, padded(d), given_order):
            # A gain counts twice in the net fitness, which is above less below.
            gain = (int(population.net_fitnesses[0]) - given_net_fitness) // 2
            if gain > best_gain:
                best_gain = gain
                yield _rearranged(current, window, population.orders[0], gain)


def prove(
    search: Search,
    current: Solution,
    window: slice,
    by_subsets: int = BY_SUBSETS,
    branch: bool = True,
) -> Iterator[Bounded]:
    """Bounds on what reordering the window can reach."""
    items = current.order[window]
    effort = Effort(search.swept, search.threads, branch)
    for last, part in solve_window(search.weights.block(items), effort, by_subsets):
        solution = _rearranged(current, window, last.order, last.gain)
        bound = current.fitness + last.bound
        yield Bounded(
            "bound", solution, bound, last.triangles, last.nodes, items[part], last.x, last.violated
        )
