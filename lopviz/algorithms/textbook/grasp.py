"""GRASP: a greedy construction with random choices, then a descent, again and again."""

from collections.abc import Iterator
from dataclasses import dataclass

from lopviz.algorithms.citations import LIBRARY_PAPER
from lopviz.algorithms.textbook.chenery_watanabe import greedy_order
from lopviz.kernels.construction import PLACED_COLUMN
from lopviz.search.budget import Budget
from lopviz.search.events import Event
from lopviz.search.parameters import choice, number
from lopviz.search.procedures import descend
from lopviz.search.registry import algorithm
from lopviz.search.state import Search


@dataclass(frozen=True)
class GraspParams:
    alpha: float = number(
        0.2,
        "The candidates are in this top share of the scores' range: 0 is greedy, 1 random.",
        0,
        1,
    )
    score: str = choice(
        "net",
        "Among the items left: an item's row sum, or that less its column sum.",
        ["net", "row-sum"],
    )


@algorithm(
    "grasp",
    title="GRASP",
    paper="Campos et al. 2001",
    params=GraspParams,
    budget=Budget(seconds=2),
    presets={"small": {"alpha": 0.5}},
    gives_way=True,
    summary="Builds many orderings, each from a list of good candidates, and descends from each.",
    citation=(
        "Campos, Glover, Laguna and Martí, “An experimental evaluation of a scatter search for the "
        f"linear ordering problem”, 2001, as described in {LIBRARY_PAPER}"
    ),
    pseudocode="""
        until the budget ends:
            while items remain:
                list those that score near the best
                append one of them, at random  # build
            descend  # descend
    """,
)
def grasp(search: Search, params: GraspParams) -> Iterator[Event]:
    b = search.d if params.score == "net" else search.entries
    while True:
        built = yield from greedy_order(search, b, PLACED_COLUMN, params.alpha)
        yield from descend(search, built)
        if search.exhausted:
            return
