"""Bradley-Terry ratings: i beats j with probability 1 / (1 + exp(rating of j − rating of i))."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, diags_array
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import cg
from scipy.special import expit, log_expit

from lopviz.arrays import Array

# The standard deviation of the normal prior on each rating, where one is needed. A difference of 5
# means odds of 148 to 1, so the prior hardly moves a rating that the data pins down.
PRIOR_DEVIATION = 5.0
# Newton's method ends when no rating moves by more than this. That takes about ten steps.
PRECISION = 1e-9
MOST_STEPS = 100
# A step that moves no difference of ratings by much more than 1 cannot overshoot badly.
SAFE_STEP = 0.5
# Up to this many items, solving a dense system is quicker than conjugate gradients.
DENSE_ITEMS = 90


class Fit(NamedTuple):
    """`ratings` average 0, and are NaN for an item that never played."""

    ratings: Array
    used_prior: bool


class _Wins(NamedTuple):
    """Of n items, winners[k] beat losers[k] so many times[k]."""

    n: int
    winners: Array
    losers: Array
    times: Array


def bradley_terry(wins: Array) -> Fit:
    """The most likely ratings, given that i beat j wins[i, j] times.

    They are finite and unique only if a chain of wins leads from every item to every other. If
    not, as when someone never lost or two groups never met, a weak normal prior makes them so.
    """
    ratings = np.full(len(wins), np.nan)
    played = np.flatnonzero(wins.any(axis=0) | wins.any(axis=1))
    if len(played) == 0:
        return Fit(ratings, used_prior=False)
    graph = csr_array(wins[np.ix_(played, played)], dtype=float)
    parts, _ = connected_components(graph, connection="strong")
    used_prior = bool(parts > 1)
    pull = 1 / PRIOR_DEVIATION**2 if used_prior else 0.0
    arcs = graph.tocoo()
    ratings[played] = _most_likely(_Wins(len(played), arcs.row, arcs.col, arcs.data), pull)
    return Fit(ratings, used_prior)


def _most_likely(wins: _Wins, pull: float) -> Array:
    """Newton's method. The prior takes `pull` × rating² / 2 off the log likelihood."""
    ratings = np.zeros(wins.n)
    for _ in range(MOST_STEPS):
        step = _newton_step(wins, pull, ratings)
        while np.abs(step).max() > SAFE_STEP and not _improves(wins, pull, ratings, step):
            step /= 2
        ratings += step
        if np.abs(step).max() < PRECISION:
            break
    return ratings - ratings.mean()


def _improves(wins: _Wins, pull: float, ratings: Array, step: Array) -> bool:
    def log_likelihood(tried: Array) -> float:
        of_each_win = log_expit(tried[wins.winners] - tried[wins.losers])
        return (wins.times * of_each_win).sum() - pull * (tried**2).sum() / 2

    return log_likelihood(ratings + step) > log_likelihood(ratings)


def _newton_step(wins: _Wins, pull: float, ratings: Array) -> Array:
    n, winners, losers, times = wins
    chance_of_losing = expit(ratings[losers] - ratings[winners])
    surprise = times * chance_of_losing
    gradient = np.bincount(winners, surprise, n) - np.bincount(losers, surprise, n) - pull * ratings
    # The second derivatives are a Laplacian: minus these between two items, and their sums on the
    # diagonal.
    curvature = surprise * (1 - chance_of_losing)
    diagonal = np.bincount(winners, curvature, n) + np.bincount(losers, curvature, n) + pull
    if not pull:
        # Without a prior only differences count. This holds one rating still, to fix the rest.
        diagonal[diagonal.argmax()] *= 2
    if n <= DENSE_ITEMS:
        dense = np.zeros((n, n))
        dense[winners, losers] = curvature
        return np.linalg.solve(np.diag(diagonal) - dense - dense.T, gradient)
    sparse = csr_array((curvature, (winners, losers)), shape=(n, n))
    hessian = diags_array(diagonal) - sparse - sparse.T
    step, _ = cg(hessian, gradient, rtol=1e-6, M=diags_array(1 / diagonal))
    return step
