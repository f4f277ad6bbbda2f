"""Which steps a short replay leaves out, so that it reaches an algorithm's idea at any size.

A stretch is a row of steps of one kind: the scans of a descent, or the choices of a construction.
A long one is shown by its first few steps, and then by one frame that stands for the others.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from lopviz import text
from lopviz.search.events import Bounded, Event, Generation, Phase, Reached, Solution
from lopviz.search.pictures import Pictures, Scene

Frame = dict[str, Any]

# This many steps of a long stretch are shown: enough to see what kind of step it repeats.
FIRST_FEW = 3
# The first stretch of its kind is long past this many steps, so a descent of 8 items stays whole.
LONG_AT_FIRST = 40
# A later one is long past this many, since the viewer has seen its like.
LONG_AGAIN = 6
# These are an algorithm's main steps, and all that a plugin yields. None is ever left out.
MAIN_STEPS = (Reached, Phase, Generation, Bounded)


@dataclass(slots=True)
class LeftOut(Event):
    """Stands for `count` steps, which led from `before` to the solution, if they had one."""

    count: int
    before: Solution | None

    def scene(self, draw: Pictures) -> Scene:
        says = f"Left out here: {text.count(self.count, 'more step')} of this kind."
        if self.before is None or self.solution is None:
            return Scene(says)
        if self.before.fitness != self.solution.fitness:
            says += (
                f" The fitness goes from {draw.number(self.before.fitness)} "
                f"to {draw.number(self.solution.fitness)}."
            )
        return Scene(says, draw.rows("The ordering", [("now", self.solution)]))


class Abridger:
    """Give it each event as it happens. It keeps `frames`, and `end_stretch` completes them."""

    def __init__(self, frame_of: Callable[[Event], Frame], first_few: int) -> None:
        self.frame_of = frame_of
        self.first_few = first_few
        self.frames: list[Frame] = []
        self.left_out = 0
        self.kinds_seen: set[tuple[str, type]] = set()
        # The stretch under way: its kind, each step's solution, and the frames that it has so far.
        self.kind: tuple[str, type] | None = None
        self.solutions: list[Solution | None] = []
        self.waiting: list[Frame] = []
        self.has_lost = False

    @property
    def longest_whole(self) -> int:
        """The stretch under way is shown whole if it has no more steps than this."""
        longest = LONG_AGAIN if self.kind in self.kinds_seen else LONG_AT_FIRST
        return max(longest, self.first_few)

    def add(self, event: Event) -> None:
        kind = (event.step, type(event))
        if kind != self.kind:
            self.end_stretch()
            self.kind = kind
            self.has_lost = False
        elif not self.has_lost and self._loses(event):
            # A move that loses is the idea of tabu search and annealing, so one is shown.
            if len(self.solutions) < self.first_few:
                self.has_lost = True
            elif len(self.solutions) > self.longest_whole:
                self.end_stretch()
                self.has_lost = True
        if isinstance(event, MAIN_STEPS):
            self.frames.append(self.frame_of(event))
            return
        self.solutions.append(event.solution)
        # A frame cannot be made later, because the algorithm goes on to change an event's arrays.
        if len(self.solutions) <= self.longest_whole:
            self.waiting.append(self.frame_of(event))

    def _loses(self, event: Event) -> bool:
        before = self.solutions[-1] if self.solutions else None
        return bool(before and event.solution and event.solution.fitness < before.fitness)

    def end_stretch(self) -> None:
        if self.kind is None:
            return
        if len(self.solutions) <= self.longest_whole:
            self.frames += self.waiting
        else:
            self.frames += self.waiting[: self.first_few]
            self.frames.append(self._frame_for_the_rest(step=self.kind[0]))
        self.kinds_seen.add(self.kind)
        self.solutions = []
        self.waiting = []

    def _frame_for_the_rest(self, step: str) -> Frame:
        count = len(self.solutions) - self.first_few
        self.left_out += count
        before, after = self.solutions[self.first_few - 1], self.solutions[-1]
        frame = self.frame_of(LeftOut(step, after, count, before))
        last_shown = self.frames[-1]
        if after is None:  # a construction has no ordering yet, so its last picture stays
            return last_shown | {"says": frame["says"], "gap": True}
        return frame | {"before": last_shown["order"], "gap": True}
