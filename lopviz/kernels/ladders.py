"""Cuts beyond the triangles: Möbius ladders, and the other {0, ½} cuts that odd cycles give.

Add up some triangles, and some of 0 ≤ y ≤ 1, so that every factor is even and the limit is odd.
Halve the sum: its left side is still whole for any ordering, so its limit may be rounded down. That
cuts y off if the rows' slacks add up to less than 1.

Such sums are cycles in a graph (Caprara and Fischetti, “{0, ½}-Chvátal-Gomory cuts”, 1996). Its
nodes are the pairs. A triangle joins two of its pairs, and the third is evened out by its nearer
bound. The edge's length is the slack of both, and the edge is odd if their limits add up to odd.
"""

from typing import NamedTuple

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
# A cycle has at most two rows more than that, and each row has three pairs.
LONGEST_LADDER = 3 * (MOST_REACHED + 2)
# A search has room for this many pairs a source, over all the ladders that it finds.
PAIRS_A_SOURCE = 30


class _Graph(NamedTuple):
    """The edges from pair p are starts[p] to starts[p + 1]. Each is (other end, row, odd)."""

    starts: Array
    edges: Array
    lengths: Array


class _Search(NamedTuple):
    """The working arrays of a search for ladders.

    tree[p] is (the source that last reached p, its parent, the row between, its path's parity).
    A row of `heap` is (a distance, a pair). `rows` receives a cycle, and `sums` adds its rows up.
    `keys` has a hash of each ladder found.
    """

    distance: Array
    tree: Array
    heap: Array
    rows: Array
    sums: Array
    keys: Array


@kernel
def _fill_graph(y: Array, triangles: Triangles, graph: _Graph) -> None:
    """Count each pair's edges, and then write them. `starts` is all 0 before."""
    pairs, multipliers = triangles
    starts, edges, lengths = graph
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


@inner_kernel
def _is_less(distance: float, pair: float, other_distance: float, other_pair: float) -> bool:
    return (distance < other_distance) | ((distance == other_distance) & (pair < other_pair))


@inner_kernel
def _push(heap: Array, size: int, distance: float, pair: float) -> None:
    """Add to a binary heap of `size` rows. numba's heapq is slower to compile, and to run."""
    at = size
    while at > 0:
        parent = (at - 1) // 2
        if not _is_less(distance, pair, heap[parent, 0], heap[parent, 1]):
            break
        heap[at, 0] = heap[parent, 0]
        heap[at, 1] = heap[parent, 1]
        at = parent
    heap[at, 0] = distance
    heap[at, 1] = pair


@inner_kernel
def _drop_least(heap: Array, size: int) -> None:
    """The lesser children move up into the gap, and the last row is pushed where that ends."""
    last = size - 1
    at = 0
    while 2 * at + 1 < last:
        child = 2 * at + 1
        child += _is_less(heap[child + 1, 0], heap[child + 1, 1], heap[child, 0], heap[child, 1])
        heap[at, 0] = heap[child, 0]
        heap[at, 1] = heap[child, 1]
        at = child
    _push(heap, at, heap[last, 0], heap[last, 1])


@inner_kernel
def _odd_cycle(source: int, graph: _Graph, search: _Search) -> int:
    """Seek a short odd cycle near `source`, by Dijkstra's method. Return its number of rows."""
    starts, edges, lengths = graph
    distance, tree, heap, rows, _, _ = search
    distance[source] = 0
    tree[source, 0] = source
    tree[source, 1] = source
    tree[source, 3] = 0
    heap[0, 0] = 0
    heap[0, 1] = source
    size = np.int64(1)  # a plain 1 would have numba compile the heap twice
    shortest = LONGEST_CYCLE
    one = other = -1  # the ends of the edge that closes the cycle
    for _reached in range(MOST_REACHED):
        if size == 0 or 2 * heap[0, 0] >= shortest:
            break
        far = heap[0, 0]
        tail = int(heap[0, 1])
        _drop_least(heap, size)
        size -= 1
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
                    one, other = tail, head
                    rows[0] = edges[at, 1]
            elif not reached or further < distance[head]:
                distance[head] = further
                tree[head, 0] = source
                tree[head, 1] = tail
                tree[head, 2] = edges[at, 1]
                tree[head, 3] = odd
                _push(heap, size, further, float(head))
                size += 1
    if one < 0:
        return 0
    count = 1
    while one != other:
        if distance[one] < distance[other]:
            one, other = other, one
        rows[count] = tree[one, 2]
        count += 1
        one = tree[one, 1]
    return count


@inner_kernel
def _halved(
    rows: Array, y: Array, triangles: Triangles, sums: Array, pairs: Array, factors: Array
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
        for side in range(3):
            pair = triangles.pairs[row, side]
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
def _separate(
    y: Array, triangles: Triangles, sources: Array, graph: _Graph, search: _Search, new: Ladders
) -> int:
    """Write the different ladders that y breaks to `new`, and return how many they are."""
    starts, pairs, factors, limits, _ = new
    room = len(pairs) - LONGEST_LADDER
    count = 0
    for source in sources:
        rows = search.rows[: _odd_cycle(source, graph, search)]
        first = np.int64(starts[count])
        length, limit = _halved(rows, y, triangles, search.sums, pairs[first:], factors[first:])
        excess = -float(limit)
        key = 0
        for k in range(first, first + length):
            excess += factors[k] * y[pairs[k]]
            number = np.int64(pairs[k]) + 1
            key += number * number * number * factors[k]
        is_new = key != 0
        for earlier in range(count):
            is_new &= search.keys[earlier] != key
        if excess > FRACTIONAL and is_new and first + length <= room:
            search.keys[count] = key
            limits[count] = limit
            count += 1
            starts[count] = first + length
    return count


def _broken(y: Array, triangles: Triangles, sources: Array, room: int) -> Ladders:
    """Ladders that y breaks near the pairs `sources`, with at most `room` pairs in all."""
    most_edges = 6 * len(triangles.pairs)
    graph = _Graph(
        np.zeros(len(y) + 2, np.int64), np.empty((most_edges, 3), np.int64), np.empty(most_edges)
    )
    _fill_graph(y, triangles, graph)
    search = _Search(
        distance=np.empty(len(y)),
        tree=np.full((len(y), 4), -1, np.int64),
        heap=np.empty((most_edges + 1, 2)),
        rows=np.empty(MOST_REACHED + 2, np.int64),
        sums=np.zeros(len(y), np.int64),
        keys=np.empty(len(sources), np.int64),
    )
    new = Ladders(
        np.zeros(len(sources) + 1, np.uint32),
        np.empty(room + LONGEST_LADDER, np.uint32),
        np.empty(room + LONGEST_LADDER, np.int8),
        np.empty(len(sources), np.int32),
        np.zeros(len(sources)),
    )
    count = _separate(y, triangles, sources, graph, search, new)
    filled = new.starts[count]
    return Ladders(
        new.starts[: count + 1],
        new.pairs[:filled],
        new.factors[:filled],
        new.limits[:count],
        new.multipliers[:count],
    )


def in_use(old: Ladders) -> Ladders:
    """The ladders that have a multiplier. The multipliers are a copy."""
    keep = old.multipliers > 0
    if np.count_nonzero(keep) == len(keep):
        return Ladders(old.starts, old.pairs, old.factors, old.limits, old.multipliers.copy())
    lengths = old.starts[1:] - old.starts[:-1]
    keep_pair = keep.repeat(lengths)
    kept_lengths = lengths[keep]
    starts = np.zeros(len(kept_lengths) + 1, np.uint32)
    np.add.accumulate(kept_lengths, out=starts[1:])
    return Ladders(
        starts,
        old.pairs[keep_pair],
        old.factors[keep_pair],
        old.limits[keep],
        old.multipliers[keep],
    )


def renewed(y: Array, triangles: Triangles, old: Ladders, sources: Array) -> Ladders:
    """The ladders that have a multiplier, then those that y breaks near the pairs `sources`."""
    kept = in_use(old)
    room = len(old.pairs) - len(kept.pairs) + PAIRS_A_SOURCE * len(sources)
    new = _broken(y, triangles, sources, room)
    return Ladders(
        np.concatenate([kept.starts, kept.starts[-1] + new.starts[1:]]),
        np.concatenate([kept.pairs, new.pairs]),
        np.concatenate([kept.factors, new.factors]),
        np.concatenate([kept.limits, new.limits]),
        np.concatenate([kept.multipliers, new.multipliers]),
    )
