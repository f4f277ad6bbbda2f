"""One student's numbers, from a seed, and the marking of an answer."""

import itertools
import math
import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from lopviz import api
from lopviz.arrays import Number, Order
from lopviz.exact import ties
from lopviz.formats.loading import numerals
from lopviz.problem.generators import generate
from lopviz.problem.instance import Instance
from lopviz.problem.measures import trivial_bound

NAMES = ("Coal", "Steel", "Grain", "Power", "Cloth", "Ships", "Paper", "Glass")


class Exercise:
    """One student's numbers: a small synthetic economy, an item of it, and a small experiment."""

    def __init__(self, n: int, seed: int) -> None:
        self.seed, rng = seed, np.random.default_rng([seed, n])
        # Drawn again until some pairs conflict, since otherwise there is nothing to learn.
        while True:
            self.instance = Instance(
                rng.integers(0, 20, (n, n)),
                NAMES[:n],
                name=f"exercise-{seed}",
                kind="economy",
                notes=["Synthetic, from a lesson."],
            )
            self.best = ties.optima(self.instance).orders[0]
            if self.instance.fitness(self.best) < trivial_bound(self.instance):
                break
        self.order: Order = self.instance.checked_order()
        self.item, self.target = map(int, rng.permutation(n)[:2])
        self.name = NAMES[self.item]

    @cached_property
    def wins(self) -> Instance:
        """A round robin among the same names, drawn again until its optima tie."""
        n = self.instance.n
        for attempt in itertools.count():
            played = generate("tournament", n, 1000 * self.seed + attempt)
            if ties.optima(played).count > 1:
                break
        return Instance(played.matrix, NAMES[:n], name=f"wins-{self.seed}", kind="league")

    @cached_property
    def gaps(self) -> pd.DataFrame:
        """Two real algorithms on eight generated instances, each gap to a short run of `auto`."""
        rows = {}
        for k in range(8):
            instance = generate("uniform", 12, 8 * self.seed + k)
            best = api.solve(instance, evaluations=10**6).fitness
            rows[f"instance {k + 1}"] = {
                name: round(
                    100 * (best - api.solve(instance, name, seed=self.seed).fitness) / best, 2
                )
                for name in ("becker", "best-insertion")
            }
        return pd.DataFrame(rows).T


@dataclass(frozen=True)
class Question:
    """With `options`, the answer is one of them. Otherwise it is a number."""

    prompt: str
    answer: Number | str
    why: str
    options: tuple[str, ...] = ()

    def is_right(self, given: str) -> bool | None:
        """None if what was typed is not a number at all."""
        if self.options:
            return given == self.answer
        values = [
            v
            for mark in ("point", "comma")
            if (v := numerals.parse(re.sub(r"[\s%]", "", given), mark)) is not None
        ]
        return (
            any(math.isclose(value, float(self.answer), abs_tol=0.0051) for value in values)
            if values
            else None
        )
