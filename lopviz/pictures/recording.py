"""A run recorded step by step, as data for the stepper."""

import re
import secrets
import threading
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from lopviz import text
from lopviz.arrays import Order, packed_order
from lopviz.pictures.abridging import FIRST_FEW, Abridger
from lopviz.problem.instance import Instance
from lopviz.search.budget import Budget
from lopviz.search.events import Event, Solution
from lopviz.search.pictures import Pictures
from lopviz.search.run import Job, Run

# A recording ends after this many steps, or after this much search time.
MOST_STEPS = 1500
MOST_SECONDS = 1.5
# One very long step is told to stop after this many times as long.
PATIENCE = 4
# A step that will not stop has its process ended after this long.
KILL_SECONDS = 10
# Each step has an ordering or two, so a recording of many items has fewer steps: this many ÷ n.
MOST_POSITIONS = 250_000
# A recorded run gets this many times n² evaluations: some dozens of descents.
EFFORT = 250
# An abridged replay with fewer steps than this is little but one descent or construction.
FEWEST_STEPS = 20
# That stretch is then the algorithm's idea, and this many of its steps are shown.
FIRST_MANY = 100


@dataclass(frozen=True)
class Recording:
    title: str
    pseudocode: list[str]
    # One for each step. static/drawings/stepper.js reads them.
    frames: list[dict[str, Any]]
    # Whether the run went on after the last frame.
    cut: bool
    # How many steps an abridged recording has no frame for.
    left_out: int = 0
    # Tells this recording from any other, so that the app knows when to go back to step 1.
    identity: str = field(default_factory=lambda: secrets.token_hex(8), compare=False)


def record(
    instance: Instance,
    job: Job,
    every_move: bool = True,
    most_steps: int = MOST_STEPS,
    most_seconds: float = MOST_SECONDS,
    abridged: bool = False,
) -> Recording:
    """The budget is in evaluations, so that a replay repeats and its schedules run their course.

    An `abridged` replay shows a long descent or construction by its first few steps.
    """
    evaluations = EFFORT * max(25, instance.n**2)
    if abridged and _tries_every_move_at_each_step(instance, job):
        evaluations *= instance.n
    job = replace(job, budget=Budget(evaluations=evaluations))
    most_steps = min(most_steps, MOST_POSITIONS // instance.n)

    def take(first_few: int | None) -> Recording:
        return _take(Run(instance, job, detailed=every_move), first_few, most_steps, most_seconds)

    if not abridged:
        return take(None)
    short = take(FIRST_FEW)
    if short.left_out and not short.cut and len(short.frames) < FEWEST_STEPS:
        return take(FIRST_MANY)
    return short


def _tries_every_move_at_each_step(instance: Instance, job: Job) -> bool:
    """Such a descent costs about n times as much as one in which the items take turns."""
    _, params = job.check(instance)
    return getattr(params, "pivot", None) == "best-overall"


def _take(run: Run, first_few: int | None, most_steps: int, most_seconds: float) -> Recording:
    """Without `first_few`, no step is left out."""
    recorder = _Recorder(run, run.instance.checked_order(run.job.order))
    abridger = Abridger(recorder.frame_of, first_few or FIRST_FEW)
    frames = abridger.frames
    cut = False
    backstop = threading.Timer(PATIENCE * most_seconds, setattr, [run.search, "stopped", True])
    backstop.daemon = True
    backstop.start()
    try:
        for number, event in enumerate(run):
            if number and (len(frames) >= most_steps or run.search.seconds > most_seconds):
                cut = True
                break
            if first_few:
                abridger.add(event)
            else:
                frames.append(recorder.frame_of(event))
    finally:
        backstop.cancel()
    abridger.end_stretch()
    return Recording(
        title=f"{run.entry.short_title} on {run.instance.name}, seed {run.job.seed}",
        pseudocode=[code for code, _ in run.entry.lines()],
        frames=frames[:most_steps],
        cut=cut or len(frames) > most_steps,
        left_out=abridger.left_out,
    )


class _Recorder:
    """Turns events into frames. It remembers what the last frame showed."""

    def __init__(self, run: Run, order: Order) -> None:
        self.search = run.search
        self.steps_of_lines = [steps for _, steps in run.entry.lines()]
        self.draw = Pictures(run.search.instance, run.search.weights)
        self.order = order
        self.line = 0
        self.phases: list[str] = []

    def light_line(self, step: str) -> None:
        """Of the lines of pseudocode that have this step, light the next one down, or the first."""
        lines = [line for line, steps in enumerate(self.steps_of_lines) if step in steps]
        further_down = [line for line in lines if line >= self.line]
        if lines:
            self.line = (further_down or lines)[0]

    def written_fitness(self, solution: Solution | None) -> str:
        return text.number(self.search.weights.unscaled(solution.fitness)) if solution else ""

    def frame_of(self, event: Event) -> dict[str, Any]:
        scene = event.scene(self.draw)
        self.light_line(event.step)
        if scene.picture and scene.picture["kind"] == "phases":
            self.phases.append(scene.picture["name"])
            scene.picture |= {"names": self.phases, "at": len(self.phases) - 1}
        before = self.order if scene.before is None else scene.before
        if scene.order is not None:
            self.order = scene.order
        elif event.solution:
            self.order = event.solution.order
        frame = {
            "line": self.line,
            "says": re.sub("^item ", "Item ", scene.says),
            "fitness": self.written_fitness(event.solution),
            "best": self.written_fitness(self.search.best),
            "order": packed_order(self.order),
            "before": None if np.array_equal(before, self.order) else packed_order(before),
            "picture": scene.picture,
            "decided": scene.decided,
            "window": scene.window,
            "item": scene.item,
            "touched": scene.touched,
            "allowed": scene.allowed,
        }
        return {name: value for name, value in frame.items() if value is not None}
