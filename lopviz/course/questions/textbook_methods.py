"""Questions on Chenery-Watanabe's row sums, GRASP's candidate list, and sorting by insertion."""

from lopviz import text
from lopviz.course.question import (
    CellsQuestion,
    ChoiceQuestion,
    NumberQuestion,
    OrderQuestion,
    Question,
)
from lopviz.course.stock import Draw, question
from lopviz.course.tables import Table, matrix_table
from lopviz.problem.instance import Instance

PASSING = (
    "When an item passes another towards the front, it gains what it sells to that one, less "
    "what it buys from it."
)


def _row_sums(instance: Instance) -> list[int]:
    return [int(total) for total in instance.matrix.sum(axis=1)]


def _scores_in_words(instance: Instance) -> str:
    scores = zip(instance.labels, _row_sums(instance), strict=True)
    return "The row sums are: " + ", ".join(f"{name} {score}" for name, score in scores) + "."


def _gains_of_passing(instance: Instance, item: int, before: list[int]) -> list[int]:
    """What `item` gains at each position, if it now stands right behind the items `before`."""
    steps = [int(instance.matrix[item, other] - instance.matrix[other, item]) for other in before]
    return [sum(steps[position:]) for position in range(len(before) + 1)]


def _only_best(draw: Draw, gains: list[int]) -> int:
    draw.require(gains.count(max(gains)) == 1)
    return gains.index(max(gains))


@question("greedy-last")
def greedy_last(draw: Draw) -> Question:
    instance = draw.economy()
    names = instance.labels
    scores = _row_sums(instance)
    draw.require(scores.count(min(scores)) == 1)
    last = names[scores.index(min(scores))]
    buys_most = names[int(instance.matrix.sum(axis=0).argmax())]
    return ChoiceQuestion(
        prompt="Which industry does the Chenery-Watanabe method put **last**?",
        tables=[matrix_table(instance)],
        options=names,
        answer=last,
        mistakes={
            buys_most: "No industry buys more than that one. But this method looks only at sales.",
            names[scores.index(max(scores))]: "That one has the highest score, which belongs at "
            "the front.",
        },
        hints=[
            "An industry's score is the sum of its whole row.",
            "The industries line up from the highest score to the lowest.",
        ],
        working=f"{_scores_in_words(instance)} The lowest goes last, and that is {last}.",
    )


@question("candidate-list")
def candidate_list(draw: Draw) -> Question:
    instance = draw.economy(max(5, draw.items))
    alpha = float(draw.rng.choice([0.25, 0.5, 0.75]))
    scores = _row_sums(instance)
    highest, lowest = max(scores), min(scores)
    draw.require(highest > lowest)
    allowed = alpha * (highest - lowest)
    least = highest - allowed

    def reaching(score: float) -> int:
        return sum(one >= score for one in scores)

    listed = [name for name, score in zip(instance.labels, scores, strict=True) if score >= least]
    return NumberQuestion(
        prompt=f"GRASP scores each industry by its row sum, and alpha is **{alpha}**. How many "
        "industries are on the candidate list for the first position?",
        tables=[matrix_table(instance)],
        answer=len(listed),
        mistakes=[
            (
                sum(score > least for score in scores),
                "An industry with exactly the least score that is needed is on the list too.",
            ),
            (
                reaching(lowest + allowed),
                "You may have measured up from the lowest score. Measure down from the highest.",
            ),
            (
                reaching(highest - alpha * highest),
                "You may have taken a share of the highest score. Alpha is a share of the "
                "*distance* from the lowest score to the highest.",
            ),
            (instance.n - len(listed), "That is how many are *not* on the list."),
        ],
        hints=[
            "Add up each row. How far apart are the highest sum and the lowest?",
            "Multiply that distance by alpha, and take the result off the highest sum. An industry "
            "needs at least what is left.",
        ],
        working=f"{_scores_in_words(instance)} A candidate needs at least {highest} − {alpha} × "
        f"({highest} − {lowest}) = {text.number(least)}. So the list has "
        f"{text.count(len(listed), 'industry', 'industries')}: {', '.join(listed)}.",
    )


@question("sort-step")
def sort_step(draw: Draw) -> Question:
    instance = draw.economy()
    item = instance.n - 1
    name = instance.labels[item]
    gains = _gains_of_passing(instance, item, list(range(item)))
    best = _only_best(draw, gains)
    stops_early = item
    while stops_early > 0 and gains[stops_early - 1] > gains[stops_early]:
        stops_early -= 1
    positions = [str(position + 1) for position in range(instance.n)]
    return CellsQuestion(
        prompt=f"A sort has put the other industries in the order "
        f"{', '.join(instance.labels[:item])}. Now it is the turn of **{name}**, which stands "
        "last. Click the position where it gains most. It may also stay.",
        tables=[matrix_table(instance)],
        grid=Table("Positions", positions, [name], [positions]),
        answer=frozenset({(0, best)}),
        several=False,
        mistakes=[
            (
                frozenset({(0, stops_early)}),
                "You stopped at the first industry that it does not pay to pass. A larger gain may "
                "lie beyond it.",
            ),
            (
                frozenset({(0, gains.index(min(gains)))}),
                "That is the worst position. Did you swap what it sells with what it buys?",
            ),
        ],
        hints=[PASSING, "Move it one position at a time, and keep a running total of the gains."],
        working=f"{PASSING} From the last position to the first, the running totals are "
        f"{', '.join(map(text.number, gains[::-1]))}. The largest is at position {best + 1}.",
    )


@question("sort-once")
def sort_once(draw: Draw) -> Question:
    instance = draw.economy(4)
    order = [0]
    steps = []
    for item in range(1, instance.n):
        gains = _gains_of_passing(instance, item, order)
        best = _only_best(draw, gains)
        order.insert(best, item)
        choices = [f"{text.number(gain)} at position {at}" for at, gain in enumerate(gains, 1)]
        steps.append(
            f"- {instance.labels[item]} would gain {', '.join(choices)}. "
            f"It takes position {best + 1}, which gives "
            f"{', '.join(instance.labels[one] for one in order)}."
        )
    draw.require(order != sorted(order))
    scores = _row_sums(instance)
    by_row_sums = sorted(order, key=lambda item: -scores[item])
    return OrderQuestion(
        prompt=f"Do one sort of **{', '.join(instance.labels)}**, by dragging the rows. Take the "
        "industries in that order. Move each to its best place among those before it, or leave "
        "it if no move gains.",
        instance=instance,
        start=instance.checked_order(),
        answer=instance.checked_order(order),
        mistakes=[
            (instance.checked_order(), "Nothing has moved yet, and at least one industry gains."),
            (
                instance.checked_order(by_row_sums),
                "That is the order of the row sums. A sort goes by the gains of moves.",
            ),
        ],
        hints=[
            "Begin with the second row. Is the fitness higher with it above the first?",
            "Try the third row in each of the top three places, and leave it where the fitness is "
            "highest. Then try the fourth row everywhere.",
        ],
        working=f"{PASSING}\n\n" + "\n".join(steps),
    )
