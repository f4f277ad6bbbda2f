"""Why one item stands above another: the evidence, and what the other way would cost."""

import numpy as np

from lopviz import text
from lopviz.arrays import Number
from lopviz.errors import InputError
from lopviz.ranking.deadline import Deadline
from lopviz.ranking.meetings import have_met
from lopviz.ranking.optimum import loss, optimum_among
from lopviz.ranking.result import Link, Ranking, Reason
from lopviz.ranking.wishes import cycle, row_named
from lopviz.search.budget import Budget

# A reason is asked for by someone who waits for it.
DEFAULT_SECONDS = 10.0


def why_pair(ranking: Ranking, a: str, b: str, seconds: float | None = None) -> Reason:
    """Why the higher of the two stands above the lower. They may be given in either order."""
    upper, lower = sorted((_place(ranking, a), _place(ranking, b)))
    if upper == lower:
        raise InputError(f"Choose two different items, not {text.quoted(a)} twice.")
    return _reason(ranking, upper, lower, Deadline(Budget(seconds).seconds or DEFAULT_SECONDS))


def why_item(ranking: Ranking, name: str, seconds: float | None = None) -> list[Reason]:
    """Why the item stands below its neighbour above, and above its neighbour below.

    Its neighbours are those of its own group. An item that is unranked has none.
    """
    deadline = Deadline(Budget(seconds).seconds or DEFAULT_SECONDS)
    place = ranking.order.index(row_named(ranking.instance, name))
    item = ranking.items[place]
    if item.position is None:
        return []
    in_group = [k for k, other in enumerate(ranking.ranked) if other.group == item.group]
    own = in_group.index(place)
    reasons = []
    if own > 0:
        reasons.append(_reason(ranking, in_group[own - 1], place, deadline.share(0.5)))
    if own + 1 < len(in_group):
        reasons.append(_reason(ranking, place, in_group[own + 1], deadline))
    return reasons


def _place(ranking: Ranking, name: str) -> int:
    place = ranking.order.index(row_named(ranking.instance, name))
    if ranking.items[place].position is None:
        raise InputError(f"{text.quoted(name)} has no data, so it is above or below no other item.")
    return place


def _reason(ranking: Ranking, upper: int, lower: int, deadline: Deadline) -> Reason:
    """`upper` and `lower` are places in the ranking's order."""
    instance = ranking.instance
    above = ranking.order[upper]
    below = ranking.order[lower]
    above_over, over_above = instance.entries.row_and_column(above)
    below_over, over_below = instance.entries.row_and_column(below)

    # To swap the two, each of the items between has to change sides with one of them at least.
    between = np.array(ranking.order[upper + 1 : lower], np.int64)
    upper_margins = above_over[between] - over_above[between]
    lower_margins = over_below[between] - below_over[between]
    strengths = upper_margins + lower_margins
    strongest_first = np.argsort(-strengths, kind="stable")
    links = []
    for row in between[strongest_first[strengths[strongest_first] > 0]]:
        links.append(
            Link(
                name=instance.labels[row],
                above_over_it=above_over[row].item(),
                it_over_above=over_above[row].item(),
                it_over_below=over_below[row].item(),
                below_over_it=below_over[row].item(),
            )
        )
    cost, proven = _cost_of_reversing(ranking, above, below, deadline)
    return Reason(
        above=instance.labels[above],
        below=instance.labels[below],
        for_above=above_over[below].item(),
        for_below=below_over[above].item(),
        between=links,
        cost=cost,
        proven=proven,
        met=have_met(instance, above, below),
        above_record=(above_over.sum().item(), over_above.sum().item()),
        below_record=(below_over.sum().item(), over_below.sum().item()),
    )


def _cost_of_reversing(
    ranking: Ranking, above: int, below: int, deadline: Deadline
) -> tuple[Number | None, bool]:
    """The wishes stay in force. Where the ranking is not optimal, the cost can be below 0."""
    pairs = [*ranking.wished_rows, (below, above)]
    if cycle(pairs):
        return None, True
    rows = np.array([item.row for item in ranking.ranked])
    found = optimum_among(ranking.instance, rows, deadline, pairs)
    cost = loss(ranking.instance, rows, found.order)
    return cost, ranking.optimal and (found.proven or cost == 0)
