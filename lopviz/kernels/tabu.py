"""The moves of tabu search. An item is tabu while the clock is below free_at[item]."""

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.descent import LOWEST, best_insert, insert
from lopviz.kernels.draws import below, uniform
from lopviz.kernels.jit import inner_kernel, kernel

# The fields of a walk's `state`.
CLOCK = 0  # the moves so far
IDLE = 1  # the moves since the round's best fitness
FITNESS = 2
PEAK = 3  # the round's best fitness
SOURCE = 4  # where the last move's item stood
TARGET = 5  # where it went
# Spins of the wheel before it is given up, for it may be mostly tabu items.
MOST_SPINS = 20


@inner_kernel
def _drawn(wheel: Array, free_at: Array, clock: int, rng_state: Array) -> int:
    """An item that is not tabu, by its slice of the wheel; or after many tries the next such."""
    item = 0
    for _ in range(MOST_SPINS):
        item = min(np.searchsorted(wheel, uniform(rng_state) * wheel[-1], "right"), len(wheel) - 1)
        if free_at[item] <= clock:
            return item
    while free_at[item] > clock:
        item = (item + 1) % len(wheel)
    return item


@kernel
def walk(
    d: Array,
    order: Array,
    peak_order: Array,
    wheel: Array,
    memory: Array,
    state: Array,
    tenure: int,
    at_random: bool,
    moves: int,
    patience: int,
    rng_state: Array,
) -> int:
    """Make up to `moves` moves, until `patience` in a row leave the peak. Return how many.

    Each takes a drawn item to its best other position, or `at_random` to any other. `memory` has
    two rows: when each item is free again, and how often it has moved. `tenure` is below n.
    """
    n = len(order)
    free_at, times_moved = memory
    for made in range(moves):
        if state[IDLE] >= patience:
            return made
        item = _drawn(wheel, free_at, state[CLOCK], rng_state)
        p = 0
        while order[np.uint32(p)] != item:
            p += 1
        if at_random:
            q = (p + 1 + below(rng_state, n - 1)) % n
            gain = 0
            for other in order[min(p, q) : max(p, q) + 1]:
                gain += d[item, other] if q < p else -d[item, other]
        else:
            q, gain = best_insert(d[item], order, p, 0, n - 1, LOWEST)
        insert(order, p, q)
        state[CLOCK] += 1
        free_at[item] = state[CLOCK] + tenure
        times_moved[item] += 1
        state[FITNESS] += gain
        state[IDLE] += 1
        state[SOURCE], state[TARGET] = p, q
        if state[FITNESS] > state[PEAK]:
            state[PEAK], state[IDLE] = state[FITNESS], 0
            for k in range(n):
                peak_order[k] = order[k]
    return moves
