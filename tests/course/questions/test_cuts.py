import itertools

import pytest

from tests.course.variants import entries_of, in_bold, numbers_in, variants


def test_no_allowed_point_scores_more_than_the_best_corner():
    tenths = [(u, v) for u, v in itertools.product(range(11), repeat=2) if u + v <= 10]
    for question in variants("best-corner"):
        base, per_u, per_v = numbers_in(question.prompt)[:3]
        best = max(base + (per_u * u + per_v * v) / 10 for u, v in tenths)
        assert question.answer == pytest.approx(best)


def test_shares_break_a_triangle_if_they_add_up_to_more_than_two():
    for question in variants("is-it-cut"):
        [table] = question.tables
        shares = {}
        for row, [share] in zip(table.rows, entries_of(table), strict=True):
            first, second = row.split(" before ")
            shares[row] = share
            shares[f"{second} before {first}"] = 1 - share
        total = sum(shares[pair] for pair in in_bold(question.prompt)[0].split(", "))
        assert total != pytest.approx(2)
        assert question.answer == ("Yes" if total > 2 else "No")


def test_a_branch_stays_open_only_if_its_bound_beats_the_best_fitness():
    for question in variants("open-branches"):
        [best] = numbers_in(question.prompt)
        bounds = enumerate(entries_of(question.grid))
        assert question.answer == {(row, 0) for row, [bound] in bounds if bound > best}
