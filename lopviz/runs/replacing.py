"""Putting one of a person's instances in another's place: a new name, or a corrected reading.

An instance's key depends on its name and its entries, so either change makes a new instance.
"""

from lopviz.errors import InputError
from lopviz.runs import deletions, workspaces
from lopviz.runs.store import Store

# In characters. A name has to fit in a list, and in the names of downloaded files.
LONGEST_NAME = 80


def rename(store: Store, owner: str, key: str, name: str, most_bytes: int | None = None) -> str:
    """Return the new key. The ordering, the chosen item and the runs outside batches go along."""
    name = " ".join(name.split())
    if not 1 <= len(name) <= LONGEST_NAME:
        raise InputError(f"Give it a name of 1 to {LONGEST_NAME} characters.")
    with store.transaction():
        old = workspaces.workspace(store, owner, key)
        if old is None:
            raise InputError("That instance is not one of yours. Open it first.")
        new_key = workspaces.keep(store, old.instance.renamed(name))
        if new_key == key:
            return key
        if workspaces.workspace(store, owner, new_key):
            raise InputError(f"You already have this matrix as {name}. Choose another name.")
        workspaces.set_workspace(store, owner, new_key, old.order, old.item)
        _move_runs(store, owner, key, new_key)
        # Runs that were deleted a moment ago have to come back to the new name.
        for deletion in deletions.undoable(store, owner):
            if deletion.kind == "runs" and deletion.instance == key:
                _move_runs(store, deletion.holder, key, new_key)
                query = "UPDATE deletions SET instance = ? WHERE id = ?"
                store.change(query, [new_key, deletion.id])
        workspaces.remove(store, owner, key)
        workspaces.check_storage(store, owner, most_bytes)
    return new_key


def _move_runs(store: Store, owner: str, key: str, new_key: str) -> None:
    store.change(
        "UPDATE runs SET instance = ? WHERE owner = ? AND instance = ? AND experiment IS NULL",
        [new_key, owner, key],
    )


def remove_if_untouched(store: Store, owner: str, key: str) -> bool:
    """Remove an instance unless the person has reordered it or run on it. Say if it is gone."""
    with store.transaction():
        found = workspaces.workspace(store, owner, key)
        if found is None:
            return True
        reordered = (found.order != found.instance.checked_order()).any()
        runs = store.rows("SELECT 1 FROM runs WHERE owner = ? AND instance = ?", [owner, key])
        if reordered or runs:
            return False
        workspaces.remove(store, owner, key)
    return True
