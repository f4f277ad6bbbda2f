"""Simulated annealing: accept a losing move by chance, and ever more rarely."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from lopviz import text
from lopviz.algorithms.citations import LIBRARY_PAPER
from lopviz.kernels.metropolis import ACCEPTED, BEST, FITNESS, GAIN, SOURCE, TARGET, propose
from lopviz.problem import moves
from lopviz.problem.weights import row_sizes
from lopviz.search.budget import Budget
from lopviz.search.events import Event, Measures, Reached, Solution
from lopviz.search.parameters import number
from lopviz.search.pictures import Pictures, Scene, positions_between
from lopviz.search.procedures import SLICE, descend, first_solution
from lopviz.search.registry import algorithm
from lopviz.search.state import Search, Steps

# Cooling gets this share of the budget, which leaves a little for the last descent.
COOLING_SHARE = 0.98


def per_cent(share: float) -> str:
    """Most of annealing's chances are small, and one that is above 0 must not read as 0%."""
    if 0 < share < 0.001:
        return "<0.1%"
    if 0 < share < 0.01:
        return f"{share:.1%}"
    return f"{share:.0%}"


@dataclass(frozen=True)
class AnnealingParams:
    hot: float = number(
        10.0, "The first temperature, in mean differences between opposite entries.", 1e-6, 1000
    )
    cold: float = number(0.2, "The last temperature, in the same unit.", 1e-6, 1000)
    levels: int = number(
        0, "The number of temperatures; with 0, it cools over the budget.", 0, 10**9
    )
    moves: int = number(50, "Each temperature gets this many times n proposals.", 1, 10**6)


@dataclass(slots=True)
class Proposed(Event):
    before: Solution
    source: int
    target: int
    accepted: bool
    temperature: float

    def scene(self, draw: Pictures) -> Scene:
        order = self.before.order
        temperature = self.temperature / draw.weights.scale
        item = int(order[self.source])
        gains = moves.contributions(draw.instance, order, item)
        gains = gains - gains[self.source]
        chances = np.exp(np.minimum(0, gains) / temperature)
        says = moves.explain(draw.instance, order, self.source, self.target)
        if gains[self.target] < 0:
            outcome = "made" if self.accepted else "rejected"
            says += (
                f" Its chance is exp({text.number(gains[self.target])} / "
                f"{text.rounded(temperature)}) = "
                f"{per_cent(chances[self.target])}, and it is {outcome}."
            )
        hues = ["loss" if gain < 0 else "gain" for gain in gains]
        hues[self.source] = "skipped"
        bars = draw.bars(
            f"Temperature {text.rounded(temperature)}: "
            f"the chance of each move of {draw.names[item]}",
            labels=[],
            values=100 * chances,
            hues=hues,
            chosen=self.target,
            written=[per_cent(chance) for chance in chances],
        )
        touched = positions_between(self.source, self.target)
        return Scene(says, bars, before=order, item=item, touched=touched)


@dataclass(slots=True)
class Cooled(Event):
    """A share `accepted` of the proposals at this temperature were made."""

    temperature: float
    accepted: float

    def measures(self, scale: float) -> Measures:
        return {
            "Temperature": {"temperature": self.temperature / scale},
            "Proposals": {"accepted, %": 100 * self.accepted},
        }

    def scene(self, draw: Pictures) -> Scene:
        temperature = self.temperature / draw.weights.scale
        # Round numbers on either side of the temperature.
        losses = np.array([1, 2, 5, 10, 20, 50]) * 10.0 ** round(math.log10(temperature / 10))
        chances = np.exp(-losses / temperature)
        bars = draw.bars(
            f"Temperature {text.rounded(temperature)}: the chance of each loss",
            [text.number(-loss) for loss in losses],
            chances,
            ["loss"] * len(losses),
            int(np.abs(chances - 0.5).argmin()),
            [per_cent(chance) for chance in chances],
        )
        made = per_cent(self.accepted)
        says = f"At the temperature {text.rounded(temperature)}, {made} of the moves were made."
        return Scene(f"{says} Now it cools.", bars)


def at_temperature(
    search: Search, current: Solution, temperature: float, count: int
) -> Steps[Solution]:
    """Propose `count` random moves, and return where the accepted ones lead."""
    assert search.best
    order = current.order.copy()
    best_order = current.order.copy()
    state = np.zeros(GAIN + 1, np.int64)
    state[FITNESS] = current.fitness
    state[BEST] = search.best.fitness
    count = int(min(count, search.evaluations_left))
    batch_size = 1 if search.detailed else 5 * SLICE // search.n
    proposed = 0
    while proposed < count and not search.interrupted:
        batch = min(count - proposed, batch_size)
        accepted_before = state[ACCEPTED]
        propose(search.d, order, best_order, state, temperature, batch, search.rng_state)
        proposed += batch
        search.spend(batch)
        before = current
        current = Solution(order.copy(), int(state[FITNESS]))
        if search.detailed:
            source = int(state[SOURCE])
            target = int(state[TARGET])
            accepted = bool(state[ACCEPTED] > accepted_before)
            yield Proposed("propose", current, before, source, target, accepted, temperature)
    if state[BEST] > search.best.fitness:
        yield Reached("propose", Solution(best_order, int(state[BEST])), "The best so far")
    yield Cooled("cool", current, temperature, state[ACCEPTED] / max(1, proposed))
    return current


@algorithm(
    "annealing",
    title="Simulated annealing",
    paper="Kirkpatrick et al. 1983",
    params=AnnealingParams,
    budget=Budget(seconds=2),
    presets={"small": {"hot": 2.0, "cold": 0.05, "levels": 12, "moves": 1}},
    gives_way=True,
    summary="Accepts a losing move by chance, and less and less often as the temperature falls.",
    citation=(
        "Kirkpatrick, Gelatt and Vecchi, “Optimization by simulated annealing”, 1983, with insert "
        f"moves as in {LIBRARY_PAPER}"
    ),
    pseudocode="""
        order ← a starting ordering; T ← hot  # start
        until T falls below cold:
            many times:
                draw a move; make it with the chance exp(gain / T)  # propose
            lower T by a constant factor  # cool
        descend  # descend
    """,
)
def annealing(search: Search, params: AnnealingParams) -> Iterator[Event]:
    n = search.n
    current = yield from first_solution(search)
    mean_difference = float(row_sizes(search.d).sum()) / max(1, n * (n - 1))
    levels = range(params.levels) if params.levels else itertools.count()
    with search.part(COOLING_SHARE):
        for level in levels:
            if search.exhausted or mean_difference == 0:
                break
            # From 0 at the first temperature to 1 at the last.
            cooled = level / max(1, params.levels - 1) if params.levels else search.progress
            temperature = mean_difference * params.hot * (params.cold / params.hot) ** cooled
            current = yield from at_temperature(search, current, temperature, params.moves * n)
    yield from descend(search, current)
