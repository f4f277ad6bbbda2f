"""What a run gives back: the public `lopviz.Result`."""

import reprlib
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from lopviz.arrays import Number
from lopviz.exact import ties
from lopviz.problem.instance import Instance

if TYPE_CHECKING:
    import pandas as pd

# IPython prints a longer order only in part, since nobody would read it.
PRINTED_ITEMS = 1000


@dataclass(frozen=True)
class Result:
    """The best ordering of a run. `order` holds row indices from 0, first to last."""

    instance: Instance
    algorithm: str
    seed: int
    fitness: Number
    order: list[int]
    seconds: float
    evaluations: int
    bound: Number | None
    optimal: bool
    _points: list[dict[str, Any]] = field(default_factory=list, repr=False)
    _doubt: str = field(default="", repr=False)
    _remarks: tuple[str, ...] = field(default=(), repr=False)
    # Whether `evaluations` counts all the work, as it does for a built-in. It does not for a
    # program, or for a plugin that computes for itself.
    comparable: bool = field(default=True, repr=False)

    def _repr_html_(self) -> str:
        """Jupyter shows this. The pictures stand on this module, so they are imported late."""
        from lopviz.pictures.showing import show

        return show(self)._repr_html_()

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """A notebook stores this text beside the picture, and a graph's order can be megabytes."""
        order = reprlib.repr(self.order) if len(self.order) > PRINTED_ITEMS else repr(self.order)
        printer.text(repr(self).replace(repr(self.order), order))

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """What the reductions left, what went wrong or left a proof open, and what ties."""
        tie = ties.in_words(self.instance, self.instance.checked_order(self.order))
        if tie:
            tie += " From one tied ordering to another, an item may move a long way."
        return tuple(note for note in (*self._remarks, self._doubt, tie) if note)

    @property
    def ranking(self) -> list[str]:
        return self.instance.ranking(self.order)

    @property
    def trace(self) -> "pd.DataFrame":
        """The best and the current fitness, against seconds and evaluations."""
        import pandas as pd

        return pd.DataFrame(self._points, columns=["seconds", "evaluations", "best", "current"])
