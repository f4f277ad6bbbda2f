"""A ranking in plain sentences, for the command, the page and the report. None is markup."""

import math

from lopviz import text
from lopviz.ranking import terms
from lopviz.ranking.headline import headline
from lopviz.ranking.result import Link, RankedItem, Ranking, Reason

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
    if any(item.tied for item in ranking.items):
        meanings["tied"] = "Its places in equally good rankings"
        if not ranking.ties_complete:
            meanings["tied"] += " (at least these)"
    if ranking.resampling and any(item.resampled for item in ranking.items):
        meanings["resampled"] = f"Its places in 90% of resamples of the {ranking.resampling.units}"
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
            f"The 90% range shows how much a place owes to chance. A resample draws "
            f"{resampling.count:,} {resampling.units} at random from the {resampling.count:,} "
            "that there are, so that some count twice and some not at all. Each of "
            f"{resampling.done:,} resamples was ranked afresh, and the range holds the middle 90% "
            "of the places, and the place shown. It cannot show a bias in how the data was gathered."
        )
    return said


def _tied_meaning(ranking: Ranking) -> str:
    item = terms.terms_of(ranking.instance).item
    if ranking.ties_complete and all(_has_one_place(one) for one in ranking.ranked):
        return f"No other ranking fits the data as well, so each {item}'s tied range is one place."
    many = "several"
    if ranking.optima_count is not None and ranking.optima_count > 1:
        many = terms.how_many(ranking.optima_count)
    said = f"The tied range runs from each {item}'s first place to its last, over "
    if ranking.ties_complete:
        return f"{said}the rankings that fit the data exactly as well. There are {many} of them."
    return f"{said}the equally good rankings that were found. There may be more."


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
        said.append(
            "The two methods weigh the same data differently, and neither is the right one."
        )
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
        return "It gives the same places."
    much = max(MUCH_PLACES, math.ceil(MUCH_SHARE * len(furthest_first)))
    far = [item for item in furthest_first if _places_apart(item) >= much]
    if not far:
        return f"It differs from this ranking by at most {text.count(most, 'place')}."
    examples = []
    for item in far[:MOST_EXAMPLES]:
        assert item.position is not None and item.second_position is not None
        here, there = terms.ordinal(item.position), terms.ordinal(item.second_position)
        examples.append(f"{text.item(item.name)} ({here} here, {there} there)")
    if len(far) > MOST_EXAMPLES:
        examples.append(f"{len(far) - MOST_EXAMPLES:,} more")
    return f"It differs by {much} places or more on {text.listing(examples)}."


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
                "Of the best rankings, this is the nearest to the old one, so ties alone would "
                "have moved nothing."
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


def reason(ranking: Ranking, reason: Reason) -> str:
    """The evidence on one pair, and the cost of having it the other way."""
    above, below = text.item(reason.above), text.item(reason.below)
    place = {item.name: item.position for item in ranking.items}
    if place[reason.above] == place[reason.below]:
        said = [f"{terms.opening(reason.above)} and {below} share a place."]
    else:
        said = [f"{terms.opening(reason.above)} stands before {below}."]
    said.append(_direct_evidence(ranking, reason))
    words = terms.terms_of(ranking.instance)
    records = [
        f"{name} has {text.number(record[0])} and {text.number(record[1])}"
        for name, record in ((above, reason.above_record), (below, reason.below_record))
    ]
    said.append(
        f"In all ({words.row_sum}, {words.column_sum}), ".lower() + f"{'; '.join(records)}."
    )
    if reason.between:
        links = [_link(link, above, below) for link in reason.between[:MOST_EXAMPLES]]
        if len(reason.between) > MOST_EXAMPLES:
            links.append(f"and {len(reason.between) - MOST_EXAMPLES:,} more")
        said.append(f"Between them, and holding them so: {'; '.join(links)}.")
    said.append(_cost_of_reversing(ranking, reason))
    return " ".join(said)


def _direct_evidence(ranking: Ranking, reason: Reason) -> str:
    above, below = text.item(reason.above), text.item(reason.below)
    forwards, backwards = text.number(reason.for_above), text.number(reason.for_below)
    if not reason.met:
        return "The data has nothing on the two directly."
    match ranking.instance.kind:
        case "ballots":
            said = f"Voters prefer {above} to {below} by {forwards} to {backwards}."
            if reason.for_below > reason.for_above:
                said = f"Voters prefer {below} to {above} by {backwards} to {forwards}."
            elif reason.for_below == reason.for_above:
                said = f"Voters are split between them, {forwards} to {backwards}."
        case "league" | "goals":
            won = terms.amount(ranking.instance, reason.for_above)
            said = f"Head to head, {above} has {won} and {below} has {backwards}."
        case "economy":
            said = f"The first supplies {forwards} to the second, and buys {backwards} from it."
        case "graph":
            said = f"Arcs from the first to the second weigh {forwards}, and back {backwards}."
        case _:
            said = f"This way round earns {forwards}, and the other way {backwards}."
    if reason.for_below > reason.for_above:
        said += " So the pair alone would stand the other way."
    return said


def _link(link: Link, above: str, below: str) -> str:
    name = text.item(link.name)
    upper = f"{text.number(link.above_over_it)} to {text.number(link.it_over_above)}"
    lower = f"{text.number(link.it_over_below)} to {text.number(link.below_over_it)}"
    return f"{name} ({above} against it: {upper}, it against {below}: {lower})"


def _cost_of_reversing(ranking: Ranking, reason: Reason) -> str:
    other_way = f"{text.item(reason.below)} before {text.item(reason.above)}"
    if reason.cost is None:
        return f"The wishes allow no ranking with {other_way}."
    if reason.cost == 0:
        return f"A ranking with {other_way} fits the data just as well, so it does not decide this."
    if reason.cost < 0:
        gain = terms.amount(ranking.instance, -reason.cost)
        return f"A ranking with {other_way} was found that agrees with {gain} more than this one."
    best = "The best ranking" if reason.proven else "The best ranking that was found"
    return (
        f"{best} with {other_way} would cost {terms.amount(ranking.instance, reason.cost)}, "
        f"of the {text.number(ranking.fitness)} that this one agrees with."
    )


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
    return [aim, f"{agreed} {proof}", ranking.rule]
