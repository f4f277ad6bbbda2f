"""Figures of how sure a ranking is: tied optima, resampling, and two runs that end far apart."""

import itertools
from functools import cache

import numpy as np

from lopviz import api
from lopviz.arrays import Order
from lopviz.course.case import Case
from lopviz.course.figure import CHART_HEIGHT, Figure, figure
from lopviz.exact import ties
from lopviz.pictures.chart import Chart
from lopviz.pictures.charts import look
from lopviz.pictures.charts import ties as charts
from lopviz.pictures.matrices import Matrix
from lopviz.pictures.ranking import Ranges
from lopviz.problem.generators import generate
from lopviz.problem.instance import Instance
from lopviz.ranking.ranking import rank
from lopviz.ranking.result import Ranking
from lopviz.ranking.tied_optima import TiedOptima, find_tied_optima

# The limit for proving an optimum and listing its ties. A lesson's small case needs far less.
SECONDS = 20
# Each of two runs comes close to the best fitness with this, in well under a second at 150 items.
RUN_BUDGET = "10000n2"


def _wins(case: Case) -> Instance:
    """For a case that is drawn from a seed: a round robin among its names, with tied optima."""
    if not case.instance.name.startswith("exercise-"):
        return case.instance
    for attempt in itertools.count():
        played = generate("tournament", case.instance.n, 1000 * case.seed + attempt)
        if ties.optima(played).count > 1:
            break
    return Instance(played.matrix, case.instance.labels, name=f"wins-{case.seed}", kind="league")


@cache
def _tied_optima(instance: Instance) -> TiedOptima:
    return find_tied_optima(instance, SECONDS)


@figure("wins")
def wins(case: Case) -> Figure:
    """A table of wins: the case itself, or else a synthetic league that has tied optima."""
    picture = Matrix(_wins(case), case.order, small=True)
    return Figure(picture, "A table of wins: how often the row beat the column")


@figure("ranges")
def ranges(case: Case) -> Figure:
    """The positions that each item has in any optimum."""
    chart = charts.ranges(_tied_optima(_wins(case)))
    return Figure(Chart(chart, "ranges"), "Each item's positions, over all the optima")


@figure("furthest")
def furthest(case: Case) -> Figure:
    """The two optima that are furthest apart, with a line for each item."""
    chart = charts.furthest(_tied_optima(_wins(case)))
    return Figure(Chart(chart, "furthest"), "The two optima that are furthest apart")


@cache
def ranking_of(instance: Instance) -> Ranking:
    return rank(instance, seconds=SECONDS, threads=1)


@figure("ranking")
def ranking(case: Case) -> Figure:
    """The picture of the Ranking page. Only a sample of matches or ballots has 90% ranges."""
    picture = Ranges(ranking_of(case.instance), small=True)
    return Figure(picture, "The items in order, each with its ranges")


@cache
def order_of_run(instance: Instance, seed: int) -> Order:
    return instance.checked_order(
        api.solve(instance, "ils", evaluations=RUN_BUDGET, seed=seed).order
    )


@figure("two-runs")
def two_runs(case: Case) -> Figure:
    """Each item's position after one run of iterated local search, against that after another."""
    instance = case.instance
    first, second = (np.argsort(order_of_run(instance, case.seed + run)) + 1 for run in range(2))
    ends = [1, instance.n]
    same = look.line(
        ends, ends, "the same position", look.NEUTRAL, line={"dash": "dash"}, hoverinfo="skip"
    )
    dots = look.line(
        first,
        second,
        "items",
        look.ABOVE,
        mode="markers",
        hovertext=[look.short(label) for label in instance.labels],
        hovertemplate="Item %{hovertext}: positions %{x} and %{y}<extra></extra>",
    )
    chart = look.figure(
        [same, dots],
        CHART_HEIGHT,
        xaxis=look.axis("position in the first ordering"),
        yaxis=look.axis("position in the second"),
        margin=look.room(top=8),
    )
    return Figure(Chart(chart, "two-runs"), "Each item's positions, after two runs")
