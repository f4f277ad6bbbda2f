"""Sequential Exact Improvement (Algorithm 3 of the HEA paper)."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

from lopviz.algorithms.auto import proof
from lopviz.algorithms.citations import HEA_PAPER
from lopviz.search import parameters
from lopviz.search.budget import Budget
from lopviz.search.events import Bounded, Event, Phase, Solution, WindowOpened, WindowSolved
from lopviz.search.parameters import choice, number
from lopviz.search.procedures import descend, first_solution
from lopviz.search.registry import algorithm, algorithms, find
from lopviz.search.state import Search, Steps

# When only evaluations are counted, a window's seconds are read as sweeps, so that runs repeat.
SWEEPS_A_SECOND = 50_000
# The algorithm that runs first gets this share of the budget at most.
FIRST_ALGORITHM_SHARE = 0.5
# A proof is quicker from a good ordering, so a search gets this share of a window's time first.
WINDOW_SEARCH_SHARE = 0.3


@dataclass(frozen=True)
class SeiParams:
    window: int = number(40, "Items in a window.", 2, 200)
    overlap: float = number(0.5, "The share of a window that the next one covers too.", 0, 0.95)
    window_seconds: float = number(1.0, "The time limit of one window.", 0.01, 10**5)
    after: str = choice(
        "none",
        "An algorithm to run first, on up to half of the budget.",
        lambda: ["none", *(name for name in algorithms() if name != "sei")],
        nested=True,
    )

    def __post_init__(self) -> None:
        if self.after != "none":
            name, settings = parameters.split(self.after)
            find(name).configured(settings)


def windows(n: int, size: int, overlap: float) -> list[slice]:
    """The last window is drawn back to end at n, so that it is whole and no item is left out."""
    size = min(size, n)
    stride = max(1, round(size * (1 - overlap)))
    starts = [*range(0, n - size, stride), n - size]
    return [slice(start, start + size) for start in starts]


def _first(search: Search, after: str) -> Steps[Solution]:
    if after == "none":
        current = yield from first_solution(search)
        if search.given is None:
            current = yield from descend(search, current, step="start")
        return current
    name, settings = parameters.split(after)
    entry = find(name)
    entry.check_size(search.n)
    yield Phase("start", None, name)
    with search.part(FIRST_ALGORITHM_SHARE, None if search.budget else entry.budget):
        for event in entry.run(search, entry.configured(settings)):
            event.step = "start"
            yield event
    yield Phase("start", None, "windows")
    if search.best:
        return search.best
    return (yield from first_solution(search))


def _solve(search: Search, current: Solution, window: slice, seconds: float) -> Steps[WindowSolved]:
    yield WindowOpened("open", current, window.start, window.stop)
    before = current
    began = search.seconds
    proven = False
    if search.counted:
        limit = Budget(evaluations=max(1, int(seconds * SWEEPS_A_SECOND)) * search.n)
    else:
        limit = Budget(seconds)
    with search.part(budget=limit):
        for better in proof.improve(search, before, window, WINDOW_SEARCH_SHARE):
            current = better
        for event in proof.prove(search, current, window):
            current = event.solution or current
            proven = event.bound == current.fitness and not search.weights.slack
    return WindowSolved(
        "solve", current, window.start, window.stop, before, proven, search.seconds - began
    )


@algorithm(
    "sei",
    title="SEI: exact windows",
    paper="Garcia et al. 2019",
    params=SeiParams,
    presets={
        "paper": {"after": "hea", "window": 75, "window_seconds": 60.0},
        "small": {"window": 4},
    },
    summary="Slides a window down the diagonal, and reorders the items inside it optimally.",
    citation=HEA_PAPER,
    pseudocode="""
        order ← a good ordering  # start
        until no window has gained for a whole pass:
            take the next window  # open
            reorder its items optimally  # solve
    """,
)
def sei(search: Search, params: SeiParams) -> Iterator[Event]:
    current = yield from _first(search, params.after)
    schedule = windows(search.n, params.window, params.overlap)
    stalls = 0
    for window in itertools.cycle(schedule):
        if stalls == len(schedule) or search.exhausted:
            return
        solved = yield from _solve(search, current, window, params.window_seconds)
        yield solved
        current = solved.solution or current
        stalls = 0 if solved.gain else stalls + 1
        if len(schedule) == 1 and solved.proven:
            yield Bounded("solve", current, current.fitness, 0, 0)
            return
