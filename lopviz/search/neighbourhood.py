"""The insert neighbourhood, as the public interface offers it: the parts of a search of your own.

Each function takes an `Instance`, any square matrix or a DataFrame. In a loop, give an `Instance`:
its differences are then worked out only once. Items and positions count from 0.

Ceberio, Mendiburu and Lozano, "The linear ordering problem revisited", sections 3 and 4.
"""

from typing import Any

import numpy as np

from lopviz.arrays import Array, Order
from lopviz.kernels import descent
from lopviz.problem import moves
from lopviz.problem.instance import Instance
from lopviz.problem.restrictions import Restrictions
from lopviz.search.budget import UNLIMITED
from lopviz.search.meter import RUNNING
from lopviz.search.prepared import Prepared, prepared
from lopviz.search.procedures import PLAIN, SLICE
from lopviz.search.solution import Solution
from lopviz.search.state import Search

# The kernel asks for random numbers, though this descent draws none.
_UNUSED_RNG_STATE = np.zeros(1, np.uint64)


def differences(instance: Any, item: int | str, order: Any = None) -> Array:
    """The vector of differences of `item`, which is a row index or a name.

    It has b[other, item] − b[item, other] for each other item, in `order` (by default, as given).
    That is what `item` gains by passing the other item rightwards.

    >>> lopviz.differences([[0, 1, 4], [5, 0, 2], [3, 6, 0]], 0).tolist()
    [4, -1]
    """
    ready = prepared(instance)
    meter = RUNNING.get()
    if meter:
        meter.read_entries = True
    return moves.differences(ready.instance, ready.checked_order(order), ready.checked_item(item))


def gains(instance: Any, order: Any) -> Array:
    """Entry (item, position) is the change in fitness if that item moves to that position.

    Inside a run, it costs n(n − 1) evaluations: one for each move.

    >>> lopviz.gains([[0, 1, 4], [5, 0, 2], [3, 6, 0]], [0, 1, 2]).tolist()
    [[0, 4, 3], [4, 0, 4], [3, 4, 0]]
    """
    ready = prepared(instance)
    order = ready.checked_order(order)
    n = len(order)
    meter = RUNNING.get()
    if meter:
        meter.charge(max(1, n * (n - 1)), order)
    else:
        ready.used_without_charge = True
    position = np.argsort(order)
    weights = ready.weights
    if weights.slack:  # the whole numbers are rounded, so use the entries themselves
        return moves.insert_gains(ready.instance, order)[position]

    # Entry (item, q) of `passed` is what the item gains by passing those at positions 0 to q.
    steps = -weights.differences.take(order, axis=1)
    passed = steps.cumsum(axis=1, dtype=np.int64)
    # To the left of its own position, an item lands before the one at q, and does not pass it.
    is_leftwards = ready.identity < position[:, None]
    at_position = passed - np.where(is_leftwards, steps, 0)
    changes: Array = at_position - passed[ready.identity, position][:, None]
    return changes if ready.instance.whole else changes / weights.scale


def restrictions(instance: Any) -> Array:
    """The restrictions matrix: entry (item, position) is False if no local optimum has it there.

    >>> lopviz.restrictions([[0, 9, 9], [1, 0, 2], [1, 3, 0]]).astype(int).tolist()
    [[1, 0, 0], [0, 0, 1], [0, 1, 1]]
    """
    return prepared(instance).restrictions.matrix()


def descend(instance: Any, order: Any, *, restricted: bool = False) -> Order:
    """A new order, reached from `order` by insert moves, from which no insert move gains.

    Each item in turn moves to its best position, as in the built-in `ils`. With `restricted`, the
    positions that `restrictions` rules out are not tried, as in `ils-r`.

    Inside a run, it costs one evaluation for `order` and one for each position that it tries. If
    the budget ends on the way, it returns the order that it has reached.

    >>> lopviz.descend([[0, 1, 4], [5, 0, 2], [3, 6, 0]], [0, 1, 2]).tolist()
    [2, 1, 0]
    """
    ready = prepared(instance)
    order = ready.checked_order(order)
    allowed = ready.restrictions if restricted else ready.unrestricted
    meter = RUNNING.get()
    if meter is None:
        ready.used_without_charge = True
        _walk(ready, order, allowed, search=None)
        if ready.weights.slack:
            return _without_rounding(ready.instance, order)
        return order

    meter.charge(1, order)
    _walk(ready, order, allowed, meter.search)
    if ready.weights is meter.search.weights:  # and not those of a part of the instance, say
        meter.descended(Solution(order.copy(), ready.fitness(order)))
    return order


def _walk(ready: Prepared, order: Order, allowed: Restrictions, search: Search | None) -> None:
    """Descend in place. It goes in slices, so that a time limit or Ctrl-C can end it."""
    n = len(order)
    state = np.zeros(descent.DONE + 1, np.int64)
    allowance = UNLIMITED
    while True:
        if search:
            if not search.can_afford(n - 1):
                search.end_budget()
                break
            allowance = int(min(search.evaluations_left, UNLIMITED))
        _, spent = descent.walk(
            ready.weights.differences,
            order,
            allowed.first,
            allowed.last,
            PLAIN.rules(n),
            state,
            _UNUSED_RNG_STATE,
            allowance,
            max(1, SLICE // n),
        )
        if search:
            search.spend(spent)
        if state[descent.DONE] or (search and search.exhausted):
            break
    if search:
        search.saved += int(state[descent.SAVED])


def _without_rounding(instance: Instance, order: Order) -> Order:
    """Make the moves whose gains were too small to show in the rounded entries."""
    while move := moves.best_move(moves.insert_gains(instance, order)):
        order = moves.inserted(order, move.source, move.target)
    return order
