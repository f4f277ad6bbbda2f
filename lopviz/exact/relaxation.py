"""The relaxation at one node of a proof: its fixed pairs, its rows and their multipliers.

y[p] is the share to which the pair p is reversed, so that y = 0 is the order given and the
objective is the gain over it. kernels/ascent.py explains the method.
"""

import copy
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import NamedTuple

import numpy as np

from lopviz.arrays import Array
from lopviz.exact.heuristic import Incumbent
from lopviz.kernels import ascent, ladders, triangles
from lopviz.kernels.ascent import FREE, Ladders, Triangles


class Pace(NamedTuple):
    """A round's sweeps, and how far the springs of kernels/ascent.py give, at the least."""

    sweeps: int
    give: float


ROOT_PACE = Pace(sweeps=10, give=2.0)
# Any other node has most of its rows already, and has far to move once a pair is fixed.
NODE_PACE = Pace(sweeps=20, give=4.0)
# The springs soften in this proportion as the gap closes.
# Otherwise a bound's last digits would never settle.
GIVE_AT_GAP = 1.0
# Threads share the search for triangles from this many items on.
SHARED_ITEMS = 200
# The worst triangle is named, for pictures, up to this many items.
SHOWN_ITEMS = 20


class Relaxation:
    """No ordering that keeps the `fixed` pairs gains more than `bound`, if it is wanted at all."""

    def __init__(self, d: Array) -> None:
        self.n = len(d)
        self.pairs = np.triu_indices(self.n, 1)
        self.gains = -d[self.pairs].astype(np.int64)
        self.fixed = np.full(len(self.gains), FREE, np.int8)
        self.y = np.zeros(len(self.gains))
        self.reduced = self.gains.astype(float)
        self.triangles = Triangles(np.empty((0, 3), np.uint32), np.empty(0))
        self.ladders = Ladders(
            np.zeros(1, np.uint32),
            np.empty(0, np.uint32),
            np.empty(0, np.int8),
            np.empty(0, np.int32),
            np.empty(0),
        )
        self.bound = int(np.maximum(self.gains, 0).sum())
        # The bound of the latest multipliers, with its decimals. It can be above `bound`.
        self.value = float(self.bound)
        self._size = float(np.abs(self.reduced).sum())
        self._mean = max(self._size / len(self.gains), 1e-9)
        self._gives = 1 / (np.abs(self.reduced) + self._mean)
        self._salt = 1

    @property
    def nbytes(self) -> int:
        return sum(a.nbytes for a in (self.y, self.reduced, *self.triangles, *self.ladders))

    def branch(self, pair: int, reverse: bool) -> "Relaxation":
        """A copy with one more pair fixed. The rows are shared until they are next renewed."""
        child = copy.copy(self)
        child.fixed = self.fixed.copy()
        child.reduced = self.reduced.copy()
        i, j = int(self.pairs[0][pair]), int(self.pairs[1][pair])
        if reverse:
            i, j = j, i
        triangles.fix(child.fixed, self.n, i, j)
        child.y = np.where(child.fixed == FREE, self.y, child.fixed)
        return child

    def tighten(
        self,
        wanted: int,
        seek_ladders: bool = False,
        threads: int = 1,
        carry_on: Callable[[int], bool] = lambda sweeps: True,
        pace: Pace = ROOT_PACE,
    ) -> int:
        """One round: renew the rows, sweep, and fix what any gain of `wanted` or more has to keep.

        Returns the sweeps made, which are none if `carry_on` says to stop.
        """
        # A step of a linear congruential generator gives this round its own random choices.
        self._salt = (self._salt * 6364136223846793005 + 1442695040888963407) % 2**62
        if seek_ladders:
            self.ladders = ladders.renewed(self.y, self.triangles, self.ladders, self._sources())
        else:
            self.ladders = ladders.in_use(self.ladders)
        self.triangles = triangles.renewed(
            self._thirds(threads), self.n, self.fixed, self.triangles, self._salt
        )
        if not carry_on(0):
            return 0
        rows = self.triangles, self.ladders
        ascent.certify(self.gains, self._size, self.fixed, *rows, self.reduced)
        scale = max(pace.give, GIVE_AT_GAP * self._mean / max(1, self.bound - wanted + 1))
        ascent.sweep(self.y, self.reduced, self.fixed, self._gives, scale, *rows, pace.sweeps)
        total, shift, reduced = ascent.certify(
            self.gains, self._size, self.fixed, *rows, self.reduced
        )
        self.value = total / 2**shift
        self.bound = min(self.bound, total >> shift)
        if self.bound >= wanted:
            room = min(total - (wanted << shift), 2**63 - 1)
            triangles.fix_costly(self.fixed, self.n, reduced, room)
        return pace.sweeps

    def _thirds(self, threads: int) -> Array:
        """For each pair, the third items of its worst triangles. This is the part that costs n³."""
        matrix = triangles.as_matrix(self.y, self.n)
        thirds = np.empty((len(self.y), 2), np.int16)
        seek = partial(triangles.seek, matrix, self.fixed, self._salt, thirds)
        if threads == 1 or self.n < SHARED_ITEMS:
            seek(0, 1)
        else:
            with ThreadPoolExecutor(threads) as pool:
                list(pool.map(seek, range(threads), [threads] * threads))
        return thirds

    def _sources(self) -> Array:
        """Some fractional pairs, near which to seek ladders."""
        fractional = np.flatnonzero(np.abs(self.y - 0.5) < 0.4)
        return np.random.default_rng(self._salt).permutation(fractional)[: 4 * self.n]

    def close_if_fixed(self, best: Incumbent) -> None:
        """With every pair fixed, one ordering is left, and its gain is the bound."""
        if self.bound > best.gain and self.fixed.min() != FREE:
            self.y = self.fixed.astype(float)
            best.offer(self.rounded())
            self.bound = int(self.gains[self.fixed == 1].sum())

    def is_nearly_whole(self) -> bool:
        return bool((self.y * (1 - self.y)).sum() < 1)

    def rounded(self) -> Array:
        """The items, by how many others they precede."""
        earlier, later = (np.bincount(items, self.y, self.n) for items in self.pairs)
        return np.argsort(np.arange(self.n) + earlier - later, kind="stable")

    def worst_triangle(self) -> tuple[int, int, int] | None:
        """The cycle of three whose shares are furthest above 2, if this is small enough to show."""
        if self.n > SHOWN_ITEMS:
            return None
        x = self.shares()
        sums = x[:, :, None] + x[None, :, :] + x.T[:, None, :]
        i, j, k = map(int, np.unravel_index(sums.argmax(), sums.shape))
        return (i, j, k) if sums[i, j, k] > 2.005 else None

    def shares(self) -> Array:
        """x[i, j]: the share to which i precedes j."""
        x = np.full((self.n, self.n), 0.5)
        x[self.pairs] = 1 - self.y
        x[self.pairs[::-1]] = self.y
        return x
