"""C-LOP: construction one precedence at a time (Algorithm 2 of the CD-RVNS paper)."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from lopviz import text
from lopviz.algorithms.citations import CD_RVNS_PAPER
from lopviz.algorithms.papers.precedence_set import MAX_ITEMS, PrecedenceSet, ranked_pairs, unpacked
from lopviz.arrays import Array, Order
from lopviz.errors import InputError
from lopviz.kernels import precedences
from lopviz.search.events import Event, Measures, Solution
from lopviz.search.parameters import number
from lopviz.search.pictures import Pictures, Scene
from lopviz.search.procedures import SLICE, start
from lopviz.search.registry import algorithm
from lopviz.search.state import Search, Steps


@dataclass(frozen=True)
class CLopParams:
    alpha_low: float = number(0.9, "The greediness α is drawn from here up to alpha_high.", 0, 1)
    alpha_high: float = number(1.0, "With α = 1, the largest open entry is always taken.", 0, 1)
    keep: float = number(0.0, "The share of the given ordering's precedences to start with.", 0, 1)

    def __post_init__(self) -> None:
        if self.alpha_low > self.alpha_high:
            raise InputError("alpha_low has to be at most alpha_high.")


@dataclass(slots=True)
class Preceded(Event):
    """A precedence was chosen. before[i, j] and after[i, j] say whether i precedes j."""

    chosen: tuple[int, int]
    by_roulette: bool
    before: Array
    after: Array

    def scene(self, draw: Pictures) -> Scene:
        i, j = self.chosen
        chosen = np.zeros_like(self.after)
        chosen[i, j] = True
        implied = self.after & ~self.before & ~chosen
        how = "drawn by roulette" if self.by_roulette else "the largest open entry"
        says = (
            f"{draw.names[i]} ≺ {draw.names[j]} is {how}, at "
            f"{text.number(draw.instance.matrix[i, j])}. It implies "
            f"{text.count(int(implied.sum()), 'more precedence')}."
        )
        order = np.argsort(self.after.sum(axis=0), kind="stable").astype(np.int32)
        return Scene(
            says,
            draw.graph("The precedences", earlier=self.before, implied=implied, chosen=chosen),
            order,
            decided=draw.decided_pairs(self.after),
            item=int(i),
        )


@dataclass(slots=True)
class Destroyed(Event):
    """Precedences of `order` were removed; `kept` holds the others, as sets of bits."""

    order: Order
    kept: Array
    removed: int
    alpha: float
    beta: float

    def measures(self, scale: float) -> Measures:
        return {"Rates": {"α, greediness": self.alpha, "β, destruction": self.beta}}

    def scene(self, draw: Pictures) -> Scene:
        n = draw.instance.n
        kept = unpacked(self.kept)
        says = (
            f"With β = {self.beta:.2f}, D-LOP removes {self.removed:,} of the "
            f"{n * (n - 1) // 2:,} precedences. C-LOP goes on with α = {self.alpha:.2f}."
        )
        removed = unpacked(PrecedenceSet.of(self.order).after) & ~kept
        return Scene(
            says,
            draw.graph("What D-LOP removes", removed=removed, kept=kept),
            self.order,
            decided=draw.decided_pairs(kept),
        )


def construct(
    search: Search, partial: PrecedenceSet, ranked: Array, alpha: float
) -> Steps[Solution]:
    """Complete `partial` in place."""
    entries = search.entries
    sets = (partial.after, partial.before)
    weights, open_pairs = precedences.open_weights(entries, *sets)
    state = np.array([open_pairs, 0], np.int64)  # the kernel counts the open pairs down
    steps = 1 if search.detailed else SLICE // search.n
    while state[0] > 0 and not search.interrupted:
        before = unpacked(partial.after) if search.detailed else None
        i, j, drawn = precedences.construct(
            entries, ranked, *sets, weights, alpha, state, search.rng_state, steps
        )
        if before is not None:
            yield Preceded("choose", None, (i, j), drawn, before, unpacked(partial.after))
    return (yield from start(search, partial.order(), "The precedences give an ordering", "built"))


@algorithm(
    "c-lop",
    title="C-LOP construction",
    paper="Santucci and Ceberio 2020",
    params=CLopParams,
    max_items=MAX_ITEMS,
    summary="Builds an ordering by fixing one precedence at a time, mostly the largest entry left.",
    citation=CD_RVNS_PAPER,
    pseudocode="""
        P ← the precedences kept, if any  # destroy
        while some pair is open:
            with chance α:
                take the largest open entry
            otherwise: draw one by roulette
            add it to P, with all it implies  # choose
        return P as an ordering  # built
    """,
)
def c_lop(search: Search, params: CLopParams) -> Iterator[Event]:
    n = search.n
    alpha = search.rng.uniform(params.alpha_low, params.alpha_high)
    partial = PrecedenceSet.empty(n)
    if params.keep:
        order = search.first_order()
        beta = 1 - params.keep
        partial = PrecedenceSet.of(order)
        removed = partial.destroy(np.zeros((n, n), np.int32), beta, search.rng_state)
        yield Destroyed("destroy", None, order, partial.after.copy(), removed, alpha, beta)
    yield from construct(search, partial, ranked_pairs(search.entries), alpha)
