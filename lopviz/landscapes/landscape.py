"""The space of orderings: all of it for a few items, and a sample of its peaks for more."""

import itertools
from dataclasses import dataclass

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.memetic import descend_screened
from lopviz.kernels.screen import tiled
from lopviz.problem.instance import Instance
from lopviz.problem.moves import inserted, swapped
from lopviz.problem.weights import weigh

WHOLE_ITEMS, SAMPLED_ITEMS = 8, 1000
NEIGHBOURHOODS = ("insert", "swap", "adjacent swap")


@dataclass(frozen=True)
class Basins:
    """`optima` indexes the local optima among `orders`, best first; `sizes` are their basins."""

    orders: Array
    fitness: Array
    optima: Array
    sizes: Array
    # For each of the `orders`, the place in `optima` of the one that it climbs to.
    climbs_to: Array

    def basin_of(self, orders: Array) -> Array:
        digits = self.orders.shape[1] ** np.arange(self.orders.shape[1])[::-1]
        return self.climbs_to[np.searchsorted(self.orders @ digits, orders @ digits)]


@dataclass(frozen=True)
class Sample:
    fitness: Array
    distances: Array
    correlation: float | None


def _moves(n: int, neighbourhood: str) -> list[Array]:
    places = np.arange(n, dtype=np.int32)
    if neighbourhood == "insert":
        return [
            inserted(places, p, q) for p, q in itertools.permutations(range(n), 2) if q != p - 1
        ]
    return [
        swapped(places, p, q)
        for p, q in itertools.combinations(range(n), 2)
        if neighbourhood == "swap" or q == p + 1
    ]


def basins(instance: Instance, neighbourhood: str) -> Basins:
    """An ordering belongs to the local optimum that always taking its best move leads to."""
    n, weights = instance.n, weigh(instance)
    orders = np.array(list(itertools.permutations(range(n))))
    d = weights.block(np.arange(n))
    net_fitness = sum(
        (d[orders[:, p], orders[:, q]] for p, q in itertools.combinations(range(n), 2)),
        np.zeros(len(orders), np.int64),
    )
    digits = n ** np.arange(n)[::-1]
    codes, uphill = (
        orders @ digits,
        np.arange(len(orders)),
    )  # the orders are sorted, so their codes are
    for move in _moves(n, neighbourhood):
        neighbour = np.searchsorted(codes, orders[:, move] @ digits)
        uphill = np.where(net_fitness[neighbour] > net_fitness[uphill], neighbour, uphill)
    while (uphill != uphill[uphill]).any():
        uphill = uphill[uphill]
    optima, climbs_to, sizes = np.unique(uphill, return_inverse=True, return_counts=True)
    best_first = np.lexsort((-sizes, -net_fitness[optima]))
    fitness = (weights.total + net_fitness) // 2
    return Basins(
        orders,
        fitness if instance.whole else fitness / weights.scale,
        optima[best_first],
        sizes[best_first],
        np.argsort(best_first)[climbs_to],
    )


def sample(instance: Instance, seed: int = 1) -> Sample:
    """Insert local optima from random starts: fewer, the larger the instance."""
    n = instance.n
    weights = weigh(instance)
    rng = np.random.default_rng(seed)
    orders = [rng.permutation(n).astype(np.int32) for _ in range(min(400, max(60, 10**8 // n**2)))]
    tiles = tiled(weights.differences)
    net_fitnesses = np.array([descend_screened(tiles, order, 2**62)[0] for order in orders])
    positions = np.argsort(orders, axis=1)
    distances = np.abs(positions - positions[net_fitnesses.argmax()]).mean(axis=1)
    fitness = (weights.total + net_fitnesses) // 2 / weights.scale
    varied = np.ptp(fitness) > 0 and np.ptp(distances) > 0
    return Sample(
        fitness, distances, float(np.corrcoef(fitness, distances)[0, 1]) if varied else None
    )
