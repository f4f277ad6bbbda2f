"""Becker's construction, and the probabilistic version that starts HEA (its Algorithm 2)."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from lopviz.algorithms.citations import HEA_PAPER
from lopviz.arrays import Array, Order
from lopviz.kernels.construction import becker_steps
from lopviz.problem import moves
from lopviz.search.events import Event, Solution
from lopviz.search.parameters import number
from lopviz.search.pictures import DRAWN_ITEMS, GRAPH_ITEMS, Picture, Pictures, Scene
from lopviz.search.procedures import SLICE, start
from lopviz.search.registry import algorithm
from lopviz.search.state import Search, Steps


@dataclass(frozen=True)
class BeckerParams:
    k: int = number(1, "Draw among the k largest quotients. With 1, nothing is random.", 1, 10_000)


@dataclass(slots=True)
class Drawn(Event):
    """One of the `candidates` was drawn for the position `placed` − 1, by their quotients."""

    order: Order
    placed: int
    candidates: Array
    row_sums: Array
    column_sums: Array

    def scene(self, draw: Pictures) -> Scene:
        item = int(self.order[self.placed - 1])
        with np.errstate(divide="ignore", invalid="ignore"):
            quotients = np.where(self.column_sums > 0, self.row_sums / self.column_sums, np.inf)
        says = self._in_words(draw, item, quotients)
        bars = self._bars(draw, item, quotients)
        return Scene(says, bars, self.order, decided={"front": self.placed}, item=item)

    def _in_words(self, draw: Pictures, item: int, quotients: Array) -> str:
        name = draw.names[item]
        if self.placed == draw.instance.n:
            return f"Only {name} is left, and goes last."
        if self.column_sums[item] == 0:
            return (
                f"{name} receives nothing from the items left, "
                f"so it takes position {self.placed} at once."
            )
        says = (
            f"{name} takes position {self.placed}, with the quotient "
            f"{draw.number(self.row_sums[item])} / {draw.number(self.column_sums[item])} = "
            f"{quotients[item]:.3g}"
        )
        if len(self.candidates) <= 1:
            return f"{says}, the largest."
        chance = quotients[item] / (quotients[self.candidates].sum() or 1)
        return f"{says}, drawn among the best {len(self.candidates)} with a chance of {chance:.0%}."

    def _bars(self, draw: Pictures, item: int, quotients: Array) -> Picture:
        rest = np.sort(self.order[self.placed - 1 :])
        shown = "the items left"
        if len(rest) > DRAWN_ITEMS:
            largest_first = rest[np.argsort(-quotients[rest], kind="stable")]
            rest = np.union1d(largest_first[: GRAPH_ITEMS - 1], [item])
            shown = "the best items left"
        values = quotients[rest]
        finite = np.isfinite(values)
        # An infinite quotient is drawn a little taller than all others.
        heights = np.where(finite, values, 1.2 * values[finite].max(initial=1))
        return draw.bars(
            f"Quotients of {shown} (green: in the draw)",
            labels=draw.instance.ranking(rest),
            values=heights,
            hues=["gain" if other in self.candidates else "skipped" for other in rest],
            chosen=moves.position_of(rest, item),
            written=[f"{value:.2f}".replace("inf", "∞") for value in values],
        )


def becker_order(search: Search, k: int, step: str = "build") -> Steps[Solution]:
    """If time runs out, the items not yet placed keep their order."""
    n = search.n
    entries = search.entries
    order = np.arange(n, dtype=np.int32)
    # The row sums and the column sums, among the items not yet placed.
    sums = np.array([entries.sum(axis=1), entries.sum(axis=0)])
    best_positions = np.zeros(min(k, n), np.int64)  # the kernel notes the k largest quotients here
    stride = 1 if search.detailed else max(1, SLICE // (8 * n))
    for position in range(0, n, stride):
        before = order.copy()
        row_sums, column_sums = sums.copy()
        stop = min(n, position + stride)
        becker_steps(entries, order, sums, position, stop, best_positions, search.rng_state)
        if search.detailed:
            item = order[position]
            if column_sums[item] == 0:  # it was taken at once, without a draw
                candidates = np.array([item])
            else:
                candidates = before[best_positions[: n - position]]
            yield Drawn(step, None, order.copy(), position + 1, candidates, row_sums, column_sums)
        if search.interrupted:
            break
    return (yield from start(search, order, "Becker's ordering is complete", step))


@algorithm(
    "becker",
    title="Becker's construction",
    paper="Becker 1967",
    params=BeckerParams,
    summary="Builds an ordering from the front, taking items that give much and receive little.",
    citation=f"Becker, 1967; the probabilistic version is from {HEA_PAPER}",
    pseudocode="""
        while some items are left:
            quotients ← row sum / column sum
            draw one of the k largest quotients
            give its item the next position  # build
    """,
)
def becker(search: Search, params: BeckerParams) -> Iterator[Event]:
    yield from becker_order(search, params.k)
