"""`auto`'s population, and the rule that chooses which members and children survive.

The rule is the replacement of MA-EDM (Lugo, Segura and Miranda, 2022). Distances are footrules,
and each is computed only once it is needed.
"""

from typing import NamedTuple

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.jit import inner_kernel, kernel
from lopviz.kernels.orders import footrule, identity

# The net fitness of a row that holds no ordering. It is below every real one.
EMPTY = -(2**62)
# Further than any two orderings can stand apart.
_FAR = 2**40
# Once a row's fate is known, one of these marks takes the place of its distance to the nearest
# survivor. They are negative, so the search for the most distant row passes a marked row by.
_DROPPED = -1
_KEPT_APART = -2  # it survives, and stands far enough from every better survivor
_KEPT_TO_FILL = -3  # it survives only because too few rows stand far enough apart


class Pool(NamedTuple):
    """Each array has 2 × size rows: first the members, best first, and then their children."""

    orders: Array
    # positions[row, item] is where orders[row] has that item.
    positions: Array
    net_fitnesses: Array
    # This only saves work. A member that survived by standing at least D from the others has the
    # spacing D, and any other row has 0. So two rows of the same half stand at least the smaller
    # of their spacings apart, and their distance need not be computed again.
    spacing: Array


@kernel
def select(pool: Pool, least_distance: int) -> None:
    """Make the survivors the members, best first, and leave the children's rows empty."""
    ranked = _best_first(pool.net_fitnesses)
    marks = _mark_survivors(pool, ranked, least_distance)
    _bring_to_front(pool, ranked, marks, least_distance)


@inner_kernel
def _best_first(net_fitnesses: Array) -> Array:
    """The rows, sorted by insertion. On a tie the child goes first, so plateaus are crossed."""
    ranked = identity(len(net_fitnesses))
    for row in range(1, len(net_fitnesses)):
        if net_fitnesses[row] == EMPTY:
            continue
        rank = row
        while rank > 0 and net_fitnesses[ranked[rank - 1]] <= net_fitnesses[row]:
            ranked[rank] = ranked[rank - 1]
            rank -= 1
        ranked[rank] = row
    return ranked


@inner_kernel
def _mark_survivors(pool: Pool, ranked: Array, least_distance: int) -> Array:
    """For each row, _KEPT_APART or _KEPT_TO_FILL if it survives, and otherwise a larger number."""
    _, positions, net_fitnesses, spacing = pool
    rows = len(ranked)
    size = rows // 2
    survivors = np.empty(size, np.int64)
    count = 0
    # nearest[row] is the row's least distance to the first compared[row] survivors, or its mark.
    nearest = np.empty(rows, np.int64)
    compared = np.empty(rows, np.int64)
    for row in range(rows):
        nearest[row] = _FAR
        compared[row] = 0

    # From the best down, keep each row that stands far enough from those kept so far.
    for row in ranked:
        if count == size or net_fitnesses[row] == EMPTY:
            nearest[row] = _DROPPED
            continue
        while compared[row] < count and nearest[row] >= least_distance:
            other = survivors[compared[row]]
            same_half = (row < size) == (other < size)
            known_apart = same_half and min(spacing[row], spacing[other]) >= least_distance
            if not known_apart:
                nearest[row] = min(nearest[row], footrule(positions[row], positions[other]))
            compared[row] += 1
        if nearest[row] >= least_distance:
            nearest[row] = _KEPT_APART
            survivors[count] = row
            count += 1

    # Fill each place that is left with the row that stands furthest from the survivors.
    while count < size:
        row = _furthest(nearest)
        if compared[row] == count:
            nearest[row] = _KEPT_TO_FILL
            survivors[count] = row
            count += 1
        else:
            other = survivors[compared[row]]
            nearest[row] = min(nearest[row], footrule(positions[row], positions[other]))
            compared[row] += 1
    return nearest


@inner_kernel
def _furthest(distances: Array) -> int:
    """The first row with the greatest distance."""
    furthest = 0
    greatest = distances[0]
    for row in range(1, len(distances)):
        if distances[row] > greatest:
            furthest = row
            greatest = distances[row]
    return furthest


@inner_kernel
def _bring_to_front(pool: Pool, ranked: Array, marks: Array, least_distance: int) -> None:
    orders, positions, net_fitnesses, spacing = pool
    old_fitnesses = np.empty(len(ranked), np.int64)
    for row in range(len(ranked)):
        old_fitnesses[row] = net_fitnesses[row]
        net_fitnesses[row] = EMPTY
        spacing[row] = 0
    # Rows are exchanged in place, so we track the old row that each row holds, and the inverse.
    old_row_in = identity(len(ranked))
    now_in = identity(len(ranked))
    target = 0
    for row in ranked:
        if marks[row] != _KEPT_APART and marks[row] != _KEPT_TO_FILL:
            continue
        source = now_in[row]
        if source != target:
            _exchange(orders[source], orders[target])
            _exchange(positions[source], positions[target])
            displaced = old_row_in[target]
            old_row_in[source] = displaced
            now_in[displaced] = source
        net_fitnesses[target] = old_fitnesses[row]
        if marks[row] == _KEPT_APART:
            spacing[target] = least_distance
        target += 1


@inner_kernel
def _exchange(one: Array, other: Array) -> None:
    for index in range(len(one)):
        one[index], other[index] = other[index], one[index]
