"""From a file's bytes to a reading: unpack it, decode it, and tell its format from its content."""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from pathlib import Path, PurePosixPath

from lopviz import limits
from lopviz.errors import InputError
from lopviz.formats.loading import archives, decoding, delimited, records, workbook
from lopviz.formats.loading.table import Table
from lopviz.formats.options import Options, Reading
from lopviz.formats.readers.choice import acceptance, tables, texts
from lopviz.formats.readers.graphs import graph_files
from lopviz.formats.readers.matrices import npy
from lopviz.problem.instance import Instance
from lopviz.text import listing, quoted

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


@contextmanager
def _garbage_collector_off() -> Iterator[None]:
    """Python's garbage collector would go through a large table's rows again and again."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


class Source:
    """One file. A zip's `members` and a workbook's `sheets` are there to choose from."""

    def __init__(self, data: bytes, name: str) -> None:
        if data.startswith(archives.GZIP):
            data = archives.gunzip(data, name)
            name = name.removesuffix(".gz")
        self.data = data
        self.name = name
        inside = archives.members(data, name) if data.startswith(archives.ZIP) else []
        self.is_workbook = workbook.MARKER in inside
        self.is_archive = data.startswith(archives.ZIP) and not self.is_workbook
        self.members = inside if self.is_archive else []

    @classmethod
    def open(cls, path: str | os.PathLike[str]) -> "Source":
        path = Path(path)
        try:
            limits.check_bytes(path.stat().st_size, limits.MAX_FILE_BYTES, str(path))
            with path.open("rb") as file:  # a pipe states no size
                data = file.read() if path.is_file() else file.read(limits.MAX_FILE_BYTES + 1)
        except OSError as error:
            raise InputError(f"{path} cannot be read: {error.strerror}.") from None
        limits.check_bytes(len(data), limits.MAX_FILE_BYTES, str(path))
        return cls(data, path.name)

    @cached_property
    def _visibility(self) -> dict[str, bool]:
        return workbook.sheet_names(self.data, self.name) if self.is_workbook else {}

    @property
    def sheets(self) -> list[str]:
        """The visible ones first."""
        return sorted(self._visibility, key=lambda sheet: not self._visibility[sheet])

    def member(self, wanted: str | None) -> "Source":
        matches = [m for m in self.members if wanted in (None, m, PurePosixPath(m).name)]
        if len(matches) != 1:
            fault = (
                f"has no one file {quoted(wanted)}"
                if wanted
                else f"holds {len(self.members)} files"
            )
            advice = f" Choose with --member: {listing(self.members)}." if self.members else ""
            raise InputError(f"{self.name} {fault}.{advice}")
        inner = Source(
            archives.extract(self.data, self.name, matches[0]), PurePosixPath(matches[0]).name
        )
        if inner.is_archive:
            raise InputError(f"{self.name} holds another zip, {inner.name}. Unpack it first.")
        return inner

    def table(self, options: Options) -> Table:
        notes: list[str] = []
        if self.is_workbook:
            first_sheet = self.sheets[0] if self.sheets else ""
            sheet = workbook.find_sheet(self.sheets, options.sheet or first_sheet, self.name)
            if len(self.sheets) > 1:
                notes.append(
                    f"Read the sheet {quoted(sheet)}, of {listing(self.sheets)}. For another, "
                    "give --sheet."
                )
            return workbook.to_table(self.data, self.name, sheet, options, notes)
        text = decoding.decode(self.data, self.name, options.encoding, notes)
        if records.is_json(text):
            return records.json_table(records.parse_json(text, self.name), self.name, notes)
        if records.is_pgn(text):
            return records.pgn_table(text, self.name, notes)
        return delimited.to_table(text, self.name, options, notes)

    def read(self, options: Options) -> Reading:
        with _garbage_collector_off():
            return self._read(options)

    def _read(self, options: Options) -> Reading:
        if self.is_archive:
            return self.member(options.member).read(options)
        if self.is_workbook:
            return self._read_workbook(options)
        if self.data.startswith(npy.MAGIC):
            return acceptance.accept(npy.read(self.data, self.name), options, self.name)
        if self.data.startswith(_OLD_EXCEL):
            raise InputError(
                f"{self.name} is an old or encrypted workbook. Save it as .xlsx or CSV."
            )
        notes: list[str] = []
        text = decoding.decode(self.data, self.name, options.encoding, notes)
        if not text or text.isspace():
            raise InputError(f"{self.name} is empty.")
        return self._read_text(text, options, notes)

    def _read_text(self, text: str, options: Options, notes: list[str]) -> Reading:
        """A format that shows itself at the start of the file is that. All else is a table."""
        name = self.name
        if records.is_json(text):
            data = records.parse_json(text, name)
            if not graph_files.is_node_link(data):
                return tables.read(records.json_table(data, name, notes), options, name)
            reading: Reading | None = graph_files.read_node_link(data, name, options, notes)
        elif records.is_pgn(text):
            return tables.read(records.pgn_table(text, name, notes), options, name)
        else:
            reading = texts.read(text, name, options, notes)
        if reading:
            return acceptance.accept(reading, options, name)
        return tables.read(delimited.to_table(text, name, options, notes), options, name)

    def read_all(self, options: Options) -> list[Instance]:
        """Every file of a zip, or else the one instance."""
        members = self.members if self.members and not options.member else [options.member]
        return [self.read(replace(options, member=member)).instance for member in members]

    def _read_workbook(self, options: Options) -> Reading:
        """Unless one is named, the first of the visible sheets with the strongest evidence."""
        sheets = [sheet for sheet in self.sheets if self._visibility[sheet]] or self.sheets
        if options.sheet:
            sheets = [workbook.find_sheet(self.sheets, options.sheet, self.name)]
        if not sheets:
            raise InputError(f"{self.name} has no sheets.")
        return tables.read_best_sheet(
            sheets, lambda sheet: self.table(replace(options, sheet=sheet)), options, self.name
        )
