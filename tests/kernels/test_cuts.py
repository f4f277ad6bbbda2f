import itertools

import numpy as np
import pulp
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lopviz.exact import model, ties
from lopviz.exact.heuristic import gain_of
from lopviz.exact.relaxation import Relaxation
from lopviz.kernels import ascent, ladders, triangles
from lopviz.kernels.ascent import FREE
from lopviz.problem.generators import generate
from lopviz.problem.weights import weigh

seeds = st.integers(0, 10**6)


def every_ordering(n):
    """A row of y for each ordering: 1 where a pair i < j is reversed."""
    positions = np.array(list(itertools.permutations(range(n))))
    i, j = np.triu_indices(n, 1)
    return (positions[:, i] > positions[:, j]).astype(np.int64)


def differences(seed, n, largest=100):
    upper = np.triu(np.random.default_rng(seed).integers(-largest, largest + 1, (n, n)), 1)
    return upper - upper.T


def paley(n):
    squares = {k * k % n for k in range(1, n)}
    arcs = np.array([[(j - i) % n in squares for j in range(n)] for i in range(n)], np.int64)
    return arcs - arcs.T


@given(seeds, st.integers(3, 10))
def test_separation_finds_each_pairs_worst_cycle(seed, n):
    node = Relaxation(differences(seed, n))
    node.y = np.random.default_rng(seed).integers(0, 9, len(node.y)) / 8
    thirds = np.empty((len(node.y), 2), np.int16)
    for first in (0, 1):
        triangles.seek(triangles.as_matrix(node.y, n), node.fixed, seed, thirds, first, 2)
    x = node.shares()
    for p, pair in enumerate(zip(*node.pairs, strict=True)):
        for (i, j), k in zip((pair, pair[::-1]), thirds[p], strict=True):
            sums = x[i, j] + x[j] + x[:, i]
            assert sums[k] == sums.max() > 2 if k >= 0 else sums.max() <= 2


@given(seeds, st.integers(3, 6))
def test_fixing_a_pair_fixes_just_what_follows(seed, n):
    rng, left = np.random.default_rng(seed), every_ordering(n)
    node = Relaxation(differences(seed, n))
    while len(free := np.flatnonzero(node.fixed == FREE)):
        pair, way = rng.choice(free), rng.integers(2)
        node, left = node.branch(pair, bool(way)), left[left[:, pair] == way]
        assert (node.fixed == np.where(left.min(0) == left.max(0), left[0], FREE)).all()


@given(seeds, st.integers(3, 7), st.sampled_from([1, 100, 10**15]))
def test_no_wanted_ordering_is_fixed_away_or_exceeds_the_bound(seed, n, largest):
    node, orderings = Relaxation(differences(seed, n, largest)), every_ordering(n)
    gains = orderings @ node.gains
    wanted = int(np.sort(gains)[-3])
    for number in range(12):
        node.tighten(wanted, number > 2)
        assert node.bound >= gains.max()
        settled = node.fixed != FREE
        assert (orderings[gains >= wanted][:, settled] == node.fixed[settled]).all()


@given(seeds, st.sampled_from([1e-3, 1, 1e6, 1e18, 1e30]))
def test_any_multipliers_at_all_give_a_valid_bound(seed, size):
    node = Relaxation(d := paley(11))
    for number in range(8):
        node.tighten(-99, number > 4)
    rng = np.random.default_rng(seed)
    for rows in (node.triangles, node.ladders):
        rows.multipliers[:] = size * rng.normal(size=len(rows.multipliers))
    total, shift, _ = ascent.certify(
        node.gains, 55.0, node.fixed, node.triangles, node.ladders, node.reduced
    )
    assert total >> shift >= gain_of(d, ties.best_order(d))


def test_every_ladder_holds_for_the_ordering_that_strains_it_most():
    checked = 0
    for seed in range(6):
        node = Relaxation(20 * paley(11) + differences(seed, 11, 3))
        for number in range(12):
            node.tighten(-(10**6), number > 5)
        starts, pairs, factors, limits, _ = node.ladders
        for start, stop, limit in zip(starts, starts[1:], limits, strict=False):
            d = np.zeros((11, 11), np.int64)
            d[tuple(items[pairs[start:stop]] for items in node.pairs)] = -factors[start:stop]
            assert gain_of(d - d.T, ties.best_order(d - d.T)) <= limit
            checked += 1
    assert checked > 20


@given(st.lists(st.none() | st.tuples(st.integers(0, 3), st.integers(0, 9))))
def test_the_heap_always_has_its_least_row_first(steps):
    heap, held = np.empty((len(steps), 2)), []
    for row in steps:
        if row is not None:
            ladders._push(heap, len(held), float(row[0]), float(row[1]))
            held.append(row)
        elif held:
            ladders._drop_least(heap, len(held))
            held.remove(min(held))
        assert sorted(map(tuple, heap[: len(held)])) == sorted(held)
        assert not held or tuple(heap[0]) == min(held)


def test_a_branch_leaves_its_parents_multipliers_as_they_were():
    parent = Relaxation(20 * paley(11) + differences(1, 11, 3))
    for number in range(12):
        parent.tighten(-(10**6), number > 5)
    parent.ladders = ladders.in_use(parent.ladders)
    before = parent.ladders.multipliers.copy()
    child = parent.branch(0, reverse=True)
    child.tighten(-(10**6))
    assert (child.ladders.multipliers != before).any()
    assert (parent.ladders.multipliers == before).all()


@pytest.mark.parametrize("seed", [1, 2])
def test_triangles_reach_the_value_of_pulps_relaxation_and_ladders_go_below(seed):
    instance = generate("tournament", 30, seed)
    problem = model.binary_program(instance)
    problem.solve(pulp.HiGHS(msg=False, mip=False))
    gain = problem.objective.value() - instance.fitness()
    node = Relaxation(weigh(instance).block(np.arange(30)))
    for _ in range(200):
        node.tighten(-(10**6))
    assert gain - 1e-6 <= node.value <= gain + 0.01
    for number in range(60):
        node.tighten(-(10**6), number % 3 == 0)
    assert node.value < gain - 0.1
