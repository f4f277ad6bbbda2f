"""The runs in the store: queueing them fairly, and reading how they stand.

A *batch* is many runs that belong together, and that keep only a short trace. The store's table and
column for it are called `experiments` and `experiment`.
"""

import json
import sqlite3
import time
from dataclasses import dataclass
from typing import Any

from lopviz.arrays import Number, Order
from lopviz.runs import servers
from lopviz.runs.store import Store, unpack
from lopviz.search import registry
from lopviz.search.added import Added
from lopviz.search.budget import Budget
from lopviz.search.run import Job

# The others are done, stopped, failed, and interrupted (its server ended first).
ACTIVE = ("queued", "running")
_IS_ACTIVE = "status IN ('queued', 'running')"
# While a deletion can be undone, its runs' owner is this and the deletion's id.
HOLDER_PREFIX = "deleted-"


@dataclass(frozen=True)
class StoredRun:
    id: int
    owner: str
    instance: str
    batch: int | None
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
    # The open window, a matrix of counts, or a batch's short trace.
    latest: dict[str, Any]
    # Counted from 1 for each owner and instance. A batch's runs have none.
    number: int | None
    # Runs that were started side by side share the id of the first.
    race: int | None

    @property
    def active(self) -> bool:
        return self.status in ACTIVE

    @property
    def title(self) -> str:
        return f"#{self.number or self.id} {registry.titled(self.label)}"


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


def _run(row: sqlite3.Row, plugins: tuple[Added, ...] = ()) -> StoredRun:
    # Code is never stored: a run's plugins are those that its server was launched with.
    job = json.loads(row["job"])
    budget = Budget.stored(job.pop("seconds"), job.pop("evaluations"))
    plain = (
        "id owner instance label status seconds evaluations progress fitness bound "
        "error number race"
    )
    return StoredRun(
        **{name: row[name] for name in plain.split()},
        batch=row["experiment"],
        job=Job(**job, budget=budget, plugins=plugins),
        order=None if row["ordering"] is None else unpack(row["ordering"]),
        optimal=bool(row["optimal"]),
        latest=json.loads(row["latest"]),
    )


def _next_turn(store: Store, owner: str, batch: int | None) -> int:
    """Each person gets one run a turn, and one more for each batch, so nobody starves."""
    turn = store.rows(
        f"""SELECT max(
            coalesce((SELECT min(turn) FROM runs WHERE status = 'queued'),
                     (SELECT max(turn) FROM runs WHERE status = 'running'), 0),
            coalesce((SELECT max(turn) + 1 FROM runs
                      WHERE owner = ? AND experiment IS ? AND {_IS_ACTIVE}), 0))""",
        [owner, batch],
    )[0][0]
    return int(turn)


def _next_number(store: Store, owner: str, key: str) -> int:
    """A deleted run keeps its number for as long as it may come back."""
    latest = """SELECT max(number) FROM runs WHERE experiment IS NULL AND instance = ?2
                AND owner IN (SELECT ?1 UNION SELECT ?3 || id FROM deletions WHERE owner = ?1)"""
    return int(store.rows(latest, [owner, key, HOLDER_PREFIX])[0][0] or 0) + 1


def enqueue(
    store: Store, owner: str, jobs: list[tuple[str, str, Job]], batch: int | None = None
) -> list[int]:
    """Queue (instance key, label, job)s for this process's workers, and return their ids.

    Several outside a batch are a race.
    """
    with store.transaction():
        first = _next_turn(store, owner, batch)
        server = servers.own_name(store.folder)
        ids = []
        for turn, (key, label, job) in enumerate(jobs, first):
            number = None if batch else _next_number(store, owner, key)
            run = store.change(
                "INSERT INTO runs (owner, instance, experiment, label, job, created, server, "
                "turn, number, status) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, 'queued')",
                [owner, key, batch, label, _written(job), time.time(), server, turn, number],
            )
            ids.append(run)
        if len(ids) > 1 and not batch:
            store.change("UPDATE runs SET race = ?1 WHERE id BETWEEN ?1 AND ?2", [ids[0], ids[-1]])
    return ids


def new_batch(store: Store, owner: str, title: str) -> int:
    return store.change(
        "INSERT INTO experiments (owner, title, created) VALUES (?, ?, ?)",
        [owner, title, time.time()],
    )


def batches(store: Store, owner: str) -> dict[int, str]:
    """Each one's id and title, the latest first."""
    rows = store.rows("SELECT id, title FROM experiments WHERE owner = ? ORDER BY id DESC", [owner])
    return {row["id"]: f"#{row['id']} {row['title']}" for row in rows}


def delete_batch(store: Store, owner: str, batch: int) -> None:
    store.change("DELETE FROM experiments WHERE owner = ? AND id = ?", [owner, batch])


def claim(store: Store, server: str, races_of: str | None = None) -> int | None:
    """Mark the run whose turn it is as running, and return its id.

    With `races_of`, only a run in one of that owner's races is taken.
    """
    with store.transaction():
        rows = store.rows(
            "SELECT id FROM runs WHERE status = 'queued' AND server = ?1 "
            "AND (?2 IS NULL OR (owner = ?2 AND race IS NOT NULL)) ORDER BY turn, id LIMIT 1",
            [server, races_of],
        )
        if not rows:
            return None
        run = int(rows[0]["id"])
        store.change("UPDATE runs SET status = 'running' WHERE id = ?", [run])
    return run


def place(store: Store, run: int) -> int:
    """1 for the run that is next."""
    ahead = (
        "SELECT count(*) FROM runs a, runs me WHERE me.id = ? AND a.status = 'queued' AND a.server "
        "= me.server AND (a.turn, a.id) <= (me.turn, me.id)"
    )
    return int(store.rows(ahead, [run])[0][0])


def get(store: Store, run: int, plugins: tuple[Added, ...] = ()) -> StoredRun | None:
    rows = store.rows("SELECT * FROM runs WHERE id = ?", [run])
    return _run(rows[0], plugins) if rows else None


def of_owner(store: Store, owner: str, key: str, most: int = 100) -> list[StoredRun]:
    """A person's runs on one instance, the latest first."""
    sql = (
        "SELECT * FROM runs WHERE owner = ? AND experiment IS NULL AND instance = ? ORDER BY id "
        "DESC LIMIT ?"
    )
    return [_run(row) for row in store.rows(sql, [owner, key, most])]


def of_batch(store: Store, batch: int, plugins: tuple[Added, ...] = ()) -> list[StoredRun]:
    return [
        _run(row, plugins)
        for row in store.rows("SELECT * FROM runs WHERE experiment = ? ORDER BY id", [batch])
    ]


def active(store: Store, owner: str | None = None) -> list[StoredRun]:
    """Queued and running runs, in turn; of a batch, only the next."""
    sql = f"""SELECT * FROM runs WHERE id IN (
              SELECT min(id) FROM runs WHERE {_IS_ACTIVE} AND owner = coalesce(?, owner)
              GROUP BY coalesce(-experiment, id)) ORDER BY status DESC, turn, id"""
    return [_run(row) for row in store.rows(sql, [owner])]


def notes(store: Store, run: int, after: int = 0) -> list[tuple[int, str, dict[str, Any]]]:
    rows = store.rows(
        "SELECT id, kind, data FROM notes WHERE run = ? AND id > ? ORDER BY id", [run, after]
    )
    return [(row["id"], row["kind"], json.loads(row["data"])) for row in rows]


def stop(store: Store, owner: str, run: int | None = None, batch: int | None = None) -> None:
    """Stop a batch, or a run with any others of its race."""
    store.change(
        "UPDATE runs SET stop = 1, status = replace(status, 'queued', "
        f"'stopped') WHERE owner = ?1 AND {_IS_ACTIVE} "
        "AND (id = ?2 OR experiment = ?3 OR race = (SELECT race FROM runs WHERE id = ?2))",
        [owner, run, batch],
    )


def requeue(store: Store, owner: str, runs: list[StoredRun]) -> None:
    """Queue runs of one batch again, from nothing, unless they are under way or done by now."""
    if not runs:
        return
    with store.transaction():
        first = _next_turn(store, owner, runs[0].batch)
        server = servers.own_name(store.folder)
        for turn, run in enumerate(runs, first):
            store.change(
                "UPDATE runs SET status = 'queued', stop = 0, error = '', fitness = NULL, "
                "ordering = NULL, server = ?, turn = ? "
                f"WHERE id = ? AND owner = ? AND status != 'done' AND NOT {_IS_ACTIVE}",
                [server, turn, run.id, owner],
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
        if not servers.is_running(store.folder, server):
            cut_off(store, server)
