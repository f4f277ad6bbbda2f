"""The verdict on an ordering, against trying every insert move in fractions."""

import itertools
from fractions import Fraction

import numpy as np
import pytest
from scipy import sparse

import lopviz
from lopviz.experiments import local_optima
from lopviz.experiments.local_optima import is_local_optimum

ENTRIES = {
    "whole": [0, 0, 1, 2, -1],
    "huge": [0, 1, 2**54, 2**54 + 1],
    "tenths": [0, 0.1, 0.2, 0.3, -0.1],
    "thirds": [0, 1 / 3, 2 / 3, 1],
    "far apart": [0, 1e-30, 0.1, 0.2, 0.3, 1e12],
}


def by_trying_every_move(matrix, order):
    entries = [[Fraction(repr(entry)) for entry in row] for row in matrix.tolist()]

    def fitness(items):
        return sum(entries[i][j] for i, j in itertools.combinations(items, 2))

    for item, target in itertools.product(order, range(len(order))):
        moved = [other for other in order if other != item]
        moved.insert(target, item)
        if fitness(moved) > fitness(order):
            return False
    return True


@pytest.mark.parametrize("kind", ENTRIES)
def test_a_matrix_and_a_graph_get_the_verdict_of_trying_every_move(kind):
    rng = np.random.default_rng(1)
    seen = set()
    for _ in range(12):
        matrix = rng.choice(ENTRIES[kind], (4, 4))
        dense = lopviz.Instance(matrix)
        graph = lopviz.Instance(np.pad(matrix, (0, 46)))
        assert graph.sparse and not dense.sparse
        for order in itertools.permutations(range(4)):
            expected = by_trying_every_move(matrix, order)
            seen.add(expected)
            assert is_local_optimum(dense, np.array(order)) == expected
            spread = np.insert(np.arange(4, 50), [0, 7, 7, 46], order)
            assert is_local_optimum(graph, spread) == expected
    assert seen == {True, False}


def test_a_gain_is_found_in_the_last_block_of_rows(monkeypatch):
    monkeypatch.setattr(local_optima, "row_blocks", lambda n: [slice(0, 2), slice(2, 4)])
    instance = lopviz.Instance(np.triu(np.ones((4, 4))))
    assert is_local_optimum(instance, np.array([0, 1, 2, 3]))
    assert not is_local_optimum(instance, np.array([0, 1, 3, 2]))


def test_one_item_is_a_local_optimum():
    assert is_local_optimum(lopviz.Instance([[0]]), np.array([0]))


@pytest.mark.parametrize(("closing", "expected"), [(0.3, True), (0.3000000000000001, False)])
def test_a_ring_too_large_for_a_matrix_is_judged_to_the_last_digit(closing, expected):
    n = 50_000
    weights = [0.3] * (n - 1) + [closing]
    ring = sparse.coo_array((weights, (np.arange(n), (np.arange(n) + 1) % n)))
    assert is_local_optimum(lopviz.Instance(ring), np.arange(n)) == expected
