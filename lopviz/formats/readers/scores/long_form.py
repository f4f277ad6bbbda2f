"""Finding grades in long form, where each row has an item, a judge or task, and one grade."""

import itertools
from collections.abc import Iterator

import numpy as np

from lopviz.formats.options import Options
from lopviz.formats.readers.choice import clues, thresholds
from lopviz.formats.readers.choice.clues import Evidence
from lopviz.formats.readers.lists import vocabulary
from lopviz.formats.readers.lists.columns import Column, Holds, Sheet
from lopviz.formats.readers.lists.vocabulary import ITEMS, JUDGES, MEASURE, RANK
from lopviz.formats.readers.scores.grades import Layout
from lopviz.formats.readers.scores.rank_patterns import (
    has_worded_ranks,
)

# Columns are tried two by two, so only so many of them are looked at.
_MOST_COLUMNS = 40
# A question has only a few answers, so only so many columns of names and of grades are tried.
_MOST_NAMING = 4
_MOST_GRADED = 3


def layouts(sheet: Sheet, options: Options) -> Iterator[tuple[Layout, Evidence, str]]:
    """Each layout that fits, with the evidence for it and any doubt about it."""
    naming = _naming_columns(sheet)
    graded = _grade_columns(sheet, naming)
    items = [c for c in naming if c.mentions(ITEMS) and not c.mentions(JUDGES - {"subject"})]
    judges = [column for column in naming if column.mentions(JUDGES) and column not in items]
    rest = [column for column in naming if column not in items + judges]
    both_headed = bool(items and judges)
    if not graded or (len(graded) > thresholds.MOST_GRADES_IN_LONG_FORM and not both_headed):
        return
    found = []
    item_columns = (items or rest)[:_MOST_NAMING]
    judge_columns = (judges or rest)[:_MOST_NAMING]
    for item, judge in itertools.product(item_columns, judge_columns):
        if item is judge:
            continue
        fullness, once = _crossed(item, (judge,))
        is_full_enough = once and fullness > thresholds.SHARE_OF_PAIRS_GRADED
        if is_full_enough or (both_headed and fullness > 0):
            found.append((item, judge, once))
    # An item's name and its id give the same matrix, and the name is the better label.
    found.sort(key=lambda one: (not one[2], one[0].holds is not Holds.WORDS))
    evidence = clues.HEADED_ITEMS_OR_TASKS if items or judges else clues.ONE_GRADE_FOR_EACH_PAIR
    most = 1 if both_headed else _MOST_NAMING
    for item, judge, once in found[:most]:
        doubt = ""
        tasks = [judge]
        if not once:  # as with several seeds for each task
            others = [c for c in sheet.columns[:_MOST_COLUMNS] if c not in (item, judge, *graded)]
            parting = [c for c in others if len(c.values) < len(c.filled) / 2]
            for column in parting:
                _, once_with_it = _crossed(item, (judge, column))
                if once_with_it:
                    tasks.append(column)
                    doubt = f"each {item.name} has several rows for one {judge.name}."
                    break
        for grade in graded[:_MOST_GRADED]:
            ranks = grade.mentions(RANK) or has_worded_ranks(grade)
            layout = Layout(
                options.format or ("ranks" if ranks else "scores"),
                "cells",
                [grade],
                item,
                tuple(tasks),
            )
            yield layout, evidence, doubt


def _crossed(item: Column, judges: tuple[Column, ...]) -> tuple[float, bool]:
    """How full the table of items and judges is, and whether each pair has just one row."""
    judge = np.zeros(len(item.coded[1]), np.int64)
    for column in judges:
        judge = np.unique(judge * len(column.coded[0]) + column.coded[1], return_inverse=True)[1]
    items = len(item.coded[0])
    count = int(judge.max()) + 1
    pairs = len(np.unique(judge * items + item.coded[1]))
    once = pairs == len(judge)
    if min(items, count) < 2 or pairs < thresholds.LEAST_PAIRS_PER_NAME * max(items, count):
        return 0.0, once
    return pairs / (items * count), once


def _naming_columns(sheet: Sheet) -> list[Column]:
    """Those that could name items or judges. Two that share their names are a list of pairs."""
    columns = [c for c in sheet.columns[:_MOST_COLUMNS] if len(c.values) > 1]
    worded = [c for c in columns if c.holds is Holds.WORDS and not has_worded_ranks(c)]
    paired = set()
    for one, other in itertools.combinations(worded, 2):
        if one.values & other.values and one.sample != other.sample:
            paired |= {one, other}
    return [c for c in columns if c not in paired and (c in worded or _names_by_heading(c))]


def _grade_columns(sheet: Sheet, naming: list[Column]) -> list[Column]:
    numeric = [
        column
        for column in sheet.columns[:_MOST_COLUMNS]
        if column not in naming and (column.holds is Holds.NUMBERS or has_worded_ranks(column))
    ]
    headed = [c for c in numeric if c.mentions(RANK | MEASURE | vocabulary.LOWER_IS_BETTER)]
    return headed or [column for column in numeric if not column.is_bookkeeping]


def _names_by_heading(column: Column) -> bool:
    said = set(vocabulary.words(column.title))
    return bool(said & (JUDGES | ITEMS)) and said <= JUDGES | ITEMS | {"id", "no", "number"}
