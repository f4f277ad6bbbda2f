"""Activities as the store keeps them: the lecturer sets one, the room answers, and it stays.

An activity is an *ask* (asks.py), a *vote* (votes.py), a *challenge* (standings.py), or a *share*,
which only offers an instance. Its *content* is what was set, and never changes. Its *result* is
what a worker has computed from the answers. A person has one answer in each round.
"""

import json
import time
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from sqlite3 import Row
from typing import Any, Literal

import numpy as np

from lopviz.arrays import Number
from lopviz.errors import InputError
from lopviz.runs import workspaces
from lopviz.runs.store import Store, pack, unpack

# In characters. Each of these has to fit a phone, and be read from the back of a room.
LONGEST_NAME = 30
LONGEST_THING = 40
LONGEST_OPTION = 80
LONGEST_TITLE = 120
LONGEST_PROMPT = 500
MOST_OPTIONS = 8
# Majorities need three things to form a cycle.
FEWEST_THINGS = 3
# More than this are too many to drag into order on a phone.
MOST_THINGS = 12
# An activity outlasts a restart in class, but is not there for the next day's.
HOURS = 8
PRIVACY_NOTE = (
    "The lecturer sees and keeps your answers, without your name. A name that you give to a "
    "leaderboard is shown to everyone. The lecturer also sees the runs that are under way, and how "
    "many people got each of the lessons' questions wrong."
)

Kind = Literal["ask", "vote", "challenge", "share"]
_COLUMNS = "id, kind, title, instance, created, latest, open, round, rounds_shown, answer_shown"


@dataclass(frozen=True)
class Activity:
    id: int
    kind: Kind
    title: str
    # The key of its instance, or "". A vote has one once it has been ordered.
    instance: str
    created: float
    # Whether it is the one that the room sees.
    current: bool
    # Whether it takes answers.
    open: bool
    round: int
    # The projector shows the spread of the answers in this many rounds of an ask.
    rounds_shown: int
    answer_shown: bool

    @property
    def spread_shown(self) -> bool:
        return self.rounds_shown == self.round

    @property
    def is_open_challenge(self) -> bool:
        return self.kind == "challenge" and self.open


@dataclass(frozen=True)
class Answer:
    owner: str
    round: int
    # A typed number, the index of an option, or a list of cells or of items.
    given: Any
    sent: float
    # Only an entry to a challenge has these two.
    name: str = ""
    fitness: Number | None = None


def one_line(typed: object, what: str, longest: int) -> str:
    """What someone typed, with single spaces. `what` names it in an error, as in "A name"."""
    if not isinstance(typed, str):
        raise InputError(f"{what} has to be text.")
    line = " ".join(typed.split())
    if len(line) > longest:
        raise InputError(f"{what} may have {longest:,} characters, and this has {len(line):,}.")
    # Cc is a control character, and Cs is half of a character.
    if any(unicodedata.category(character) in ("Cc", "Cs") for character in line):
        raise InputError(f"{what} has a character that cannot be shown. Type it again.")
    return line


def is_recent(created: float) -> bool:
    return created > time.time() - 3600 * HOURS


def _activity(row: Row) -> Activity:
    is_current = bool(row["latest"]) and is_recent(row["created"])
    return Activity(
        id=row["id"],
        kind=row["kind"],
        title=row["title"],
        instance=row["instance"],
        created=row["created"],
        current=is_current,
        open=is_current and bool(row["open"]),
        round=row["round"],
        rounds_shown=row["rounds_shown"],
        answer_shown=bool(row["answer_shown"]),
    )


def current(store: Store) -> Activity | None:
    rows = store.rows(f"SELECT {_COLUMNS} FROM activities ORDER BY id DESC LIMIT 1")
    if not rows:
        return None
    activity = _activity(rows[0])
    return activity if activity.current else None


def get(store: Store, activity_id: int) -> Activity:
    rows = store.rows(f"SELECT {_COLUMNS} FROM activities WHERE id = ?", [activity_id])
    if not rows:
        raise InputError("That activity has been deleted.")
    return _activity(rows[0])


def past(store: Store) -> list[tuple[Activity, int]]:
    """All of them, the latest first, each with the number of people who answered."""
    rows = store.rows(
        f"""SELECT {_COLUMNS},
                   (SELECT count(DISTINCT owner) FROM answers WHERE activity = id) AS people
            FROM activities ORDER BY id DESC"""
    )
    return [(_activity(row), row["people"]) for row in rows]


def start(store: Store, kind: Kind, title: str, content: dict[str, Any], key: str = "") -> int:
    """This closes the activity before it, unless that is a challenge which people are still at."""
    with store.transaction():
        before = current(store)
        if before and before.is_open_challenge:
            raise InputError("Close the challenge first.")
        store.change("UPDATE activities SET latest = 0, open = 0 WHERE latest OR open")
        store.change("DELETE FROM invitations")
        return store.change(
            """INSERT INTO activities (kind, title, instance, content, created, latest, open)
               VALUES (?, ?, ?, ?, ?, 1, ?)""",
            [kind, title, key, json.dumps(content), time.time(), kind != "share"],
        )


def close(store: Store, activity_id: int) -> None:
    store.change("UPDATE activities SET open = 0 WHERE id = ?", [activity_id])


def show_spread(store: Store, activity_id: int) -> None:
    store.change("UPDATE activities SET open = 0, rounds_shown = round WHERE id = ?", [activity_id])


def open_second_round(store: Store, activity_id: int) -> None:
    store.change("UPDATE activities SET open = 1, round = 2 WHERE id = ?", [activity_id])


def show_answer(store: Store, activity: Activity, result: dict[str, Any] | None = None) -> None:
    """A vote's result names the instance that its ballots make, which is kept from now on."""
    key = result.get("instance", activity.instance) if result else activity.instance
    store.change(
        """UPDATE activities SET open = 0, rounds_shown = round, answer_shown = 1, result = ?,
           instance = ? WHERE id = ?""",
        [json.dumps(result), key, activity.id],
    )


def delete(store: Store, activity_id: int) -> None:
    with store.transaction():
        store.change("DELETE FROM activities WHERE id = ?", [activity_id])
        workspaces.delete_unused(store)


def _json_in(store: Store, column: str, activity_id: int) -> Any:
    rows = store.rows(f"SELECT {column} FROM activities WHERE id = ?", [activity_id])
    if not rows:
        raise InputError("That activity has been deleted.")
    return json.loads(rows[0][0])


@lru_cache(maxsize=16)  # every phone asks for it at once
def content(store: Store, activity_id: int) -> dict[str, Any]:
    """An ask's content holds its answer, so students get only what views.py picks from it."""
    return dict(_json_in(store, "content", activity_id))


def result(store: Store, activity: Activity) -> dict[str, Any] | None:
    if not activity.answer_shown:
        return None
    found: dict[str, Any] | None = _json_in(store, "result", activity.id)
    return found


def keep_answer(store: Store, activity: Activity, answer: Answer) -> None:
    """It replaces the person's earlier answer. An `Order` is kept packed, and all else as JSON."""
    given = answer.given
    written = pack(given) if isinstance(given, np.ndarray) else json.dumps(given)
    store.change(
        """REPLACE INTO answers (activity, round, owner, name, given, fitness, sent)
           VALUES (?, ?, ?, ?, ?, ?, ?)""",
        [
            activity.id,
            answer.round,
            answer.owner,
            answer.name,
            written,
            answer.fitness,
            answer.sent,
        ],
    )


def _answer(row: Row) -> Answer:
    written = row["given"]
    given = unpack(written).tolist() if isinstance(written, bytes) else json.loads(written)
    return Answer(row["owner"], row["round"], given, row["sent"], row["name"], row["fitness"])


def answers(store: Store, activity: Activity) -> list[Answer]:
    """Everyone's, round by round, in the order in which they came."""
    rows = store.rows(
        "SELECT * FROM answers WHERE activity = ? ORDER BY round, sent", [activity.id]
    )
    return [_answer(row) for row in rows]


def count_answers(store: Store, activity: Activity, round_number: int) -> int:
    counting = "SELECT count(*) FROM answers WHERE activity = ? AND round = ?"
    return int(store.rows(counting, [activity.id, round_number])[0][0])


def latest_answer(store: Store, activity: Activity, owner: str) -> Answer | None:
    """One person's answer, from the last round in which they gave one."""
    rows = store.rows(
        "SELECT * FROM answers WHERE owner = ? AND activity = ? ORDER BY round DESC LIMIT 1",
        [owner, activity.id],
    )
    return _answer(rows[0]) if rows else None


def latest_name(store: Store, owner: str) -> str:
    """The name that this person last gave to a leaderboard, or ""."""
    rows = store.rows(
        "SELECT name FROM answers WHERE owner = ? AND name != '' ORDER BY activity DESC LIMIT 1",
        [owner],
    )
    return str(rows[0]["name"]) if rows else ""
