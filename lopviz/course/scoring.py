"""`lopviz.check`: somebody's ordering, scored. The command prints what this gives."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np

from lopviz import text
from lopviz.arrays import Number, Order
from lopviz.catalogue.records import gap
from lopviz.course import check as moves_missed
from lopviz.errors import InputError
from lopviz.problem.instance import Instance
from lopviz.problem.moves import Move
from lopviz.problem.names import Names
from lopviz.problem.typed import given_order
from lopviz.search.prepared import as_instance


@dataclass(frozen=True, repr=False)
class Check:
    """What `lopviz check --json` prints, by the same names. `order` holds row indices from 0.

    `gap` is in per cent of `reference`: the record, or else what a short search finds. `missed`
    has the best "transpose", "exchange" and "insert" move, each None at a local optimum.
    """

    instance: Instance
    order: list[int]
    fitness: Number
    reference: Number
    gap: float
    missed: dict[str, Move | None]
    warnings: tuple[str, ...]
    _sentences: tuple[str, ...] = field(compare=False)

    def as_json(self) -> dict[str, Any]:
        return {
            "instance": self.instance.name,
            "order": self.order,
            "fitness": self.fitness,
            "reference": self.reference,
            "gap": self.gap,
            "missed": {name: asdict(move) if move else None for name, move in self.missed.items()},
            "warnings": self.warnings,
        }

    def in_words(self) -> str:
        return "\n".join(self._sentences)

    def __repr__(self) -> str:
        return "\n".join([*self._sentences, *(f"Warning: {one}" for one in self.warnings)])


def check(instance: Any, order: Any) -> Check:
    """Score an ordering, and find the best move that it missed in each neighbourhood.

    `order` is a list of row indices from 0, a list of the items' names, a result of `solve`, or
    any text that the command takes. Without a record, finding the gap takes up to a second,
    or a few seconds past 2,000 items.

    >>> import lopviz
    >>> instance = lopviz.Instance([[0, 1], [5, 0]], labels=["Coal", "Steel"])
    >>> checked = lopviz.check(instance, ["Coal", "Steel"])
    >>> checked.fitness, checked.reference, checked.missed["insert"].gain
    (1, 5, 4)
    """
    instance = as_instance(instance)
    if isinstance(order, str):
        given = given_order(instance, order)
        return scored(instance, given.order, given.warnings)
    return scored(instance, _listed_order(instance, order))


def _listed_order(instance: Instance, order: Any) -> Order:
    order = getattr(order, "order", order)
    # A set has no order, and of a dict it is unclear whether the keys or the values are meant.
    if not isinstance(order, Iterable) or isinstance(order, set | frozenset | dict):
        raise InputError(
            f"An order is a list of row indices or of names, and not a {type(order).__name__}."
        )
    items = list(order)
    if items and all(isinstance(item, str) for item in items):
        if sorted(items) == sorted(instance.labels):
            row_of = {label: row for row, label in enumerate(instance.labels)}
            return np.array([row_of[item] for item in items], np.int32)
        return Names(instance).order(items)  # this forgives a capital, or says which name is wrong
    return instance.checked_order(items)


def scored(instance: Instance, order: Order, warnings: tuple[str, ...] = ()) -> Check:
    checked = moves_missed.check(instance, order)
    best = moves_missed.reference(instance)
    sentences = [f"The fitness is {text.number(checked.fitness)}. {best.in_words(checked.fitness)}"]
    for name in checked.missed:
        sentences.append(f"{name.capitalize() + ':':11}{checked.advice(name)}")
    return Check(
        instance,
        order.tolist(),
        checked.fitness,
        best.fitness,
        gap(best.fitness, checked.fitness),
        checked.missed,
        warnings,
        tuple(sentences),
    )
