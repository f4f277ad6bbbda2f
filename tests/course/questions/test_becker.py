from fractions import Fraction

from pytest import approx

from lopviz import api
from tests.course.variants import entries_of, in_bold, numbers_in, variants


def quotients_of(entries, left):
    return {
        i: Fraction(sum(entries[i][j] for j in left), sum(entries[j][i] for j in left))
        for i in left
    }


def only_largest(entries, left):
    quotients = quotients_of(entries, left)
    [item] = [i for i in left if quotients[i] == max(quotients.values())]
    return item


def test_a_quotient_is_the_row_sum_over_the_column_sum():
    for question in variants("quotient"):
        [table] = question.tables
        entries, item = entries_of(table), table.rows.index(in_bold(question.prompt)[0])
        exact = sum(entries[item]) / sum(row[item] for row in entries)
        assert question.answer == approx(exact, abs=1e-4)
        assert abs(round(exact, 2) - question.answer) <= question.tolerance


def test_the_first_item_has_the_only_largest_quotient():
    for question in variants("becker-first"):
        [table] = question.tables
        first = only_largest(entries_of(table), range(len(table.rows)))
        assert question.answer == table.rows[first]


def test_each_position_goes_to_the_best_of_the_items_left():
    for question in variants("becker-ordering"):
        entries, order = question.instance.matrix.tolist(), list(question.answer)
        for position in range(len(order) - 1):
            assert order[position] == only_largest(entries, order[position:])
        assert order == list(api.solve(question.instance, "becker").order)


def test_a_chance_is_a_share_of_the_k_largest_quotients():
    for question in variants("roulette-chance"):
        [table], [k] = question.tables, numbers_in(question.prompt)
        quotients = [row[0] for row in entries_of(table)]
        own = quotients[table.rows.index(in_bold(question.prompt)[0])]
        wheel = sorted(quotients)[-k:]
        assert own in wheel and len(set(quotients)) == len(quotients)
        assert question.answer == approx(100 * own / sum(wheel), abs=0.006)
