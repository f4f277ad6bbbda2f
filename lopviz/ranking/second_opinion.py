"""The ranking that the data's own field would compute, to set beside the optimum."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from lopviz.arrays import Array, Order
from lopviz.problem.instance import Instance
from lopviz.problem.observations import Ballots, Matches, rows_by_name
from lopviz.ranking.bradley_terry import PRIOR_DEVIATION, bradley_terry

BRADLEY_TERRY = "Bradley-Terry"
BORDA = "Borda"
MEAN_RANK = "mean rank"
# Ratings are found to about nine decimal places, so two that are closer than this are equal.
SAME_SCORE = 1e-7


@dataclass(frozen=True, eq=False)
class SecondOpinion:
    """`scores` and `positions` have an entry for each row of the instance.

    A higher score is better, so a mean rank is negated. Items with equal scores share the first of
    their positions, and stand in `order` by name. An item with no data has the score NaN, and
    comes last. `notes` are sentences that say how the scores were computed.
    """

    method: str
    scores: Array
    positions: Array
    order: Order
    condorcet_winner: str | None = None
    used_prior: bool = False
    notes: tuple[str, ...] = ()


def second_opinion(instance: Instance) -> SecondOpinion | None:
    """None for a plain matrix, an economy or a graph, which have no usual ranking of their own."""
    observed = instance.observations
    if isinstance(observed, Matches):
        return _by_ratings(instance, observed.wins(), observed.drawn())
    if isinstance(observed, Ballots) and observed.unit == "task":
        return _by_mean_rank(instance, observed)
    if isinstance(observed, Ballots):
        return _by_borda(instance, observed.met(), observed.count)
    if instance.kind not in ("league", "ballots") or instance.matrix.min() < 0:
        return None
    if instance.kind == "league":
        return _by_ratings(instance, instance.matrix, np.zeros_like(instance.matrix))
    # Only the totals are known, so the pair with the most votes gives the number of ballots.
    met = instance.matrix + instance.matrix.T
    return _by_borda(instance, met, met.max())


def levelled(scores: Array) -> Array:
    """The scores, with those that differ only by rounding made exactly equal."""
    result = scores.astype(float)
    rising = np.argsort(result)
    for lower, higher in pairwise(rising):
        if scores[higher] - scores[lower] < SAME_SCORE:
            result[higher] = result[lower]
    return result


def _by_ratings(instance: Instance, wins: Array, drawn: Array) -> SecondOpinion:
    # In the order of the names, not even the rounding depends on the order of the file.
    rows = rows_by_name(instance.labels)
    fit = bradley_terry((wins + drawn / 2)[np.ix_(rows, rows)])
    ratings = np.empty(instance.n)
    ratings[rows] = fit.ratings
    notes = []
    if drawn.any():
        notes.append("A draw counts as half a win for each side.")
    if instance.kind == "goals":
        notes.append("The ratings count wins, not goals.")
    if fit.used_prior:
        notes.append(
            "Some items never lost to the rest, never beat them or never met them, so plain "
            "Bradley-Terry has no single finite answer. Each rating is therefore pulled slightly "
            f"towards the average (a normal prior with standard deviation {PRIOR_DEVIATION:g})."
        )
    scores, positions, order = _ranked(instance, ratings)
    return SecondOpinion(
        BRADLEY_TERRY, scores, positions, order, None, fit.used_prior, tuple(notes)
    )


def _by_borda(instance: Instance, met: Array, ballots: float) -> SecondOpinion:
    compared = met.any(axis=1)
    margins = instance.matrix - instance.matrix.T
    points = (ballots * (compared.sum() - 1) + margins.sum(axis=1)) / 2
    scores, positions, order = _ranked(instance, np.where(compared, points, np.nan))
    beats_all = compared & ((margins > 0).sum(axis=1) == compared.sum() - 1)
    winner = instance.labels[beats_all.argmax()] if beats_all.any() else None
    note = (
        "On each ballot, an item gets a point for every item below it, and half a point for every "
        "item that the ballot puts neither above nor below it."
    )
    return SecondOpinion(BORDA, scores, positions, order, winner, notes=(note,))


def _by_mean_rank(instance: Instance, tasks: Ballots) -> SecondOpinion:
    scores, positions, order = _ranked(instance, -tasks.mean_ranks())
    note = "An item's ranks are averaged over the tasks in which it has a score."
    return SecondOpinion(MEAN_RANK, scores, positions, order, notes=(note,))


def _ranked(instance: Instance, scores: Array) -> tuple[Array, Array, Order]:
    """The levelled scores, the positions and the order."""
    scores = levelled(scores)
    lower_is_better = np.where(np.isnan(scores), np.inf, -scores)
    rows = rows_by_name(instance.labels)
    order = rows[np.argsort(lower_is_better[rows], kind="stable")]
    positions = np.searchsorted(lower_is_better[order], lower_is_better)
    return scores, positions, order.astype(np.int32)
