"""The events of a search that keeps many orderings."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import ClassVar

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.orders import mean_footrule
from lopviz.search.events.basic import Event, Measures
from lopviz.search.solution import Solution

DIVERSITY = "Diversity (positions apart, on average)"


@dataclass(slots=True)
class Crossed(Event):
    """The `items` of the first parent took the order that they have in the second."""

    parents: tuple[Solution, Solution]
    items: Array
    settled: ClassVar[bool] = False


@dataclass(slots=True)
class Generation(Event):
    """A population, whose best member is the solution."""

    name: str
    members: Sequence[Solution]
    gauges: Measures = field(default_factory=dict)
    roles: Sequence[str] = ()

    def measures(self, scale: float) -> Measures:
        fitness = np.array([member.fitness / scale for member in self.members])
        positions = np.argsort([member.order for member in self.members], axis=1).astype(np.int32)
        spread = {"best": fitness.max(), "mean": fitness.mean(), "worst": fitness.min()}
        distance = {"between members": mean_footrule(positions) / positions.shape[1]}
        return {
            "Population spread": spread,
            **self.gauges,
            DIVERSITY: distance | self.gauges.get(DIVERSITY, {}),
        }
