"""Telling what a table holds: every reader offers its readings, and the clear winner is taken."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from lopviz.errors import InputError
from lopviz.formats.loading.numerals import is_entry
from lopviz.formats.loading.table import Table
from lopviz.formats.options import Options, Reading
from lopviz.formats.readers.ballots import rankings
from lopviz.formats.readers.choice import acceptance
from lopviz.formats.readers.choice.offers import (
    NOTHING_SAYS,
    Evidence,
    Offer,
    Unclear,
    choose,
    described,
)
from lopviz.formats.readers.economies import wide_flows
from lopviz.formats.readers.lists import headings
from lopviz.formats.readers.lists.columns import Sheet, mostly
from lopviz.formats.readers.matches import cross_tables, pairs
from lopviz.formats.readers.matrices import blocks, entries, shapes
from lopviz.formats.readers.matrices.blocks import Block
from lopviz.formats.readers.scores import grade_columns
from lopviz.text import count

# The readers of lists, and the formats that each is asked for.
_LISTS: dict[Callable[[Sheet, Options, str], Iterator[Offer]], tuple[str, ...]] = {
    pairs.offers: ("matches", "arcs", "io-table"),
    rankings.offers: ("rankings",),
    grade_columns.offers: ("ranks", "scores"),
}
# No list is both this wide and square.
_SURELY_A_MATRIX = 200


def read(table: Table, options: Options, name: str) -> Reading:
    return best_offer(table, options, name).read()


def best_offer(table: Table, options: Options, name: str) -> Offer:
    """Its reading has to pass the common test."""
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
        return Offer("a cross-table", Evidence.HEADINGS, {}, reader), None
    found: list[Offer] = []
    fault = None
    if options.format in (None, "matrix", "io-table") and not (options.columns or options.items):
        try:
            found, settled = _matrix_offers(table, options, name)
        except InputError as error:
            fault, settled = error, False
        if settled or options.block or options.format == "matrix":
            return _only(found, fault), None
    sheet = Sheet(table, options)
    wanted = options.format or ("matches" if options.columns and not options.items else None)
    for offers, formats in _LISTS.items() if sheet.rows else ():
        if wanted is None or wanted in formats:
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


def _only(found: list[Offer], fault: InputError | None) -> Offer:
    if fault:
        raise fault
    return found[0]


def _matrix_offers(table: Table, options: Options, name: str) -> tuple[list[Offer], bool]:
    """The matrix that the table holds, and whether that leaves no room for another reading."""

    def offer(block: Block, evidence: Evidence) -> list[Offer]:
        asked = {"format": "matrix", "block": block.name}
        reader = partial(entries.read, table, block, options, name)
        return [Offer(f"a matrix in {block.name}", evidence, asked, reader)]

    blocks.mend_short_header(table)
    if options.block:
        return offer(blocks.chosen(table, options.block), Evidence.HEADINGS), True
    if stacked := wide_flows.by_stacked_labels(table):
        return offer(stacked, Evidence.HEADINGS), True
    labelled = blocks.by_labels(table)
    if labelled and not _is_part_of_a_list(table, labelled):
        block = blocks.settle(table, labelled)
        if _has_the_same_names(table, labelled) or len(block.rows) > _SURELY_A_MATRIX:
            return offer(block, Evidence.HEADINGS), True
        # Task 1 and Model 1 share a code by chance, and a bare number shares it more often still.
        numbered = all(map(is_entry, table.line(labelled.header or 0, labelled.columns)))
        return offer(block, Evidence.SHAPE if numbered else Evidence.CELLS), False
    if by_totals := wide_flows.by_totals(table):
        return offer(by_totals, Evidence.HEADINGS), True
    if len(table.rows) > 2 * len(table.columns) + _SURELY_A_MATRIX:
        size = f"{len(table.rows):,} rows and {count(len(table.columns), 'column')}"
        raise InputError(f"{table.name} has {size}, so it is no matrix, and no known kind of list.")
    block = shapes.by_shape(table)
    entries.check_shape(table, block)
    # A lone number among notes has the shape of a matrix, and is none.
    lone = len(block.rows) == 1 and max(len(table.rows), len(table.columns)) > 2
    if _has_a_column_of_words(table, block) and options.format is None:
        raise InputError(
            f"{table.name}: {block.name} is no matrix, since a column of it has only words."
        )
    evidence = Evidence.GUESS if lone else Evidence.SHAPE
    return offer(block, evidence), len(block.rows) > _SURELY_A_MATRIX


def _has_the_same_names(table: Table, block: Block) -> bool:
    down = table.down(block.label_column or 0, block.rows)
    across = table.line(block.header or 0, block.columns)
    return list(map(blocks.plain_name, down)) == list(map(blocks.plain_name, across))


def _has_a_column_of_words(table: Table, block: Block) -> bool:
    columns = (table.down(column, block.rows[:20]) for column in block.columns[:50])
    return len(block.rows) > 2 and any(not any(map(is_entry, cells)) for cells in columns)


def _is_part_of_a_list(table: Table, block: Block) -> bool:
    """In a list, the names of one row come again in a column, as a matrix's labels do."""
    above = (row for row in table.rows[:10] if row < (block.header or 0))
    lone = len(block.rows) == 1 and len(table.rows) > 4
    if lone or any(headings.named_pairs(table.cells[row]) for row in above):
        return True
    rows = [row for row in table.rows[:60] if row > (block.header or 0)]
    worded = [not mostly(table.down(column, rows), is_entry) for column in block.columns[:20]]
    return any(worded) and len(block.rows) < max(3, len(rows) / 2)
