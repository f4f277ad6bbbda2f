"""How the kernels scale: vector code, threads, large n, C-LOP, and reading files."""

import re
import sys
import threading
import time
from collections import deque
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import numba
import numpy as np

import lopviz
from benchmarks import harness
from lopviz.catalogue.samples import sample
from lopviz.kernels import memetic, screen
from lopviz.problem.generators import generate
from lopviz.problem.weights import weigh
from lopviz.search.budget import Budget
from lopviz.search.events import Generation
from lopviz.search.run import Job, Run


def vector_code() -> None:
    """A cached kernel keeps no assembly, so the screen is compiled afresh."""
    tiles = screen.tiled(weigh(sample("hard-250")).differences)
    fresh: Any = numba.njit(screen.screen.__wrapped__)  # type: ignore[attr-defined]
    fresh(tiles, np.arange(250, dtype=np.int32), np.zeros((4, 256), tiles.dtype))
    assembly = fresh.inspect_asm(fresh.signatures[0])
    found = re.findall(r"\b(v?pmaxsd|v?paddd|smax)\s.*?([xyz]mm|\.4s)", assembly)
    harness.show(
        "The screen's instructions",
        [
            {"Instruction": " ".join(kind), "Count": found.count(kind)}
            for kind in sorted(set(found))
        ],
    )


def descents(threads: int) -> float:
    [last] = deque(Run(sample("hard-250"), Job(budget=Budget(2), threads=threads)), maxlen=1)
    assert isinstance(last, Generation)
    return last.gauges["Descents"]["descents"]


def threads() -> None:
    """Two separate processes share nothing, and so show the most that the machine allows."""
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        list(pool.map(descents, [1, 1]))
        rounds = [
            [sum(pool.map(descents, counts)) for counts in ([1], [2], [1, 1])] for _ in range(9)
        ]
    one, two, apart = np.median(rounds, axis=0)
    harness.show(
        "Descents in 2 s at n = 250, median of 9",
        [{"One thread": int(one), "Two threads, ×": two / one, "Two processes, ×": apart / one}],
    )


def size(n: int) -> dict[str, Any]:
    """In a process of its own, so that the peak of memory is this size's."""
    import resource

    lopviz.solve(generate("uniform", 100, 1), seconds=0.1)
    instance = generate("uniform", n, 1)
    began = time.perf_counter()
    *_, reached = memetic.descend_screened(
        screen.tiled(weigh(instance).differences), instance.checked_order(), 2**62
    )
    assert reached
    descent = time.perf_counter() - began
    late = lopviz.solve(instance, seconds=3).seconds - 3
    run = Run(instance, Job(budget=Budget(60)))
    threading.Timer(1.5, setattr, [run.search, "stopped", True]).start()
    began = time.perf_counter()
    for _ in run:
        pass
    stop = time.perf_counter() - began - 1.5
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (
        1 if sys.platform == "darwin" else 1024
    )
    return {
        "n": n,
        "To a local optimum, s": descent,
        "Past the time limit, s": late,
        "Past Stop, s": stop,
        "Peak memory, MB": peak // 10**6,
    }


def growth() -> None:
    rows = []
    for n in (250, 500, 1000, 2000):
        instance = generate("resampled", n, 1, source=sample("economy-50"))
        built = min(lopviz.solve(instance, "c-lop", seed=seed).seconds for seed in (1, 2, 3))
        row = {"n": n, "C-LOP, s": built, "ns ÷ n² log₂ n": 1e9 * built / (n * n * np.log2(n))}
        rows.append(row)
    harness.show("Growth with n", rows)


def main() -> None:
    journal: Path | None = harness.parser(__doc__).parse_args().journal
    vector_code()
    threads()
    sizes = [
        harness.measure(size, [(n,)], journal, 1).to_dict("records")[0]
        for n in (250, 1000, 2500, 8000)
    ]
    harness.show("auto on dense uniform matrices", sizes)
    growth()


if __name__ == "__main__":
    main()
