"""One run of an experiment as a row of its results."""

import hashlib
import re
from typing import Any

from lopviz.arrays import Order
from lopviz.catalogue.records import records
from lopviz.errors import InputError
from lopviz.experiments import fairness
from lopviz.experiments.local_optima import is_local_optimum
from lopviz.problem.instance import Instance
from lopviz.runs import run_table, workspaces
from lopviz.runs.provenance import version_of
from lopviz.runs.store import Store
from lopviz.runs.worker import batch_details
from lopviz.search import parameters
from lopviz.search.result import Result
from lopviz.search.run import Job

# Files of lopviz 0.1 and 0.2 may have only these. A new column goes after them.
FIRST_COLUMNS = [
    "instance",
    "algorithm",
    "seed",
    "fitness",
    "seconds",
    "evaluations",
    "status",
    "error",
    "set",
    "n",
    "record",
    "fingerprint",
    "budget",
    "versions",
    "trace",
]
COLUMNS = [*FIRST_COLUMNS, "local_optimum", "ordering"]
Row = dict[str, Any]
# A plugin's error can be of any length, and a spreadsheet's cell cannot.
LONGEST_ERROR = 10_000
# A page asks for its experiment's rows every few seconds, so it remembers which orderings are
# local optima, by the instance's key and the ordering's digest. So many take about 30 MB.
MOST_REMEMBERED = 100_000
_remembered: dict[tuple[str, bytes], bool] = {}
# The cell `versions` ends with the number of runs that the experiment has once it is finished.
# So any copy of the file tells whether it is whole.
_PLANNED = re.compile(r"(?:^|; )planned runs ([0-9]{1,12})$")
# Before that, a run with a budget in evaluations says whether all of its work was counted. And a
# run under a label of the user's own says what ran, as in "label of hea:k=3".
COUNTED = "evaluations counted"
UNCOUNTED = "evaluations not comparable"
LABEL_OF = "label of"
_ABOUT_THE_RUN = re.compile(f"(?:^|; )(?:{COUNTED}|{UNCOUNTED}|{LABEL_OF} [^;]*)")


def split_versions(cell: object) -> tuple[str, int]:
    """The versions themselves, and the number of planned runs, or 0 if the cell has none."""
    if not isinstance(cell, str):
        return "", 0
    planned = _PLANNED.search(cell)
    return _ABOUT_THE_RUN.sub("", without_planned(cell)), int(planned[1]) if planned else 0


def without_planned(cell: object) -> str:
    return _PLANNED.sub("", cell) if isinstance(cell, str) else ""


def entrant_of(job: Job) -> str:
    settings = [f"{name}={value}" for name, value in job.settings.items()]
    return ":".join([job.algorithm, *settings])


def _about_the_run(label: str, job: Job, ending: Row) -> list[str]:
    parts = []
    entrant = entrant_of(job)
    if job.budget.evaluations is not None and ending.get("status") == "done":
        # A plugin or a program is judged by what it did, and a built-in by its kind.
        if version_of("plugin", ending.get("versions")):
            is_counted = bool(ending.get("comparable")) and fairness.is_counted(entrant, ())
        else:
            is_counted = fairness.is_counted(entrant, job.plugins)
        parts.append(COUNTED if is_counted else UNCOUNTED)
    if not _names(label, job):
        parts.append(f"{LABEL_OF} {entrant}")
    return parts


def _names(label: str, job: Job) -> bool:
    """Whether the label itself says what the job runs."""
    try:
        return parameters.split(label) == (job.algorithm, dict(job.settings))
    except InputError:
        return False


def success(job: Job, result: Result, points: list[dict[str, Any]], warning: str) -> Row:
    """The ending of a run that has a result. `warning` is what went wrong nevertheless."""
    return {
        "fitness": result.fitness,
        "seconds": round(result.seconds, 4),
        "evaluations": result.evaluations,
        "status": "done",
        "error": warning or None,
        **batch_details(job, points, result.comparable),
    }


def ordering_cells(order: Order, local_optimum: bool) -> Row:
    """The ordering is written as row indices from 0, first to last."""
    return {
        "local_optimum": "yes" if local_optimum else "no",
        "ordering": " ".join(map(str, order.tolist())),
    }


def failure(error: str) -> Row:
    return {"status": "failed", "error": error}


def row(instance: Instance, label: str, job: Job, ending: Row, planned: int) -> Row:
    versions = [ending.get("versions"), *_about_the_run(label, job, ending)]
    versions.append(f"planned runs {planned}")
    record = records().get(instance.fingerprint)
    return dict.fromkeys(COLUMNS) | {
        "instance": instance.name,
        "algorithm": label,
        "seed": job.seed,
        "set": record.collection if record else None,
        "n": instance.n,
        "record": record.fitness if record else None,
        "fingerprint": instance.fingerprint,
        "budget": str(job.budget) if job.budget else "its own",
        **ending,
        "error": ending["error"][:LONGEST_ERROR] if ending.get("error") else None,
        "versions": "; ".join(filter(None, versions)),
    }


def _size(store: Store, batch: int | None) -> int:
    return int(store.rows("SELECT count(*) FROM runs WHERE experiment = ?", [batch])[0][0])


def _judged_once(key: str, instance: Instance, order: Order) -> bool:
    question = key, hashlib.sha256(order.tobytes()).digest()
    answer = _remembered.get(question)
    if answer is None:
        if len(_remembered) >= MOST_REMEMBERED:
            _remembered.clear()
        answer = _remembered[question] = is_local_optimum(instance, order)
    return answer


def stored(store: Store, runs: list[run_table.StoredRun]) -> list[Row]:
    """The rows of the runs that a page queued, as far as they have finished or failed."""
    instances = {key: workspaces.load(store, key) for key in {run.instance for run in runs}}
    planned = {batch: _size(store, batch) for batch in {run.batch for run in runs}}

    def ending(run: run_table.StoredRun) -> Row:
        if run.status == "failed":
            return failure(run.error)
        measured: Row = {
            "fitness": run.fitness,
            "seconds": round(run.seconds, 4),
            "evaluations": run.evaluations,
        }
        if run.order is not None:
            local_optimum = _judged_once(run.instance, instances[run.instance], run.order)
            measured |= ordering_cells(run.order, local_optimum)
        return {**measured, "status": "done", "error": run.error or None, **run.latest}

    return [
        row(instances[run.instance], run.label, run.job, ending(run), planned[run.batch])
        for run in runs
        if run.status in ("done", "failed")
    ]
