"""Orderings as people type and paste them, first to last: as a table, a list or a whole log."""

import csv
import re
from collections import Counter
from typing import NamedTuple

from lopviz import text
from lopviz.arrays import Order
from lopviz.errors import InputError
from lopviz.problem.instance import Instance
from lopviz.problem.names import Names
from lopviz.problem.printed import Output, Series, permutation_in, series_in

# The header of a table of positions and names, and how many lines may stand above it.
_HEADER = re.compile(r"\W*position\W+\w|[^,;\t]+[,;\t]\W*position\W*$", re.IGNORECASE)
_MOST_TITLES = 5
_POSITION = re.compile(r"([0-9]{1,9})(?:[.,]0{0,2}|\))?")
# An entry of a list such as "1. Cars", and a position parted from a name by spaces or a colon.
_LISTED = re.compile(r"([0-9]{1,9})[.)]\s+(\S.*)")
_POSITION_FIRST = re.compile(r"([0-9]{1,9})[\s:]+(\S.*)")
_POSITION_LAST = re.compile(r"(.*[^\s:])[\s:]+([0-9]{1,9})")
_BY_NAMES = "the items' names"
_BY_ROWS = "row numbers"

# The lines that are not blank, by their numbers from 1.
Lines = dict[int, str]


class Given(NamedTuple):
    """`how` ends the sentence "Read it as…". `warnings` are of what was not scored."""

    order: Order
    how: str
    warnings: tuple[str, ...] = ()


def order_text(instance: Instance, order: Order) -> str:
    return ", ".join(
        '"' + label.replace('"', '""') + '"' if "," in label or '"' in label else label
        for label in instance.ranking(order)
    )


def typed_order(instance: Instance, typed: str) -> Order:
    """A list of labels. A number is a label too, and never a position."""
    names = Names(instance)
    return names.order(names.split(typed))


def given_order(instance: Instance, given: str, by: str | None = None) -> Given:
    """An ordering from any text that holds one, and how it was read. `by` is "names" or "rows"."""
    numbered = enumerate(given.removeprefix("\ufeff").splitlines(), 1)
    lines = {number: line for number, line in numbered if line.strip()}
    if not lines:
        raise InputError("The ordering is empty.")
    numbers = list(lines)
    # A header stands near the top, and leaves a line below it for each item.
    spare_lines = max(1, len(lines) - instance.n)
    for header in numbers[: min(_MOST_TITLES + 1, spare_lines)]:
        if _HEADER.match(lines[header]):
            return _from_table(instance, {k: lines[k] for k in numbers if k >= header}, by)
    is_log = any(permutation_in(line, instance.n) is not None for line in lines.values())
    if instance.n > 1 and not is_log:
        entries = _without_numbering(lines, instance.n)
        if entries:
            return _from_text(instance, entries, by)
        if by != "rows":
            from_columns = _from_columns(instance, lines)
            if from_columns:
                return from_columns
    return _from_text(instance, lines, by)


def _from_text(instance: Instance, lines: Lines, by: str | None) -> Given:
    """The last ordering, whether in names or in rows, with a warning of a later near miss."""
    by_rows, near_rows = (None, None) if by == "names" else _last_in_rows(instance, lines)
    later = {k: line for k, line in lines.items() if by_rows is None or k >= by_rows.line}
    by_names, near_names = (None, None) if by == "rows" else _last_in_names(instance, later)
    # Of two on one line, max takes the first: so names for an ordering, and rows for a fault.
    used = max(filter(None, [by_names, by_rows]), key=_last_line, default=None)
    near = max(filter(None, [near_rows, near_names]), key=_first_line, default=None)
    if used is None:
        if near:
            raise InputError(near.fault if len(lines) == 1 else f"In {near.place}: {near.fault}")
        if by != "rows":
            typed_order(instance, "\n".join(lines.values()))  # this says which name is wrong
        raise InputError(
            f"No line has each of the numbers 0 to {instance.n - 1}, or 1 to {instance.n}, once."
        )
    assert used.order is not None
    rows_there = by_rows.order if by_rows and by_rows.last_line == used.last_line else None
    if rows_there is not None and (rows_there != used.order).any():
        raise InputError(
            "These numbers can be the items' names or their rows, which differ here. "
            "Say which: names or rows (on the command line, with --by)."
        )
    how = _BY_NAMES if used is by_names else _BY_ROWS
    warnings = [used.remark] if used.remark else []
    # On the line that was used, only a fault of the same kind is of another ordering.
    later_on_its_line = near is near_rows and used is by_rows
    if near and (near.line > used.last_line or (near.line == used.line and later_on_its_line)):
        warnings.append(near.warning)
    return Given(used.order, f"{how}, from {used.place}", tuple(warnings))


def _first_line(series: Series) -> int:
    return series.line


def _last_line(series: Series) -> int:
    return series.last_line


def _last_in_rows(instance: Instance, lines: Lines) -> tuple[Series | None, Series | None]:
    """The last ordering and the last near miss. It may run over lines, if no one line holds one."""
    output = Output(instance)
    found = []
    for number, line in lines.items():
        found += output.read(line, number)
    if found:
        return found[-1], output.last_fault
    wrapped = series_in("\n".join(lines.get(k, "") for k in range(1, max(lines) + 1)), instance)
    orderings = [series for series in wrapped if not series.fault]
    if orderings:
        return orderings[-1], wrapped[-1] if wrapped[-1].fault else None
    return None, output.last_fault or (wrapped[-1] if wrapped else None)


def _last_in_names(instance: Instance, lines: Lines) -> tuple[Series | None, Series | None]:
    """As for rows: the lines from the last upwards, and then the text as a whole."""
    names = Names(instance)
    near = None
    # A line shorter than n cannot name even half of the items.
    attempts = [(k, k, lines[k]) for k in reversed(lines) if len(lines[k]) >= instance.n]
    named = [k for k, line in lines.items() if names.item(line.strip()) is not None]
    attempts.append((min(lines), max(lines), "\n".join(lines.values())))
    if named:  # one name a line, under a title or above a score
        listed = [line for k, line in lines.items() if named[0] <= k <= named[-1]]
        attempts.append((named[0], named[-1], "\n".join(listed)))
    for first, last, written in attempts:
        parts = names.split(written)
        if names.known(parts) <= instance.n / 2:
            continue
        try:
            return Series(first, last, names.order(parts), ""), near
        except InputError as error:
            near = near or Series(first, last, None, str(error))
    return None, near


def _without_numbering(lines: Lines, n: int) -> Lines:
    """The entries of a list such as "1. Cars", whose numbering is not rows. Or else none."""
    matches = {k: _LISTED.fullmatch(line.strip()) for k, line in lines.items()}
    entries = {k: found for k, found in matches.items() if found}
    numbers = [int(found[1]) for found in entries.values()]
    if numbers != sorted(numbers) or not _are_positions(numbers, n):
        return {}
    return {number: found[2] for number, found in entries.items()}


def _are_positions(numbers: list[int], n: int) -> bool:
    return sorted(numbers) in (list(range(n)), list(range(1, n + 1)))


def _from_columns(instance: Instance, lines: Lines) -> Given | None:
    """Columns pasted with no header of ours: one of names, and maybe one of positions."""
    names = Names(instance)
    n = instance.n
    if not n / 2 < len(lines) <= 2 * n + _MOST_TITLES:
        return None
    for way in ("\t", ";", ",", _POSITION_FIRST, _POSITION_LAST):
        split = {k: _cells(line, way) for k, line in lines.items()}
        rows = {k: cells for k, cells in split.items() if len(cells) > 1}
        if len(rows) <= n / 2:
            continue
        columns = [list(column) for column in zip(*rows.values(), strict=False)]
        numbers = [_numbers(column) for column in columns]
        row_like = [own for own in numbers if len(own) == n and max(own) <= n]
        if len(columns) == len(row_like) == 2:
            raise InputError(
                "Two columns of numbers can be each position's item, or each item's position. "
                "Put a header above them: position,item or item,position."
            )
        # Where the names are numbers, a column that counts 1, 2, 3… is still only a numbering.
        counting = [own == sorted(own) and _are_positions(own, n) for own in numbers]
        with_names = [
            k for k, column in enumerate(columns) if names.known(column) > n / 2 and not counting[k]
        ]
        if len(with_names) == 1:
            return _from_named_rows(names, rows, with_names[0], n)
    return None


def _cells(line: str, way: str | re.Pattern[str]) -> list[str]:
    if not isinstance(way, str):
        found = way.fullmatch(line.strip())
        return list(found.groups()) if found else []
    try:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=way))]
    except csv.Error:
        return []


def _numbers(cells: list[str]) -> list[int]:
    matches = [_POSITION.fullmatch(cell) for cell in cells]
    return [int(found[1]) for found in matches if found]


def _from_named_rows(names: Names, rows: dict[int, list[str]], named: int, n: int) -> Given:
    entries = {k: text.from_csv_cell(cells[named]) for k, cells in rows.items()}
    top = min(rows)
    if names.item(entries[top]) is None and not _numbers(rows[top]):  # a header
        del entries[top]
    place = f"lines {min(entries):,} to {max(entries):,}"
    order = names.order(list(entries.values()))
    columns = zip(*(rows[k] for k in entries), strict=False)
    others = [_numbers(list(column)) for k, column in enumerate(columns) if k != named]
    ranks = [numbers for numbers in others if len(numbers) == n and max(numbers) <= n]
    if not ranks:
        how = f"{_BY_NAMES} from top to bottom, from {place}"
        return Given(order, how, ("No column holds positions, so the others were left out.",))
    return Given(order[_by_position(ranks[0])], f"positions and names, from {place}")


def _by_position(positions: list[int]) -> list[int]:
    """The rows of a table in the order of their positions, no two of which may be the same."""
    for position, times in Counter(positions).items():
        if times > 1:
            raise InputError(f"{times} items have the position {position}. Give each its own.")
    return sorted(range(len(positions)), key=lambda row: positions[row])


def _from_table(instance: Instance, lines: Lines, by: str | None) -> Given:
    """As lopviz writes an ordering or an answer, and a spreadsheet saves it again."""
    top = min(lines)
    delimiter = max(",;\t", key=lines[top].count)
    if delimiter not in lines[top]:
        delimiter = " "
    reader = csv.reader(lines.values(), delimiter=delimiter, skipinitialspace=True)
    numbers = list(lines)
    positions = []
    entries = []
    try:
        header = next(reader)
        position_first = bool(header) and "position" in header[0].lower()
        for row in filter(any, reader):
            cells = [cell.strip() for cell in (row if position_first else row[::-1])]
            if len(cells) < 2 or not _numbers(cells[:1]):
                number = numbers[reader.line_num - 1]
                raise InputError(f"Line {number} of the ordering needs a position and a name.")
            positions += _numbers(cells[:1])
            entries.append(text.from_csv_cell(cells[1]))
    except csv.Error as error:
        raise InputError(f"The ordering's table cannot be read: {error}.") from None
    entries = [entries[row] for row in _by_position(positions)]
    names = Names(instance)
    place = f"lines {top:,} to {max(lines):,}"
    are_rows = all(map(str.isdecimal, entries)) and names.known(entries) < instance.n
    if by != "names" and (by == "rows" or are_rows):
        order = permutation_in(" ".join(entries), instance.n)
        if order is not None:
            return Given(order, f"a table of positions and row numbers, from {place}")
    return Given(names.order(entries), f"a table of positions and names, from {place}")
