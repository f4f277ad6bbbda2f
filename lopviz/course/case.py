"""A case: the instance that a lesson's figures show, with an ordering, an item and a position."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from lopviz import api
from lopviz.arrays import Order
from lopviz.course.stock import NAMES
from lopviz.problem import small
from lopviz.problem.instance import Instance
from lopviz.problem.measures import trivial_bound
from lopviz.problem.weights import weigh

# An instance that is too large for `small.optimum` gets this budget, in which `auto` takes a
# fraction of a second at 150 items. It counts evaluations, so every machine shows the same result.
GOOD_BUDGET = "20000n2"


@dataclass(frozen=True, eq=False)
class Case:
    instance: Instance
    order: Order
    item: int = 0
    position: int = 0
    # Of the algorithms that are run on it.
    seed: int = 1

    @property
    def item_name(self) -> str:
        return self.instance.labels[self.item]


@cache
def best_order(instance: Instance) -> Order:
    """The optimum of a small instance, and a very good ordering of any other."""
    if instance.n <= small.MAX_ITEMS:
        return small.optimum(weigh(instance).block(instance.checked_order()))
    return instance.checked_order(api.solve(instance, evaluations=GOOD_BUDGET).order)


def seeded_case(items: int, seed: int) -> Case:
    """What figures show in a lesson that names no case: a synthetic economy from a seed."""
    rng = np.random.default_rng([seed, items])
    # It is drawn again until some pairs conflict, since otherwise there is nothing to learn.
    while True:
        instance = Instance(
            rng.integers(0, 20, (items, items)),
            NAMES[:items],
            name=f"exercise-{seed}",
            kind="economy",
            notes=["Synthetic, from a lesson."],
        )
        if instance.fitness(best_order(instance)) < trivial_bound(instance):
            break
    item, position = rng.permutation(items)[:2].tolist()
    return Case(instance, instance.checked_order(), item, position, seed)
