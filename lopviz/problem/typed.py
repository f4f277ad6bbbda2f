"""Orderings as people type them: the items' labels, first to last."""

import csv

from lopviz import text
from lopviz.arrays import Order
from lopviz.errors import InputError
from lopviz.problem.instance import Instance


def order_text(instance: Instance, order: Order) -> str:
    return ", ".join(
        '"' + label.replace('"', '""') + '"' if "," in label or '"' in label else label
        for label in instance.ranking(order)
    )


def typed_order(instance: Instance, typed: str) -> Order:
    """Labels parted by commas or spaces. A number is a label too, and never a position."""
    index = {label.casefold(): item for item, label in enumerate(instance.labels)}
    index.update({label: item for item, label in enumerate(instance.labels)})
    fields = [
        f.strip()
        for f in next(csv.reader([" ".join(typed.splitlines())], skipinitialspace=True), [])
    ]
    names = fields if len(fields) > 1 or typed.strip() in index else typed.split()
    items: dict[int, None] = {}
    for place, name in enumerate(filter(None, names), 1):
        item = index.get(name, index.get(name.casefold()))
        if item is None or item in items:
            fault = "is not an item's name" if item is None else "comes twice"
            raise InputError(f"Position {place}: {text.quoted(name)} {fault}.")
        items[item] = None
    missing = [label for item, label in enumerate(instance.labels) if item not in items]
    if missing:
        raise InputError(f"The ordering leaves out {text.listing(missing)}.")
    return instance.checked_order(list(items))
