"""The optimum that comes first when orderings are compared place by place, like words.

There can be too many optima to list. So the places are filled one at a time, each with the lowest
item that some optimum has there.
"""

from collections.abc import Callable

import numpy as np

from lopviz.arrays import Array
from lopviz.exact.agreement import reversals_below, tight_root
from lopviz.exact.branch_and_cut import tightened
from lopviz.exact.relaxation import Relaxation
from lopviz.kernels.ascent import FREE


def first_optimum(d: Array, numbers: Array, carry_on: Callable[[int], bool]) -> tuple[Array, bool]:
    """An optimum, and whether it is proven to be the first by the items' `numbers`.

    `d` has to stand in an optimal order, be one strong part, and have no level pair.
    """
    n = len(d)
    best = np.arange(n)
    root = tight_root(d, carry_on)
    pair_of = np.zeros((n, n), np.int64)
    pair_of[np.triu_indices(n, 1)] = np.arange(n * (n - 1) // 2)
    pair_of = pair_of + pair_of.T
    for place in range(n - 1):
        if root is None:
            return best, False
        rest = best[place:]
        lower = rest[numbers[rest] < numbers[best[place]]]
        for item in sorted(lower, key=numbers.__getitem__):
            found = _an_optimum(_leading(root, pair_of, item, rest), carry_on)
            if not carry_on(0):
                return best, False
            if found is not None:
                best = found
                break
        root = _leading(root, pair_of, best[place], rest)
    return best, True


def _leading(node: Relaxation, pair_of: Array, item: int, rest: Array) -> Relaxation | None:
    """`node`, with `item` before the others of `rest`. None if one of them is fixed before it."""
    others = rest[rest != item]
    pairs = pair_of[item, others]
    reverses = others < item
    is_free = node.fixed[pairs] == FREE
    if (~is_free & (node.fixed[pairs] != reverses)).any():
        return None
    for pair, reverse in zip(pairs[is_free], reverses[is_free], strict=True):
        if node.fixed[pair] == FREE:  # fixing one pair fixes all that follow from it
            node = node.branch(pair, reverse)
    return node


def _an_optimum(node: Relaxation | None, carry_on: Callable[[int], bool]) -> Array | None:
    """One that keeps the pairs which `node` has fixed, if there is one."""
    if node is None:
        return None
    carry_on(tightened(node, 0))
    if node.bound < 0:
        return None
    reverses = next(reversals_below(node, carry_on), None)
    if reverses is None:
        return None
    precedes = np.triu(~reverses, 1) | reverses.T
    return np.argsort(precedes.sum(axis=0))
