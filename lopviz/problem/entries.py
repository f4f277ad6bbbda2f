"""An instance's entries, held as a full matrix or as arcs. Both answer the same questions."""

import hashlib
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from lopviz import limits
from lopviz.arrays import Array, row_blocks
from lopviz.errors import InputError
from lopviz.problem.arcs import Arcs, as_matrix, netted, of_matrix


class Dense:
    """`cells` may be narrow integers, which spare memory. All else is handed out in 64 bits."""

    def __init__(self, cells: Array) -> None:
        self._cells = cells
        self.n = len(cells)
        self.dtype = np.dtype(np.int64) if cells.dtype.kind == "i" else cells.dtype

    @cached_property
    def matrix(self) -> Array:
        """Narrow cells are widened for good. The other methods need no such copy."""
        if self._cells.dtype != self.dtype:
            matrix = self._widened(self._cells)
            matrix.flags.writeable = False
            self._cells = matrix
        return self._cells

    @property
    def cells(self) -> Array:
        """The matrix as it is held: for copying and comparing, since arithmetic could overflow."""
        return self._cells

    def _widened(self, cells: Array) -> Array:
        return cells.astype(self.dtype, copy=False)

    def rows(self, items: slice | Array) -> Array:
        return self._widened(self._cells[items])

    def rows_less_columns(self, items: slice | Array) -> Array:
        """b[i, j] − b[j, i], in a row for each of these items i."""
        # Gathered first, the columns fit in the processor's cache while they are turned.
        columns = self._cells.take(np.arange(self.n)[items], axis=1)
        return np.subtract(self._cells[items], columns.T, dtype=self.dtype)

    def blocks(self) -> Iterator[Array]:
        """Every entry that is not 0, and perhaps others, in arrays of a handy size."""
        return (self.rows(rows) for rows in row_blocks(self.n))

    def arcs(self) -> Arcs:
        return self._arcs_of(self._cells)

    def _arcs_of(self, cells: Array) -> Arcs:
        arcs = of_matrix(cells)
        return arcs._replace(weights=self._widened(arcs.weights))

    def backward(self, position: Array) -> Arcs:
        """The entries below the diagonal, when item i stands at position[i]."""
        is_below = position[:, None] > position
        return self._arcs_of(np.where(is_below, self._cells, 0))

    def above(self, position: Array) -> Any:
        """The fitness. It takes a block of rows at a time, to spare memory."""
        fitness = 0
        for rows in row_blocks(self.n):
            is_above = position[rows, None] < position
            # Multiplying zeroes the other entries, and is quicker than choosing with np.where.
            fitness += (self._cells[rows] * is_above).sum(dtype=self.dtype)
        return fitness

    def row_and_column(self, item: int) -> tuple[Array, Array]:
        return self._widened(self._cells[item]), self._widened(self._cells[:, item])

    def sums(self) -> tuple[Array, Array]:
        """Of each row, and of each column."""
        return self._cells.sum(axis=1, dtype=self.dtype), self._cells.sum(axis=0, dtype=self.dtype)

    def twice_the_larger(self) -> Any:
        """Twice the sum of the larger entry of every pair."""
        cells = self._cells
        return sum(
            np.maximum(cells[rows], cells[:, rows].T).sum(dtype=self.dtype)
            for rows in row_blocks(self.n)
        )

    def digest(self) -> str:
        digest = hashlib.sha256()
        for block in self.blocks():
            digest.update(block.astype(self.dtype.newbyteorder("<"), copy=False).data)
        return digest.hexdigest()


class Sparse:
    def __init__(self, arcs: Arcs, name: str) -> None:
        self._arcs = arcs
        self._name = name
        self.n = arcs.n
        self.dtype = arcs.weights.dtype

    @cached_property
    def matrix(self) -> Array:
        self.check_matrix_fits()
        matrix = as_matrix(self._arcs)
        matrix.flags.writeable = False
        return matrix

    @property
    def cells(self) -> Array:
        return self.matrix

    def rows(self, items: slice | Array) -> Array:
        return self.matrix[items]

    def rows_less_columns(self, items: slice | Array) -> Array:
        return Dense(self.matrix).rows_less_columns(items)

    def check_matrix_fits(self) -> None:
        if self.n > limits.MAX_ITEMS:
            raise InputError(
                f"This needs a full matrix, which holds up to {limits.MAX_ITEMS:,} items, and "
                f"{self._name} has {self.n:,}. As a graph it can be inspected, solved by auto or "
                "exact, scored, and written out as a ranking and the arcs to remove."
            )

    def blocks(self) -> Iterator[Array]:
        yield self._arcs.weights

    def arcs(self) -> Arcs:
        return self._arcs

    def backward(self, position: Array) -> Arcs:
        return self._arcs.where(position[self._arcs.tails] > position[self._arcs.heads])

    def above(self, position: Array) -> Any:
        return self.backward(-position).weights.sum()

    def row_and_column(self, item: int) -> tuple[Array, Array]:
        _, tails, heads, weights = self._arcs
        row, column = np.zeros((2, self.n), self.dtype)
        row[heads[tails == item]] = weights[tails == item]
        column[tails[heads == item]] = weights[heads == item]
        return row, column

    def sums(self) -> tuple[Array, Array]:
        rows, columns = np.zeros((2, self.n), self.dtype)
        np.add.at(rows, self._arcs.tails, self._arcs.weights)
        np.add.at(columns, self._arcs.heads, self._arcs.weights)
        return rows, columns

    def twice_the_larger(self) -> Any:
        return self._arcs.weights.sum() + netted(*self._arcs).weights.sum()

    def digest(self) -> str:
        """That of the full matrix where there can be one, so that how it is held never shows."""
        n, tails, heads, weights = self._arcs
        little = self.dtype.newbyteorder("<")
        if n > limits.MAX_ITEMS:
            places = np.concatenate([[n], tails, heads]).astype("<i4")
            return hashlib.sha256(places.tobytes() + weights.astype(little).tobytes()).hexdigest()
        digest = hashlib.sha256()
        for rows in row_blocks(n):
            own = slice(*np.searchsorted(tails, [rows.start, rows.stop]))
            block = np.zeros((rows.stop - rows.start, n), little)
            block[tails[own] - rows.start, heads[own]] = weights[own]
            digest.update(block.data)
        return digest.hexdigest()
