"""The whole-number differences that every search runs on, so that rounding cannot mislead it."""

import math
from functools import cached_property

import numpy as np

from lopviz.arrays import Array, Number, aligned_zeros, row_blocks
from lopviz.limits import MAX_WEIGHT
from lopviz.problem.arcs import Arcs, are_few, netted, of_matrix
from lopviz.problem.entries import Sparse
from lopviz.problem.instance import Instance

# Rows are padded to a multiple of this many entries, for the vector code in kernels/screen.py.
TILE = 32
# Decimals are scaled to whole numbers, with nothing lost, if their sum has at most so many digits.
EXACT_DIGITS = 15
# Entries with up to this many decimal places are scaled whenever their sum fits in 64 bits.
# That happens when one huge entry forces a precedence.
SHORT_DECIMALS = 9
# Other entries are rounded so that their sum has this many digits. An LP can tell that many apart.
ROUNDED_DIGITS = 13


class Weights:
    """An instance in whole numbers: its entries times `scale`.

    Inside a search, fitness is in these units: (total + the differences above the diagonal) / 2.
    """

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        # `slack` is the most by which rounding can have moved any fitness, and is 0 as a rule.
        self.scale, self.slack = 1.0, 0.0
        if not instance.whole:
            self.scale, self.slack = decimal_scale(list(instance.entries.blocks()))
        self.total = sum(int(self._whole(block).sum()) for block in instance.entries.blocks())

    def _whole(self, block: Array) -> Array:
        return block if self._instance.whole else scaled(block, self.scale)

    @cached_property
    def differences(self) -> Array:
        """Entry (i, j) is scale × (b[i, j] − b[j, i]): the gain of putting i before j."""
        entries = self._instance.entries
        n = entries.n
        if isinstance(entries, Sparse):
            entries.check_matrix_fits()
        padded = padded_zeros(n, np.int32)
        for rows in row_blocks(n):
            block = self.rows_of_differences(rows)
            reach = int(np.abs(block).sum(axis=1).max())
            if padded.dtype == np.int32 and dtype_for(reach) is np.int64:
                wider = padded_zeros(n, np.int64)
                wider[: rows.start] = padded[: rows.start]
                padded = wider
            padded[rows, :n] = block
        return padded

    def rows_of_differences(self, rows: slice | Array) -> Array:
        """Only these rows, for which the whole table need not be made."""
        if self._instance.whole:
            return self._instance.entries.rows_less_columns(rows)
        matrix = self._instance.matrix
        columns = matrix.take(np.arange(len(matrix))[rows], axis=1)
        return scaled(matrix[rows], self.scale) - scaled(columns, self.scale).T

    @cached_property
    def arcs(self) -> Arcs | None:
        """The positive differences as arcs, if they are few enough to call a sparse graph."""
        instance = self._instance
        if instance.sparse:
            n, tails, heads, weights = instance.entries.arcs()
            return netted(n, tails, heads, self._whole(weights))
        not_zero = 0
        for rows in row_blocks(instance.n):  # a full matrix shows itself in its first rows
            not_zero += int(np.count_nonzero(self.rows_of_differences(rows)))
            if not are_few(not_zero // 2, instance.n):
                return None
        both_ways = of_matrix(self.differences)
        arcs = both_ways.where(both_ways.weights > 0)
        return arcs._replace(weights=arcs.weights.astype(np.int64))

    def net_fitness(self, order: Array) -> int:
        """The differences above the diagonal, summed from the arcs."""
        assert self.arcs
        return int(self.arcs.weights.sum()) - 2 * self.arcs.cost(order)

    def unscaled(self, fitness: Number) -> Number:
        return (
            fitness if self.scale == 1 and not self.slack else float(f"{fitness / self.scale:.15g}")
        )

    @property
    def rounding(self) -> str:
        """What was rounded away, in a sentence. Empty if nothing was."""
        if not self.slack:
            return ""
        return (
            f"The entries have too many digits to add exactly, so they were rounded to multiples "
            f"of {1 / self.scale:g}. Orderings whose fitness differs by less than "
            f"{self.slack / self.scale:.2g} cannot be told apart."
        )

    def block(self, items: Array) -> Array:
        return self.differences[np.ix_(items, items)].astype(np.int64)


def weigh(instance: Instance) -> Weights:
    return Weights(instance)


def row_sizes(d: Array) -> Array:
    """For each row of differences, the sum of their sizes, as a float."""
    return np.concatenate([np.abs(d[rows]).sum(axis=1, dtype=float) for rows in row_blocks(len(d))])


def dtype_for(reach: int) -> type:
    """Any running sum, and any gain, is a sum of part of one row, whose sizes add up to `reach`."""
    return np.int32 if reach < 2**31 else np.int64


def padded_zeros(n: int, dtype: type) -> Array:
    """n rows that each start on a cache line."""
    return aligned_zeros((n, -(-n // TILE) * TILE), dtype)


def decimal_scale(blocks: list[Array]) -> tuple[float, float]:
    """The least power of ten that makes every entry whole, or else the most that is safe."""
    weight = sum(np.abs(block).sum() for block in blocks)
    digits = max(-280, math.floor(math.log10(weight)) + 1)
    for power in range(1, max(EXACT_DIGITS - digits, SHORT_DECIMALS) + 1):
        scale = 10.0**power
        if weight * scale < MAX_WEIGHT and all(_fits(block, scale) for block in blocks):
            return scale, 0.0
    scale = 10.0 ** (ROUNDED_DIGITS - digits)
    error = sum(np.abs(np.rint(block * scale) - block * scale).sum() for block in blocks)
    return scale, max(1.0, error)


def _fits(block: Array, scale: float) -> bool:
    return bool(((np.rint(block * scale) / scale == block) | (np.trunc(block) == block)).all())


def scaled(block: Array, scale: float) -> Array:
    products = block * scale
    is_huge = max(products.max(initial=0), -products.min(initial=0)) >= 10**EXACT_DIGITS
    if not (is_huge and 1 < scale <= 10**SHORT_DECIMALS):
        return np.rint(products, out=products).astype(np.int64)
    # The whole part is multiplied as an integer, since a huge product would be rounded as a float.
    decimals, whole = np.modf(block)
    return whole.astype(np.int64) * int(scale) + np.rint(decimals * scale).astype(np.int64)
