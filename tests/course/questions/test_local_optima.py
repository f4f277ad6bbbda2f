import itertools

from tests.course.orderings import insert_gain, insert_neighbours, local_optima
from tests.course.variants import entries_of, in_bold, ordering_in, variants


def test_the_best_move_of_all_gains_more_than_every_other():
    for question in variants("best-move-of-all"):
        [table] = question.tables
        entries, order = entries_of(table), ordering_in(in_bold(question.prompt)[0], table)
        assert list(question.grid.rows) == [table.rows[item] for item in order]
        [best] = question.answer
        others = set(itertools.product(order, repeat=2)) - {best}
        next_best = max(insert_gain(entries, order, *move) for move in others)
        assert insert_gain(entries, order, *best) > next_best


def test_a_local_optimum_has_no_better_neighbour():
    for question in variants("local-optimum"):
        [table] = question.tables
        order = tuple(ordering_in(in_bold(question.prompt)[0], table))
        is_one = order in local_optima(entries_of(table), insert_neighbours)
        assert question.answer == ("Yes" if is_one else "No")


def test_the_local_optimum_to_reach_is_the_only_one():
    for question in variants("reach-a-local-optimum"):
        entries = question.instance.matrix.tolist()
        assert local_optima(entries, insert_neighbours) == [tuple(question.answer)]
        assert tuple(question.start) != tuple(question.answer)
