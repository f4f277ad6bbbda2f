"""`auto` stays as strong as it is, for a fixed number of evaluations, on synthetic instances.

A change may well alter which orderings a seed leads to. So each test takes the mean of several
seeds, and its threshold lies some standard errors below the mean that was measured.
"""

import numpy as np
import pytest

import lopviz
from lopviz.problem.generators import generate


def mean_fitness(instance, evaluations, seeds, threads=1):
    fitnesses = []
    for seed in range(1, seeds + 1):
        result = lopviz.solve(instance, evaluations=evaluations, seed=seed, threads=threads)
        assert result.evaluations <= int(evaluations.removesuffix("n2")) * instance.n**2
        fitnesses.append(instance.fitness(result.order))
    return np.mean(fitnesses)


@pytest.mark.parametrize("threads", [1, 2])
def test_it_keeps_its_strength_on_an_input_output_table(threads):
    # The mean is about 508,580. If members need not stand apart, it is about 508,300.
    assert mean_fitness(generate("input-output", 150, 1), "10000n2", 12, threads) >= 508_545


@pytest.mark.parametrize("threads", [1, 2])
def test_it_keeps_its_strength_on_a_random_matrix(threads):
    # The mean is about 604,580. If members need not stand apart, it is about 604,320.
    assert mean_fitness(generate("uniform", 150, 1), "20000n2", 12, threads) >= 604_525


def test_it_keeps_its_strength_on_a_large_random_matrix():
    # The mean is about 4,165,600. Without annealing, it is about 4,160,800.
    assert mean_fitness(generate("uniform", 400, 1), "2000n2", 4) >= 4_164_800


def test_it_keeps_its_strength_on_a_large_input_output_table():
    # The mean is about 2,099,550. Without chain moves, it is about 2,098,850.
    assert mean_fitness(generate("input-output", 300, 1), "3000n2", 8) >= 2_099_330
