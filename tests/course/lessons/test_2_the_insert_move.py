import itertools
import math

from lopviz.problem import moves
from lopviz.text import number, signed, written_sum
from tests.course.prose import Prose

WOOD, PAPER, GLASS, CLOTH = range(4)


def test_the_numbers_of_the_insert_move():
    with Prose("2-the-insert-move") as lesson:
        industries = lesson.case("four-industries")
        b, start = industries.matrix.tolist(), industries.checked_order()

        def forward_sum(order):
            return written_sum([b[i][j] for i, j in itertools.combinations(order, 2)])

        def difference(item, other):
            return written_sum([b[other][item], -b[item][other]])

        orders = [moves.inserted(start, WOOD, position) for position in range(4)]
        now, one_step, two_steps, _ = fitnesses = list(map(industries.fitness, orders))
        steps = [after - before for before, after in itertools.pairwise(fitnesses)]
        assert max(fitnesses) == two_steps
        glass_first = industries.fitness([GLASS, WOOD, PAPER, CLOTH])
        past_paper, past_wood = (b[GLASS][other] - b[other][GLASS] for other in (PAPER, WOOD))
        lesson.says(
            forward_sum(start),
            f"the best move, to position {fitnesses.index(max(fitnesses)) + 1}",
            f"({b[PAPER][WOOD]} − {b[WOOD][PAPER]}) + ({b[GLASS][WOOD]} − {b[WOOD][GLASS]}) "
            f"= {two_steps - now}",
            f"orange {b[GLASS][WOOD]}",
            f"give up the {b[WOOD][PAPER]} that Wood sells to Paper",
            f"earn the {b[PAPER][WOOD]} that Paper sells to Wood",
            f"changes by {difference(WOOD, PAPER)}. It falls from {now} to {one_step}",
            f"the {now} that we began with",
            f"give up the {b[WOOD][GLASS]} that Wood sells to Glass, and earn the {b[GLASS][WOOD]}",
            f"is {difference(WOOD, GLASS)}. The fitness rises from {one_step} to {two_steps}",
            forward_sum(orders[2]),
            f"at position {moves.position_of(orders[2], WOOD) + 1}",
            f"sells to Paper: {difference(GLASS, PAPER)}",
            f"the {b[PAPER][GLASS]} and earns the {b[GLASS][PAPER]}, "
            f"so the change is {number(past_paper)}",
            f"{difference(GLASS, WOOD)}. With its sign turned, that is {signed(past_wood)}",
            f"{written_sum([past_paper, past_wood])}, and Glass, Wood, Paper, Cloth has the "
            f"fitness {glass_first}",
            f"Wood moves to position {moves.position_of(orders[2], WOOD) + 1}",
            f"a gain of {steps[1]}, where the true gain is {two_steps - now}",
        )
        for last in (PAPER, GLASS, CLOTH):
            passed = ", ".join(industries.labels[PAPER : last + 1])
            lesson.says(
                f"position {last + 1} | {passed} | {difference(WOOD, last)} | "
                f"{written_sum(steps[:last])} |"
            )

        large, _ = lesson.shown("board-with-gains", 1)
        best = moves.best_move_of(large.instance, large.order, large.item)
        pairs = math.comb(large.instance.n, 2)
        lesson.says(
            f"{large.instance.n} items",
            f"each has {large.instance.n - 1} others",
            f"{large.instance.n} × {large.instance.n - 1} ÷ 2 = {pairs:,} pairs",
            f"{pairs:,} entries",
            f"item {large.item_name}",
            f"to position {best.target + 1}, and gains {best.gain:,}",
            f"a fitness of {large.instance.fitness():,}",
        )
