import itertools

from lopviz import api
from lopviz.algorithms.papers.hea import HeaParams
from lopviz.text import written_sum
from tests.course.prose import Prose
from tests.course.variants import entries_of

COAL, STEEL, GRAIN, POWER = ITEMS = range(4)


def row_and_column(instance, item, left):
    b = instance.matrix.tolist()
    others = [other for other in left if other != item]
    return [b[item][other] for other in others], [b[other][item] for other in others]


def quotient(instance, item, left):
    row, column = row_and_column(instance, item, left)
    return sum(row) / sum(column)


def test_the_numbers_of_constructing_an_ordering():
    with Prose("5-constructing-an-ordering") as lesson:
        industries = lesson.case("four-industries")
        b = industries.matrix.tolist()
        for left in (ITEMS, [COAL, STEEL, GRAIN]):
            for item in left:
                row, column = row_and_column(industries, item, left)
                lesson.says(
                    f"| {industries.labels[item]} | {sum(row)} | {sum(column)} "
                    f"| {quotient(industries, item, left):.2f} |"
                )

        row, column = row_and_column(industries, COAL, ITEMS)
        coal, power = (quotient(industries, item, ITEMS) for item in (COAL, POWER))
        greedy = list(api.solve(industries, "becker").order)
        earned = [sum(row_and_column(industries, greedy[p], greedy[p:])[0]) for p in range(3)]
        best = max(itertools.permutations(ITEMS), key=industries.fitness)
        once = sorted(ITEMS, key=lambda item: -quotient(industries, item, ITEMS))
        assert list(best) == [COAL, *greedy[:-1]] and sum(earned) == industries.fitness(greedy)
        sells, buys = b[STEEL][COAL], b[COAL][STEEL]
        lesson.says(
            f"It sells only {written_sum(row[:-1])} to the other two, "
            f"and buys {written_sum(column[:-1])}",
            f"it sells {written_sum(row)}",
            f"it buys {written_sum(column)}",
            f"{sum(row)} / {sum(column)} = {coal}. So Coal sells {coal}",
            f"the {b[COAL][POWER]} that it sells to Power",
            f"Grain takes position {greedy.index(GRAIN) + 1}",
            f"Steel sells {sells} to Coal and buys {buys}",
            f"{sells} / {buys} = {sells / buys:.2f}",
            f"Coal has {buys} / {sells} = {buys / sells:.2f}",
            f"We have built {', '.join(industries.ranking(greedy))}",
            written_sum(earned),
            "Power earns {}, Grain {}, Steel {}, and".format(*earned),
            f"Is {sum(earned)} the optimum",
            f"a gain of {written_sum([sum(row), -sum(column)])}",
            f"{', '.join(industries.ranking(best))} has the fitness {industries.fitness(best)}",
            f"threw away the {b[COAL][POWER]} from Coal",
            f"{power} + {coal} = {power + coal:g}",
            f"Power has {power} / {power + coal:g} of the wheel",
            f"about {power / (power + coal):.0%} of the spins",
            f"the other {coal / (power + coal):.0%}",
            f"{', '.join(industries.ranking(once))}, with a fitness of only "
            f"{industries.fitness(once)}",
        )

        _, [stepper] = lesson.shown("becker:k=2")
        frames = stepper.content.recording.frames
        assert frames[0]["says"].startswith("Coal takes position 1")
        assert frames[1]["says"].startswith("Power takes position 2")
        assert "15 / 4 = 3.75" in frames[1]["says"]
        assert frames[-1]["fitness"] == str(industries.fitness(best))
        lesson.says(
            "Here it is with $k = 2$",
            "Go to step 2",
            "jumped to 15 / 4 = 3.75",
            f"Step {len(frames)} shows the result: the optimum, {frames[-1]['fitness']}",
        )
        left = [STEEL, GRAIN, POWER]
        row, column = row_and_column(industries, POWER, left)
        third, second, first = (quotient(industries, item, left) for item in left)
        wheel = first + second
        assert third < second < first and f"{first / wheel:.0%}" in frames[1]["says"]
        lesson.says(
            f"Power sells {written_sum(row)} and buys {written_sum(column)}",
            f"Grain, with {second}, so the wheel measures {first} + {second} = {wheel:g}",
            f"Power has {first} / {wheel:g} of it, or {first / wheel:.0%}",
        )
        unlucky = min(api.solve(industries, "becker", k=2, seed=s).fitness for s in range(10))
        assert unlucky < sum(earned)

        case, [table] = lesson.shown("becker-starts")
        runs = entries_of(table.content)
        (built, descended), by_chance = runs[0], runs[3:]
        assert runs[0] == runs[1] == runs[2] and descended > built
        assert all(start < built and end > descended for start, end in by_chance)
        assert len({end for _, end in by_chance}) == len(by_chance)
        assert table.content.rows[-1].startswith(f"k = {HeaParams().k},")
        lesson.says(
            f"with {case.instance.n} items",
            f"as given is {case.instance.fitness():,}",
            f"builds {built:,} every time",
            f"all three end above {descended:,}",
            f"$k = {HeaParams().k}$",
        )
