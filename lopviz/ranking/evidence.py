"""Why one item stands before another, in plain sentences."""

from lopviz import text
from lopviz.arrays import Number
from lopviz.ranking import terms
from lopviz.ranking.result import Link, Ranking, Reason

# Of the items between two others, a reason gives the evidence of this many, the strongest first.
MOST_LINKS = 2


def reason(ranking: Ranking, reason: Reason) -> str:
    """The evidence on one pair, and the cost of having it the other way."""
    below = text.item(reason.below)
    place = {item.name: item.position for item in ranking.items}
    if place[reason.above] == place[reason.below]:
        said = [f"{terms.opening(reason.above)} and {below} share a place."]
    else:
        said = [f"{terms.opening(reason.above)} stands before {below}."]
    said.append(_direct_evidence(ranking, reason))
    said.append(_record(ranking, reason.above, reason.above_record))
    said.append(_record(ranking, reason.below, reason.below_record))
    if reason.between:
        holding = text.count(len(reason.between), terms.terms_of(ranking.instance).item)
        said.append(f"This order also has the support of {holding} between them.")
        said += [_link(link, reason) for link in reason.between[:MOST_LINKS]]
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


def _record(ranking: Ranking, name: str, sums: tuple[Number, Number]) -> str:
    row_sum, column_sum = (round(value, 9) for value in sums)
    earned, lost = text.number(row_sum), text.number(column_sum)
    match ranking.instance.kind:
        case "economy":
            record = f"supplies {earned} and buys {lost}"
        case "graph":
            record = f"has a weight of {earned} out and {lost} in"
        case "matrix":
            record = f"has the row sum {earned} and the column sum {lost}"
        case _:
            record = f"has {terms.amount(ranking.instance, row_sum)} for and {lost} against"
    return f"In all, {text.item(name)} {record}."


def _link(link: Link, reason: Reason) -> str:
    name = text.item(link.name)
    upper = f"{text.number(link.above_over_it)} to {text.number(link.it_over_above)}"
    lower = f"{text.number(link.it_over_below)} to {text.number(link.below_over_it)}"
    return (
        f"{terms.opening(reason.above)} against {name} is {upper}, and {name} against "
        f"{text.item(reason.below)} is {lower}."
    )


def _cost_of_reversing(ranking: Ranking, reason: Reason) -> str:
    other_way = f"{text.item(reason.below)} before {text.item(reason.above)}"
    if reason.cost is None:
        return f"The wishes allow no ranking with {other_way}."
    if reason.cost == 0:
        return f"A ranking with {other_way} fits the data just as well, so this order is a tie."
    if reason.cost < 0:
        gain = terms.amount(ranking.instance, -reason.cost)
        return f"A ranking with {other_way} was found that agrees with {gain} more than this one."
    best = "The best ranking" if reason.proven else "The best ranking that was found"
    return (
        f"{best} with {other_way} would cost {terms.amount(ranking.instance, reason.cost)}, "
        f"of the {text.number(ranking.fitness)} that this one agrees with."
    )
