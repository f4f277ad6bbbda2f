"""Cuts beyond the triangles: Möbius ladders, and the other {0, ½} cuts that odd cycles give.

Add up some triangles, and some of 0 ≤ y ≤ 1, so that every factor is even and the limit is odd.
Halve the sum: its left side is still whole for any ordering, so its limit may be rounded down. That
cuts y off if the rows' slacks add up to less than 1.

Such sums are cycles in a graph (Caprara and Fischetti, “{0, ½}-Chvátal-Gomory cuts”, 1996). Its
nodes are the pairs. A triangle joins two of its pairs, and the third is evened out by its nearer
bound. The edge's length is the slack of both, and the edge is odd if their limits add up to odd.
"""

import heapq

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.ascent import Ladders, Triangles
from lopviz.kernels.jit import inner_kernel, kernel

# Each edge is this much longer than its slack, since short cuts are quick to sweep.
EDGE = 0.03
LONGEST_CYCLE = 1.0
FRACTIONAL = 0.03
# A search from one pair gives up after reaching this many others.
MOST_REACHED = 200


@inner_kernel
def _graph(y: Array, triangles: Triangles) -> tuple[Array, Array, Array]:
    """The edges from pair p are starts[p] to starts[p + 1]: (other end, row, odd), and lengths."""
    pairs, multipliers = triangles
    starts = np.zeros(len(y) + 2, np.int64)
    edges = np.empty((0, 3), np.int64)
    lengths = np.empty(0)
    for filling in (False, True):
        for row in range(len(pairs)):
            if multipliers[row] == 0:
                continue
            total = y[pairs[row, 0]] + y[pairs[row, 1]] - y[pairs[row, 2]]
            upper = multipliers[row] > 0
            slack = max(0.0, 1 - total if upper else total)
            for side in range(3):
                third = y[pairs[row, side]]
                one, other = pairs[row, (side + 1) % 3], pairs[row, (side + 2) % 3]
                length = EDGE + slack + min(third, 1 - third)
                inside = min(y[one], 1 - y[one], y[other], 1 - y[other])
                if length > LONGEST_CYCLE / 2 or inside < FRACTIONAL:
                    continue
                for tail, head in ((one, other), (other, one)):
                    if filling:
                        at = starts[tail + 1]
                        edges[at, 0] = head
                        edges[at, 1] = row
                        edges[at, 2] = upper ^ (third > 0.5)
                        lengths[at] = length
                    starts[tail + (1 if filling else 2)] += 1
        if not filling:
            for pair in range(1, len(starts)):
                starts[pair] += starts[pair - 1]
            edges = np.empty((starts[-1], 3), np.int64)
            lengths = np.empty(starts[-1])
    return starts, edges, lengths


@inner_kernel
def _odd_cycle(
    source: int, starts: Array, edges: Array, lengths: Array, distance: Array, tree: Array
) -> list[int]:
    """The rows of a short odd cycle near `source`, by Dijkstra's method; or none.

    tree[p] is (the source that last reached p, its parent, the row between, its path's parity).
    """
    distance[source] = 0
    tree[source, 0] = source
    tree[source, 1] = source
    tree[source, 3] = 0
    heap = [(0.0, source)]
    shortest = LONGEST_CYCLE
    closing = (-1, -1, -1)
    for _ in range(MOST_REACHED):
        if not heap or 2 * heap[0][0] >= shortest:
            break
        far, tail = heapq.heappop(heap)
        if far != distance[tail]:  # a shorter path has reached it since
            continue
        for at in range(starts[tail], starts[tail + 1]):
            head = edges[at, 0]
            odd = tree[tail, 3] ^ edges[at, 2]
            further = far + lengths[at]
            reached = tree[head, 0] == source
            if reached and distance[head] <= far:
                if odd != tree[head, 3] and further + distance[head] < shortest:
                    shortest = further + distance[head]
                    closing = (tail, head, edges[at, 1])
            elif not reached or further < distance[head]:
                distance[head] = further
                tree[head, 0] = source
                tree[head, 1] = tail
                tree[head, 2] = edges[at, 1]
                tree[head, 3] = odd
                heapq.heappush(heap, (further, head))
    one, other, row = closing
    rows = [row]
    if row < 0:  # no cycle was closed
        rows.clear()
    while one != other:
        if distance[one] < distance[other]:
            one, other = other, one
        rows.append(tree[one, 2])
        one = tree[one, 1]
    return rows


@inner_kernel
def _halved(
    rows: list[int], y: Array, triangles: Triangles, sums: Array, pairs: Array, factors: Array
) -> tuple[int, int]:
    """Write half the rows' sum, rounded, to `pairs` and `factors`; return its length and limit.

    The cut is valid whichever rows are given. `sums` is all 0, before and after.
    """
    limit = 0
    for row in rows:
        sign = 1 if triangles.multipliers[row] > 0 else -1
        limit += sign > 0
        for side in range(3):
            sums[triangles.pairs[row, side]] += sign if side < 2 else -sign
    count = 0
    for row in rows:
        for pair in triangles.pairs[row]:
            if sums[pair] % 2:  # add y ≤ 1, or −y ≤ 0
                sums[pair] += 1 if y[pair] > 0.5 else -1
                limit += y[pair] > 0.5
            if sums[pair]:
                pairs[count] = pair
                factors[count] = sums[pair] // 2
                sums[pair] = 0
                count += 1
    return count, limit // 2


@kernel
def renewed(y: Array, triangles: Triangles, old: Ladders, sources: Array) -> Ladders:
    """The ladders that have a multiplier, then those that y breaks near the pairs `sources`."""
    starts = np.zeros(len(old.limits) + len(sources) + 1, np.uint32)
    limits = np.empty(len(starts), np.int32)
    multipliers = np.zeros(len(starts))
    room = len(old.pairs) + 30 * len(sources)
    pairs = np.empty(room + 3 * MOST_REACHED + 6, np.uint32)
    factors = np.empty(len(pairs), np.int8)
    count = filled = 0
    for row in range(len(old.limits)):
        if old.multipliers[row] > 0:
            for k in range(old.starts[row], old.starts[row + 1]):
                pairs[filled] = old.pairs[k]
                factors[filled] = old.factors[k]
                filled += 1
            limits[count] = old.limits[row]
            multipliers[count] = old.multipliers[row]
            count += 1
            starts[count] = filled
    if len(sources):
        graph = _graph(y, triangles)
        distance = np.empty(len(y))
        tree = np.full((len(y), 4), -1)
        sums = np.zeros(len(y), np.int64)
        found = {0}
        for source in sources:
            rows = _odd_cycle(source, *graph, distance, tree)
            length, limit = _halved(rows, y, triangles, sums, pairs[filled:], factors[filled:])
            excess = -float(limit)
            key = 0
            for k in range(filled, filled + length):
                excess += factors[k] * y[pairs[k]]
                key += (np.int64(pairs[k]) + 1) ** 3 * factors[k]
            if excess > FRACTIONAL and key not in found and filled + length <= room:
                found.add(key)
                limits[count] = limit
                filled += length
                count += 1
                starts[count] = filled
    return Ladders(
        starts[: count + 1].copy(),
        pairs[:filled].copy(),
        factors[:filled].copy(),
        limits[:count].copy(),
        multipliers[:count].copy(),
    )
