"""Shrinking a large matrix to the size at which it is drawn."""

import numpy as np

from lopviz.arrays import Array


def pool_size(n: int, side: int) -> int:
    """How many items share a cell, so that at most `side` cells span the matrix."""
    return -(-n // side)


def pooled(matrix: Array, side: int, how: np.ufunc = np.add) -> Array:
    """Each block of items as one cell: its mean, or else its `np.maximum`."""
    starts = np.arange(0, len(matrix), pool_size(len(matrix), side))
    cells = how.reduceat(how.reduceat(matrix, starts, axis=1), starts, axis=0)
    sizes = np.diff(starts, append=len(matrix))
    return cells / np.outer(sizes, sizes) if how is np.add else cells
