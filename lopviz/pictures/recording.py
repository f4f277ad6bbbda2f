"""A run recorded step by step, as data for the stepper."""

import re
import threading
from dataclasses import replace
from typing import Any

import numpy as np

from lopviz import text
from lopviz.arrays import packed_order
from lopviz.problem.instance import Instance
from lopviz.search.budget import Budget
from lopviz.search.pictures import Pictures
from lopviz.search.run import Job, Run

MOST_STEPS, SECONDS = 1500, 1.5
# One very long step is stopped after the first of these. The second is for one that will not stop.
STOP_SECONDS, KILL_SECONDS = 6, 10
# Each step has an ordering or two, so a recording of many items has fewer: this many ÷ n.
MOST_POSITIONS = 250_000
# A replay gets this many times n² evaluations: some dozens of descents.
EFFORT = 250


def record(instance: Instance, job: Job, every_move: bool = True) -> dict[str, Any]:
    """The budget is in evaluations, so that a replay repeats and its schedules run their course."""
    run = Run(
        instance,
        replace(job, budget=Budget(evaluations=EFFORT * max(25, instance.n**2))),
        every_move,
    )
    search, lines = run.search, run.entry.lines()
    draw = Pictures(instance, search.weights)
    line = 0
    cut = False
    frames: list[dict[str, Any]] = []
    most = min(MOST_STEPS, MOST_POSITIONS // instance.n)
    order, phases = instance.checked_order(job.order), []
    backstop = threading.Timer(STOP_SECONDS, setattr, [search, "stopped", True])
    backstop.daemon = True
    backstop.start()
    try:
        for event in run:
            if cut := len(frames) == most or (bool(frames) and search.seconds > SECONDS):
                break
            scene = event.scene(draw)
            tagged = [index for index, (_, steps) in enumerate(lines) if event.step in steps] or [
                line
            ]
            line = next((index for index in tagged if index >= line), tagged[0])
            fitness, best = (
                text.number(search.weights.unscaled(s.fitness)) if s else ""
                for s in (event.solution, search.best)
            )
            says = re.sub("^item ", "Item ", scene.says)
            frames.append({"line": line, "says": says, "fitness": fitness, "best": best})
            if scene.picture and scene.picture["kind"] == "phases":
                phases.append(scene.picture["name"])
                scene.picture |= {"names": phases, "at": len(phases) - 1}
            before = order if scene.before is None else scene.before
            if scene.order is not None:
                order = scene.order
            elif event.solution:
                order = event.solution.order
            shown = {
                "order": packed_order(order),
                "before": None if np.array_equal(before, order) else packed_order(before),
                "picture": scene.picture,
                "decided": scene.decided,
                "window": scene.window,
                "item": scene.item,
                "touched": scene.touched,
                "allowed": scene.allowed,
            }
            frames[-1] |= {name: value for name, value in shown.items() if value is not None}
    finally:
        backstop.cancel()
    return {
        "title": f"{run.entry.short_title} on {instance.name}, seed {job.seed}",
        "pseudocode": [code for code, _ in lines],
        "frames": frames,
        "cut": cut,
    }
