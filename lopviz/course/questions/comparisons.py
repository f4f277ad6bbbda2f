"""Questions on comparing two algorithms by Wilcoxon's signed-rank test."""

import itertools

from lopviz import text
from lopviz.course.question import (
    TWO_DECIMALS,
    ChoiceQuestion,
    NumberQuestion,
    Question,
)
from lopviz.course.questions.leads import draw_leads, instance_table, points
from lopviz.course.stock import Draw, question
from lopviz.experiments.statistics import ALPHA
from lopviz.text import written_sum


def _ranks(values: list[int]) -> list[int]:
    return [sorted(values).index(value) + 1 for value in values]


def _ranks_won(leads: list[int]) -> list[int]:
    ranks = _ranks([abs(lead) for lead in leads])
    return sorted(rank for rank, lead in zip(ranks, leads, strict=True) if lead > 0)


@question("rank-sum")
def rank_sum(draw: Draw) -> Question:
    leads = draw_leads(draw, 6)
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
        tables=[instance_table("Made-up gaps, in per cent", ["Old", "New"], cells)],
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
        working=f"From the top row down, the leads are {', '.join(map(points, leads))}. Sorted "
        f"by size, they are {', '.join(map(points, sorted(leads, key=abs)))}. The ranks of the "
        f"positive ones add up to {written_sum(won)}.",
    )


@question("p-by-counting")
def p_by_counting(draw: Draw) -> Question:
    instances = draw.between(4, 5)
    leads = draw_leads(draw, instances)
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
        tables=[instance_table("Made-up leads", ["Lead of New"], [[points(one)] for one in leads])],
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
