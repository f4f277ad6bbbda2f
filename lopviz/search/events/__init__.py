"""What an algorithm reports as it runs. Live plots, the stepper and experiments all read this.

An event's `step` names a line of its algorithm's pseudocode. Fitness and gains are in the
search's whole-number units (see `Weights`).

These are the events that algorithms share. One that a single algorithm yields is in its file.
An event holds facts. What the stepper says about them is in algorithms/scenes/.
"""

from lopviz.search.events.basic import Event, Measures, Phase, Reached, shared_scene
from lopviz.search.events.populations import DIVERSITY, Crossed, Generation
from lopviz.search.events.proofs import Bounded, WindowOpened, WindowSolved
from lopviz.search.events.walks import Counted, Judged, Scanned, Shaken
from lopviz.search.solution import Solution

__all__ = [
    "DIVERSITY",
    "Bounded",
    "Counted",
    "Crossed",
    "Event",
    "Generation",
    "Judged",
    "Measures",
    "Phase",
    "Reached",
    "Scanned",
    "Shaken",
    "Solution",
    "WindowOpened",
    "WindowSolved",
    "shared_scene",
]
