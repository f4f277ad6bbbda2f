"""Figures of local optima and their basins."""

from lopviz.course.case import Case
from lopviz.course.figure import Figure, figure
from lopviz.errors import InputError
from lopviz.landscapes import landscape, networks
from lopviz.pictures.chart import Chart
from lopviz.pictures.charts import landscapes

MAP_HEIGHT = 400


def basins_of(case: Case, neighbourhood: str) -> landscape.Basins:
    if case.instance.n > landscape.WHOLE_ITEMS:
        raise InputError(
            f"This figure tries every ordering, and so takes up to {landscape.WHOLE_ITEMS} items."
        )
    return landscape.basins(case.instance, neighbourhood)


@figure("landscape")
def basin_sizes(case: Case) -> Figure:
    """The local optima for adjacent swaps, and the size of each basin (up to 8 items)."""
    chart = landscapes.basin_sizes(case.instance, basins_of(case, "adjacent swap"))
    return Figure(Chart(chart, "basins"), "The local optima for adjacent swaps, and their basins")


@figure("map")
def network_map(case: Case) -> Figure:
    """The local optima for adjacent swaps, and the shakes between them (up to 8 items)."""
    network = networks.whole(case.instance, basins_of(case, "adjacent swap"))
    chart = landscapes.network_map(case.instance, network, None, MAP_HEIGHT)
    caption = "The local optima for adjacent swaps, and the shakes between them"
    return Figure(Chart(chart, "map"), caption)
