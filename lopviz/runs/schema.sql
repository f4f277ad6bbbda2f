-- Version 1 of the store, which never changes. MIGRATIONS in store.py bring it up to date.
-- Matrices are zlib-compressed .npy files; orderings are little-endian int32 row indices.
CREATE TABLE instances (
    key TEXT PRIMARY KEY, name TEXT NOT NULL, kind TEXT NOT NULL, n INTEGER NOT NULL,
    labels TEXT NOT NULL, notes TEXT NOT NULL, matrix BLOB NOT NULL
);
-- A person's instances, each with the ordering and item they left it at. The latest is current.
-- From version 3 on, this table is called workspaces.
CREATE TABLE shelves (
    id INTEGER PRIMARY KEY AUTOINCREMENT, owner TEXT NOT NULL, instance TEXT NOT NULL,
    ordering BLOB NOT NULL, item INTEGER NOT NULL, UNIQUE (owner, instance)
);
CREATE TABLE experiments (
    id INTEGER PRIMARY KEY AUTOINCREMENT, owner TEXT NOT NULL, title TEXT NOT NULL, created REAL NOT NULL
);
CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT, owner TEXT NOT NULL, instance TEXT NOT NULL,
    experiment INTEGER REFERENCES experiments ON DELETE CASCADE, label TEXT NOT NULL,
    job TEXT NOT NULL, created REAL NOT NULL, server TEXT NOT NULL, turn INTEGER NOT NULL,
    status TEXT NOT NULL, stop INTEGER NOT NULL DEFAULT 0,
    seconds REAL NOT NULL DEFAULT 0, evaluations INTEGER NOT NULL DEFAULT 0,
    progress REAL NOT NULL DEFAULT 0, fitness NUMERIC, ordering BLOB, bound NUMERIC,
    optimal INTEGER NOT NULL DEFAULT 0, error TEXT NOT NULL DEFAULT '', latest TEXT NOT NULL DEFAULT '{}'
);
CREATE INDEX runs_by_owner ON runs (owner, experiment, turn);
CREATE INDEX runs_by_status ON runs (status, turn);
CREATE INDEX runs_by_experiment ON runs (experiment);
CREATE TABLE notes (
    id INTEGER PRIMARY KEY, run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    kind TEXT NOT NULL, data TEXT NOT NULL
);
CREATE INDEX notes_by_run ON notes (run, id);
CREATE TABLE postings (
    id INTEGER PRIMARY KEY AUTOINCREMENT, instance TEXT NOT NULL, challenge INTEGER NOT NULL,
    open INTEGER NOT NULL DEFAULT 1, created REAL NOT NULL
);
CREATE TABLE entries (
    posting INTEGER NOT NULL REFERENCES postings, owner TEXT NOT NULL, name TEXT NOT NULL,
    fitness NUMERIC NOT NULL, ordering BLOB NOT NULL, sent REAL NOT NULL, PRIMARY KEY (posting, owner)
);
