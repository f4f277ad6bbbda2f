"""Chanas and Kobylański's heuristic: sort by insertion, reverse, and sort again."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

from lopviz.algorithms.textbook.best_insertion import insert_each
from lopviz.search.budget import Budget
from lopviz.search.events import Event, Solution
from lopviz.search.parameters import choice
from lopviz.search.pictures import Pictures, Scene
from lopviz.search.procedures import first_solution, start
from lopviz.search.registry import algorithm
from lopviz.search.state import Search, Steps


@dataclass(frozen=True)
class ChanasKobylanskiParams:
    restarts: str = choice("yes", "Start again at random until the budget ends.", ["yes", "no"])


@dataclass(slots=True)
class Reversed(Event):
    before: Solution
    settled: ClassVar[bool] = False

    def scene(self, draw: Pictures) -> Scene:
        assert self.solution
        says = (
            f"Reversing takes the fitness from {draw.number(self.before.fitness)} to "
            f"{draw.number(self.solution.fitness)}. One sort will win all of that back, since "
            "each item could go to the front."
        )
        rows = draw.rows("The reversal", [("before", self.before), ("after", self.solution)])
        return Scene(says, rows, before=self.before.order)


def sort_until_it_stalls(search: Search, current: Solution) -> Steps[Solution]:
    while not search.exhausted:
        before = current
        order = current.order.copy()
        yield from insert_each(search, order)
        current = yield from start(search, order, "The sort is over", "sorted")
        if current.fitness == before.fitness:
            break
    return current


@algorithm(
    "chanas-kobylanski",
    title="Chanas-Kobylański",
    paper="Chanas and Kobylański 1996",
    params=ChanasKobylanskiParams,
    budget=Budget(seconds=2),
    presets={"small": {"restarts": "no"}},
    gives_way=True,
    summary="Sorts by insertion until that stalls, then reverses the ordering and sorts again.",
    citation=(
        "Chanas and Kobylański, “A new heuristic algorithm solving the linear ordering problem”, "
        "1996"
    ),
    pseudocode="""
        order ← a starting ordering  # start
        until reversing and sorting brings no gain:
            until a sort brings no gain:  # sorted
                insert each item among those before it  # insert
            reverse the order  # reverse
    """,
)
def chanas_kobylanski(search: Search, params: ChanasKobylanskiParams) -> Iterator[Event]:
    first = yield from first_solution(search)
    while True:
        current = yield from sort_until_it_stalls(search, first)
        while not search.exhausted:
            before = current
            turned = search.evaluate(current.order[::-1].copy())
            yield Reversed("reverse", turned, before)
            current = yield from sort_until_it_stalls(search, turned)
            if current.fitness <= before.fitness:
                break
        if params.restarts == "no" or search.exhausted:
            return
        first = yield from start(search, search.random_order(), "Start again, at random")
