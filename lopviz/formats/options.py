"""What a person can say about how a file is to be read, and what a reader found."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from enum import StrEnum
from typing import TYPE_CHECKING, Any

from lopviz.errors import InputError
from lopviz.text import quoted

if TYPE_CHECKING:  # `lopviz --help` reads this file, and should not wait for NumPy
    from lopviz.problem.instance import Instance

FORMATS = (
    "lolib",
    "matrix",
    "io-table",
    "preflib",
    "rankings",
    "ranks",
    "scores",
    "matches",
    "arcs",
    "adjacency",
)


def _option(help: str, *choices: str) -> Any:
    return field(default=None, metadata={"help": help, "choices": choices})


@dataclass(frozen=True)
class Options:
    """Whatever is left as None is told from the content. Each is a flag of the command line."""

    format: str | None = _option("what the file holds", *FORMATS)
    sheet: str | None = _option("a workbook's sheet")
    block: str | None = _option("the cells that hold the matrix, such as C12:N23")
    unranked: str | None = _option(
        "what a ballot says of items that it leaves out", "ignore", "last"
    )
    count: str | None = _option("what a match adds", "wins", "goals")
    columns: str | None = _option("the columns to read, by heading or letter, parted by commas")
    member: str | None = _option("a file within a zip")
    decimal: str | None = _option("the decimal mark", "point", "comma")
    encoding: str | None = _option("the text's encoding, such as cp1250")
    items: str | None = _option(
        "where ranks or scores name their items", "columns", "rows", "cells"
    )
    better: str | None = _option("which of two scores wins", "higher", "lower")
    outcomes: str | None = _option("the words for the first side's win and the second's: foo,bar")
    weight: str | None = _option("the column or attribute that weighs a row or an arc, or none")
    where: str | None = _option("the rows to keep, such as unit=EUR,year=2020")
    keep: str | None = _option(
        "names that are items, such as NA,Blank; or all, to accept odd names"
    )
    skip: str | None = _option("names that are no items, or a rank that means unranked: BYE, or 0")
    tie: str | None = _option("what marks a tie where spaces part the names", "comma", "space")

    def __post_init__(self) -> None:
        for option in fields(self):
            value = getattr(self, option.name)
            choices = option.metadata["choices"]
            if value is not None and choices and value not in choices:
                raise InputError(
                    f"{option.name}: {quoted(value)} is not one of {', '.join(choices)}."
                )

    def keeps(self, name: str) -> bool:
        return _is_listed(name, self.keep)

    def skips(self, name: str) -> bool:
        return _is_listed(name, self.skip)


def _is_listed(name: str, listed: str | None) -> bool:
    """Commas part the list, and a name may have commas of its own."""
    if not listed:
        return False

    def between_commas(names: str) -> str:
        return "," + ",".join(part.strip() for part in names.casefold().split(",")) + ","

    return between_commas(name) in between_commas(listed)


@dataclass(frozen=True)
class Reading:
    """An instance, with the choices that gave it, so that a page can show and change them."""

    instance: "Instance"
    format: str
    block: str = ""
    # What each column that was read stands for, by its index. See `Role`.
    roles: Mapping[int, str] = field(default_factory=dict)
    sheet: str = ""
    # The words that stood in place of a name and were taken for none, and how often each did.
    passed_over: Mapping[str, int] = field(default_factory=dict)


class Role(StrEnum):
    FIRST = "first name"
    SECOND = "second name"
    RESULT = "result"
    WEIGHT = "weight"
    CHOICE = "choice"
    ITEM = "item"
    JUDGE = "judge or task"
    RANK = "rank"
    SCORE = "score"
