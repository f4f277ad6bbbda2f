import itertools

from tests.course.variants import entries_of, fitness, in_bold, numbers_in, ordering_in, variants


def test_an_entry_counts_if_its_row_stands_before_its_column():
    for question in variants("entries-that-count"):
        order = ordering_in(in_bold(question.prompt)[0], question.grid)
        cells = itertools.permutations(order, 2)
        assert question.answer == {(i, j) for i, j in cells if order.index(i) < order.index(j)}


def test_the_fitness_is_that_of_the_table_shown():
    for question in variants("fitness"):
        [table] = question.tables
        order = ordering_in(in_bold(question.prompt)[0], table)
        assert question.answer == fitness(entries_of(table), order)


def test_an_ordering_and_its_reverse_share_the_total():
    for question in variants("reversed-fitness"):
        total, forwards = numbers_in(question.prompt)
        assert question.answer + forwards == total


def test_the_best_ordering_beats_every_other():
    for question in variants("best-ordering"):
        entries, answer = question.instance.matrix.tolist(), tuple(question.answer)
        others = set(itertools.permutations(answer)) - {answer}
        assert fitness(entries, answer) > max(fitness(entries, order) for order in others)
