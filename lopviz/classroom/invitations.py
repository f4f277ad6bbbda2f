"""*Bring everyone here*: a link that is offered to the room, beside whatever activity is open."""

import re
import time
from dataclasses import dataclass

from lopviz.classroom import activities
from lopviz.errors import InputError
from lopviz.runs.store import Store

# In characters. Servers and proxies refuse a much longer address.
LONGEST_ADDRESS = 8000
# A page of the app, and perhaps a query. With no colon or slash, it cannot lead to another site.
_OWN_ADDRESS = re.compile(r"(\./)?[\w-]*([?#]\S*)?")


@dataclass(frozen=True)
class Invitation:
    id: int
    title: str
    # Relative to the app's root.
    address: str
    # The key of the instance that the address names, or "". It stays in the store meanwhile.
    instance: str


def send(store: Store, title: str, address: str, key: str) -> int:
    """It replaces the one before it, and goes when the next activity is set."""
    title = activities.one_line(
        title[: activities.LONGEST_TITLE], "A title", activities.LONGEST_TITLE
    )
    if len(address) > LONGEST_ADDRESS:
        raise InputError("This ordering is too long for a link. Share the instance instead.")
    if not _OWN_ADDRESS.fullmatch(address):
        raise InputError("The room can only be brought to a page of lopviz.")
    with store.transaction():
        store.change("DELETE FROM invitations")
        return store.change(
            "INSERT INTO invitations (title, address, instance, created) VALUES (?, ?, ?, ?)",
            [title, address, key, time.time()],
        )


def current(store: Store) -> Invitation | None:
    rows = store.rows("SELECT * FROM invitations")
    if not rows or not activities.is_recent(rows[0]["created"]):
        return None
    row = rows[0]
    return Invitation(row["id"], row["title"], row["address"], row["instance"])
