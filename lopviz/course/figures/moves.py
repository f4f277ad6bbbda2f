"""Figures of the insert move: differences, contributions and gains."""

from lopviz.course.case import Case
from lopviz.course.figure import CHART_HEIGHT, Figure, figure
from lopviz.pictures.chart import Chart
from lopviz.pictures.charts import items, matrices
from lopviz.pictures.matrices import Sweep
from lopviz.problem import moves


@figure("sweep")
def sweep(case: Case) -> Figure:
    """The marked item slides along its vector of differences, while its gains are drawn."""
    picture = Sweep(case.instance, case.order, case.item, small=True)
    return Figure(picture, "Move the slider to slide the item along. Click a row for another item.")


@figure("differences")
def differences(case: Case) -> Figure:
    """The marked item's vector of differences, with its partial sums."""
    chart = items.differences(case.instance, case.order, case.item, CHART_HEIGHT)
    return Figure(Chart(chart, "differences"), f"The vector of differences of {case.item_name}")


@figure("contributions")
def contributions(case: Case) -> Figure:
    """The marked item's contribution at each position."""
    chart = items.contributions(case.instance, case.order, case.item, CHART_HEIGHT)
    caption = f"The contribution of {case.item_name} at each position"
    return Figure(Chart(chart, "contributions"), caption)


@figure("gains")
def gains(case: Case) -> Figure:
    """The gain of every insert move: a row for each item, and a column for each position."""
    every_gain = moves.insert_gains(case.instance, case.order)
    chart = matrices.gain_map(every_gain, case.instance.ranking(case.order), height=CHART_HEIGHT)
    return Figure(Chart(chart, "gains"), "The gain of every insert move")
