"""What a lecturer has put before the room, and the leaderboard of a challenge."""

import time
from dataclasses import dataclass

from lopviz.arrays import Number, Order
from lopviz.errors import InputError
from lopviz.runs import workspaces
from lopviz.runs.store import Store, pack

LONGEST_NAME = 30
# A posting outlasts a restart in class, but is not there for the next day's.
HOURS = 8


@dataclass(frozen=True)
class Posting:
    id: int
    instance: str
    challenge: bool
    open: bool

    @property
    def running(self) -> bool:
        return self.challenge and self.open


def post(store: Store, key: str, challenge: bool) -> None:
    posting = current(store)
    if posting and posting.running:
        raise InputError(
            "Close the challenge first. Its leaderboard goes when something new is posted."
        )
    store.change(
        "INSERT INTO postings (instance, challenge, created) VALUES (?, ?, ?)",
        [key, challenge, time.time()],
    )


def current(store: Store, hours: float = HOURS) -> Posting | None:
    latest = "SELECT * FROM postings WHERE created > ? ORDER BY id DESC LIMIT 1"
    rows = store.rows(latest, [time.time() - 3600 * hours])
    if not rows:
        return None
    row = rows[0]
    return Posting(row["id"], row["instance"], bool(row["challenge"]), bool(row["open"]))


def close(store: Store) -> None:
    store.change("UPDATE postings SET open = 0")


def enter(store: Store, owner: str, name: str, order: Order) -> Number:
    """Score an ordering here, on the server, and keep each person's best and latest name."""
    posting = current(store)
    name = " ".join(name.split())[:LONGEST_NAME]
    if not (posting and posting.running):
        raise InputError("No challenge is open.")
    if not name:
        raise InputError("Type a name for the leaderboard first.")
    fitness = workspaces.load(store, posting.instance).fitness(order)
    with store.transaction():
        store.change(
            """INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE
               SET fitness = excluded.fitness, ordering = excluded.ordering, sent = excluded.sent
               WHERE excluded.fitness > fitness""",
            [posting.id, owner, name, fitness, pack(order), time.time()],
        )
        store.change(
            "UPDATE entries SET name = ? WHERE posting = ? AND owner = ?", [name, posting.id, owner]
        )
    return fitness


def leaderboard(store: Store, posting: Posting) -> list[tuple[str, Number]]:
    rows = store.rows(
        "SELECT name, fitness FROM entries WHERE posting = ? ORDER BY fitness DESC, sent",
        [posting.id],
    )
    return [(row["name"], row["fitness"]) for row in rows]
