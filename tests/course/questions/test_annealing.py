import math

import pytest

from tests.course.variants import entries_of, numbers_in, variants


def test_the_chance_of_a_loss_is_exp_of_its_gain_over_the_temperature():
    for question in variants("loss-chance"):
        temperature, before, after = numbers_in(question.prompt)[:3]
        chance = math.exp((after - before) / temperature)
        assert abs(question.answer - chance) <= question.tolerance
        [table] = question.tables
        row = [float(ratio) for ratio in table.rows].index((before - after) / temperature)
        assert entries_of(table)[row] == [question.answer]


def test_a_proposal_is_made_if_its_random_number_is_below_its_chance():
    for question in variants("moves-made"):
        [temperature] = numbers_in(question.prompt)
        assert question.answer == {
            (row, 0)
            for row, (gain, number) in enumerate(entries_of(question.grid))
            if number < math.exp(gain / temperature)
        }


def test_the_likelier_loss_has_the_larger_chance():
    for question in variants("likelier-loss"):
        loss_a, temperature_a, loss_b, temperature_b = numbers_in(question.prompt)
        a, b = math.exp(-loss_a / temperature_a), math.exp(-loss_b / temperature_b)
        right = {"Move A": a > b, "Move B": b > a, "They are equally likely": a == b}
        assert right[question.answer]


def test_each_cooling_multiplies_the_temperature():
    for question in variants("cooled-temperature"):
        temperature, factor, coolings = numbers_in(question.prompt)
        for _ in range(coolings):
            temperature *= factor
        assert question.answer == pytest.approx(temperature)
