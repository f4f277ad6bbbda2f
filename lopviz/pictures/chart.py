"""A Plotly chart as a picture. The functions in charts/ make the figures."""

from dataclasses import dataclass
from typing import Any

from lopviz.pictures.charts.look import Figure
from lopviz.pictures.packing import packed_figure
from lopviz.pictures.picture import Picture


@dataclass(frozen=True, eq=False, repr=False)
class Chart(Picture):
    drawing = "chart"
    has_charts = True

    figure: Figure
    # Such as "sorted-differences". An image that is saved from the chart gets this name.
    name: str
    # Whether a click on a point is reported to the host.
    clickable: bool = False

    @property
    def title(self) -> str:
        words = self.name.replace("-", " ")
        return words[:1].upper() + words[1:]

    def data(self) -> dict[str, Any]:
        return {
            "figure": packed_figure(self.figure),
            "name": self.name,
            "clickable": self.clickable,
        }
