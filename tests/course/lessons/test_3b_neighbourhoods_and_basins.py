import itertools

from lopviz.course.case import best_order
from lopviz.course.figures.descents import ends_of_restarts, fitness_by_turn
from lopviz.text import signed, written_sum
from tests.course.orderings import (
    adjacent_neighbours,
    ends_of_descent,
    insert_gain,
    insert_neighbours,
    local_optima,
    swap_neighbours,
    swapped,
)
from tests.course.prose import Prose
from tests.course.variants import entries_of, fitness

COAL, STEEL, GRAIN, POWER = GIVEN = (0, 1, 2, 3)
ORDERS = list(itertools.permutations(GIVEN))
STUCK = (STEEL, POWER, GRAIN, COAL)
NEIGHBOURHOODS = {
    "Adjacent swap": adjacent_neighbours,
    "Swap": swap_neighbours,
    "Insert": insert_neighbours,
}


def check_the_adjacent_swaps(lesson, industries):
    b = industries.matrix.tolist()
    for first, second in itertools.pairwise(GIVEN):
        pair = " and ".join(industries.ranking([first, second]))
        gain = signed(insert_gain(b, GIVEN, first, second))
        lesson.says(f"| {pair} | {b[second][first]} | {b[first][second]} | {gain} |")
    [end] = ends_of_descent(b, GIVEN, adjacent_neighbours)
    start, reached = fitness(b, GIVEN), fitness(b, end)
    losses = [-insert_gain(b, end, position, position + 1) for position in range(3)]
    lesson.says(
        f"has the fitness {start}",
        f"{', '.join(industries.ranking(end))}, with the fitness "
        f"{written_sum([start, reached - start])}",
        "swaps lose {}, {} and {}".format(*losses),
        f"stuck at {reached}",
        f"Passing Steel loses {b[STEEL][POWER] - b[POWER][STEEL]}, but passing Coal gains "
        f"{b[POWER][COAL] - b[COAL][POWER]}, so the whole move gains {insert_gain(b, end, 2, 0)}",
    )


def size_of_basin(b, optimum, neighbours):
    return sum(ends_of_descent(b, order, neighbours) == {optimum} for order in ORDERS)


def check_the_basins(lesson, industries):
    b = industries.matrix.tolist()
    for name, neighbours in NEIGHBOURHOODS.items():
        lesson.says(f"| {name} | {len(neighbours(GIVEN))} | {len(local_optima(b, neighbours))} |")
    for neighbours in (adjacent_neighbours, insert_neighbours):
        assert all(len(ends_of_descent(b, order, neighbours)) == 1 for order in ORDERS)
    lesson.says("For our four industries, both lead to the same end")
    best, total = max(ORDERS, key=industries.fitness), len(ORDERS)
    adjacent = size_of_basin(b, best, adjacent_neighbours)
    insert = size_of_basin(b, best, insert_neighbours)
    poorest = min(local_optima(b, adjacent_neighbours), key=industries.fitness)
    lesson.says(
        f"the fitness {fitness(b, STUCK)}, although",
        f"the global optimum, has {fitness(b, best)}",
        f"have {len(adjacent_neighbours(GIVEN))} adjacent swaps",
        f"have {len(swap_neighbours(GIVEN))} swaps",
        f"makes {len(list(itertools.permutations(GIVEN, 2)))} insert moves",
        f"only {len(insert_neighbours(GIVEN))} different orderings",
        f"{total} orderings",
        f"holds {adjacent} of the {total} orderings, which is {adjacent / total:.0%}",
        f"Even {', '.join(industries.ranking(poorest))}, with the poor fitness "
        f"{fitness(b, poorest)}",
        f"repeats away: {written_sum([4 * 3, -len(adjacent_neighbours(GIVEN))])}",
        f"holds {insert} of the {total}",
        f"from {adjacent} starts out of {total}",
        f"{total} ÷ {adjacent} = {total / adjacent:g} descents",
        f"{total} ÷ {insert}, which is about {total / insert:.1f}",
    )


def check_the_swap(lesson, industries):
    b, after = industries.matrix.tolist(), swapped(STUCK, 0, 3)
    for first, second in itertools.combinations(STUCK, 2):
        if list(after).index(first) > list(after).index(second):
            pair = " and ".join(industries.ranking([first, second]))
            earned, given_up = b[second][first], b[first][second]
            lesson.says(f"| {pair} | {earned} | {given_up} | {signed(earned - given_up)} |")
    steel = [b[other][STEEL] - b[STEEL][other] for other in (POWER, GRAIN, COAL)]
    coal = [b[COAL][other] - b[other][COAL] for other in (GRAIN, POWER)]
    assert sum(steel) == insert_gain(b, STUCK, 0, 3) and sum(coal) == insert_gain(b, STUCK, 3, 1)
    assert sum(steel + coal) == fitness(b, swapped(STUCK, 0, 3)) - fitness(b, STUCK)
    lesson.says(written_sum(steel), written_sum(coal), written_sum([sum(steel), sum(coal)]))
    lesson.takes_as_given("insert Steel at position 4", "insert Coal at position 2")


def test_the_numbers_of_neighbourhoods_and_basins():
    with Prose("3b-neighbourhoods-and-basins") as lesson:
        industries = lesson.case("four-industries")
        check_the_adjacent_swaps(lesson, industries)
        check_the_basins(lesson, industries)
        check_the_swap(lesson, industries)

        case, [table] = lesson.shown("three-neighbourhoods")
        large = case.instance
        start = fitness_by_turn(large, case.seed)[0]
        adjacent, swap, insert = (end for _, end in entries_of(table.content))
        assert start < adjacent < swap < insert
        assert adjacent - start < (insert - start) / 10  # "hardly get off the ground"
        ends = ends_of_restarts(large, case.seed)
        assert len(set(ends)) == len(ends)
        lesson.says(
            f"with {large.n} items",
            f"{large.n * (large.n - 1):,} − {large.n - 1} = {(large.n - 1) ** 2:,}",
            f"whose fitness is {start:,}",
            f"Below are {len(ends)} descents",
            f"It ends at {max(ends):,}",
            f"the dashed line at {large.fitness(best_order(large)):,}",
        )
