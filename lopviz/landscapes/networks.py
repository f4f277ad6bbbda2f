"""The landscape as a map: local optima, and the shakes that lead from one to another.

After Ochoa, Tomassini, Vérel and Darabos, “A study of NK landscapes' basins and local optima
networks”, 2008. An optimum's height is its fitness, and orderings that are alike stand near.
"""

import itertools
from collections import Counter
from dataclasses import dataclass

import numpy as np

from lopviz.arrays import Array, Order
from lopviz.kernels.memetic import descend_screened
from lopviz.kernels.screen import tiled
from lopviz.landscapes.landscape import Basins
from lopviz.problem.instance import Instance
from lopviz.problem.moves import swapped
from lopviz.problem.weights import weigh
from lopviz.search.budget import Budget
from lopviz.search.events import Judged, Reached
from lopviz.search.run import Job, Run

# A shake is this many random swaps.
SWAPS = 2
# Of a whole landscape, only the best optima are drawn.
MOST_OPTIMA = 60
# A sample is this many walks, which each end after so many shakes in a row without a gain.
WALKS, PATIENCE, MOST_STEPS = 8, 40, 25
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


def whole(instance: Instance, basins: Basins) -> Network:
    """Every shake of every optimum is followed."""
    places = instance.checked_order()
    swaps = [swapped(places, p, q) for p, q in itertools.combinations(places, 2)] or [places]
    shakes = np.array(swaps)
    for _ in range(SWAPS - 1):
        shakes = shakes[:, swaps].reshape(-1, instance.n)
    optima, arcs = basins.optima[:MOST_OPTIMA], {}
    for tail, order in enumerate(basins.orders[optima]):
        for head, times in Counter(basins.basin_of(order[shakes]).tolist()).items():
            if tail != head < len(optima):
                arcs[tail, head] = times / len(shakes)
    sizes = basins.sizes[:MOST_OPTIMA] / len(basins.orders)
    return Network(basins.orders[optima], basins.fitness[optima], sizes, arcs)


class _Climber:
    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self._tiles = tiled(weigh(instance).differences)

    def __call__(self, start: Array) -> tuple[Order, int]:
        order = start.astype(np.int32)
        return order, descend_screened(self._tiles, order, 2**62)[0]


def sampled(instance: Instance, seed: int = 1) -> Network:
    """Walks from random starts, which take a shake if it leads higher. Optima that tie are one."""
    n, rng, climb = instance.n, np.random.default_rng(seed), _Climber(instance)
    optima: dict[int, Order] = {}
    reached: Counter[int] = Counter()
    shaken: Counter[int] = Counter()
    steps: Counter[tuple[int, int]] = Counter()
    for _ in range(WALKS):
        order, value = climb(rng.permutation(n))
        optima.setdefault(value, order)
        reached[value] += 1
        for _ in range(MOST_STEPS):
            for _ in range(PATIENCE):
                candidate = order
                for p, q in rng.integers(n, size=(SWAPS, 2)):
                    candidate = swapped(candidate, p, q)
                candidate, found = climb(candidate)
                shaken[value] += 1
                reached[found] += 1
                if found > value:
                    break
            else:
                break
            steps[value, found] += 1
            order, value = optima.setdefault(found, candidate), found
    values = sorted(optima, reverse=True)
    return Network(
        np.array([optima[value] for value in values]),
        np.array([instance.fitness(optima[value]) for value in values]),
        np.array([reached[value] for value in values]) / reached.total(),
        {(values.index(a), values.index(b)): times / shaken[a] for (a, b), times in steps.items()},
    )


def short_ils(instance: Instance, network: Network) -> list[Order]:
    """The lowest optimum of the map, and each ordering that an ILS from there keeps."""
    budget = Budget(evaluations=min(2 * 10**8, 400 * instance.n**2))
    job = Job("ils", {"swaps": SWAPS}, budget, order=network.orders[-1])
    events = [event for event in Run(instance, job) if isinstance(event, Reached | Judged)]
    kept = [events[0], *(event for event in events if isinstance(event, Judged))]
    return [event.solution.order for event in kept if event.solution]


def path(instance: Instance, network: Network, basins: Basins | None, orders: list[Order]) -> Path:
    """The local optima that a run's orderings climb to, in turn."""
    climb, spaced = _Climber(instance), np.linspace(0, len(orders) - 1, 4 * PATH_STEPS).astype(int)
    some = np.array(orders)[np.unique(spaced)]
    if basins:
        peaks = basins.orders[basins.optima[basins.basin_of(some)]]
    else:
        peaks = np.array([climb(order)[0] for order in some])
    fitness = np.array([instance.fitness(order) for order in peaks])
    moved = (peaks[1:] != peaks[:-1]).any(axis=1) if basins else fitness[1:] != fitness[:-1]
    steps = np.flatnonzero(np.append(True, moved))
    steps = steps[np.unique(np.linspace(0, len(steps) - 1, PATH_STEPS).round().astype(int))]
    return Path(network.across(peaks[steps]), fitness[steps])
