"""Chenery and Watanabe's construction, in the three ways that its formula is read."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from lopviz import text
from lopviz.arrays import Array, Order
from lopviz.kernels.construction import NEXT_COLUMN, NO_COLUMN, PLACED_COLUMN, greedy_steps
from lopviz.problem import moves
from lopviz.search.events import Event, Solution
from lopviz.search.parameters import choice
from lopviz.search.pictures import DRAWN_ITEMS, GRAPH_ITEMS, Pictures, Scene
from lopviz.search.procedures import SLICE, start
from lopviz.search.registry import algorithm
from lopviz.search.state import Search, Steps

# After each step, the scores lose a column: none, the placed item's, or the next by number.
READINGS = {"static": NO_COLUMN, "dynamic": PLACED_COLUMN, "literal": NEXT_COLUMN}


@dataclass(frozen=True)
class CheneryWatanabeParams:
    reading: str = choice(
        "static",
        "A row's score sums all of it (static), the items not yet placed (dynamic), or the columns "
        "after this step's number (literal).",
        READINGS,
    )


@dataclass(slots=True)
class Placed(Event):
    """The item at `position` was taken from those within `alpha` of the best of the `scores`."""

    order: Order
    position: int
    scores: Array
    alpha: float

    def scene(self, draw: Pictures) -> Scene:
        item = int(self.order[self.position])
        rest = self.order[self.position :]
        rest = rest[np.argsort(-self.scores[rest], kind="stable")]
        high = self.scores[rest[0]]
        low = self.scores[rest[-1]]
        least = high - int(self.alpha * (high - low))
        candidates = rest[self.scores[rest] >= least] if self.alpha else np.array([item])
        says = (
            f"{draw.names[item]} takes position {self.position + 1}, with the score "
            f"{draw.number(self.scores[item])}"
        )
        title = "The scores of the items left"
        if self.alpha:
            says += (
                f". The candidate list had {text.count(len(candidates), 'item')}. "
                f"The least score allowed was {draw.number(least)}."
            )
            title += " (green: the candidate list)"
        else:
            says += ", the highest."
        if len(rest) > DRAWN_ITEMS:
            rest = rest[(np.arange(len(rest)) < GRAPH_ITEMS) | (rest == item)]
        bars = draw.bars(
            title,
            labels=draw.instance.ranking(rest),
            values=self.scores[rest] / draw.weights.scale,
            hues=["gain" if other in candidates else "above" for other in rest],
            chosen=moves.position_of(rest, item),
        )
        return Scene(says, bars, self.order, decided={"front": self.position + 1}, item=item)


def greedy_order(search: Search, b: Array, dropped: int, alpha: float = 0.0) -> Steps[Solution]:
    """Build from the front by the row sums of `b`. If time runs out, the rest keep their order."""
    n = search.n
    order = np.arange(n, dtype=np.int32)
    scores = b.sum(axis=1, dtype=np.int64)
    if dropped == NEXT_COLUMN:
        scores -= b[:, 0]
    stride = 1 if search.detailed else max(1, SLICE // (8 * n))
    for p in range(0, n, stride):
        before = scores.copy()
        greedy_steps(b, order, scores, p, min(n, p + stride), dropped, alpha, search.rng_state)
        if search.detailed:
            yield Placed("build", None, order.copy(), p, before, alpha)
        if search.interrupted:
            break
    return (yield from start(search, order, "The ordering is complete", "build"))


@algorithm(
    "chenery-watanabe",
    title="Chenery-Watanabe",
    paper="Chenery and Watanabe 1958",
    params=CheneryWatanabeParams,
    gives_way=True,
    summary="Builds an ordering from the front, taking the item whose row has the largest sum.",
    citation=(
        "Chenery and Watanabe, “International comparisons of the structure of production”, 1958"
    ),
    pseudocode="""
        score each item by the sum of its row
        while items remain:
            append the one with the highest score  # build
    """,
)
def chenery_watanabe(search: Search, params: CheneryWatanabeParams) -> Iterator[Event]:
    yield from greedy_order(search, search.entries, READINGS[params.reading])
