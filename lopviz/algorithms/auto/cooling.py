"""Annealed orderings: on a large, random matrix they start a population better than descents."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from lopviz.algorithms.auto.pacing import Pace
from lopviz.algorithms.auto.threads import Threads
from lopviz.arrays import Array, Order, aligned_zeros
from lopviz.kernels import heat_bath
from lopviz.kernels.heat_bath import LANES
from lopviz.problem.weights import row_sizes
from lopviz.search.state import Search

# Annealing pays on a matrix with at least this many items,
LEAST_ITEMS = 400
# in which a local optimum's net fitness is under this share of the differences' weight,
MOST_ORDERED = 0.25
# if the first descent took under this share of the budget.
DEAREST_DESCENT = 0.05
# Annealing takes this share of the budget, and leaves the rest for breeding.
SHARE = 0.7
# The first temperature, in root-mean-square differences.
HOT = 3.0
# The last temperature, in median differences.
COLD = 0.5
# The temperatures are judged from this many rows, since all of them would take long.
SAMPLE_ROWS = 256
# The differences are scaled until the largest sum of a row's sizes is this. The rest of 32 bits is
# room for the noise.
LARGEST_ROW_SUM = 2**28
# Noise is slow to draw, so the kernel reads it from a table of this length.
NOISE_TABLE = 2**16
# Evaluations between two looks at the clock: some tens of milliseconds.
SLICE = 2 * 10**8


def pays(search: Search, d: Array, net_fitness: int) -> bool:
    """Whether to anneal. It is asked after the first descent, which ended at `net_fitness`."""
    if len(d) < LEAST_ITEMS or search.progress >= DEAREST_DESCENT:
        return False
    weight = row_sizes(d).sum() / 2  # each pair is in two rows
    return bool(net_fitness < MOST_ORDERED * weight)


class Annealer:
    """The differences `d`, in the form that the kernel anneals, and the temperatures that suit.

    The kernel moves the items of one tile at once, and they get in each other's way if they stand
    together. A file may well list such items together, so here they are numbered afresh, at random.
    """

    def __init__(self, d: Array, rng: np.random.Generator) -> None:
        n = len(d)
        sizes = row_sizes(d)
        scale = LARGEST_ROW_SUM / sizes.max()
        self._item_of_number = rng.permutation(n).astype(np.int32)
        self._number_of_item = np.argsort(self._item_of_number).astype(np.int32)
        self._tiles = _scaled_tiles(d, self._item_of_number, scale)
        self._gumbels = rng.gumbel(size=NOISE_TABLE).astype(np.float32)

        has_weight = sizes[self._item_of_number] > 0
        sample_rows = self._item_of_number[has_weight][:SAMPLE_ROWS]
        sample = scale * np.abs(d[sample_rows, :n])
        self._hot = HOT * math.sqrt(np.mean(sample**2))
        self._cold = min(self._hot, COLD * float(np.median(sample[sample > 0])))

    def cool(self, order: Order, progress: Array, rng_state: Array) -> None:
        """Sweep `order` in place, once for each entry of `progress`: 0 is hot, and 1 is cold."""
        temperatures = (self._hot * (self._cold / self._hot) ** progress).astype(np.float32)
        renumbered = self._number_of_item[order]
        heat_bath.anneal(self._tiles, renumbered, self._gumbels, temperatures, rng_state)
        order[:] = self._item_of_number[renumbered]


def _scaled_tiles(d: Array, item_of_number: Array, scale: float) -> Array:
    """The tiles that `heat_bath.anneal` reads, with the items under their new numbers."""
    n = len(d)
    tiles = aligned_zeros((math.ceil(n / LANES), n, LANES), np.int32)
    for start, tile in zip(range(0, n, LANES), tiles, strict=True):
        items = item_of_number[start : start + LANES]
        tile[:, : len(items)] = np.rint(-scale * d[np.ix_(items, item_of_number)].T)
    return tiles


def anneal(
    search: Search, d: Array, per_thread: int, pace: Pace, threads: Threads
) -> Iterator[list[Order]]:
    """Each thread anneals `per_thread` random orderings, one after another.

    After each slice, yield the list of all orderings so far. Each thread's latest is still cooling.
    """
    n = len(d)
    annealer = Annealer(d, search.rng)
    rng_states = threads.new_rng_states(search.rng)
    sweep_cost = n * (n - 1)
    sweeps_per_slice = max(1, SLICE // sweep_cost)
    orders: list[Order] = []
    with search.part(SHARE):
        for turns_left in range(per_thread, 0, -1):
            latest = [search.rng.permutation(n).astype(np.int32) for _ in range(threads.count)]
            orders.extend(latest)
            # The orderings that are still to be annealed share what is left of the budget.
            orders_left = turns_left * threads.count
            sweeps = max(1, int(pace.expected_evaluations() / (orders_left * sweep_cost)))
            for start in range(0, sweeps, sweeps_per_slice):
                stop = min(sweeps, start + sweeps_per_slice)
                cost = (stop - start) * sweep_cost * threads.count
                if search.exhausted or not search.can_afford(cost):
                    return
                search.spend(cost)
                progress = np.arange(start, stop) / sweeps
                tasks = []
                for order, rng_state in zip(latest, rng_states, strict=True):
                    tasks.append(partial(annealer.cool, order, progress, rng_state))
                threads.run(tasks)
                yield orders
