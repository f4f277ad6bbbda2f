"""What a population reports, and how large it is."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from lopviz.arrays import Array, Order

# The size is this many times √(evaluations / n³). The factor was found by experiment.
SIZE_FACTOR = 3.3
# A child needs two parents.
FEWEST_MEMBERS = 2
# Selection compares pairs of members, so its time grows as the square of their number.
MOST_MEMBERS = 400
# A small instance has few good local optima, and more members would only repeat them.
MOST_MEMBERS_PER_ITEM = 4


class Member(NamedTuple):
    net_fitness: int
    order: Order


@dataclass(frozen=True)
class Population:
    """The members, best first. While the population is being filled, only the best is given."""

    orders: Array
    net_fitnesses: Array
    least_distance: int  # how far apart the members have to stand just now, as a footrule
    descents: int  # how many there have been so far


def population_size(n: int, evaluations: float) -> int:
    """Members and generations grow alike with the budget; more items need more generations."""
    size = SIZE_FACTOR * math.sqrt(max(0, evaluations) / n**3)
    size = min(size, MOST_MEMBERS, MOST_MEMBERS_PER_ITEM * n)
    return int(max(FEWEST_MEMBERS, size))
