import itertools

from tests.course.variants import (
    entries_of,
    fitness,
    in_bold,
    number_in,
    numbers_in,
    ordering_in,
    variants,
)


def moved(order, item, position):
    others = [other for other in order if other != item]
    return [*others[:position], item, *others[position:]]


def before_and_after(question, table):
    ordering, name = in_bold(question.prompt)
    order, [item] = ordering_in(ordering, table), ordering_in(name, table)
    source, target = numbers_in(question.prompt)
    assert order[source - 1] == item
    return order, moved(order, item, target - 1)


def contribution(entries, order, item):
    """What the fitness loses if the item is left out."""
    return fitness(entries, order) - fitness(entries, [other for other in order if other != item])


def test_the_entries_earned_count_after_the_move_and_not_before():
    for question in variants("entries-earned"):
        before, after = before_and_after(question, question.grid)
        counted = set(itertools.combinations(before, 2))
        assert question.answer == set(itertools.combinations(after, 2)) - counted


def test_a_difference_is_the_change_from_before_the_other_item_to_after_it():
    for question in variants("difference"):
        [table] = question.tables
        pair, entries = ordering_in(", ".join(in_bold(question.prompt)), table), entries_of(table)
        assert question.answer == fitness(entries, pair[::-1]) - fitness(entries, pair)


def test_a_gain_is_the_new_fitness_minus_the_old():
    for question in variants("gain"):
        [table] = question.tables
        before, after = before_and_after(question, table)
        entries = entries_of(table)
        assert question.answer == fitness(entries, after) - fitness(entries, before)


def test_a_contribution_is_what_the_fitness_loses_without_the_item():
    for question in variants("contribution"):
        [table] = question.tables
        [item], order = (ordering_in(words, table) for words in in_bold(question.prompt))
        assert question.answer == contribution(entries_of(table), order, item)


def test_the_best_contribution_is_the_largest_at_any_position():
    for question in variants("best-contribution"):
        [table] = question.tables
        order, [item] = (ordering_in(words, table) for words in in_bold(question.prompt))
        orders = [moved(order, item, position) for position in order]
        assert question.answer == max(contribution(entries_of(table), one, item) for one in orders)


def test_one_position_is_best_for_a_matrix_with_those_differences():
    for question in variants("position-from-differences"):
        cells = [cell for [cell] in question.grid.cells]
        order, item = list(range(len(cells))), cells.index("∗")
        entries = [[0] * len(order) for _ in order]
        for other in set(order) - {item}:
            entries[other][item] = number_in(cells[other])
        fitnesses = [fitness(entries, moved(order, item, position)) for position in order]
        assert question.answer == {(p, 0) for p in order if fitnesses[p] == max(fitnesses)}


def test_only_one_move_of_the_item_has_the_gain_that_is_asked_for():
    for question in variants("moved-ordering"):
        entries, start = question.instance.matrix.tolist(), question.start.tolist()
        item = list(question.instance.labels).index(in_bold(question.prompt)[1])
        wanted = fitness(entries, start) + numbers_in(question.prompt)[0]
        orders = [moved(start, item, position) for position in start]
        assert [one for one in orders if fitness(entries, one) == wanted] == [list(question.answer)]
