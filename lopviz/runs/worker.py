"""What a worker process does: run one stored job, and write to the store as it goes."""

import json
import threading
import time
from functools import cache
from pathlib import Path
from typing import Any

from lopviz.errors import LopvizError
from lopviz.plugins import loading
from lopviz.runs import run_table, workspaces
from lopviz.runs.process import describe
from lopviz.runs.provenance import versions
from lopviz.runs.store import Store, pack
from lopviz.runs.supervision import follow_and_report
from lopviz.search import clock
from lopviz.search.digest import Digest, Note, short_trace
from lopviz.search.run import Job, Run

# Seconds between writes to the store: often enough for a page to look live.
WRITE_SECONDS = 0.06
# Seconds between updates of the matrix of counts, which is far larger than the rest.
COUNTS_SECONDS = 1.0
# SQLite takes up to 32,766 values in a statement, and a note has two.
NOTES_AT_ONCE = 10_000
_open = cache(Store)


def execute(folder: Path, run_id: int) -> None:
    store = _open(folder)
    stored = run_table.get(store, run_id, loading.named_at_launch())
    if stored:
        _Recorder(store, stored).record()


def stop_pressed(store: Store, run_id: int) -> bool:
    """A run that has been deleted has to stop as well."""
    return not store.rows("SELECT 1 FROM runs WHERE id = ? AND NOT stop", [run_id])


def update_running(store: Store, run_id: int, values: dict[str, Any]) -> None:
    """Set these columns of a run, unless it has ended or gone meanwhile."""
    assignments = ", ".join(f"{name} = ?" for name in values)
    store.change(
        f"UPDATE runs SET {assignments} WHERE id = ? AND status = 'running'",
        [*values.values(), run_id],
    )


def _add_notes(store: Store, run_id: int, notes: list[Note]) -> None:
    for first in range(0, len(notes), NOTES_AT_ONCE):
        some = notes[first : first + NOTES_AT_ONCE]
        rows = ", ".join("(?, ?)" for _ in some)
        cells = [cell for note in some for cell in (note.kind, json.dumps(note.data))]
        store.change(
            "INSERT INTO notes (run, kind, data) SELECT runs.id, column1, column2 "
            f"FROM runs, (VALUES {rows}) WHERE runs.id = ? AND status = 'running'",
            [*cells, run_id],
        )


def batch_details(
    job: Job, points: list[dict[str, Any]], comparable: bool = False
) -> dict[str, Any]:
    """What a run of an experiment keeps in place of its notes. See `Result.comparable`."""
    return {
        "trace": short_trace(points),
        "versions": versions(job.plugin_digest),
        "comparable": comparable,
    }


class _Recorder:
    def __init__(self, store: Store, stored: run_table.StoredRun) -> None:
        self.store = store
        self.stored = stored
        instance = workspaces.load(store, stored.instance)
        self.run = Run(instance, stored.job, recorded=stored.batch is None)
        self.search = self.run.search
        self.digest = Digest(self.run)
        self.written = 0
        self.counts: Any = None
        self.counts_due = 0.0
        self.ended = threading.Event()
        self.took: float | None = None
        self.fault = ""

    def record(self) -> None:
        watcher = threading.Thread(target=self._watch, daemon=True)
        watcher.start()
        try:
            follow_and_report(self.digest)
        except Exception as error:
            self.fault = describe(error)
        finally:
            self.took = self.search.seconds
            self.ended.set()
            watcher.join()
        if self.fault:
            self._write("failed")
        elif self.search.stopped:
            self._write("stopped")
        else:
            self._write("done")

    def _watch(self) -> None:
        while not self.ended.wait(WRITE_SECONDS if self.written else WRITE_SECONDS / 5):
            try:
                self._write("running")
                if stop_pressed(self.store, self.stored.id):
                    self.search.stopped = True
            except LopvizError as error:
                self.fault = str(error)
                self.search.stopped = True

    def _write(self, status: str) -> None:
        search = self.search
        best = search.best
        final = status != "running"
        values: dict[str, Any] = {
            "status": status,
            "error": (self.fault or self.run.doubt) if final else "",
            "seconds": self.took or search.seconds,
            "evaluations": search.evaluations,
            "progress": search.overall_progress,
        }
        if best:
            values |= {
                "fitness": search.weights.unscaled(best.fitness),
                "ordering": pack(best.order),
            }
        if final and (best or not self.fault):
            result = self.run.result()
            values |= {
                "fitness": result.fitness,
                "ordering": pack(result.order),
                "bound": result.bound,
                "optimal": result.optimal,
            }
        notes = self.digest.notes[self.written :]
        if self.stored.batch is None:
            if final or time.monotonic() > self.counts_due:
                self.counts_due = time.monotonic() + COUNTS_SECONDS
                self.counts = self.digest.counts()
            latest = {"window": self.digest.window, "counts": self.counts}
            latest["log"] = list(search.log) if final else []
            latest["compiling"] = not final and clock.stands_still()
            values["latest"] = json.dumps(latest)
        elif final:
            details = batch_details(self.stored.job, self.digest.points(), search.comparable)
            values["latest"] = json.dumps(details)
        # No transaction here. A plugin that hangs in compiled code halts this thread too, and
        # an open transaction would then lock everyone out of the store.
        if self.stored.batch is None:
            _add_notes(self.store, self.stored.id, notes)
        self.written += len(notes)
        update_running(self.store, self.stored.id, values)
