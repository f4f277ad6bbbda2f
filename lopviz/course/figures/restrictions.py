"""Figures of the restrictions matrix."""

from lopviz.course.case import Case, best_order
from lopviz.course.figure import CHART_HEIGHT, Figure, figure
from lopviz.pictures.chart import Chart
from lopviz.pictures.charts import items
from lopviz.pictures.matrices import RestrictionsMatrix
from lopviz.problem import moves
from lopviz.problem.restrictions import restrictions
from lopviz.problem.weights import weigh


@figure("restrictions")
def restrictions_matrix(case: Case) -> Figure:
    """The restrictions matrix, with a dot for each item of the best ordering found."""
    allowed = restrictions(weigh(case.instance))
    picture = RestrictionsMatrix(case.instance, best_order(case.instance), allowed, small=True)
    return Figure(picture, "The restrictions matrix. The dots are the best ordering found.")


@figure("sorted")
def sorted_differences(case: Case) -> Figure:
    """The item's differences, largest first, split at the position."""
    values, labels = moves.sorted_differences(case.instance, case.item)
    chart = items.sorted_differences(values, labels, case.position, CHART_HEIGHT)
    caption = f"The sorted differences of {case.item_name}, split at position {case.position + 1}"
    return Figure(Chart(chart, "sorted-differences"), caption)
