"""What every event has, and the two kinds that every algorithm can use."""

from dataclasses import dataclass
from functools import singledispatch
from typing import ClassVar

from lopviz.search.discovery import import_algorithms
from lopviz.search.pictures import Pictures, Scene
from lopviz.search.solution import Solution

# Chart title -> series name -> value.
Measures = dict[str, dict[str, float]]


@dataclass(slots=True)
class Event:
    step: str
    solution: Solution | None
    # Whether the solution goes on the trace as the current one. A shaken ordering or a child does
    # not. A descent's result does, even if the algorithm then rejects it.
    settled: ClassVar[bool] = True

    def measures(self, scale: float) -> Measures:
        """What is particular to the algorithm. Asked only of the events that get plotted."""
        return {}

    def scene(self, draw: Pictures) -> Scene:
        """The sentence and the picture of this step. Only the stepper asks for them.

        An algorithm's own event overrides this method.
        """
        import_algorithms()
        return shared_scene(self, draw)


@singledispatch
def shared_scene(event: Event, draw: Pictures) -> Scene:
    """The scene of a shared event. algorithms/scenes/ registers a function for each kind."""
    raise NotImplementedError(f"{type(event).__name__} needs a scene method.")


@dataclass(slots=True)
class Reached(Event):
    """An ordering was started from, built or descended to."""

    how: str


@dataclass(slots=True)
class Phase(Event):
    name: str
