"""Reading and solving, as the public interface offers them."""

import os
from typing import Any

from lopviz.catalogue.lookup import locate
from lopviz.formats.options import Options
from lopviz.formats.source import Source
from lopviz.problem.instance import Instance
from lopviz.search.budget import Budget
from lopviz.search.digest import Digest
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
        return Source(source, "data").read(options).instance
    return locate(source, options, many=False)[0]


def solve(
    instance: Any,
    algorithm: str = "auto",
    *,
    seconds: float | None = None,
    evaluations: int | str | None = None,
    seed: int = 1,
    threads: int = 1,
    order: Any = None,
    **settings: object,
) -> Result:
    """Search `instance` (or any square matrix) for the ordering with the largest fitness.

    The run ends at `seconds` or `evaluations` (a count, or "1000n2"), whichever comes first; with
    neither, at the algorithm's own limit. `order` is an ordering to start from, and `settings` are
    the algorithm's parameters, such as `k=5` or `preset="paper"`.
    """
    job = Job(algorithm, settings, Budget(seconds, evaluations), seed, threads, order)
    return Digest(
        Run(instance if isinstance(instance, Instance) else Instance(instance), job)
    ).follow()
