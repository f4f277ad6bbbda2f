"""Cycles of a sparse graph: a packing of them, which is a bound, and those that an LP breaks.

Each cycle has a backward arc in any ordering. So if every cycle takes a share of its arcs' weights,
and no arc gives more than it has, the backward weight is at least the sum of the shares.
"""

import heapq

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.jit import inner_kernel, kernel
from lopviz.kernels.sparse_moves import Neighbours

# Each arc is this much longer than its x, so that of equally broken cycles the shortest is found.
STEP = 1e-5
TOLERANCE = 1e-3


@inner_kernel
def _path(
    graph: Neighbours, left: Array, ends: Array, reach: int, tree: Array
) -> tuple[list[int], int]:
    """The arcs of a short path from ends[0] to ends[1], or none; and the arcs looked at.

    It grows from both ends, over arcs with weight `left`. tree[v] is (the side that reached v, or
    −1; the node before; the arc between). Its sides are all −1, before and after.
    """
    starts, others, arcs, weights = graph
    queues = [[np.int64(ends[0])], [np.int64(ends[1])]]
    done = [0, 0]
    looked = 0
    for side in range(2):
        tree[ends[side], 0] = side
        tree[ends[side], 1] = -1
    path = [0 for _ in range(0)]  # empty, but numba can tell that it holds integers
    while not path and looked < reach and done[0] < len(queues[0]) and done[1] < len(queues[1]):
        side = int(len(queues[1]) < len(queues[0]))
        node = queues[side][done[side]]
        done[side] += 1
        for at in range(starts[node], starts[node + 1]):
            looked += 1
            other = np.int64(others[at])
            if (weights[at] < 0) != side or not left[arcs[at]] or tree[other, 0] == side:
                continue
            if tree[other, 0] < 0:
                tree[other, 0] = side
                tree[other, 1] = node
                tree[other, 2] = arcs[at]
                queues[side].append(other)
                continue
            path.append(np.int64(arcs[at]))
            for end in (node, other):
                while tree[end, 1] >= 0:
                    path.append(tree[end, 2])
                    end = tree[end, 1]
            break
    for queue in queues:
        for node in queue:
            tree[node, 0] = -1
    return path, looked


@kernel
def pack(graph: Neighbours, left: Array, closing: Array, reach: int) -> tuple[int, int]:
    """Pack cycles into the weights `left`; return their shares' sum, and the arcs looked at.

    Each row of `closing` is a backward arc: (its head, its tail, its number).
    """
    tree = np.full((len(graph.starts), 3), -1)
    packed = work = 0
    for row in closing:
        while left[row[2]]:
            path, looked = _path(graph, left, row, reach, tree)
            work += looked
            if not len(path):
                break
            share = left[row[2]]
            for arc in path:
                share = min(share, left[arc])
            for arc in path:
                left[arc] -= share
            left[row[2]] -= share
            packed += share
    return packed, work


@kernel
def broken(graph: Neighbours, x: Array, sources: Array, most: int) -> tuple[Array, Array, int]:
    """Cycles whose x adds up to under 1: about `most` through each source, by Dijkstra's method.

    Returns where each cycle starts, their arcs, and the arcs looked at.
    """
    starts, others, arcs, weights = graph
    n = len(starts) - 1
    reached_from = np.full(n, -1)
    before = np.empty(n, np.int64)
    via = np.empty(n, np.int64)
    distance = np.empty(n)
    firsts = [0]
    members = [0 for _ in range(0)]  # empty, but numba can tell that it holds integers
    looked = 0
    for source in sources:
        heap = [(0.0, np.int64(source))]
        found = 0
        reached_from[source] = source
        distance[source] = 0.0
        while heap and found < most:
            far, node = heapq.heappop(heap)
            if far != distance[node]:  # a shorter path has reached it since
                continue
            for at in range(starts[node], starts[node + 1]):
                looked += 1
                other = np.int64(others[at])
                further = far + x[arcs[at]] + STEP
                if weights[at] < 0 or further > 1 - TOLERANCE:
                    continue
                if other == source:
                    members.append(np.int64(arcs[at]))
                    back = node
                    while back != source:
                        members.append(via[back])
                        back = before[back]
                    firsts.append(len(members))
                    found += 1
                elif reached_from[other] != source or further < distance[other]:
                    reached_from[other] = source
                    distance[other] = further
                    before[other] = node
                    via[other] = arcs[at]
                    heapq.heappush(heap, (further, other))
    return np.array(firsts), np.array(members), looked
