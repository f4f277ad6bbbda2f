"""Figures of tied optima. They show the lesson's case if that is a table of wins."""

import itertools
from functools import cache

from lopviz.course.case import Case
from lopviz.course.figure import Figure, figure
from lopviz.exact import ties
from lopviz.pictures.chart import Chart
from lopviz.pictures.charts import ties as charts
from lopviz.pictures.matrices import Matrix
from lopviz.problem.generators import generate
from lopviz.problem.instance import Instance
from lopviz.ranking.tied_optima import TiedOptima, find_tied_optima

SECONDS = 20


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
    picture = Matrix(_wins(case), case.order, small=True)
    return Figure(picture, "A table of wins: how often the row beat the column")


@figure("ranges")
def ranges(case: Case) -> Figure:
    chart = charts.ranges(_tied_optima(_wins(case)))
    return Figure(Chart(chart, "ranges"), "Each item's positions, over all the optima")


@figure("furthest")
def furthest(case: Case) -> Figure:
    chart = charts.furthest(_tied_optima(_wins(case)))
    return Figure(Chart(chart, "furthest"), "The two optima that are furthest apart")
