"""The events of exact methods: windows and bounds."""

from dataclasses import dataclass

from lopviz.arrays import Array
from lopviz.search.events.basic import Event
from lopviz.search.solution import Solution


@dataclass(slots=True)
class WindowOpened(Event):
    start: int
    stop: int


@dataclass(slots=True)
class WindowSolved(Event):
    start: int
    stop: int
    before: Solution
    proven: bool
    seconds: float

    @property
    def gain(self) -> int:
        return self.solution.fitness - self.before.fitness if self.solution else 0

    @property
    def status(self) -> str:
        if self.gain:
            return "improved"
        if self.proven:
            return "proven optimal"
        return "out of time"


@dataclass(slots=True)
class Bounded(Event):
    """No ordering exceeds `bound`. x[i, j] is the share to which items[i] precedes items[j]."""

    bound: int
    triangles: int
    nodes: int
    items: Array | None = None
    x: Array | None = None
    violated: tuple[int, int, int] | None = None
