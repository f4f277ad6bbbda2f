"""A ranking's headline. It names a winner only as far as the data bears that out."""

import numpy as np

from lopviz import text
from lopviz.problem.arcs import positions
from lopviz.ranking import terms
from lopviz.ranking.resampling import FEW_UNITS, Resampling
from lopviz.ranking.result import RankedItem, Ranking

# A winner is called clear if its whole 90% range is the first place, which takes this share.
CLEAR_SHARE = 0.95
# A headline names at most this many items in a row.
MOST_NAMED = 3


def headline(ranking: Ranking) -> str:
    if not ranking.ranked:
        return f"Nothing can be ranked: the data puts no {_item(ranking)} before another."
    if terms.is_contest(ranking.instance):
        return _of_contest(ranking)
    said = _of_flows(ranking)
    if terms.has_wishes(ranking):
        return f"{said} {_cost(ranking)}"
    return f"{said} {_how_fixed(ranking)}"


def _item(ranking: Ranking) -> str:
    return terms.terms_of(ranking.instance).item


def _listed(items: list[RankedItem]) -> str:
    return terms.names([item.name for item in items], MOST_NAMED)


def _of_contest(ranking: Ranking) -> str:
    if ranking.first is not None:
        return f"{terms.opening(ranking.first)} is first by your wish. {_cost(ranking)}"
    if ranking.groups:
        said = (
            f"There is no overall winner: the {_item(ranking)}s form {len(ranking.groups):,} "
            "groups that never met."
        )
    else:
        said = f"{_who_is_first(ranking)} {_other_first(ranking)}".strip()
    if terms.has_wishes(ranking):
        return f"With the wishes kept: {said} {_cost(ranking)}"
    return said


def _cost(ranking: Ranking) -> str:
    cost = "nothing" if ranking.cost == 0 else terms.amount(ranking.instance, ranking.cost)
    if ranking.cost_proven:
        return f"The wishes cost {cost}."
    return f"Between the best rankings found, the wishes cost {cost}."


def _who_is_first(ranking: Ranking) -> str:
    leaders = [item for item in ranking.ranked if item.position == 0]
    if len(leaders) > 1:
        return f"First place is shared by {_listed(leaders)}: the results do not separate them."
    leader = ranking.ranked[0]
    name = terms.opening(leader.name)
    if not ranking.optimal:
        return f"{name} is first in the best ranking found, but a better ranking may exist."
    contenders = [item for item in ranking.ranked if item.tied and item.tied[0] == 0]
    if len(contenders) > 1:
        return (
            f"There is no single winner: {_listed(contenders)} can each be first in a ranking "
            "that fits the data best."
        )
    if not ranking.ties_complete:
        return f"{name} is first in this ranking. Others may fit the data equally well."
    if ranking.resampling is None or not ranking.resampling.gives_ranges:
        return f"{name} is first in {_every_best(ranking)}, which may be partly chance."
    return _how_often_first(ranking, leader, ranking.resampling)


def _every_best(ranking: Ranking) -> str:
    if ranking.optima_count == 1:
        return "the one ranking that fits the data best"
    return "every ranking that fits the data best"


def _how_often_first(ranking: Ranking, leader: RankedItem, resampling: Resampling) -> str:
    shares = resampling.first_shares
    share = shares[leader.row]
    name = terms.opening(leader.name)
    first = f"first in {_every_best(ranking)}"
    how_often = f"{terms.percent(share)} of the resamples of the {resampling.units}"
    if share < CLEAR_SHARE:
        rival = max(ranking.ranked[1:], key=lambda item: shares[item.row])
        return (
            f"{name} is {first}, but in only {how_often}. "
            f"{terms.opening(rival.name)} is first in {terms.percent(shares[rival.row])}."
        )
    if resampling.count < FEW_UNITS:
        few = f"{resampling.count} {resampling.units}"
        return f"{name} is {first}. {few} are too few to measure how sure that is."
    if terms.has_wishes(ranking) or _other_first(ranking):
        return f"{name} is {first}, and in {how_often}."
    return f"{name} is clearly ahead: {first}, and in {how_often}."


def _other_first(ranking: Ranking) -> str:
    """Whom the second opinion puts first, if that is someone else."""
    theirs = [item for item in ranking.ranked if item.second_position == 0]
    if ranking.second_opinion is None or not theirs:
        return ""
    if any(item.position == 0 for item in theirs):
        return ""
    return f"A second opinion ({ranking.second_opinion.method}) puts {_listed(theirs)} first."


def _of_flows(ranking: Ranking) -> str:
    instance = ranking.instance
    total = text.number(instance.total)
    if instance.kind == "economy" and instance.total > 0:
        return (
            f"From suppliers to buyers, {ranking.fitness / instance.total:.1%} of the flow "
            "between sectors runs forwards."
        )
    if instance.kind == "graph":
        backward = instance.entries.backward(positions(np.array(ranking.order)))
        if not len(backward.tails):
            return "Every arc between two nodes points forwards."
        weight = text.number(instance.fitness(ranking.order[::-1]))
        arcs = text.count(len(backward.tails), "arc points", "arcs point")
        return f"{arcs} backwards, with a weight of {weight} out of {total}."
    return (
        "The matrix gives points for putting one item before another. "
        f"This order earns {text.number(ranking.fitness)} of the {total}."
    )


def _how_fixed(ranking: Ranking) -> str:
    if not ranking.optimal:
        return "It is the best order found, but a better one may exist."
    ranked = ranking.ranked
    movable = [item for item in ranked if item.tied and item.tied[0] != item.tied[1]]
    items = f"{len(ranked):,} {_item(ranking)}s"
    if ranking.unranked:
        items = f"{len(ranked):,} ranked {_item(ranking)}s"
    if movable:
        if len(movable) == len(ranked):
            how_many = "each"
        elif ranking.ties_complete:
            how_many = f"{len(movable):,}"
        else:
            how_many = f"at least {len(movable):,}"
        return (
            f"No order does better, but {how_many} of the {items} can stand elsewhere in an order "
            "that is just as good."
        )
    if ranking.ties_complete and not ranking.groups:
        return f"Every other order of these {items} does worse."
    return "No order does better, but others may be just as good."
