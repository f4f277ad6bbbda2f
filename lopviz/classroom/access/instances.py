"""A person's instances, each with the ordering and the item that they left it at."""

from lopviz.arrays import Order
from lopviz.classroom.people import Person
from lopviz.errors import InputError
from lopviz.problem.instance import Instance
from lopviz.runs import replacing, workspaces
from lopviz.runs.store import Store
from lopviz.runs.workspaces import Workspace


class InstanceAccess:
    def __init__(self, store: Store, person: Person) -> None:
        self._store = store
        self._person = person

    def open(self, instance: Instance, shared: bool = False) -> str:
        """Make it the person's current instance, and return its key.

        What the lecturer has `shared` opens even when the student's storage is full.
        """
        most_bytes = None if shared else self._person.caps.storage
        return workspaces.open_instance(self._store, self._person.owner, instance, most_bytes)

    def load(self, key: str) -> Instance:
        """Whoever has an instance's key may see it. That is how a link works."""
        return workspaces.load(self._store, key)

    def titles(self) -> dict[str, str]:
        """The key and the title of each of the person's instances, the latest first."""
        return workspaces.instances_of(self._store, self._person.owner)

    def workspace(self, key: str | None = None) -> Workspace | None:
        """The one with this key, or with no key the latest."""
        return workspaces.workspace(self._store, self._person.owner, key)

    def rename(self, key: str, name: str) -> str:
        """Return the key that the instance has under its new name."""
        person = self._person
        return replacing.rename(self._store, person.owner, key, name, person.caps.storage)

    def remove_if_untouched(self, key: str) -> bool:
        """Whether it is gone. It stays if the person has reordered it or run on it."""
        return replacing.remove_if_untouched(self._store, self._person.owner, key)

    def save(self, key: str, order: Order, item: int) -> None:
        """Only `open` adds an instance, since it checks the person's storage."""
        with self._store.transaction():
            if self.workspace(key) is None:
                raise InputError("That instance is not one of yours. Open it first.")
            workspaces.set_workspace(self._store, self._person.owner, key, order, item)
