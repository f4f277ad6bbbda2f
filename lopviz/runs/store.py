"""The SQLite file in which everything is kept, and its faults as messages."""

import sqlite3
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import numpy as np

from lopviz.arrays import Order
from lopviz.errors import StoreError

FILE = "lopviz.sqlite"
OLDEST_SQLITE = (3, 35)
# What takes the store to version 2, to version 3, and so on.
MIGRATIONS = [
    [
        # A run's number among its owner's runs on its instance, and the first run of its race.
        "ALTER TABLE runs ADD COLUMN number INTEGER",
        "ALTER TABLE runs ADD COLUMN race INTEGER",
        "UPDATE runs SET number = id WHERE experiment IS NULL",
    ],
    [
        # Deletions that can still be undone. deletions.py explains the columns.
        """CREATE TABLE deletions (
            id INTEGER PRIMARY KEY AUTOINCREMENT, owner TEXT NOT NULL, kind TEXT NOT NULL,
            title TEXT NOT NULL, instance TEXT NOT NULL, ids TEXT NOT NULL, time REAL NOT NULL
        )""",
        "ALTER TABLE shelves RENAME TO workspaces",
        # How each person has done on each of the lessons' questions, as JSON.
        """CREATE TABLE progress (
            owner TEXT NOT NULL, question TEXT NOT NULL, record TEXT NOT NULL,
            PRIMARY KEY (owner, question)
        )""",
        # What a lecturer has set, and the room's answers. classroom/activities.py explains them.
        """CREATE TABLE activities (
            id INTEGER PRIMARY KEY AUTOINCREMENT, kind TEXT NOT NULL, title TEXT NOT NULL,
            instance TEXT NOT NULL, content TEXT NOT NULL DEFAULT '{}', created REAL NOT NULL,
            latest INTEGER NOT NULL, open INTEGER NOT NULL, round INTEGER NOT NULL DEFAULT 1,
            rounds_shown INTEGER NOT NULL DEFAULT 0, answer_shown INTEGER NOT NULL DEFAULT 0,
            result TEXT NOT NULL DEFAULT 'null'
        )""",
        """CREATE TABLE answers (
            activity INTEGER NOT NULL REFERENCES activities ON DELETE CASCADE,
            round INTEGER NOT NULL, owner TEXT NOT NULL, name TEXT NOT NULL, given BLOB NOT NULL,
            fitness NUMERIC, sent REAL NOT NULL, PRIMARY KEY (activity, round, owner)
        )""",
        "CREATE INDEX answers_by_owner ON answers (owner, activity)",
        """CREATE TABLE invitations (
            id INTEGER PRIMARY KEY AUTOINCREMENT, title TEXT NOT NULL, address TEXT NOT NULL,
            instance TEXT NOT NULL, created REAL NOT NULL
        )""",
        """INSERT INTO activities (id, kind, title, instance, created, latest, open)
           SELECT id, iif(challenge, 'challenge', 'share'),
                  coalesce((SELECT name FROM instances WHERE key = instance), ''),
                  instance, created, id = (SELECT max(id) FROM postings), challenge AND open
           FROM postings""",
        """INSERT INTO answers (activity, round, owner, name, given, fitness, sent)
           SELECT posting, 1, owner, name, ordering, fitness, sent FROM entries""",
        "DROP TABLE entries",
        "DROP TABLE postings",
    ],
    [
        # The ballots or matches behind the matrix, or NULL. stored_observations.py packs them.
        "ALTER TABLE instances ADD COLUMN observations BLOB",
    ],
]
VERSION = 1 + len(MIGRATIONS)
_ELSEWHERE = "or set LOPVIZ_HOME to another folder. Nothing was overwritten."
_FAULTS = {
    sqlite3.SQLITE_FULL: "is full. Free some disk space or delete old runs,",
    sqlite3.SQLITE_IOERR: "cannot be written: its disk is full or failing. Free some space,",
    sqlite3.SQLITE_READONLY: "is read-only. Make it writable,",
    sqlite3.SQLITE_CANTOPEN: "cannot be opened, or its folder is read-only. Make it writable,",
    sqlite3.SQLITE_BUSY: "is locked by another program. Close that,",
}
_DAMAGED = "is damaged. Move it away to start afresh,"


def pack(order: Any) -> bytes:
    return np.asarray(order, "<i4").tobytes()


def unpack(blob: bytes) -> Order:
    return np.frombuffer(blob, "<i4").astype(np.int32)


class Store:
    """One connection that a process's threads share. Other processes may have the file open too."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.path = folder / FILE
        self._lock = threading.RLock()
        if sqlite3.sqlite_version_info < OLDEST_SQLITE:
            raise StoreError(
                f"lopviz needs SQLite {'.'.join(map(str, OLDEST_SQLITE))} or later, and this "
                f"Python has {sqlite3.sqlite_version}. Install Python from python.org, or with "
                "conda or uv, which bring a recent one."
            )
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise StoreError(
                f"The folder {folder} cannot be made ({error.strerror}). Allow it, {_ELSEWHERE}"
            ) from None
        with self._guarded():
            self._db = sqlite3.connect(
                self.path, timeout=15, isolation_level=None, check_same_thread=False
            )
            self._db.row_factory = sqlite3.Row
            try:
                self._prepare()
            except BaseException:
                self._db.close()
                raise

    def _version(self) -> int:
        version, tables = self.rows(
            "SELECT user_version, (SELECT count(*) FROM sqlite_master) FROM pragma_user_version"
        )[0]
        if version > VERSION:
            raise self._fault(
                f"is from a newer lopviz (store version {version}; this one reads {VERSION}). "
                "Upgrade lopviz,"
            )
        if version == 0 and tables:
            raise self._fault("is another program's database. Move it away,")
        return int(version)

    def _prepare(self) -> None:
        if self._version() == 0:
            self._db.execute("PRAGMA auto_vacuum = FULL")  # so that deleting runs frees the disk
        if self._version() < VERSION:
            schema = Path(__file__).with_name("schema.sql").read_text("utf-8").split(";\n")
            with self.transaction():
                # The version is read again, since another process may have come first.
                for statements in [schema, *MIGRATIONS][self._version() :]:
                    for statement in statements:
                        self._db.execute(statement)
                self._db.execute(f"PRAGMA user_version = {VERSION}")
        try:
            self._db.execute("PRAGMA journal_mode = WAL")
        except sqlite3.OperationalError as error:
            # This switch does not wait its turn. Whoever holds the file is about to make it.
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                raise
        self._db.execute("PRAGMA synchronous = NORMAL")
        self._db.execute("PRAGMA foreign_keys = ON")

    def check(self) -> None:
        """Read every page of the file, and make sure that it can be written."""
        if self.rows("PRAGMA quick_check(1)")[0][0] != "ok":
            raise self._fault(_DAMAGED)
        self.change(f"PRAGMA user_version = {VERSION}")

    def checkpoint(self) -> None:
        """Move all that is in the write-ahead log into the file, so that a copy of it is whole."""
        self.rows("PRAGMA wal_checkpoint(TRUNCATE)")

    def close(self) -> None:
        with self._lock:
            self._db.close()

    def rows(self, sql: str, values: Sequence[Any] = ()) -> list[sqlite3.Row]:
        with self._guarded():
            return self._db.execute(sql, values).fetchall()

    def change(self, sql: str, values: Sequence[Any] = ()) -> int:
        """Return the id of the row inserted, if one was."""
        with self._guarded():
            return self._db.execute(sql, values).lastrowid or 0

    @contextmanager
    def transaction(self) -> Iterator[None]:
        with self._guarded():
            if self._db.in_transaction:
                yield
                return
            self._db.execute("BEGIN IMMEDIATE")
            try:
                yield
                self._db.execute("COMMIT")
            except BaseException:
                with suppress(sqlite3.Error):  # SQLite rolls back by itself when the disk is full
                    self._db.execute("ROLLBACK")
                raise

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        with self._lock:
            try:
                yield
            except sqlite3.DatabaseError as error:
                code = getattr(error, "sqlite_errorcode", 0) & 0xFF
                if code not in (*_FAULTS, sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
                    raise
                raise self._fault(_FAULTS.get(code, _DAMAGED)) from None

    def _fault(self, fault: str) -> StoreError:
        return StoreError(f"The store {self.path} {fault} {_ELSEWHERE}")
