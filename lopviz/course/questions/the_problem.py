"""Questions on the problem itself: which entries count, the fitness, and the best ordering."""

import itertools

import numpy as np

from lopviz.course.question import CellsQuestion, NumberQuestion, OrderQuestion, Question
from lopviz.course.stock import Draw, question
from lopviz.course.tables import matrix_table
from lopviz.problem.instance import Instance
from lopviz.problem.measures import trivial_bound
from lopviz.text import written_sum


def _forward_sales(instance: Instance, order: list[int]) -> list[int]:
    return [
        int(instance.matrix[seller, buyer]) for seller, buyer in itertools.combinations(order, 2)
    ]


@question("entries-that-count")
def entries_that_count(draw: Draw) -> Question:
    instance = draw.economy(4)
    order = draw.rng.permutation(instance.n).tolist()
    draw.require(order not in (sorted(order), sorted(order, reverse=True)))
    names = instance.ranking(order)
    forwards = frozenset(itertools.combinations(order, 2))
    return CellsQuestion(
        prompt=f"The ordering is **{', '.join(names)}**, but the table has not been rearranged. "
        "Click every entry that counts in this ordering.",
        grid=matrix_table(instance),
        answer=forwards,
        several=True,
        blocked=frozenset((item, item) for item in order),
        mistakes=[
            (
                frozenset(itertools.combinations(range(instance.n), 2)),
                "You marked all that lies above the diagonal. That works only when the rows and "
                "columns stand in the ordering, and here they do not.",
            ),
            (
                frozenset((buyer, seller) for seller, buyer in forwards),
                "Those are the sales that run backwards. The row is the seller, and has to stand "
                "before the column.",
            ),
        ],
        hints=[
            "An entry counts if its row's industry stands before its column's. Of each pair of "
            "industries, exactly one entry counts.",
            "Begin with the industry that stands first. Everything that it sells runs forwards.",
        ],
        working=f"{names[0]} is first, so its sales to {names[1]}, {names[2]} and {names[3]} "
        f"count. {names[1]} is second, so its sales to {names[2]} and {names[3]} count. "
        f"{names[2]} is third, so only its sale to {names[3]} counts.",
    )


@question("fitness")
def fitness(draw: Draw) -> Question:
    instance = draw.economy()
    rows = np.triu(instance.matrix).sum(axis=1)[:-1].tolist()
    return NumberQuestion(
        prompt=f"What is the fitness of the ordering **{', '.join(instance.labels)}**?",
        tables=[matrix_table(instance)],
        answer=sum(rows),
        mistakes=[
            (instance.total - sum(rows), "That is the sum *below* the diagonal."),
            (instance.total, "That is the sum of all the entries. Only one of each pair counts."),
            (
                int(instance.matrix.diagonal(1).sum()),
                "You counted only the sales to the very next industry. A sale to *any* later "
                "industry counts.",
            ),
            (trivial_bound(instance), "You took the larger entry of each pair, wherever it lies."),
        ],
        hints=[
            "The table already stands in this ordering, so look above its diagonal.",
            "In each row, add up the entries to the right of the dash. Then add up the rows.",
        ],
        working="In each row, the entries to the right of the diagonal count. From the top row "
        f"down, they add up to {written_sum(rows)}.",
    )


@question("reversed-fitness")
def reversed_fitness(draw: Draw) -> Question:
    instance = draw.economy()
    total, now = instance.total, instance.fitness()
    return NumberQuestion(
        prompt=f"The entries of a table add up to {total}, and one ordering has the fitness {now}. "
        "What is the fitness of the same ordering read backwards? You do not need the table.",
        answer=total - now,
        mistakes=[
            (now, "The direction matters: a sale that ran forwards now runs backwards."),
            (-now, "The old entries stop counting, but others count in their place."),
        ],
        hints=[
            "Think of one pair of items. Which of its two entries counts before, and which after?",
            "Every entry counts in exactly one of the two orderings.",
        ],
        working="Reading the ordering backwards turns every pair round. So exactly those entries "
        f"count that did not count before: {written_sum([total, -now])}.",
    )


@question("best-ordering")
def best_ordering(draw: Draw) -> Question:
    instance = draw.economy(4)
    orders = [list(order) for order in itertools.permutations(range(instance.n))]
    orders.sort(key=instance.fitness, reverse=True)
    best = orders[0]
    draw.require(instance.fitness(best) > instance.fitness(orders[1]))
    draw.require(instance.fitness(best) > instance.fitness() + 5)
    return OrderQuestion(
        prompt="Drag the rows into the ordering with the largest fitness.",
        instance=instance,
        start=instance.checked_order(),
        answer=instance.checked_order(best),
        mistakes=[
            (
                instance.checked_order(best[::-1]),
                "That is the *worst* ordering. The large entries belong above the diagonal.",
            )
        ],
        points_at_gains=True,
        hints=[
            "Look for a large orange entry. Could its row stand before its column?",
            "An industry that sells much and buys little belongs near the front.",
        ],
        working=f"The best ordering is {', '.join(instance.ranking(best))}. Its forward sales are "
        f"{written_sum(_forward_sales(instance, best))}. The next best of all the orderings has "
        f"{instance.fitness(orders[1])}.",
    )
