"""Distances between orderings, and recombination."""

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.jit import inner_kernel, kernel


@inner_kernel
def footrule(one: Array, other: Array) -> int:
    """Spearman's footrule between two arrays of positions: how far the items stand apart."""
    total = np.int32(0)
    for item in range(len(one)):  # numba widens each step to 64 bits unless it is narrowed again
        total = np.int32(total + np.int32(abs(np.int32(one[item] - other[item]))))
    return total


@kernel
def mean_footrule(positions: Array) -> float:
    total = 0.0
    count = len(positions)
    for i in range(count):
        for j in range(i):
            total += footrule(positions[i], positions[j])
    return total / max(1, count * (count - 1) // 2)


@inner_kernel
def identity(n: int) -> Array:
    """0, 1, …, n − 1. It compiles in a fraction of the time that np.arange takes."""
    numbers = np.empty(n, np.int64)
    for k in range(n):
        numbers[k] = k
    return numbers


@kernel
def invert(order: Array, positions: Array) -> None:
    for p in range(len(order)):
        positions[np.uint32(order[p])] = p


@inner_kernel
def reorder(child: Array, positions: Array, donor: Array, chosen: Array) -> None:
    """Order-based crossover: the `chosen` items keep their places but take the donor's order.

    `chosen` lists positions of `donor`, rising. `positions` is the inverse of `child` as it came.
    """
    for index in chosen:
        child[np.uint32(positions[np.uint32(donor[index])])] = -1
    taken = 0
    for p in range(len(child)):
        if child[p] < 0:
            child[p] = donor[chosen[taken]]
            taken += 1
