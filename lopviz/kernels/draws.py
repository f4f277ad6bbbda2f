"""Random draws inside kernels, by SplitMix64. `dice` is its whole state: one uint64 in an array.

numba can take a NumPy Generator, but unpacking one costs as much as a short descent.
"""

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.jit import kernel


@kernel
def uniform(dice: Array) -> float:
    dice[0] += np.uint64(0x9E3779B97F4A7C15)
    z = dice[0]
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.int64((z ^ (z >> np.uint64(31))) >> np.uint64(11)) * 2.0**-53


@kernel
def below(dice: Array, bound: int) -> int:
    return int(uniform(dice) * bound)


@kernel
def shuffle(values: Array, dice: Array) -> None:
    for i in range(len(values) - 1, 0, -1):
        j = below(dice, i + 1)
        values[i], values[j] = values[j], values[i]


@kernel
def swap_at_random(order: Array, swaps: int, dice: Array) -> None:
    n = len(order)
    for _ in range(swaps):
        i = below(dice, n)
        j = (i + 1 + below(dice, n - 1)) % n
        order[i], order[j] = order[j], order[i]
