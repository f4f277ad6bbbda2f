import itertools

from lopviz.algorithms.papers.sei import windows
from tests.course.variants import entries_of, fitness, numbers_in, variants


def reorderings(question, n):
    """Every ordering that differs from the given one only within the prompt's window."""
    first, last = numbers_in(question.prompt)
    for inside in itertools.permutations(range(first - 1, last)):
        yield [*range(first - 1), *inside, *range(last, n)]


def test_the_marked_entries_are_those_that_some_reordering_takes_across_the_diagonal():
    for question in variants("window-entries"):
        crossing = set()
        for order in reorderings(question, len(question.grid.rows)):
            for earlier, later in itertools.combinations(order, 2):
                if earlier > later:
                    crossing |= {(earlier, later), (later, earlier)}
        assert question.answer == crossing


def test_a_window_gains_what_its_best_order_adds_to_the_whole_fitness():
    for question in variants("window"):
        b = entries_of(question.tables[0])
        best = max(fitness(b, order) for order in reorderings(question, len(b)))
        assert question.answer == best - fitness(b, range(len(b)))


def test_a_pass_has_as_many_windows_as_sei_opens():
    for question in variants("window-count"):
        n, size = numbers_in(question.prompt)
        assert question.answer == len(windows(n, size, overlap=0.5))
