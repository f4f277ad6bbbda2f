"""A voter in each row, with the items from best to worst: in a column each, or all in one cell."""

import itertools
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import partial

import numpy as np

from lopviz import text
from lopviz.arrays import Array
from lopviz.formats.loading.numerals import DASHES
from lopviz.formats.options import Options, Reading, Role
from lopviz.formats.readers.ballots import no_items, voters
from lopviz.formats.readers.ballots.counting import Marks, tally
from lopviz.formats.readers.choice.offers import Evidence, Offer
from lopviz.formats.readers.lists import vocabulary
from lopviz.formats.readers.lists.columns import Column, Holds, Sheet, handles, mostly
from lopviz.formats.readers.lists.vocabulary import NO_CHOICE

_SEPARATORS = ("->", "→", ">", ";", "|", ",")
# These also stand inside names and sentences, so more is asked before they part a ranking.
_WEAK_SEPARATORS = (" - ", "/", " ")
# With two words, a cell is as likely to be a person's name or a pair of players.
_LEAST_MEAN_LENGTH = 2.5
# Voters disagree on a good share of the pairs. The words of names and sentences keep their order.
_LEAST_SHARE_REVERSED = 0.25
_BETWEEN_OPPONENTS = {"v", "v.", "vs", "vs.", "at", "@", "-", "beat", "beats", "def."}
# Between tied names. Any but the first is one only between names that also stand alone.
_TIE_SIGNS = re.compile(r" *[=,;/+&~] *")
_COUNT = re.compile("[0-9]{1,18}")
# Rows are numbered from 0 or 1, or with long ids. Numbers that count up from these are counts.
_UNLIKELY_FIRST_IDS = range(2, 10)
_RANKING_HEADINGS = vocabulary.RANK | {"prefer", "ballot", "vote", "ranked", "ordered", "ordering"}


def offers(sheet: Sheet, options: Options, name: str) -> Iterator[Offer]:
    count = voters.find(sheet, options)
    free = [column for column in sheet.columns if column is not count]
    if options.columns:
        found = [(sheet.chosen(options.columns), Evidence.HEADINGS)]
    else:
        found = _by_headings(free) or _by_content(free)
        # Of two contests, the longer or the better headed is not the one that is meant.
        strongest = max((evidence for _, evidence in found), default=Evidence.GUESS)
        found = [(columns, strongest) for columns, _ in found]
        if not found and options.format:
            found = [
                ([column for column in free if not column.is_bookkeeping] or free, Evidence.GUESS)
            ]
    for columns, evidence in found:
        under = text.listing([column.name[:30] for column in columns], 2)
        says = f"{text.count(len(sheet.rows), 'row')} of choices under {under}"
        asked = {"format": "rankings", "columns": handles(columns)}
        counted = count or _unheaded_count(sheet, columns, options)
        yield Offer(says, evidence, asked, partial(read, columns, counted, options, name))


def _by_headings(columns: list[Column]) -> list[tuple[list[Column], Evidence]]:
    """Columns headed as places, for each contest that has some."""
    contests: dict[str, list[tuple[int, int, Column]]] = defaultdict(list)
    for column in columns:
        if place := vocabulary.place(column.title):
            contests[place[0]].append((place[1], column.index, column))
    found = []
    for choices in itertools.chain(*map(_contests_among, contests.values())):
        cells = [cell for column in choices for cell in column.filled]
        ranks = cells and all(map(vocabulary.worded_rank, cells))
        numeric = all(column.holds is not Holds.WORDS for column in choices)
        # Numbers under "Place 1" may be the items' ids, but then no row has one twice.
        if len(choices) > 1 and not ranks and not (numeric and not _mostly_once_a_row(choices)):
            sure = len(choices) > 2 and not numeric
            found.append((choices, Evidence.HEADINGS if sure else Evidence.CELLS))
    return found


def _contests_among(places: list[tuple[int, int, Column]]) -> list[list[Column]]:
    """Where a place comes twice, the rest of the headings part the contests, or else the order."""
    numbers = [number for number, _, _ in places]
    if len(set(numbers)) == len(numbers) or places[0][2].holds is not Holds.WORDS:
        return [[column for *_, column in sorted(places)]]
    by_ending = defaultdict(list)
    for place in places:
        by_ending["".join(vocabulary.words(place[2].title)[-1:])].append(place)
    if all(len({number for number, _, _ in one}) == len(one) > 1 for one in by_ending.values()):
        return [[column for *_, column in sorted(one)] for one in by_ending.values()]
    runs: list[list[Column]] = []
    for k, (number, _, column) in enumerate(places):
        if k == 0 or number < numbers[k - 1]:
            runs.append([])
        runs[-1].append(column)
    return runs


def _sharing_names(choices: list[Column]) -> list[list[Column]]:
    """Groups of columns that have no name in common with each other are separate contests."""
    groups: list[list[Column]] = []
    for column in choices:
        linked = [group for group in groups if any(_names(column) & _names(c) for c in group)]
        joined = sorted([column, *itertools.chain(*linked)], key=lambda one: one.index)
        groups = [group for group in groups if group not in linked] + [joined]
    # Voters who agree on the top few and the bottom few give such groups too, but short ones.
    is_several = len(groups) > 1 and min(map(len, groups)) > 1 and max(map(len, groups)) > 2
    return [*groups, choices] if is_several and choices[0].title else [choices]


def _by_content(columns: list[Column]) -> list[tuple[list[Column], Evidence]]:
    """A cell with several names is a whole ranking, or else a tie among places beside it."""
    in_one_cell, by_cells = _in_one_cell(columns), _by_cells(columns)
    if not (in_one_cell and by_cells):
        return in_one_cell or by_cells
    rows = [_TIE_SIGNS.split("=".join(row)) for row in _rows(by_cells[0][0])]
    are_ties = all(len(set(names)) == len(names) for names in rows)
    return by_cells if are_ties and in_one_cell[0][0][0] in by_cells[0][0] else in_one_cell


def _names(column: Column) -> set[str]:
    return {part.strip() for cell in column.values - NO_CHOICE for part in _TIE_SIGNS.split(cell)}


def _rows(columns: list[Column]) -> list[list[str]]:
    rows = zip(*(column.sample for column in columns), strict=True)
    return [[cell for cell in row if cell.casefold() not in NO_CHOICE] for row in rows]


def _mostly_once_a_row(columns: list[Column]) -> bool:
    rows = _rows(columns)
    return sum(len(set(row)) == len(row) for row in rows) > 0.6 * len(rows)


def _by_cells(columns: list[Column]) -> list[tuple[list[Column], Evidence]]:
    """The same few names, each once in a row, in changing columns."""
    worded = [column for column in columns if column.holds is Holds.WORDS]
    if not worded:
        numeric = [c for c in columns if not c.mentions(vocabulary.JUDGES | vocabulary.BOOKKEEPING)]
        rows = _rows(numeric)
        ids = {cell for row in rows for cell in row}
        whole = all(len(row) == len(set(row)) == len(ids) for row in rows)
        # Under the items' names, such numbers are more likely to be ranks.
        evidence = Evidence.CELLS if numeric and numeric[0].sheet.header is None else Evidence.SHAPE
        return (
            [(numeric, evidence)]
            if whole and len(numeric) > 2 and 1 < len(rows) != len(ids)
            else []
        )
    columns_of = Counter(name for column in worded for name in _names(column))
    sharing = [c for c in worded if any(columns_of[name] > 1 for name in _names(c))]
    if len(sharing) < 2:
        return []
    # A place that is always the same item's shares nothing, but stands among the others.
    steady = [c for c in worded if c not in sharing and len(_names(c)) <= 1]
    if sharing[0].sheet.header is not None:
        steady = [c for c in steady if sharing[0].index < c.index < sharing[-1].index]
    if sharing[0].sheet.header is None:  # an item called NA may have a place to itself
        steady += [c for c in columns if {x.casefold() for x in c.sample} <= vocabulary.ALSO_NAMES]
    choices = [column for column in columns if column in sharing + steady]
    cells = [cell for row in _rows(choices) for cell in row]
    names = [name for cell in cells for name in _TIE_SIGNS.split(cell)]
    if len(choices) < 3 or len(set(names)) > 0.7 * len(names) or not _mostly_once_a_row(choices):
        return []
    is_clear = len(sharing) > 2 or sharing[0].sheet.header is None
    evidence = Evidence.CELLS if is_clear else Evidence.SHAPE
    return [(contest, evidence) for contest in _sharing_names(choices)]


def _separator(column: Column) -> str:
    """The first sign that most of its cells have."""
    for sign in _SEPARATORS + _WEAK_SEPARATORS:
        if 2 * sum(sign in cell for cell in column.filled) > len(column.filled):
            return sign
    return ""


def _are_rankings(lists: list[list[str]], pairs: set[tuple[str, str]]) -> bool:
    """Rather than names of several words, sentences, or fixtures."""
    if any(len(set(one)) < len(one) or _BETWEEN_OPPONENTS & set(one) for one in lists):
        return False
    long_enough = sum(map(len, lists)) >= _LEAST_MEAN_LENGTH * len(lists)
    reversed_pairs = sum(pair[::-1] in pairs for pair in pairs)
    return long_enough and reversed_pairs >= _LEAST_SHARE_REVERSED * len(pairs)


def _in_one_cell(columns: list[Column]) -> list[tuple[list[Column], Evidence]]:
    """Ticked boxes are saved the same way, but always in one order."""
    found = []
    for column in (c for c in columns if c.holds is Holds.WORDS and _separator(c)):
        separator = _separator(column)
        lists = [[n for tied in _parted(c, separator) for n in tied] for c in column.filled]
        names = {name for one in lists for name in one}
        pairs = {pair for one in lists for pair in itertools.combinations(one[:30], 2)}
        reordered = any(pair[::-1] in pairs for pair in pairs if pair[0] != pair[1])
        headed = column.mentions(_RANKING_HEADINGS)
        repeated = 3 * len(names) <= 2 * sum(map(len, lists))
        if separator in _WEAK_SEPARATORS:
            if repeated and _are_rankings(lists, pairs):
                found.append(([column], Evidence.HEADINGS if headed else Evidence.SHAPE))
        elif (repeated and (reordered or headed)) or (separator == ">" and headed):
            found.append(([column], Evidence.HEADINGS if headed else Evidence.CELLS))
    return found


def _python_list(cell: str) -> list[list[str]]:
    """The places of `['a', ['b', 'c']]` or `[a, b]`, as a program saves a list in a cell."""
    if not (cell.startswith("[") and cell.endswith("]")):
        return []
    name = r"""\'[^\']*\'|"[^"]*"|[^\s,\[\]{}][^,\[\]{}]*"""
    places = re.findall(rf"[\[{{][^\[\]{{}}]*[\]}}]|{name}", cell[1:-1])
    return [[one.strip("'\" ") for one in re.findall(name, place)] for place in places]


def _parted(cell: str, separator: str) -> list[list[str]]:
    if separator == "," and (listed := _python_list(cell)):
        return listed
    if separator == " ":
        cell = re.sub(" *= *", "=", cell)
    places = [re.sub(r"^\d{1,3}[.)] ", "", part.strip()) for part in cell.split(separator)]
    return [[name.strip() for name in place.split("=")] for place in places if place]


def _unheaded_count(sheet: Sheet, choices: list[Column], options: Options) -> Column | None:
    """Whole numbers before the names count the voters, unless they just number the rows."""
    first = sheet.columns[0]
    if options.weight or first.title or first in choices or choices[0].holds is not Holds.WORDS:
        return None
    # One spoilt count is an error with its place, and no reason to drop all the others.
    if sheet.header is not None or not mostly(first.sample, _COUNT.fullmatch):
        return None
    cells = sheet.table.down(first.index, sheet.rows[:50])
    numbers = [int(cell) for cell in cells if _COUNT.fullmatch(cell)]
    count_up = len(numbers) > 1 and set(np.diff(numbers).tolist()) == {1}
    return None if count_up and numbers[0] not in _UNLIKELY_FIRST_IDS else first


def _tied(cell: str, cells: set[str], options: Options) -> list[str]:
    """The names that a cell ties. It is one name unless the others show its parts to be names."""
    if options.keep == "all" or options.keeps(cell) or cell.casefold() in NO_CHOICE:
        return [cell]
    parts = [part.strip() for part in cell.split("=")]
    if len(parts) > 1 and all(parts) and cells & set(parts):
        return parts
    parts = _TIE_SIGNS.split(cell)
    return parts if all(parts) and cells.issuperset(parts) else [cell]


def _is_overvote(cell: str, cells: set[str]) -> bool:
    return "|" in cell and all(part.strip() in cells for part in cell.split("|"))


def _places(
    column: Column, alone: bool, cells: set[str], options: Options
) -> list[list[list[str]]]:
    """For each of its distinct cells, the names in each place that the cell fills."""
    if alone and (separator := _separator(column)):
        ballots = [
            [[cell]] if cell.casefold() in NO_CHOICE else _parted(cell, separator)
            for cell in column.coded[0]
        ]
        names = {name for places in ballots for tied in places for name in tied}
        parts = {name: _tied(name, names, options) for name in names}
        return [
            [[part for name in tied for part in parts[name]] for tied in places]
            for places in ballots
        ]
    return [
        [["overvote"] if _is_overvote(cell, cells) else _tied(cell, cells, options)]
        for cell in column.coded[0]
    ]


def read(columns: list[Column], count: Column | None, options: Options, name: str) -> Reading:
    sheet = columns[0].sheet
    notes = sheet.table.notes
    cells = {cell for column in columns for cell in column.coded[0]}
    index: dict[str, int] = {}
    parts = []
    for position, column in enumerate(columns):
        marks_of = []
        for places in _places(column, len(columns) == 1, cells, options):
            named = [(n, position + k) for k, tied in enumerate(places) for n in tied]
            kept = [(n, rank) for n, rank in named if n and n not in DASHES]
            marks_of.append([(index.setdefault(n, len(index)), rank) for n, rank in kept])
        parts.append(_spread(marks_of, column))
    table = np.concatenate(parts)
    ballot, item, rank = table[np.lexsort((table[:, 2], table[:, 0]))].T
    marks = Marks(ballot, item, rank.astype(float), voters.counts(sheet, count))
    marks, passed = no_items.pass_over(marks, list(index), options, notes)
    marks, labels = marks.named(list(index), sheet.table.name, notes)
    ties = [cell for cell in sorted(cells) if "=" not in cell and _tied(cell, cells, options)[1:]]
    if ties and len(columns) > 1:
        notes.append(
            f"Took {text.quoted(ties[0])} and the like for ties. To undo that, give --keep all."
        )
    sheet.note_unused([*columns, *filter(None, [count])])
    if all(column.holds is not Holds.WORDS for column in columns) and not options.format:
        notes.append("If the numbers are instead the ranks of the columns, give --format ranks.")
    source = f", from best to worst under {text.listing([c.name[:30] for c in columns], 2)}"
    roles = {c.index: Role.CHOICE for c in columns} | ({count.index: Role.WEIGHT} if count else {})
    instance = tally(marks, labels, name, options, notes, source)
    return Reading(instance, "rankings", roles=roles, passed_over=passed)


def _spread(marks_of: list[list[tuple[int, int]]], column: Column) -> Array:
    """From the marks of each distinct cell to a row (ballot, item, rank) for every mark."""
    codes = column.coded[1]
    flat = np.array([mark for marks in marks_of for mark in marks], np.int64).reshape(-1, 2)
    sizes = np.array(list(map(len, marks_of)), np.int64)
    ballots = np.repeat(np.arange(len(codes)), sizes[codes])
    within = np.arange(len(ballots)) - (np.cumsum(sizes[codes]) - sizes[codes])[ballots]
    return np.column_stack((ballots, flat[(np.cumsum(sizes) - sizes)[codes[ballots]] + within]))
