"""The four kinds of question. Each holds all that is needed to mark it, and to help.

In a question, `prompt`, `working`, the hints and the causes of mistakes are Markdown with $…$ for
formulas. Options and names are plain text. static/marking.js marks an answer in the browser.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from lopviz import text
from lopviz.arrays import Number, Order
from lopviz.course import markup
from lopviz.course.tables import Table
from lopviz.pictures.matrices import Board
from lopviz.problem.instance import Instance

# A cell of a table, as its row and its column, both counted from 0.
Cell = tuple[int, int]


@dataclass(frozen=True, eq=False, kw_only=True)
class Question(ABC):
    prompt: str
    # Given one at a time, for a wrong answer whose cause is not known. None gives the answer away.
    hints: Sequence[str]
    # The whole solution. Whoever asks for it gets fresh numbers afterwards.
    working: str
    # All that the question asks about. It never relies on a figure of the lesson.
    tables: Sequence[Table] = ()

    @property
    @abstractmethod
    def answer_in_words(self) -> str:
        """The right answer as plain text, for an answer key."""

    @abstractmethod
    def marking(self) -> dict[str, Any]:
        """The kind of question, and what the browser needs to take and mark its answer."""

    def message(self) -> dict[str, Any]:
        """The question as the browser gets it, with its texts in HTML."""
        return {
            "prompt": markup.paragraphs(self.prompt) + "".join(t.html() for t in self.tables),
            "hints": [markup.line(hint) for hint in self.hints],
            "working": markup.paragraphs(self.working),
            "answerInWords": self.answer_in_words,
            **self.marking(),
        }


@dataclass(frozen=True, eq=False, kw_only=True)
class NumberQuestion(Question):
    """The reader types a number."""

    answer: Number
    # How far off an answer may be. Where the prompt says "to two decimals", use TWO_DECIMALS.
    tolerance: float = 0
    # What each usual mistake would give, and its cause.
    mistakes: Sequence[tuple[Number, str]] = ()

    @property
    def answer_in_words(self) -> str:
        if self.tolerance == NEAREST_WHOLE:
            return text.number(round(self.answer))
        if self.tolerance == TWO_DECIMALS:
            return text.number(round(self.answer, 2))
        return text.number(self.answer)

    @property
    def telling_mistakes(self) -> list[tuple[Number, str]]:
        """Without those that, on these numbers, give the right answer or an earlier mistake's."""
        kept: list[tuple[Number, str]] = []
        for value, cause in self.mistakes:
            taken = [self.answer, *(other for other, _ in kept)]
            if all(abs(value - other) > 2 * self.tolerance for other in taken):
                kept.append((value, cause))
        return kept

    def marking(self) -> dict[str, Any]:
        return {
            "kind": "number",
            "answer": float(self.answer),
            "tolerance": self.tolerance,
            "mistakes": [
                {"answer": float(value), "cause": markup.line(cause)}
                for value, cause in self.telling_mistakes
            ],
        }


# This lets through the exact value, and also a value that was rounded to two decimals.
TWO_DECIMALS = 0.0051
# The same, for a value that was rounded to a whole number.
NEAREST_WHOLE = 0.51


@dataclass(frozen=True, eq=False, kw_only=True)
class ChoiceQuestion(Question):
    """The reader chooses one of the options."""

    options: Sequence[str]
    answer: str
    # Why someone would choose a wrong option. A cause for the right option is left out.
    mistakes: Mapping[str, str] = field(default_factory=dict)

    @property
    def answer_in_words(self) -> str:
        return self.answer

    def marking(self) -> dict[str, Any]:
        options = list(self.options)
        return {
            "kind": "choice",
            "options": options,
            "answer": options.index(self.answer),
            "mistakes": [
                {"answer": options.index(option), "cause": markup.line(cause)}
                for option, cause in self.mistakes.items()
                if option != self.answer
            ],
        }


@dataclass(frozen=True, eq=False, kw_only=True)
class CellsQuestion(Question):
    """The reader clicks cells of a table: entries of a matrix, or an item's positions."""

    grid: Table
    answer: frozenset[Cell]
    # Whether several cells may be marked. If not, a click takes the mark from the last cell.
    several: bool
    # Cells that cannot be clicked, such as those of the diagonal.
    blocked: frozenset[Cell] = frozenset()
    # The cells that each usual mistake would mark, and its cause.
    mistakes: Sequence[tuple[frozenset[Cell], str]] = ()

    @property
    def answer_in_words(self) -> str:
        return "; ".join(
            f"row {self.grid.rows[row]}, column {self.grid.columns[column]}"
            for row, column in sorted(self.answer)
        )

    def _numbered(self, cells: frozenset[Cell]) -> list[int]:
        """The browser numbers the cells row by row."""
        return sorted(int(row * len(self.grid.columns) + column) for row, column in cells)

    def marking(self) -> dict[str, Any]:
        return {
            "kind": "cells",
            "grid": self.grid.html(),
            "several": self.several,
            "blocked": self._numbered(self.blocked),
            "answer": self._numbered(self.answer),
            "mistakes": [
                {"answer": self._numbered(cells), "cause": markup.line(cause)}
                for cells, cause in self.mistakes
                if cells != self.answer
            ],
        }


@dataclass(frozen=True, eq=False, kw_only=True)
class OrderQuestion(Question):
    """The reader drags the rows of a matrix into an ordering."""

    instance: Instance
    start: Order
    answer: Order
    # The item that is marked at first.
    item: int | None = None
    # The ordering that each usual mistake would give, and its cause.
    mistakes: Sequence[tuple[Order, str]] = ()
    # Whether any other wrong ordering is answered by naming an item that can still gain.
    # That suits a question which asks for a local optimum.
    points_at_gains: bool = False

    @property
    def answer_in_words(self) -> str:
        return ", ".join(self.instance.ranking(self.answer))

    def marking(self) -> dict[str, Any]:
        right = [int(item) for item in self.answer]
        wrong = [([int(item) for item in order], cause) for order, cause in self.mistakes]
        item = int(self.start[0] if self.item is None else self.item)
        board = Board(self.instance, self.start, item, guides=False, small=True)
        return {
            "kind": "order",
            "board": board.whole_message(),
            "pointsAtGains": self.points_at_gains,
            "answer": right,
            "mistakes": [
                {"answer": order, "cause": markup.line(cause)}
                for order, cause in wrong
                if order != right
            ],
        }
