"""Finding the matrix in a table, among titles, labels, totals and whatever else is there."""

import difflib
import itertools
import re
from collections.abc import Callable
from dataclasses import dataclass

from lopviz import text
from lopviz.errors import InputError
from lopviz.formats.loading.numerals import is_entry, is_number
from lopviz.formats.loading.table import Table, block_name, block_ranges
from lopviz.formats.readers.choice import thresholds
from lopviz.formats.readers.lists.vocabulary import NOT_A_SECTOR, TOTAL

# How far down and across the labels are looked for, counting only rows and columns in use.
_HEADER_ROWS = 25
_LABEL_COLUMNS = 5
# Spacer rows and notes may stand among the items, so labels are looked for in so many rows each.
_ROWS_PER_ITEM = 3
# So many cells show whether a line is plain data. The first few may be its labels, and are let be.
_CELLS_OF_A_LINE = 300
_LEADING_CELLS = 9
# So many rows and columns show whether a block holds numbers.
_SAMPLE = 20
# A block's labels are looked for in so many lines before it, and in the table's last few columns.
_LINES_BEFORE = 200
_COLUMNS_AFTER = 3


@dataclass
class Block:
    """Item i is the table's row rows[i] and its column columns[i]."""

    rows: list[int]
    columns: list[int]
    header: int | None = None
    label_column: int | None = None
    labels: list[str] | None = None  # where they are put together from several cells

    @property
    def name(self) -> str:
        return block_name(self.rows, self.columns)


def plain_name(cell: str) -> str:
    return cell.casefold().replace("_", " ")


def plain_code(cell: str) -> str:
    """Offices prefix one code differently by row and by column: TTL_01 and D01, CPA_A and A."""
    coded = re.fullmatch(r"(?:[a-z]{1,4}_|[a-z]+(?=[0-9]))?(\w+)", cell.casefold())
    return coded[1] if coded else ""


def mend_short_header(table: Table) -> None:
    """R writes no cell above the row labels, which leaves its header one column to the left."""
    if not table.delimiter:
        return
    for index, row in enumerate(table.rows[:_HEADER_ROWS]):
        header = table.cells[row]
        names = {plain_name(cell) for cell in header if cell}
        body = [table.cells[r] for r in table.rows[index + 1 : index + 1 + len(names)]]
        known = len(names & {plain_name(cells[0]) for cells in body})
        worded = not all(map(is_number, names)) or len(header) == len(names)
        if (
            header[0]
            and worded
            and known >= max(2, len(names) - 1)
            and all(
                len(cells) == len(names) + 1 and all(map(is_entry, cells[1:])) for cells in body
            )
        ):
            header.insert(0, "")
            vars(table).pop("columns", None)  # the cached columns are out of date
            return


def _is_plain_data(cells: list[str]) -> bool:
    """A long line of numbers that repeat is not worth trying as labels."""
    start = [cell for cell in cells[:_CELLS_OF_A_LINE] if cell]
    repeats = len(set(start)) < thresholds.SHARE_DISTINCT_AMONG_LABELS * len(start)
    is_long = len(start) > thresholds.LONG_LINE
    return is_long and repeats and all(map(is_entry, start[_LEADING_CELLS:]))


def by_labels(table: Table) -> Block | None:
    """The largest block whose row labels come again above its columns."""
    headers = [row for row in table.rows[:_HEADER_ROWS] if not _is_plain_data(table.cells[row])]
    sides = table.columns[:_LABEL_COLUMNS]
    if len(table.columns) >= _CELLS_OF_A_LINE:
        rows = table.rows[:_CELLS_OF_A_LINE]
        sides = [column for column in sides if not _is_plain_data(table.down(column, rows))]
    found = []
    for key, header, column in itertools.product((plain_name, plain_code), headers, sides):
        if block := _matched(table, header, column, key):
            found.append(block)

    def merit(block: Block) -> tuple[int, int, int]:
        """More items; then longer labels, as names are beside codes; then the lower header."""
        return (
            len(block.rows),
            len(table.at(block.rows[0], block.label_column or 0)),
            block.header or 0,
        )

    return max(found, key=merit, default=None)


def _matched(
    table: Table, header: int, label_column: int, key: Callable[[str], str]
) -> Block | None:
    titles = enumerate(map(key, table.cells[header]))
    across = {c: name for c, name in titles if c > label_column and name}
    below = (r for r in table.rows[: _HEADER_ROWS + _ROWS_PER_ITEM * len(across)] if r > header)
    labels = {r: key(table.at(r, label_column)) for r in below}
    down = {r: name for r, name in labels.items() if name}
    column_of = {name: c for c, name in reversed(across.items())}
    row_of = {name: r for r, name in reversed(down.items())}
    rows = sorted(r for name, r in row_of.items() if name in column_of)
    if not rows or (len(rows) < 2 and (len(across) > 1 or len(down) > 1)):
        return None
    lines = (
        [table.at(r, label_column) for r in rows],
        [table.at(header, column_of[down[r]]) for r in rows],
    )
    if any(all(is_entry(cell) and not cell.isalpha() for cell in line) for line in lines):
        # Entries match each other by chance, so numbers are labels only on stronger evidence.
        tops = [name for name in across.values() if is_number(name)]
        sides = [name for name in down.values() if is_number(name)]
        same = sorted(tops) == sorted(sides) and len(set(tops)) == len(tops) == len(rows)
        names = [down[r] for r in rows]
        is_long = len(names) >= thresholds.FEWEST_NUMBERS_AS_LABELS
        same_start = is_long and tops[: len(names)] == sides[: len(names)] == names
        if is_number(table.at(header, label_column)) or not (same or same_start):
            return None
    block = Block(rows, [column_of[down[r]] for r in rows], header, label_column)
    sample = [table.at(r, c) for r in rows[:_SAMPLE] for c in block.columns[:_SAMPLE]]
    # With a void diagonal it is a matrix even if it holds words, and each of those is an error.
    void = len(rows) >= thresholds.FEWEST_ITEMS_FOR_A_PATTERN and all(
        is_entry(table.at(r, c)) for r, c in zip(rows, block.columns, strict=True)
    )
    if 2 * sum(map(is_entry, sample)) < len(sample) and not void:
        return None
    needed = thresholds.SHARE_OF_LABELS_MATCHED * min(len(across), len(down))
    return block if len(rows) > needed else None


def is_total(label: str) -> bool:
    return bool(TOTAL.match(plain_name(label)))


def _are_alike(one: str, other: str) -> bool:
    similarity = difflib.SequenceMatcher(None, plain_name(one), plain_name(other)).ratio()
    return not is_number(one) and similarity > thresholds.SIMILARITY_OF_ONE_LABEL


def settle(table: Table, block: Block) -> Block:
    """Pair up labels that nearly match, and leave out totals and what follows them."""
    assert block.header is not None and block.label_column is not None
    header = block.header
    side = block.label_column
    pairs = dict(zip(block.rows, block.columns, strict=True))
    taken = set(block.columns)
    across = [c for c in table.columns if c > side and table.at(header, c)]
    down = [
        r
        for r in table.rows
        if r > header and table.at(r, side) and any(table.cells[r][side + 1 :])
    ]
    first = min(block.columns)
    across = [c for c in across if c >= first or any(is_number(table.at(r, c)) for r in block.rows)]
    # Between two items that match, a few may be named otherwise. Totals are no such items.
    inner = [r for r in block.rows if not is_total(table.at(r, side))] or block.rows
    last_row, last_column = max(inner), max(pairs[r] for r in inner)
    for row, column in zip(down, across, strict=False):
        one = table.at(row, side)
        other = table.at(header, column)
        if row in pairs or column in taken or is_total(one):
            continue
        if (row < last_row and column < last_column) or _are_alike(one, other):
            pairs[row] = column
            if plain_name(one) != plain_name(other):
                table.notes.append(
                    f"Took the row {text.quoted(one)} and the column {text.quoted(other)} "
                    "for one item."
                )
    names = {plain_name(table.at(r, side)) for r in pairs}
    unpaired = [r for r in down if r not in pairs and r <= max(pairs) + 1]
    for row in unpaired:
        label = table.at(row, side)
        if plain_name(label) in names and not is_total(label):
            raise InputError(f"{table.place(row, side)}: {text.quoted(label)} comes twice.")
    kept = {}
    past_total = False
    for row in sorted({*down, *pairs}):
        name = plain_name(table.at(row, side))
        total = bool(TOTAL.match(name))
        past_total = past_total or total
        if row in pairs and not total and not (past_total and NOT_A_SECTOR.match(name)):
            kept[row] = pairs[row]
    kept = kept or pairs
    return Block(list(kept), list(kept.values()), header, side)


def chosen(table: Table, name: str) -> Block:
    """The block that a person named, less any spacer rows and columns inside it."""
    rows, columns = block_ranges(name)
    if not table.rows or rows[-1] >= len(table.cells) or columns[-1] >= max(map(len, table.cells)):
        raise InputError(
            f"{table.name}: the block {name} reaches past the table, "
            f"which is {block_name(table.rows or [0], table.columns or [0])}."
        )
    block = Block(list(rows), list(columns))
    if len(rows) != len(columns):
        block = Block(
            [r for r in table.rows if r in rows], [c for c in table.columns if c in columns]
        )
    if not block.rows or not block.columns:
        raise InputError(f"{table.name}: the block {name} is empty.")
    return matched_by_name(table, with_labels(table, block))


def matched_by_name(table: Table, block: Block) -> Block:
    if block.header is not None and block.label_column is not None:
        column_of = {plain_name(table.at(block.header, c)): c for c in block.columns}
        names = [plain_name(table.at(r, block.label_column)) for r in block.rows]
        if sorted(names) == sorted(column_of):
            block.columns = [column_of[name] for name in names]
    return block


def with_labels(table: Table, block: Block) -> Block:
    """Labels are the nearest full line of distinct cells beside the block, words before numbers."""

    def nearest(lines: dict[int, list[str]]) -> int | None:
        full = [at for at, cells in lines.items() if all(cells) and len(set(cells)) == len(cells)]
        return max(full, key=lambda at: (not all(map(is_number, lines[at])), at), default=None)

    above = [r for r in table.rows[:_LINES_BEFORE] if r < block.rows[0]]
    left = [c for c in table.columns[:_LINES_BEFORE] if c < block.columns[0]]
    block.header = nearest({r: [table.at(r, c) for c in block.columns] for r in above})
    block.label_column = nearest({c: table.down(c, block.rows) for c in left})
    if block.label_column is None:
        right = [c for c in table.columns if c > max(block.columns)][-_COLUMNS_AFTER:]
        lines = {c: table.down(c, block.rows) for c in right}
        worded = {c: cells for c, cells in lines.items() if not any(map(is_entry, cells))}
        block.label_column = nearest(worded)
    return block
