"""Stored instances, and each person's workspace: their current instance, ordering and item."""

import hashlib
import io
import json
import zlib
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from lopviz.arrays import Order
from lopviz.errors import InputError, StoreError
from lopviz.problem.arcs import Arcs
from lopviz.problem.entries import Sparse
from lopviz.problem.instance import Instance
from lopviz.runs import stored_observations
from lopviz.runs.store import Store, pack, unpack

# Instances of up to this many items are cheap enough to keep a room's worth of in memory.
_SMALL = 300


@dataclass(frozen=True)
class Workspace:
    key: str
    instance: Instance
    order: Order
    item: int


def key_of(instance: Instance) -> str:
    """What a key stands for never changes, so other ballots with the same matrix get another."""
    if instance.observations is None:
        return _key(instance)
    return _key(instance, stored_observations.digest(instance.observations))


def _key(instance: Instance, *more: str) -> str:
    described = json.dumps(
        [instance.fingerprint, instance.name, instance.kind, instance.labels, instance.notes, *more]
    )
    return hashlib.sha256(described.encode()).hexdigest()[:20]


def _packed(instance: Instance) -> bytes:
    """A compressed .npy file of the matrix, or an .npz file of a sparse graph's arcs."""
    file = io.BytesIO()
    if isinstance(instance.entries, Sparse):
        np.savez(file, *instance.entries.arcs())
    elif instance.whole:
        cells = instance.entries.cells
        largest = max(int(cells.max()), -int(cells.min()))
        np.save(file, cells.astype(np.min_scalar_type(-1 - largest)))
    else:
        np.save(file, instance.matrix)
    return zlib.compress(file.getvalue(), 1)


def keep(store: Store, instance: Instance) -> str:
    key = key_of(instance)
    if not store.rows("SELECT 1 FROM instances WHERE key = ?", [key]):
        observations = instance.observations
        store.change(
            "INSERT OR IGNORE INTO instances VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
            [
                key,
                instance.name,
                instance.kind,
                instance.n,
                json.dumps(instance.labels),
                json.dumps(instance.notes),
                _packed(instance),
                None if observations is None else stored_observations.packed(observations),
            ],
        )
    return key


def load(store: Store, key: str) -> Instance:
    rows = store.rows("SELECT n FROM instances WHERE key = ?", [key])
    if not rows:
        raise InputError("That instance is not on this server. Upload it, or ask for its file.")
    if rows[0]["n"] <= _SMALL:
        return _load_small(store, key)
    return _load_large(store, key)


def _unpacked(store: Store, key: str) -> Instance:
    row = store.rows("SELECT * FROM instances WHERE key = ?", [key])[0]
    try:
        matrix = np.load(io.BytesIO(zlib.decompress(row["matrix"])))
        if not isinstance(matrix, np.ndarray):
            n, *arrays = matrix.values()
            matrix = Arcs(int(n), *arrays)
        observed = row["observations"]
        return Instance(
            matrix,
            json.loads(row["labels"]),
            name=row["name"],
            kind=row["kind"],
            notes=json.loads(row["notes"]),
            observations=None if observed is None else stored_observations.unpacked(observed),
        )
    except (zlib.error, ValueError):
        raise StoreError(
            f"The instance {row['name']} is damaged in the store {store.path}."
        ) from None


_load_small = lru_cache(128)(_unpacked)
_load_large = lru_cache(3)(_unpacked)


def open_instance(
    store: Store, owner: str, instance: Instance, most_bytes: int | None = None
) -> str:
    """Make it the current instance, in the ordering that `owner` left it in, if they had it.

    A store before version 4 kept only the matrix. If they have the instance in that form, it stays
    as it is, with its runs and links, and this one starts from its ordering.
    """
    with store.transaction():
        key = keep(store, instance)
        query = "SELECT ordering, item FROM workspaces WHERE owner = ? AND instance = ?"
        had = store.rows(query, [owner, key])
        left = had or store.rows(query, [owner, _key(instance)])
        if left:
            set_workspace(store, owner, key, unpack(left[0]["ordering"]), left[0]["item"])
        else:
            set_workspace(store, owner, key, instance.checked_order(), 0)
        if not had:
            check_storage(store, owner, most_bytes)
    return key


def check_storage(store: Store, owner: str, most_bytes: int | None) -> None:
    if most_bytes is None:
        return
    used = store.rows(
        """SELECT (SELECT total(length(matrix) + length(labels)) + total(length(observations))
                   FROM instances WHERE key IN
                    (SELECT instance FROM workspaces WHERE owner = ?1
                     UNION SELECT instance FROM runs WHERE owner = ?1))
                + (SELECT total(500 + length(latest) + length(job)) FROM runs WHERE owner = ?1)
                + (SELECT total(length(data)) FROM notes
                   WHERE run IN (SELECT id FROM runs WHERE owner = ?1))""",
        [owner],
    )[0][0]
    if used > most_bytes:
        raise InputError(
            f"Each person may store {most_bytes / 10**6:g} MB here. "
            "Delete some old runs or instances first."
        )


def instances_of(store: Store, owner: str) -> dict[str, str]:
    """A person's instances, the latest first: key -> a description that no other has."""
    rows = store.rows(
        "SELECT key, name, n, length(observations) AS observed "
        "FROM workspaces JOIN instances ON key = instance WHERE owner = ? ORDER BY id DESC",
        [owner],
    )
    times_used = Counter(row["name"] for row in rows)
    titles = {}
    with_observations = {row["name"] for row in rows if row["observed"]}
    for key, name, n, observed in rows:
        if name in with_observations and not observed:
            titles[key] = f"{name} (n = {n:,}, matrix only, {key[:6]})"
        elif times_used[name] > 1:
            titles[key] = f"{name} (n = {n:,}, {key[:6]})"
        else:
            titles[key] = f"{name} (n = {n:,})"
    return titles


def remove(store: Store, owner: str, key: str) -> None:
    """Remove one of a person's instances, with their runs on it outside batches."""
    with store.transaction():
        store.change("DELETE FROM workspaces WHERE owner = ? AND instance = ?", [owner, key])
        store.change(
            "DELETE FROM runs WHERE owner = ? AND instance = ? AND experiment IS NULL", [owner, key]
        )
        delete_unused(store)


def delete_unused(store: Store) -> None:
    """Delete the instances that no workspace, run, activity or invitation refers to."""
    tables = ("workspaces", "runs", "activities", "invitations")
    users = " UNION ".join(f"SELECT instance FROM {table}" for table in tables)
    store.change(f"DELETE FROM instances WHERE key NOT IN ({users})")


def workspace(store: Store, owner: str, key: str | None = None) -> Workspace | None:
    """One of a person's instances as they left it: the one with `key`, or else their latest."""
    rows = store.rows(
        "SELECT * FROM workspaces WHERE owner = ? AND instance = coalesce(?, instance) "
        "ORDER BY id DESC LIMIT 1",
        [owner, key],
    )
    if not rows:
        return None
    row = rows[0]
    instance = load(store, row["instance"])
    return Workspace(row["instance"], instance, unpack(row["ordering"]), row["item"])


def set_workspace(store: Store, owner: str, key: str, order: Order, item: int) -> None:
    store.change(
        "REPLACE INTO workspaces (owner, instance, ordering, item) VALUES (?, ?, ?, ?)",
        [owner, key, pack(order), item],
    )
