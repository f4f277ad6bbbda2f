"""Finding the rows that head a list of records, and the columns of names that they announce."""

import re

from lopviz.formats.loading.numerals import is_entry, is_number
from lopviz.formats.loading.table import Table
from lopviz.formats.options import Options
from lopviz.formats.readers.choice import thresholds
from lopviz.formats.readers.lists import vocabulary

_SIDE = "(?:team|player|club|model|item)?(?:name|id)?"
_THING = "(?:team|player|side|model|item|option|candidate|fighter)"
# The headings of two columns of names, and the kind of list that they make it.
_PAIRS = [
    (f"(?:winner|winning|w(?=team)){_SIDE}", f"(?:loser|losing|l(?=team)){_SIDE}", "winners"),
    ("chosen|preferred|better|dominant", "rejected|notchosen|worse|subordinate", "winners"),
    (
        f"(?:home|host|local){_SIDE}|white",
        f"(?:away|visitor|visiting|guest){_SIDE}|black",
        "matches",
    ),
    (f"{_THING}[1a](?:name)?", f"{_THING}[2b](?:name)?", "matches"),
    (f"left{_SIDE}", f"right{_SIDE}", "matches"),
    (_THING, "opponent|opp", "matches"),
    ("prodna|prdava|indava|trows2|rowii", "induse|prduse|tcols2|colii", "flows"),
    ("rows?(?:sector|code)?", "col(?:umn)?s?(?:sector|code)?", "arcs"),
    (
        "(?:from|source|src|origin|tail|supplier|exporter)(?:node|sector)?(?:id)?|node1",
        "(?:to|target|dst|dest|destination|head|buyer|importer)(?:node|sector)?(?:id)?|node2",
        "arcs",
    ),
]
# So many rows and columns show what stands under the headings.
_SAMPLE = 200
_SAMPLED_COLUMNS = 300
# Headings such as Home and Away are looked for within so many rows and columns.
_TOP_ROWS = 10
_MOST_TITLES = 500
# A survey's export has up to three rows of headings: the question, its part, and an id.
_MOST_ROWS = 3


def key(heading: str) -> str:
    return "".join(vocabulary.words(heading))


def named_pairs(titles: list[str]) -> list[tuple[int, int, str]]:
    """Where two headings announce names, and the kind of list."""
    keys = list(map(key, titles[:_MOST_TITLES]))
    found = []
    for first_pattern, second_pattern, kind in _PAIRS:
        first = [k for k, one in enumerate(keys) if re.fullmatch(first_pattern, one)]
        second = [k for k, one in enumerate(keys) if re.fullmatch(second_pattern, one)]
        if first and second:
            found.append((first[0], second[0], kind))
    return found


def rows_of_headings(table: Table, options: Options) -> list[int]:
    named = [row for row in table.rows[:_TOP_ROWS] if named_pairs(table.cells[row])]
    if named:
        top = named[0]
    elif len(table.records) > 1 and _is_heading(table, table.records[0], options):
        top = table.records[0]
    else:
        return []
    _mend_short_header(table, top)
    below = [row for row in table.rows[: _SAMPLE + _TOP_ROWS] if row > top]
    tops = [top]
    while len(tops) < _MOST_ROWS and len(below) > 1 and _is_subheading(table, below):
        tops.append(below.pop(0))
    return tops


def _mend_short_header(table: Table, top: int) -> None:
    """R writes no heading above its row names, which leaves the others one column to the left."""
    body = [table.cells[row] for row in table.rows[:_SAMPLE] if row > top]
    one_short = body and all(len(cells) == len(table.cells[top]) + 1 for cells in body)
    if table.delimiter and one_short and [cells[0] for cells in body[:3]] == ["1", "2", "3"]:
        table.cells[top].insert(0, "")


def _is_data(cell: str) -> bool:
    kinds = (
        is_number,
        vocabulary.DECORATED.fullmatch,
        vocabulary.SCORE.fullmatch,
        vocabulary.DATE.fullmatch,
    )
    return any(test(cell) for test in kinds)


def _columns_of_data(table: Table, rows: list[int]) -> list[int]:
    def holds_data(column: int) -> bool:
        cells = [c for c in table.down(column, rows) if c.casefold() not in vocabulary.UNPLAYED]
        return 2 * sum(map(_is_data, cells)) > len(cells)

    return [column for column in table.columns[:_SAMPLED_COLUMNS] if holds_data(column)]


def _is_word(cell: str) -> bool:
    return not (is_entry(cell) or _is_data(cell) or cell.casefold() in vocabulary.UNPLAYED)


def _is_heading(table: Table, top: int, options: Options) -> bool:
    titles = table.cells[top]
    body = table.records[1:_SAMPLE]
    if all(map(is_entry, titles)):
        return False
    if any(_is_word(table.at(top, column)) for column in _columns_of_data(table, body)):
        return True
    if any(map(_is_data, titles)) and titles[0]:
        return False
    # With words alone, headings are words that never come again.
    cells = [cell.casefold() for row in body for cell in table.cells[row] if cell]
    if {title.casefold() for title in titles} & set(cells):
        places = [title for title in titles if vocabulary.place(title)]
        return len(places) > 1 and not all(map(vocabulary.worded_rank, cells + titles))
    asked = set(map(key, (options.columns or "").split(","))) <= set(map(key, titles))
    return (
        len(titles) >= thresholds.FEWEST_UNKNOWN_HEADINGS
        or len(cells) > thresholds.USES_OF_A_WORD_UNDER_A_HEADING * len(set(cells))
        or (asked and len(options.columns or "") > len("A,B"))  # which would be two letters
        or any(map(vocabulary.place, titles))
        or (len(titles) == 2 and vocabulary.mirrored(*titles) and len(titles[0]) > 1)
        or vocabulary.mentions(titles[-1], vocabulary.RANK)
    )


def _is_subheading(table: Table, rows: list[int]) -> bool:
    """As a survey has: different words, where all later rows have numbers."""
    above_data = [table.at(rows[0], column) for column in _columns_of_data(table, rows[1:])]
    cells = [cell for cell in above_data if cell]
    if cells and all(cell.startswith('{"') for cell in cells):
        return True
    return len(set(cells)) > 1 and all(_is_word(c) and not vocabulary.worded_rank(c) for c in cells)


def titles(table: Table, tops: list[int], columns: list[int]) -> list[tuple[str, str]]:
    """Each column's title, and the question that it is a part of."""
    tops = [row for row in tops if not any(c.startswith('{"') for c in table.cells[row])]
    found = []
    question = ""
    for column in columns:
        cells = [table.label(row, column) for row in tops]
        title = next(filter(None, reversed(cells)), "")
        if part := re.fullmatch(r"(.+) \[(.+)\]|(.+?) - (.+)", title):
            found.append((title, part[1] or part[3]))
        elif len(cells) > 1:  # a question stands once, above its first column
            question = cells[0] or question
            found.append((cells[0] if title == "Response" else title, question))
        else:
            found.append((title, ""))
    return found


def with_short_first_rows(table: Table) -> list[int]:
    """A first ballot with few names on it looks like a title, but its names come again."""
    rows = table.records
    names = {cell for row in rows[:_SAMPLE] for cell in table.cells[row]}
    above = [row for row in table.rows[:_SAMPLE] if not rows or row < rows[0]]
    worded = not all(map(is_entry, names))
    return [r for r in above if worded and set(filter(None, table.cells[r])) <= names] + rows
