"""A proof of optimality by cutting planes, from a heuristic ordering."""

from collections.abc import Iterator

from lopviz.algorithms.budget import Budget
from lopviz.algorithms.events import Event, Reached
from lopviz.algorithms.parameters import NoParameters
from lopviz.algorithms.procedures import first_solution
from lopviz.algorithms.proof import MAX_ITEMS, improve, prove
from lopviz.algorithms.registry import algorithm
from lopviz.algorithms.search import Search
from lopviz.exact.window import MAX_PART


@algorithm(
    "exact",
    budget=Budget(seconds=60),
    max_items=MAX_ITEMS,
    summary="Proves an ordering optimal, by lowering an upper bound until it meets the fitness.",
    citation="After Grötschel, Jünger and Reinelt, 1984; the linear programs are solved by HiGHS",
    pseudocode="""
        find a good ordering quickly  # start
        split the items into strongly connected parts
        until the bound meets the fitness:
            solve the linear program: a bound  # bound
            add the triangles that its solution breaks
            if it breaks none, branch on a fractional pair
    """,
)
def exact(search: Search, params: NoParameters) -> Iterator[Event]:
    current, everything = (yield from first_solution(search)), slice(None)
    for better in improve(search, current, everything, 0.3 if search.n <= MAX_PART else 0.8):
        current = better
        yield Reached("start", current, "A quick search finds a better ordering")
    # Small parts go through the LP too, since watching the bound fall is the point of them.
    yield from prove(search, current, everything, by_subsets=2)
