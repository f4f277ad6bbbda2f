"""Compiling the slowest kernel on another core, while a command is still loading its libraries.

The command compiles the other kernels as it comes to them. When it comes to this one, it waits for
the result (see kernels/cache.py). Nothing that is slow to import may stand at the top of this file.
"""

import os
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress

from lopviz import garbage
from lopviz.errors import LopvizError
from lopviz.kernels import cache

SLOWEST_KERNEL = "memetic.breed"


@contextmanager
def compiling_on_another_core() -> Iterator[None]:
    """Only just after installing is there anything to do. The process ends with the block."""
    has_another_core = (os.cpu_count() or 1) > 1
    if cache.holds(SLOWEST_KERNEL) or not has_another_core or not cache.can_be_written():
        yield
        return
    from lopviz.runs.process import Process

    process = Process(low_priority=False)

    def compile_and_end() -> None:
        # If this fails, the command compiles the kernel itself, and says what is wrong.
        with closing(process), suppress(LopvizError):
            process.call(_compile_slowest_kernel)

    threading.Thread(target=compile_and_end, daemon=True).start()
    with closing(process):
        yield


def _compile_slowest_kernel() -> None:
    """numba compiles a kernel for the types of its arguments. Most matrices give these types."""
    garbage.collect_less_often()
    import numpy as np

    from lopviz.kernels.memetic import Breeder, Differences, breed
    from lopviz.kernels.pool import Pool

    pool = Pool(
        orders=np.zeros((2, 2), np.int32),
        positions=np.zeros((2, 2), np.int16),
        net_fitnesses=np.zeros(2, np.int64),
        spacing=np.zeros(2, np.int64),
    )
    differences = Differences(tiles=np.zeros((1, 2, 2), np.int32), chain_scales=np.zeros(2))
    breeder = Breeder(pool, state=np.zeros(3, np.int64), rng_state=np.zeros(1, np.uint64))
    least_distance = 1
    allowance = 0  # so it returns at once
    breed(differences, breeder, least_distance, allowance)
