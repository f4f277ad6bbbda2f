import numpy as np
import pytest

from lopviz.exact import ties
from lopviz.exact.first_optimum import first_optimum
from lopviz.exact.parts import strong_parts
from lopviz.problem.instance import Instance


def tournament_in_an_optimal_order(rng, n):
    """Its largest strong part."""
    upper = np.triu(rng.choice([-1, 1], (n, n)), 1)
    d = upper - upper.T
    part = max(strong_parts(d), key=len)
    order = part[ties.best_order(d[np.ix_(part, part)])]
    return d[np.ix_(order, order)]


@pytest.mark.parametrize("seed", range(20))
def test_it_is_the_first_of_all_the_listed_optima(seed):
    rng = np.random.default_rng(seed)
    d = tournament_in_an_optimal_order(rng, 12)
    numbers = rng.permutation(len(d))
    optima = ties.optima(Instance(d))
    assert optima.count == len(optima.orders)
    order, proven = first_optimum(d, numbers, lambda sweeps: True)
    assert proven
    assert numbers[order].tolist() == min(numbers[other].tolist() for other in optima.orders)


def test_without_time_it_keeps_the_given_optimum_and_proves_nothing():
    d = tournament_in_an_optimal_order(np.random.default_rng(1), 12)
    order, proven = first_optimum(d, np.arange(len(d))[::-1], lambda sweeps: False)
    assert (order.tolist(), proven) == (list(range(len(d))), False)
