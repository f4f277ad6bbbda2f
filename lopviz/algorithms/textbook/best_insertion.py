"""Best insertion, the construction that the CD-RVNS paper compares C-LOP with."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from lopviz import text
from lopviz.algorithms.citations import CD_RVNS_PAPER
from lopviz.arrays import Order
from lopviz.kernels.construction import insertion_steps
from lopviz.search.events import Event
from lopviz.search.parameters import NoParameters
from lopviz.search.pictures import Pictures, Scene
from lopviz.search.procedures import SLICE, start
from lopviz.search.registry import algorithm
from lopviz.search.state import Search


@dataclass(slots=True)
class Inserted(Event):
    """An item went to `target` among the `placed` − 1 that were placed before it."""

    order: Order
    placed: int
    target: int

    def scene(self, draw: Pictures) -> Scene:
        order = self.order
        item = int(self.order[self.target])
        others = np.delete(order[: self.placed], self.target)
        matrix = draw.instance.matrix
        at_the_front = matrix[item, others].sum()
        gains_of_passing = matrix[others, item] - matrix[item, others]
        values = at_the_front + np.concatenate(([0], gains_of_passing.cumsum()))
        says = (
            f"{draw.names[item]} goes to position {self.target + 1} of {self.placed}, "
            f"where it contributes {text.number(values[self.target])}."
        )
        bars = draw.bars(
            f"The contribution of {draw.names[item]}, by position",
            labels=[],
            values=values,
            hues=[],
            chosen=self.target,
        )
        return Scene(
            says,
            bars,
            order,
            decided={"among": self.placed},
            touched=(0, self.placed),
            item=item,
        )


def insert_each(search: Search, order: Order) -> Iterator[Event]:
    """From left to right, in place, put each item at its best place among those before it."""
    n = search.n
    stride = 1 if search.detailed or search.evaluations_left < n * n else max(1, SLICE // n)
    for p in range(0, n, stride):
        stop = min(n, p + stride)
        evaluations = sum(range(p, stop))  # the item at position p has p other places to try
        if search.interrupted or not search.spend(evaluations):
            break
        target = insertion_steps(search.d, order, p, stop)
        if search.detailed:
            yield Inserted("insert", None, order.copy(), stop, target)


@algorithm(
    "best-insertion",
    title="Best insertion",
    paper="Martí and Reinelt 2011",
    summary="Takes the items in random order, and puts each at its best place among those so far.",
    citation=f"Martí and Reinelt, 2011, as compared in {CD_RVNS_PAPER}",
    pseudocode="""
        for each item, in random order:
            insert it where it contributes most  # insert
        return the ordering  # return
    """,
)
def best_insertion(search: Search, params: NoParameters) -> Iterator[Event]:
    order = search.random_order()
    yield from insert_each(search, order)
    yield from start(search, order, "The ordering is complete", "return")
