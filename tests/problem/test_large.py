"""What spares time and memory on a large matrix gives the same answers as the plain way."""

import queue

import numpy as np
import pandas as pd
import pytest

import lopviz
from lopviz import limits
from lopviz.cli import common
from lopviz.cli.against import write_against
from lopviz.formats import writers
from lopviz.pictures.packing import packed_matrix
from lopviz.problem import answers, moves
from lopviz.problem.best_moves import best_moves
from lopviz.problem.measures import measure
from lopviz.problem.weights import weigh
from lopviz.ranking.meetings import meetings
from lopviz.ranking.wishes import with_wishes

# More than one block of rows.
TWO_BLOCKS = 1100


def random_matrix(n, lowest, highest, seed=1):
    matrix = np.random.default_rng(seed).integers(lowest, highest + 1, (n, n))
    np.fill_diagonal(matrix, 0)
    return matrix


def random_order(n, seed=2):
    return np.random.default_rng(seed).permutation(n).astype(np.int32)


@pytest.fixture(scope="module")
def large():
    return lopviz.Instance(random_matrix(limits.LARGE_ITEMS + 1, 0, 99))


@pytest.mark.parametrize("highest", [127, 128, 2**15 - 1, 2**15, 2**31 - 1, 2**31])
def test_a_matrix_held_in_narrow_integers_answers_as_any_other(monkeypatch, highest):
    matrix = random_matrix(30, -highest, highest)
    matrix[0, 1], matrix[1, 0] = highest, -highest
    wide = lopviz.Instance(matrix)
    monkeypatch.setattr(limits, "LARGE_ITEMS", 10)
    narrow = lopviz.Instance(matrix)
    order = random_order(30)
    assert narrow.fitness(order) == np.triu(matrix[np.ix_(order, order)]).sum()
    assert np.array_equal(weigh(narrow).differences[:, :30], matrix - matrix.T)
    assert (narrow.fingerprint, measure(narrow)) == (wide.fingerprint, measure(wide))
    assert best_moves(narrow, order) == best_moves(wide, order)
    assert moves.best_move_of(narrow, order, 0) == moves.best_move_of(wide, order, 0)
    assert answers.against(narrow, order).equals(answers.against(wide, order))
    for instance in (narrow.copy(), narrow):
        assert instance.matrix.dtype == np.int64
        assert not instance.matrix.flags.writeable
        assert np.array_equal(instance.matrix, matrix)


def test_the_fitness_of_decimals_is_their_sum_as_written():
    tenths = random_matrix(TWO_BLOCKS, 0, 99)
    order = random_order(TWO_BLOCKS)
    exact = np.triu(tenths[np.ix_(order, order)]).sum() / 10
    assert lopviz.Instance(tenths / 10).fitness(order) == exact


def test_a_huge_entry_in_the_last_rows_widens_the_differences_of_the_first():
    matrix = random_matrix(TWO_BLOCKS, 0, 99)
    matrix[-1, -2] = 2**40
    differences = weigh(lopviz.Instance(matrix)).differences
    assert np.array_equal(differences[:, :TWO_BLOCKS], matrix - matrix.T)


@pytest.mark.parametrize(("n", "cases"), [(1, 1), (2, 20), (3, 40), (9, 100), (TWO_BLOCKS, 1)])
def test_the_best_moves_are_the_first_of_the_best_in_the_tables_of_gains(n, cases):
    for seed in range(cases):
        instance, order = lopviz.Instance(random_matrix(n, -1, 2, seed)), random_order(n, seed)
        exchanges = moves.exchange_gains(instance, order)
        tables = np.tril(exchanges, 1), exchanges, moves.insert_gains(instance, order)
        assert best_moves(instance, order) == tuple(map(moves.best_move, tables))


@pytest.mark.parametrize("divisor", [10, 3])
@pytest.mark.parametrize(("n", "cases"), [(2, 10), (3, 20), (9, 40), (TWO_BLOCKS, 1)])
def test_the_best_moves_among_decimals_and_fractions_are_those_of_the_tables(divisor, n, cases):
    for seed in range(cases):
        instance = lopviz.Instance(random_matrix(n, -1, 3, seed) / divisor)
        order = random_order(n, seed)
        exchanges = moves.exchange_gains(instance, order)
        tables = np.tril(exchanges, 1), exchanges, moves.insert_gains(instance, order)
        assert best_moves(instance, order) == tuple(map(moves.best_move, tables))


def test_rounding_error_is_no_missed_move():
    # Moving the first item to the end gains 1/3 + 1/7 and loses the same, as one entry.
    matrix = np.zeros((4, 4))
    matrix[0, 1], matrix[2, 0], matrix[3, 0] = 10 / 21, 1 / 3, np.nextafter(1 / 7, 1) + 1e-16
    matrix[1, 2] = matrix[1, 3] = matrix[2, 3] = 5
    assert matrix[2, 0] + matrix[3, 0] > matrix[0, 1]
    assert best_moves(lopviz.Instance(matrix), np.arange(4)) == (None, None, None)


@pytest.mark.parametrize("divisor", [10, 3])
def test_borda_scores_of_a_large_matrix_of_floats_are_those_of_its_arcs(monkeypatch, divisor):
    instance = lopviz.Instance(random_matrix(30, 0, 3) / divisor)
    order, scores = answers.borda(instance)
    monkeypatch.setattr(answers, "LARGE_ITEMS", 10)
    large_order, large_scores = answers.borda(instance)
    assert large_scores == pytest.approx(scores, abs=1e-12)
    if divisor == 10:  # equal sums of decimals tie exactly
        assert large_order.tolist() == order.tolist()


@pytest.mark.parametrize("divisor", [1, 10])
def test_the_file_of_entries_below_the_diagonal_is_the_sorted_table(monkeypatch, tmp_path, divisor):
    monkeypatch.setattr(limits, "LARGE_ITEMS", 10)
    monkeypatch.setattr(writers, "_ROWS_IN_A_PART", 50)
    matrix = random_matrix(30, -3, 3)
    matrix[matrix == -3] = -128  # which has no opposite in one byte
    labels = ["=1+1", "a, b", 'say "c"', "two\nlines", "é", "", "10", *"ABCDEFGHIJKLMNOPQRSTUVW"]
    instance = lopviz.Instance(matrix if divisor == 1 else matrix / divisor, labels)
    order = random_order(30)
    rows = []
    for p, row in enumerate(order):
        for column in order[:p]:
            if matrix[row, column]:
                rows.append((labels[row], labels[column], instance.entries.rows(row)[column]))
    rows.sort(key=lambda row: -row[2])
    table = pd.DataFrame(rows, columns=["Row", "Column", "Entry"])
    assert answers.against(instance, order).equals(table)
    write_against(str(tmp_path / "against.csv"), instance, order)
    assert (tmp_path / "against.csv").read_bytes() == writers.table_csv(table)


def test_ranking_drawing_and_saving_leave_a_large_matrix_narrow(monkeypatch):
    monkeypatch.setattr(limits, "LARGE_ITEMS", 10)
    instance = lopviz.Instance(random_matrix(30, 0, 99))
    order = random_order(30)
    meetings(instance)
    with_wishes(instance, [(0, 1)])
    packed_matrix(instance)
    writers.matrix_csv(instance, order)
    moves.insert_gains(instance, order)
    assert instance.entries.cells.dtype == np.int8


def test_only_a_step_that_takes_long_is_announced(monkeypatch):
    said = queue.Queue()
    monkeypatch.setattr(common, "say", said.put)
    monkeypatch.setattr(common, "PATIENCE_SECONDS", 3600)
    with common.saying_if_slow("quick"):
        pass
    monkeypatch.setattr(common, "PATIENCE_SECONDS", 0)
    with common.saying_if_slow("slow"):
        assert said.get(timeout=60) == "slow"


@pytest.mark.parametrize("highest", [1, 99])
def test_an_answer_lists_the_start_of_the_whole_sorted_table(highest):
    instance = lopviz.Instance(random_matrix(TWO_BLOCKS, -1, highest))
    order = random_order(TWO_BLOCKS)
    whole_table = answers.against(instance, order)
    said = answers.answer(instance, order, optimal=False)
    assert said.against.equals(whole_table.head(answers.MOST_AGAINST))
    assert said.against_title.endswith(f"of {len(whole_table):,})")


def test_auto_with_no_time_is_as_good_as_sorting_by_row_sum_minus_column_sum(large):
    result = lopviz.solve(large, seconds=1e-6)
    by_sums = np.argsort(large.matrix.sum(axis=0) - large.matrix.sum(axis=1), kind="stable")
    assert result.fitness > large.fitness(by_sums) > large.total / 2


def test_auto_with_no_time_is_never_worse_than_its_own_reverse():
    # Every item has the same sums, so sorting leaves them as given. That earns less than half.
    n = limits.LARGE_ITEMS + 1
    ahead = (np.arange(n) - np.arange(n)[:, None]) % n
    instance = lopviz.Instance(ahead > n // 2)
    assert instance.fitness() < instance.total / 2
    result = lopviz.solve(instance, seconds=1e-6)
    assert result.fitness >= instance.fitness(result.order[::-1])


def test_auto_on_an_evaluation_budget_starts_at_random_whatever_the_size(large):
    first, second = (lopviz.solve(large, evaluations=1, seed=seed) for seed in (1, 2))
    assert first.order != second.order


def test_check_compares_a_large_ordering_with_better_than_the_row_sum_ordering(large):
    checked = lopviz.check(large, answers.borda(large)[0])
    assert checked.reference > checked.fitness + checked.missed["insert"].gain


def test_auto_starts_from_a_given_ordering_whatever_the_size(large):
    order = random_order(large.n)
    assert lopviz.solve(large, seconds=1e-6, order=order).order == order.tolist()
