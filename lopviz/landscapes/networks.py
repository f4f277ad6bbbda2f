"""The landscape as a map: local optima, and the shakes that lead from one to another.

After Ochoa, Tomassini, Vérel and Darabos, “A study of NK landscapes' basins and local optima
networks”, 2008. An optimum's height is its fitness, and orderings that are alike stand near.
"""

import itertools
from collections import Counter
from dataclasses import dataclass

import numpy as np

from lopviz.arrays import Array, Number, Order
from lopviz.kernels.memetic import descend_screened
from lopviz.kernels.screen import tiled
from lopviz.landscapes.landscape import Basins
from lopviz.problem.instance import Instance
from lopviz.problem.moves import swapped
from lopviz.problem.weights import weigh
from lopviz.search.budget import UNLIMITED, Budget
from lopviz.search.events import Judged, Reached
from lopviz.search.run import Job, Run

# A shake is this many random swaps.
SWAPS = 2
# Of a whole landscape, only the best optima are drawn.
MOST_OPTIMA = 60
# A sample is this many walks from random starts.
WALKS = 8
# A walk ends after this many shakes in a row without a gain.
PATIENCE = 40
# It also ends after this many gains, so that the map stays readable.
MOST_STEPS = 25
# A run's path across the map is drawn with this many points at most.
PATH_STEPS = 25


@dataclass(frozen=True)
class Network:
    """`sizes` are the shares of all orderings that climb to each optimum, or in a sample of all
    descents. `arcs` has the share of one optimum's shakes that lead to another."""

    orders: Array
    fitness: Array
    sizes: Array
    arcs: dict[tuple[int, int], float]

    def across(self, orders: Array) -> Array:
        """Where orderings lie along the direction in which the optima differ most."""
        positions = np.argsort(self.orders, axis=1)
        centre = positions.mean(axis=0)
        direction = np.linalg.svd(positions - centre, full_matrices=False)[2][0]
        return (np.argsort(orders, axis=1) - centre) @ direction


@dataclass(frozen=True)
class Path:
    across: Array
    fitness: Array


def highest(network: Network, path: Path | None) -> Number:
    """The greatest fitness on the map. A run may climb above all that a sample's walks found."""
    top: Number = network.fitness.max()
    return top if path is None else max(top, path.fitness.max())


def whole(instance: Instance, basins: Basins) -> Network:
    """Every shake of every optimum is followed."""
    places = instance.checked_order()
    swaps = [swapped(places, p, q) for p, q in itertools.combinations(places, 2)] or [places]
    # Every sequence of SWAPS swaps, as a permutation of the positions.
    shakes = np.array(swaps)
    for _ in range(SWAPS - 1):
        shakes = shakes[:, swaps].reshape(-1, instance.n)
    optima = basins.optima[:MOST_OPTIMA]
    arcs = {}
    for tail, order in enumerate(basins.orders[optima]):
        heads = basins.basin_of(order[shakes])
        for head, times in Counter(heads.tolist()).items():
            if head != tail and head < len(optima):
                arcs[tail, head] = times / len(shakes)
    sizes = basins.sizes[:MOST_OPTIMA] / len(basins.orders)
    return Network(basins.orders[optima], basins.fitness[optima], sizes, arcs)


class _Climber:
    """Call it with an ordering, for the local optimum above it and that one's net fitness."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self._tiles = tiled(weigh(instance).differences)

    def __call__(self, start: Array) -> tuple[Order, int]:
        order = start.astype(np.int32)
        return order, descend_screened(self._tiles, order, UNLIMITED)[0]


class _Walks:
    """What the walks have seen. An optimum is known by its net fitness, its *height*."""

    def __init__(self, instance: Instance, seed: int) -> None:
        self.n = instance.n
        self.rng = np.random.default_rng(seed)
        self.climb = _Climber(instance)
        self.optima: dict[int, Order] = {}
        self.times_reached: Counter[int] = Counter()
        self.times_shaken: Counter[int] = Counter()
        self.steps: Counter[tuple[int, int]] = Counter()

    def walk(self) -> None:
        order, height = self.climb(self.rng.permutation(self.n))
        self.optima.setdefault(height, order)
        self.times_reached[height] += 1
        for _ in range(MOST_STEPS):
            higher = self._shake_until_higher(order, height)
            if higher is None:
                return
            self.steps[height, higher] += 1
            height = higher
            order = self.optima[height]

    def _shake_until_higher(self, order: Order, height: int) -> int | None:
        """The height of the first better optimum that a shake leads to, if any does."""
        for _ in range(PATIENCE):
            shaken = order
            for p, q in self.rng.integers(self.n, size=(SWAPS, 2)):
                shaken = swapped(shaken, p, q)
            optimum, found = self.climb(shaken)
            self.times_shaken[height] += 1
            self.times_reached[found] += 1
            if found > height:
                self.optima.setdefault(found, optimum)
                return found
        return None


def sampled(instance: Instance, seed: int = 1) -> Network:
    """Walks from random starts, which take a shake if it leads higher. Optima that tie are one."""
    walks = _Walks(instance, seed)
    for _ in range(WALKS):
        walks.walk()
    heights = sorted(walks.optima, reverse=True)
    orders = np.array([walks.optima[height] for height in heights])
    fitness = np.array([instance.fitness(order) for order in orders])
    times_reached = np.array([walks.times_reached[height] for height in heights])
    arcs = {}
    for (lower, higher), times in walks.steps.items():
        arcs[heights.index(lower), heights.index(higher)] = times / walks.times_shaken[lower]
    return Network(orders, fitness, times_reached / walks.times_reached.total(), arcs)


def short_ils(instance: Instance, network: Network) -> list[Order]:
    """The lowest optimum of the map, and each ordering that an ILS from there keeps."""
    budget = Budget(evaluations=min(2 * 10**8, 400 * instance.n**2))
    job = Job("ils", {"swaps": SWAPS}, budget, order=network.orders[-1])
    events = [event for event in Run(instance, job) if isinstance(event, Reached | Judged)]
    kept = [events[0], *(event for event in events if isinstance(event, Judged))]
    return [event.solution.order for event in kept if event.solution]


def path(instance: Instance, network: Network, basins: Basins | None, orders: list[Order]) -> Path:
    """The local optima that a run's orderings climb to, in turn."""
    climb = _Climber(instance)
    spaced = np.linspace(0, len(orders) - 1, 4 * PATH_STEPS).astype(int)
    some = np.array(orders)[np.unique(spaced)]
    if basins:
        peaks = basins.orders[basins.optima[basins.basin_of(some)]]
    else:
        peaks = np.array([climb(order)[0] for order in some])
    fitness = np.array([instance.fitness(order) for order in peaks])
    # In a sample, optima that tie are one.
    moved = (peaks[1:] != peaks[:-1]).any(axis=1) if basins else fitness[1:] != fitness[:-1]
    steps = np.flatnonzero(np.append(True, moved))
    steps = steps[np.unique(np.linspace(0, len(steps) - 1, PATH_STEPS).round().astype(int))]
    return Path(network.across(peaks[steps]), fitness[steps])
