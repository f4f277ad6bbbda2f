"""What pages have a worker compute, where no one function of another package does it.

These run in a worker process, so nothing here may need Streamlit. ui/cached.py calls them.
"""

from lopviz import api
from lopviz.arrays import Order
from lopviz.classroom.first_answers import Found
from lopviz.course import library
from lopviz.landscapes import networks
from lopviz.landscapes.landscape import Basins
from lopviz.problem.instance import Instance


def solve(instance: Instance, algorithm: str, seconds: float) -> Found:
    result = api.solve(instance, algorithm, seconds=seconds, order=instance.checked_order())
    return Found(algorithm, instance.checked_order(result.order), result.fitness, result.optimal)


def path(
    instance: Instance, network: networks.Network, basins: Basins | None, orders: list[Order]
) -> networks.Path:
    """The way of these orderings across the network. With none, that of a short ILS."""
    return networks.path(instance, network, basins, orders or networks.short_ils(instance, network))


def warm_up() -> None:
    """Have a new worker load what a lesson needs, before the first reader waits for it."""
    library.load()
