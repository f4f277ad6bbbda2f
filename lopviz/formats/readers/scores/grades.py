"""Ranks or scores that judges or tasks give to items, wherever the table has the items' names.

Entry (i, j) counts the judges or tasks by which i is strictly better than j.
"""

from dataclasses import dataclass, replace

import numpy as np

from lopviz import limits, text
from lopviz.arrays import Array
from lopviz.errors import InputError
from lopviz.formats.options import Options, Reading, Role
from lopviz.formats.readers.ballots import voters
from lopviz.formats.readers.ballots.counting import Marks, counted, tally
from lopviz.formats.readers.lists import vocabulary
from lopviz.formats.readers.lists.columns import Column
from lopviz.formats.readers.scores import unranked
from lopviz.problem.instance import Instance

# A row of means says so in one of the first columns.
_LABEL_COLUMNS = 3
_IF_MISSING = "Leave the cell empty if the item has none."


@dataclass(frozen=True)
class Layout:
    """`format` is ranks or scores. `items` says where the names are, as `--items` does.

    In columns, each of `grades` is an item. In rows, `item` has the names and each of `grades` is a
    judge. In cells, a row has one item, one grade, and the `judges` that together say whose it is.
    """

    format: str
    items: str
    grades: list[Column]
    item: Column | None = None
    judges: tuple[Column, ...] = ()

    @property
    def columns(self) -> list[Column]:
        names = [self.item] if self.item else []
        return [*names, *self.judges, *self.grades]

    def __str__(self) -> str:
        grades = text.listing([column.short_name for column in self.grades], 2)
        if not self.item:
            return f"the {self.format} of {grades} in each row"
        judges = text.listing([column.name for column in self.judges]) or grades
        return f"the {self.format} of each {self.item.title or 'row'} by {judges}"


def _is_summary(label: str) -> bool:
    """As "Mean" or "Average rank" is: at most two words, of which the first says so."""
    words = vocabulary.words(label)
    if not words or len(label.split()) > 2:
        return False
    return words[0] in vocabulary.SUMMARIES | {"wins", "rank"}


def _without_questions(columns: list[Column]) -> list[str]:
    """A form heads each column with the question and then the item."""
    titles = [column.title or str(k + 1) for k, column in enumerate(columns)]
    question = columns[0].question
    if question and all(c.question == question and c.title.startswith(question) for c in columns):
        items = [title[len(question) :] for title in titles]
        if all(items):  # each is " [Tea]" or " - Tea"
            return [item[2:-1] if item.startswith(" [") else item[3:] for item in items]
    return titles


def _judge_of(layout: Layout, grades: Array) -> Array:
    """For each grade, the number of the judge or task that gave it."""
    rows: Array = np.indices(grades.shape)[0]
    judge: Array = np.indices(grades.shape)[1]
    if not layout.item:
        return rows
    for column in layout.judges:
        combined = judge * len(column.coded[0]) + column.coded[1][rows]
        judge = np.unique(combined, return_inverse=True)[1].reshape(grades.shape)
    return judge


def _skip_items(layout: Layout, grades: Array, options: Options) -> dict[str, int]:
    """Empties the rows of the items that the person has named, and counts them."""
    passed = {}
    if layout.item and options.skip:
        names, codes = layout.item.coded
        for code, name in enumerate(names):
            if options.skips(name):
                grades[codes == code] = np.nan
                passed[name] = int((codes == code).sum())
    return passed


def _marks(layout: Layout, grades: Array, count: Column | None) -> tuple[Marks, list[str]]:
    sheet = layout.grades[0].sheet
    rows, columns = np.nonzero(~np.isnan(grades))
    given = grades[rows, columns]
    if not layout.item:
        marks = Marks(rows, columns, given, voters.counts(sheet, count))
        return marks, _without_questions(layout.grades)
    names, codes = layout.item.coded
    if "" in names and (codes[rows] == names.index("")).any():
        raise InputError(f"{layout.item.place(names.index(''))}: the name is missing.")
    judge = _judge_of(layout, grades)[rows, columns]
    if layout.judges:  # one who gave no grade at all casts no ballot
        judge = np.unique(judge, return_inverse=True)[1]
    marks = Marks(judge, codes[rows], given, np.ones(judge.max(initial=0) + 1))
    marks, labels = marks.named(names, sheet.table.name, sheet.table.notes)
    _, first = np.unique(marks.ballot * len(labels) + marks.item, return_index=True)
    if len(first) < len(rows) and not (layout.format == "ranks" and layout.judges):
        again = np.setdiff1d(np.arange(len(rows)), first)[0]
        advice = " Keep one of them with --where." if layout.judges else ""
        raise InputError(
            f"{sheet.table.place(sheet.rows[rows[again]], layout.item.index)}: "
            f"{text.quoted(labels[marks.item[again]])} comes twice.{advice}"
        )
    return marks, labels


def _check_ranks(layout: Layout, grades: Array) -> None:
    n = len(layout.grades)
    sheet = layout.grades[0].sheet
    outside = np.argwhere((grades < 1) | (grades > n))
    if len(outside):
        row, column = outside[0]
        raise InputError(
            f"{sheet.table.place(sheet.rows[row], layout.grades[column].index)}: "
            f"{grades[row, column]:g} is not a rank from 1 to {n}. "
            "To read it as one anyway, give --format ranks."
        )


def _leave_out_summaries(layout: Layout, grades: Array) -> list[int]:
    """Empties the rows of means and the like, and returns them."""
    sheet = layout.grades[0].sheet
    left_out = []
    for column in sheet.columns[:_LABEL_COLUMNS]:
        if column in layout.grades:
            continue
        cells, codes = column.coded
        summaries = np.array(list(map(_is_summary, cells)))[codes]
        # Only at the end of the table, since Max is a name too.
        for row in range(len(codes) - 1, 0, -1):
            if not summaries[row] or cells[codes[row]] == "Max":
                break
            grades[row] = np.nan
            left_out.append(row)
            sheet.table.notes.append(f"Left out the row {text.quoted(cells[codes[row]])}.")
    return left_out


def read(layout: Layout, options: Options, name: str) -> Reading:
    sheet = layout.grades[0].sheet
    ranks = layout.format == "ranks"
    notes = sheet.table.notes
    sheet.check_widths()
    if not layout.item and (kept := [c for c in layout.grades if not options.skips(c.name)]):
        layout = replace(layout, grades=kept)
    sheet.settle_decimal(layout.grades)
    grades = np.column_stack(
        [
            column.numbers(vocabulary.NO_CHOICE, _IF_MISSING, worded=ranks)
            for column in layout.grades
        ]
    ).astype(float)
    summaries = _leave_out_summaries(layout, grades)
    passed = _skip_items(layout, grades, options)
    if ranks:
        unranked.blank_out(grades, _judge_of(layout, grades), options, notes)
    if ranks and not layout.item and not options.format:
        _check_ranks(layout, grades)
    lower = ranks or options.better == "lower"
    count = None if layout.item or not ranks else voters.find(sheet, options)
    count = None if count in layout.grades else count
    marks, labels = _marks(layout, grades if lower else -grades, count)
    if not layout.item:  # each row is a ballot, but a row of means is nobody's
        marks.voters[summaries] = 0
    sheet.note_unused([*layout.columns, count] if count else layout.columns)
    if len(sheet.rows) == len(layout.grades) and not options.format:
        notes.append("The table is square. If it is a matrix, give --format matrix.")
    roles = {column.index: Role.RANK if ranks else Role.SCORE for column in layout.grades}
    roles |= {column.index: Role.JUDGE for column in layout.judges}
    if layout.item:
        roles[layout.item.index] = Role.ITEM
    if count:
        roles[count.index] = Role.WEIGHT
    if ranks:
        instance = tally(marks, labels, name, options, notes, f", from {layout}; 1 is best")
        return Reading(instance, "ranks", roles=roles, passed_over=passed)
    limits.check_items(len(labels), sheet.table.name)
    tasks = text.count(len(np.unique(marks.ballot)), "task")
    notes.insert(
        0,
        f"Read the scores of {text.count(len(labels), 'item')} on {tasks}, from {layout}. "
        + ("Lower is better." if lower else "Higher is better; if it is not, give --better lower."),
    )
    if missing := len(labels) * len(np.unique(marks.ballot)) - len(marks.item):
        effect = "counts as the worst" if options.unranked == "last" else "is compared with none"
        notes.append(
            f"{text.count(missing, 'score is', 'scores are')} missing; such a one {effect}."
        )
    # A row without a score is no task.
    has_scores = np.bincount(marks.ballot, minlength=len(marks.voters)) > 0
    marks = replace(marks, voters=marks.voters * has_scores)
    matrix, scored = counted(marks.without_repeats(), labels, options, "task")
    instance = Instance(matrix, labels, name=name, kind="league", notes=notes, observations=scored)
    return Reading(instance, "scores", roles=roles, passed_over=passed)
