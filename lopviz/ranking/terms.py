"""What each kind of data calls things, and how places and amounts are written."""

from typing import NamedTuple

from lopviz import text
from lopviz.arrays import Number
from lopviz.problem.answers import CONTESTS
from lopviz.problem.instance import Instance
from lopviz.ranking.result import Range, Ranking


class Terms(NamedTuple):
    item: str
    # What an entry of the matrix counts: one of them, and several.
    entry: str
    entries: str
    # What the best ranking does, to follow "The order is chosen so that".
    aim: str
    # The headings of an item's row sum and of its column sum.
    row_sum: str
    column_sum: str


_TERMS = {
    "ballots": Terms(
        item="candidate",
        entry="preference",
        entries="preferences",
        aim="it goes against as few of the voters' preferences as possible. A preference is one "
        "voter putting one candidate above another. This is known as the Kemeny ranking. An "
        "election's own rules may give another result",
        row_sum="Preferences for",
        column_sum="Preferences against",
    ),
    "league": Terms(
        item="competitor",
        entry="win",
        entries="wins",
        aim="there are as few upsets as possible. An upset is a win over someone placed higher. "
        "A draw counts for neither side, so this is not a table of points",
        row_sum="Wins",
        column_sum="Losses",
    ),
    "goals": Terms(
        item="competitor",
        entry="goal",
        entries="goals",
        aim="as few goals as possible are scored against someone placed higher. It is not a "
        "table of points",
        row_sum="Goals for",
        column_sum="Goals against",
    ),
    "scores": Terms(
        item="competitor",
        entry="win",
        entries="wins",
        aim="there are as few upsets as possible. A win is a better score than one rival on one "
        "task, by any margin, and an upset is a win over someone placed higher",
        row_sum="Wins",
        column_sum="Losses",
    ),
    "economy": Terms(
        item="sector",
        entry="unit of flow",
        entries="units of flow",
        aim="as much as possible flows forwards, from an earlier sector to a later one. So "
        "suppliers come early and buyers late, and an early place does not mean a better sector",
        row_sum="Supplies",
        column_sum="Buys",
    ),
    "graph": Terms(
        item="node",
        entry="unit of arc weight",
        entries="units of arc weight",
        aim="the arcs that point backwards, from a later node to an earlier one, weigh as little "
        "as possible",
        row_sum="Weight out",
        column_sum="Weight in",
    ),
    "matrix": Terms(
        item="item",
        entry="unit",
        entries="units",
        aim="the entries above the diagonal add up to as much as possible. The entry in A's row "
        "and B's column is earned by putting A before B",
        row_sum="Row sum",
        column_sum="Column sum",
    ),
}
ITEM_HEADINGS = {terms.item.capitalize() for terms in _TERMS.values()}


def terms_of(instance: Instance) -> Terms:
    if instance.observations is not None and instance.observations.unit == "task":
        return _TERMS["scores"]
    return _TERMS[instance.kind]


def is_contest(instance: Instance) -> bool:
    """Whether an earlier place is a better one. An economy or a graph has no winner."""
    return instance.kind in CONTESTS


def amount(instance: Instance, value: Number) -> str:
    """Such as "3 wins" or "2.5 units of flow"."""
    terms = terms_of(instance)
    return f"{text.number(value)} {terms.entry if value == 1 else terms.entries}"


def ordinal(position: int) -> str:
    """The position 0 is "1st"."""
    place = position + 1
    if place % 100 in (11, 12, 13):
        return f"{place:,}th"
    ending = {1: "st", 2: "nd", 3: "rd"}.get(place % 10, "th")
    return f"{place:,}{ending}"


def span(positions: Range) -> str:
    """Such as "2nd to 5th", or "2nd" alone."""
    first, last = positions
    if first == last:
        return ordinal(first)
    return f"{ordinal(first)} to {ordinal(last)}"


def percent(share: float) -> str:
    """It never rounds to all or to none, which would claim too much."""
    if 0.99 < share < 1:
        return "over 99%"
    if 0 < share < 0.01:
        return "under 1%"
    return f"{share:.0%}"


def how_many(orderings: int) -> str:
    """A count of orderings, which may have hundreds of digits."""
    if orderings > 10**12:
        return "more than a trillion"
    return f"{orderings:,}"


def names(labels: list[str], most: int = 6) -> str:
    """A name with a comma, such as "Kasparov, Garri", is quoted so that it reads as one."""
    written = [f'"{label}"' if "," in label else text.item(label) for label in labels]
    if len(written) == most + 1:  # "and 1 more" is no shorter than the name
        most += 1
    return text.listing(written, most)


def opening(label: str) -> str:
    """A name at the start of a sentence. The name itself keeps its case."""
    return f"Item {label}" if label[:1].isdigit() else label


def has_wishes(ranking: Ranking) -> bool:
    return bool(ranking.wishes) or ranking.first is not None or ranking.last is not None
