"""Ranks or scores that judges or tasks give to items, wherever the table has the items' names.

Entry (i, j) counts the judges or tasks by which i is strictly better than j.
"""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from lopviz import limits, text
from lopviz.arrays import Array
from lopviz.errors import InputError
from lopviz.formats.options import Options, Reading, Role
from lopviz.formats.readers.ballots import voters
from lopviz.formats.readers.ballots.counting import Marks, preferences, tally
from lopviz.formats.readers.choice.offers import Evidence, Offer, some_names
from lopviz.formats.readers.lists import vocabulary
from lopviz.formats.readers.lists.columns import Column, Holds, handles
from lopviz.formats.readers.scores import unranked
from lopviz.problem.instance import Instance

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
        return [*filter(None, [self.item]), *self.judges, *self.grades]

    def __str__(self) -> str:
        grades = text.listing([column.name[:30] for column in self.grades], 2)
        if not self.item:
            return f"the {self.format} of {grades} in each row"
        judges = text.listing([column.name for column in self.judges]) or grades
        return f"the {self.format} of each {self.item.title or 'row'} by {judges}"


def _by_whom(layout: Layout) -> str:
    """For a question: "their scores on the 7 tasks iris, wine and 5 more"."""
    sheet = layout.grades[0].sheet
    if layout.judges:
        judges = layout.judges[0].coded[0]
    elif layout.item:
        judges = [column.name for column in layout.grades]
    else:
        worded = [c for c in sheet.holding(Holds.WORDS) if c not in layout.grades]
        judges = sheet.table.down(worded[0].index, sheet.rows) if worded else []
    preposition, noun = ("by", "judge") if layout.format == "ranks" else ("on", "task")
    under = f" under {layout.grades[0].name}" if layout.judges else ""
    if not judges:
        return f"their {layout.format} in {text.count(len(sheet.rows), 'row')}"
    counted = f"{text.count(len(judges), noun)} {some_names(judges)}"
    return f"their {layout.format}{under} {preposition} the {counted}"


def offer(
    layout: Layout, evidence: Evidence, options: Options, name: str, doubt: str = ""
) -> list[Offer]:
    asked = {"format": layout.format, "items": layout.items, "columns": handles(layout.columns)}
    reader = partial(read, layout, options, name)
    headings = layout.grades if layout.item and evidence > Evidence.GUESS else []
    lower = [column for column in headings if column.mentions(vocabulary.LOWER_IS_BETTER)]
    if layout.format == "scores" and lower and not options.better:
        doubt = doubt or f"under {lower[0].name}, lower may be better."
        return [
            Offer(
                f"{_by_whom(layout)}, where {better} is better",
                evidence,
                asked | {"better": better},
                reader,
                doubt,
            )
            for better in ("lower", "higher")
        ]
    says = _by_whom(layout) + (", where 1 is best" if layout.format == "ranks" else "")
    return [Offer(says, evidence, asked, reader, doubt)]


def offers_with_a_code(
    layout: Layout, code: str, evidence: Evidence, options: Options, name: str
) -> list[Offer]:
    """For numbers that would be ranks, but for a `code` such as 0 or 99 among them."""
    doubt = f"its numbers may be ranks, with {code} for an unranked item, or they may be scores."
    meanings = [("ranks", f"1 is best and {code} is unranked", {"skip": code})]
    if code == "0":
        meanings.append(("ranks", "0 is best", {"keep": code}))
    meanings.append(("scores", "higher is better", {"better": "higher"}))
    found = []
    for format, meaning, told in meanings:
        one = replace(layout, format=format)
        asked = {"format": format, "items": one.items, "columns": handles(one.columns)} | told
        reader = partial(read, one, replace(options, **asked), name)
        says = f"{_by_whom(one)}, where {meaning}"
        found.append(Offer(says, evidence, asked, reader, doubt))
    return found


def _is_summary(label: str) -> bool:
    return (
        bool(set(vocabulary.words(label)[:1]) & (vocabulary.SUMMARIES | {"wins", "rank"}))
        and len(label.split()) < 3
    )


def _without_questions(columns: list[Column]) -> list[str]:
    """A form heads each column with the question and then the item."""
    titles = [column.title or str(k + 1) for k, column in enumerate(columns)]
    question = columns[0].question
    if question and all(c.question == question and c.title.startswith(question) for c in columns):
        items = [title[len(question) :] for title in titles]
        return (
            [item[2:-1] if item.startswith(" [") else item[3:] for item in items]
            if all(items)
            else titles
        )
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
    place, notes = sheet.table.name, sheet.table.notes
    rows, columns = np.nonzero(~np.isnan(grades))
    given = grades[rows, columns]
    if not layout.item:
        return Marks(rows, columns, given, voters.counts(sheet, count)), _without_questions(
            layout.grades
        )
    names, codes = layout.item.coded
    if "" in names and (codes[rows] == names.index("")).any():
        raise InputError(f"{layout.item.place(names.index(''))}: the name is missing.")
    judge = _judge_of(layout, grades)[rows, columns]
    if layout.judges:  # one who gave no grade at all casts no ballot
        judge = np.unique(judge, return_inverse=True)[1]
    marks = Marks(judge, codes[rows], given, np.ones(judge.max(initial=0) + 1))
    marks, labels = marks.named(names, place, notes)
    _, first = np.unique(marks.ballot * len(labels) + marks.item, return_index=True)
    if len(first) < len(rows) and not (layout.format == "ranks" and layout.judges):
        again = np.setdiff1d(np.arange(len(rows)), first)[0]
        advice = " Keep one of them with --where." * bool(layout.judges)
        raise InputError(
            f"{sheet.table.place(sheet.rows[rows[again]], layout.item.index)}: "
            f"{text.quoted(labels[marks.item[again]])} comes twice.{advice}"
        )
    return marks, labels


def _check_ranks(layout: Layout, grades: Array) -> None:
    n, sheet = len(layout.grades), layout.grades[0].sheet
    for row, column in np.argwhere((grades < 1) | (grades > n))[:1]:
        raise InputError(
            f"{sheet.table.place(sheet.rows[row], layout.grades[column].index)}: "
            f"{grades[row, column]:g} is not a rank from 1 to {n}. "
            "To read it as one anyway, give --format ranks."
        )


def _leave_out_summaries(layout: Layout, grades: Array) -> None:
    sheet = layout.grades[0].sheet
    for column in (c for c in sheet.columns[:3] if c not in layout.grades):
        cells, codes = column.coded
        summaries = np.array(list(map(_is_summary, cells)))[codes]
        # Only at the end of the table, since Max is a name too.
        for row in range(len(codes) - 1, 0, -1):
            if not summaries[row] or cells[codes[row]] == "Max":
                break
            grades[row] = np.nan
            sheet.table.notes.append(f"Left out the row {text.quoted(cells[codes[row]])}.")


def read(layout: Layout, options: Options, name: str) -> Reading:
    sheet, ranks = layout.grades[0].sheet, layout.format == "ranks"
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
    _leave_out_summaries(layout, grades)
    passed = _skip_items(layout, grades, options)
    if ranks:
        unranked.blank_out(grades, _judge_of(layout, grades), options, notes)
    if ranks and not layout.item and not options.format:
        _check_ranks(layout, grades)
    lower = ranks or options.better == "lower"
    count = None if layout.item or not ranks else voters.find(sheet, options)
    count = None if count in layout.grades else count
    marks, labels = _marks(layout, grades if lower else -grades, count)
    sheet.note_unused([*layout.columns, *filter(None, [count])])
    if len(sheet.rows) == len(layout.grades) and not options.format:
        notes.append("The table is square. If it is a matrix, give --format matrix.")
    roles = {column.index: Role.RANK if ranks else Role.SCORE for column in layout.grades}
    roles |= {column.index: Role.JUDGE for column in layout.judges}
    roles |= {c.index: role for c, role in ((layout.item, Role.ITEM), (count, Role.WEIGHT)) if c}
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
    matrix = preferences(marks.without_repeats(), len(labels), options.unranked == "last")
    instance = Instance(matrix, labels, name=name, kind="league", notes=notes)
    return Reading(instance, "scores", roles=roles, passed_over=passed)
