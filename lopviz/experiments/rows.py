"""One run of an experiment as a row of its results."""

import re
from typing import Any

from lopviz.catalogue.records import records
from lopviz.problem.instance import Instance
from lopviz.runs import run_table, workspaces
from lopviz.runs.store import Store
from lopviz.runs.worker import batch_details
from lopviz.search.result import Result
from lopviz.search.run import Job

COLUMNS = [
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
Row = dict[str, Any]
# The cell `versions` ends with the number of runs that the experiment has once it is finished.
# So any copy of the file tells whether it is whole, and the columns are those of every release.
_PLANNED = re.compile(r"(?:^|; )planned runs ([0-9]{1,12})$")


def split_versions(cell: object) -> tuple[str, int]:
    """The versions themselves, and the number of planned runs, or 0 if the cell has none."""
    if not isinstance(cell, str):
        return "", 0
    found = _PLANNED.search(cell)
    if found:
        return cell[: found.start()], int(found[1])
    return cell, 0


def success(job: Job, result: Result, points: list[dict[str, Any]], warning: str) -> Row:
    """The ending of a run that has a result. With a `warning`, it was cut short."""
    return {
        "fitness": result.fitness,
        "seconds": round(result.seconds, 4),
        "evaluations": result.evaluations,
        "status": "done",
        "error": warning or None,
        **batch_details(job, points),
    }


def failure(error: str) -> Row:
    return {"status": "failed", "error": error}


def row(instance: Instance, label: str, job: Job, ending: Row, planned: int) -> Row:
    versions = filter(None, [ending.get("versions"), f"planned runs {planned}"])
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
        "versions": "; ".join(versions),
    }


def _size(store: Store, batch: int | None) -> int:
    return int(store.rows("SELECT count(*) FROM runs WHERE experiment = ?", [batch])[0][0])


def stored(store: Store, runs: list[run_table.StoredRun]) -> list[Row]:
    """The rows of the runs that a page queued, as far as they have finished or failed."""
    instances = {key: workspaces.load(store, key) for key in {run.instance for run in runs}}
    planned = {batch: _size(store, batch) for batch in {run.batch for run in runs}}

    def ending(run: run_table.StoredRun) -> Row:
        if run.status == "failed":
            return failure(run.error)
        measured = {
            "fitness": run.fitness,
            "seconds": round(run.seconds, 4),
            "evaluations": run.evaluations,
        }
        return {**measured, "status": "done", "error": run.error or None, **run.latest}

    return [
        row(instances[run.instance], run.label, run.job, ending(run), planned[run.batch])
        for run in runs
        if run.status in ("done", "failed")
    ]
