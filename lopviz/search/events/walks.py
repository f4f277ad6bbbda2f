"""The events of a search that walks from one ordering to the next."""

from dataclasses import dataclass
from typing import ClassVar

from lopviz.arrays import Array
from lopviz.search.events.basic import Event, Measures
from lopviz.search.solution import Solution


@dataclass(slots=True)
class Scanned(Event):
    """The item at `source` was tried at the positions `allowed`, and went to `target`."""

    before: Solution
    source: int
    target: int
    allowed: range
    swap: bool


@dataclass(slots=True)
class Shaken(Event):
    before: Solution
    how: str
    settled: ClassVar[bool] = False


@dataclass(slots=True)
class Judged(Event):
    """`candidate` was weighed against `before`; the solution is whichever goes on."""

    before: Solution
    candidate: Solution
    accepted: int
    rejected: int

    def measures(self, scale: float) -> Measures:
        return {"Candidates": {"accepted": self.accepted, "rejected": self.rejected}}


@dataclass(slots=True)
class Counted(Event):
    """A count for each pair of items. It is live, so copy it to keep it."""

    title: str
    counts: Array
