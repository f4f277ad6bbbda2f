"""What the lecturer may put before the room, and what a student may send in."""

from lopviz.arrays import Number, Order
from lopviz.classroom import postings
from lopviz.classroom.people import Person
from lopviz.classroom.postings import Posting
from lopviz.runs.store import Store


class PostingAccess:
    def __init__(self, store: Store, person: Person) -> None:
        self._store = store
        self._person = person

    def current(self) -> Posting | None:
        return postings.current(self._store)

    def leaderboard(self, posting: Posting) -> list[tuple[str, Number]]:
        return postings.leaderboard(self._store, posting)

    def send_ordering(self, name: str, order: Order) -> Number:
        """Enter the open challenge, and return the ordering's fitness."""
        return postings.enter(self._store, self._person.owner, name, order)

    def share(self, key: str) -> None:
        self._person.must_be_lecturer("share an instance")
        postings.post(self._store, key, challenge=False)

    def set_challenge(self, key: str) -> None:
        self._person.must_be_lecturer("set a challenge")
        postings.post(self._store, key, challenge=True)

    def close_challenge(self) -> None:
        self._person.must_be_lecturer("close the challenge")
        postings.close(self._store)
