import itertools

import numpy as np

from lopviz.algorithms.papers.mi_ss import distances
from tests.course.variants import entries_of, in_bold, variants


def test_the_distance_is_the_one_that_the_algorithm_uses():
    for question in variants("scatter-distance"):
        one, other = np.array(entries_of(question.tables[0]))
        assert question.answer == distances(np.array([one]), other)[0]


def test_the_member_for_diversity_has_the_largest_total_distance():
    for question in variants("most-distant"):
        [table] = question.tables
        rows = zip(table.rows, entries_of(table), strict=True)
        totals = {name: sum(row[1:]) for name, row in rows}
        [(_, column)] = question.answer
        taken = totals.pop(question.grid.columns[column])
        assert taken > max(totals.values())


def test_a_round_has_a_child_for_each_ordered_pair_with_a_new_member():
    for question in variants("children-of-a-round"):
        size, old = map(int, in_bold(question.prompt))
        pairs = itertools.permutations(range(size), 2)
        assert question.answer == sum(max(pair) >= old for pair in pairs)
