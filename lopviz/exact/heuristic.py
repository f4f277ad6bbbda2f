"""Quick good orderings of a block of differences, for the cutting planes to beat."""

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.memetic import descend_screened
from lopviz.kernels.screen import tiled
from lopviz.problem.weights import dtype_for, padded_zeros


def gain_of(d: Array, order: Array) -> int:
    """What `order` gains over the order that `d` stands in."""
    position = np.argsort(order)
    return int(d[np.tril(position[:, None] < position)].sum())


def padded(d: Array) -> Array:
    result = padded_zeros(len(d), dtype_for(int(np.abs(d).sum(axis=1).max())))
    result[:, : len(d)] = d
    return result


class Incumbent:
    """The best ordering so far, and its gain over the order that `d` stands in."""

    def __init__(self, d: Array) -> None:
        self.order = np.arange(len(d), dtype=np.int32)
        self.gain = 0
        self._tiles = tiled(padded(d))
        self._given = int(np.triu(d).sum())

    def offer(self, start: Array) -> None:
        """Descend from `start`, and keep the result if it is better."""
        order = start.astype(np.int32)
        net_fitness = descend_screened(self._tiles, order, 2**62)[0]
        if (gain := (net_fitness - self._given) // 2) > self.gain:
            self.order = order
            self.gain = gain
