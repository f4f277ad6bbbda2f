"""The stepper's pictures as data, which static/pictures.js draws."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from lopviz import text
from lopviz.algorithms.events import Solution
from lopviz.arrays import Array
from lopviz.problem.weights import Weights

# Past this many items the stepper has no pictures, only its sentences and a table.
DRAWN_ITEMS = 20
MOST_ROWS = 10
Picture = dict[str, Any]


@dataclass(frozen=True)
class Pictures:
    weights: Weights

    def number(self, fitness: int) -> str:
        return text.number(self.weights.unscaled(fitness))

    def rows(
        self,
        title: str,
        rows: Sequence[tuple[str, Solution | None]],
        lit: Any = (),
        linked: bool = True,
    ) -> Picture:
        """Orderings one under another. If `linked`, a line follows each item down."""
        listed = [
            {"name": name, "order": s.order.tolist(), "value": self.number(s.fitness)}
            for name, s in rows[:MOST_ROWS]
            if s
        ]
        return {
            "kind": "rows",
            "title": title,
            "rows": listed,
            "lit": list(map(int, lit)),
            "linked": linked,
        }

    def bars(
        self,
        title: str,
        labels: Sequence[str],
        values: Any,
        hues: Sequence[str],
        chosen: int,
        written: Sequence[str] = (),
    ) -> Picture:
        return {
            "kind": "bars",
            "title": title,
            "labels": list(labels),
            "values": [float(value) for value in values],
            "hues": list(hues),
            "chosen": int(chosen),
            "written": list(written),
        }

    def graph(self, title: str, **arcs: Array) -> Picture | None:
        """Each kind of arc is a square matrix of truth values."""
        if len(self.weights.differences) > DRAWN_ITEMS:
            return None
        listed = {name: np.argwhere(pairs).tolist() for name, pairs in arcs.items()}
        return {"kind": "graph", "title": title, "arcs": listed}
