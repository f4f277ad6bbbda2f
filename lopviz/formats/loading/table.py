"""A sheet of text cells that remembers where each stood, for every reader of tables."""

import itertools
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from lopviz.arrays import Number
from lopviz.errors import InputError
from lopviz.formats.loading import numerals
from lopviz.text import from_csv_cell, quoted

# So many rows from the top show a table's width, and how full its rows usually are.
_ROWS_FOR_THE_WIDTH = 50
_ROWS_FOR_THE_USUAL = 200


def letters(column: int) -> str:
    """Column 0 is A, and column 26 is AA."""
    before, last = divmod(column, 26)
    letter = chr(ord("A") + last)
    return letters(before - 1) + letter if before > 0 else letter


def column_of(name: str) -> int:
    """The reverse of `letters`."""
    number = 0
    for letter in name.upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


def block_name(rows: list[int], columns: list[int]) -> str:
    return f"{letters(min(columns))}{min(rows) + 1}:{letters(max(columns))}{max(rows) + 1}"


def block_ranges(block: str) -> tuple[range, range]:
    corner = r"\s*\$?([A-Za-z]{1,3})\$?([1-9][0-9]{0,6})\s*"
    match = re.fullmatch(f"{corner}:{corner}", block)
    if not match:
        raise InputError(f"block: {quoted(block)} is not a range of cells such as C12:N23.")
    top, bottom = sorted((int(match[2]), int(match[4])))
    left, right = sorted((column_of(match[1]), column_of(match[3])))
    return range(top - 1, bottom), range(left, right + 1)


@dataclass
class Table:
    """`delimiter` is empty unless it was parted text. Readers add what they assume to `notes`."""

    name: str
    cells: list[list[str]]
    delimiter: str
    decimal: str | None = None
    notes: list[str] = field(default_factory=list)

    def at(self, row: int, column: int) -> str:
        cells = self.cells[row] if row < len(self.cells) else []
        return cells[column] if 0 <= column < len(cells) else ""

    def label(self, row: int, column: int) -> str:
        return from_csv_cell(self.at(row, column)) if self.delimiter else self.at(row, column)

    def line(self, row: int, columns: list[int]) -> list[str]:
        cells = self.cells[row]
        first, last = columns[0], columns[-1]
        if last < len(cells) and columns == self.columns[first : last + 1] and self._gapless:
            return cells[first : last + 1]
        return [self.at(row, column) for column in columns]

    @cached_property
    def _gapless(self) -> bool:
        return self.columns[-1] == len(self.columns) - 1

    def down(self, column: int, rows: Sequence[int]) -> list[str]:
        lines = map(self.cells.__getitem__, rows)
        return [cells[column] if column < len(cells) else "" for cells in lines]

    def place(self, row: int, column: int) -> str:
        return f"{self.name}, row {row + 1}, column {letters(column)}"

    @cached_property
    def rows(self) -> list[int]:
        """The rows that hold anything."""
        return [row for row, cells in enumerate(self.cells) if any(cells)]

    @cached_property
    def columns(self) -> list[int]:
        width = max(map(len, self.cells), default=0)
        if any(len(cells) == width and all(cells) for cells in self.cells[:_ROWS_FOR_THE_WIDTH]):
            return list(range(width))
        used: set[int] = set()
        for cells in self.cells:
            used.update(itertools.compress(range(len(cells)), cells))
        return sorted(used)

    @cached_property
    def records(self) -> list[int]:
        """The rows from the first that is about as full as most: all but the titles above."""
        filled = {row: sum(map(bool, self.cells[row])) for row in self.rows[:_ROWS_FOR_THE_USUAL]}
        usual = Counter(size for size in filled.values() if size > 1).most_common(1)
        least = max(2, usual[0][0] // 2 + 1) if usual else 1
        return list(itertools.dropwhile(lambda row: filled.get(row, least) < least, self.rows))

    def settle_decimal(self, rows: list[int], columns: list[int]) -> str:
        """Only cells that are read as numbers have a say: a code like 01.1 is no decimal."""
        if self.decimal is None:
            distinct: set[str] = set()
            if columns:
                for row in rows:
                    distinct.update(self.line(row, columns))
            self.decimal = numerals.decimal_mark(distinct, self.delimiter, self.name, self.notes)
        return self.decimal

    def number(self, row: int, column: int, advice: str = "") -> Number:
        cell = self.at(row, column)
        value = numerals.parse(cell, self.decimal or self.settle_decimal(self.rows, self.columns))
        if value is None:
            if cell.lower() in numerals.MISSING:
                fault = "is a missing value"
            elif cell.startswith("="):
                fault = "is a formula with no saved value"
                advice = "Open the workbook in a spreadsheet program, and save it."
            elif numerals.is_number(cell) and ("," in cell or "." in cell):
                fault = f"is not a number with a decimal {self.decimal}, as the others are"
            else:
                fault = "is not a finite number"
            raise InputError(f"{self.place(row, column)}: {quoted(cell)} {fault}. {advice}".strip())
        return value
