"""Splitting an instance into strongly connected parts, which can be solved one by one."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from lopviz.arrays import Array


def strong_parts(d: Array) -> list[Array]:
    """The parts of the graph with an arc i → j wherever d[i, j] > 0, each arc pointing forwards.

    Putting the parts in this order wins every pair between them, so some optimum does so.
    """
    arcs = d > 0
    count, part_of = connected_components(csr_array(arcs), connection="strong")
    if count == 1:
        return [np.arange(len(d))]
    between = np.zeros((count, count), bool)
    tails, heads = np.nonzero(arcs)
    between[part_of[tails], part_of[heads]] = True
    np.fill_diagonal(between, False)
    waiting = between.sum(axis=0)
    parts = []
    for _ in range(count):
        ready = int(waiting.argmin())
        waiting -= between[ready]
        waiting[ready] = count
        parts.append(np.flatnonzero(part_of == ready))
    return parts
