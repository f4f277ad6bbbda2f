"""A voter in each row, with the items from best to worst: in a column each, or all in one cell."""

import re

import numpy as np

from lopviz import text
from lopviz.arrays import Array
from lopviz.formats.loading.numerals import DASHES
from lopviz.formats.options import Options, Reading, Role
from lopviz.formats.readers.ballots import no_items, voters
from lopviz.formats.readers.ballots.counting import Marks, tally
from lopviz.formats.readers.lists.columns import Column, Holds
from lopviz.formats.readers.lists.vocabulary import NO_CHOICE

_SEPARATORS = ("->", "→", ">", ";", "|", ",")
# These also stand inside names and sentences, so more is asked before they part a ranking.
WEAK_SEPARATORS = (" - ", "/", " ")

# Between tied names. Any but the first is one only between names that also stand alone.
TIE_SIGNS = re.compile(r" *[=,;/+&~] *")


def separator_of(column: Column) -> str:
    """The first sign that most of its cells have."""
    for sign in _SEPARATORS + WEAK_SEPARATORS:
        if 2 * sum(sign in cell for cell in column.filled) > len(column.filled):
            return sign
    return ""


def _python_list(cell: str) -> list[list[str]]:
    """The places of `['a', ['b', 'c']]` or `[a, b]`, as a program saves a list in a cell."""
    if not (cell.startswith("[") and cell.endswith("]")):
        return []
    name = r"""\'[^\']*\'|"[^"]*"|[^\s,\[\]{}][^,\[\]{}]*"""
    places = re.findall(rf"[\[{{][^\[\]{{}}]*[\]}}]|{name}", cell[1:-1])
    return [[one.strip("'\" ") for one in re.findall(name, place)] for place in places]


def parted(cell: str, separator: str) -> list[list[str]]:
    if separator == "," and (listed := _python_list(cell)):
        return listed
    if separator == " ":
        cell = re.sub(" *= *", "=", cell)
    places = [re.sub(r"^\d{1,3}[.)] ", "", part.strip()) for part in cell.split(separator)]
    return [[name.strip() for name in place.split("=")] for place in places if place]


def _tied(cell: str, cells: set[str], options: Options) -> list[str]:
    """The names that a cell ties. It is one name unless the others show its parts to be names."""
    if options.keep == "all" or options.keeps(cell) or cell.casefold() in NO_CHOICE:
        return [cell]
    parts = [part.strip() for part in cell.split("=")]
    if len(parts) > 1 and all(parts) and cells & set(parts):
        return parts
    parts = TIE_SIGNS.split(cell)
    return parts if all(parts) and cells.issuperset(parts) else [cell]


def _is_overvote(cell: str, cells: set[str]) -> bool:
    return "|" in cell and all(part.strip() in cells for part in cell.split("|"))


def _places(
    column: Column, alone: bool, cells: set[str], options: Options
) -> list[list[list[str]]]:
    """For each of its distinct cells, the names in each place that the cell fills."""
    if alone and (separator := separator_of(column)):
        ballots = [
            [[cell]] if cell.casefold() in NO_CHOICE else parted(cell, separator)
            for cell in column.coded[0]
        ]
        names = {name for places in ballots for tied in places for name in tied}
        parts = {name: _tied(name, names, options) for name in names}
        for places in ballots:
            for k, tied in enumerate(places):
                places[k] = [part for name in tied for part in parts[name]]
        return ballots
    return [
        [["overvote"] if _is_overvote(cell, cells) else _tied(cell, cells, options)]
        for cell in column.coded[0]
    ]


def read(columns: list[Column], count: Column | None, options: Options, name: str) -> Reading:
    sheet = columns[0].sheet
    notes = sheet.table.notes
    cells = {cell for column in columns for cell in column.coded[0]}
    index: dict[str, int] = {}
    parts = []
    for position, column in enumerate(columns):
        marks_of = []
        for places in _places(column, len(columns) == 1, cells, options):
            cell_marks = []
            for rank, tied in enumerate(places, position):
                for written in tied:
                    if written and written not in DASHES:
                        cell_marks.append((index.setdefault(written, len(index)), rank))
            marks_of.append(cell_marks)
        parts.append(_spread(marks_of, column))
    table = np.concatenate(parts)
    ballot, item, rank = table[np.lexsort((table[:, 2], table[:, 0]))].T
    marks = Marks(ballot, item, rank.astype(float), voters.counts(sheet, count))
    marks, passed = no_items.pass_over(marks, list(index), options, notes)
    marks, labels = marks.named(list(index), sheet.table.name, notes)
    ties = [
        cell for cell in sorted(cells) if "=" not in cell and len(_tied(cell, cells, options)) > 1
    ]
    if ties and len(columns) > 1:
        notes.append(
            f"Took {text.quoted(ties[0])} and the like for ties. To undo that, give --keep all."
        )
    sheet.note_unused([*columns, count] if count else columns)
    if all(column.holds is not Holds.WORDS for column in columns) and not options.format:
        notes.append("If the numbers are instead the ranks of the columns, give --format ranks.")
    source = f", from best to worst under {text.listing([c.short_name for c in columns], 2)}"
    roles = {c.index: Role.CHOICE for c in columns}
    if count:
        roles[count.index] = Role.WEIGHT
    instance = tally(marks, labels, name, options, notes, source)
    return Reading(instance, "rankings", roles=roles, passed_over=passed)


def _spread(marks_of: list[list[tuple[int, int]]], column: Column) -> Array:
    """From the marks of each distinct cell to a row (ballot, item, rank) for every mark."""
    codes = column.coded[1]
    flat = np.array([mark for marks in marks_of for mark in marks], np.int64).reshape(-1, 2)
    sizes = np.array(list(map(len, marks_of)), np.int64)
    ballots = np.repeat(np.arange(len(codes)), sizes[codes])
    first_of_ballot = np.cumsum(sizes[codes]) - sizes[codes]
    first_of_cell = np.cumsum(sizes) - sizes
    within = np.arange(len(ballots)) - first_of_ballot[ballots]
    return np.column_stack((ballots, flat[first_of_cell[codes[ballots]] + within]))
