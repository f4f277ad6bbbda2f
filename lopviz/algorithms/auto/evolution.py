"""One population's life: it is filled with local optima, and then bred until the budget ends."""

from collections.abc import Iterator
from contextlib import closing

from lopviz.algorithms.auto.breeding import FIRST_DISTANCE, Breeding
from lopviz.algorithms.auto.filling import Filling
from lopviz.algorithms.auto.pacing import Pace
from lopviz.algorithms.auto.population import Population
from lopviz.algorithms.auto.threads import Threads
from lopviz.arrays import Array, Order
from lopviz.kernels import chains
from lopviz.kernels.memetic import Differences
from lopviz.kernels.screen import tiled
from lopviz.search.state import Search


def evolve(
    search: Search,
    d: Array,
    first: Order,
    thread_count: int = 1,
    first_distance: float = FIRST_DISTANCE,
) -> Iterator[Population]:
    """Spend the search's budget on the differences `d`, and yield the population now and then.

    The first member descends from `first`. Without a time limit, the result does not depend on
    the threads' timing.
    """
    n = len(d)
    differences = Differences(tiled(d), chains.scales_of(d))
    pace = Pace(search, n)
    with closing(Threads(thread_count)) as threads:
        members = yield from Filling(search, d, differences.tiles, pace, threads).fill(first)
        # A child needs two parents. A child of one item costs nothing, so breeding would not end.
        if len(members) < 2 or n < 2:
            return
        with search.part():  # so that `search.progress` counts from 0 again
            yield from Breeding(search, differences, members, pace, threads).run(first_distance)
