"""The stepper's scenes and pictures as data, which pictures/static/steps/pictures.js draws."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from lopviz import text
from lopviz.arrays import Array, Order, packed_order
from lopviz.problem.instance import Instance
from lopviz.problem.weights import Weights
from lopviz.search.solution import Solution

# A picture that names each item shows this many at most: those that the step is about.
DRAWN_ITEMS = 20
# Of a larger instance, a graph or a bar chart shows this many, so that the names stay readable.
GRAPH_ITEMS = 12
# More orderings than this do not fit one under another.
MOST_ROWS = 10

Picture = dict[str, Any]


@dataclass
class Scene:
    """What one step shows. By default the matrix stands in the order of the event's solution."""

    says: str
    picture: Picture | None = None
    order: Order | None = None
    before: Order | None = None  # the cells that changed sides since this order are framed
    decided: dict[str, Any] | None = None  # the pairs that a construction has settled so far
    window: tuple[int, int] | None = None
    item: int | None = None
    touched: tuple[int, int] | None = None  # the positions to zoom to, without the last
    allowed: tuple[int, int] | None = None  # the positions tried, if not all


def positions_between(source: int, target: int) -> tuple[int, int]:
    """The positions that a move touches, as `Scene.touched` takes them."""
    return min(source, target), max(source, target) + 1


class Pictures:
    """What an event draws with. `names` are the items as a sentence calls them."""

    def __init__(self, instance: Instance, weights: Weights) -> None:
        self.instance = instance
        self.weights = weights
        self.names = [text.item(label) for label in instance.labels]

    def decided_pairs(self, precedes: Array) -> dict[str, Any] | None:
        """Each row is one number, whose bit j says that the item precedes item j."""
        if len(precedes) > DRAWN_ITEMS:
            return None
        bits = 1 << np.arange(len(precedes))
        return {"pairs": (precedes @ bits).tolist()}

    def number(self, fitness: int) -> str:
        return text.number(self.weights.unscaled(fitness))

    def rows(
        self,
        title: str,
        rows: Sequence[tuple[str, Solution | None]],
        lit: Any = (),
        linked: bool = True,
    ) -> Picture:
        """Named orderings, one under another, with the items in `lit` highlighted.

        If `linked`, a line follows each item down.
        """
        listed = []
        for name, solution in rows[:MOST_ROWS]:
            if solution:
                order = packed_order(solution.order)
                listed.append(
                    {"name": name, "order": order, "value": self.number(solution.fitness)}
                )
        return {
            "kind": "rows",
            "title": title,
            "rows": listed,
            "lit": packed_order(lit),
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
        """Without `labels` the bars are positions, and without `hues` only the chosen is green."""
        return {
            "kind": "bars",
            "title": title,
            "labels": list(labels),
            "values": [float(value) for value in values],
            "hues": list(hues),
            "chosen": int(chosen),
            "written": list(written),
        }

    def gains(self, title: str, item: int, target: int, tried: range, swap: bool) -> Picture:
        """An item's gain at each position, which the browser works out from the matrix."""
        return {
            "kind": "gains",
            "title": title,
            "item": item,
            "target": target,
            "tried": [int(tried.start), int(tried.stop)],
            "swap": swap,
        }

    def graph(self, title: str, **arcs: Array) -> Picture:
        """Each kind of arc is a square matrix of truth values, the last the most important."""
        n = len(self.weights.differences)
        items = np.arange(n)
        if n > DRAWN_ITEMS:
            degrees = [pairs.sum(axis=0) + pairs.sum(axis=1) for pairs in arcs.values()]
            items = np.sort(np.lexsort(degrees)[-GRAPH_ITEMS:])
            title += f", among {GRAPH_ITEMS} of the items"
        among = np.ix_(items, items)
        listed = {name: np.argwhere(pairs[among]).tolist() for name, pairs in arcs.items()}
        return {"kind": "graph", "title": title, "items": items.tolist(), "arcs": listed}
