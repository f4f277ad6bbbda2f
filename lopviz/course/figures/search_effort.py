"""Figures of what a search gets for its work: four local searches, and shakes of three sizes."""

from typing import NamedTuple

import numpy as np

from lopviz import api, text
from lopviz.algorithms.papers.hea import PHASES
from lopviz.course.case import Case
from lopviz.course.figure import CHART_HEIGHT, Figure, figure
from lopviz.course.tables import Table
from lopviz.pictures.chart import Chart
from lopviz.pictures.charts import look
from lopviz.problem import moves

# The names that the paper of ILS-ABB1 gives to its local searches.
FOUR_LOCAL_SEARCHES = {
    "LS1": "first-item-descent",
    "LS2": "first-pass",
    "LS3": "forced-at-random",
    "LS4": "best-descent",
}
# The swaps of HEA's last, middle and first phase, in per cent of the items.
SHAKE_PERCENTS = (PHASES[-1], PHASES[len(PHASES) // 2], PHASES[0])
# A shape for each size of shake, so that they can be told apart without their colours.
SHAKE_SYMBOLS = ("circle", "square", "triangle-up")
# Enough dots to show a cloud, and few enough to count.
CHILDREN_PER_SHAKE = 20


@figure("four-local-searches")
def four_local_searches(case: Case) -> Figure:
    """The fitness and the evaluations of the four local searches of ILS-ABB1, from one start."""
    cells = []
    for procedure in FOUR_LOCAL_SEARCHES.values():
        result = api.solve(
            case.instance, "local-search", order=case.order, seed=case.seed, procedure=procedure
        )
        cells.append([text.number(result.fitness), text.number(result.evaluations)])
    caption = f"Each starts from the fitness {text.number(case.instance.fitness(case.order))}"
    return Figure(Table(caption, ["Ends at", "Evaluations"], list(FOUR_LOCAL_SEARCHES), cells), "")


class Child(NamedTuple):
    """Where a shake and a descent end, compared with the ordering that was shaken."""

    distance: int
    gain: float


def children_of_shakes(case: Case, swaps: int) -> list[Child]:
    rng = np.random.default_rng([case.seed, swaps])
    parent_fitness = case.instance.fitness(case.order)
    parent_positions = np.argsort(case.order)
    children = []
    for _ in range(CHILDREN_PER_SHAKE):
        shaken = case.order
        for _ in range(swaps):
            first, second = rng.permutation(case.instance.n)[:2].tolist()
            shaken = moves.swapped(shaken, first, second)
        child = api.solve(case.instance, "local-search", order=shaken)
        footrule_distance = int(np.abs(np.argsort(child.order) - parent_positions).sum())
        children.append(Child(footrule_distance, child.fitness - parent_fitness))
    return children


@figure("shake-sizes")
def shake_sizes(case: Case) -> Figure:
    """How far from the ordering, and how good, are the children of gentle and of hard shakes."""
    traces = []
    for index, percent in enumerate(SHAKE_PERCENTS):
        swaps = max(1, case.instance.n * percent // 100)
        children = children_of_shakes(case, swaps)
        traces.append(
            {
                "type": "scatter",
                "mode": "markers",
                "name": text.count(swaps, "swap"),
                "x": [child.distance for child in children],
                "y": [child.gain for child in children],
                "marker": {"color": look.colour(index), "symbol": SHAKE_SYMBOLS[index], "size": 8},
            }
        )
    chart = look.figure(
        traces,
        CHART_HEIGHT,
        showlegend=True,
        margin=look.room(),
        xaxis=look.axis("Distance from the parent", rangemode="tozero", tickformat=","),
        yaxis=look.axis("Child's fitness − parent's", tickformat=","),
        shapes=[look.rule(0, "")],
    )
    caption = (
        "Each dot is one shake and descent. Above the dashed line, the child beats its parent."
    )
    return Figure(Chart(chart, "shake-sizes"), caption)
