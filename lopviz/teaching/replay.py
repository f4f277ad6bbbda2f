"""A run recorded step by step, as data for the stepper and as a file that plays offline."""

import html
import json
import threading
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from lopviz import text
from lopviz.algorithms.budget import Budget
from lopviz.algorithms.run import Job, Run
from lopviz.errors import InputError
from lopviz.problem.instance import Instance
from lopviz.teaching.narration import Narrator, Scene

MAX_ITEMS, MOST_STEPS, SECONDS = 1000, 1500, 1.5
# A replay gets this many times n² evaluations: some dozens of descents.
EFFORT = 250
STATIC = Path(__file__).with_name("static")


def script(name: str) -> str:
    """One of the two widgets, after the drawing code that both use."""
    return "\n".join(
        (STATIC / file).read_text("utf-8")
        for file in ("matrix.js", *(["pictures.js"] * (name == "stepper")), f"{name}.js")
    )


def style() -> str:
    return (STATIC / "widgets.css").read_text("utf-8")


def record(instance: Instance, job: Job, every_move: bool = True) -> dict[str, Any]:
    """The budget is in evaluations, so that a replay repeats and its schedules run their course."""
    if instance.n > MAX_ITEMS:
        raise InputError(
            f"The stepper takes up to {MAX_ITEMS:,} items. The Solve page takes any size."
        )
    run = Run(
        instance,
        replace(job, budget=Budget(evaluations=EFFORT * max(25, instance.n**2))),
        every_move,
    )
    search, lines = run.search, run.entry.lines()
    narrator, line, cut = Narrator(instance, search.weights), 0, False
    frames: list[dict[str, Any]] = []
    order, phases = instance.checked_order(job.order), []
    backstop = threading.Timer(20, setattr, [search, "stopped", True])  # for one very long step
    backstop.daemon = True
    backstop.start()
    try:
        for event in run:
            if cut := len(frames) == MOST_STEPS or (bool(frames) and search.seconds > SECONDS):
                break
            scene = narrator.scene(event)
            tagged = [index for index, (_, steps) in enumerate(lines) if event.step in steps] or [
                line
            ]
            line = next((index for index in tagged if index >= line), tagged[0])
            fitness, best = (
                text.number(search.weights.unscaled(s.fitness)) if s else ""
                for s in (event.solution, search.best)
            )
            frames.append({"line": line, "says": scene.says, "fitness": fitness, "best": best})
            if scene.picture and scene.picture["kind"] == "phases":
                phases.append(scene.picture["name"])
                scene.picture |= {"names": phases, "at": len(phases) - 1}
            if narrator.drawn:
                before = order if scene.before is None else scene.before
                order = (
                    scene.order
                    if scene.order is not None
                    else event.solution.order
                    if event.solution
                    else order
                )
                frames[-1] |= {"order": order.tolist(), "before": before.tolist(), **_drawn(scene)}
    finally:
        backstop.cancel()
    return {
        "title": f"{job.algorithm} on {instance.name}, seed {job.seed}",
        "pseudocode": [code for code, _ in lines],
        "frames": frames,
        "cut": cut,
        **(board(instance) if narrator.drawn else {}),
    }


def _drawn(scene: Scene) -> dict[str, Any]:
    # A row of `decided` is one number, whose bit j says that the item precedes item j.
    decided = (
        None
        if scene.decided is None
        else (scene.decided @ (1 << np.arange(len(scene.decided)))).tolist()
    )
    return {
        "picture": scene.picture,
        "decided": decided,
        "window": scene.window,
        "item": scene.item,
    }


def board(instance: Instance) -> dict[str, Any]:
    return {"labels": list(instance.labels), "matrix": instance.matrix.tolist()}


def as_html(replay: dict[str, Any]) -> str:
    data, title = json.dumps(replay).replace("<", "\\u003c"), html.escape(replay["title"])
    code = script("stepper").replace("export default function", "function mount")
    return f"""<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><title>{title}</title>
<style>:root{{color-scheme:light dark}}
body{{font:16px system-ui,sans-serif;max-width:72em;margin:1em auto;padding:0 1em}}
{style()}</style><h2>{title}</h2><main></main>
<script>{code}
mount({{data: {data}, parentElement: document.querySelector("main")}});</script></html>"""
