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
from lopviz.search.budget import UNLIMITED

# Every ordering is listed for up to this many items: 8! is 40,320.
WHOLE_ITEMS = 8
# A sample takes many descents, which are too slow for a page past this many items.
SAMPLED_ITEMS = 1000
# A sample has this many ÷ n² descents, within the two limits below.
SAMPLE_WORK = 10**8
FEWEST_DESCENTS = 60
MOST_DESCENTS = 400
NEIGHBOURHOODS = ("insert", "swap", "adjacent swap")
# With fewer local optima than this, a map has too little to see.
RICH_OPTIMA = 8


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
        return self.climbs_to[np.searchsorted(_codes(self.orders), _codes(orders))]


@dataclass(frozen=True)
class Sample:
    fitness: Array
    distances: Array
    correlation: float | None


def _codes(orders: Array) -> Array:
    """Each ordering read as a number in base n. Sorted orderings have sorted codes."""
    n = orders.shape[-1]
    place_values = n ** np.arange(n)[::-1]
    return orders @ place_values


def _moves(n: int, neighbourhood: str) -> list[Array]:
    """Each move as a permutation of the positions."""
    places = np.arange(n, dtype=np.int32)
    if neighbourhood == "insert":
        # Going one place left is the same move as the neighbour's going one place right.
        pairs = itertools.permutations(range(n), 2)
        return [inserted(places, p, q) for p, q in pairs if q != p - 1]
    if neighbourhood == "swap":
        return [swapped(places, p, q) for p, q in itertools.combinations(range(n), 2)]
    return [swapped(places, p, p + 1) for p in range(n - 1)]


def basins(instance: Instance, neighbourhood: str) -> Basins:
    """An ordering belongs to the local optimum that always taking its best move leads to."""
    n = instance.n
    weights = weigh(instance)
    orders = np.array(list(itertools.permutations(range(n))))
    d = weights.block(np.arange(n))
    net_fitness = np.zeros(len(orders), np.int64)
    for p, q in itertools.combinations(range(n), 2):
        net_fitness += d[orders[:, p], orders[:, q]]

    # For each ordering, the index of its best neighbour, or its own if none is better.
    codes = _codes(orders)
    uphill = np.arange(len(orders))
    for move in _moves(n, neighbourhood):
        neighbour = np.searchsorted(codes, _codes(orders[:, move]))
        uphill = np.where(net_fitness[neighbour] > net_fitness[uphill], neighbour, uphill)
    # Follow those indices until each one points at a local optimum.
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


def first_rich(every: dict[str, Basins]) -> str:
    """The first neighbourhood that has many local optima, or else the one with the most."""
    for name, found in every.items():
        if len(found.optima) >= RICH_OPTIMA:
            return name
    return max(every, key=lambda name: len(every[name].optima))


def sample(instance: Instance, seed: int = 1) -> Sample:
    """Insert local optima from random starts: fewer, the larger the instance."""
    n = instance.n
    weights = weigh(instance)
    rng = np.random.default_rng(seed)
    descents = min(MOST_DESCENTS, max(FEWEST_DESCENTS, SAMPLE_WORK // n**2))
    orders = [rng.permutation(n).astype(np.int32) for _ in range(descents)]
    tiles = tiled(weights.differences)
    # Each descent changes its ordering in place.
    net_fitnesses = np.array([descend_screened(tiles, order, UNLIMITED)[0] for order in orders])
    positions = np.argsort(orders, axis=1)
    distances = np.abs(positions - positions[net_fitnesses.argmax()]).mean(axis=1)
    fitness = (weights.total + net_fitnesses) // 2 / weights.scale
    correlation = None
    if np.ptp(fitness) > 0 and np.ptp(distances) > 0:
        correlation = float(np.corrcoef(fitness, distances)[0, 1])
    return Sample(fitness, distances, correlation)
