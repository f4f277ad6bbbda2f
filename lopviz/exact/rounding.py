"""Confirming a proof that was made on rounded entries, for the entries as they were given."""

import math
from collections.abc import Callable

import numpy as np

from lopviz.arrays import Array, Order
from lopviz.exact.branch_and_cut import Effort, Round
from lopviz.exact.window import BY_SUBSETS, solve_window
from lopviz.problem.instance import Instance
from lopviz.problem.moves import permuted
from lopviz.problem.weights import weigh

# Each attempt can see through one more level of huge entries.
ATTEMPTS = 5


def confirm(
    instance: Instance, order: Order, carry_on: Callable[[int], bool]
) -> tuple[Order, bool]:
    """An ordering at least as good as `order`, and whether it is optimal with no rounding."""
    for _ in range(ATTEMPTS):
        matrix = _deciding_entries(permuted(instance, order))
        if not matrix.any():
            return order, True
        weights = weigh(Instance(matrix))
        d = weights.block(np.arange(instance.n))
        last = _solved(_against_the_given_order(d, matrix) if weights.slack else d, carry_on)
        if not weights.slack or not last.gain:
            return order[last.order], last.bound == last.gain
        # Some ordering may be better. It surely is if it gains more than rounding could explain.
        better = _solved(d, carry_on)
        if better.gain <= weights.slack:
            break
        order = order[better.order]
    return order, False


def _solved(d: Array, carry_on: Callable[[int], bool]) -> Round:
    *_, (last, _) = solve_window(d, Effort(carry_on), BY_SUBSETS)
    return last


def _deciding_entries(matrix: Array) -> Array:
    """A matrix with fewer digits, in which the same orderings gain over the given one.

    A pair whose reversal loses more than all other reversals together could gain is fixed. Its
    entry then only has to stay that large.
    """
    matrix = np.where(matrix == matrix.T, 0, matrix)
    most_gain = np.tril(np.maximum(0, matrix - matrix.T)).sum()
    if not most_gain:
        return np.zeros_like(matrix)
    large = 10.0 ** math.ceil(math.log10(2 * most_gain))
    fixed = np.triu(matrix - matrix.T > large)
    matrix[fixed] = large
    matrix[fixed.T] = 0
    return matrix


def _against_the_given_order(d: Array, matrix: Array) -> Array:
    """Round each difference in favour of reversing its pair. What wins even so truly wins."""
    upper = np.triu(d - 2 * (matrix != matrix.T), 1)
    upper = np.where(matrix >= matrix.T, np.maximum(upper, 0), upper)
    return upper - upper.T
