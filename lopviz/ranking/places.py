"""The order that ties lean to, and the places that interchangeable items share."""

from collections.abc import Sequence

import numpy as np

from lopviz.arrays import Array, Order
from lopviz.problem.instance import Instance
from lopviz.problem.weights import weigh
from lopviz.ranking.optimum import among
from lopviz.ranking.second_opinion import SecondOpinion
from lopviz.ranking.tied_optima import MAX_ITEMS
from lopviz.ranking.wishes import Pair


def scores(instance: Instance, opinion: SecondOpinion | None) -> Array:
    """For each row, the second opinion's score, or else its row sum less its column sum."""
    if opinion is not None:
        return np.nan_to_num(opinion.scores, nan=-np.inf)
    if instance.whole or instance.n > MAX_ITEMS:
        row_sums, column_sums = instance.entries.sums()
        return np.asarray(row_sums - column_sums)
    # Whole numbers add up to the same in any order, as floats do not.
    return weigh(instance).block(np.arange(instance.n)).sum(axis=1)


def kinds(
    instance: Instance, by_name: Array, score: Array, group_of: Array, before: Sequence[Pair]
) -> Array:
    """A number for each row, which is the same for items that nothing separates.

    Those are level with each other, and have the same margin over every other item, the same
    score, the same group and the same wishes. `by_name` holds the ranked rows, and the number is
    the place there of the first item of the kind.
    """
    kind = np.full(instance.n, -1)
    kind[by_name] = np.arange(len(by_name))
    if not 0 < len(by_name) <= MAX_ITEMS:
        return kind
    ranked = among(instance, by_name)
    weights = weigh(ranked)
    if weights.slack:
        margins = ranked.matrix - ranked.matrix.T + 0.0  # adding 0.0 turns −0.0 into 0.0
    else:
        margins = weights.block(np.arange(ranked.n))
    wished = np.zeros(margins.shape, np.int8)
    for above, below in before:
        wished[kind[above], kind[below]] = 1
        wished[kind[below], kind[above]] = -1
    first_with: dict[object, int] = {}
    for place, row in enumerate(by_name):
        known = (margins[place].tobytes(), wished[place].tobytes(), score[row], group_of[row])
        kind[row] = first_with.setdefault(known, place)
    return kind


def preferred_order(by_name: Array, score: Array, kind: Array) -> Order:
    """By falling score, and then by name. Items of one kind stay together, at the first name."""
    return by_name[np.lexsort((kind[by_name], -score[by_name]))].astype(np.int32)


def shared_positions(kinds_in_order: Sequence[int]) -> list[int]:
    """Neighbours of one kind all get the first of their positions, as in 0, 1, 1, 3."""
    shared: list[int] = []
    for position, kind in enumerate(kinds_in_order):
        if position > 0 and kind == kinds_in_order[position - 1]:
            shared.append(shared[-1])
        else:
            shared.append(position)
    return shared
