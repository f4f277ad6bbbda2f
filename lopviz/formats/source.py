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
from lopviz.formats.readers.ballots import blt, chains, preflib, spaced
from lopviz.formats.readers.choice import acceptance, tables
from lopviz.formats.readers.choice.offers import Evidence, Unclear
from lopviz.formats.readers.graphs import graph_files, plain_graphs
from lopviz.formats.readers.matrices import lolib, npy
from lopviz.problem.instance import Instance
from lopviz.text import listing, quoted

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


@contextmanager
def _no_collections() -> Iterator[None]:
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
        self.data, self.name = data, name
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
            sheet = workbook.find_sheet(
                self.sheets, options.sheet or "".join(self.sheets[:1]), self.name
            )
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
        with _no_collections():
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
            reading = self._read_lines(text, options, notes)
        if reading:
            return acceptance.accept(reading, options, name)
        return tables.read(delimited.to_table(text, name, options, notes), options, name)

    def _read_lines(self, text: str, options: Options, notes: list[str]) -> Reading | None:
        """None if the text is in none of the formats that are no table."""
        name, wanted = self.name, options.format
        as_a_table = bool(options.block or options.columns)
        guessing = not (wanted or as_a_table)
        if wanted in (None, "arcs") and (read_graph := graph_files.reader_for(text)):
            return read_graph(text, name, options, notes)
        if wanted == "preflib" or (guessing and preflib.recognises(text)):
            return preflib.read(text, name, options, notes)
        may_be_ballots = wanted in (None, "rankings") and not as_a_table
        for ballots in (blt, chains) if may_be_ballots else ():
            if ballots.recognises(text):
                return ballots.read(text, name, options, notes)
        may_be_a_graph = wanted == "adjacency" or (wanted in (None, "arcs") and not as_a_table)
        if may_be_a_graph and (graph := plain_graphs.read(text, name, options, notes)):
            return graph
        if may_be_ballots and (options.tie or spaced.recognises(text)):
            return spaced.read(text, name, options, notes)
        if wanted == "lolib" or (guessing and lolib.header(text)):
            return lolib.read(text, name, notes)
        return None

    def read_all(self, options: Options) -> list[Instance]:
        """Every file of a zip, or else the one instance."""
        members = self.members if self.members and not options.member else [options.member]
        return [self.read(replace(options, member=member)).instance for member in members]

    def _read_workbook(self, options: Options) -> Reading:
        """Unless one is named, the first of the visible sheets whose reading is surest."""
        sheets = [sheet for sheet in self.sheets if self._visibility[sheet]] or self.sheets
        if options.sheet:
            sheets = [workbook.find_sheet(self.sheets, options.sheet, self.name)]
        offers, errors = {}, []
        for sheet in sheets:
            try:
                table = self.table(replace(options, sheet=sheet))
                offer = tables.best_offer(table, options, self.name)
                if offer.evidence is Evidence.HEADINGS:
                    return replace(offer.read(), sheet=sheet)
                offers[sheet] = offer
            except InputError as error:
                errors.append((isinstance(error, Unclear) and bool(error.offers), error))
        if not offers:
            empty = (False, InputError(f"{self.name} has no sheets."))
            raise max(errors, key=lambda one: (one[0], ", row " in str(one[1])), default=empty)[1]
        best = max(offers, key=lambda sheet: offers[sheet].evidence)
        return replace(offers[best].read(), sheet=best)
