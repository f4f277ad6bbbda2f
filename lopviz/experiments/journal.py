"""The results CSV of `lopviz compare`, which grows a line a run, and which a rerun resumes."""

import csv
import io
import itertools
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from lopviz import __version__
from lopviz.errors import InputError
from lopviz.experiments import orderings, rows
from lopviz.experiments.plan import Trial, one_line
from lopviz.experiments.resuming import review
from lopviz.experiments.rows import COLUMNS, FIRST_COLUMNS, LABEL_OF, Row
from lopviz.formats.writers import csv_rows
from lopviz.runs.provenance import version_of
from lopviz.search.added import digest_for
from lopviz.text import count, from_csv_cell, listing

_TEXT = ("instance", "algorithm", "error", "ordering")
Key = tuple[str, str, int]


class Journal:
    """`notes` says what a person should know about the runs that were found in the file."""

    def __init__(self, path: Path, trials: list[Trial]) -> None:
        self.path = path
        self.trials = trials
        # An older file keeps its columns until a run is added to it.
        self._columns, self.rows = self._read()
        for trial in trials:
            old = self.rows.get(trial.key)
            new = rows.row(trial.instance, trial.label, trial.job, {}, len(trials))
            for column, what in (("budget", "budget"), ("fingerprint", "matrix")):
                if old and old[column] != one_line(new[column]):
                    raise InputError(
                        f"{path} holds runs on {trial.instance.name} with another {what} "
                        f"({old[column]}). Choose another --out."
                    )
            if old and version_of(LABEL_OF, old["versions"]) != version_of(
                LABEL_OF, new["versions"]
            ):
                raise InputError(
                    f"{path} holds runs of another algorithm under the label {trial.label}. "
                    "Choose another label, or another --out."
                )
        self.notes: list[str] = []
        # A plugin is found by its own name, and not by the label that the user gave it.
        entrants = {trial.label: rows.entrant_of(trial.job) for trial in trials}
        unlabelled = {
            key: row | {"algorithm": entrants.get(row["algorithm"], row["algorithm"])}
            for key, row in self.rows.items()
        }
        earlier = review(unlabelled, trials[0].job.plugins)
        self._kept = set(earlier.kept)
        if earlier.outdated:
            self._replace(earlier.outdated)
        # The file may also hold runs of an earlier command, with other algorithms or instances.
        self.planned = len({*self.rows, *(trial.key for trial in trials)})
        self._note_other_code([self.rows[key] for key in earlier.kept])
        without_ordering = sum(not self.rows[key]["ordering"] for key in earlier.kept)
        if without_ordering:
            self.notes.append(
                f"{path} has no ordering for {count(without_ordering, 'earlier run')}, so cannot "
                "tell which ended at a local optimum. To find out, choose another --out."
            )
        self.tidy()

    def _replace(self, outdated: list[Key]) -> None:
        """The runs of a plugin that has been edited go to another file, and so are run again."""
        labels = sorted({label for _, label, _ in outdated})
        aside = self._set_aside([self.rows.pop(key) for key in outdated])
        self.notes.append(
            f"The code of {listing(labels)} has changed, so it is run again. "
            f"Its {count(len(outdated), 'earlier run')} went to {aside}."
        )

    def _note_other_code(self, kept: list[Row]) -> None:
        plugins = self.trials[0].job.plugins
        unknown = {
            row["algorithm"]
            for row in kept
            if digest_for(row["algorithm"], plugins) and not version_of("plugin", row["versions"])
        }
        releases = {version_of("lopviz", row["versions"]) for row in kept}
        if unknown:
            self.notes.append(
                f"The runs of {listing(sorted(unknown))} in {self.path} do not say which code made "
                "them, and are kept. If you have edited it since, choose another --out."
            )
        others = sorted(releases - {__version__, ""})
        if others:
            self.notes.append(
                f"{self.path} holds runs of lopviz {listing(others)}, which are kept; this is "
                f"{__version__}. For results of one release, choose another --out."
            )

    def _set_aside(self, old: list[Row]) -> Path:
        names = (f"{self.path.stem}.before-{k}.csv" for k in itertools.count(1))
        aside = next(path for path in map(self.path.with_name, names) if not path.exists())
        with self._writing():
            aside.write_text(self._table(old), "utf-8", newline="")
        return aside

    def missing(self) -> list[Trial]:
        """The runs that were left to do when the file was opened. A failed one is tried again."""
        return [trial for trial in self.trials if trial.key not in self._kept]

    def add(self, trial: Trial, ending: Row) -> None:
        row = rows.row(trial.instance, trial.label, trial.job, ending, self.planned)
        if orderings.is_too_long(row["ordering"]):
            row["ordering"] = self._write_ordering(row["ordering"])
        if self._columns != COLUMNS:
            self._columns = COLUMNS
            self.tidy()
        self.rows[trial.key] = row
        with self._writing(), self.path.open("a", encoding="utf-8", newline="") as file:
            file.write(csv_rows([_cells(row, COLUMNS)]))

    def _write_ordering(self, ordering: str) -> str:
        """Write it to a file of its own, and return the cell that names that file."""
        name = orderings.file_for(ordering, one_line(self.path.stem))
        file = self.path.parent / name
        partial = file.with_suffix(".part")
        try:
            file.parent.mkdir(exist_ok=True)
            partial.write_text(ordering + "\n", "utf-8")
            partial.replace(file)
        except OSError as error:
            raise InputError(f"{file} cannot be written: {error.strerror}.") from None
        return name

    def _table(self, runs: Iterable[Row]) -> str:
        return csv_rows([self._columns, *(_cells(row, self._columns) for row in runs)])

    def tidy(self) -> None:
        """Write each run once, in an order that does not depend on which finished first."""
        rank = {trial.key: index for index, trial in enumerate(self.trials)}
        ordered = (self.rows[key] for key in sorted(self.rows, key=lambda key: rank.get(key, -1)))
        partial = self.path.with_name(self.path.name + ".part")
        with self._writing():
            partial.write_text(self._table(ordered), "utf-8", newline="")
            partial.replace(self.path)

    @contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise InputError(f"{self.path} cannot be written: {error.strerror}.") from None

    def _read(self) -> tuple[list[str], dict[Key, Row]]:
        """The file's columns, and its runs."""
        with self._writing():
            text = self.path.read_text("utf-8-sig", "replace") if self.path.exists() else ""
        columns = FIRST_COLUMNS if text.startswith(",".join(FIRST_COLUMNS) + "\n") else COLUMNS
        if text.strip() and not text.startswith(",".join(columns) + "\n"):
            raise InputError(
                f"{self.path} exists, and is not a results file of lopviz. Choose another --out."
            )
        found = {}
        # A crash can leave half a line at the end.
        whole_lines = text[: text.rfind("\n") + 1]
        for line, row in enumerate(self._parsed(whole_lines), 2):
            if None in row or None in row.values() or not row["seed"].isdigit():
                raise InputError(
                    f"{self.path}, line {line} is damaged. Delete that line, "
                    "and its run is repeated."
                )
            row = dict.fromkeys(COLUMNS, "") | row
            row |= {column: from_csv_cell(row[column]) for column in _TEXT}
            values: Row = {column: cell or None for column, cell in row.items()}
            if row["fitness"]:
                values["fitness"] = _number(row["fitness"])
            found[row["instance"], row["algorithm"], int(row["seed"])] = values
        return columns, found

    def _parsed(self, text: str) -> list[Row]:
        reader = csv.DictReader(io.StringIO(text))
        try:
            return list(reader)
        except csv.Error as error:
            raise InputError(
                f"{self.path}, line {reader.line_num + 1} is damaged ({error}). Delete that line, "
                "and its run is repeated."
            ) from None


def _number(written: str) -> object:
    for kind in (int, float):
        try:
            return kind(written)
        except ValueError:
            continue
    return written


def _cells(row: Row, columns: list[str]) -> list[object]:
    cells = [row[column] for column in columns]
    return [one_line(cell) if isinstance(cell, str) else cell for cell in cells]
