"""How `auto` makes a child of two parents: by `transplant`, by `reorder` or by `mutate`.

lopviz/algorithms/auto/__init__.py has an example of each.
"""

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.draws import below, swap_at_random, uniform
from lopviz.kernels.jit import inner_kernel
from lopviz.kernels.orders import reorder
from lopviz.kernels.pool import Pool

# The three ways to make a child.
MUTATE = 0
REORDER = 1
TRANSPLANT = 2
# The chance of the first two. The other 55% of children are transplants.
MUTATE_CHANCE = 0.05
REORDER_CHANCE = 0.4
# A window's length, as a share of n: (the least, the most that is added to it at random).
# A transplant shifts the other items too, so its window is shorter.
REORDER_WINDOW = (0.15, 0.45)
TRANSPLANT_WINDOW = (0.03, 0.22)
# It takes two items to have an order.
SHORTEST_WINDOW = 2
# A mutation swaps from one pair of items up to this many, so that the child stays near its parent.
MOST_SWAPS = 7


@inner_kernel
def make_child(pool: Pool, row: int, all_positions: Array, rng_state: Array) -> int:
    """Write a child to that row of the pool, and return the row of its first parent.

    `all_positions` is 0, 1, …, n − 1. The caller makes it once, to save making it for each child.
    """
    orders, positions, _, _ = pool
    child = orders[row]
    first, second = choose_parents(len(orders) // 2, rng_state)
    way = choose_way(rng_state)
    start, stop = choose_window(len(child), way, rng_state)
    if way == TRANSPLANT:
        transplant(child, orders[first], orders[second], positions[second], start, stop)
    else:
        _copy(orders[first], child)
    if way == REORDER:
        reorder(child, positions[first], orders[second], all_positions[start:stop])
    # Where the parents agree on the window, a crossover changes nothing. Such a child mutates too.
    if way == MUTATE or _are_equal(child, orders[first]):
        mutate(child, rng_state)
    return first


@inner_kernel
def choose_parents(size: int, rng_state: Array) -> tuple[int, int]:
    """The rows of two different members."""
    first = _tournament(size, rng_state)
    second = _tournament(size, rng_state)
    if second == first:
        second = (first + 1 + below(rng_state, size - 1)) % size
    return first, second


@inner_kernel
def _tournament(size: int, rng_state: Array) -> int:
    """The better of two random members. Members stand best first, so that is the lower row."""
    return min(below(rng_state, size), below(rng_state, size))


@inner_kernel
def choose_way(rng_state: Array) -> int:
    drawn = uniform(rng_state)
    if drawn < MUTATE_CHANCE:
        return MUTATE
    if drawn < MUTATE_CHANCE + REORDER_CHANCE:
        return REORDER
    return TRANSPLANT


@inner_kernel
def choose_window(n: int, way: int, rng_state: Array) -> tuple[int, int]:
    """A run of the second parent's positions, from start to stop − 1."""
    least, extra = TRANSPLANT_WINDOW if way == TRANSPLANT else REORDER_WINDOW
    share = least + extra * uniform(rng_state)
    length = max(SHORTEST_WINDOW, int(share * n))
    # The window may overhang either end, so that the ends are covered as often as the middle.
    start = below(rng_state, n + length - 1) - length + 1
    return max(0, start), min(n, start + length)


@inner_kernel
def transplant(
    child: Array, first: Array, second: Array, positions_in_second: Array, start: int, stop: int
) -> None:
    """Every item stands in the order of its position: in `second` if that is in the window, and
    otherwise in `first`. Of two items with the same position, the window's goes first.
    """
    # np.uint32 tells numba that an index is never negative, which saves it a check.
    filled = 0
    for p in range(len(first)):
        if start <= p < stop:
            child[np.uint32(filled)] = second[p]
            filled += 1
        if filled < len(first):
            # The next four lines mean: "if first[p] is not in the window, append it to the child".
            # A processor is slow at an `if` that it cannot predict. So the item is always written,
            # and `filled` moves on only if the item is to stay. An item before the window has a
            # negative offset, which as an unsigned number is huge, so one comparison is enough.
            child[np.uint32(filled)] = first[p]
            offset = np.uint32(positions_in_second[np.uint32(first[p])] - start)
            outside_window = offset >= stop - start
            filled += outside_window


@inner_kernel
def mutate(child: Array, rng_state: Array) -> None:
    swaps = 1 + below(rng_state, MOST_SWAPS)
    swap_at_random(child, swaps, rng_state)


@inner_kernel
def _are_equal(one: Array, other: Array) -> bool:
    position = 0
    while position < len(one) and one[position] == other[position]:
        position += 1
    return position == len(one)


@inner_kernel
def _copy(source: Array, target: Array) -> None:
    """Slice assignment in numba checks for overlap and broadcasts; this does neither."""
    for index in range(len(target)):
        target[index] = source[index]
