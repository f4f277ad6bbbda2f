"""Decimals that a reader adds or multiplies come out as on paper, so that proofs stay exact."""

from decimal import Decimal

import numpy as np
import pytest

from lopviz.formats.options import Options
from lopviz.formats.source import Source
from lopviz.problem.decimals import group_sums, product
from lopviz.problem.weights import weigh

FILES = {
    "arcs": ("from,to,weight / a,b,0.1 / a,b,0.2 / b,c,0.3 / c,a,0.3", {}),
    "matches": ("a,b,winner,weight / x,y,x,0.1 / x,y,x,0.2 / y,z,y,0.3 / z,x,z,0.3", {}),
    "weighted goals": (
        "home,away,home_goals,away_goals,w / x,y,3,0,0.1 / y,z,1,0,0.3 / z,x,1,0,0.3",
        {"weight": "w", "count": "goals"},
    ),
    "ballots": ("weight,1st,2nd,3rd / 0.1,a,b,c / 0.2,a,b,c / 0.7,c,b,a", {}),
    "partial ballots": (
        "weight,1st,2nd,3rd / 0.1,a,b,c / 0.2,a,b, / 0.7,b,a,c",
        {"unranked": "last"},
    ),
    "blt": ('3 1 / 0.1 1 2 3 0 / 0.2 1 2 3 0 / 0.7 3 2 1 0 / 0 / "a" / "b" / "c" / "t"', {}),
    "dimacs": ("p sp 3 3 / a 1 2 0.1 / a 1 2 0.2 / a 2 3 0.7", {}),
    "dot": ("digraph { a->b [weight=0.1] a->b [weight=0.2] b->c [weight=0.7] }", {}),
    "matrix market": (
        "%%MatrixMarket matrix coordinate real general / 3 3 3 / 1 2 0.1 / 1 2 0.2 / 2 3 0.7",
        {},
    ),
    "wmd": ("# DATA TYPE: wmd / # NUMBER ALTERNATIVES: 3 / 1,2,0.1 / 1,2,0.2 / 2,3,0.7", {}),
}


@pytest.mark.parametrize("kind", FILES)
def test_repeated_decimals_add_up_exactly(kind):
    text, options = FILES[kind]
    instance = Source(text.replace(" / ", "\n").encode(), "f").read(Options(**options)).instance
    assert instance.matrix[0, 1] == 0.3
    assert weigh(instance).slack == 0


@pytest.mark.parametrize("places", [1, 2, 6, 12, 20])
def test_sums_agree_with_decimal_arithmetic(places):
    rng = np.random.default_rng(places)
    written = [Decimal(int(k)).scaleb(-places) for k in rng.integers(-(10**6), 10**6, 5000)]
    groups = rng.integers(0, 50, len(written))
    expected = [Decimal(0)] * 50
    for group, value in zip(groups, written, strict=True):
        expected[group] += value
    assert group_sums(groups, np.array(written, float), 50).tolist() == list(map(float, expected))


def test_a_huge_weight_is_kept_and_spoils_no_other_sum():
    huge = 123456789012345680.0
    sums = group_sums(np.array([0, 1, 1]), np.array([huge, 0.1, 0.2]), 2)
    assert sums.tolist() == [huge, 0.3]


def test_values_that_are_no_short_decimals_are_not_rounded():
    sums = group_sums(np.array([0, 1, 1]), np.array([np.pi, 1 / 3, 1 / 7]), 2)
    assert sums.tolist() == [np.pi, 1 / 3 + 1 / 7]


def test_a_product_keeps_an_unplayed_match_unplayed():
    result = product(np.array([3, 0.7, np.nan]), np.array([0.1, 0.1, 0.1]))
    np.testing.assert_array_equal(result, [0.3, 0.07, np.nan])
