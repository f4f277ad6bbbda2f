"""A matrix or an input-output table, read from its block of cells."""

import re
from collections import Counter
from dataclasses import replace

import numpy as np

from lopviz import limits, text
from lopviz.arrays import Array, Number
from lopviz.errors import InputError
from lopviz.formats.loading import numerals
from lopviz.formats.loading.table import Table, block_name, letters
from lopviz.formats.options import Options, Reading
from lopviz.formats.readers.choice import thresholds
from lopviz.formats.readers.matrices import blocks
from lopviz.formats.readers.matrices.blocks import Block
from lopviz.problem.instance import Instance

# A point with exactly three digits after it may part thousands. Any other is a decimal point.
_SURELY_DECIMAL = re.compile(r"\.(?:[0-9]{1,2}|[0-9]{4,})(?![0-9])")


# The title of a column that is left out is looked for in so many rows.
_ROWS_OF_TITLES = 50


class NotSquare(InputError):
    """`size` says what the block has, for a table that may not be meant as a matrix at all."""

    def __init__(self, table: Table, block: Block) -> None:
        rows, columns = text.count(len(block.rows), "row"), text.count(len(block.columns), "column")
        self.size = f"{block.name} has {rows} and {columns}"
        super().__init__(
            f"{table.name}: {self.size}, and a matrix has to be square. "
            "Choose its cells with --block, or another kind of data with --format."
        )


def check_shape(table: Table, block: Block, chosen: bool = False) -> None:
    if not chosen:
        _check_lengths(table, block)
    if len(block.rows) != len(block.columns):
        raise NotSquare(table, block)


def read(table: Table, block: Block, options: Options, name: str) -> Reading:
    check_shape(table, block, chosen=bool(options.block))
    limits.check_items(len(block.rows), table.name)
    matrix = _entries(table, block)
    if not options.block and _ends_in_totals(table, block, matrix):
        smaller = replace(
            block,
            rows=block.rows[:-1],
            columns=block.columns[:-1],
            labels=block.labels and block.labels[:-1],
        )
        if block.label_column is None:
            table.notes.append(
                "The last row and column look like totals. If they are, "
                f"give --block {smaller.name}."
            )
        else:
            table.notes.append(
                "The last row and column add up the others. To keep them, "
                f"give --block {block.name}."
            )
            block, matrix = smaller, matrix[:-1, :-1]
    rows_out, columns_out = _left_out(table, block)
    if options.format:
        economy = options.format == "io-table"
    else:
        margins = max(len(rows_out), len(columns_out))
        economy = bool(block.labels) or margins >= thresholds.FEWEST_MARGINS_OF_AN_ECONOMY
    table.notes.insert(0, _summary(block, economy, rows_out, columns_out))
    if block.columns != sorted(block.columns):
        table.notes.append(
            "The columns stood in another order than the rows, and were matched by name."
        )
    _note_other_reading(table, block, options)
    instance = Instance(
        matrix,
        _labels(table, block),
        name=name,
        kind="economy" if economy else "matrix",
        notes=table.notes,
    )
    return Reading(instance, "io-table" if economy else "matrix", block.name)


def _check_lengths(table: Table, block: Block) -> None:
    """In text, a cell too many or too few shifts the rest of its row, so it cannot be let pass."""
    if not table.delimiter:
        return
    usual = Counter(len(table.cells[row]) for row in block.rows).most_common(1)[0][0]
    if block.header is not None and len(table.cells[block.header]) > max(block.columns):
        usual = min(usual, len(table.cells[block.header]))
    last = max(block.columns)
    own_column = dict(zip(block.rows, block.columns, strict=False))
    for row in block.rows:
        cells = table.cells[row]
        # A row may stop short of its last cell if that is the diagonal's.
        needed = min(usual, last if own_column.get(row) == last else last + 1)
        if any(cells[usual:]) or len(cells) < needed:
            raise InputError(
                f"{table.name}, row {row + 1} has {text.count(len(cells), 'cell')} where the "
                "others "
                f"have {usual}: too {'many' if len(cells) > usual else 'few'}."
            )


def _plain_numbers(table: Table, cells: list[str]) -> Array | None:
    """A row with nothing to interpret is left to NumPy, which is many times faster."""
    joined = ",".join(cells)
    others = joined.encode().translate(None, b"0123456789,")
    if not all(cells) or joined.count(",") >= len(cells) or others.translate(None, b".-+eE"):
        return None
    if not others:
        whole = np.fromstring(joined, np.int64, sep=",")
        return whole if whole.max() < 10**18 else None
    if b"." in others and table.decimal is None and any(map(_SURELY_DECIMAL.search, cells)):
        table.decimal = "point"
    if b"." in others and table.decimal != "point":
        return None
    try:
        values = np.array(cells, float if others.strip(b"-") else np.int64)
    except (ValueError, OverflowError):
        return None
    return values if np.abs(values).max() < 2**53 else None


def _entries(table: Table, block: Block) -> Array:
    rows: list[Array] = []
    empty: list[str] = []
    for i, row in enumerate(block.rows):
        cells = table.line(row, block.columns)
        if not numerals.is_entry(cells[i]) and not re.fullmatch(
            r"[\Wxn]+|[-+]?inf", cells[i].lower()
        ):
            table.number(row, block.columns[i])
        cells[i] = "0"
        if (plain := _plain_numbers(table, cells)) is not None:
            rows.append(plain)
            continue
        table.settle_decimal(block.rows, block.columns)
        values: list[Number] = []
        for j, (cell, column) in enumerate(zip(cells, block.columns, strict=True)):
            void = not cell or cell in numerals.DASHES
            if void:
                empty.append(f"{letters(column)}{row + 1}")
            values.append(
                0 if void or i == j else table.number(row, column, "Leave the cell empty for 0.")
            )
        rows.append(np.array(values))
    if empty:
        table.notes.append(
            f"Read {text.count(len(empty), 'empty cell')} as 0: {text.listing(empty, 3)}."
        )
    return np.array(rows)


def _ends_in_totals(table: Table, block: Block, matrix: Array) -> bool:
    if len(matrix) < thresholds.FEWEST_LINES_WITH_TOTALS or not matrix[-1].any():
        return False
    diagonal = [
        numerals.parse(table.at(r, c), table.decimal or "point") or 0
        for r, c in zip(block.rows, block.columns, strict=True)
    ]
    inner = matrix[:-1, :-1] + np.diag(diagonal[:-1])
    rows_add_up = np.allclose(inner.sum(axis=1), matrix[:-1, -1], thresholds.TOLERANCE_OF_TOTALS)
    columns_add_up = np.allclose(inner.sum(axis=0), matrix[-1, :-1], thresholds.TOLERANCE_OF_TOTALS)
    return rows_add_up and columns_add_up


def _labels(table: Table, block: Block) -> list[str] | None:
    if block.labels:
        return block.labels
    if block.label_column is not None:
        return [table.label(row, block.label_column) for row in block.rows]
    return None if block.header is None else [table.label(block.header, c) for c in block.columns]


def _left_out(table: Table, block: Block) -> tuple[list[str], list[str]]:
    """The names of the other rows and columns that hold numbers in line with the block."""
    used_rows = {*block.rows, block.header}
    used_columns = {*block.columns, block.label_column}
    side = -1 if block.label_column is None else block.label_column
    rows_out = []
    for row in table.rows:
        if row in used_rows or row <= (block.header or 0):
            continue
        if any(numerals.is_number(table.at(row, column)) for column in block.columns):
            rows_out.append(table.at(row, side) or f"row {row + 1}")
    labels_on_the_left = side <= max(block.columns)
    columns_out = []
    for column in table.columns:
        if column in used_columns or (labels_on_the_left and column <= side):
            continue
        if any(numerals.is_number(table.at(row, column)) for row in block.rows):
            columns_out.append(_title(table, block, column))
    return rows_out, columns_out


def _title(table: Table, block: Block, column: int) -> str:
    """The column's cell in the header, or else the nearest one above that."""
    if block.header is not None:
        for row in reversed(table.rows[:_ROWS_OF_TITLES]):
            if row <= block.header and table.at(row, column):
                return table.at(row, column)
    return f"column {letters(column)}"


def _summary(block: Block, economy: bool, rows_out: list[str], columns_out: list[str]) -> str:
    left_out = []
    for names, noun in ((columns_out, "column"), (rows_out, "row")):
        if len(names) == 1:
            left_out.append(f"the {noun} {names[0]}")
        elif names:
            left_out.append(f"{names[0]} and {text.count(len(names) - 1, 'more ' + noun)}")
    ending = f"; left out {', and '.join(left_out)}" if left_out else ""
    return f"Read {block.name} as {'flows' if economy else 'the matrix'}{ending}."


def _note_other_reading(table: Table, block: Block, options: Options) -> None:
    """Numbers along the top or the side may be labels or entries."""
    if options.block:
        return
    labels = _labels(table, block)
    if labels is None and len(block.rows) in (2, 3) and not options.format:
        table.notes.append(
            "If the rows are arcs (from, to, weight) and not a matrix, give --format arcs."
        )
    if labels and all(map(numerals.is_number, labels)) and len(table.rows) <= len(labels) + 1:
        whole = block_name(table.rows, table.columns)
        advice = (
            f" If they are entries, give --block {whole}."
            if len(table.rows) == len(table.columns)
            else ""
        )
        table.notes.append(f"Took the numbers {text.listing(labels, 3)} for labels.{advice}")
    elif labels is None and len(block.rows) > 2:
        top = [table.at(block.rows[0], c) for c in block.columns[1:]]
        side = table.down(block.columns[0], block.rows[1:])
        if len(set(top)) == len(top) and top == side:
            inner = blocks.Block(block.rows[1:], block.columns[1:]).name
            table.notes.append(
                "The first row and column were read as entries. If they are labels, "
                f"give --block {inner}."
            )
