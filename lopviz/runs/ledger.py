"""The runs in the store: queueing them fairly, and reading how they stand."""

import json
import sqlite3
import time
from dataclasses import dataclass
from typing import Any

import psutil

from lopviz.algorithms.budget import Budget
from lopviz.algorithms.plugins import Plugin
from lopviz.algorithms.run import Job
from lopviz.arrays import Number, Order
from lopviz.runs.store import Store, unpack

# The others are done, stopped, failed, and interrupted (its server ended first).
ACTIVE = ("queued", "running")
_IS_ACTIVE = "status IN ('queued', 'running')"


@dataclass(frozen=True)
class StoredRun:
    id: int
    owner: str
    instance: str
    experiment: int | None
    label: str
    job: Job
    status: str
    seconds: float
    evaluations: int
    progress: float
    fitness: Number | None
    order: Order | None
    bound: Number | None
    optimal: bool
    error: str
    # The open window, a matrix of counts, or an experiment's short trace.
    latest: dict[str, Any]

    @property
    def active(self) -> bool:
        return self.status in ACTIVE

    @property
    def title(self) -> str:
        return f"#{self.id} {self.label}"


def _written(job: Job) -> str:
    return json.dumps(
        {
            "algorithm": job.algorithm,
            "settings": dict(job.settings),
            "seconds": job.budget.seconds,
            "evaluations": job.budget.evaluations,
            "seed": job.seed,
            "threads": job.threads,
            "order": None if job.order is None else list(map(int, job.order)),
        }
    )


def _run(row: sqlite3.Row, plugins: tuple[Plugin, ...] = ()) -> StoredRun:
    # Code is never stored: a run's plugins are those that its server was launched with.
    job = json.loads(row["job"])
    budget = Budget(job.pop("seconds"), job.pop("evaluations"))
    plain = (
        "id owner instance experiment label status seconds evaluations progress fitness bound error"
    )
    return StoredRun(
        **{name: row[name] for name in plain.split()},
        job=Job(**job, budget=budget, plugins=plugins),
        order=None if row["ordering"] is None else unpack(row["ordering"]),
        optimal=bool(row["optimal"]),
        latest=json.loads(row["latest"]),
    )


def server_name(pid: int | None = None) -> str:
    """A process's id with its start time, since ids are used again. Empty if it has ended."""
    try:
        process = psutil.Process(pid)
        started = process.create_time() - psutil.boot_time() * psutil.LINUX
        return "" if process.status() == psutil.STATUS_ZOMBIE else f"{process.pid}:{started:.2f}"
    except psutil.Error:
        return ""


def _next_turn(store: Store, owner: str, experiment: int | None) -> int:
    """Each person gets one run a turn, and one more for each experiment, so nobody starves."""
    turn = store.rows(
        f"""SELECT max(
            coalesce((SELECT min(turn) FROM runs WHERE status = 'queued'),
                     (SELECT max(turn) FROM runs WHERE status = 'running'), 0),
            coalesce((SELECT max(turn) + 1 FROM runs
                      WHERE owner = ? AND experiment IS ? AND {_IS_ACTIVE}), 0))""",
        [owner, experiment],
    )[0][0]
    return int(turn)


def enqueue(
    store: Store, owner: str, jobs: list[tuple[str, str, Job]], experiment: int | None = None
) -> int:
    """Queue (instance key, label, job)s for this process's workers; return the last one's id."""
    with store.transaction():
        first, server, last = _next_turn(store, owner, experiment), server_name(), 0
        for turn, (key, label, job) in enumerate(jobs, first):
            last = store.change(
                "INSERT INTO runs (owner, instance, experiment, label, job, created, server, "
                "turn, status) VALUES (?, ?, ?, ?, ?, ?, ?, ?, 'queued')",
                [owner, key, experiment, label, _written(job), time.time(), server, turn],
            )
    return last


def claim(store: Store, server: str) -> int | None:
    with store.transaction():
        for (run,) in store.rows(
            "SELECT id FROM runs WHERE status = 'queued' AND server = ? ORDER BY turn, id LIMIT 1",
            [server],
        ):
            store.change("UPDATE runs SET status = 'running' WHERE id = ?", [run])
            return int(run)
    return None


def place(store: Store, run: int) -> int:
    """1 for the run that is next."""
    ahead = (
        "SELECT count(*) FROM runs a, runs me WHERE me.id = ? AND a.status = 'queued' AND a.server "
        "= me.server AND (a.turn, a.id) <= (me.turn, me.id)"
    )
    return int(store.rows(ahead, [run])[0][0])


def get(store: Store, run: int, plugins: tuple[Plugin, ...] = ()) -> StoredRun | None:
    return next(
        (_run(row, plugins) for row in store.rows("SELECT * FROM runs WHERE id = ?", [run])), None
    )


def of_owner(store: Store, owner: str, key: str, most: int = 100) -> list[StoredRun]:
    """A person's runs on one instance, the latest first."""
    sql = (
        "SELECT * FROM runs WHERE owner = ? AND experiment IS NULL AND instance = ? ORDER BY id "
        "DESC LIMIT ?"
    )
    return [_run(row) for row in store.rows(sql, [owner, key, most])]


def of_experiment(store: Store, experiment: int) -> list[StoredRun]:
    return [
        _run(row)
        for row in store.rows("SELECT * FROM runs WHERE experiment = ? ORDER BY id", [experiment])
    ]


def active(store: Store, owner: str | None = None) -> list[StoredRun]:
    """Queued and running runs, in turn; of an experiment, only the next."""
    sql = f"""SELECT * FROM runs WHERE id IN (
              SELECT min(id) FROM runs WHERE {_IS_ACTIVE} AND owner = coalesce(?, owner)
              GROUP BY coalesce(-experiment, id)) ORDER BY status DESC, turn, id"""
    return [_run(row) for row in store.rows(sql, [owner])]


def notes(store: Store, run: int, after: int = 0) -> list[tuple[int, str, dict[str, Any]]]:
    rows = store.rows(
        "SELECT id, kind, data FROM notes WHERE run = ? AND id > ? ORDER BY id", [run, after]
    )
    return [(row["id"], row["kind"], json.loads(row["data"])) for row in rows]


def stop(store: Store, owner: str, run: int | None = None, experiment: int | None = None) -> None:
    store.change(
        "UPDATE runs SET stop = 1, status = replace(status, 'queued', "
        f"'stopped') WHERE owner = ? AND (id = ? OR experiment = ?) AND {_IS_ACTIVE}",
        [owner, run, experiment],
    )


def resume(store: Store, owner: str, experiment: int) -> None:
    """Queue again, from nothing, each of an experiment's runs that did not finish."""
    with store.transaction():
        first, server = _next_turn(store, owner, experiment), server_name()
        unfinished = store.rows(
            "SELECT id FROM runs WHERE owner = ? AND experiment = ? AND status != 'done' AND "
            f"NOT {_IS_ACTIVE}",
            [owner, experiment],
        )
        for turn, (run,) in enumerate(unfinished, first):
            store.change(
                "UPDATE runs SET status = 'queued', stop = 0, error = '', fitness = NULL, "
                "ordering = NULL, server = ?, turn = ? WHERE id = ?",
                [server, turn, run],
            )


def delete(store: Store, owner: str, run: int) -> None:
    """A worker whose run has gone stops by itself."""
    store.change("DELETE FROM runs WHERE owner = ? AND id = ?", [owner, run])


def fail(store: Store, run: int, error: str) -> None:
    store.change(
        "UPDATE runs SET status = 'failed', error = ? WHERE id = ? AND status = 'running'",
        [error, run],
    )


def cut_off(store: Store, server: str) -> None:
    error = "The server ended before this run did."
    store.change(
        f"UPDATE runs SET status = 'interrupted', error = ? WHERE server = ? AND {_IS_ACTIVE}",
        [error, server],
    )


def recover(store: Store) -> None:
    """Mark the runs of servers that have ended, and leave those of servers that still run."""
    for (server,) in store.rows(f"SELECT DISTINCT server FROM runs WHERE {_IS_ACTIVE}"):
        if server_name(int(server.partition(":")[0])) != server:
            cut_off(store, server)
