"""Questions on many tests at once, and on differences too small to matter."""

import itertools

from lopviz.course.question import (
    TWO_DECIMALS,
    CellsQuestion,
    NumberQuestion,
    Question,
)
from lopviz.course.questions.leads import INSTANCE_NAMES, draw_leads, instance_table, points
from lopviz.course.stock import Draw, question
from lopviz.course.tables import Table
from lopviz.experiments.statistics import ALPHA
from lopviz.text import listing, written_sum


@question("false-alarm")
def false_alarm(draw: Draw) -> Question:
    tests = draw.between(3, 18)
    quiet = (1 - ALPHA) ** tests
    return NumberQuestion(
        prompt=f"You make {tests} separate tests, each on algorithms that are in truth equally "
        f"good. Each test has the chance {ALPHA} of a false alarm. What is the chance of at least "
        "one false alarm? Use a calculator, and give a number between 0 and 1, to two decimals.",
        answer=1 - quiet,
        tolerance=TWO_DECIMALS,
        mistakes=[
            (quiet, "That is the chance of *no* false alarm."),
            (
                tests * ALPHA,
                "You added the chances. That counts a case with two false alarms twice.",
            ),
            (ALPHA, "That is the chance for one test alone."),
        ],
        hints=[
            "First find the chance that every test stays quiet.",
            f"One test stays quiet with the chance {1 - ALPHA}. For several tests, multiply.",
        ],
        working=f"Multiply by {1 - ALPHA} once for each test, which is written as a power. "
        f"All stay quiet with the chance ${1 - ALPHA}^{{{tests}}} = {quiet:.3f}$. "
        f"What is left is 1 − {quiet:.3f} = {1 - quiet:.3f}.",
    )


@question("holm")
def holm(draw: Draw) -> Question:
    tests = 4
    # In thousandths, so that products are exact.
    level = round(1000 * ALPHA)
    # One small, two middling and one large, so that the list may stop at any place.
    values = [draw.between(2, 11), draw.between(8, 20), draw.between(14, 34), draw.between(30, 70)]
    draw.require(len(set(values)) == tests)
    values = draw.rng.permutation(values).tolist()
    rows = sorted(range(tests), key=values.__getitem__)
    factors = {row: tests - place for place, row in enumerate(rows)}
    products = {row: values[row] * factors[row] for row in rows}
    draw.require(level not in [*products.values(), *values])
    passed = list(itertools.takewhile(lambda row: products[row] < level, rows))
    draw.require(0 < len(passed) < tests)

    def cells(marked: list[int]) -> frozenset[tuple[int, int]]:
        return frozenset((row, 0) for row in marked)

    names = [f"Rival {letter}" for letter in INSTANCE_NAMES[:tests]]
    steps = [
        f"{names[row]}: {values[row] / 1000} × {factors[row]} = {products[row] / 1000}."
        for row in rows[: len(passed) + 1]
    ]
    return CellsQuestion(
        prompt="An algorithm was tested against four rivals. Click every p-value that is still "
        "significant at 5% after Holm's correction.",
        grid=Table("Made-up p-values", ["p-value"], names, [[f"{v / 1000:.3f}"] for v in values]),
        answer=cells(passed),
        several=True,
        mistakes=[
            (
                cells([row for row in rows if values[row] < level]),
                f"Those are below {ALPHA} as they stand. Multiply each before you compare it.",
            ),
            (
                cells([row for row in rows if products[row] < level]),
                "You went on after a test had failed. All the larger p-values fail with it.",
            ),
            (
                cells([row for row in rows if tests * values[row] < level]),
                f"You multiplied every p-value by {tests}. The factor falls by one at each step.",
            ),
        ],
        hints=[
            "Take the p-values from the smallest to the largest.",
            f"Multiply the smallest by {tests}, the next by {tests - 1}, and so on. Stop at the "
            f"first product that is not below {ALPHA}.",
        ],
        working=f"Begin with the smallest. {' '.join(steps)} That last product is not below "
        f"{ALPHA}, so we stop. The difference is significant only against "
        f"{listing([names[row] for row in passed])}.",
    )


@question("equivalent-share")
def equivalent_share(draw: Draw) -> Question:
    leads = draw_leads(draw, 5)
    region = draw.between(3, 7)
    # Twenty votes are dealt out, at least one to each instance.
    votes = [int(extra) + 1 for extra in draw.rng.multinomial(15, [1 / len(leads)] * len(leads))]
    inside = [row for row, lead in enumerate(leads) if abs(lead) < region]
    draw.require(region not in map(abs, leads) and 2 <= len(inside) < len(leads))
    draw.require(any(leads[row] < 0 for row in inside))
    shares = [100 * count // sum(votes) for count in votes]
    rows = list(zip(leads, shares, strict=True))
    return NumberQuestion(
        prompt=f"The region of practical equivalence runs from {points(-region)} to "
        f"{points(region)}. One draw has dealt out the votes as in the table. Each instance "
        'gives its votes to "New is better", "equivalent" or "Old is better". How many go to '
        '"equivalent"?',
        tables=[
            instance_table(
                "Made-up leads",
                ["Lead of New", "Votes"],
                [[points(lead), str(share)] for lead, share in rows],
            )
        ],
        answer=sum(shares[row] for row in inside),
        mistakes=[
            (
                sum(share for lead, share in rows if 0 < lead < region),
                "The region reaches below zero too. A small loss is as unimportant as a small win.",
            ),
            (
                sum(share for lead, share in rows if lead < region),
                'A lead far below zero lies outside the region. It votes "Old is better".',
            ),
            (len(inside), "That is how many instances lie in the region. Add up their votes."),
        ],
        hints=[
            "Go down the leads, and ask of each whether it lies between the region's two ends.",
            "Add up the votes of those rows only.",
        ],
        working=f"The leads of {listing([INSTANCE_NAMES[row] for row in inside])} lie in the "
        f"region. Their votes are {written_sum([shares[row] for row in inside])}.",
    )
