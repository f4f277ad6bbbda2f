"""Finding the flows of an input-output table whose rows and columns no single label pairs up."""

import itertools

import numpy as np

from lopviz.arrays import Array
from lopviz.formats.loading.numerals import is_entry, is_number, parse
from lopviz.formats.loading.table import Table
from lopviz.formats.readers.lists.vocabulary import TOTAL
from lopviz.formats.readers.matrices.blocks import Block, plain_name, with_labels

_HEADER_ROWS, _LABEL_COLUMNS = 12, 6
_LEAST_SECTORS, _MOST_SECTORS = 4, 700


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
        down = table.down(column, table.rows[:1000])
        for k, row in enumerate(table.rows[:_HEADER_ROWS]):
            titles = table.cells[row][_beside(column, on_right)][:1000]
            across = {plain_name(cell) for cell in set(titles) if cell}
            below = {plain_name(cell) for cell in set(down[k + 1 :]) if cell}
            if not all(map(is_entry, shared := across & below)) or 1 < len(shared) >= 0.8 * len(
                across
            ):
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
    side = (min if on_right else max)(column for _, column in levels)
    flows = _beside(side, on_right)
    columns = [
        c for c in range(table.columns[-1] + 1)[flows] if any(table.at(r, c) for r, _ in levels)
    ]
    if len(columns) < _LEAST_SECTORS:  # which spares a long list the rest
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
    found = []
    for row, parts in zip(rows, down, strict=True):
        key = tuple(map(plain_name, parts))
        if key in column_of and not any(map(TOTAL.match, key)):
            found.append((row, column_of.pop(key), parts))
    if len(found) < _LEAST_SECTORS:
        return None
    rows, columns, names = map(list, zip(*found, strict=True))
    labels = _labels(names)
    numeric = all(is_entry(cell) for row in rows[:10] for cell in table.line(row, columns[:10]))
    return Block(rows, columns, header, side, labels) if labels and numeric else None


def _labels(names: list[tuple[str, ...]]) -> list[str] | None:
    """From the fewest levels that tell all apart, the region first. None if one level does."""
    levels = sorted(zip(*names, strict=True), key=lambda level: len(list(itertools.groupby(level))))
    for size in range(1, len(levels) + 1):
        options = [
            list(map(" ".join, zip(*some, strict=True)))
            for some in itertools.combinations(levels, size)
        ]
        if enough := [labels for labels in options if len(set(labels)) == len(labels)]:
            return (
                None
                if size == 1
                else min(
                    enough, key=lambda ls: (any(map(is_number, ls[0].split())), len("".join(ls)))
                )
            )
    return None


def _agree(sums: Array, totals: Array, terms: int) -> bool:
    """To within what rounding each term could give."""
    rounding = 0.5 * np.sqrt(terms) * (np.abs(totals) > 20 * terms)
    return bool(totals.any() and (np.abs(sums - totals) <= rounding + 1e-3 * np.abs(totals)).all())


def _size_by_totals(values: Array) -> int:
    """The size of the square at the top left that the totals around it mark out, or 0."""
    height, width = values.shape
    along, downwards = values.cumsum(axis=1), values.cumsum(axis=0)
    for k in range(min(height, width) - 1, 2, -1):
        if _agree(along[:k, k - 1], values[:k, k], k) and _agree(
            downwards[k - 1, :k], values[k, :k], k
        ):
            return k
    # Without those, each sector's total use still equals its total output.
    for row, column in itertools.product(range(height)[:2:-1][:6], range(width)[:2:-1][:3]):
        most = min(row, column)
        equal = np.isclose(values[:most, column], values[row, :most], rtol=1e-3, atol=0)
        k = int(np.append(equal & (values[row, :most] > 0), False).argmin())
        if (
            k >= 3
            and (values[row, :k] >= downwards[k - 1, :k]).all()
            and len(set(values[row, :k])) > 2
        ):
            return k
    return 0


def by_totals(table: Table) -> Block | None:
    """A row or a column that only numbers the sectors may come before the flows."""
    if len(table.columns) > _MOST_SECTORS or len(table.rows) > _MOST_SECTORS:
        return None
    numeric = {cell: is_number(cell) for row in table.rows for cell in table.cells[row]}
    rows = [
        r
        for r in table.rows
        if 3 * sum(map(numeric.__getitem__, table.cells[r])) > len(table.columns) > 3
    ]
    columns = [
        c for c in table.columns if sum(numeric.get(x, False) for x in table.down(c, rows)) > 1
    ]
    if len(rows) < 3 or len(columns) < 3 or len(columns) == len(table.columns):
        return None
    for mark in [table.decimal] if table.decimal else ["point", "comma"]:
        value = {cell: parse(cell, mark) or 0 for cell in [*numeric, ""]}
        values = np.array([[value[cell] for cell in table.line(r, columns)] for r in rows], float)
        for top, left in itertools.product(range(3), range(4)):
            if k := _size_by_totals(values[top:, left:]):
                return with_labels(table, Block(rows[top : top + k], columns[left : left + k]))
    return None
