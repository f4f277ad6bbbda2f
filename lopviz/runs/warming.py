"""Compiling the kernels before anyone needs them, by running each algorithm briefly."""

import hashlib
import sys
from contextlib import suppress
from pathlib import Path

import numba
from numba.core.codegen import get_host_cpu_features

from lopviz import garbage
from lopviz.algorithms.auto import cooling
from lopviz.algorithms.auto.auto import PROVABLE_ITEMS
from lopviz.kernels import cache
from lopviz.problem.generators import generate
from lopviz.search import registry
from lopviz.search.budget import Budget
from lopviz.search.digest import Digest
from lopviz.search.run import Job, Run


def first_descent() -> None:
    """Get ready for the first moments of the default algorithm. A new worker does this."""
    _run("uniform", 2 * PROVABLE_ITEMS, Job(budget=Budget(evaluations="4n2")))


def compile_all() -> None:
    """The default algorithm comes first, since most first runs use it."""
    garbage.collect_less_often()
    _run("uniform", 2 * PROVABLE_ITEMS, Job(budget=Budget(evaluations="300n2")))
    default = Job().algorithm
    for name in [default, *sorted(registry.built_in() - {default})]:
        _run("uniform", 16, Job(name, budget=Budget(evaluations="300n2")))
    _run("uniform", 8, Job())
    _run("uniform", 40, Job("exact", budget=Budget(evaluations="300n2")))  # it seeks ladders
    _run("uniform", cooling.LEAST_ITEMS, Job(budget=Budget(evaluations="1000n2")))
    _run("dependencies", 200, Job(budget=Budget(1)))
    with suppress(OSError):  # without the mark, the next launch only does this again
        _mark().touch()


def all_compiled() -> bool:
    return _mark().exists()


def _run(generator: str, n: int, job: Job) -> None:
    Digest(Run(generate(generator, n, 1), job)).follow()


def _mark() -> Path:
    """An empty file in the cache. Its name changes with whatever makes numba compile afresh."""
    sources = [(str(path), path.stat().st_mtime) for path in cache.SOURCES]
    conditions = repr([sys.version, numba.__version__, get_host_cpu_features(), sources])
    return cache.FOLDER / f"all-compiled-{hashlib.sha256(conditions.encode()).hexdigest()[:12]}"
