import math
from collections import Counter
from fractions import Fraction

from tests.course.precedences import certain, completed_greedily, precedences_in, precedences_of
from tests.course.variants import in_bold, numbers_in, ordering_in, variants


def test_the_removed_precedences_are_just_enough_to_open_the_pair():
    for question in variants("removed-precedences"):
        ordering, pair, link = in_bold(question.prompt)
        order = ordering_in(ordering, question.grid)
        [removed] = precedences_in(pair, question.grid.rows)
        kept = precedences_of(order) - question.answer
        assert question.answer <= precedences_of(order)
        assert removed not in certain(len(order), kept)
        end = ["first", "second"].index(link)
        for other in question.answer - {removed}:
            assert other[end] == removed[end]
            assert removed in certain(len(order), kept | {other})


def test_the_rebuilt_ordering_completes_what_was_kept():
    for question in variants("rebuilt-ordering"):
        kept = precedences_in(in_bold(question.prompt)[0], question.instance.labels)
        entries = question.instance.matrix.tolist()
        assert certain(len(entries), kept) == kept
        assert precedences_of(question.answer) == completed_greedily(entries, kept)


def test_the_first_to_be_tried_is_the_precedence_seen_most():
    for question in variants("most-seen-precedence"):
        seen = [precedences_of(ordering_in(one, question.grid)) for one in in_bold(question.prompt)]
        counts = Counter(pair for order in seen for pair in order if pair in seen[-1])
        assert question.answer == {pair for pair in counts if counts[pair] == max(counts.values())}
        assert len(question.answer) == 1


def test_the_number_removed_falls_with_the_budget():
    for question in variants("removal-count"):
        n, pairs, per_cent, one, fall = numbers_in(question.prompt)
        beta = one - Fraction(str(fall)) * Fraction(per_cent, 100)
        assert pairs == math.comb(n, 2) and question.answer == math.floor(beta * pairs)
