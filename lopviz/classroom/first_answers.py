"""An ordering for the first page to show, found without any compiled kernel."""

from dataclasses import dataclass

from lopviz.arrays import Number, Order
from lopviz.problem import moves, small
from lopviz.problem.answers import borda
from lopviz.problem.instance import Instance
from lopviz.problem.weights import weigh

# Up to this size, a descent in NumPy is quick enough to follow the sort.
DESCENT_ITEMS = 60


@dataclass(frozen=True)
class Found:
    """An ordering, and `how` it was found, in words."""

    how: str
    order: Order
    fitness: Number
    optimal: bool = False


def first_answer(instance: Instance) -> Found:
    """The optimum of a tiny instance, or else a sort by net flow."""
    if instance.n <= small.MAX_ITEMS:
        weights = weigh(instance)
        order = small.optimum(weights.block(instance.checked_order()))
        return Found("trying every set of items", order, instance.fitness(order), not weights.slack)
    order = borda(instance)[0]
    if instance.n <= DESCENT_ITEMS:
        order = _descend(instance, order)
    return Found("a quick sort", order, instance.fitness(order))


def _descend(instance: Instance, order: Order) -> Order:
    while True:
        move = moves.best_move(moves.insert_gains(instance, order))
        if not move:
            return order
        order = moves.inserted(order, move.source, move.target)


def warm_up() -> None:
    """Have a new worker import this module, and go through it once."""
    first_answer(Instance([[0, 1], [2, 0]]))
