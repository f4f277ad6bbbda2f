"""Finding a matrix by its shape, where its labels are on one side or none, or do not match."""

from lopviz.errors import InputError
from lopviz.formats.loading.numerals import is_entry, is_number
from lopviz.formats.loading.table import Table
from lopviz.formats.readers.choice import thresholds
from lopviz.formats.readers.matrices.blocks import (
    Block,
    is_total,
    matched_by_name,
    with_labels,
)

# So many columns show whether a row holds numbers.
_SAMPLE = 50


def _is_bare_square(table: Table, lines: list[int]) -> bool:
    """Only entries, and a blank diagonal. Zeros left blank can empty a whole line of it."""
    for k, row in enumerate(lines):
        if len(table.cells[row]) != len(lines) or table.at(row, k):
            return False
    return all(is_entry(cell) for row in lines for cell in table.cells[row])


def by_shape(table: Table) -> Block:
    lines = [r for r, cells in enumerate(table.cells) if cells]
    if table.delimiter and _is_bare_square(table, lines):
        return Block(lines, list(range(len(lines))))
    rows, columns = _rectangle(table)
    block = with_labels(table, Block(rows, columns))
    if block.label_column is not None:
        rows = _before_total(rows, [table.at(r, block.label_column) for r in rows])
    if block.header is not None:
        columns = _before_total(columns, [table.at(block.header, c) for c in columns])
    top = [table.at(rows[0], c) for c in columns]
    side = [table.at(r, columns[0]) for r in rows]
    if len(rows) == len(columns) + 1 and _are_labels(table, top, rows[1:], columns):
        return Block(rows[1:], columns, rows[0], block.label_column)
    if len(columns) == len(rows) + 1 and _are_labels(table, side, rows, columns[1:]):
        return Block(rows, columns[1:], block.header, columns[0])
    return matched_by_name(table, Block(rows, columns, block.header, block.label_column))


def _rectangle(table: Table) -> tuple[list[int], list[int]]:
    def mostly_text(cells: list[str]) -> bool:
        return 2 * sum(not is_entry(cell) for cell in cells) > sum(map(bool, cells))

    columns = [c for c in table.columns if any(table.at(r, c) for r in table.records)]
    while len(columns) > 1 and mostly_text(table.down(columns[0], table.records[1:])):
        columns.pop(0)
    while len(columns) > 1 and mostly_text(table.down(columns[-1], table.records[1:])):
        columns.pop()
    cells = {r: [table.at(r, c) for c in columns[:_SAMPLE]] for r in table.rows}
    filled = [r for r in table.records if any(cells[r]) and not mostly_text(cells[r])]
    numbered = any(is_number(cell) for r in filled for cell in cells[r])
    # Among many words, a stray number or dash is no matrix of one item.
    most = thresholds.MOST_LINES_AROUND_ONE_NUMBER
    stray = len(filled) == len(columns) == 1 and (len(table.records) > most or not numbered)
    if not filled or (stray and len(table.columns) > most):
        raise InputError(f"{table.name} holds no numbers that could be a matrix.")
    rows = [r for r in table.rows if filled[0] <= r <= filled[-1]]
    # A sparse row at either end looks like a title or a footnote, unless the square needs it.
    sparse = [
        r for r in table.rows if not filled[0] <= r <= filled[-1] and not mostly_text(cells[r])
    ]
    if len(rows) + len(sparse) == len(columns):
        rows = sorted(rows + sparse)
    return rows, columns


def _before_total(lines: list[int], labels: list[str]) -> list[int]:
    for k in range(1, len(labels)):
        if is_total(labels[k]):
            return lines[:k]
    return lines


def _are_labels(table: Table, cells: list[str], rows: list[int], columns: list[int]) -> bool:
    """Numbers beside a square are labels if they count up, or if the square's diagonal is void."""
    from_zero = [str(k) for k in range(len(cells) + 1)]
    is_long = len(cells) >= thresholds.FEWEST_NUMBERS_AS_LABELS
    counting = is_long and cells in (from_zero[:-1], from_zero[1:])
    diagonal = [table.at(r, c) for r, c in zip(rows, columns, strict=True)]
    void = all(cell == "0" or not is_number(cell) for cell in diagonal)
    return all(map(str.isdigit, cells)) and len(set(cells)) == len(cells) > 1 and (counting or void)
