"""How each person has done on the lessons' questions. course/static/marking.js writes the records.

The browser marks these questions itself, so the records are for practice, and prove nothing.
"""

import json
from typing import Any

from lopviz.classroom.people import Person
from lopviz.errors import InputError
from lopviz.runs.store import Store

# A record and its key take some 300 characters, and the course has about 100 questions. These
# limits leave ample room, and keep a faulty browser from filling the disk.
LONGEST_RECORD = 2000
MOST_RECORDS = 2000


class ProgressAccess:
    def __init__(self, store: Store, person: Person) -> None:
        self._store = store
        self._person = person

    def all(self) -> dict[str, Any]:
        """This person's records, each under the key "lesson/question"."""
        rows = self._store.rows(
            "SELECT question, record FROM progress WHERE owner = ?", [self._person.owner]
        )
        return {row["question"]: json.loads(row["record"]) for row in rows}

    def save(self, key: object, record: object) -> None:
        if not (isinstance(key, str) and key.isprintable() and isinstance(record, dict)):
            raise InputError("Progress is sent as a key and a record.")
        try:
            written = json.dumps(record, allow_nan=False)
        except ValueError:
            raise InputError("A record of progress holds only finite numbers.") from None
        if len(key) + len(written) > LONGEST_RECORD:
            raise InputError(f"A record of progress may have {LONGEST_RECORD:,} characters.")
        with self._store.transaction():
            kept = self.all()
            if key not in kept and len(kept) >= MOST_RECORDS:
                raise InputError(f"Progress is kept for up to {MOST_RECORDS:,} questions.")
            # A tab that was opened earlier must not undo what was passed in another since.
            if kept.get(key, {}).get("passed"):
                written = json.dumps(record | {"passed": True})
            self._store.change(
                "INSERT OR REPLACE INTO progress (owner, question, record) VALUES (?, ?, ?)",
                [self._person.owner, key, written],
            )
