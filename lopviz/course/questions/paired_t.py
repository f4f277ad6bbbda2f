"""Questions on the paired t test."""

import math

from lopviz import text
from lopviz.course.question import (
    TWO_DECIMALS,
    NumberQuestion,
    Question,
)
from lopviz.course.questions.leads import instance_table
from lopviz.course.stock import Draw, question
from lopviz.text import written_sum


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
        tables=[instance_table("Made-up leads", ["Lead"], [[text.signed(one)] for one in leads])],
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
