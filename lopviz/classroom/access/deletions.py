"""Deleting a person's own work, and undoing that."""

from lopviz.classroom.people import Person
from lopviz.runs import deletions
from lopviz.runs.deletions import Deletion
from lopviz.runs.store import Store


class DeletionAccess:
    def __init__(self, store: Store, person: Person) -> None:
        self._store = store
        self._person = person

    def delete_instance(self, key: str) -> None:
        deletions.delete_instance(self._store, self._person.owner, key)

    def delete_runs(self, run_ids: list[int]) -> None:
        deletions.delete_runs(self._store, self._person.owner, run_ids)

    def delete_experiment(self, batch: int) -> None:
        deletions.delete_batch(self._store, self._person.owner, batch)

    def undoable(self) -> list[Deletion]:
        return deletions.undoable(self._store, self._person.owner)

    def undo(self, deletion: Deletion) -> None:
        deletions.undo(self._store, self._person.owner, deletion.id, self._person.caps.storage)

    def expire(self) -> None:
        """Delete for good what nobody can undo any more."""
        deletions.expire(self._store)
