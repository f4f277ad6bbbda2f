"""Each item's first and last position over all the tied optima."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lopviz.arrays import Array
from lopviz.exact import agreement
from lopviz.kernels import subsets
from lopviz.ranking.deadline import Deadline
from lopviz.ranking.optimum import among, renumbered
from lopviz.ranking.result import Ranking
from lopviz.ranking.settling import exact_differences
from lopviz.ranking.tied_optima import LISTING_SHARE, MAX_ITEMS

# Up to this many items, going through every set of them takes some hundredths of a second.
BY_SUBSETS = 16
# The number of optima is only a curiosity, so counting them gets no more than this.
COUNTING_SECONDS = 0.5


class _Ties(NamedTuple):
    """takes[k, p]: whether some optimum has the k-th item at position p."""

    takes: Array
    complete: bool
    optima: int | None


def ranges_of(ranking: Ranking, deadline: Deadline) -> Ranking:
    """`ranking` with its tied ranges. If there can be none, its `left_out` already says why."""
    ranked = ranking.ranked
    if not ranking.optimal or not 0 < len(ranked) <= MAX_ITEMS:
        return ranking
    rows = np.array([item.row for item in ranked])
    d = exact_differences(among(ranking.instance, rows), renumbered(ranking.wished_rows, rows))
    if d is None:
        return ranking
    if len(d) > BY_SUBSETS and not deadline.carry_on():
        note = "There are no ranges over the tied optima, as no time was left for them."
        return replace(ranking, left_out=[*ranking.left_out, note])
    ties = _ties(d, deadline)
    # Items that share a position can swap, so each takes what any of them does.
    sharing: dict[int | None, list[int]] = {}
    for k, item in enumerate(ranked):
        sharing.setdefault(item.position, []).append(k)
    items = list(ranking.items)
    for places in sharing.values():
        taken = np.flatnonzero(ties.takes[places].any(axis=0))
        for k in places:
            items[k] = replace(items[k], tied=(int(taken[0]), int(taken[-1])))
    left_out = list(ranking.left_out)
    if not ties.complete:
        left_out.append(
            "Not every tied optimum was reached, so the ranges over them may be wider than shown."
        )
    return replace(
        ranking,
        items=items,
        ties_complete=ties.complete,
        optima_count=ties.optima,
        left_out=left_out,
    )


def _ties(d: Array, deadline: Deadline) -> _Ties:
    """`d` stands in an optimal order."""
    if len(d) <= BY_SUBSETS:
        optima, takes = subsets.count_optima(d, subsets.best_net_fitnesses(d))
        return _Ties(takes, True, int(optima))
    patterns, complete = agreement.patterns(d, deadline.share(LISTING_SHARE).carry_on)
    if not complete:
        patterns.append(agreement.closure(np.triu(d != 0)))  # that of the given order
        return _Ties(agreement.positions_taken(patterns), False, None)
    by_block = [own for _, own in agreement.blocks(patterns)]
    counting = Deadline(min(COUNTING_SECONDS, deadline.seconds_left))
    count = agreement.count(by_block, counting.carry_on)
    return _Ties(agreement.positions_taken(patterns), True, count)
