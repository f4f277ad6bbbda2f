"""Random draws inside kernels, by SplitMix64. `rng_state` is an array of one uint64.

numba can take a NumPy Generator, but unpacking one costs as much as a short descent.
"""

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.jit import inner_kernel, kernel


@inner_kernel
def uniform(rng_state: Array) -> float:
    rng_state[0] += np.uint64(0x9E3779B97F4A7C15)
    z = rng_state[0]
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.int64((z ^ (z >> np.uint64(31))) >> np.uint64(11)) * 2.0**-53


@inner_kernel
def below(rng_state: Array, bound: int) -> int:
    return int(uniform(rng_state) * bound)


@inner_kernel
def shuffle(values: Array, rng_state: Array) -> None:
    for i in range(len(values) - 1, 0, -1):
        j = below(rng_state, i + 1)
        values[i], values[j] = values[j], values[i]


@kernel
def insert_at_random(order: Array, moves: int, rng_state: Array) -> None:
    n = len(order)
    for _ in range(moves):
        p = below(rng_state, n)
        q = (p + 1 + below(rng_state, n - 1)) % n
        step = 1 if q > p else -1
        for k in range(p, q, step):
            order[k], order[k + step] = order[k + step], order[k]


@kernel
def swap_at_random(order: Array, swaps: int, rng_state: Array) -> None:
    n = len(order)
    for _ in range(swaps):
        i = below(rng_state, n)
        j = (i + 1 + below(rng_state, n - 1)) % n
        order[i], order[j] = order[j], order[i]
