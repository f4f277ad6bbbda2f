"""Reading and solving, as the public interface offers them."""

import os
import sys
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace
from typing import Any

from lopviz.catalogue.lookup import locate
from lopviz.catalogue.records import with_record
from lopviz.formats.options import Options
from lopviz.formats.source import Source
from lopviz.plugins.functions import from_function
from lopviz.problem.instance import Instance
from lopviz.search import registry
from lopviz.search.added import Added
from lopviz.search.budget import Budget
from lopviz.search.digest import Digest
from lopviz.search.meter import RUNNING
from lopviz.search.prepared import as_instance
from lopviz.search.progress import (
    QUIET_SECONDS,
    progress_bar,
    someone_watches,
    stopped_by_interrupt,
)
from lopviz.search.result import Result
from lopviz.search.run import Job, Run


def read(source: str | os.PathLike[str] | bytes, **reading: str | None) -> Instance:
    """Read a file, a file's bytes, or a sample or downloaded benchmark instance by its name.

    The format is told from the content, and `instance.notes` says what was assumed. `reading`
    overrides it: its keywords are the command line's reading options, such as format and
    columns. Bad input raises `InputError`, and so does a file that no reading clearly fits.
    """
    options = Options(
        **{key: value if value is None else str(value) for key, value in reading.items()}
    )
    if isinstance(source, bytes):
        return with_record(Source(source, "data").read(options).instance)
    return locate(source, options, many=False)[0]


def solve(
    instance: Any,
    algorithm: str | Callable[..., Any] = "auto",
    *,
    seconds: float | None = None,
    evaluations: int | str | None = None,
    seed: int = 1,
    threads: int = 1,
    order: Any = None,
    **settings: object,
) -> Result:
    """Search `instance` (or any square matrix) for the ordering with the largest fitness.

    `algorithm` is a name, or your own generator function of `(instance, rng)` that yields
    orderings. `settings` are its parameters, such as `k=5` or `preset="paper"`. Those of a
    function are its keyword arguments with defaults.

    The run ends at `seconds` or `evaluations` (a count, or "1000n2"), whichever comes first; with
    neither, at the algorithm's own limit. `order` is an ordering to start from. A long run shows a
    progress bar, and an interrupt returns the best ordering so far.

    >>> def restarts(instance, rng, times=10):
    ...     for _ in range(times):
    ...         yield lopviz.descend(instance, rng.permutation(instance.n))
    >>> lopviz.solve(lopviz.read("paper-5"), restarts, times=20).fitness
    247
    """
    instance = as_instance(instance)
    plugins: tuple[Added, ...] = ()
    if not isinstance(algorithm, str):
        plugins = (from_function(algorithm),)
        algorithm = plugins[0].name
    job = Job(algorithm, settings, Budget(seconds, evaluations), seed, threads, order, plugins)
    # Where the run is one step of a lesson, a page or a plugin, an interrupt has to end the whole.
    caller = sys._getframe(1).f_globals.get("__name__", "")
    is_inner_run = caller.startswith("lopviz.") or RUNNING.get() is not None
    try:
        digest = Digest(Run(instance, job))
        return digest.follow() if is_inner_run else _follow_for_a_person(digest)
    finally:
        for plugin in job.plugins:  # so that its name cannot run old code after the next edit
            registry.forget(plugin.name)


def _follow_for_a_person(digest: Digest) -> Result:
    search = digest.search
    with ExitStack() as stack:
        if someone_watches():
            stack.enter_context(progress_bar(search, QUIET_SECONDS))
        try:
            with stopped_by_interrupt(search, at_once=digest.run.job.runs_plugin):
                result = digest.follow()
        except KeyboardInterrupt:
            search.stopped = True
            if search.best is None:
                raise
            result = digest.finish()
    if not search.stopped:
        return result
    note = f"Interrupted after {result.seconds:.1f} s. This is the best ordering until then."
    print(note, file=sys.stderr)
    return replace(result, _remarks=(*result._remarks, note))
