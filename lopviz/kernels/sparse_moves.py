"""Insert moves in a sparse graph, each of which costs the node's degree and not n.

A node's place is a key between 0 and 1, so nothing shifts when it moves. Only its neighbours' keys
matter to it: they cut the line into gaps, and within a gap every key has the same fitness.
"""

import heapq
import math
from typing import NamedTuple

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.draws import below, shuffle, uniform
from lopviz.kernels.jit import kernel

# Up to this degree, neighbours are sorted by insertion.
SHORT_LIST = 48
# A gap this many temperatures below the best is never drawn.
HOPELESS = 14.0


class Neighbours(NamedTuple):
    """Node v's arcs are from starts[v] to starts[v + 1]: their other ends, numbers and weights.

    The weight of an arc that enters v is negative here.
    """

    starts: Array
    others: Array
    arcs: Array
    weights: Array


@kernel
def neighbours(n: int, tails: Array, heads: Array, weights: Array) -> Neighbours:
    starts = np.zeros(n + 2, np.int64)
    for arc in range(len(tails)):
        starts[tails[arc] + 2] += 1
        starts[heads[arc] + 2] += 1
    for node in range(1, n + 2):
        starts[node] += starts[node - 1]
    others = np.empty(2 * len(tails), np.uint32)
    arcs = np.empty(2 * len(tails), np.uint32)
    signed = np.empty(2 * len(tails), np.int64)
    for arc in range(len(tails)):
        for node, other, sign in ((tails[arc], heads[arc], 1), (heads[arc], tails[arc], -1)):
            at = starts[node + 1]
            others[at] = other
            arcs[at] = arc
            signed[at] = sign * weights[arc]
            starts[node + 1] += 1
    return Neighbours(starts[:-1].copy(), others, arcs, signed)


@kernel
def sweep(graph: Neighbours, keys: Array, temperature: float, rng_state: Array) -> int:
    """Move every node once, and return the gain.

    A gap is drawn with a chance that goes as exp(its fitness / temperature), which is simulated
    annealing with no rejected move. At a temperature of 0, a node moves only for a gain.
    """
    starts, others, _, weights = graph
    most = 0  # the highest degree
    for node in range(len(starts) - 1):
        most = max(most, starts[node + 1] - starts[node])
    edges = np.zeros(most + 2)
    chances = np.empty(most + 1)
    passed = np.empty(most + 1, np.int64)
    values = np.empty(most + 1, np.int64)
    gain = 0
    for node in range(len(keys)):
        first = starts[node]
        degree = starts[node + 1] - starts[node]
        # Gap g runs from edges[g] to edges[g + 1], and entering it passes the weight passed[g].
        if degree <= SHORT_LIST:
            for k in range(degree):
                key = keys[others[first + k]]
                at = k
                while edges[at] > key:
                    edges[at + 1] = edges[at]
                    passed[at + 1] = passed[at]
                    at -= 1
                edges[at + 1] = key
                passed[at + 1] = weights[first + k]
        else:
            for at, k in enumerate(np.argsort(keys[others[first : first + degree]])):
                edges[at + 1] = keys[others[first + k]]
                passed[at + 1] = weights[first + k]
        edges[degree + 1] = 1.0
        value = best = now = values[0] = 0
        for gap in range(1, degree + 1):
            value -= passed[gap]
            values[gap] = value
            best = max(best, value)
            now = value if edges[gap] < keys[node] else now
        if now == best and not temperature:
            continue
        total = 0.0
        for gap in range(degree + 1):
            loss = best - values[gap]
            if loss <= HOPELESS * temperature:
                total += math.exp(-loss / temperature) if loss else 1.0
            chances[gap] = total
        drawn = total * uniform(rng_state)
        gap = 0
        while gap < degree and chances[gap] <= drawn:
            gap += 1
        key = edges[gap] + (edges[gap + 1] - edges[gap]) * uniform(rng_state)
        if edges[gap] < key < edges[gap + 1]:
            keys[node] = key
            gain += values[gap] - now
    return gain


@kernel
def lay_out(graph: Neighbours, keys: Array, rng_state: Array) -> None:
    """Space the keys evenly, in another order that keeps every forward arc forward.

    It goes depth first from one end. Whole chains so pass each other, which single moves would
    take thousands of sweeps to do.
    """
    starts, others, _, weights = graph
    n = len(keys)
    way = 2 * below(rng_state, 2) - 1  # 1 from the front, and −1 from the back
    old = way * keys
    waiting = np.zeros(n, np.int32)
    ready = np.empty(n, np.int32)
    count = 0
    for node in range(n):
        for at in range(starts[node], starts[node + 1]):
            waiting[node] += (way * weights[at] < 0) & (old[others[at]] < old[node])
        if not waiting[node]:
            ready[count] = node
            count += 1
    shuffle(ready[:count], rng_state)
    for placed in range(n):
        count -= 1
        node = ready[count]
        keys[node] = 0.5 + way * ((placed + 0.5) / n - 0.5)
        for at in range(starts[node], starts[node + 1]):
            other = others[at]
            if way * weights[at] > 0 and old[other] > old[node]:
                waiting[other] -= 1
                if not waiting[other]:
                    ready[count] = other
                    count += 1


@kernel
def anneal(
    graph: Neighbours, keys: Array, temperature: float, times: int, rng_state: Array
) -> None:
    for _ in range(times):
        lay_out(graph, keys, rng_state)
        sweep(graph, keys, temperature, rng_state)


@kernel
def greedy_order(graph: Neighbours, holds: Array) -> Array:
    """Take next the node that the arcs from untaken nodes hold back least, for what it holds.

    holds[a] is how firmly arc a points forwards. If those above 0 make no cycle, none is broken.
    """
    starts, others, arcs, weights = graph
    n = len(starts) - 1
    held = np.zeros(n, np.int64)
    holding = np.ones(n, np.int64)
    for node in range(n):
        for at in range(starts[node], starts[node + 1]):
            if weights[at] < 0:
                held[node] += holds[arcs[at]]
            else:
                holding[node] += holds[arcs[at]]
    heap = [(held[node] / holding[node], node) for node in range(n)]
    heapq.heapify(heap)
    order = np.empty(n, np.int32)
    taken = np.zeros(n, np.bool_)
    count = 0
    while count < n:
        node = heapq.heappop(heap)[1]
        if taken[node]:
            continue
        order[count] = node
        taken[node] = True
        count += 1
        for at in range(starts[node], starts[node + 1]):
            other = np.int64(others[at])
            if weights[at] > 0 and not taken[other]:
                held[other] -= holds[arcs[at]]
                heapq.heappush(heap, (held[other] / holding[other], other))
    return order
