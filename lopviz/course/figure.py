"""The figures that a lesson can show by name.

A file in figures/ adds one with `@figure("its-name")`. The function is given the lesson's `Case`.
"""

from collections.abc import Callable
from dataclasses import dataclass

from lopviz.course.case import Case
from lopviz.course.named_functions import NamedFunctions
from lopviz.course.tables import Table
from lopviz.pictures.picture import Picture

# In pixels: a chart of this height fits on a phone together with its caption.
CHART_HEIGHT = 320


@dataclass(frozen=True)
class Figure:
    content: Picture | Table
    # Plain text, for a lesson that gives no ::caption of its own.
    caption: str


Maker = Callable[[Case], Figure]
_MAKERS = NamedFunctions[Maker]("figures")
figure = _MAKERS.add


def makers() -> dict[str, Maker]:
    return _MAKERS.by_name
