"""Questions on comparing two algorithms: Wilcoxon's test, Holm's correction, and the t test."""

import itertools
import math

from lopviz import text
from lopviz.course.question import (
    TWO_DECIMALS,
    CellsQuestion,
    ChoiceQuestion,
    NumberQuestion,
    Question,
)
from lopviz.course.stock import Draw, question
from lopviz.course.tables import Table
from lopviz.experiments.statistics import ALPHA
from lopviz.text import listing, written_sum

INSTANCE_NAMES = "ABCDEF"


def _draw_leads(draw: Draw, instances: int) -> list[int]:
    """In tenths of a point, so that sums are exact. No two have the same size, and none is 0."""
    sizes = draw.rng.permutation(range(1, 13))[:instances]
    signs = draw.rng.choice([1, -1], instances, p=[0.65, 0.35])
    return [int(lead) for lead in sizes * signs]


def _points(tenths: int) -> str:
    return f"{tenths / 10:+.1f}".replace("-", "−")


def _ranks(values: list[int]) -> list[int]:
    return [sorted(values).index(value) + 1 for value in values]


def _ranks_won(leads: list[int]) -> list[int]:
    ranks = _ranks([abs(lead) for lead in leads])
    return sorted(rank for rank, lead in zip(ranks, leads, strict=True) if lead > 0)


def _instance_table(caption: str, columns: list[str], cells: list[list[str]]) -> Table:
    return Table(caption, columns, list(INSTANCE_NAMES[: len(cells)]), cells, corner="Instance")


@question("rank-sum")
def rank_sum(draw: Draw) -> Question:
    leads = _draw_leads(draw, 6)
    won = _ranks_won(leads)
    draw.require(2 <= len(won) < len(leads))
    new_gaps = [draw.between(13, 60) for _ in leads]
    cells = [
        [f"{(gap + lead) / 10:.1f}", f"{gap / 10:.1f}"]
        for gap, lead in zip(new_gaps, leads, strict=True)
    ]
    signed_ranks = zip(_ranks(leads), leads, strict=True)
    return NumberQuestion(
        prompt="New's lead on an instance is Old's gap minus New's gap. Rank the leads by size, "
        "whatever their sign, with rank 1 for the smallest. What is $R^+$, the sum of the ranks "
        "of the instances that New wins?",
        tables=[_instance_table("Made-up gaps, in per cent", ["Old", "New"], cells)],
        answer=sum(won),
        mistakes=[
            (
                sum(_ranks(leads)) - sum(won),
                "Those are the ranks that Old wins. The *smaller* gap is the winner.",
            ),
            (
                sum(rank for rank, lead in signed_ranks if lead > 0),
                "You put the negative leads first. Ignore the signs while you rank.",
            ),
            (
                sum(len(leads) + 1 - rank for rank in won),
                "You gave rank 1 to the largest lead. It belongs to the smallest.",
            ),
            (len(won), "That is how many instances New wins. Add up their ranks."),
        ],
        hints=[
            "Write down the six leads first, each with its sign.",
            "Sort the leads as if they had no signs, and number them. Then add up the numbers of "
            "those that have a plus.",
        ],
        working=f"From the top row down, the leads are {', '.join(map(_points, leads))}. Sorted "
        f"by size, they are {', '.join(map(_points, sorted(leads, key=abs)))}. The ranks of the "
        f"positive ones add up to {written_sum(won)}.",
    )


@question("p-by-counting")
def p_by_counting(draw: Draw) -> Question:
    instances = draw.between(4, 5)
    leads = _draw_leads(draw, instances)
    ranks = range(1, instances + 1)
    won = sum(_ranks_won(leads))
    lost = sum(ranks) - won
    draw.require(lost <= instances - 1)
    as_small = [
        " + ".join(map(str, chosen)) or "no rank at all"
        for size in range(instances + 1)
        for chosen in itertools.combinations(ranks, size)
        if sum(chosen) <= lost
    ]
    ways = 2**instances
    p = 2 * len(as_small) / ways
    return NumberQuestion(
        prompt=f"These {instances} leads give $R^+ = {won}$ and $R^- = {lost}$. If a coin gave "
        f"each rank to New or to Old, the coins could fall in {ways} ways. What is the p-value: "
        "the share of those ways that are at least this uneven, in favour of either algorithm? "
        "Give it to two decimals.",
        tables=[
            _instance_table("Made-up leads", ["Lead of New"], [[_points(one)] for one in leads])
        ],
        answer=p,
        tolerance=TWO_DECIMALS,
        mistakes=[
            (p / 2, "You counted the ways that favour New. Just as many favour Old."),
            (
                p - 2 / ways,
                "One way is missing on each side. Did you count winning no rank at all?",
            ),
            (p * ways, "That is the number of ways. Divide it by the number of all the ways."),
        ],
        hints=[
            f"List the sets of ranks that Old could win with a sum of {lost} or less. Winning "
            "nothing is one of them.",
            "Double your count, since the coins could as well favour Old. Then divide.",
        ],
        working=f"Old's ranks add up to {lost} or less if it wins: {'; '.join(as_small)}. That is "
        f"{text.count(len(as_small), 'way')} in which Old does this badly, or worse. New does as "
        "badly in just as many. So the p-value is "
        f"{2 * len(as_small)} / {ways} = {text.number(p)}.",
    )


@question("significant")
def significant(draw: Draw) -> Question:
    thousandths = draw.between(2, 45) if draw.aim_for_yes else draw.between(55, 400)
    p = thousandths / 1000
    better = "Yes: luck is a poor explanation of New's lead"
    unknown = "No: we cannot tell which is better"
    equal = "No: so the two are equally good"
    if p < ALPHA:
        answer = better
        too_hasty = (
            f"Compare the p-value with {ALPHA} again. A *small* p-value speaks against luck."
        )
        mistakes = {unknown: too_hasty, equal: too_hasty}
        working = f"{p} is below {ALPHA}, so the difference is significant."
    else:
        answer = unknown
        mistakes = {
            better: f"As a decimal, 5% is {ALPHA}. Compare the p-value with that.",
            equal: "A test never shows that two algorithms are equal. A real difference can hide "
            "in too few instances.",
        }
        working = (
            f"{p} is above {ALPHA}, so the difference is not significant. Luck could explain it, "
            "but so could a real difference."
        )
    return ChoiceQuestion(
        prompt=f"On {draw.between(12, 40)} instances, New has the larger sum of ranks. Wilcoxon's "
        f"test gives the p-value {p}. Is the difference significant at 5%, and what follows?",
        options=[better, unknown, equal],
        answer=answer,
        mistakes=mistakes,
        hints=[
            "The p-value says how often luck alone would give a result at least this uneven.",
            f"A result is significant at 5% if its p-value is below {ALPHA}.",
        ],
        working=working,
    )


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
    leads = _draw_leads(draw, 5)
    region = draw.between(3, 7)
    # Twenty votes are dealt out, at least one to each instance.
    votes = [int(extra) + 1 for extra in draw.rng.multinomial(15, [1 / len(leads)] * len(leads))]
    inside = [row for row, lead in enumerate(leads) if abs(lead) < region]
    draw.require(region not in map(abs, leads) and 2 <= len(inside) < len(leads))
    draw.require(any(leads[row] < 0 for row in inside))
    shares = [100 * count // sum(votes) for count in votes]
    rows = list(zip(leads, shares, strict=True))
    return NumberQuestion(
        prompt=f"The region of practical equivalence runs from {_points(-region)} to "
        f"{_points(region)}. One draw has dealt out the votes as in the table. Each instance "
        'gives its votes to "New is better", "equivalent" or "Old is better". How many go to '
        '"equivalent"?',
        tables=[
            _instance_table(
                "Made-up leads",
                ["Lead of New", "Votes"],
                [[_points(lead), str(share)] for lead, share in rows],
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


@question("spread-of-leads")
def spread_of_leads(draw: Draw) -> Question:
    leads = [draw.between(-3, 8) for _ in range(4)]
    mean, remainder = divmod(sum(leads), len(leads))
    draw.require(remainder == 0 and len(set(leads)) > 2)
    distances = [lead - mean for lead in leads]
    squares = [distance**2 for distance in distances]
    divisor = len(leads) - 1
    deviation = math.sqrt(sum(squares) / divisor)
    return NumberQuestion(
        prompt="What is the standard deviation of these four leads, to two decimals?",
        tables=[_instance_table("Made-up leads", ["Lead"], [[text.signed(one)] for one in leads])],
        answer=round(deviation, 4),
        tolerance=TWO_DECIMALS,
        mistakes=[
            (deviation**2, "The last step is missing: take the square root."),
            (
                math.sqrt(sum(squares) / len(leads)),
                "You divided by the number of leads. Divide by one less.",
            ),
            (mean, "That is the mean. Now measure how far the leads lie from it."),
        ],
        hints=[
            "Find the mean. Take it away from each lead, and square what is left.",
            "Add up the squares, divide by one less than the number of leads, and take the root.",
        ],
        working=f"The mean is {text.number(mean)}. Taking it from each lead leaves "
        f"{', '.join(map(text.signed, distances))}. The squares add up to {written_sum(squares)}. "
        f"The square root of {sum(squares)} / {divisor} is {deviation:.2f}.",
    )


@question("t-statistic")
def t_statistic(draw: Draw) -> Question:
    root = draw.between(3, 8)
    instances = root**2
    mean = draw.between(1, 9) / 10
    deviation = draw.between(4, 20) / 10
    t = mean * root / deviation
    return NumberQuestion(
        prompt=f"On {instances} instances, the leads of one descent over another have the mean "
        f"{mean} and the standard deviation {deviation}. What is the $t$ of the paired t test, "
        "to two decimals? Do not round along the way.",
        answer=round(t, 4),
        tolerance=TWO_DECIMALS,
        mistakes=[
            (
                mean / deviation,
                "You divided by the standard deviation. Divide by the standard error, which also "
                "takes in the number of instances.",
            ),
            (t * root, "Use the *square root* of the number of instances."),
            (deviation / root, "That is the standard error. Now divide the mean by it."),
        ],
        hints=[
            "The standard error is the standard deviation, divided by the square root of the "
            "number of instances.",
            "$t$ is the mean, divided by the standard error.",
        ],
        working=f"The square root of {instances} is {root}, so the standard error is {deviation} / "
        f"{root}. Then $t$ is {mean} / ({deviation} / {root}) = {t:.2f}.",
    )
