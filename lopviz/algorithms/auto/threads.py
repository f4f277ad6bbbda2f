"""Doing several tasks at once. Kernels release Python's lock, so threads do run side by side."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

import numpy as np

from lopviz.arrays import Array

T = TypeVar("T")

# Threads slow each other if they write to the same cache line. So each thread's small arrays are
# padded to this many 64-bit numbers, which is 128 bytes.
CACHE_LINE = 16


class Threads:
    """`count` threads: the caller's own, and count − 1 in the background."""

    def __init__(self, count: int) -> None:
        self.count = count
        self._background = ThreadPoolExecutor(max(1, count - 1))

    def start(self, tasks: Sequence[Callable[[], T]]) -> list[Future[T]]:
        """Start the tasks in the background."""
        return [self._background.submit(task) for task in tasks]

    def run(self, tasks: Sequence[Callable[[], T]]) -> list[T]:
        """Do the first task here and the others in the background. Return the results in order."""
        others = self.start(tasks[1:])
        results = [tasks[0]()]
        for other in others:
            results.append(other.result())
        return results

    def new_rng_states(self, rng: np.random.Generator) -> Array:
        """A row for each thread, from which its kernels draw their random numbers."""
        states = np.zeros((self.count, CACHE_LINE), np.uint64)
        states[:, 0] = rng.integers(0, 2**63, self.count)
        return states

    def close(self) -> None:
        """Wait for the tasks that are under way, and end the background threads."""
        self._background.shutdown()
