"""A table as a list of records: where its headings are, and what each column holds.

This is worked out once, from a sample of the rows, and every reader of lists starts from it.
"""

import copy
import itertools
import math
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from functools import cached_property

import numpy as np

from lopviz import text
from lopviz.arrays import Array
from lopviz.errors import InputError
from lopviz.formats.loading import numerals
from lopviz.formats.loading.table import Table, column_of, letters
from lopviz.formats.options import Options
from lopviz.formats.readers.choice import thresholds
from lopviz.formats.readers.lists import headings, vocabulary

# So many rows, spread over the table, show what a column holds.
SAMPLE = 400
# A wider table is a matrix, and its further columns are not looked at as a list's.
MOST_COLUMNS = 2000
# So many rows from the top show whether a column numbers the rows.
FIRST_ROWS = 50
# A longer number does not fit in 64 bits.
_MOST_DIGITS = 18


class Holds(Enum):
    NOTHING = "nothing"
    NUMBERS = "numbers"
    SCORES = "scores such as 2-1"
    DATES = "dates"
    WORDS = "words"


def mostly(cells: list[str], test: Callable[[str], object]) -> bool:
    return 2 * sum(times for cell, times in Counter(cells).items() if test(cell)) > len(cells)


@dataclass(eq=False)
class Column:
    """`question` is what a survey asked, of which this column is one part."""

    sheet: "Sheet"
    index: int
    title: str
    question: str = ""

    @property
    def name(self) -> str:
        return self.title or letters(self.index)

    @property
    def short_name(self) -> str:
        """For a note, since a form's headings are whole questions."""
        return self.name[:30]

    @property
    def handle(self) -> str:
        """What names it in an option."""
        twins = [c for c in self.sheet.columns if c.title.casefold() == self.title.casefold()]
        usable = len(twins) == 1 and re.fullmatch(r"[\w.-]{3,30}", self.title)
        return self.title if usable else letters(self.index)

    def mentions(self, known: frozenset[str]) -> bool:
        return vocabulary.mentions(self.title, known)

    @cached_property
    def sample(self) -> list[str]:
        return self.sheet.table.down(self.index, self.sheet.sampled_rows)

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.sample if cell.casefold() not in vocabulary.NOTHING]

    @property
    def is_nearly_full(self) -> bool:
        return len(self.filled) > thresholds.SHARE_FILLED_WITH_NAMES * len(self.sample)

    @cached_property
    def values(self) -> set[str]:
        return {cell.casefold() for cell in self.filled}

    @cached_property
    def holds(self) -> Holds:
        tests: dict[Holds, Callable[[str], object]] = {
            Holds.NUMBERS: lambda cell: numerals.is_number(vocabulary.bare_number(cell)),
            Holds.SCORES: vocabulary.SCORE.fullmatch,
            Holds.DATES: vocabulary.DATE.fullmatch,
        }
        cells = [cell for cell in self.filled if cell.casefold() not in vocabulary.UNPLAYED]
        if not self.filled:
            return Holds.NOTHING
        return next((kind for kind, test in tests.items() if mostly(cells, test)), Holds.WORDS)

    @cached_property
    def is_bookkeeping(self) -> bool:
        """An id, a date or a count of the rows, by its heading or by its cells."""
        if self.holds in (Holds.DATES, Holds.NOTHING) or self.mentions(vocabulary.BOOKKEEPING):
            return True
        first = self.sheet.table.down(self.index, self.sheet.rows[:FIRST_ROWS])
        are_whole = all(cell.isdecimal() and len(cell) <= _MOST_DIGITS for cell in first)
        if len(first) < thresholds.FEWEST_ROWS_THAT_COUNT_UP or not are_whole:
            return False
        counting = set(np.diff(list(map(int, first))).tolist()) == {1}
        return counting and not self.mentions(vocabulary.WEIGHT)

    @cached_property
    def coded(self) -> tuple[list[str], Array]:
        """Its distinct cells as they first come, and for each row which of them it has."""
        table = self.sheet.table
        cells = table.down(self.index, self.sheet.rows)
        code_of = dict(zip(dict.fromkeys(cells), itertools.count()))
        codes = np.fromiter(map(code_of.__getitem__, cells), np.int64, len(cells))
        return list(map(text.from_csv_cell, code_of) if table.delimiter else code_of), codes

    def row_of(self, code: int) -> int:
        """The first row that has the distinct cell `code`."""
        return self.sheet.rows[int((self.coded[1] == code).argmax())]

    def place(self, code: int) -> str:
        return self.sheet.table.place(self.row_of(code), self.index)

    def numbers(self, missing: frozenset[str], advice: str, worded: bool = False) -> Array:
        """Each row's number, or NaN for a `missing` one. With `worded`, "2nd" is a number too."""
        table = self.sheet.table
        cells, codes = self.coded
        mark = table.decimal or "point"
        values: list[float] = []
        for code, cell in enumerate(cells):
            value = (
                np.nan
                if cell.casefold() in missing
                else numerals.parse(vocabulary.bare_number(cell), mark)
            )
            if value is None and worded:
                value = vocabulary.worded_rank(cell)
            if value is None and not cell:
                raise InputError(f"{self.place(code)} is empty. {advice}")
            values.append(
                table.number(self.row_of(code), self.index, advice) if value is None else value
            )
        return np.array(values)[codes]


# The two columns of names in a list of matches, arcs or flows.
Pair = tuple[Column, Column]


class Sheet:
    """`header` is the first row of headings, if there is one, and `rows` are the records."""

    def __init__(self, table: Table, options: Options) -> None:
        self.table = table
        tops = headings.rows_of_headings(table, options)
        self.header = tops[0] if tops else None
        if tops:
            repeated = table.cells[tops[0]]  # as in files that were joined
            self.rows = [r for r in table.rows if r > tops[-1] and table.cells[r] != repeated]
        else:
            self.rows = headings.with_short_first_rows(table)
        # Titles, as a rule. They are left out.
        start = min(tops + self.rows[:1], default=0)
        self.rows_above = list(itertools.takewhile(lambda row: row < start, table.rows))
        indices = table.columns[:MOST_COLUMNS]
        titled = zip(indices, headings.titles(table, tops, indices), strict=True)
        self.columns = [Column(self, index, *title) for index, title in titled]
        if options.where:
            self._keep(options.where)

    @property
    def sampled_rows(self) -> list[int]:
        step = math.ceil(len(self.rows) / SAMPLE)
        if step % 2 == 0:  # rows often come in twos, and an even step would meet only one kind
            step += 1
        return self.rows[::step]

    def without(self, left_out: Array) -> "Sheet":
        """A sheet of the other rows. `left_out` says for each row whether it goes."""
        rest = copy.copy(self)
        rest.rows = list(itertools.compress(self.rows, ~left_out))
        rest.columns = [Column(rest, c.index, c.title, c.question) for c in self.columns]
        return rest

    def _keep(self, conditions: str) -> None:
        for condition in re.split(r",(?=[^,=]+=)", conditions):
            name, _, wanted = map(str.strip, condition.partition("="))
            cells = self.table.down(self.find(name).index, self.rows)
            if wanted not in cells:
                raise InputError(
                    f"{self.table.name} has no row with {text.quoted(wanted)} under {name}. "
                    f"It has {text.listing(list(dict.fromkeys(cells)))}."
                )
            self.rows = [row for row, cell in zip(self.rows, cells, strict=True) if cell == wanted]
        self.table.notes.append(f"Kept only the rows with {conditions}.")

    def holding(self, holds: Holds) -> list[Column]:
        return [column for column in self.columns if column.holds is holds]

    def find(self, name: str, letter_first: bool = False) -> Column:
        wanted = vocabulary.words(name)
        titled = [
            c
            for c in self.columns
            if wanted and "".join(vocabulary.words(c.title)) == "".join(wanted)
        ]
        is_letter = re.fullmatch("[A-Za-z]{1,3}", name)
        lettered = [c for c in self.columns if is_letter and c.index == column_of(name)]
        found = lettered + titled if letter_first else titled + lettered
        if found:
            return found[0]
        names = [column.name for column in self.columns]
        raise InputError(
            f"{self.table.name} has no column {text.quoted(name)}. "
            f"It has {text.listing(names, 12)}."
        )

    def chosen(self, written: str) -> list[Column]:
        """The columns of `--columns`. Capital letters are letters, unless all are headings."""
        names = [part.strip() for part in written.split(",")]
        titles = {column.title for column in self.columns}
        letter_first = not titles.issuperset(names)
        columns = [
            self.find(name, letter_first and name.isupper() and len(name) < 3) for name in names
        ]
        if len(set(columns)) < len(columns):
            raise InputError("columns: one column is given twice.")
        return columns

    def settle_decimal(self, columns: list[Column]) -> None:
        """Only the columns that are read as numbers have a say in the decimal mark."""
        table = self.table
        if table.decimal is None:
            cells = {vocabulary.bare_number(cell) for column in columns for cell in column.coded[0]}
            table.decimal = numerals.decimal_mark(cells, table.delimiter, table.name, table.notes)

    def check_widths(self) -> None:
        """In text, a cell too many has shifted the rest of its row."""
        table = self.table
        if not (table.delimiter and self.rows):
            return
        width = len(table.cells[self.rows[0] if self.header is None else self.header])
        if len(table.cells[self.rows[0]]) <= width < max(map(len, table.cells)):
            too_long = [row for row in self.rows if any(table.cells[row][width:])]
            if too_long:
                raise InputError(
                    f"{table.name}, row {too_long[0] + 1} has more cells than the {width} "
                    "of the first row."
                )

    def note_unused(self, used: list[Column]) -> None:
        if unused := [column.short_name for column in self.columns if column not in used]:
            self.table.notes.append(f"Left out: {text.listing(unused, 5)}.")


def handles(columns: list[Column]) -> str:
    """The columns as `--columns` takes them."""
    sheet = columns[0].sheet
    written = ",".join(column.handle for column in columns)
    # Where headings are letters themselves, letters would be taken for those.
    return written if sheet.chosen(written) == columns else ",".join(c.title for c in columns)
