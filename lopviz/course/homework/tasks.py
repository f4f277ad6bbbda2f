"""A question as it is asked away from the app, where nothing can be clicked or dragged.

It is answered by a number, by ticks, or by an ordering in words. Its HTML needs no script and no
style sheet. Options and names are plain text.
"""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from html import escape
from typing import Generic, TypeVar

from lopviz import text
from lopviz.course import markup
from lopviz.course.question import (
    TWO_DECIMALS,
    Cell,
    CellsQuestion,
    ChoiceQuestion,
    NumberQuestion,
    OrderQuestion,
    Question,
)
from lopviz.course.tables import Table, matrix_table

# What our questions say at a screen, and what they say here. They are applied in this order.
_REWORDINGS = (
    (r", by dragging the rows", ""),
    (r"\bDrag (the|its) rows\b", r"Put \1 rows"),
    (r"\bDrag\b", "Move"),
    (r"\bdrag\b", "move"),
    (r"\bClick\b", "Choose"),
    (r"\bclick\b", "choose"),
)
_COLOUR = re.compile(r"\b(blue|orange)\b")
_COLOURS_EXPLAINED = " (An entry is called blue above the diagonal, and orange below it.)"
_LINK_TO_LESSON = re.compile(r'<a [^>]*data-page="[^>]*>(.*?)</a>', re.DOTALL)
_CELL_STYLE = "border: 1px solid #999; padding: 0.1em 0.5em; text-align: center"


Answer = TypeVar("Answer")


@dataclass(frozen=True, kw_only=True)
class _Response(ABC, Generic[Answer]):
    right: Answer
    # What each usual mistake would give, and its cause in HTML.
    mistakes: list[tuple[Answer, str]]

    @abstractmethod
    def in_words(self, answer: Answer) -> str:
        """As plain text."""

    @property
    def right_in_words(self) -> str:
        return self.in_words(self.right)

    @property
    def mistakes_in_words(self) -> list[tuple[str, str]]:
        return [(self.in_words(answer), cause) for answer, cause in self.mistakes]


@dataclass(frozen=True)
class Typed(_Response[float]):
    """The student types a number."""

    tolerance: float

    def in_words(self, answer: float) -> str:
        return text.number(round(answer, 2) if self.tolerance == TWO_DECIMALS else answer)


@dataclass(frozen=True)
class Ticked(_Response[frozenset[int]]):
    """The student ticks one of the options, or several. An answer is a set of their numbers."""

    options: list[str]
    several: bool
    # Whether the options are the cells of the statement's last table.
    in_table: bool = False

    def in_words(self, answer: frozenset[int]) -> str:
        return "; ".join(self.options[option] for option in sorted(answer)) or "nothing"

    def cause_of(self, option: int) -> str:
        """Why someone would tick this option alone, if that is known."""
        return next((cause for ticks, cause in self.mistakes if ticks == {option}), "")


@dataclass(frozen=True)
class Ordered(_Response[Sequence[str]]):
    """The student writes the items' names, from first to last."""

    def in_words(self, answer: Sequence[str]) -> str:
        return ", ".join(answer)


Response = Typed | Ticked | Ordered


@dataclass(frozen=True)
class Task:
    # The prompt and its tables. This, the working and the hints are HTML.
    statement: str
    working: str
    hints: list[str]
    response: Response
    # Of its widest table, with the column of the rows' names.
    columns: int

    def on_screen(self) -> str:
        """The statement, and how to enter an answer in a learning platform."""
        match self.response:
            case Typed(tolerance=tolerance):
                how = "Type the number alone, with no unit or % sign."
                if tolerance == TWO_DECIMALS:
                    how += " Two decimals are enough."
                elif tolerance:
                    how += f" It may be off by {text.number(tolerance)}."
            case Ticked(several=True):
                how = "Tick all that apply. A wrong tick loses marks."
            case Ticked():
                return self.statement
            case Ordered():
                how = "Type all the names, from first to last, with commas between them."
        return f"{self.statement}<p><em>{how}</em></p>"

    def solution(self) -> str:
        return (
            f"<p>Answer: <strong>{escape(self.response.right_in_words)}</strong></p>{self.working}"
        )

    def usual_mistakes(self) -> str:
        """All of them in a list, for a format that cannot tell which one a student has made."""
        items = [
            f"<li>If you answered <em>{escape(words)}</em>: {cause}</li>"
            for words, cause in self.response.mistakes_in_words
        ]
        return f"<ul>{''.join(items)}</ul>" if items else ""


def task_of(question: Question, own: bool) -> Task:
    """The words of a lecturer's `own` question are left as they are."""

    def worded(markdown: str) -> str:
        return markdown if own else _reworded(markdown)

    def paragraphs(markdown: str) -> str:
        return _LINK_TO_LESSON.sub(r"\1", markup.paragraphs(worded(markdown)))

    def line(markdown: str) -> str:
        return _LINK_TO_LESSON.sub(r"\1", markup.line(worded(markdown)))

    tables = list(question.tables)
    if isinstance(question, CellsQuestion):
        tables.append(question.grid)
    if isinstance(question, OrderQuestion):
        tables.append(matrix_table(question.instance, question.start))
    return Task(
        statement=paragraphs(question.prompt) + "".join(map(_plain_table, tables)),
        working=paragraphs(question.working),
        hints=[line(hint) for hint in question.hints],
        response=_response(question, line),
        columns=max((1 + len(table.columns) for table in tables), default=0),
    )


def _reworded(markdown: str) -> str:
    for pattern, replacement in _REWORDINGS:
        markdown = re.sub(pattern, replacement, markdown)
    if _COLOUR.search(markdown):  # a plain table has no colours
        markdown += _COLOURS_EXPLAINED
    return markdown


def _response(question: Question, as_html: Callable[[str], str]) -> Response:
    match question:
        case NumberQuestion():
            values = [
                (float(value), as_html(cause))
                for value, cause in question.telling_mistakes
                if cause
            ]
            return Typed(question.tolerance, right=float(question.answer), mistakes=values)
        case ChoiceQuestion():
            options = list(question.options)
            choices = [
                (frozenset({options.index(option)}), as_html(cause))
                for option, cause in question.mistakes.items()
                if cause and option != question.answer
            ]
            tick = frozenset({options.index(question.answer)})
            return Ticked(options, several=False, right=tick, mistakes=choices)
        case CellsQuestion():
            return _cells_as_options(question, as_html)
        case OrderQuestion():
            right = tuple(question.instance.ranking(question.answer))
            orderings: dict[Sequence[str], str] = {}
            for order, cause in question.mistakes:
                orderings.setdefault(tuple(question.instance.ranking(order)), as_html(cause))
            orderings.pop(right, None)
            return Ordered(right=right, mistakes=list(orderings.items()))
    raise TypeError(f"Homework has no form for a {type(question).__name__}.")


def _cells_as_options(question: CellsQuestion, as_html: Callable[[str], str]) -> Ticked:
    grid = question.grid
    cells = [
        (row, column)
        for row in range(len(grid.rows))
        for column in range(len(grid.columns))
        if (row, column) not in question.blocked
    ]

    def ticks(chosen: frozenset[Cell]) -> frozenset[int]:
        return frozenset(cells.index(cell) for cell in chosen)

    mistakes: dict[frozenset[int], str] = {}
    for chosen, cause in question.mistakes:
        if chosen != question.answer and not chosen & question.blocked:
            mistakes.setdefault(ticks(chosen), as_html(cause))
    options = [_cell_name(grid, row, column) for row, column in cells]
    return Ticked(
        options,
        question.several,
        in_table=True,
        right=ticks(question.answer),
        mistakes=list(mistakes.items()),
    )


def _cell_name(grid: Table, row: int, column: int) -> str:
    """Such as `row Coal, column Steel (4)`. A table of one row, or one column, needs less."""
    if len(grid.rows) == 1:
        name = f"column {grid.columns[column]}"
    elif len(grid.columns) == 1:
        name = f"row {grid.rows[row]}"
    else:
        name = f"row {grid.rows[row]}, column {grid.columns[column]}"
    content = grid.cells[row][column]
    if re.search(r"\d", content) and content != grid.columns[column]:
        name += f" ({content})"
    return name


def _plain_table(table: Table) -> str:
    """Its styles stand in its cells, since a platform takes no style sheet."""

    def heading(words: str, scope: str) -> str:
        return f'<th scope="{scope}" style="{_CELL_STYLE}">{escape(words)}</th>'

    def cell(words: str) -> str:
        return f'<td style="{_CELL_STYLE}">{escape(words)}</td>'

    corner = heading(table.corner, "col") if table.corner else cell("")
    rows = [corner + "".join(heading(name, "col") for name in table.columns)]
    for name, contents in zip(table.rows, table.cells, strict=True):
        rows.append(heading(name, "row") + "".join(map(cell, contents)))
    caption = ""
    if table.caption:
        caption = f'<caption style="caption-side: top">{escape(table.caption)}</caption>'
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    return f'<table style="border-collapse: collapse; margin: 0.5em 0">{caption}{body}</table>'
