from pytest import approx

from tests.course.precedences import (
    certain,
    completed_greedily,
    only_largest_open,
    precedences_in,
    precedences_of,
)
from tests.course.variants import entries_of, in_bold, numbers_in, variants


def test_an_implied_precedence_is_in_every_ordering_that_is_still_possible():
    for question in variants("implied-precedences"):
        names = question.grid.rows
        decided, chosen = (precedences_in(words, names) for words in in_bold(question.prompt))
        assert question.answer == certain(len(names), decided | chosen) - decided - chosen
        assert certain(len(names), decided) == decided


def test_the_next_precedence_has_the_largest_open_entry():
    for question in variants("next-precedence"):
        decided = precedences_in(in_bold(question.prompt)[0], question.grid.rows)
        assert question.answer == {only_largest_open(entries_of(question.grid), decided)}


def test_the_c_lop_ordering_comes_from_greedy_choices_without_ties():
    for question in variants("c-lop-ordering"):
        entries = question.instance.matrix.tolist()
        assert precedences_of(question.answer) == completed_greedily(entries, set())


def test_a_gap_is_the_missing_share_of_the_record():
    for question in variants("gap"):
        record, fitness = numbers_in(question.prompt)
        assert question.answer == approx(100 * (1 - fitness / record), abs=1e-4)
