"""Finding the flows of an input-output table whose rows and columns no single label pairs up."""

import itertools
import math

import numpy as np

from lopviz.arrays import Array
from lopviz.formats.loading.numerals import is_entry, is_number, parse
from lopviz.formats.loading.table import Table
from lopviz.formats.readers.choice import thresholds
from lopviz.formats.readers.lists.vocabulary import TOTAL
from lopviz.formats.readers.matrices.blocks import Block, plain_name, with_labels

# How far down and across stacked labels are looked for, and how many of them are compared.
_HEADER_ROWS = 12
_LABEL_COLUMNS = 6
_LABELS_COMPARED = 1000
# So many rows and columns show whether a block holds numbers.
_SAMPLE = 10
# Looking for totals parses every cell, which takes too long in a larger table.
_MOST_SECTORS = 700
# Rows and columns of codes may come before the flows, so these many starts are tried.
_FIRST_ROWS = 3
_FIRST_COLUMNS = 4
# Total output is looked for in so many last rows, and total use in so many last columns.
_LAST_ROWS = 6
_LAST_COLUMNS = 3


def _filled_on(cells: list[str], from_right: bool = False) -> list[str]:
    """A merged cell, such as a region over its sectors, is saved only in its first place."""
    if from_right:
        return _filled_on(cells[::-1])[::-1]
    filled = cells[:1]
    for cell in cells[1:]:
        filled.append(cell or filled[-1])
    return filled


def _beside(labels: int, on_right: bool) -> slice:
    """The columns on the flows' side of a column of labels."""
    return slice(0, labels) if on_right else slice(labels + 1, None)


def _levels(table: Table, on_right: bool) -> list[tuple[int, int]]:
    """The header rows and label columns that have the same names, such as the regions."""
    pairs = {}
    for column in table.columns[-_LABEL_COLUMNS:] if on_right else table.columns[:_LABEL_COLUMNS]:
        down = table.down(column, table.rows[:_LABELS_COMPARED])
        for k, row in enumerate(table.rows[:_HEADER_ROWS]):
            titles = table.cells[row][_beside(column, on_right)][:_LABELS_COMPARED]
            across = {plain_name(cell) for cell in set(titles) if cell}
            below = {plain_name(cell) for cell in set(down[k + 1 :]) if cell}
            shared = across & below
            has_words = not all(map(is_entry, shared))
            needed = max(2, thresholds.SHARE_OF_CODES_MATCHED * len(across))
            if has_words or len(shared) >= needed:
                pairs[row, column] = len(shared)
    levels: list[tuple[int, int]] = []
    for row, column in sorted(pairs, key=pairs.__getitem__, reverse=True):
        if all(row != r and column != c for r, c in levels):
            levels.append((row, column))
    return sorted(levels)


def by_stacked_labels(table: Table) -> Block | None:
    """A region's sector is named by several header rows, and by as many columns of labels."""
    return _stacked(table, on_right=False) or _stacked(table, on_right=True)


def _stacked(table: Table, on_right: bool) -> Block | None:
    levels = _levels(table, on_right)
    if len(levels) < 2:
        return None
    header = max(row for row, _ in levels)
    label_columns = [column for _, column in levels]
    side = min(label_columns) if on_right else max(label_columns)
    flows = _beside(side, on_right)
    columns = [
        c for c in range(table.columns[-1] + 1)[flows] if any(table.at(r, c) for r, _ in levels)
    ]
    if len(columns) < thresholds.FEWEST_STACKED_SECTORS:  # which spares a long list the rest
        return None
    rows = [
        r
        for r in table.rows
        if r > header and any(itertools.islice(table.cells[r], flows.start, flows.stop))
    ]
    if not rows:
        return None
    titles = [table.line(row, columns) for row, _ in levels]
    # In a table that runs from right to left, a merged cell's first place is its rightmost.
    across = zip(*(_filled_on(line, on_right and not line[0]) for line in titles), strict=True)
    down = zip(*(_filled_on(table.down(column, rows)) for _, column in levels), strict=True)
    column_of: dict[tuple[str, ...], int] = {}
    for column, parts in zip(columns, across, strict=True):
        column_of.setdefault(tuple(map(plain_name, parts)), column)
    block = Block([], [], header, side)
    names = []
    for row, parts in zip(rows, down, strict=True):
        key = tuple(map(plain_name, parts))
        if key in column_of and not any(map(TOTAL.match, key)):
            block.rows.append(row)
            block.columns.append(column_of.pop(key))
            names.append(parts)
    if len(names) < thresholds.FEWEST_STACKED_SECTORS:
        return None
    block.labels = _labels(names)
    for row in block.rows[:_SAMPLE]:
        if not all(map(is_entry, table.line(row, block.columns[:_SAMPLE]))):
            return None
    return block if block.labels else None


def _labels(names: list[tuple[str, ...]]) -> list[str] | None:
    """From the fewest levels that tell all apart, the region first. None if one level does."""

    def changes(level: tuple[str, ...]) -> int:
        return len(list(itertools.groupby(level)))

    def awkwardness(labels: list[str]) -> tuple[bool, int]:
        has_numbers = any(map(is_number, labels[0].split()))
        return has_numbers, len("".join(labels))

    levels = sorted(zip(*names, strict=True), key=changes)
    for size in range(1, len(levels) + 1):
        distinct = []
        for some in itertools.combinations(levels, size):
            labels = [" ".join(parts) for parts in zip(*some, strict=True)]
            if len(set(labels)) == len(labels):
                distinct.append(labels)
        if distinct:
            return None if size == 1 else min(distinct, key=awkwardness)
    return None


def _agree(sums: Array, totals: Array, terms: int) -> bool:
    """To within what rounding each term could give."""
    may_be_rounded = np.abs(totals) > thresholds.LEAST_MEAN_OF_ROUNDED_FLOWS * terms
    # Each term is off by up to a half, and such errors add up as the root of their number.
    rounding = np.where(may_be_rounded, 0.5 * np.sqrt(terms), 0)
    allowed = rounding + thresholds.TOLERANCE_OF_TOTALS * np.abs(totals)
    return bool(totals.any() and (np.abs(sums - totals) <= allowed).all())


def _size_by_totals(values: Array) -> int:
    """The size of the square at the top left that the totals around it mark out, or 0."""
    fewest = thresholds.FEWEST_SECTORS_BY_TOTALS
    height, width = values.shape
    along = values.cumsum(axis=1)
    downwards = values.cumsum(axis=0)
    for k in reversed(range(fewest, min(height, width))):
        rows_add_up = _agree(along[:k, k - 1], values[:k, k], k)
        if rows_add_up and _agree(downwards[k - 1, :k], values[k, :k], k):
            return k
    # Without those, each sector's total use still equals its total output.
    last_rows = range(fewest, height)[-_LAST_ROWS:]
    last_columns = range(fewest, width)[-_LAST_COLUMNS:]
    for row, column in itertools.product(reversed(last_rows), reversed(last_columns)):
        most = min(row, column)
        use = values[:most, column]
        output = values[row, :most]
        equal = np.isclose(use, output, rtol=thresholds.TOLERANCE_OF_TOTALS, atol=0) & (output > 0)
        k = most if equal.all() else int(equal.argmin())
        # Outputs that are all alike could be equal by chance.
        if len(set(output[:k])) >= fewest and (output[:k] >= downwards[k - 1, :k]).all():
            return k
    return 0


def by_totals(table: Table) -> Block | None:
    """A row or a column that only numbers the sectors may come before the flows."""
    if len(table.columns) > _MOST_SECTORS or len(table.rows) > _MOST_SECTORS:
        return None
    numeric = {cell: is_number(cell) for row in table.rows for cell in table.cells[row]}
    fewest = thresholds.FEWEST_SECTORS_BY_TOTALS
    if len(table.columns) <= fewest:
        return None
    needed = math.floor(thresholds.SHARE_OF_NUMBERS_AMONG_FLOWS * len(table.columns))
    rows = [r for r in table.rows if sum(numeric[cell] for cell in table.cells[r]) > needed]
    columns = [
        c for c in table.columns if sum(numeric.get(x, False) for x in table.down(c, rows)) > 1
    ]
    if min(len(rows), len(columns)) < fewest or len(columns) == len(table.columns):
        return None
    for mark in [table.decimal] if table.decimal else ["point", "comma"]:
        value = {cell: parse(cell, mark) or 0 for cell in [*numeric, ""]}
        values = np.array([[value[cell] for cell in table.line(r, columns)] for r in rows], float)
        for top, left in itertools.product(range(_FIRST_ROWS), range(_FIRST_COLUMNS)):
            if k := _size_by_totals(values[top:, left:]):
                return with_labels(table, Block(rows[top : top + k], columns[left : left + k]))
    return None
