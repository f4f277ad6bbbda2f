"""Simulated annealing's insert moves, at one temperature."""

import math

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.descent import insert
from lopviz.kernels.draws import below, uniform
from lopviz.kernels.jit import kernel

# The fields of `state`.
FITNESS = 0
BEST = 1  # the best fitness so far
ACCEPTED = 2  # how many moves were made
SOURCE = 3  # the last proposal: from this position,
TARGET = 4  # to this one,
GAIN = 5  # for this gain
# A loss of more temperatures than this has no chance worth drawing for.
HOPELESS = 20.0


@kernel
def propose(
    d: Array,
    order: Array,
    best_order: Array,
    state: Array,
    temperature: float,
    moves: int,
    rng_state: Array,
) -> None:
    """Propose so many moves. A gain is made, and a loss with the chance exp(gain / temperature).

    A move costs its length, so short ones are proposed more often than long ones.
    """
    n = len(order)
    for _ in range(moves):
        p = below(rng_state, n)
        way = 2 * uniform(rng_state) - 1  # its sign is the direction, and its 4th power the length
        length = 1 + int(way * way * way * way * (n - 1))
        q = p + length if way > 0 else p - length
        if not 0 <= q < n:
            q = (p + 1 + below(rng_state, n - 1)) % n
        row = d[order[p]]
        passed = 0
        for k in range(min(p, q), max(p, q) + 1):
            passed += row[np.uint32(order[np.uint32(k)])]
        gain = passed if q < p else -passed
        state[SOURCE] = p
        state[TARGET] = q
        state[GAIN] = gain
        if gain < 0:
            if -gain > HOPELESS * temperature:
                continue
            if uniform(rng_state) >= math.exp(gain / temperature):
                continue
        insert(order, p, q)
        state[FITNESS] += gain
        state[ACCEPTED] += 1
        if state[FITNESS] > state[BEST]:
            state[BEST] = state[FITNESS]
            for k in range(n):
                best_order[k] = order[k]
