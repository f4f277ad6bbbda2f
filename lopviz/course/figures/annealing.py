"""Figures of simulated annealing: the chance of a loss, and what cooling is good for."""

import numpy as np

from lopviz.algorithms.textbook.annealing import AnnealingParams, Cooled
from lopviz.course.case import Case
from lopviz.course.figure import CHART_HEIGHT, Figure, figure
from lopviz.pictures.chart import Chart
from lopviz.pictures.charts import look
from lopviz.search.budget import Budget
from lopviz.search.run import Job, Run

# Warm colours for high temperatures, and cool ones for low.
HOT_COLOUR = look.SERIES[1]
MIDDLE_COLOUR = look.SERIES[2]
COLD_COLOUR = look.SERIES[0]
# Small cases have one-digit entries, so few of their moves lose more than this.
LARGEST_LOSS = 10
# Enough temperatures for a smooth curve, and few enough for a tenth of a second at 150 items.
STAGES = 100


@figure("loss-chances")
def loss_chances(case: Case) -> Figure:
    """The chance that annealing makes a losing move, at three temperatures."""
    losses = np.linspace(0, LARGEST_LOSS, 101)
    curves = [
        look.line(losses, np.exp(-losses / temperature).round(4), f"T = {temperature}", hue)
        for temperature, hue in ((8, HOT_COLOUR), (2, MIDDLE_COLOUR), (0.5, COLD_COLOUR))
    ]
    chart = look.figure(
        curves,
        CHART_HEIGHT,
        showlegend=True,
        margin=look.room(),
        xaxis=look.axis("What the move loses"),
        yaxis=look.axis("The chance that it is made"),
    )
    return Figure(Chart(chart, "loss-chances"), "The chance of a loss, at three temperatures T")


def fitness_by_stage(case: Case, hot: float, cold: float) -> list[float]:
    """Where annealing stands after each temperature. `hot` and `cold` are in mean differences."""
    settings = {"hot": hot, "cold": cold, "levels": STAGES}
    # Twice what the proposals take, so that the budget never cuts the cooling short.
    budget = Budget(evaluations=2 * STAGES * AnnealingParams().moves * case.instance.n)
    run = Run(case.instance, Job("annealing", settings, budget, case.seed, order=case.order))
    return [
        run.search.weights.unscaled(event.solution.fitness)
        for event in run
        if isinstance(event, Cooled) and event.solution
    ]


@figure("cooling-compared")
def cooling_compared(case: Case) -> Figure:
    """The fitness of three annealing runs: one stays hot, one stays cold, and one cools."""
    usual = AnnealingParams()
    curves = []
    for name, first, last, hue in (
        ("Stays hot", usual.hot, usual.hot, HOT_COLOUR),
        ("Stays cold", usual.cold, usual.cold, COLD_COLOUR),
        ("Cools", usual.hot, usual.cold, MIDDLE_COLOUR),
    ):
        fitnesses = fitness_by_stage(case, first, last)
        curves.append(look.line(range(1, len(fitnesses) + 1), fitnesses, name, hue))
    chart = look.figure(
        curves,
        CHART_HEIGHT,
        showlegend=True,
        margin=look.room(),
        xaxis=look.axis("Stage"),
        yaxis=look.axis("Fitness", tickformat=","),
    )
    return Figure(Chart(chart, "cooling-compared"), "The fitness after each stage of annealing")
