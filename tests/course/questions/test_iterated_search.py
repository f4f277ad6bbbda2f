from fractions import Fraction

from tests.course.variants import entries_of, fitness, in_bold, numbers_in, ordering_in, variants


def is_accepted(candidate, current, tolerance):
    return candidate > (1 - Fraction(str(tolerance))) * current


def test_a_shake_gives_the_fitness_of_the_swapped_ordering():
    for question in variants("shake"):
        [table] = question.tables
        order, [one], [other] = (ordering_in(words, table) for words in in_bold(question.prompt))
        assert numbers_in(question.prompt) == [fitness(entries_of(table), order)]
        swapped = [{one: other, other: one}.get(item, item) for item in order]
        assert question.answer == fitness(entries_of(table), swapped)


def test_a_candidate_is_accepted_within_the_tolerance():
    for question in variants("accepted"):
        current, candidate, tolerance = numbers_in(question.prompt)
        assert (question.answer == "Yes") == is_accepted(candidate, current, tolerance)


def test_each_candidate_is_judged_against_the_last_accepted_one():
    for question in variants("current-after-candidates"):
        current, tolerance = numbers_in(question.prompt)
        for [candidate] in entries_of(question.tables[0]):
            if is_accepted(candidate, current, tolerance):
                current = candidate
        assert question.answer == current


def test_the_descents_use_up_the_budget_exactly():
    for question in variants("descents-in-a-budget"):
        n, factor, power, cost = numbers_in(question.prompt)
        assert question.answer * cost == factor * n**power
