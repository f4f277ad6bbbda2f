"""Deleting a person's instance, runs or batch, in a way that can be undone for a while.

A deletion hands the rows to a *holder*: an owner that is nobody, and that is named after the
deletion. So no page lists them, and they count against nobody's storage. Undoing it hands them
back. When its time is up, they are deleted for good.
"""

import json
import time
from dataclasses import dataclass
from typing import Literal

from lopviz.errors import InputError
from lopviz.runs import run_table, workspaces
from lopviz.runs.store import Store

# Long enough to notice a mistake, and short enough that the disk is soon freed.
UNDO_MINUTES = 10
# For each person. This bounds what a student can keep on the disk beyond their share.
MOST_KEPT = 10

Kind = Literal["instance", "runs", "batch"]


@dataclass(frozen=True)
class Deletion:
    id: int
    owner: str
    kind: Kind
    # What went, in words: "run #3 ILS".
    title: str
    # The key of the instance, the ids of the runs, or the id of the batch.
    instance: str
    ids: list[int]
    time: float

    @property
    def holder(self) -> str:
        return f"{run_table.HOLDER_PREFIX}{self.id}"


def delete_instance(store: Store, owner: str, key: str) -> None:
    """Delete one of a person's instances, with their runs on it outside batches."""
    with store.transaction():
        if workspaces.workspace(store, owner, key) is None:
            return
        title = f"{workspaces.load(store, key).name}, and your runs on it"
        holder = _record(store, owner, "instance", title, key, [])
        store.change(
            "UPDATE workspaces SET owner = ? WHERE owner = ? AND instance = ?", [holder, owner, key]
        )
        _hand_over_runs(store, owner, holder, "instance = ? AND experiment IS NULL", key)


def delete_runs(store: Store, owner: str, ids: list[int]) -> None:
    """Delete one run, or the runs of a race."""
    with store.transaction():
        found = [run_table.get(store, run) for run in ids]
        runs = [run for run in found if run and run.owner == owner]
        if not runs:
            return
        title = ", ".join(f"run {run.title}" for run in runs)
        holder = _record(store, owner, "runs", title, runs[0].instance, [run.id for run in runs])
        for run in runs:
            _hand_over_runs(store, owner, holder, "id = ?", run.id)


def delete_batch(store: Store, owner: str, batch: int) -> None:
    with store.transaction():
        titles = run_table.batches(store, owner)
        if batch not in titles:
            return
        holder = _record(store, owner, "batch", f"experiment {titles[batch]}", "", [batch])
        store.change("UPDATE experiments SET owner = ? WHERE id = ?", [holder, batch])
        _hand_over_runs(store, owner, holder, "experiment = ?", batch)


def undoable(store: Store, owner: str) -> list[Deletion]:
    """A person's deletions that can still be undone, the latest first."""
    return [one for one in _all(store) if one.owner == owner and not _is_expired(one)]


def undo(store: Store, owner: str, deletion: int, most_bytes: int | None = None) -> None:
    """Bring back what was deleted. A run that was under way comes back stopped."""
    with store.transaction():
        found = next((one for one in undoable(store, owner) if one.id == deletion), None)
        if found is None:
            raise InputError(
                f"That deletion was undone already, or is over {UNDO_MINUTES} minutes old."
            )
        # If the instance has been opened again since, it keeps its newer ordering.
        for table in ("workspaces", "runs", "experiments"):
            store.change(
                f"UPDATE OR IGNORE {table} SET owner = ? WHERE owner = ?", [owner, found.holder]
            )
        _make_final(store, found)
        workspaces.check_storage(store, owner, most_bytes)


def expire(store: Store) -> None:
    """Delete for good, for everyone, what can no longer be undone."""
    for deletion in _all(store):
        if _is_expired(deletion):
            _make_final(store, deletion)


def _is_expired(deletion: Deletion) -> bool:
    return time.time() - deletion.time > 60 * UNDO_MINUTES


def _all(store: Store) -> list[Deletion]:
    rows = store.rows("SELECT * FROM deletions ORDER BY id DESC")
    return [Deletion(**dict(row) | {"ids": json.loads(row["ids"])}) for row in rows]


def _record(store: Store, owner: str, kind: Kind, title: str, key: str, ids: list[int]) -> str:
    """Note a new deletion, and return its holder."""
    for oldest in undoable(store, owner)[MOST_KEPT - 1 :]:
        _make_final(store, oldest)
    deletion = store.change(
        "INSERT INTO deletions (owner, kind, title, instance, ids, time) VALUES (?, ?, ?, ?, ?, ?)",
        [owner, kind, title, key, json.dumps(ids), time.time()],
    )
    return f"{run_table.HOLDER_PREFIX}{deletion}"


def _hand_over_runs(store: Store, owner: str, holder: str, which: str, value: str | int) -> None:
    """`which` is a condition in SQL, with a place for `value`. Runs under way are stopped."""
    store.change(
        "UPDATE runs SET owner = ?, stop = 1, status = replace(status, 'queued', 'stopped') "
        f"WHERE owner = ? AND {which}",
        [holder, owner, value],
    )


def _make_final(store: Store, deletion: Deletion) -> None:
    """Delete whatever the holder still has, and the note of the deletion."""
    with store.transaction():
        if deletion.kind == "instance":
            workspaces.remove(store, deletion.holder, deletion.instance)
        elif deletion.kind == "batch":
            run_table.delete_batch(store, deletion.holder, deletion.ids[0])
        else:
            for run in deletion.ids:
                run_table.delete(store, deletion.holder, run)
        store.change("DELETE FROM deletions WHERE id = ?", [deletion.id])
        workspaces.delete_unused(store)
