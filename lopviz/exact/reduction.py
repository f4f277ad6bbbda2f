"""Shrinking a graph to its cores, and growing an ordering of those back to the whole.

Two steps take turns. A *split* drops the arcs between strong components, since they can all point
forwards, and the nodes that are left alone. A *merge* takes each node with one arc in that weighs
at least as much as all its arcs out. Putting it right after that arc's tail never loses, so the two
become one node. The same goes, mirrored, for one arc out.

In any ordering of what is left, the backward weight is less than in the grown ordering by the
same amount: that of the cycles that merging closed.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from lopviz import text
from lopviz.arrays import Array, Order
from lopviz.problem.arcs import Arcs, netted, positions

# The steps end once a round removes no node. In a graph of more nodes than this, they end sooner:
LARGE = 20_000
# once a round removes no more than this share of the nodes.
LEAST_SHRINKING = 0.01


class _Step(NamedTuple):
    """Node v became into[v], or −1. It sorts by `major`, that node's place, and `minor`."""

    into: Array
    major: Array
    minor: Array


def components(graph: Arcs) -> Array:
    """Each node's strong component, numbered so that every arc between two points forwards."""
    matrix = csr_array((np.ones(len(graph.tails)), (graph.tails, graph.heads)), (graph.n, graph.n))
    count, component = connected_components(matrix, connection="strong")
    return count - 1 - component  # SciPy numbers them as they are finished: the last first


def _split(graph: Arcs) -> tuple[Arcs, _Step]:
    component = components(graph)
    kept = np.bincount(component)[component] > 1
    into = np.where(kept, np.cumsum(kept) - 1, -1).astype(np.int32)
    _, tails, heads, weights = graph.where(component[graph.tails] == component[graph.heads])
    step = _Step(into, component, np.zeros(graph.n, np.int8))
    return Arcs(int(kept.sum()), into[tails], into[heads], weights), step


def _merge(graph: Arcs, after: bool) -> tuple[Arcs, _Step]:
    """Merge nodes into the tail of their one arc in, or else into the head of their one out."""
    n, tails, heads, weights = graph
    near, far = (heads, tails) if after else (tails, heads)
    onwards = np.zeros(n, np.int64)
    np.add.at(onwards, far, weights)
    binding = (np.bincount(near, minlength=n)[near] == 1) & (weights >= onwards[near])
    nodes = np.arange(n)
    root = nodes.copy()
    root[near[binding]] = far[binding]
    # On a ring of such arcs, one node has to stay.
    ring = components(graph.where(binding))
    first = np.unique(ring, return_index=True)[1][np.bincount(ring) > 1]
    root[first] = first
    depth = (root != nodes).astype(np.int32)
    while (root != root[root]).any():
        depth = depth + depth[root]
        root = root[root]
    stays = root == nodes
    into = (np.cumsum(stays) - 1)[root].astype(np.int32)
    step = _Step(into, np.zeros(n, np.int8), depth if after else -depth)
    return netted(int(stays.sum()), into[tails], into[heads], weights), step


class Reduction:
    """`cyclic` is the graph after the first split, and `left` what the last step left."""

    def __init__(self, graph: Arcs) -> None:
        self.graph = graph
        self.cyclic, self._first = _split(graph)
        self.left = self.cyclic
        self._steps: list[_Step] = []
        while self.left.n:
            size = self.left.n
            for after in (True, False):
                if self.left.n:
                    merged, merge = _merge(self.left, after)
                    self.left, split = _split(merged)
                    self._steps += [merge, split]
            too_few = LEAST_SHRINKING * size if size > LARGE else 0
            if size - self.left.n <= too_few:
                break
        self.core_of = components(self.left) if self.left.n else np.empty(0, np.int32)

    def to_cyclic(self, order: Array) -> Order:
        """From an ordering of `left`."""
        for step in reversed(self._steps):
            order = _undone(step, order)
        return order.astype(np.int32)

    def to_whole(self, order: Array) -> Order:
        """From an ordering of `cyclic`. Each strong component comes as one block."""
        return _undone(self._first, order)

    def in_words(self) -> str:
        nodes = text.count(self.graph.n, "node")
        if not self.cyclic.n:
            return f"{nodes}, and no cycle once opposite arcs are set against each other."
        blocks = np.bincount(self._first.major)
        said = (
            f"{nodes}; {self.cyclic.n:,} lie on cycles, in "
            f"{text.count(int((blocks > 1).sum()), 'strong component')}. "
        )
        if not self.left.n:
            return said + "The reductions leave nothing to search."
        cores = np.bincount(self.core_of)
        return said + (
            f"The reductions leave {text.count(len(cores), 'core')}; "
            f"the largest core has {cores.max():,} nodes."
        )


def _undone(step: _Step, order: Array) -> Order:
    place = np.append(positions(order), 0)[step.into]
    return np.lexsort((step.minor, place, step.major)).astype(np.int32)
