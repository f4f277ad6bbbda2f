import math
import re

from lopviz.catalogue.samples import sample
from lopviz.problem import moves
from lopviz.text import number, signed, written_sum
from tests.course.prose import Prose

NAME = "2b-the-vector-of-differences"
A, B, C, D, E = range(5)


def vector(b, item):
    return [b[other][item] - b[item][other] for other in range(len(b))]


def starred(b, item):
    cells = list(map(signed, vector(b, item)))
    cells[item] = "∗"
    return " | ".join(cells)


def gains_of(instance, item):
    orders = [moves.inserted(instance.checked_order(), item, p) for p in range(instance.n)]
    return [instance.fitness(order) - instance.fitness() for order in orders]


def test_the_numbers_of_the_vector_of_differences():
    with Prose("2b-the-vector-of-differences") as lesson:
        example = lesson.case("papers-example")
        b, fitness = example.matrix.tolist(), example.fitness()
        assert b == sample("paper-5").matrix.tolist()
        d, gains = vector(b, B), gains_of(example, B)
        values = moves.contributions(example, example.checked_order(), B).tolist()
        lesson.says(
            f"has the fitness {fitness}",
            f"the {b[A][B]} that B *buys*",
            f"The {b[A][B]} belongs to A",
            f"{b[B][C]}, {b[B][D]} and {b[B][E]}",
            written_sum([b[A][B], *b[B][C:]]),
            written_sum([fitness, -values[B]]),
            *(
                f"{example.labels[other]} | {b[other][B]} | {b[B][other]} | {signed(d[other])}"
                for other in (A, C, D, E)
            ),
            starred(b, B),
            f"`d` is `{d}`",
            f"`gain` ends as `{gains}`",
            f"position {C + 1}. The gain is {gains[C]}",
            f"position {D + 1}. The gain is {gains[C]} + {d[D]} = {gains[D]}",
            f"position {E + 1}. The gain is {gains[D]} + {d[E]} = {gains[E]}",
            f"add up {d[C]}, {d[D]} and {d[E]} again",
            f"the partial sum is {number(d[A])}",
            f"position 1 is {signed(gains[A])}",
            f"the {values[B]} that B contributes",
            f"1 to {example.n} is {', '.join(map(str, values[:-1]))} and {values[-1]}",
            f"B belongs at position {gains.index(max(gains)) + 1}",
            written_sum([fitness, max(gains)]),
        )

        d, gains = vector(b, C), gains_of(example, C)
        assert max(gains) == gains[A]
        lesson.says(
            starred(b, C),
            f"are {number(gains[D])}, and then {written_sum(d[D:])}",
            f"are {number(d[B])}, and then {written_sum([d[B], d[A]])}",
            f"position 2 gains {gains[B]}, and position 1 gains {gains[A]}",
        )

        large, _ = lesson.shown("sweep", 1)
        n = large.instance.n
        pairs = math.comb(n, 2)
        best = moves.best_move_of(large.instance, large.order, large.item)
        lesson.says(
            f"{n} items",
            f"{n - 1} differences",
            f"item {large.item_name}",
            f"green dot, at position {best.target + 1}",
            f"{pairs:,} entries",
            f"all {n - 1} moves",
            f"make {n - 1} of them",
            f"{n - 1} × {pairs:,} = {(n - 1) * pairs:,}",
            f"running total | {n - 1}",
            f"{n} × {n - 1} = {n * (n - 1):,}",
        )


def test_the_lessons_python_gives_the_gain_of_every_move():
    lesson = Prose(NAME)
    example = lesson.case("papers-example")
    [program] = re.findall(r"```python\n(.*?)```", lesson.lesson.source, re.DOTALL)
    for item in range(example.n):
        names = {"d": vector(example.matrix.tolist(), item), "star": item}
        exec(program, names)
        assert names["gain"] == gains_of(example, item)
