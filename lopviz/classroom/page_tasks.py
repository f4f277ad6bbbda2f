"""What pages have a worker compute, where no one function of another package does it.

These run in a worker process, so nothing here may need Streamlit. ui/cached.py calls them.
"""

from functools import lru_cache

import pandas as pd

from lopviz import api
from lopviz.arrays import Order
from lopviz.classroom.first_answers import Found
from lopviz.course.exercise import Exercise, Question
from lopviz.course.questions import QUESTIONS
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


@lru_cache(maxsize=100)  # a lesson's questions and figures come one by one, and share its work
def exercise(items: int, seed: int) -> Exercise:
    return Exercise(items, seed)


def question(name: str, items: int, seed: int) -> Question:
    return QUESTIONS[name](exercise(items, seed))


def wins(items: int, seed: int) -> Instance:
    return exercise(items, seed).wins


def gaps(items: int, seed: int) -> pd.DataFrame:
    return exercise(items, seed).gaps


def warm_up() -> None:
    """Have a new worker import this module, and load the kernels that an exercise needs."""
    exercise(items=5, seed=1)
