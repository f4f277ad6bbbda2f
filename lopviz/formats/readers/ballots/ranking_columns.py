"""Which columns of a table hold the voters' choices, by their headings or else by their cells."""

import itertools
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import partial

import numpy as np

from lopviz import text
from lopviz.formats.options import Options
from lopviz.formats.readers.ballots import voters
from lopviz.formats.readers.ballots.rankings import (
    TIE_SIGNS,
    WEAK_SEPARATORS,
    parted,
    read,
    separator_of,
)
from lopviz.formats.readers.choice import clues, thresholds
from lopviz.formats.readers.choice.clues import Evidence
from lopviz.formats.readers.choice.offers import Offer
from lopviz.formats.readers.lists import vocabulary
from lopviz.formats.readers.lists.columns import FIRST_ROWS, Column, Holds, Sheet, handles, mostly
from lopviz.formats.readers.lists.vocabulary import NO_CHOICE

_BETWEEN_OPPONENTS = {"v", "v.", "vs", "vs.", "at", "@", "-", "beat", "beats", "def."}
_COUNT = re.compile("[0-9]{1,18}")
# The pairs among so many names of a cell show whether voters disagree on their order.
_NAMES_COMPARED = 30
_RANKING_HEADINGS = vocabulary.RANK | {"prefer", "ballot", "vote", "ranked", "ordered", "ordering"}


def offers(sheet: Sheet, options: Options, name: str) -> Iterator[Offer]:
    count = voters.find(sheet, options)
    free = [column for column in sheet.columns if column is not count]
    if options.columns:
        found = [(sheet.chosen(options.columns), clues.CHOSEN_BY_THE_PERSON)]
    else:
        found = _by_headings(free) or _by_content(free)
        # Of two contests, the longer or the better headed is not the one that is meant.
        strongest = max((evidence for _, evidence in found), default=clues.MERELY_POSSIBLE)
        found = [(columns, strongest) for columns, _ in found]
        if not found and options.format:
            choices = [column for column in free if not column.is_bookkeeping]
            found = [(choices or free, clues.MERELY_POSSIBLE)]
    for columns, evidence in found:
        under = text.listing([column.short_name for column in columns], 2)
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
        if len(choices) < 2 or ranks:
            continue
        # Numbers under "Place 1" may be the items' ids, but then no row has one twice.
        if numeric and not _mostly_once_a_row(choices):
            continue
        if numeric or len(choices) < thresholds.FEWEST_NAMES_ON_A_BALLOT:
            found.append((choices, clues.FEW_OR_NUMBERED_PLACES))
        else:
            found.append((choices, clues.NAMES_UNDER_PLACES))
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
    sizes = [len(group) for group in groups]
    is_several = (
        len(groups) > 1 and min(sizes) > 1 and max(sizes) >= thresholds.FEWEST_NAMES_ON_A_BALLOT
    )
    return [*groups, choices] if is_several and choices[0].title else [choices]


def _by_content(columns: list[Column]) -> list[tuple[list[Column], Evidence]]:
    """A cell with several names is a whole ranking, or else a tie among places beside it."""
    in_one_cell = _in_one_cell(columns)
    by_cells = _by_cells(columns)
    if not (in_one_cell and by_cells):
        return in_one_cell or by_cells
    [listing], _ = in_one_cell[0]
    choices, _ = by_cells[0]
    rows = [TIE_SIGNS.split("=".join(row)) for row in _rows(choices)]
    are_ties = all(len(set(names)) == len(names) for names in rows)
    return by_cells if are_ties and listing in choices else in_one_cell


def _names(column: Column) -> set[str]:
    return {part.strip() for cell in column.values - NO_CHOICE for part in TIE_SIGNS.split(cell)}


def _rows(columns: list[Column]) -> list[list[str]]:
    rows = zip(*(column.sample for column in columns), strict=True)
    return [[cell for cell in row if cell.casefold() not in NO_CHOICE] for row in rows]


def _mostly_once_a_row(columns: list[Column]) -> bool:
    rows = _rows(columns)
    without_repeats = [row for row in rows if len(set(row)) == len(row)]
    return len(without_repeats) > thresholds.SHARE_OF_BALLOTS_WITHOUT_REPEATS * len(rows)


def _by_numbers(columns: list[Column]) -> list[tuple[list[Column], Evidence]]:
    """Items that go by numbers: every row has each of them once."""
    numeric = [c for c in columns if not c.mentions(vocabulary.JUDGES | vocabulary.BOOKKEEPING)]
    rows = _rows(numeric)
    ids = {cell for row in rows for cell in row}
    whole = all(len(row) == len(set(row)) == len(ids) for row in rows)
    is_square = len(rows) == len(ids)  # and so may be a matrix
    if (
        not whole
        or len(numeric) < thresholds.FEWEST_NAMES_ON_A_BALLOT
        or len(rows) < 2
        or is_square
    ):
        return []
    if numeric[0].sheet.header is None:
        return [(numeric, clues.SAME_NUMBERS_IN_EACH_ROW)]
    return [(numeric, clues.SAME_NUMBERS_UNDER_HEADINGS)]


def _by_cells(columns: list[Column]) -> list[tuple[list[Column], Evidence]]:
    """The same few names, each once in a row, in changing columns."""
    worded = [column for column in columns if column.holds is Holds.WORDS]
    if not worded:
        return _by_numbers(columns)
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
    names = [name for cell in cells for name in TIE_SIGNS.split(cell)]
    names_repeat = len(set(names)) <= thresholds.SHARE_DISTINCT_IN_COLUMNS * len(names)
    enough_places = len(choices) >= thresholds.FEWEST_NAMES_ON_A_BALLOT
    if not (enough_places and names_repeat and _mostly_once_a_row(choices)):
        return []
    if len(sharing) == 2 and sharing[0].sheet.header is not None:
        evidence = clues.SAME_NAMES_IN_TWO_COLUMNS
    else:
        evidence = clues.SAME_NAMES_IN_EACH_ROW
    return [(contest, evidence) for contest in _sharing_names(choices)]


def _are_rankings(lists: list[list[str]], pairs: set[tuple[str, str]]) -> bool:
    """Rather than names of several words, sentences, or fixtures."""
    if any(len(set(one)) < len(one) or _BETWEEN_OPPONENTS & set(one) for one in lists):
        return False
    long_enough = sum(map(len, lists)) >= thresholds.LEAST_MEAN_LENGTH_OF_A_RANKING * len(lists)
    reversed_pairs = sum(pair[::-1] in pairs for pair in pairs)
    return long_enough and reversed_pairs >= thresholds.SHARE_OF_PAIRS_REVERSED * len(pairs)


def _in_one_cell(columns: list[Column]) -> list[tuple[list[Column], Evidence]]:
    """Ticked boxes are saved the same way, but always in one order."""
    found = []
    for column in columns:
        separator = separator_of(column) if column.holds is Holds.WORDS else ""
        if not separator:
            continue
        lists = [list(itertools.chain(*parted(cell, separator))) for cell in column.filled]
        names = {name for one in lists for name in one}
        pairs = {pair for one in lists for pair in itertools.combinations(one[:_NAMES_COMPARED], 2)}
        reordered = any(pair[::-1] in pairs for pair in pairs if pair[0] != pair[1])
        headed = column.mentions(_RANKING_HEADINGS)
        repeated = len(names) <= thresholds.SHARE_DISTINCT_IN_ONE_CELL * sum(map(len, lists))
        if separator in WEAK_SEPARATORS:
            fits = repeated and _are_rankings(lists, pairs)
            evidence = clues.LISTS_WITH_A_WEAK_SEPARATOR
        else:
            fits = (repeated and (reordered or headed)) or (separator == ">" and headed)
            evidence = clues.LISTS_IN_CHANGING_ORDER
        if fits:
            found.append(([column], clues.LIST_HEADED_AS_A_RANKING if headed else evidence))
    return found


def _unheaded_count(sheet: Sheet, choices: list[Column], options: Options) -> Column | None:
    """Whole numbers before the names count the voters, unless they just number the rows."""
    first = sheet.columns[0]
    if options.weight or first.title or first in choices or choices[0].holds is not Holds.WORDS:
        return None
    # One spoilt count is an error with its place, and no reason to drop all the others.
    if sheet.header is not None or not mostly(first.sample, _COUNT.fullmatch):
        return None
    cells = sheet.table.down(first.index, sheet.rows[:FIRST_ROWS])
    numbers = [int(cell) for cell in cells if _COUNT.fullmatch(cell)]
    count_up = len(numbers) > 1 and set(np.diff(numbers).tolist()) == {1}
    return None if count_up and numbers[0] not in thresholds.UNLIKELY_FIRST_IDS else first
