"""The results CSV of `lopviz compare`, which grows a line a run, and which a rerun resumes."""

import csv
import io
import itertools
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from lopviz import __version__
from lopviz.errors import InputError
from lopviz.experiments import rows
from lopviz.experiments.plan import Trial, one_line
from lopviz.experiments.resuming import review
from lopviz.experiments.rows import COLUMNS, Row
from lopviz.formats.writers import csv_rows
from lopviz.runs.provenance import version_of
from lopviz.search.added import digest_for
from lopviz.text import count, from_csv_cell, listing

_TEXT = ("instance", "algorithm", "error")
# A plugin's error can be of any length, and Python reads no CSV cell of over 131,072 characters.
LONGEST_ERROR = 10_000
Key = tuple[str, str, int]


class Journal:
    """`notes` says what a person should know about the runs that were found in the file."""

    def __init__(self, path: Path, trials: list[Trial]) -> None:
        self.path = path
        self.trials = trials
        self.rows = self._read()
        for trial in trials:
            old = self.rows.get(trial.key)
            new = rows.row(trial.instance, trial.label, trial.job, {}, len(trials))
            for column, what in (("budget", "budget"), ("fingerprint", "matrix")):
                if old and old[column] != one_line(new[column]):
                    raise InputError(
                        f"{path} holds runs on {trial.instance.name} with another {what} "
                        f"({old[column]}). Choose another --out."
                    )
        self.notes: list[str] = []
        earlier = review(self.rows, trials[0].job.plugins)
        self._kept = set(earlier.kept)
        if earlier.outdated:
            self._replace(earlier.outdated)
        # The file may also hold runs of an earlier command, with other algorithms or instances.
        self.planned = len({*self.rows, *(trial.key for trial in trials)})
        self._note_other_code([self.rows[key] for key in earlier.kept])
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
            aside.write_text(csv_rows([COLUMNS, *map(_cells, old)]), "utf-8", newline="")
        return aside

    def missing(self) -> list[Trial]:
        """The runs that were left to do when the file was opened. A failed one is tried again."""
        return [trial for trial in self.trials if trial.key not in self._kept]

    def add(self, trial: Trial, ending: Row) -> None:
        row = rows.row(trial.instance, trial.label, trial.job, ending, self.planned)
        self.rows[trial.key] = row
        with self._writing(), self.path.open("a", encoding="utf-8", newline="") as file:
            file.write(csv_rows([_cells(row)]))

    def tidy(self) -> None:
        """Write each run once, in an order that does not depend on which finished first."""
        rank = {trial.key: index for index, trial in enumerate(self.trials)}
        ordered = (self.rows[key] for key in sorted(self.rows, key=lambda key: rank.get(key, -1)))
        partial = self.path.with_name(self.path.name + ".part")
        with self._writing():
            partial.write_text(csv_rows([COLUMNS, *map(_cells, ordered)]), "utf-8", newline="")
            partial.replace(self.path)

    @contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise InputError(f"{self.path} cannot be written: {error.strerror}.") from None

    def _read(self) -> dict[Key, Row]:
        with self._writing():
            text = self.path.read_text("utf-8-sig", "replace") if self.path.exists() else ""
        if text.strip() and not text.startswith(",".join(COLUMNS) + "\n"):
            raise InputError(
                f"{self.path} exists, and is not a results file of lopviz. Choose another --out."
            )
        found = {}
        # A crash can leave half a line at the end.
        whole_lines = text[: text.rfind("\n") + 1]
        for line, row in enumerate(csv.DictReader(io.StringIO(whole_lines)), 2):
            if None in row or None in row.values() or not row["seed"].isdigit():
                raise InputError(
                    f"{self.path}, line {line} is damaged. Delete that line, "
                    "and its run is repeated."
                )
            row |= {column: from_csv_cell(row[column]) for column in _TEXT}
            values: Row = {column: cell or None for column, cell in row.items()}
            if row["fitness"]:
                values["fitness"] = _number(row["fitness"])
            found[row["instance"], row["algorithm"], int(row["seed"])] = values
        return found


def _number(written: str) -> object:
    for kind in (int, float):
        try:
            return kind(written)
        except ValueError:
            continue
    return written


def _cells(row: Row) -> list[object]:
    if row["error"]:
        row = row | {"error": row["error"][:LONGEST_ERROR]}
    cells = [row[column] for column in COLUMNS]
    return [one_line(cell) if isinstance(cell, str) else cell for cell in cells]
