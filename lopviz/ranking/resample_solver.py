"""Drawing one resample and ranking it, with no regard to names, rows or the ranking itself.

A resample's ties are settled by its own second opinion, and what that leaves open by lot. Its
search starts from that order too. A search that started from the ranking would stay there whenever
nothing is better, and the ranges would look narrower than they are.
"""

import math
from collections import ChainMap
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from lopviz.arrays import Array
from lopviz.exact.branch_and_cut import Effort
from lopviz.exact.heuristic import Incumbent
from lopviz.exact.window import BY_SUBSETS, solve_window
from lopviz.limits import MAX_WEIGHT
from lopviz.problem.instance import Instance
from lopviz.problem.observations import Matches, Observations
from lopviz.problem.weights import weigh
from lopviz.ranking.bradley_terry import bradley_terry
from lopviz.ranking.second_opinion import levelled
from lopviz.ranking.wishes import Pair, made_to_keep
from lopviz.search.clock import clock

# A proof is limited by its work and not by time, so that a seed gives the same on any machine.
# This is its sweeps times n², and comes to about a tenth of a second.
PROOF_WORK = 15_000_000
# The limit for few items, where a sweep has a cost of its own whatever n is.
MOST_SWEEPS = 5000
# With more items, that work is too little to help, and a resample gets a local optimum.
MOST_ITEMS_TO_PROVE = 300
# With fewer items the time goes to Python and not to the kernels, and threads only wait in turn.
FEWEST_ITEMS_FOR_THREADS = 50


class Solved(NamedTuple):
    order: Array
    proven: bool


@dataclass(frozen=True, eq=False)
class ResampleSolver:
    """`wishes` are pairs of rows of `observed`. `deadline` is a time on the search's clock."""

    observed: Observations
    wishes: list[Pair]
    seed: int
    deadline: float

    def solve_all(self, numbers: range, threads: int) -> list[Solved]:
        """Those of the resamples that were finished in time, in the order of their numbers."""
        if self.observed.n < FEWEST_ITEMS_FOR_THREADS:
            threads = 1
        with ThreadPoolExecutor(threads) as pool:
            shares = [numbers[thread::threads] for thread in range(threads)]
            finished = ChainMap(*pool.map(self._solve_in_turn, shares))
        return [finished[number] for number in sorted(finished)]

    def _solve_in_turn(self, numbers: range) -> dict[int, Solved]:
        """Drawing a resample cannot be stopped, so one is begun only if it should end in time."""
        finished: dict[int, Solved] = {}
        began = clock()
        for number in numbers:
            mean_seconds = (clock() - began) / max(1, len(finished))
            if clock() + mean_seconds > self.deadline:
                break
            solved = self.solve(number)
            if solved is None:
                break
            finished[number] = solved
        return finished

    def solve(self, number: int) -> Solved | None:
        """The ranking of the resample with this number, or None if time ran out first."""
        rng = np.random.default_rng([self.seed, number])
        matrix, scores = _drawn_and_scored(self.observed, rng)
        preferred = _order_by(scores, rng)
        gains, rounded = self._gains(matrix, preferred)
        # From a start that keeps the wishes, no move that gains can break one.
        order, proven = self._best(gains, made_to_keep(preferred, self.wishes))
        had_a_proof = len(order) <= MOST_ITEMS_TO_PROVE
        if had_a_proof and not proven and clock() > self.deadline:
            return None  # a proof that the clock cut short would depend on the machine
        return Solved(order, proven and not rounded)

    def _gains(self, matrix: Array, preferred: Array) -> tuple[Array, bool]:
        """Differences that count wishes first, then fitness, then agreement with `preferred`.

        Also says whether the entries had to be rounded.
        """
        n = len(matrix)
        weights = weigh(Instance(matrix))
        differences = weights.block(np.arange(n))
        differences //= max(1, np.gcd.reduce(differences, axis=None))
        above_all_ties = math.comb(n, 2) + 1
        room = MAX_WEIGHT / (4 * above_all_ties * (len(self.wishes) + 1))
        excess = np.abs(differences).sum(dtype=float) / room
        if excess > 1:
            differences = np.rint(differences / excess).astype(np.int64)
        position = np.argsort(preferred)
        gains = above_all_ties * differences + np.sign(position - position[:, None])
        above_everything = int(np.abs(gains).sum()) + 1
        for above, below in self.wishes:
            gains[above, below] = above_everything
            gains[below, above] = -above_everything
        return gains, bool(weights.slack or excess > 1)

    def _best(self, gains: Array, start: Array) -> Solved:
        n = len(start)
        descent = Incumbent(gains[np.ix_(start, start)])
        descent.offer(np.arange(n))
        order = start[descent.order]
        if n > MOST_ITEMS_TO_PROVE:
            return Solved(order, proven=False)
        sweeps_left = min(MOST_SWEEPS, PROOF_WORK // n**2)

        def carry_on(sweeps: int) -> bool:
            nonlocal sweeps_left
            sweeps_left -= sweeps
            return sweeps_left > 0 and clock() <= self.deadline

        for latest, _ in solve_window(gains[np.ix_(order, order)], Effort(carry_on), BY_SUBSETS):
            solved = Solved(order[latest.order], latest.bound == latest.gain)
        return solved


def _drawn_and_scored(observed: Observations, rng: np.random.Generator) -> tuple[Array, Array]:
    """A resample's matrix, and its items' scores: NaN for an item that is absent from it."""
    if isinstance(observed, Matches):
        times = rng.multinomial(observed.count, observed.times / observed.count)
        matches = replace(observed, times=times)
        return matches.matrix(), bradley_terry(matches.wins() + matches.drawn() / 2).ratings
    matrix = observed.resampled(rng)
    # The margins give Borda's order, which is that of the mean ranks when no score is missing.
    margins = (matrix - matrix.T).sum(axis=1)
    present = matrix.any(axis=0) | matrix.any(axis=1)
    return matrix, np.where(present, margins, np.nan)


def _order_by(scores: Array, rng: np.random.Generator) -> Array:
    """The best score first. Lots decide between equal scores, and put an absent item anywhere."""
    n = len(scores)
    shuffled = rng.permutation(n)
    absent = np.isnan(scores[shuffled])
    present = shuffled[~absent]
    is_place_of_absent = rng.permutation(absent)
    order = np.empty(n, np.int64)
    order[is_place_of_absent] = shuffled[absent]
    order[~is_place_of_absent] = present[np.argsort(-levelled(scores[present]), kind="stable")]
    return order
