"""A ranking in plain sentences, for the command, the page and the report. None is markup."""

import math

from lopviz import text
from lopviz.ranking import terms
from lopviz.ranking.evidence import reason
from lopviz.ranking.headline import headline
from lopviz.ranking.result import RankedItem, Ranking

__all__ = [
    "cautions",
    "changes",
    "headline",
    "legend",
    "method",
    "range_meanings",
    "reason",
    "row",
    "second_opinion",
    "wishes",
]

# Two opinions differ much on an item if they are this share of the ranking apart, and at least
# this many places.
MUCH_SHARE = 0.15
MUCH_PLACES = 2
# A sentence gives at most this many examples.
MOST_EXAMPLES = 4
# A paragraph lists at most this many moves. The table has them all.
MOST_MOVES = 8

_METHODS = {
    "Bradley-Terry": "Bradley-Terry gives each competitor the strength that best explains all "
    "the results, much as an Elo rating does.",
    "Borda": "Borda's count orders the candidates by points.",
    "mean rank": "The mean rank orders the competitors by their average place over the tasks.",
}


def legend(ranking: Ranking) -> dict[str, str]:
    """A few words for each mark that the picture of this ranking has."""
    meanings = {"position": "Its place"}
    if any(item.tied and item.tied[0] < item.tied[1] for item in ranking.items):
        meanings["tied"] = "Tied range: its places in equally good rankings"
        if not ranking.ties_complete:
            meanings["tied"] += " (at least these)"
    if ranking.resampling and any(item.resampled for item in ranking.items):
        units = ranking.resampling.units
        meanings["resampled"] = f"90% range: its places when the {units} are redrawn at random"
    if ranking.second_opinion:
        meanings["second"] = f"Second opinion: {ranking.second_opinion.method}"
    return meanings


def row(ranking: Ranking, item: RankedItem) -> str:
    """All that the picture shows of one item."""
    if item.position is None:
        return f"{item.name}: unranked"
    said = [f"{item.name}: {terms.ordinal(item.position)}"]
    if item.tied:
        said.append(f"{terms.span(item.tied)} in equally good rankings")
    if item.resampled:
        said.append(f"{terms.span(item.resampled)} in 90% of resamples")
    if ranking.second_opinion and item.second_position is not None:
        said.append(f"{terms.ordinal(item.second_position)} by {ranking.second_opinion.method}")
    return "; ".join(said)


def range_meanings(ranking: Ranking) -> list[str]:
    """What each of the ranges that this ranking has means."""
    said = []
    if any(item.tied for item in ranking.items):
        said.append(_tied_meaning(ranking))
    resampling = ranking.resampling
    if resampling and any(item.resampled for item in ranking.items):
        said.append(
            "The 90% range shows how much a place owes to chance. A resample draws "
            f"{resampling.count:,} {resampling.units} at random from the {resampling.count:,} "
            "that there are, so that some count twice and some not at all. Each of "
            f"{resampling.done:,} resamples was ranked afresh. The range holds the middle 90% of "
            "those places, and always the place shown. It cannot show a bias in the data."
        )
    if any(_ties_reach_further(item) for item in ranking.items):
        said.append(
            "A tied range can reach beyond the 90% range, since each resample gives just one of "
            "its equally good rankings. So read the two ranges together."
        )
    return said


def _ties_reach_further(item: RankedItem) -> bool:
    if item.tied is None or item.resampled is None:
        return False
    return item.tied[0] < item.resampled[0] or item.tied[1] > item.resampled[1]


def _tied_meaning(ranking: Ranking) -> str:
    item = terms.terms_of(ranking.instance).item
    if ranking.ties_complete and all(_has_one_place(one) for one in ranking.ranked):
        said = f"No other ranking fits the data as well, so each {item}'s tied range is one place."
    else:
        said = (
            f"The tied range runs from the earliest to the latest place that each {item} has in "
            f"rankings that fit the data exactly as well as this one. {_how_many_tie(ranking)}"
        )
    if terms.has_wishes(ranking):
        said += " Only rankings that keep the wishes count."
    return said


def _how_many_tie(ranking: Ranking) -> str:
    if not ranking.ties_complete:
        return "Not all of those were reached."
    if ranking.optima_count is None:
        return "They were too many to count."
    return f"With this one, there are {terms.how_many(ranking.optima_count)}."


def _has_one_place(item: RankedItem) -> bool:
    return item.tied is not None and item.tied[0] == item.tied[1]


def cautions(ranking: Ranking) -> list[str]:
    """What the data lacks, and what was left out."""
    said = []
    if ranking.unseen_pairs:
        said.append(_unseen_pairs(ranking))
    if ranking.unranked:
        said.append(f"Unranked, for lack of data: {terms.names(ranking.unranked)}.")
    return said + ranking.left_out


def _unseen_pairs(ranking: Ranking) -> str:
    pairs = f"{ranking.unseen_pairs:,} of the {math.comb(ranking.instance.n, 2):,} pairs"
    if ranking.only_drawn_pairs:
        never_met = ranking.unseen_pairs - ranking.only_drawn_pairs
        drew = f"{ranking.only_drawn_pairs:,} only ever came out level"
        why = f"{never_met:,} never met, and {drew}" if never_met else "they only came out level"
        return f"In {pairs}, nothing direct says which comes first: {why}."
    lack = {
        "ballots": "no ballot compares the two",
        "economy": "nothing flows between the two",
        "graph": "no arc joins the two",
        "matrix": "both entries are 0",
    }.get(ranking.instance.kind, "the two never met")
    return f"In {pairs}, {lack}, so nothing direct says which comes first."


def second_opinion(ranking: Ranking) -> str:
    """Where the field's usual method differs. Empty if there is no such method."""
    opinion = ranking.second_opinion
    if opinion is None or not ranking.ranked:
        return ""
    said = [_METHODS[opinion.method], *opinion.notes, _differences(ranking)]
    if any(_places_apart(item) for item in ranking.ranked):
        said.append("The two methods weigh the same data differently. Neither is the better one.")
    if ranking.changes is None and ranking.settled and ranking.optima_count != 1:
        said.append("Some of their agreement is built in, as ties here are settled in its favour.")
    if opinion.condorcet_winner is not None:
        said.append(
            f"{terms.opening(opinion.condorcet_winner)} beats every other candidate head to head, "
            "and so is the Condorcet winner."
        )
    elif ranking.instance.kind == "ballots":
        said.append("No candidate beats every other head to head: there is no Condorcet winner.")
    return " ".join(said)


def _places_apart(item: RankedItem) -> int:
    if item.position is None or item.second_position is None:
        return 0
    return abs(item.position - item.second_position)


def _differences(ranking: Ranking) -> str:
    furthest_first = sorted(ranking.ranked, key=_places_apart, reverse=True)
    most = _places_apart(furthest_first[0])
    if most == 0:
        return "Its order gives the same places as this one."
    much = max(MUCH_PLACES, math.ceil(MUCH_SHARE * len(furthest_first)))
    far = [item for item in furthest_first if _places_apart(item) >= much]
    if not far:
        return f"Its order differs from this one by at most {text.count(most, 'place')}."
    examples = []
    for item in far[:MOST_EXAMPLES]:
        assert item.position is not None and item.second_position is not None
        here, there = terms.ordinal(item.position), terms.ordinal(item.second_position)
        examples.append(f"{text.item(item.name)} ({here} here, {there} there)")
    if len(far) > MOST_EXAMPLES:
        examples.append(f"{len(far) - MOST_EXAMPLES:,} more")
    return f"Its order differs by {much} places or more on {text.listing(examples)}."


def wishes(ranking: Ranking) -> str:
    """What was wished for, and its cost. Empty if nothing was."""
    if not terms.has_wishes(ranking):
        return ""
    asked = [f"{text.item(above)} before {text.item(below)}" for above, below in ranking.wishes]
    if ranking.first is not None:
        asked.insert(0, f"{text.item(ranking.first)} first")
    if ranking.last is not None:
        asked.append(f"{text.item(ranking.last)} last")
    said = f"This ranking was made to have {text.listing(asked, len(asked))}."
    if ranking.cost == 0:
        said += " That costs nothing: it fits the data as well as the ranking without wishes."
    else:
        said += (
            f" That costs {terms.amount(ranking.instance, ranking.cost)}: it agrees with "
            f"{text.number(ranking.fitness)}, and the ranking without wishes with "
            f"{text.number(round(ranking.fitness + ranking.cost, 9))}."
        )
    if not ranking.cost_proven:
        said += " The two are not both proven best, so the true cost may differ."
    return said


def changes(ranking: Ranking) -> str:
    """What moved, came and went since the older ranking. Empty if there is none."""
    changed = ranking.changes
    if changed is None:
        return ""
    item = terms.terms_of(ranking.instance).item
    said = []
    if changed.moves:
        moves = [
            f"{text.item(name)} from {terms.ordinal(old)} to {terms.ordinal(new)}"
            for name, old, new in changed.moves
        ]
        said.append(f"{text.count(len(moves), item)} moved: {text.listing(moves, MOST_MOVES)}.")
        if changed.forced:
            said.append(
                "Of the equally good rankings, this is the nearest to the old one, so that much "
                "had to change."
            )
        else:
            said.append("A ranking as good and nearer to the old one may exist.")
    else:
        said.append(f"No {item} moved.")
    if changed.came:
        said.append(f"Newly ranked: {terms.names(changed.came, MOST_MOVES)}.")
    if changed.went:
        said.append(f"No longer ranked: {terms.names(changed.went, MOST_MOVES)}.")
    if changed.came or changed.went:
        said.append(f"Moves are counted among the {item}s that both rankings have.")
    return " ".join(said)


def method(ranking: Ranking) -> list[str]:
    """How the ranking was made, for someone who has never heard of the problem."""
    instance = ranking.instance
    total = terms.amount(instance, instance.total)
    agreed = f"This order agrees with {text.number(ranking.fitness)} of the {total}."
    if not ranking.optimal:
        proof = "It is the best that was found, and is not proven to be the best possible."
    elif terms.has_wishes(ranking):
        proof = "It is proven that no order that keeps the wishes agrees with more."
    else:
        proof = "It is proven that no order agrees with more."
    aim = f"The order is chosen so that {terms.terms_of(instance).aim}."
    said = [aim, f"{agreed} {proof}"]
    if ranking.settled and ranking.optima_count != 1:
        said.append(ranking.rule)
    return said
