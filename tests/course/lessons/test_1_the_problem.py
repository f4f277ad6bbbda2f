import itertools

from lopviz.course.case import best_order
from lopviz.text import written_sum
from tests.course.prose import Prose


def test_the_numbers_of_the_problem():
    with Prose("1-the-problem") as lesson:
        industries = lesson.case("three-industries")
        b = industries.matrix.tolist()
        coal, steel, cars = range(3)
        best = max(map(industries.fitness, itertools.permutations(range(3))))
        assert best == industries.fitness() and b[cars][steel] == 0
        wishes = [b[coal][steel], b[steel][cars], b[cars][coal]]
        loss = b[cars][coal] - b[coal][cars]
        lesson.says(
            f"Coal sells {b[coal][steel]} to Steel and {b[coal][cars]} to Cars",
            f"Steel sells {b[steel][coal]} to Coal and {b[steel][cars]} to Cars",
            f"Cars sells {b[cars][coal]} to Coal",
            f"You should find {b[steel][cars]}",
            f"Coal to Steel ({b[coal][steel]}), Coal to Cars ({b[coal][cars]}) and "
            f"Steel to Cars ({b[steel][cars]})",
            written_sum([b[coal][steel], b[coal][cars], b[steel][cars]]),
            f"Steel still sells {b[steel][cars]} to Cars",
            f"above or below {best}",
            f"We lose the {b[coal][steel]} that Coal sells to Steel",
            f"earn the {b[steel][coal]} that Steel sells to Coal",
            written_sum([b[steel][coal], b[steel][cars], b[coal][cars]]),
            f"Can you beat {best}",
            f"None beats {best}",
            f"at the start, {best} out of {industries.total}",
            f"Steel would lose {written_sum([b[coal][steel], -b[steel][coal]])}",
            f"Cars would lose {b[steel][cars]} − {b[cars][steel]} = {b[steel][cars]}",
            f"the column of Steel, which is {b[coal][steel]}",
            "positions {} and {}, positions {} and {}, and positions {} and {}".format(
                *itertools.chain(*itertools.combinations((1, 2, 3), 2))
            ),
            written_sum(wishes),
            written_sum([b[cars][coal], -b[coal][cars]]),
            written_sum([sum(wishes), -loss]),
        )
        for first, second in ((coal, steel), (steel, cars), (cars, coal)):
            one, other = industries.ranking([first, second])
            lesson.says(
                f"{one} first earns {b[first][second]} | {other} first earns {b[second][first]} "
                f"| {one} before {other}"
            )
        lesson.takes_as_given("Steel has position 2, and Cars has position 3")

        large = lesson.case("hard-150")
        lesson.says(f"with {large.n} items")
        assert 0.45 < large.fitness() / large.total < 0.55  # "about half"
        assert 0.72 < large.fitness(best_order(large)) / large.total < 0.78  # "three quarters"
