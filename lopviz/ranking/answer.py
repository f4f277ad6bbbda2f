"""The one answer: a settled optimum under the wishes, with what cannot be said of it."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lopviz import text
from lopviz.arrays import Array, Number, Order
from lopviz.problem.instance import Instance
from lopviz.problem.observations import rows_by_name
from lopviz.ranking import places
from lopviz.ranking.changes import after_the_older, changes
from lopviz.ranking.deadline import Deadline
from lopviz.ranking.meetings import NO_GROUP, meetings
from lopviz.ranking.optimum import among, loss, optimum_among, renumbered
from lopviz.ranking.result import RankedItem, Ranking
from lopviz.ranking.second_opinion import SecondOpinion, second_opinion
from lopviz.ranking.settling import Settled, exact_differences, settle
from lopviz.ranking.tied_optima import MAX_ITEMS
from lopviz.ranking.wishes import Pair, Wishes

# The best ranking that keeps the wishes gets this share of the time. The rest finds its cost.
WISHED_SHARE = 0.6
# A second opinion works on full matrices, which past this many items takes seconds.
MOST_RATED = 2000


class _Cost(NamedTuple):
    amount: Number
    proven: bool


def answer(
    instance: Instance, wishes: Wishes, old: Sequence[str] | None, deadline: Deadline
) -> Ranking:
    """A ranking with no ranges yet. `old` holds the names of an older one."""
    met = meetings(instance)
    opinion = second_opinion(instance) if instance.n <= MOST_RATED else None
    is_ranked = met.has_data
    is_ranked[list(wishes.named)] = True  # a wish places even an item that has no data
    all_by_name = rows_by_name(instance.labels)
    by_name = all_by_name[is_ranked[all_by_name]]
    unranked = all_by_name[~is_ranked[all_by_name]]
    pairs = wishes.pairs(by_name.tolist())

    score = places.scores(instance, opinion)
    kind = places.kinds(instance, by_name, score, met.group_of, pairs)
    preferred = places.preferred_order(by_name, score, kind)
    foremost = None
    if old is not None:
        preferred, foremost = after_the_older(instance, preferred, old)

    if len(preferred) == 0:
        found = Settled(preferred, True, True)
    else:
        own_time = deadline.share(WISHED_SHARE) if pairs else deadline
        found = settle(instance, preferred, own_time, pairs, foremost)
    order = np.concatenate([found.order, unranked])
    cost = _cost(instance, found, deadline) if pairs else _Cost(0, True)

    labels = instance.labels
    groups = _groups(found.order, met.group_of)
    items = _ranked_items(instance, found.order, kind, groups, opinion)
    items += [RankedItem(labels[row], row, None) for row in unranked.tolist()]
    left_out = _on_the_search(instance, found, pairs)
    if not cost.proven:
        left_out.append(
            "The cost of the wishes is not proven. It is between the best orderings found."
        )
    if groups:
        left_out.append(
            f"The items fall into {len(groups):,} groups that never met. The data orders the items "
            "within each group, and says nothing of how items of different groups compare."
        )
    only_wished = [labels[row] for row in by_name if met.group_of[row] == NO_GROUP]
    if only_wished:
        left_out.append(
            f"There is no data on {text.listing(only_wished)}: only wishes give a place."
        )
    if instance.n > MOST_RATED and instance.observations is not None:
        left_out.append(f"There is no second opinion for more than {MOST_RATED:,} items.")
    changed = None
    if old is not None:
        changed = changes(old, instance.ranking(found.order), found.settled)
        if not changed.forced:
            left_out.append(
                "This is not proven to be the optimum nearest to the older ranking, so the data "
                "may not force every move."
            )
    return Ranking(
        instance=instance,
        order=order.tolist(),
        fitness=instance.fitness(order),
        optimal=found.optimal,
        unseen_pairs=met.unseen_pairs,
        cost=cost.amount,
        items=items,
        wishes=[(labels[above], labels[below]) for above, below in wishes.before],
        groups=[instance.ranking(group) for group in groups],
        unranked=instance.ranking(unranked),
        rule=_rule(opinion, old is not None),
        left_out=left_out,
        first=None if wishes.first is None else labels[wishes.first],
        last=None if wishes.last is None else labels[wishes.last],
        only_drawn_pairs=met.only_drawn_pairs,
        settled=found.settled,
        cost_proven=cost.proven,
        second_opinion=opinion,
        changes=changed,
    )


def _cost(instance: Instance, wished: Settled, deadline: Deadline) -> _Cost:
    """What the best ordering without wishes gains over `wished`."""
    free = optimum_among(instance, wished.order, deadline)
    amount = loss(instance, free.order, wished.order)
    return _Cost(max(0, amount), free.proven and wished.optimal)


def _groups(order: Order, group_of: Array) -> list[list[int]]:
    """The rows of each group in order, the largest group first. Empty if all are one group."""
    members = defaultdict(list)
    for row, group in zip(order.tolist(), group_of[order].tolist(), strict=True):
        if group != NO_GROUP:
            members[group].append(row)
    if len(members) < 2:
        return []
    return sorted(members.values(), key=len, reverse=True)


def _ranked_items(
    instance: Instance,
    order: Order,
    kind: Array,
    groups: list[list[int]],
    opinion: SecondOpinion | None,
) -> list[RankedItem]:
    group_of = {}
    position_in_group = {}
    for number, rows in enumerate(groups):
        for row, position in zip(rows, places.shared_positions(kind[rows].tolist()), strict=True):
            group_of[row] = number
            position_in_group[row] = position
    items = []
    shared = places.shared_positions(kind[order].tolist())
    for row, position in zip(order.tolist(), shared, strict=True):
        second_position = None
        if opinion is not None and not np.isnan(opinion.scores[row]):
            second_position = int(opinion.positions[row])
        items.append(
            RankedItem(
                name=instance.labels[row],
                row=row,
                position=position,
                group=group_of.get(row),
                second_position=second_position,
                position_in_group=position_in_group.get(row),
            )
        )
    return items


def _rule(opinion: SecondOpinion | None, has_older: bool) -> str:
    if has_older:
        leaning = "the older ranking"
    elif opinion is not None:
        leaning = f"the {opinion.method} order (equal scores by name)"
    else:
        leaning = "the order by row sum minus column sum (equal ones by name)"
    return (
        f"Of the orderings that tie for best, the rule takes the one that agrees on the most pairs "
        f"with {leaning}, and if several do, the one that follows it furthest from the top."
    )


def _on_the_search(instance: Instance, found: Settled, pairs: Sequence[Pair]) -> list[str]:
    """Why the order is not the rule's, if it is not."""
    if found.settled:
        return []
    if not found.optimal:
        return [
            "This is the best ordering found, and it is not proven optimal. So ties are not "
            "settled, there are no ranges over tied optima, and another run may give another order."
        ]
    if len(found.order) > MAX_ITEMS:
        return [
            f"Ties are worked out for up to {MAX_ITEMS:,} items. This is one optimum, and others "
            "may differ: the rule was not applied, and there are no ranges over tied optima."
        ]
    if exact_differences(among(instance, found.order), renumbered(pairs, found.order)) is None:
        return [
            "The entries have too many digits to tell ties from near ties. So ties are not "
            "settled by the rule, and there are no ranges over tied optima."
        ]
    return [
        "This ordering is optimal, but its ties were not fully settled in the time given, so the "
        "rule may choose another optimum."
    ]
