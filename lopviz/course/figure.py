"""The figures that a lesson can show by name.

A file in figures/ adds one with `@figure("its-name")`. The function is given the lesson's `Case`.
"""

import importlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from lopviz.course.case import Case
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
_MAKERS: dict[str, Maker] = {}


def figure(name: str) -> Callable[[Maker], Maker]:
    def register(maker: Maker) -> Maker:
        if name in _MAKERS:
            raise ValueError(f"Two figures are called {name}.")
        _MAKERS[name] = maker
        return maker

    return register


@cache
def makers() -> dict[str, Maker]:
    for file in sorted(Path(__file__).with_name("figures").glob("[!_]*.py")):
        importlib.import_module(f"lopviz.course.figures.{file.stem}")
    return _MAKERS
