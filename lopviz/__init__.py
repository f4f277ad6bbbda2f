"""A visual explorer and solver for the linear ordering problem.

>>> instance = lopviz.Instance([[0, 1], [5, 0]], labels=["Coal", "Steel"])
>>> lopviz.solve(instance).ranking
['Steel', 'Coal']
"""

import importlib
from typing import TYPE_CHECKING, Any

from lopviz.libraries import explaining_missing_dll

if TYPE_CHECKING:
    from lopviz.api import read, solve
    from lopviz.course.scoring import check
    from lopviz.errors import InputError
    from lopviz.experiments.analysis import analyse
    from lopviz.experiments.comparing import compare
    from lopviz.pictures.showing import show
    from lopviz.problem.instance import Instance
    from lopviz.problem.step import Step
    from lopviz.ranking.ranking import rank
    from lopviz.search.neighbourhood import descend, differences, gains, restrictions
    from lopviz.search.result import Result

__version__ = "0.2.0"
__all__ = [
    "InputError",
    "Instance",
    "Result",
    "Step",
    "analyse",
    "check",
    "compare",
    "descend",
    "differences",
    "gains",
    "rank",
    "read",
    "restrictions",
    "show",
    "solve",
]

# Each name is imported on first use, so that `lopviz --help` waits for neither NumPy nor numba.
_HOMES = {
    "InputError": "errors",
    "Instance": "problem.instance",
    "Result": "search.result",
    "Step": "problem.step",
    "analyse": "experiments.analysis",
    "check": "course.scoring",
    "compare": "experiments.comparing",
    "descend": "search.neighbourhood",
    "differences": "search.neighbourhood",
    "gains": "search.neighbourhood",
    "rank": "ranking.ranking",
    "read": "api",
    "restrictions": "search.neighbourhood",
    "show": "pictures.showing",
    "solve": "api",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'lopviz' has no attribute {name!r}")
    with explaining_missing_dll():
        return getattr(importlib.import_module(f"lopviz.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
