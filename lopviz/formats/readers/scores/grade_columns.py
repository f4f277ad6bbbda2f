"""Which columns hold ranks or scores, and whether the items are in columns, rows or cells."""

from collections import defaultdict
from collections.abc import Iterator

from lopviz.errors import InputError
from lopviz.formats.options import Options
from lopviz.formats.readers.ballots import voters
from lopviz.formats.readers.choice import clues, thresholds
from lopviz.formats.readers.choice.clues import Evidence
from lopviz.formats.readers.choice.offers import Offer
from lopviz.formats.readers.lists import vocabulary
from lopviz.formats.readers.lists.columns import Column, Holds, Sheet
from lopviz.formats.readers.lists.vocabulary import ITEMS, JUDGES, RANK
from lopviz.formats.readers.scores import grade_offers, long_form, orientation
from lopviz.formats.readers.scores.grades import Layout
from lopviz.formats.readers.scores.rank_patterns import (
    JUDGES_LOOKED_AT,
    best_ranked,
    has_worded_ranks,
    sampled,
    share_of_rankings,
    with_a_code,
)

# Each layout that fits, with the evidence for it and any doubt about it.
Found = Iterator[tuple[Layout, Evidence, str]]
_ABOUT_A_TASK = frozenset({"n", "size", "samples", "features", "classes", "params", "parameters"})


def offers(sheet: Sheet, options: Options, name: str) -> Iterator[Offer]:
    if options.columns:
        found = [(_chosen(sheet, options), clues.CHOSEN_BY_THE_PERSON, "")]
    else:
        found = [
            *long_form.layouts(sheet, options),
            *_ranks_in_rows(sheet, options),
            *_wide(sheet, options),
        ]
    if not (options.columns or options.format or options.better or options.items):
        strongest = max((evidence for _, evidence, _ in found), default=clues.MERELY_POSSIBLE)
        coded = [with_a_code(one, evidence) for one, evidence, _ in found if evidence == strongest]
        # Up to three columns of bare numbers are arcs, and a square of them is a matrix.
        width = len(sheet.columns)
        if (
            sheet.header is None
            and width > thresholds.MOST_COLUMNS_OF_ARCS
            and width != len(sheet.rows)
        ):
            coded.append(with_a_code(Layout("ranks", "columns", sheet.columns), strongest))
        likeliest = max(coded, key=lambda one: one.share, default=None)
        if likeliest and likeliest.share > thresholds.SHARE_OF_RANKINGS:
            layout, code, _ = likeliest
            evidence = max(strongest, clues.RANKS_WITH_A_CODE)
            yield from grade_offers.offers_with_a_code(layout, code, evidence, options, name)
            # Any other way round stays among the answers.
            found = [
                (one, clues.MERELY_POSSIBLE, "") for one, *_ in found if one.items != layout.items
            ]
    seen = []
    for layout, evidence, doubt in found:
        wanted = options.format in (None, layout.format) and options.items in (None, layout.items)
        if wanted and (layout.format, layout.columns) not in seen:
            seen.append((layout.format, layout.columns))
            yield from grade_offers.offer(layout, evidence, options, name, doubt)


def _chosen(sheet: Sheet, options: Options) -> Layout:
    columns = sheet.chosen(options.columns or "")
    kind = options.format or "scores"
    worded = [column.holds is Holds.WORDS and not has_worded_ranks(column) for column in columns]
    if options.items:
        items = options.items
    elif all(worded[:2]):
        items = "cells"
    else:
        items = "rows" if worded[0] else "columns"
    if items == "columns":
        return Layout(kind, items, columns)
    needed = 3 if items == "cells" else 2
    if len(columns) < needed:
        rest = "the judges or tasks" if items == "rows" else f"the judge or task, and the {kind}"
        raise InputError(f"columns: give the items' names, and then {rest}.")
    if items == "rows":
        return Layout(kind, items, columns[1:], columns[0])
    return Layout(kind, items, columns[-1:], columns[0], tuple(columns[1:-1]))


def _ranks_in_rows(sheet: Sheet, options: Options) -> Found:
    """An item a column. A survey has each of its questions looked at alone."""
    count = voters.find(sheet, options)
    questions = defaultdict(list)
    for column in sheet.columns:
        graded = column.holds in (Holds.NUMBERS, Holds.NOTHING) or has_worded_ranks(column)
        about = column.mentions(JUDGES | vocabulary.BOOKKEEPING) and not column.question
        if (
            (graded or _is_in_a_grid(column))
            and column is not count
            and not (about and _is_no_rank(column))
        ):
            questions[column.question].append(column)
    for question, columns in questions.items():
        columns = [c for c in columns if c.title or sheet.header is None]
        if len(columns) < 2 or not any(column.filled for column in columns):
            continue
        if options.format == "ranks" and len(questions) == 1:
            yield Layout("ranks", "columns", columns), clues.ONLY_GROUP_OF_RANKS, ""
            continue
        columns = columns if question else best_ranked(columns)
        worded = sum(map(has_worded_ranks, columns))
        share = share_of_rankings(sampled(columns)[:JUDGES_LOOKED_AT], len(columns))
        layout = Layout("ranks", "columns", columns)
        if worded >= thresholds.FEWEST_RANKED or (question and worded > 1):
            yield layout, clues.RANKS_SAID_IN_WORDS, ""
        elif share > thresholds.SHARE_OF_RANKINGS and sheet.header is not None:
            if vocabulary.mentions(question, RANK):
                yield layout, clues.RANKS_SAID_IN_WORDS, ""
            elif not question and all(vocabulary.place(column.title) for column in columns):
                yield layout, clues.RANKS_UNDER_PLACES, ""
            else:
                yield layout, clues.NUMBERS_THAT_RANK, ""
        elif options.format == "ranks":
            yield layout, clues.MERELY_POSSIBLE, ""


def _is_in_a_grid(column: Column) -> bool:
    others = (c for c in column.sheet.columns if c.question == column.question)
    return bool(column.question) and any(map(has_worded_ranks, others))


def _is_no_rank(column: Column) -> bool:
    """By its whole heading, since an item may be called Game of Thrones."""
    return set(vocabulary.words(column.title)) <= JUDGES | vocabulary.BOOKKEEPING | {"number"}


def _label_column(sheet: Sheet) -> Column | None:
    """The column that names the rows: distinct words, best under a heading such as "Model"."""
    headed = []
    named = []
    for column in sheet.columns:
        is_short = len(vocabulary.words(column.title)) <= thresholds.MOST_WORDS_ABOVE_NAMES
        if is_short and column.mentions(JUDGES | ITEMS):
            headed.append(column)
        is_distinct = len(column.values) == len(column.filled)
        if is_distinct and column.is_nearly_full and column.holds is Holds.WORDS:
            named.append(column)
    for column in named:
        if column in headed:
            return column
    if named:
        return named[0]
    if headed and headed[0].holds is Holds.NUMBERS and _is_no_rank(headed[0]):
        return headed[0]
    return None


def _wide(sheet: Sheet, options: Options) -> Found:
    """A name at the start of each row, and numbers after it."""
    ignored = vocabulary.SUMMARIES | vocabulary.BOOKKEEPING | _ABOUT_A_TASK | RANK
    label = _label_column(sheet)
    numeric = [
        column
        for column in sheet.holding(Holds.NUMBERS)
        if column is not label
        and column.title
        and not set(vocabulary.words(column.title)) <= ignored
    ]
    numeric = [column for column in numeric if not _counts_the_rows(column, numeric)]
    if sheet.header is None or len(numeric) < 2:
        return
    way = None
    if label:
        titles = [column.title for column in numeric]
        way = orientation.items_are_in(label.title, label.filled, titles)
        yield from _an_item_a_row(label, numeric, way == "rows", options)
    count = voters.find(sheet, options)
    items = [column for column in numeric if column is not count]
    if len(items) > 1:
        yield from _an_item_a_column(items, way == "columns")


def _an_item_a_row(label: Column, judges: list[Column], headed: bool, options: Options) -> Found:
    """`headed` says that the headings put the items in the rows."""
    values = sampled(judges)
    ranked = False
    if len(values) == len(label.sheet.rows):  # a sample of the items would have gaps in its ranks
        ranked = share_of_rankings(values.T, len(values)) > thresholds.SHARE_OF_RANKINGS_IN_COLUMNS
    if ranked or options.format == "ranks":
        rows_rank_too = share_of_rankings(values, len(judges)) > thresholds.SHARE_OF_RANKINGS
        if ranked and (headed or label.mentions(ITEMS)):
            evidence = clues.RANKS_SAID_IN_WORDS
        elif ranked and not rows_rank_too:
            evidence = clues.NUMBERS_THAT_RANK
        else:
            evidence = clues.MERELY_POSSIBLE
        yield Layout("ranks", "rows", judges, label), evidence, ""
    yield Layout("scores", "rows", judges, label), _for_scores(headed and not ranked), ""


def _an_item_a_column(items: list[Column], headed: bool) -> Found:
    """`headed` says that the headings put the items in the columns."""
    share = share_of_rankings(sampled(best_ranked(items))[:JUDGES_LOOKED_AT], len(items))
    if len(items) >= thresholds.FEWEST_RANKED:
        may_be_ranks = share > thresholds.SHARE_THAT_RAISES_DOUBT
    else:
        may_be_ranks = share > thresholds.SHARE_OF_RANKINGS
    yield Layout("scores", "columns", items), _for_scores(headed and not may_be_ranks), ""
    if may_be_ranks and share <= thresholds.SHARE_OF_RANKINGS:
        yield Layout("ranks", "columns", items), clues.MERELY_POSSIBLE, ""


def _counts_the_rows(column: Column, numeric: list[Column]) -> bool:
    """An item's ranks may run 1, 2, 3 by chance, but not with no name, or among decimals."""
    from_zero = [str(k) for k in range(len(column.sample) + 1)]
    if column.sample not in (from_zero[:-1], from_zero[1:]):
        return False
    is_named = any(word.isalpha() and word != "unnamed" for word in vocabulary.words(column.title))
    whole = [other for other in numeric if all(map(str.isdigit, other.filled))]
    return not is_named or 2 * len(whole) < len(numeric)


def _for_scores(headed: bool) -> Evidence:
    return clues.HEADED_ITEMS_OR_TASKS if headed else clues.MERELY_POSSIBLE
