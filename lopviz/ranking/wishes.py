"""Wishes such as "A before B": checking them, and making a solver keep them."""

import difflib
import graphlib
import heapq
import itertools
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from lopviz import text
from lopviz.arrays import Array, Order, row_blocks
from lopviz.errors import InputError
from lopviz.limits import MAX_WEIGHT
from lopviz.problem.arcs import Arcs, positions, summed
from lopviz.problem.entries import Dense, Sparse
from lopviz.problem.instance import Instance
from lopviz.problem.names import Names
from lopviz.problem.weights import scaled, weigh

# Two rows: the first is to come before the second.
Pair = tuple[int, int]
# An unknown name is answered with this many of the nearest.
NEAREST_NAMES = 3
# The entries and the wishes together stay this far below the limit, as floats add them roughly.
MOST_WEIGHT = 0.99 * MAX_WEIGHT


class Wishes(NamedTuple):
    """By rows."""

    before: list[Pair]
    first: int | None
    last: int | None

    @property
    def named(self) -> set[int]:
        ends = {row for row in (self.first, self.last) if row is not None}
        return ends.union(*self.before)

    def pairs(self, rows: Iterable[int]) -> list[Pair]:
        """With `first` and `last` written out as pairs with each of `rows`."""
        pairs = set(self.before)
        for row in rows:
            if self.first is not None and row != self.first:
                pairs.add((self.first, row))
            if self.last is not None and row != self.last:
                pairs.add((row, self.last))
        return sorted(pairs)


def row_named(instance: Instance, name: object) -> int:
    """The row of an item, or else an error that gives the nearest names."""
    written = str(name)
    if written in instance.labels:
        return instance.labels.index(written)
    row = Names(instance).item(written)
    if row is not None:
        return row
    label_of = {label.casefold(): label for label in instance.labels}
    wanted = written.casefold()
    containing = sorted((label for label in label_of if wanted in label), key=len)
    alike = difflib.get_close_matches(wanted, label_of, NEAREST_NAMES)
    if not containing and not alike:
        alike = difflib.get_close_matches(wanted, label_of, NEAREST_NAMES, cutoff=0)
    nearest = list(dict.fromkeys(containing + alike))[:NEAREST_NAMES]
    names = text.listing([text.quoted(label_of[label]) for label in nearest])
    raise InputError(f"{instance.name} has no item called {text.quoted(name)}. Nearest: {names}.")


def checked_wishes(instance: Instance, before: Any, first: object, last: object) -> Wishes:
    """From names. Wishes that no ordering can keep are an error."""
    pairs = []
    for wish in () if before is None else before:
        if isinstance(wish, str) or not hasattr(wish, "__len__") or len(wish) != 2:
            raise InputError(
                f'before: {text.quoted(wish)} is not a pair of names. Write before=[("A", "B")].'
            )
        above, below = wish
        pairs.append((row_named(instance, above), row_named(instance, below)))
    wishes = Wishes(
        before=list(dict.fromkeys(pairs)),
        first=None if first is None else row_named(instance, first),
        last=None if last is None else row_named(instance, last),
    )
    if wishes.first is not None and wishes.first == wishes.last and instance.n > 1:
        name = text.quoted(instance.labels[wishes.first])
        raise InputError(f"The wishes contradict each other: {name} cannot be both first and last.")
    found = cycle(wishes.pairs(wishes.named))
    if found:
        raise InputError(_contradiction(instance, wishes, found))
    return wishes


def _contradiction(instance: Instance, wishes: Wishes, found: list[int]) -> str:
    chain = " before ".join(text.quoted(instance.labels[row]) for row in found)
    said = f"The wishes contradict each other, in a cycle: {chain}."
    for row, end in ((wishes.first, "first"), (wishes.last, "last")):
        if row is not None and row in found:
            said += f" {text.quoted(instance.labels[row])} is wished {end}."
    return f"{said} Take one of these wishes away."


def cycle(pairs: Iterable[Pair]) -> list[int]:
    """Rows that are each wished before the next, and end where they began. Empty if none do."""
    sorter: graphlib.TopologicalSorter[int] = graphlib.TopologicalSorter()
    for above, below in pairs:
        sorter.add(below, above)
    try:
        sorter.prepare()
    except graphlib.CycleError as error:
        return list(error.args[1])
    return []


def keeps(order: Array, pairs: Sequence[Pair]) -> bool:
    position = positions(order)
    return all(position[above] < position[below] for above, below in pairs)


def made_to_keep(order: Array, pairs: Sequence[Pair]) -> Order:
    """`order`, with each item held back until all that are wished before it have come."""
    if keeps(order, pairs):
        return order.astype(np.int32)
    position = positions(order).tolist()
    waiting = [0] * len(order)
    followers = defaultdict(list)
    for above, below in pairs:
        waiting[position[below]] += 1
        followers[position[above]].append(position[below])
    ready = [place for place, count in enumerate(waiting) if count == 0]
    taken = []
    while ready:
        taken.append(heapq.heappop(ready))
        for follower in followers.get(taken[-1], ()):
            waiting[follower] -= 1
            if waiting[follower] == 0:
                heapq.heappush(ready, follower)
    return order[taken].astype(np.int32)


def with_wishes(instance: Instance, pairs: Sequence[Pair]) -> tuple[Instance, bool]:
    """An instance in which each wished pair earns more than all the entries together.

    Its optima are then the best orderings that keep the wishes. The second value is False if so
    much would overflow, and the wishes had to weigh less. The pair's own entries are replaced, as
    they are the same in all those orderings. So no entry loses digits beside a huge one.
    """
    if not pairs:
        return instance, True
    values, total = _copy_of_entries(instance)
    needed = 2 * total + 1
    weight = max(0, min(needed, int(MOST_WEIGHT - total) // len(pairs)))
    above, below = np.fromiter(itertools.chain(*pairs), np.int64).reshape(-1, 2).T
    if instance.sparse:
        arcs = _replaced(instance.entries.arcs()._replace(weights=values), above, below, weight)
        return Instance(Sparse(arcs, instance.name), name=instance.name), weight == needed
    values[above, below] = weight
    values[below, above] = 0
    if values.dtype.kind == "f":
        return Instance(values, name=instance.name), weight == needed
    return Instance(Dense(values), name=instance.name), weight == needed


def _copy_of_entries(instance: Instance) -> tuple[Array, int]:
    """The matrix or the arcs' weights, made whole if that loses nothing. And their sizes' sum."""
    weights = None if instance.whole else weigh(instance)
    has_exact_decimals = weights is not None and not weights.slack
    given = instance.entries.arcs().weights if instance.sparse else instance.entries.cells
    values = np.empty(given.shape, np.int64 if instance.whole or has_exact_decimals else float)
    total = 0
    # A block at a time, so that the copy is the only large array.
    for block in [slice(None)] if instance.sparse else row_blocks(instance.n):
        if weights is not None and has_exact_decimals:
            values[block] = scaled(given[block], weights.scale)
        else:
            values[block] = given[block]
        total += np.abs(values[block]).sum()
    return values, math.ceil(total)


def _replaced(arcs: Arcs, above: Array, below: Array, weight: int) -> Arcs:
    """With arcs of `weight` from `above` to `below`, in place of any between those items."""
    n = arcs.n
    wished = np.concatenate([above * n + below, below * n + above])
    others = arcs.where(~np.isin(arcs.tails.astype(np.int64) * n + arcs.heads, wished))
    replaced = summed(
        n,
        np.concatenate([others.tails, above]),
        np.concatenate([others.heads, below]),
        np.concatenate([others.weights, np.full(len(above), weight, arcs.weights.dtype)]),
    )
    if (replaced.weights == np.rint(replaced.weights)).all():
        return replaced._replace(weights=replaced.weights.astype(np.int64))
    return replaced
