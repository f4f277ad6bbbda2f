"""Checked arguments for the public moves, and what is worked out only once for an instance."""

import os
from functools import cached_property
from typing import Any

import numpy as np

from lopviz.arrays import Order
from lopviz.errors import InputError
from lopviz.kernels import descent
from lopviz.problem.instance import Instance
from lopviz.problem.restrictions import Restrictions, restrictions
from lopviz.problem.weights import Weights, weigh
from lopviz.text import quoted


class Prepared:
    """An instance's whole-number differences and its restrictions. See `prepared`."""

    def __init__(self, instance: Instance, weights: Weights) -> None:
        self.instance = instance
        self.weights = weights
        self.used_without_charge = False  # as by a thread that a plugin has started
        n = instance.n
        self.identity = np.arange(n, dtype=np.int32)
        self.unrestricted = Restrictions(np.zeros(n, np.int32), np.full(n, n - 1, np.int32))

    def __reduce__(self) -> tuple[type, tuple[()]]:
        """A copy or a pickle of the instance gets None in place of this, which may be large."""
        return type(None), ()

    @cached_property
    def restrictions(self) -> Restrictions:
        # Rounding moves each of an item's differences by 1 at most, and must not forbid a position.
        tolerance = self.instance.n if self.weights.slack else 0
        return restrictions(self.weights, tolerance)

    def fitness(self, order: Order) -> int:
        """In the whole-number units of `weights`."""
        net_fitness = descent.net_fitness(self.weights.differences, order)
        return (self.weights.total + int(net_fitness)) // 2

    def checked_order(self, order: Any) -> Order:
        """As `Instance.checked_order`, but quick for an array that is in fact an order."""
        if isinstance(order, np.ndarray) and order.dtype.kind in "iu":
            if order.shape == self.identity.shape and (np.sort(order) == self.identity).all():
                return order.astype(np.int32)
        elif isinstance(order, str):
            raise InputError(
                f"{quoted(order)} is not an order. An order lists the {self.instance.n} row "
                "indices, counted from 0, as `result.order` does."
            )
        elif np.iterable(order) and any(isinstance(item, str) for item in order):
            raise InputError(
                "An order lists row indices, counted from 0, and this one has names. "
                "Turn them into indices with [instance.labels.index(name) for name in names]."
            )
        return self.instance.checked_order(order)

    def checked_item(self, item: Any) -> int:
        labels = self.instance.labels
        if isinstance(item, str) and item in labels:
            return labels.index(item)
        if isinstance(item, int | np.integer) and 0 <= item < len(labels):
            return int(item)
        raise InputError(
            f"{self.instance.name} has no item {quoted(item)}. Give a row index from 0 to "
            f"{len(labels) - 1}, or a name from `instance.labels`."
        )


def as_instance(given: Any) -> Instance:
    """An instance as it is, and any matrix or DataFrame as an instance."""
    if isinstance(given, Instance):
        return given
    if isinstance(given, str | os.PathLike):
        raise InputError(
            f"{quoted(os.fspath(given))} is a name, not an instance. Give it to lopviz.read first."
        )
    return Instance(given)


def prepare(instance: Instance, ready: Prepared) -> None:
    """Keep `ready` on the instance. Its matrix is read-only, so that never goes out of date."""
    vars(instance)["_prepared"] = ready


def prepared(given: Any) -> Prepared:
    instance = as_instance(given)
    ready: Prepared | None = vars(instance).get("_prepared")
    if ready is None:
        ready = Prepared(instance, weigh(instance))
        prepare(instance, ready)
    return ready
