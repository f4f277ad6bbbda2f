"""Variable neighbourhood search: the longer it goes without a gain, the harder it shakes."""

from collections.abc import Iterator
from dataclasses import dataclass

from lopviz import text
from lopviz.algorithms.citations import LIBRARY_PAPER
from lopviz.kernels.draws import insert_at_random
from lopviz.search.budget import Budget
from lopviz.search.events import Event, Measures, Shaken, Solution
from lopviz.search.parameters import number
from lopviz.search.pictures import Pictures, Scene
from lopviz.search.procedures import descend, first_solution
from lopviz.search.registry import algorithm
from lopviz.search.state import Search


@dataclass(frozen=True)
class VnsParams:
    k_max: int = number(20, "The most random insert moves in a shake.", 1, 10_000)


@dataclass(slots=True)
class NeighbourhoodChosen(Event):
    """A shake of `tried` moves led to `candidate`, and the next will have `k`."""

    before: Solution
    candidate: Solution
    tried: int
    k: int
    k_max: int

    def measures(self, scale: float) -> Measures:
        return {"Neighbourhood": {"k": self.k}}

    def scene(self, draw: Pictures) -> Scene:
        found = draw.number(self.candidate.fitness)
        had = draw.number(self.before.fitness)
        if self.candidate.fitness > self.before.fitness:
            says = f"{found} beats {had}, so the search moves there, and k goes back to 1."
        else:
            change = "grows" if self.k > self.tried else "is at its most, and goes back"
            says = f"{found} does not beat {had}, so k {change} to {self.k}."
        sizes = range(1, min(self.k_max, max(10, self.k)) + 1)
        hues = ["above" if k < self.k else "skipped" for k in sizes]
        hues[self.k - 1] = "gain"
        title = f"The next shake: k = {self.k}, of {self.k_max} at most"
        return Scene(says, draw.bars(title, [f"k={k}" for k in sizes], sizes, hues, self.k - 1))


@algorithm(
    "vns",
    title="VNS: variable neighbourhood search",
    paper="García et al. 2006",
    params=VnsParams,
    budget=Budget(seconds=2),
    presets={"small": {"k_max": 5}},
    gives_way=True,
    summary="Shakes by k random moves and descends. k grows until that gains, then starts over.",
    citation=(
        "García, Pérez-Brito, Campos and Martí, “Variable neighborhood search for the linear "
        f"ordering problem”, 2006, as described in {LIBRARY_PAPER}"
    ),
    pseudocode="""
        current ← a starting ordering  # start
        descend from it; k ← 1  # first
        until the budget ends:
            candidate ← current after k random moves  # shake
            descend from candidate  # descend
            if it is better, keep it and k ← 1; else k ← k + 1  # judge
    """,
)
def vns(search: Search, params: VnsParams) -> Iterator[Event]:
    first = yield from first_solution(search)
    current = yield from descend(search, first, step="first")
    k = 1
    while not search.exhausted and search.n > 1:
        before = current
        tried = k
        order = current.order.copy()
        insert_at_random(order, k, search.rng_state)
        shaken = search.evaluate(order)
        yield Shaken("shake", shaken, current, text.count(k, "random insert move"))
        candidate = yield from descend(search, shaken)
        if candidate.fitness > current.fitness or k == params.k_max:
            k = 1
        else:
            k += 1
        if candidate.fitness >= current.fitness:  # an equal one is kept too, to cross plateaus
            current = candidate
        yield NeighbourhoodChosen("judge", current, before, candidate, tried, k, params.k_max)
