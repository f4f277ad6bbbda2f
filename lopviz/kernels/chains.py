"""Chain moves: an item moves along the ordering, and takes with it those that it must not pass.

In an input-output table a few entries are far larger than the rest. An item that such an entry ties
to a neighbour cannot move alone, so a chain may gain where no insert move does.
"""

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.draws import below, uniform
from lopviz.kernels.jit import inner_kernel
from lopviz.kernels.screen import entry
from lopviz.problem.weights import row_sizes

# The most items in a chain.
LONGEST = 12
# An item joins the chain if passing it would cost more than a limit. The limit is drawn between
# these two multiples of the first item's mean difference.
LEAST_LIMIT = 4.0
MOST_LIMIT = 18.0
# A chain is given up once it has lost this many times that limit.
PATIENCE = 3
# An item is displaced if it stands this far from its place in the parent.
DISPLACED = 2
# One chain is tried for every so many displaced items.
ITEMS_A_TRY = 2


def scales_of(d: Array) -> Array:
    """Each item's mean difference, or 0 if it has none large enough to tie another item to it."""
    means = row_sizes(d) / len(d)
    largest = np.maximum(d.max(axis=1), -d.min(axis=1))
    return np.where(largest > LEAST_LIMIT * means, means, 0.0)


@inner_kernel
def move_chain(
    tiles: Array, order: Array, start: int, step: int, limit: int, chain: Array
) -> tuple[int, int]:
    """Walk the item at `start` in the direction `step`, and leave its chain where it gains most.

    The chain passes each item on its way, unless that costs over `limit`: then the item joins it.
    `chain` is room for its items. Return the gain, which may be 0, and the evaluations.
    """
    chain[0] = order[np.uint32(start)]
    length = 1
    gain = 0
    best = 0
    target = start
    p = start + step
    end = len(order) if step > 0 else -1
    while p != end and gain >= -PATIENCE * limit:
        item = order[np.uint32(p)]
        cost = 0
        for k in range(length):
            cost += entry(tiles, chain[np.uint32(k)], item)
        cost *= step
        if cost <= limit:
            gain -= cost
            target = p if gain > best else target
            best = max(best, gain)
        elif length < LONGEST:
            chain[np.uint32(length)] = item
            length += 1
        else:
            break
        p += step
    if best:
        _close_up(order, start, target, step, chain[:length])
    return best, abs(p - start)


@inner_kernel
def _close_up(order: Array, start: int, target: int, step: int, chain: Array) -> None:
    """Of the items from start to target, those that were passed come first, and then the chain."""
    free = start
    met = 0
    for p in range(start, target + step, step):
        if met < len(chain) and order[p] == chain[met]:
            met += 1
        else:
            order[free] = order[p]
            free += step
    for k in range(met):
        order[free + k * step] = chain[k]


@inner_kernel
def try_chains(
    tiles: Array,
    scales: Array,
    child: Array,
    parent_positions: Array,
    workspace: Array,
    rng_state: Array,
    allowance: int,
) -> tuple[int, int]:
    """Start chains at random, where `child` differs from its parent.

    `workspace` has room for n + LONGEST numbers. Return the gain, and the evaluations.
    """
    n = len(child)
    count = 0
    places = workspace[:n]
    chain = workspace[n:]
    for p in range(n):
        item = np.uint32(child[p])
        places[np.uint32(count)] = p
        displaced = abs(parent_positions[item] - p) >= DISPLACED
        count += displaced & (scales[item] > 0)
    gain = 0
    spent = 0
    for _ in range(count // ITEMS_A_TRY):
        if spent + n > allowance:
            break
        start = places[np.uint32(below(rng_state, count))]
        step = 2 * below(rng_state, 2) - 1  # −1 or 1
        factor = LEAST_LIMIT + (MOST_LIMIT - LEAST_LIMIT) * uniform(rng_state) ** 2
        limit = int(min(factor * scales[np.uint32(child[np.uint32(start)])], 2.0**60))
        gained, evaluations = move_chain(tiles, child, start, step, limit, chain)
        gain += gained
        spent += evaluations
    return gain, spent
