"""Figures of whole descents from random starts: their climbs, their ends, and restarts."""

from functools import cache

import numpy as np

from lopviz import api, text
from lopviz.arrays import Number
from lopviz.course.case import Case, best_order
from lopviz.course.figure import CHART_HEIGHT, Figure, figure
from lopviz.course.tables import Table
from lopviz.pictures.chart import Chart
from lopviz.pictures.charts import look
from lopviz.problem.instance import Instance
from lopviz.search.budget import Budget
from lopviz.search.events import Scanned
from lopviz.search.run import Job, Run

# More lines than this cannot be told apart on a phone.
CLIMBS = 3
# Enough to show that new bests become rare, and few enough for a lesson to build quickly.
RESTARTS = 100


@cache
def fitness_by_turn(instance: Instance, seed: int) -> list[Number]:
    """One descent from a random start: the fitness at the start, and after each item's turn."""
    run = Run(instance, Job("local-search", {}, Budget(), seed), detailed=True)
    turns = [event for event in run if isinstance(event, Scanned)]
    solutions = [turns[0].before, *(turn.solution for turn in turns if turn.solution)]
    return [run.search.weights.unscaled(solution.fitness) for solution in solutions]


@cache
def ends_of_restarts(instance: Instance, first_seed: int) -> list[Number]:
    seeds = range(first_seed, first_seed + RESTARTS)
    return [api.solve(instance, "local-search", seed=seed).fitness for seed in seeds]


def _climbs(case: Case) -> dict[str, list[Number]]:
    seeds = range(case.seed, case.seed + CLIMBS)
    return {f"seed {seed}": fitness_by_turn(case.instance, seed) for seed in seeds}


@figure("climbs")
def climbs(case: Case) -> Figure:
    """The fitness of three descents from random starts, turn by turn."""
    lines = [
        look.line(range(len(fitnesses)), fitnesses, name, look.colour(index))
        for index, (name, fitnesses) in enumerate(_climbs(case).items())
    ]
    chart = look.figure(
        lines,
        CHART_HEIGHT,
        showlegend=True,
        margin=look.room(),
        xaxis=look.axis("turns", tickformat=","),
        yaxis=look.axis("fitness", tickformat=",.12~r"),
    )
    return Figure(Chart(chart, "climbs"), "Three descents, each from a random start")


@figure("climbs-table")
def climbs_table(case: Case) -> Figure:
    """Where the three descents of `climbs` start and end."""
    found = _climbs(case)
    cells = [[text.number(climb[0]), text.number(climb[-1])] for climb in found.values()]
    return Figure(Table("The fitness of each descent", ["Start", "End"], list(found), cells), "")


@figure("three-neighbourhoods")
def three_neighbourhoods(case: Case) -> Figure:
    """Where adjacent swaps, swaps and insert moves end, from the same random start."""
    n = case.instance.n
    neighbours = {"adjacent-swap": n - 1, "swap": n * (n - 1) // 2, "insert": (n - 1) ** 2}
    cells = []
    for name, count in neighbours.items():
        descent = api.solve(case.instance, "local-search", seed=case.seed, neighbourhood=name)
        cells.append([text.number(count), text.number(descent.fitness)])
    rows = ["Adjacent swap", "Swap", "Insert"]
    caption = "One descent with each kind of move"
    return Figure(Table(caption, ["Neighbours", "Final fitness"], rows, cells), "")


@figure("restarts")
def restarts(case: Case) -> Figure:
    """Where a hundred descents end, the best of them so far, and a very good ordering's fitness."""
    ends = ends_of_restarts(case.instance, case.seed)
    numbers = range(1, len(ends) + 1)
    very_good = case.instance.fitness(best_order(case.instance))
    dots = {"color": look.ABOVE, "size": 6}
    traces = [
        look.line(numbers, ends, "a descent's end", look.ABOVE, mode="markers", marker=dots),
        look.line(numbers, np.maximum.accumulate(ends), "best so far", look.GAIN, shape="hv"),
        look.line(
            [1, len(ends)],
            [very_good, very_good],
            "a very good ordering",
            look.NEUTRAL,
            line={"dash": "dash"},
        ),
    ]
    chart = look.figure(
        traces,
        CHART_HEIGHT,
        showlegend=True,
        margin=look.room(),
        xaxis=look.axis("descent"),
        yaxis=look.axis("fitness", tickformat=",.12~r"),
    )
    return Figure(Chart(chart, "restarts"), f"{RESTARTS} descents, each from a random start")
