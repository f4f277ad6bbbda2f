import math

import pytest

from tests.course.orderings import adjacent_neighbours, ends_of_descent, insert_neighbours
from tests.course.variants import entries_of, fitness, in_bold, numbers_in, ordering_in, variants


def test_the_adjacent_swaps_that_gain_lead_to_a_larger_fitness():
    for question in variants("adjacent-gains"):
        [table] = question.tables
        entries, order = entries_of(table), ordering_in(in_bold(question.prompt)[0], table)
        now = fitness(entries, order)
        better = [other for other in adjacent_neighbours(order) if fitness(entries, other) > now]
        assert question.answer == len(better)


def count_local_optima(fitness_of, neighbours):
    return sum(
        all(fitness_of[other] <= value for other in neighbours(order))
        for order, value in fitness_of.items()
    )


def test_the_neighbourhood_with_fewer_optima_follows_from_the_fitnesses_shown():
    for question in variants("fewer-optima"):
        [table] = question.tables
        rows = zip(table.rows, entries_of(table), strict=True)
        fitness_of = {tuple(names.split(", ")): value for names, [value] in rows}
        insert = count_local_optima(fitness_of, insert_neighbours)
        adjacent = count_local_optima(fitness_of, adjacent_neighbours)
        assert insert <= adjacent
        assert question.answer == ("Insert" if insert < adjacent else "They have as many")


def test_the_descent_by_best_adjacent_swaps_has_one_end():
    for question in variants("whose-basin"):
        entries = question.instance.matrix.tolist()
        ends = ends_of_descent(entries, question.start.tolist(), adjacent_neighbours)
        assert ends == {tuple(question.answer)}


def test_the_number_of_restarts_is_the_mean_wait_for_a_start_in_the_basin():
    for question in variants("restarts"):
        items, orderings, basin = numbers_in(question.prompt)
        assert orderings == math.factorial(items)
        chance = basin / orderings
        mean = sum(k * chance * (1 - chance) ** (k - 1) for k in range(1, int(20 / chance)))
        assert question.answer == pytest.approx(mean, abs=question.tolerance)
