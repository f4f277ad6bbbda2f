import itertools
import math

import numpy as np

from lopviz.course.case import best_order
from lopviz.problem.measures import trivial_bound
from lopviz.text import written_sum
from tests.course.prose import Prose
from tests.course.variants import entries_of


def test_the_numbers_of_bounds_and_the_binary_program():
    with Prose("7-bounds-and-exact-windows") as lesson:
        industries = lesson.case("four-industries")
        b = industries.matrix
        coal, steel, cars, power = range(4)
        best = max(map(industries.fitness, itertools.permutations(range(4))))
        assert best == industries.fitness([coal, power, steel, cars])

        wishes = []
        for i, j in itertools.combinations(range(4), 2):
            first, second = (i, j) if b[i, j] > b[j, i] else (j, i)
            wishes.append(b[first, second])
            lesson.says(
                f"{' before '.join(industries.ranking([first, second]))} | {b[first, second]} | "
                f"{b[first, second]} − {b[second, first]} = {b[first, second] - b[second, first]}"
            )
        bound = sum(wishes)
        d = b - b.T
        losses = [d[coal, steel], d[steel, cars], d[cars, coal]]
        other_losses = [d[coal, power], d[power, cars], d[cars, coal]]
        lesson.takes_as_given("or with 30", "So 30 is ruled out")
        lesson.says(
            f"The fitness starts at {industries.fitness()}",
            f"reached {best}, with Coal, Power, Steel, Cars",
            f"an ordering with {best + 1}",
            written_sum(wishes),
            f"It is at least {best}",
            f"it is at most {bound}",
            f"but {best + 1} is not",
            "would lose {}, {} or {}".format(*losses),
            f"the loss is at least {min(losses)}",
            f"{bound} − {min(losses)} = {best}",
            f"grants every wish, and earns {bound}",
            f"It too must lose at least {min(other_losses)}",
            written_sum([bound, -min(losses), -min(other_losses)]),
            f"we hold an ordering with {best}",
        )

        _, [variables] = lesson.shown("variables")
        x = np.array(entries_of(variables.content))
        products = " + ".join(f"{b[power, j]} × {x[power, j]}" for j in (coal, steel, cars))
        rows = (b * x).sum(axis=1).tolist()
        assert sum(rows) == best
        assert x.sum(axis=1)[[coal, power, steel, cars]].tolist() == [3, 2, 1, 0]
        lesson.says(
            f"it sells {b[power, coal]} to Coal, {b[power, steel]} to Steel "
            f"and {b[power, cars]} to Cars"
        )
        lesson.says(f"{products} = {rows[power]}", written_sum(rows))
        most = max(x[i, j] + x[j, k] + x[k, i] for i, j, k in itertools.permutations(range(4), 3))
        lesson.says(f"add up to {len(losses)}.", f"add up to {most} at", rf"\le {most}")

        large = lesson.case("hard-150")
        n, found, ceiling = large.n, large.fitness(best_order(large)), trivial_bound(large)
        lesson.says(
            f"with {n} items",
            f"fitness to {found:,}, and the bound is {ceiling:,}",
            f"about {ceiling / found - 1:.0%} higher",
            f"{n} × {n - 1} × {n - 2}",
            f"Dividing by 3 leaves {2 * math.comb(n, 3):,}",
        )
