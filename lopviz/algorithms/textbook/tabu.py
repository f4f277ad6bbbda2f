"""Tabu search: always move, even at a loss, and do not move the same item again for a while."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from lopviz import text
from lopviz.arrays import Array, row_blocks
from lopviz.kernels import tabu as kernel
from lopviz.kernels.tabu import CLOCK, FITNESS, IDLE, PEAK, SOURCE, TARGET
from lopviz.problem import moves
from lopviz.search.budget import UNLIMITED, Budget
from lopviz.search.events import Event, Reached, Solution
from lopviz.search.parameters import number
from lopviz.search.pictures import DRAWN_ITEMS, GRAPH_ITEMS, Pictures, Scene, positions_between
from lopviz.search.procedures import SLICE, descend, first_solution
from lopviz.search.registry import algorithm
from lopviz.search.state import Search, Steps


@dataclass(frozen=True)
class TabuParams:
    tenure: float = number(1.0, "A moved item is tabu for this many times √n moves.", 0, 100)
    patience: float = number(
        0.5, "Intensifying ends after this many times n moves without a gain.", 0.01, 1000
    )
    jumps: float = number(0.2, "Diversifying moves this share of the items.", 0, 1)


@dataclass(slots=True)
class Moved(Event):
    """An item went from `source` to `target`. Item i now stays tabu for waits[i] moves."""

    before: Solution
    source: int
    target: int
    waits: Array

    def scene(self, draw: Pictures) -> Scene:
        assert self.solution
        order = self.solution.order
        item = int(self.before.order[self.source])
        says = moves.explain(draw.instance, self.before.order, self.source, self.target)
        says += f" It is tabu for {text.count(int(self.waits[item]), 'move')}."
        if len(order) > DRAWN_ITEMS:
            order = np.argsort(-self.waits, kind="stable").astype(np.int32)[:GRAPH_ITEMS]
        waits = self.waits[order]
        bars = draw.bars(
            "What is tabu, and for how many more moves",
            labels=draw.instance.ranking(order),
            values=waits,
            hues=["loss"] * len(order),
            chosen=int((order == item).argmax()),
            written=[str(wait) if wait else "free" for wait in waits],
        )
        touched = positions_between(self.source, self.target)
        return Scene(says, bars, before=self.before.order, item=item, touched=touched)


class Walker:
    """The search's memory: when each item is free again, and how often it has moved."""

    def __init__(self, search: Search, tenure: int) -> None:
        self.search = search
        self.tenure = tenure
        self.memory = np.zeros((2, search.n), np.int64)
        self.free_at, self.times_moved = self.memory
        self.state = np.zeros(TARGET + 1, np.int64)

    def walk(self, step: str, current: Solution, chances: Array, length: int) -> Steps[Solution]:
        """Move items that are drawn by their `chances`.

        Diversifying makes `length` moves, and returns its last ordering. Intensifying ends after
        `length` moves in a row without a gain, and returns its best.
        """
        search = self.search
        state = self.state
        evaluations_per_move = search.n - 1
        diversifying = step == "diversify"
        moves_left = length if diversifying else UNLIMITED
        patience = UNLIMITED if diversifying else length
        order = current.order.copy()
        best_order = current.order.copy()
        state[FITNESS] = current.fitness
        state[PEAK] = current.fitness
        state[IDLE] = 0
        roulette_wheel = chances.cumsum()
        while moves_left and state[IDLE] < patience and not search.exhausted:
            if not search.can_afford(evaluations_per_move):
                search.end_budget()
                break
            affordable = int(min(SLICE, search.evaluations_left) // evaluations_per_move)
            batch = 1 if search.detailed else min(moves_left, affordable)
            made = kernel.walk(
                search.d, order, best_order, roulette_wheel, self.memory, state, self.tenure,
                diversifying, batch, patience, search.rng_state,
            )  # fmt: skip
            moves_left -= made
            search.spend(made * evaluations_per_move)
            before = current
            current = Solution(order.copy(), int(state[FITNESS]))
            if search.detailed:
                waits = np.maximum(0, self.free_at - state[CLOCK])
                yield Moved(step, current, before, int(state[SOURCE]), int(state[TARGET]), waits)
        best = Solution(best_order, int(state[PEAK]))
        yield Reached(step, best, "The best ordering of this phase")
        return current if diversifying else best


@algorithm(
    "tabu",
    title="Tabu search",
    paper="Laguna et al. 1999",
    params=TabuParams,
    budget=Budget(seconds=2),
    presets={"small": {"patience": 1.0, "jumps": 0.25}},
    gives_way=True,
    summary="Keeps moving even at a loss, and forbids moving the same item again too soon.",
    citation=(
        "After Laguna, Martí and Campos, “Intensification and diversification with elite tabu "
        "search solutions for the linear ordering problem”, 1999"
    ),
    pseudocode="""
        order ← a starting ordering  # start
        until the budget ends:
            until too many moves bring no gain:
                draw a free item, by its influence
                move it to its best other place; it is tabu  # intensify
            descend from the best of those orderings  # descend
            in the best so far, throw a few items at random  # diversify
    """,
)
def tabu(search: Search, params: TabuParams) -> Iterator[Event]:
    n = search.n
    best = current = yield from first_solution(search)
    # An item with large differences is drawn more often. The 1 gives all a chance.
    sizes = [np.abs(search.d[rows]).sum(axis=1) for rows in row_blocks(n)]
    influence = 1.0 + np.concatenate(sizes)
    tenure = min(n - 1, round(params.tenure * math.sqrt(n)))
    walker = Walker(search, tenure)
    while not search.exhausted and n > 1:
        current = yield from walker.walk(
            "intensify", current, influence, math.ceil(params.patience * n)
        )
        current = yield from descend(search, current)
        if current.fitness >= best.fitness:
            best = current
        rarity = 1 / (1 + walker.times_moved)
        current = yield from walker.walk("diversify", best, rarity, math.ceil(params.jumps * n))
