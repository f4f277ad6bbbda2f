"""Telling what a table holds: every reader offers its readings, and the clear winner is taken."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from lopviz.errors import InputError
from lopviz.formats.loading.numerals import is_entry
from lopviz.formats.loading.table import Table
from lopviz.formats.options import Options, Reading
from lopviz.formats.readers.ballots import ranking_columns
from lopviz.formats.readers.choice import acceptance, clues, thresholds
from lopviz.formats.readers.choice.clues import Evidence
from lopviz.formats.readers.choice.offers import (
    NOTHING_SAYS,
    Offer,
    Unclear,
    choose,
    described,
)
from lopviz.formats.readers.economies import wide_flows
from lopviz.formats.readers.lists import headings
from lopviz.formats.readers.lists.columns import Sheet, mostly
from lopviz.formats.readers.matches import cross_tables, pair_offers, win_tables
from lopviz.formats.readers.matrices import blocks, entries, shapes
from lopviz.formats.readers.matrices.blocks import Block
from lopviz.formats.readers.scores import grade_columns
from lopviz.text import count

# The readers of lists, and the formats that each is asked for.
_LISTS: dict[Callable[[Sheet, Options, str], Iterator[Offer]], tuple[str, ...]] = {
    pair_offers.offers: ("matches", "arcs", "io-table"),
    ranking_columns.offers: ("rankings",),
    grade_columns.offers: ("ranks", "scores"),
}
# The top left of a table shows whether it is a list, so no more than this is looked at.
_ROWS_OF_HEADINGS = 10
_ROWS_FOR_A_LIST = 60
_COLUMNS_FOR_A_LIST = 20
_ROWS_FOR_WORDS = 20
_COLUMNS_FOR_WORDS = 50


def read(table: Table, options: Options, name: str) -> Reading:
    return best_offer(table, options, name).read()


def read_best_sheet(
    sheets: list[str], load: Callable[[str], Table], options: Options, name: str
) -> Reading:
    """Of a workbook's sheets, the first with the strongest evidence."""
    offers = {}
    errors = []
    for sheet in sheets:
        try:
            offer = best_offer(load(sheet), options, name)
            if offer.evidence is Evidence.HEADINGS:  # no later sheet can do better
                return replace(offer.read(), sheet=sheet)
            offers[sheet] = offer
        except InputError as error:
            errors.append(error)
    if not offers:
        raise max(errors, key=_helpfulness)
    best = max(offers, key=lambda sheet: offers[sheet].evidence)
    return replace(offers[best].read(), sheet=best)


def _helpfulness(error: InputError) -> tuple[bool, bool]:
    """A question with answers helps most, and then an error that names its place."""
    has_answers = isinstance(error, Unclear) and bool(error.offers)
    names_a_row = ", row " in str(error)
    return has_answers, names_a_row


def best_offer(table: Table, options: Options, name: str) -> Offer:
    """Reading it also runs the checks of acceptance.py."""
    offer, sheet = _choose(table, options, name)

    def read_and_test() -> Reading:
        reading = offer.read()
        return acceptance.accept(reading, options, table.name, sheet if reading.roles else None)

    return replace(offer, read=read_and_test)


def _choose(table: Table, options: Options, name: str) -> tuple[Offer, Sheet | None]:
    """The best offer, and the table as a list if it was looked at as one."""
    if not table.rows:
        raise InputError(f"{table.name} is empty.")
    free = not (options.columns or options.block)
    if free and options.format in (None, "matches") and (grid := cross_tables.find(table)):
        reader = partial(cross_tables.read, table, grid, options, name)
        return Offer("a cross-table", clues.GRID_OF_SCORES, {}, reader), None
    if options.format == "matches" and (wins := _table_of_wins(table, options)):
        reader = partial(win_tables.read, table, wins, options, name)
        return Offer("a table of wins", clues.CHOSEN_BY_THE_PERSON, {}, reader), None
    found: list[Offer] = []
    fault = None
    if options.format in (None, "matrix", "io-table") and not (options.columns or options.items):
        try:
            found, settled = _matrix_offers(table, options, name)
        except InputError as error:
            fault = error
            settled = False
        if settled or options.block or options.format == "matrix":
            if fault:
                raise fault
            return found[0], None
    sheet = Sheet(table, options)
    wanted = options.format or ("matches" if options.columns and not options.items else None)
    for offers, formats in _LISTS.items():
        if sheet.rows and (wanted is None or wanted in formats):
            found += offers(sheet, options, name)
    if options.format == "io-table" and not any(o.evidence > Evidence.SHAPE for o in found):
        found = [offer for offer in found if "block" in offer.options]
    if not any(offer.evidence > Evidence.GUESS for offer in found) and wanted in (None, "io-table"):
        cross_tables.refuse_misshapen(table)
        if fault and not any(offer.doubt for offer in found):
            raise Unclear(_why_no_matrix(table, fault, found), described(found))
    if not found:
        raise fault or InputError(f"{table.name} has no columns that read as {wanted}.")
    return choose(found, table.name, asked=bool(options.format or options.items)), sheet


def _why_no_matrix(table: Table, fault: InputError, found: list[Offer]) -> str:
    """Most tables that are not square were never meant to be, so that is said last."""
    if not isinstance(fault, entries.NotSquare):
        return str(fault)
    advice = "" if found else " Say what it holds with --format."
    return f"{table.name}: {NOTHING_SAYS}{advice} It is no matrix, since {fault.size}."


def _matrix_offers(table: Table, options: Options, name: str) -> tuple[list[Offer], bool]:
    """The matrix that the table holds, and whether that leaves no room for another reading."""

    def offer(block: Block, evidence: Evidence) -> list[Offer]:
        asked = {"format": "matrix", "block": block.name}
        reader = partial(entries.read, table, block, options, name)
        return [Offer(f"a matrix in {block.name}", evidence, asked, reader)]

    blocks.mend_short_header(table)
    if options.block:
        return offer(blocks.chosen(table, options.block), clues.CHOSEN_BY_THE_PERSON), True
    if stacked := wide_flows.by_stacked_labels(table):
        return offer(stacked, clues.SAME_LABELS_ON_BOTH_SIDES), True
    labelled = blocks.by_labels(table)
    if labelled and not _is_part_of_a_list(table, labelled):
        block = blocks.settle(table, labelled)
        if _has_the_same_names(table, labelled) or len(block.rows) > thresholds.SURELY_A_MATRIX:
            return offer(block, clues.SAME_LABELS_ON_BOTH_SIDES), True
        if all(map(is_entry, table.line(labelled.header or 0, labelled.columns))):
            return offer(block, clues.SAME_NUMBERS_ON_BOTH_SIDES), False
        return offer(block, clues.SAME_CODES_ON_BOTH_SIDES), False
    if by_totals := wide_flows.by_totals(table):
        return offer(by_totals, clues.TOTALS_AROUND_A_SQUARE), True
    most_rows = thresholds.ROWS_PER_COLUMN_OF_A_LIST * len(table.columns)
    if len(table.rows) > most_rows + thresholds.SURELY_A_MATRIX:
        size = f"{len(table.rows):,} rows and {count(len(table.columns), 'column')}"
        raise InputError(f"{table.name} has {size}, so it is no matrix, and no known kind of list.")
    block = shapes.by_shape(table)
    entries.check_shape(table, block)
    extent = max(len(table.rows), len(table.columns))
    lone = len(block.rows) == 1 and extent > thresholds.MOST_LINES_AROUND_ONE_NUMBER
    if _has_a_column_of_words(table, block) and options.format is None:
        raise InputError(
            f"{table.name}: {block.name} is no matrix, since a column of it has only words."
        )
    evidence = clues.LONE_NUMBER if lone else clues.SQUARE_OF_NUMBERS
    return offer(block, evidence), len(block.rows) > thresholds.SURELY_A_MATRIX


def _table_of_wins(table: Table, options: Options) -> Block | None:
    """The block of a matrix that has the same names on both sides, if the table is one."""
    if options.columns or options.block or options.count == "goals":
        return None
    blocks.mend_short_header(table)
    labelled = blocks.by_labels(table)
    if (
        labelled
        and _has_the_same_names(table, labelled)
        and not _is_part_of_a_list(table, labelled)
    ):
        return blocks.settle(table, labelled)
    return None


def _has_the_same_names(table: Table, block: Block) -> bool:
    down = table.down(block.label_column or 0, block.rows)
    across = table.line(block.header or 0, block.columns)
    return list(map(blocks.plain_name, down)) == list(map(blocks.plain_name, across))


def _has_a_column_of_words(table: Table, block: Block) -> bool:
    if len(block.rows) < thresholds.FEWEST_ITEMS_FOR_A_PATTERN:
        return False
    for column in block.columns[:_COLUMNS_FOR_WORDS]:
        if not any(map(is_entry, table.down(column, block.rows[:_ROWS_FOR_WORDS]))):
            return True
    return False


def _is_part_of_a_list(table: Table, block: Block) -> bool:
    """In a list, the names of one row come again in a column, as a matrix's labels do."""
    header = block.header or 0
    if len(block.rows) == 1 and len(table.rows) > thresholds.MOST_ROWS_AROUND_ONE_LABEL:
        return True
    above = [row for row in table.rows[:_ROWS_OF_HEADINGS] if row < header]
    if any(headings.named_pairs(table.cells[row]) for row in above):
        return True
    below = [row for row in table.rows[:_ROWS_FOR_A_LIST] if row > header]
    columns = [table.down(column, below) for column in block.columns[:_COLUMNS_FOR_A_LIST]]
    has_words = not all(mostly(cells, is_entry) for cells in columns)
    is_small = len(block.rows) < max(thresholds.FEWEST_ITEMS_FOR_A_PATTERN, len(below) / 2)
    return has_words and is_small
