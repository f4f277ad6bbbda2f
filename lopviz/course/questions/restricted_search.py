"""Questions on ILSr and MAr: what a restricted scan costs, and what the saving buys."""

import itertools

from lopviz.course.question import CellsQuestion, NumberQuestion, Question
from lopviz.course.stock import NAMES, Draw, question
from lopviz.course.tables import Table
from lopviz.text import written_sum

# Enough positions for restricted ones on both sides of a band, and few enough for a phone.
POSITIONS = 8
DESCENTS = 5


@question("round-of-scans")
def round_of_scans(draw: Draw) -> Question:
    n = draw.items
    bands = [(draw.between(1, at), draw.between(at, n)) for at in range(1, n + 1)]
    costs = [last - first for first, last in bands]
    plain = n * (n - 1)
    draw.require(all(costs) and sum(costs) < plain)
    cells = [[str(at), f"{first} to {last}"] for at, (first, last) in enumerate(bands, 1)]
    return NumberQuestion(
        prompt="A descent scans each of these items once, and none of them moves. It skips the "
        "positions outside an item's band of allowed positions. How many evaluations does this "
        "round cost?",
        tables=[Table("", ["Stands at", "Its band"], NAMES[:n], cells, corner="Item")],
        answer=sum(costs),
        mistakes=[
            (sum(costs) + n, "The position where an item already stands costs no evaluation."),
            (plain, "That is the cost of plain scans, which try every other position."),
            (plain - sum(costs), "That is what the restrictions save, and not what is spent."),
        ],
        hints=[
            "One evaluation works out one item's gain at one other position.",
            "For each item, count the positions of its band, apart from the one where it stands.",
        ],
        working="Each item tries the positions of its band, apart from its own. From the top row "
        f"down, that costs {written_sum(costs)}.",
    )


def _in_the_row(positions: set[int]) -> frozenset[tuple[int, int]]:
    """The cells of a table with one row, for positions that are counted from 1."""
    return frozenset((0, position - 1) for position in positions)


@question("positions-scanned")
def positions_scanned(draw: Draw) -> Question:
    name = NAMES[draw.between(0, len(NAMES) - 1)]
    first = draw.between(2, POSITIONS - 2)
    last = draw.between(first + 1, POSITIONS - 1)
    at = draw.between(1, POSITIONS)
    # At least one restricted position lies between the item and its band.
    draw.require(at < first - 1 or at > last + 1)
    everywhere = range(1, POSITIONS + 1)
    far_end = last if at < first else first
    scanned = set(range(min(at, far_end), max(at, far_end) + 1)) - {at}
    cells = ["here" if position == at else "·" for position in everywhere]
    return CellsQuestion(
        prompt=f"The allowed positions of {name} are {first} to {last}, but a shake has thrown it "
        f"to position {at}. ILSr now scans it. Click every position at which the scan has to work "
        "out a gain.",
        grid=Table("Positions", [str(position) for position in everywhere], [name], [cells]),
        answer=_in_the_row(scanned),
        several=True,
        blocked=_in_the_row({at}),
        mistakes=[
            (
                _in_the_row(set(range(first, last + 1))),
                "That is the band alone. But the scan cannot jump: each gain is built on the last.",
            ),
            (
                _in_the_row(set(everywhere) - {at}),
                "That is a plain scan. A restricted one stops when no allowed position lies ahead.",
            ),
        ],
        hints=[
            "The scan slides the item along, one position at a time, from where it stands.",
            "It has to reach every allowed position. What does it pass on the way?",
        ],
        working=f"{name} slides from position {at} towards its band, and on to the far end of "
        f"the band, at {far_end}. So the scan works out the gains at positions {min(scanned)} to "
        f"{max(scanned)}.",
    )


@question("restricted-finish")
def restricted_finish(draw: Draw) -> Question:
    fitnesses = (draw.between(40, 80) + draw.rng.permutation(12)[:DESCENTS]).tolist()
    plain_costs = [draw.between(30, 50) for _ in range(DESCENTS)]
    plain = list(itertools.accumulate(plain_costs))
    restricted = list(itertools.accumulate(cost - draw.between(8, 18) for cost in plain_costs))
    # The budget ends with a descent of ILSr, so no half-made descent can hold a better ordering.
    finished = draw.between(3, DESCENTS - 1)
    budget = restricted[finished - 1]
    reached = fitnesses[:finished]
    reached_by_plain = [one for one, spent in zip(fitnesses, plain, strict=True) if spent <= budget]
    return NumberQuestion(
        prompt="ILS and ILSr run with the same seed. The table has the fitness at which each "
        "descent ends, and the evaluations that each search has spent by then. With a budget of "
        f"{budget} evaluations, what is the fitness of **ILSr's** answer?",
        tables=[
            Table(
                "",
                ["Ends at", "ILS", "ILSr"],
                [str(count) for count in range(1, DESCENTS + 1)],
                [list(map(str, row)) for row in zip(fitnesses, plain, restricted, strict=True)],
                corner="Descent",
            )
        ],
        answer=max(reached),
        mistakes=[
            (reached[-1], "That is where its last descent ends. A search answers with its best."),
            (max(reached_by_plain), "Plain ILS gets that far. ILSr pays less, and gets further."),
            (max(fitnesses), "The budget is spent before that descent."),
        ],
        hints=[
            "Go down the column of ILSr. Which descents does the budget pay for?",
            "A search keeps a copy of the best ordering that it has seen.",
        ],
        working=f"The budget pays for ILSr's first {finished} descents. They end at "
        f"{', '.join(map(str, reached))}, and the best of these is {max(reached)}.",
    )
