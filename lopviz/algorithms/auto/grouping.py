"""Cutting a reduced graph into the pieces that are solved one by one."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from lopviz.arrays import Array
from lopviz.problem.arcs import Arcs, positions

# Each piece costs some time in Python, so small cores are joined in groups of about this many arcs.
GROUP_ARCS = 300
# A core with this many arcs is a piece of its own.
LARGE_CORE_ARCS = GROUP_ARCS // 4


def grouped(graph: Arcs, core_of: Array) -> Iterator[tuple[Array, Arcs]]:
    """The nodes and the graph of each large core, or group of small ones; the smallest first."""
    if graph.n == 0:
        return
    group_of = _group_of_each_core(graph, core_of)[core_of]

    # Number the nodes afresh, group by group, and sort the arcs by their tails' new numbers.
    # A group is then one run of nodes, and one run of arcs.
    nodes = np.argsort(group_of, kind="stable")
    new_number = positions(nodes)
    arcs = graph.where(np.argsort(new_number[graph.tails], kind="stable"))
    tails = new_number[arcs.tails]
    heads = new_number[arcs.heads]
    _, first_nodes = np.unique(group_of[nodes], return_index=True)
    node_starts = [*first_nodes.tolist(), graph.n]
    arc_starts = np.searchsorted(tails, node_starts)

    for group, (start, stop) in enumerate(pairwise(node_starts)):
        own = slice(arc_starts[group], arc_starts[group + 1])
        piece = Arcs(stop - start, tails[own] - start, heads[own] - start, arcs.weights[own])
        yield nodes[start:stop], piece


def _group_of_each_core(graph: Arcs, core_of: Array) -> Array:
    """Group numbers rise with the cores' sizes, and may have gaps."""
    sizes = np.bincount(core_of[graph.tails])
    smallest_first = np.argsort(sizes, kind="stable")
    rank = np.argsort(smallest_first)
    arcs_up_to_core = np.cumsum(sizes[smallest_first])[rank]
    shared_group = arcs_up_to_core // GROUP_ARCS
    own_group = len(graph.tails) + rank  # above every shared group's number
    groups: Array = np.where(sizes < LARGE_CORE_ARCS, shared_group, own_group)
    return groups
