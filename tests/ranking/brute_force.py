"""Slow and obvious twins of the ranking's steps, which try every ordering."""

import itertools
from fractions import Fraction
from functools import cache

import numpy as np

import lopviz

# The kinds of entries that a random case can have.
KINDS = ["few", "sparse", "negative", "decimal", "huge", "enormous"]


def random_instance(rng, kind, n):
    """Synthetic, with many ties. Every item has data, and the names are not in order."""
    matrix = rng.integers(0, 3, (n, n))
    if kind == "sparse":
        matrix *= rng.random((n, n)) < 0.3
    elif kind == "negative":
        matrix -= 1
    elif kind == "decimal":
        matrix = np.round(matrix * 0.1 + rng.integers(0, 2, (n, n)) * 0.2, 1)
    elif kind == "huge":
        matrix = matrix * 10**11 + (rng.random((n, n)) < 0.1)
    elif kind == "enormous":
        matrix = matrix * 10**15 + (rng.random((n, n)) < 0.1)
    np.fill_diagonal(matrix, 0)
    for row in range(n):
        if not matrix[row].any() and not matrix[:, row].any():
            matrix[row, row - 1] = matrix[row - 1, row] = 1
    return lopviz.Instance(matrix, rng.permutation(list("ABCDEFGH"[:n])))


def random_wishes(rng, n):
    """Pairs of rows that some ordering keeps."""
    order = rng.permutation(n).tolist()
    pairs = list(itertools.combinations(order, 2))
    return [pairs[k] for k in rng.permutation(len(pairs))[: rng.integers(1, 4)]]


@cache
def all_positions(n):
    """A row for each ordering, which gives each item's position."""
    return np.array(list(itertools.permutations(range(n))))


def in_tenths(instance):
    if instance.whole:
        return instance.matrix, 1
    return np.rint(instance.matrix * 10).astype(np.int64), 10


def optima(instance, before=()):
    """The best fitness that keeps the pairs, and the items' positions in each such optimum."""
    matrix, scale = in_tenths(instance)
    positions = all_positions(instance.n)
    for above, below in before:
        positions = positions[positions[:, above] < positions[:, below]]
    if len(positions) == 0:
        return None, positions
    fitnesses = np.zeros(len(positions), np.int64)
    for i, j in itertools.permutations(range(instance.n), 2):
        i_is_before_j = positions[:, i] < positions[:, j]
        fitnesses[i_is_before_j] += matrix[i, j]
    return Fraction(int(fitnesses.max()), scale), positions[fitnesses == fitnesses.max()]


def agreements(positions, rows):
    """For each ordering, how many pairs of `rows` it has in their given order."""
    agreed = np.zeros(len(positions), int)
    for above, below in itertools.combinations(rows, 2):
        agreed += positions[:, above] < positions[:, below]
    return agreed


def settled_order(positions, preferred):
    agreed = agreements(positions, preferred)
    nearest = np.argsort(positions[agreed == agreed.max()], axis=1).tolist()
    return min(nearest, key=lambda order: [preferred.index(row) for row in order])
