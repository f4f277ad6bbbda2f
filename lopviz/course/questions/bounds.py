"""Questions on upper bounds and the binary program."""

import itertools
import math

import numpy as np

from lopviz.course.question import CellsQuestion, NumberQuestion, Question
from lopviz.course.stock import NAMES, Draw, question
from lopviz.course.tables import matrix_table
from lopviz.problem.instance import Instance
from lopviz.text import listing, written_sum


@question("bound")
def bound(draw: Draw) -> Question:
    instance = draw.economy()
    b = instance.matrix.tolist()
    pairs = list(itertools.combinations(range(instance.n), 2))
    larger = [max(b[i][j], b[j][i]) for i, j in pairs]
    draw.require(sum(larger) > instance.fitness())
    one, other = instance.labels[:2]
    return NumberQuestion(
        prompt="Suppose that every pair of industries could stand the way round that it wishes, "
        "cycles or not. What upper bound on the fitness does that give?",
        tables=[matrix_table(instance)],
        answer=sum(larger),
        mistakes=[
            (
                instance.fitness(),
                "That is the fitness of the table as it stands. A pair's larger entry may lie "
                "*below* the diagonal.",
            ),
            (instance.total, "You added both entries of each pair. A pair earns only one."),
            (instance.total - sum(larger), "You took the *smaller* entry of each pair."),
            (
                sum(max(row) for row in b),
                "You took the largest entry of each row. Go pair by pair instead.",
            ),
        ],
        hints=[
            "A pair has two entries, which mirror each other across the diagonal. It wishes to "
            "earn the larger.",
            f"There are {len(pairs)} pairs. Begin with {one} and {other}: compare {b[0][1]} "
            f"with {b[1][0]}.",
        ],
        working=f"Take the larger entry of each pair, first for the pairs of {one}, then for the "
        f"other pairs of {other}, and so on: {written_sum(larger, most=len(larger))}.",
    )


@question("room-for-improvement")
def room_for_improvement(draw: Draw) -> Question:
    values = (draw.between(40, 70) + draw.rng.permutation(25)[:5]).tolist()
    values.sort()
    fitnesses, bounds = values[:3], values[3:]
    best, lowest, highest = fitnesses[-1], bounds[0], bounds[1]
    found = listing([str(value) for value in draw.rng.permutation(fitnesses)])
    proved = listing([str(value) for value in draw.rng.permutation(bounds)])
    return NumberQuestion(
        prompt=f"On one instance, you have found orderings with the fitnesses {found}. You have "
        f"also proved the upper bounds {proved}. By how much, at the very most, can the optimum "
        "beat your best ordering?",
        answer=lowest - best,
        mistakes=[
            (highest - best, "Both bounds are true, and the lower one tells you more."),
            (lowest - fitnesses[0], "Measure from your *best* ordering, with the largest fitness."),
            (lowest, "That is the most that the optimum can *be*. How far above yours is it?"),
        ],
        hints=[
            "The optimum is at least as high as every fitness, and no higher than any bound.",
            "Only one of the fitnesses matters, and only one of the bounds.",
        ],
        working=f"The best ordering has {best}, and the lowest bound is {lowest}. The optimum lies "
        f"between them, so it beats the ordering by at most {written_sum([lowest, -best])}.",
    )


@question("broken-triangle")
def broken_triangle(draw: Draw) -> Question:
    n = 4
    x = np.zeros((n, n), int)
    for i, j in itertools.combinations(range(n), 2):
        x[i, j] = draw.between(0, 1)
        x[j, i] = 1 - x[i, j]
    cycles = [
        (i, j, k)
        for i, j, k in itertools.permutations(range(n), 3)
        if i < min(j, k) and x[i, j] and x[j, k] and x[k, i]
    ]
    draw.require(len(cycles) == 1)
    i, j, k = cycles[0]
    names = [NAMES[item] for item in draw.rng.permutation(len(NAMES))[:n]]
    return CellsQuestion(
        prompt="These variables describe no ordering, because three of the industries form a "
        "cycle. Click the three 1s that together break a triangle inequality.",
        grid=matrix_table(Instance(x, names), caption="1 means that the row is before the column"),
        answer=frozenset({(i, j), (j, k), (k, i)}),
        several=True,
        blocked=frozenset((item, item) for item in range(n)),
        mistakes=[
            (
                frozenset({(j, i), (k, j), (i, k)}),
                "Those cells hold 0. The *row* is the industry that stands before.",
            )
        ],
        hints=[
            "Look for A before B, B before C, and C before A. From a 1, go on to the row of the "
            "industry that heads its column.",
            "An industry whose row has only 1s, or only 0s, cannot be part of a cycle.",
        ],
        working=f"The table puts {names[i]} before {names[j]}, {names[j]} before {names[k]}, and "
        f"{names[k]} before {names[i]}. These three variables add up to 3, and the triangle "
        "inequality allows at most 2.",
    )


@question("triangles")
def triangles(draw: Draw) -> Question:
    n = draw.between(5, 20)
    groups = math.comb(n, 3)
    return NumberQuestion(
        prompt=f"How many triangle inequalities does the binary program for {n} items have?",
        answer=2 * groups,
        mistakes=[
            (groups, "Those are the groups of three. Each can form a cycle in two directions."),
            (
                math.perm(n, 3),
                "You counted each cycle three times, once from each of its items.",
            ),
            (math.comb(n, 2), "Those are the pairs. A triangle has three items."),
        ],
        hints=[
            "In how many ways can you pick a first item, then a second, and then a third?",
            "The picks A, B, C and B, C, A and C, A, B all give the same cycle.",
        ],
        working=f"A first, a second and a third item can be picked in {n} × {n - 1} × {n - 2} = "
        f"{math.perm(n, 3):,} ways. That counts each cycle three times, once from each of its "
        f"items. So there are {math.perm(n, 3):,} ÷ 3 = {2 * groups:,} inequalities.",
    )
