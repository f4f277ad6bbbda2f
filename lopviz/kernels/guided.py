"""Guided local search in a sparse graph: an arc that has lately pointed backwards weighs more.

Where most arcs weigh the same, very many orderings tie, and annealing stays among them. The extra
weight drives the search to break other arcs. The idea is from Voudouris and Tsang, "Guided local
search and its application to the traveling salesman problem", 1999.
"""

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.jit import kernel
from lopviz.kernels.sparse_moves import Neighbours, lay_out, sweep

# An arc that always points backwards gains this share of its weight.
PENALTY = 0.25
# Each sweep has this share in an arc's history.
RECENCY = 0.015
# The temperature, in lightest weights: just enough to move among ties.
TEMPERATURE = 0.02
# The most that an arc can weigh in a sweep, in lightest weights, so that no sum overflows.
HEAVIEST = 10**6
# Sweeps take whole weights, so the lightest is cut into this many parts.
PARTS = 1000


@kernel
def guide(graph: Neighbours, keys: Array, history: Array, times: int, rng_state: Array) -> Array:
    """Sweep so many times, and return the keys that were best by the true weights.

    history[a] is the share of the latest sweeps after which arc a pointed backwards.
    """
    starts, others, arcs, weights = graph
    lightest = np.abs(weights).min()
    plain = PARTS * np.clip(weights / lightest, -HEAVIEST, HEAVIEST)
    guided = np.empty_like(weights)
    best = keys.copy()
    least = np.iinfo(np.int64).max
    for _ in range(times):
        for at in range(len(weights)):
            guided[at] = int(plain[at] * (1 + PENALTY * history[arcs[at]]))
        lay_out(graph, keys, rng_state)
        sweep(Neighbours(starts, others, arcs, guided), keys, PARTS * TEMPERATURE, rng_state)
        cost = 0
        for node in range(len(keys)):
            for at in range(starts[node], starts[node + 1]):
                if weights[at] > 0:
                    backward = keys[others[at]] < keys[node]
                    cost += weights[at] if backward else 0
                    history[arcs[at]] += RECENCY * (backward - history[arcs[at]])
        if cost < least:
            best = keys.copy()
            least = cost
    return best
