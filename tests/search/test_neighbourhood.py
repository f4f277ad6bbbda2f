import doctest
import itertools
import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import lopviz
from lopviz import api
from lopviz.search import neighbourhood
from lopviz.search.prepared import prepared
from tests import naive

# Each kind of entry, as a function of a whole number from -9 to 9.
KINDS = {
    "whole": Fraction,
    "large": lambda k: Fraction(k * 10**11),
    "decimal": lambda k: Fraction(k, 10),
    "thirds": lambda k: Fraction(k, 3),
}


@pytest.fixture(params=KINDS)
def cases(request):
    """Exact entries, the instance of their floats, and an order, for n from 1 to 5."""
    rng = np.random.default_rng(1)
    made = []
    for n in (1, 2, 3, 4, 4, 5, 5):
        b = [
            [KINDS[request.param](k) for k in row] for row in rng.integers(-9, 10, (n, n)).tolist()
        ]
        made.append((b, lopviz.Instance(np.array(b, float)), rng.permutation(n).tolist()))
    return made


def fitness(b, order):
    return sum(b[i][j] for i, j in itertools.combinations(order, 2))


def exact_gains(b, order):
    table = []
    for item in range(len(b)):
        moved = [naive.inserted(order, order.index(item), target) for target in range(len(b))]
        table.append([fitness(b, other) - fitness(b, order) for other in moved])
    return np.array(table, float)


@pytest.mark.parametrize("module", [neighbourhood, api])
def test_the_docstrings_examples_hold(module):
    failed, attempted = doctest.testmod(module, extraglobs={"lopviz": lopviz})
    assert attempted and not failed


def test_gains_and_differences_are_those_of_brute_force(cases):
    for b, instance, order in cases:
        # No float is a third, but a gain of 0 has to be exactly 0.
        exact = pytest.approx(exact_gains(b, order), rel=1e-14, abs=0)
        assert lopviz.gains(instance, order) == exact
        expected = [float(b[other][0] - b[0][other]) for other in order if other != 0]
        assert lopviz.differences(instance, 0, order).tolist() == pytest.approx(expected)


@pytest.mark.parametrize("restricted", [False, True])
def test_a_descent_ends_in_a_local_optimum_and_leaves_its_start_alone(cases, restricted):
    for b, instance, order in cases:
        start = np.array(order, np.int32)
        end = lopviz.descend(instance, start, restricted=restricted).tolist()
        assert exact_gains(b, end).max() == 0
        assert fitness(b, end) >= fitness(b, order)
        assert start.tolist() == order


def test_a_position_is_allowed_if_some_items_before_it_meet_the_papers_condition(cases):
    for b, instance, _ in cases:
        n = len(b)
        expected = np.zeros((n, n), bool)
        for order in itertools.permutations(range(n)):
            for position, item in enumerate(order):
                before = sum(b[other][item] - b[item][other] for other in order[:position])
                after = sum(b[other][item] - b[item][other] for other in order[position + 1 :])
                expected[item, position] |= before >= 0 >= after
        assert lopviz.restrictions(instance).tolist() == expected.tolist()


def test_a_descent_makes_a_gain_that_is_too_small_for_the_rounded_entries():
    matrix = [[0, 1e15, 1e15], [0, 0, 1e-7 / 3], [0, 2e-7 / 3, 0]]
    assert lopviz.descend(matrix, [0, 1, 2]).tolist() == [0, 2, 1]


def test_a_dataframes_labels_name_the_items():
    table = pd.DataFrame([[0, 1], [5, 0]], ["Coal", "Steel"], ["Coal", "Steel"])
    assert lopviz.differences(table, "Steel").tolist() == [-4]


def test_the_differences_are_kept_on_the_instance_but_not_in_its_pickle():
    instance = lopviz.read("paper-5")
    end = lopviz.descend(instance, range(5))
    assert prepared(instance) is prepared(instance)
    copied = pickle.loads(pickle.dumps(instance))
    assert vars(copied)["_prepared"] is None
    assert lopviz.descend(copied, range(5)).tolist() == end.tolist()


@pytest.mark.parametrize(
    ("order", "message"),
    [
        ("Coal", "is not an order"),
        (["1", "2", "3", "4", "5"], "this one has names"),
        (np.array([0, 0, 1, 2, 3]), "4 is missing"),
        (np.array([0, 1, 2, 3, 2**32 + 4]), "4 is missing"),
        (np.arange(4), "5 whole numbers"),
    ],
)
def test_a_wrong_order_is_refused_with_what_to_do(example, order, message):
    for function in (lopviz.gains, lopviz.descend):
        with pytest.raises(lopviz.InputError, match=message):
            function(example, order)


def test_a_name_in_place_of_an_instance_or_an_unknown_item_is_refused(example):
    with pytest.raises(lopviz.InputError, match=r"lopviz\.read"):
        lopviz.restrictions("paper-5")
    for item in (5, -1, "Coal"):
        with pytest.raises(lopviz.InputError, match="from 0 to 4"):
            lopviz.differences(example, item)
