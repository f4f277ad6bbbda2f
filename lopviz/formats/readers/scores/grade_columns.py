"""Which columns hold ranks or scores, and whether the items are in columns, rows or cells."""

import itertools
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from lopviz.errors import InputError
from lopviz.formats.options import Options
from lopviz.formats.readers.ballots import voters
from lopviz.formats.readers.choice.offers import Evidence, Offer
from lopviz.formats.readers.lists import vocabulary
from lopviz.formats.readers.lists.columns import Column, Holds, Sheet, mostly
from lopviz.formats.readers.lists.vocabulary import ITEMS, JUDGES, MEASURE, RANK
from lopviz.formats.readers.scores import grades, orientation
from lopviz.formats.readers.scores.grades import Layout
from lopviz.formats.readers.scores.rank_patterns import (
    FEWEST_RANKED,
    SHARE_OF_RANKINGS,
    SHARE_THAT_RAISES_DOUBT,
    best_ranked,
    sampled,
    share_of_rankings,
    with_a_code,
)

Found = Iterator[tuple[Layout, Evidence, str]]
_MOST_COLUMNS = 40
_ABOUT_A_TASK = frozenset({"n", "size", "samples", "features", "classes", "params", "parameters"})


def offers(sheet: Sheet, options: Options, name: str) -> Iterator[Offer]:
    if options.columns:
        found = [(_chosen(sheet, options), Evidence.HEADINGS, "")]
    else:
        found = [*_long(sheet, options), *_ranks_in_rows(sheet, options), *_wide(sheet, options)]
    if not (options.columns or options.format or options.better or options.items):
        strongest = max((evidence for _, evidence, _ in found), default=Evidence.GUESS)
        coded = [with_a_code(one, evidence) for one, evidence, _ in found if evidence == strongest]
        # Up to three columns of bare numbers are arcs, and a square of them is a matrix.
        if sheet.header is None and FEWEST_RANKED < len(sheet.columns) != len(sheet.rows):
            coded.append(with_a_code(Layout("ranks", "columns", sheet.columns), strongest))
        likeliest = max(coded, key=lambda one: one.share, default=None)
        if likeliest and likeliest.share > SHARE_OF_RANKINGS:
            layout, code, _ = likeliest
            evidence = max(strongest, Evidence.SHAPE)
            yield from grades.offers_with_a_code(layout, code, evidence, options, name)
            # Any other way round stays among the answers.
            found = [(one, Evidence.GUESS, "") for one, *_ in found if one.items != layout.items]
    seen = []
    for layout, evidence, doubt in found:
        wanted = options.format in (None, layout.format) and options.items in (None, layout.items)
        if wanted and (layout.format, layout.columns) not in seen:
            seen.append((layout.format, layout.columns))
            yield from grades.offer(layout, evidence, options, name, doubt)


def _chosen(sheet: Sheet, options: Options) -> Layout:
    columns, kind = sheet.chosen(options.columns or ""), options.format or "scores"
    worded = [column.holds is Holds.WORDS and not _has_worded_ranks(column) for column in columns]
    items = options.items or ("cells" if all(worded[:2]) else "rows" if worded[0] else "columns")
    if items == "columns":
        return Layout(kind, items, columns)
    if len(columns) < 2 + (items == "cells"):
        rest = "the judges or tasks" if items == "rows" else f"the judge or task, and the {kind}"
        raise InputError(f"columns: give the items' names, and then {rest}.")
    if items == "rows":
        return Layout(kind, items, columns[1:], columns[0])
    return Layout(kind, items, columns[-1:], columns[0], tuple(columns[1:-1]))


def _has_worded_ranks(column: Column) -> bool:
    return mostly(
        [c for c in column.filled if c.casefold() not in vocabulary.NO_CHOICE],
        vocabulary.worded_rank,
    )


def _ranks_in_rows(sheet: Sheet, options: Options) -> Found:
    """An item a column. A survey has each of its questions looked at alone."""
    count = voters.find(sheet, options)
    questions = defaultdict(list)
    for column in sheet.columns:
        graded = column.holds in (Holds.NUMBERS, Holds.NOTHING) or _has_worded_ranks(column)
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
            yield Layout("ranks", "columns", columns), Evidence.SHAPE, ""
            continue
        columns = columns if question else best_ranked(columns)
        worded = sum(map(_has_worded_ranks, columns))
        share = share_of_rankings(sampled(columns)[:100], len(columns))
        if worded > 1 and (question or worded > 2):
            yield Layout("ranks", "columns", columns), Evidence.HEADINGS, ""
        elif share > SHARE_OF_RANKINGS and sheet.header is not None:
            headed = vocabulary.mentions(question, RANK)
            places = all(vocabulary.place(column.title) for column in columns) and not question
            evidence = Evidence.HEADINGS if headed else Evidence.SHAPE if places else Evidence.CELLS
            yield Layout("ranks", "columns", columns), evidence, ""
        elif options.format == "ranks":
            yield Layout("ranks", "columns", columns), Evidence.GUESS, ""


def _is_in_a_grid(column: Column) -> bool:
    others = (c for c in column.sheet.columns if c.question == column.question)
    return bool(column.question) and any(map(_has_worded_ranks, others))


def _is_no_rank(column: Column) -> bool:
    """By its whole heading, since an item may be called Game of Thrones."""
    return set(vocabulary.words(column.title)) <= JUDGES | vocabulary.BOOKKEEPING | {"number"}


def _wide(sheet: Sheet, options: Options) -> Found:
    """A name at the start of each row, and numbers after it."""
    ignored = vocabulary.SUMMARIES | vocabulary.BOOKKEEPING | _ABOUT_A_TASK | RANK
    headed = [
        c
        for c in sheet.columns
        if c.mentions(JUDGES | ITEMS) and len(vocabulary.words(c.title)) < 3
    ]
    distinct = [c for c in sheet.columns if len(c.values) == len(c.filled) > 0.8 * len(c.sample)]
    named = [c for c in distinct if c.holds is Holds.WORDS]
    numbered = [c for c in headed[:1] if c.holds is Holds.NUMBERS and _is_no_rank(c)]
    label = next(iter([c for c in named if c in headed] + named + numbered), None)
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
    titles = [column.title for column in numeric]
    in_rows = in_columns = False
    if label:
        way = orientation.items_are_in(label.title, label.filled, titles)
        in_rows, in_columns = way == "rows", way == "columns"
        values = sampled(numeric)
        ranked = len(values) == len(sheet.rows) and share_of_rankings(values.T, len(values)) > 0.85
        if ranked or options.format == "ranks":
            sure = ranked and (in_rows or label.mentions(ITEMS))
            across = share_of_rankings(values, len(numeric)) > SHARE_OF_RANKINGS
            evidence = (
                Evidence.HEADINGS
                if sure
                else Evidence.CELLS
                if ranked and not across
                else Evidence.GUESS
            )
            yield Layout("ranks", "rows", numeric, label), evidence, ""
        in_rows = in_rows and not ranked
        yield Layout("scores", "rows", numeric, label), _evidence(in_rows), ""
    count = voters.find(sheet, options)
    items = [column for column in numeric if column is not count]
    if len(items) > 1:
        share = share_of_rankings(sampled(best_ranked(items))[:100], len(items))
        enough = SHARE_THAT_RAISES_DOUBT if len(items) >= FEWEST_RANKED else SHARE_OF_RANKINGS
        may_be_ranks = share > enough
        yield Layout("scores", "columns", items), _evidence(in_columns and not may_be_ranks), ""
        if may_be_ranks and share <= SHARE_OF_RANKINGS:
            yield Layout("ranks", "columns", items), Evidence.GUESS, ""


def _counts_the_rows(column: Column, numeric: list[Column]) -> bool:
    """An item's ranks may run 1, 2, 3 by chance, but not with no name, or among decimals."""
    counting = [[str(first + k) for k in range(len(column.sample))] for first in (0, 1)]
    if column.sample not in counting:
        return False
    is_named = any(word.isalpha() and word != "unnamed" for word in vocabulary.words(column.title))
    whole = [other for other in numeric if all(map(str.isdigit, other.filled))]
    return not is_named or 2 * len(whole) < len(numeric)


def _evidence(headed: bool) -> Evidence:
    return Evidence.HEADINGS if headed else Evidence.GUESS


def _crossed(item: Column, judges: tuple[Column, ...]) -> tuple[float, bool]:
    """How full the table of items and judges is, and whether each pair has just one row."""
    judge = np.zeros(len(item.coded[1]), np.int64)
    for column in judges:
        judge = np.unique(judge * len(column.coded[0]) + column.coded[1], return_inverse=True)[1]
    items, count = len(item.coded[0]), int(judge.max()) + 1
    pairs = len(np.unique(judge * items + item.coded[1]))
    repeated = min(items, count) > 1 and pairs >= 1.5 * max(items, count)
    return repeated * pairs / (items * count), pairs == len(judge)


def _naming_columns(sheet: Sheet) -> list[Column]:
    """Those that could name items or judges. Two that share their names are a list of pairs."""
    columns = [c for c in sheet.columns[:_MOST_COLUMNS] if len(c.values) > 1]
    worded = [c for c in columns if c.holds is Holds.WORDS and not _has_worded_ranks(c)]
    paired = {
        column
        for one, other in itertools.combinations(worded, 2)
        if one.values & other.values and one.sample != other.sample
        for column in (one, other)
    }
    return [c for c in columns if c not in paired and (c in worded or _names_by_heading(c))]


def _grade_columns(sheet: Sheet, naming: list[Column]) -> list[Column]:
    numeric = [
        column
        for column in sheet.columns[:_MOST_COLUMNS]
        if column not in naming and (column.holds is Holds.NUMBERS or _has_worded_ranks(column))
    ]
    headed = [c for c in numeric if c.mentions(RANK | MEASURE | vocabulary.LOWER_IS_BETTER)]
    return headed or [column for column in numeric if not column.is_bookkeeping]


def _long(sheet: Sheet, options: Options) -> Found:
    """One grade in each row, with its item and its judge."""
    naming = _naming_columns(sheet)
    graded = _grade_columns(sheet, naming)
    items = [c for c in naming if c.mentions(ITEMS) and not c.mentions(JUDGES - {"subject"})]
    judges = [column for column in naming if column.mentions(JUDGES) and column not in items]
    rest = [column for column in naming if column not in items + judges]
    both_headed = bool(items and judges)
    if not graded or (len(graded) > 2 and not both_headed):
        return
    found = []
    for item, judge in itertools.product((items or rest)[:4], (judges or rest)[:4]):
        fullness, once = _crossed(item, (judge,)) if item is not judge else (0, False)
        if fullness > (0 if both_headed else 0.5) and (once or both_headed):
            found.append((item, judge, once))
    # An item's name and its id give the same matrix, and the name is the better label.
    found.sort(key=lambda one: (not one[2], one[0].holds is not Holds.WORDS))
    for item, judge, once in found[: 1 if both_headed else 4]:
        doubt, tasks = "", [judge]
        if not once:  # as with several seeds for each task
            others = [c for c in sheet.columns[:_MOST_COLUMNS] if c not in (item, judge, *graded)]
            parting = [c for c in others if len(c.values) < len(c.filled) / 2]
            tasks += [column for column in parting if _crossed(item, (judge, column))[1]][:1]
            doubt = f"each {item.name} has several rows for one {judge.name}." * (len(tasks) > 1)
        for grade in graded[:3]:
            ranks = grade.mentions(RANK) or _has_worded_ranks(grade)
            layout = Layout(
                options.format or ("ranks" if ranks else "scores"),
                "cells",
                [grade],
                item,
                tuple(tasks),
            )
            yield layout, Evidence.HEADINGS if items or judges else Evidence.CELLS, doubt


def _names_by_heading(column: Column) -> bool:
    said = set(vocabulary.words(column.title))
    return bool(said & (JUDGES | ITEMS)) and said <= JUDGES | ITEMS | {"id", "no", "number"}
