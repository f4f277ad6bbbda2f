"""The annealing that starts `auto`'s population on a large, random matrix."""

from unittest.mock import Mock

import numba
import numpy as np
import pytest

import lopviz
from lopviz.algorithms.auto import cooling
from lopviz.course.check import check
from lopviz.kernels import heat_bath
from lopviz.kernels.memetic import descend_screened
from lopviz.kernels.screen import tiled
from lopviz.problem.generators import generate
from lopviz.problem.weights import weigh


@numba.njit
def draw_gaps(tile, order, noise, drawn):
    heat_bath._draw_gaps(tile, order, noise, drawn)


@pytest.mark.parametrize("n", [1, 15, 16, 17, 100])
def test_each_lane_draws_the_gap_with_the_greatest_noisy_gain(n):
    rng, lanes = np.random.default_rng(n), heat_bath.LANES
    tile = rng.integers(-9, 10, (n, lanes), np.int32)
    order, noise = rng.permutation(n).astype(np.int32), rng.integers(0, 30, n + lanes, np.int32)
    drawn = np.empty(lanes, np.int32)
    draw_gaps(tile, order, noise, drawn)
    for lane in range(lanes):
        gains = [tile[order[:gap], lane].sum() + noise[gap + lane] for gap in range(n + 1)]
        assert drawn[lane] == np.argmax(gains)


@pytest.mark.parametrize("weight", [1, 10**12])
def test_a_cooled_start_descends_further_than_fifty_random_ones(weight):
    instance = lopviz.Instance(generate("uniform", 90, 1).matrix * weight)
    d, rng = weigh(instance).differences, np.random.default_rng(1)
    starts = [rng.permutation(90).astype(np.int32) for _ in range(51)]
    order = starts.pop()
    cooling.Annealer(d, rng).cool(order, np.linspace(0, 1, 3000), np.ones(1, "u8"))
    assert sorted(order) == list(range(90))
    for start in (order, *starts):
        descend_screened(tiled(d), start, 2**62)
    assert instance.fitness(order) > max(map(instance.fitness, starts))


@pytest.mark.parametrize("threads", [1, 2])
def test_it_ends_at_a_local_optimum_within_its_evaluations_and_repeats(threads):
    instance = generate("tournament", 400, 1)
    first, again = (lopviz.solve(instance, evaluations="2000n2", threads=threads) for _ in "12")
    assert first.order == again.order
    assert first.fitness == instance.fitness(first.order)
    assert first.evaluations <= 2000 * 400**2
    assert not any(check(instance, np.array(first.order)).missed.values())


@pytest.mark.parametrize(
    ("kind", "n", "annealed"),
    [
        ("uniform", 400, True),
        ("uniform", 399, False),
        ("input-output", 400, False),
        ("planted", 400, False),
    ],
)
def test_only_a_large_matrix_with_little_order_is_annealed(kind, n, annealed, monkeypatch):
    anneal = Mock(wraps=cooling.anneal)
    monkeypatch.setattr(cooling, "anneal", anneal)
    lopviz.solve(generate(kind, n, 1), evaluations="2000n2")
    assert anneal.called == annealed
