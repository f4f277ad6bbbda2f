"""Compiling `auto` on another core, while a command is still loading its libraries.

When the command comes to a kernel that is being compiled here, it waits for the result (see
kernels/cache.py). Nothing that is slow to import may stand at the top of this file.
"""

import os
import threading
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress

from lopviz import garbage
from lopviz.errors import LopvizError
from lopviz.kernels import cache

SLOWEST_KERNEL = "memetic.breed"


@contextmanager
def compiling_on_another_core(task: Callable[[], None]) -> Iterator[None]:
    """Only just after installing is there anything to do. The process ends with the block."""
    has_another_core = (os.cpu_count() or 1) > 1
    if cache.holds(SLOWEST_KERNEL) or not has_another_core or not cache.can_be_written():
        yield
        return
    from lopviz.runs.process import Process

    process = Process(low_priority=False)

    def compile_and_end() -> None:
        # If this fails, the command compiles the kernels itself, and says what is wrong.
        with closing(process), suppress(LopvizError):
            process.call(task)

    threading.Thread(target=compile_and_end, daemon=True).start()
    with closing(process):
        yield


def slowest_kernel() -> None:
    """The task beside a command that searches at once, and so compiles the other kernels itself."""
    garbage.collect_less_often()
    _call_breed()


def first_descent_first() -> None:
    """The task beside a server. The first descent is what moves the picture after Start."""
    garbage.collect_less_often()
    _call_first_descent()
    _call_breed()


# numba compiles a kernel for the types of its arguments. Most matrices give the types below.


def _call_first_descent() -> None:
    import numpy as np

    from lopviz.kernels import descent, memetic, screen

    differences = np.zeros((1, screen.LANES), np.int32)
    order = np.zeros(1, np.int32)
    allowance = 0
    descent.net_fitness(differences, order)
    memetic.descend_screened(screen.tiled(differences), order, allowance)


def _call_breed() -> None:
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
