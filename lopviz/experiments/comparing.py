"""`lopviz.compare`: an experiment from Python, whose algorithms may be a notebook's functions."""

import os
import pickle
import sys
import warnings
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from lopviz.catalogue import patterns
from lopviz.catalogue.lookup import locate
from lopviz.errors import InputError
from lopviz.experiments.frames import as_frame
from lopviz.experiments.plan import MOST_SEEDS, Plan
from lopviz.experiments.results import Results
from lopviz.experiments.running import Experiment
from lopviz.formats.options import Options
from lopviz.plugins.functions import from_function
from lopviz.problem.instance import Instance
from lopviz.search import registry
from lopviz.search.added import Added
from lopviz.search.budget import Budget
from lopviz.search.run import check_whole_number
from lopviz.text import quoted

Algorithm = str | Callable[..., Any]
# Far more processes than any one machine has cores.
MOST_WORKERS = 1024


def compare(
    instances: Any,
    algorithms: Algorithm | Iterable[Algorithm] | Mapping[str, Algorithm],
    *,
    seeds: int = 1,
    seconds: float | None = None,
    evaluations: int | str | None = None,
    workers: int | None = None,
    out: str | os.PathLike[str] | None = None,
    progress: bool = True,
) -> pd.DataFrame:
    """Run each algorithm on each instance with the seeds 1 to `seeds`. Give a row for each run.

    `instances` are instances, matrices, names of files, samples or sets, or patterns like "*.lop".
    `algorithms` are names, labels like "hea:k=3", generator functions, or `functools.partial`s of
    those functions. For either, a dict gives each the name that it has in the results.

    The runs share `workers` processes, by default one a core. With `out`, each run is written to
    that file as it ends, and the same call resumes. An interrupt returns the finished runs.

    >>> import lopviz
    >>> runs = lopviz.compare("paper-5", ["ils", "ma"], seeds=2, evaluations=5000, workers=1)
    >>> runs.groupby("algorithm").fitness.max().to_dict()
    {'ils': 247, 'ma': 247}
    """
    if workers is None:
        workers = os.cpu_count() or 1
    check_whole_number("workers", workers, 1, MOST_WORKERS)
    if isinstance(seeds, Iterable):
        raise InputError("seeds is how many there are: seeds=5 uses the seeds 1 to 5.")
    check_whole_number("seeds", seeds, 1, MOST_SEEDS)
    if out is not None and Path(out).is_dir():
        raise InputError(f"out={quoted(out)} is a folder. Give a file's name, such as results.csv.")
    budget = Budget(seconds, evaluations)
    found = _instances(instances)
    labels, entrants, plugins = _entrants(algorithms)
    try:
        plan = Plan(found, entrants, int(seeds), budget, plugins, labels)
        experiment = Experiment(plan, None if out is None else Path(out))
        experiment.announce(workers, "An interrupt returns the finished runs.")
        try:
            experiment.run(workers, progress=progress)
        except KeyboardInterrupt:
            _say_interrupted(experiment, out)
    finally:
        for plugin in plugins:  # so that its name cannot run old code after the next edit
            registry.forget(plugin.name)
    results = Results(experiment.rows())
    if results.budget_note and results.budget_note != plan.budget_note:
        print(results.budget_note, file=sys.stderr)  # in all, and for resumed runs too
    if results.failed_note:
        first_error = results.failed.error.iloc[0]
        warnings.warn(f"{results.failed_note} The first error: {first_error}", stacklevel=2)
    return as_frame(experiment.rows())


def _say_interrupted(experiment: Experiment, out: object) -> None:
    resuming = f"The same call resumes from {out}." if out else "With out=, a call can be resumed."
    print(
        f"Interrupted: these are the {len(experiment.rows()):,} of {len(experiment.trials):,} "
        f"runs that had ended. {resuming}",
        file=sys.stderr,
    )


def _is_one_instance(given: Any) -> bool:
    if isinstance(given, str | os.PathLike | Instance | pd.DataFrame):
        return True
    if hasattr(given, "is_directed") or hasattr(given, "tocoo"):  # NetworkX's or SciPy's
        return True
    if isinstance(given, np.ndarray):
        return given.ndim == 2
    if isinstance(given, list | tuple) and given:
        first = given[0]
        if isinstance(first, np.ndarray):
            return first.ndim == 1
        is_list = isinstance(first, list | tuple)
        return is_list and not any(isinstance(entry, list | tuple | np.ndarray) for entry in first)
    return not isinstance(given, Iterable)


def _instances(given: Any) -> list[Instance]:
    if isinstance(given, Mapping):
        named = []
        for name, one in given.items():
            first, *others = _read(one, str(name))
            if others:
                raise InputError(f"{one} is {1 + len(others)} instances, and cannot have one name.")
            named.append(first.renamed(str(name)))
        return named
    if _is_one_instance(given):
        return _read(given, "matrix")
    found = []
    for number, one in enumerate(given, 1):
        found += _read(one, f"matrix {number}")
    return found


def _read(given: Any, name: str) -> list[Instance]:
    """`name` is for a bare matrix."""
    if isinstance(given, Instance):
        return [given]
    if not isinstance(given, str | os.PathLike):
        return [Instance(given, name=name)]
    found = []
    for file in patterns.expanded([os.fspath(given)]):
        found += locate(file, Options(), many=True)
    return found


def _entrants(algorithms: Any) -> tuple[list[str], list[str], tuple[Added, ...]]:
    """What the results call each algorithm, what runs under that label, and the functions."""
    if isinstance(algorithms, str):
        algorithms = [name for name in algorithms.split(",") if name.strip()]
    elif not isinstance(algorithms, Iterable):
        algorithms = [algorithms]
    if isinstance(algorithms, Mapping):
        labelled = [(str(label), one) for label, one in algorithms.items()]
    else:
        labelled = [(_label(one), one) for one in algorithms]
    entrants = []
    plugins: list[Added] = []
    for label, algorithm in labelled:
        if not label.strip() or algorithm == "":
            raise InputError("An algorithm's name is empty.")
        if isinstance(algorithm, str):
            entrants.append(algorithm)
            continue
        plugin = from_function(algorithm, label)
        while any(plugin.name == other.name for other in plugins):  # as for k=1 and k=-1
            plugin = from_function(algorithm, f"{plugin.name}-again")
        pickle.dumps(plugin)  # if it cannot reach a worker, this says so before any run
        plugins.append(plugin)
        entrants.append(plugin.name)
    return [label for label, _ in labelled], entrants, tuple(plugins)


def _label(algorithm: Algorithm) -> str:
    """`partial(my_search, k=3)` is my-search:k=3, as on the command line."""
    if isinstance(algorithm, str):
        return algorithm
    label = from_function(algorithm).name
    if isinstance(algorithm, partial):
        for keyword, value in algorithm.keywords.items():
            label += f":{keyword}={getattr(value, '__name__', value)}"
    return label
