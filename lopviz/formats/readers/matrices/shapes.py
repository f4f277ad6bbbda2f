"""Finding a matrix by its shape, where its labels are on one side or none, or do not match."""

from lopviz.errors import InputError
from lopviz.formats.loading.numerals import is_entry, is_number
from lopviz.formats.loading.table import Table
from lopviz.formats.readers.lists.vocabulary import TOTAL
from lopviz.formats.readers.matrices.blocks import Block, matched_by_name, plain_name, with_labels


def by_shape(table: Table) -> Block:
    lines = [r for r, cells in enumerate(table.cells) if cells]
    if (
        table.delimiter
        and all(
            len(table.cells[r]) == len(lines) and not table.at(r, k) for k, r in enumerate(lines)
        )
        and all(is_entry(cell) for r in lines for cell in table.cells[r])
    ):
        return Block(lines, list(range(len(lines))))  # zeros left blank can empty a whole line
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
    cells = {r: [table.at(r, c) for c in columns[:50]] for r in table.rows}
    filled = [r for r in table.records if any(cells[r]) and not mostly_text(cells[r])]
    numbered = any(is_number(cell) for r in filled for cell in cells[r])
    # Among many words, a stray number or dash is no matrix of one item.
    stray = len(filled) == len(columns) == 1 and (len(table.records) > 2 or not numbered)
    if not filled or (stray and len(table.columns) > 2):
        raise InputError(f"{table.name} holds no numbers that could be a matrix.")
    rows = [r for r in table.rows if filled[0] <= r <= filled[-1]]
    # A sparse row at either end looks like a title or a footnote, unless the square needs it.
    sparse = [
        r for r in table.rows if not filled[0] <= r <= filled[-1] and not mostly_text(cells[r])
    ]
    return sorted(rows + sparse) if len(rows + sparse) == len(columns) else rows, columns


def _before_total(lines: list[int], labels: list[str]) -> list[int]:
    return lines[
        : next((k for k, label in enumerate(labels) if k and TOTAL.match(plain_name(label))), None)
    ]


def _are_labels(table: Table, cells: list[str], rows: list[int], columns: list[int]) -> bool:
    """Numbers beside a square are labels if they count up, or if the square's diagonal is void."""
    counting = len(cells) > 3 and cells in (
        [str(i + first) for i in range(len(cells))] for first in (0, 1)
    )
    void = all(
        not is_number(cell := table.at(r, c)) or cell == "0"
        for r, c in zip(rows, columns, strict=True)
    )
    return all(map(str.isdigit, cells)) and len(set(cells)) == len(cells) > 1 and (counting or void)
