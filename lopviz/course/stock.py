"""The questions that a lesson can ask by name, and fresh numbers for each.

A file in questions/ adds a question with `@question("its-name")`. The function is given a `Draw`,
and makes one *variant*: the question with one set of numbers. A lesson carries a *stock* of them.
"""

import json
import zlib
from collections.abc import Callable
from typing import Any

import numpy as np

from lopviz.course.named_functions import NamedFunctions
from lopviz.course.question import Question
from lopviz.problem.instance import Instance

NAMES = ("Coal", "Steel", "Grain", "Power", "Cloth", "Ships", "Paper", "Glass")
# Entries are drawn below this, so that sums can be done in the head.
ENTRY_LIMIT = 10
# A stock has this many variants, so that a reader who asks for the working never runs out.
STOCK_SIZE = 12
# A question that finds no suitable numbers in this many draws has a fault.
MOST_DRAWS = 5000


class Redraw(Exception):
    """These numbers do not suit the question, as when two moves tie. Others will be drawn."""


class Draw:
    """The random numbers of one variant. `items` is the size that the lesson asks for."""

    def __init__(self, rng: np.random.Generator, items: int) -> None:
        self.rng = rng
        self.items = items
        # The answer that a yes-or-no question should aim for, by redrawing until it has it.
        # It stays the same through those redraws, so Yes comes as often as No.
        self.aim_for_yes = bool(rng.integers(2))

    def economy(self, items: int | None = None) -> Instance:
        """Synthetic sales between a few industries."""
        n = items or self.items
        sales = self.rng.integers(0, ENTRY_LIMIT, (n, n))
        return Instance(sales, NAMES[:n], name="exercise", kind="economy")

    def between(self, least: int, most: int) -> int:
        """A whole number, with both ends included."""
        return int(self.rng.integers(least, most + 1))

    def two_positions(self, n: int) -> tuple[int, int]:
        first, second = self.rng.permutation(n)[:2]
        return int(first), int(second)

    def require(self, suitable: object) -> None:
        """Start the question again with other numbers, unless these are `suitable`."""
        if not suitable:
            raise Redraw


Maker = Callable[[Draw], Question]
_MAKERS = NamedFunctions[Maker]("questions")
question = _MAKERS.add


def makers() -> dict[str, Maker]:
    return _MAKERS.by_name


def variant(name: str, items: int, *seed: int) -> Question:
    """The same name, size and seed always give the same variant."""
    draw = Draw(np.random.default_rng([zlib.crc32(name.encode()), *seed]), items)
    for _ in range(MOST_DRAWS):
        try:
            return makers()[name](draw)
        except Redraw:
            continue
    raise RuntimeError(f"The question {name} found no suitable numbers for {items} items.")


def stock(name: str, items: int, seed: int) -> list[dict[str, Any]]:
    """Variants that all differ, as the browser gets them."""
    found: dict[str, dict[str, Any]] = {}
    for attempt in range(MOST_DRAWS):
        message = variant(name, items, seed, attempt).message()
        found[json.dumps(message)] = message
        variants = list(found.values())
        if len(variants) >= STOCK_SIZE and _answers_vary(variants):
            return variants
    raise RuntimeError(f"The question {name} has too few variants that differ.")


def _answers_vary(variants: list[dict[str, Any]]) -> bool:
    return len({one["answerInWords"] for one in variants}) > 1
