"""Which items met: those with no data, the groups that never met, and the pairs never seen."""

import math
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from lopviz.arrays import Array
from lopviz.problem.instance import Instance
from lopviz.problem.observations import Matches

# The group of an item that has no data.
NO_GROUP = -1


class Meetings(NamedTuple):
    """Two rows have the same `group_of` if a chain of meetings joins them. A draw is a meeting."""

    group_of: Array
    unseen_pairs: int
    only_drawn_pairs: int

    @property
    def has_data(self) -> Array:
        return np.asarray(self.group_of != NO_GROUP)


def meetings(instance: Instance) -> Meetings:
    """Where only a matrix is known, two items met if either of their entries is not 0."""
    listed = _listed_pairs(instance)
    if listed is None:
        met = _met_matrix(instance)
        seen = int(np.count_nonzero(met)) // 2
        group_of = _groups_of_matrix(met)
    else:
        seen = len(listed[0])
        group_of = _groups_of_pairs(instance.n, *listed)
    only_drawn = 0 if instance.observations is None else seen - _pairs_with_entries(instance)
    never_met = math.comb(instance.n, 2) - seen
    return Meetings(group_of, never_met + only_drawn, only_drawn)


def _pairs_with_entries(instance: Instance) -> int:
    if instance.sparse:
        _, tails, heads, _ = instance.entries.arcs()
        return len(_distinct_pairs(instance.n, tails, heads)[0])
    has_entry = instance.entries.cells != 0
    return int(np.count_nonzero(has_entry | has_entry.T)) // 2


def have_met(instance: Instance, one: int, other: int) -> bool:
    if instance.observations is None:
        row, column = instance.entries.row_and_column(one)
        return bool(row[other] or column[other])
    listed = _listed_pairs(instance)
    if listed is None:
        return bool(_met_matrix(instance)[one, other])
    lower, higher = listed
    return bool(((lower == min(one, other)) & (higher == max(one, other))).any())


def _listed_pairs(instance: Instance) -> tuple[Array, Array] | None:
    """The lower and the higher row of each pair that met, where that needs no full matrix."""
    observed = instance.observations
    if isinstance(observed, Matches):
        one, other = observed.rows[observed.sides].T
    elif observed is None and instance.sparse:
        _, one, other, _ = instance.entries.arcs()
    else:
        return None
    return _distinct_pairs(instance.n, one, other)


def _distinct_pairs(n: int, one: Array, other: Array) -> tuple[Array, Array]:
    numbers = np.minimum(one, other).astype(np.int64) * n + np.maximum(one, other)
    lower, higher = np.divmod(np.unique(numbers), n)
    return lower, higher


def _met_matrix(instance: Instance) -> Array:
    met = instance.entries.cells != 0
    if instance.observations is not None:
        met |= instance.observations.drawn() != 0
    return np.asarray(met | met.T)


def _groups_of_pairs(n: int, lower: Array, higher: Array) -> Array:
    graph = csr_array((np.ones(len(lower)), (lower, higher)), (n, n))
    _, group_of = connected_components(graph, directed=False)
    return np.where(np.bincount(group_of)[group_of] > 1, group_of, NO_GROUP)


def _groups_of_matrix(met: Array) -> Array:
    """A breadth-first search, which spares the memory that listing a full matrix would take."""
    group_of = np.full(len(met), NO_GROUP)
    for row in np.flatnonzero(met.any(axis=1)):
        if group_of[row] != NO_GROUP:
            continue
        reached = np.array([row])
        while len(reached):
            group_of[reached] = row
            reached = np.flatnonzero(met[reached].any(axis=0) & (group_of == NO_GROUP))
    return group_of
