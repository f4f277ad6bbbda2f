"""Every optimum of a small instance, so that nobody reads a tie as a ranking."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from lopviz import text
from lopviz.arrays import Array, Order, row_blocks
from lopviz.errors import InputError
from lopviz.exact.heuristic import gain_of
from lopviz.kernels import subsets
from lopviz.problem.arcs import Arcs, positions
from lopviz.problem.instance import Instance
from lopviz.problem.weights import Weights, weigh

# The table has 2ⁿ entries, and 20! is the last factorial that an int64 can count to.
MAX_ITEMS = 20
MOST_LISTED = 100


@dataclass(frozen=True)
class Optima:
    count: int
    orders: list[Order]
    # takes[i, p] says whether any optimum, listed or not, has item i at position p.
    takes: Array


def best_order(d: Array) -> Order:
    """One optimum of a matrix of differences."""
    return next(_orders(d, subsets.best_net_fitnesses(d), (1 << len(d)) - 1, ()))


def optima(instance: Instance) -> Optima:
    if instance.n > MAX_ITEMS:
        raise InputError(f"Tied optima are listed for up to {MAX_ITEMS} items, not {instance.n:,}.")
    d = weigh(instance).block(np.arange(instance.n))
    net_fitnesses = subsets.best_net_fitnesses(d)
    count, takes = subsets.count_optima(d, net_fitnesses)
    listed = itertools.islice(_orders(d, net_fitnesses, len(net_fitnesses) - 1, ()), MOST_LISTED)
    return Optima(count, list(listed), takes)


def in_words(instance: Instance, order: Order) -> str:
    """That other orderings have the fitness of `order`, where that is cheap to see. Or else ""."""
    weights = weigh(instance)
    if weights.slack:
        return ""
    if instance.n <= MAX_ITEMS:
        d = weights.block(order)
        net_fitnesses = subsets.best_net_fitnesses(d)
        count = subsets.count_optima(d, net_fitnesses)[0]
        if count > 1 and not gain_of(d, best_order(d)):
            return f"{count:,} orderings tie for the optimum, and this is one of them."
    arcs = weights.arcs
    if arcs:
        return _unjoined_neighbours(instance, arcs, order)
    for p, row in enumerate(_rows_in_order(weights, order)):
        item = order[p]
        ahead = np.cumsum(row[p + 1 :])
        behind = np.cumsum(row[:p][::-1])
        # The positions, on either side, to which moving this item gains exactly 0.
        later = p + 1 + np.flatnonzero(ahead == 0)
        earlier = p - 1 - np.flatnonzero(behind == 0)
        if len(later):
            return _level_move(instance, item, p, later[0])
        if len(earlier):
            return _level_move(instance, item, p, earlier[0])
    return ""


def _rows_in_order(weights: Weights, order: Order) -> Iterator[Array]:
    """The rows of the reordered differences. A tie is often found early, so they are made late."""
    for block in row_blocks(len(order)):
        for row in weights.rows_of_differences(order[block]):
            yield row[order]


def _unjoined_neighbours(instance: Instance, arcs: Arcs, order: Order) -> str:
    tails, heads = (positions(order)[ends] for ends in (arcs.tails, arcs.heads))
    joined = np.zeros(instance.n - 1, bool)
    joined[np.minimum(tails, heads)[np.abs(tails - heads) == 1]] = True
    p = int(joined.argmin())
    return "" if joined[p] else _level_move(instance, order[p], p, p + 1)


def _level_move(instance: Instance, item: int, p: int, q: int) -> str:
    return (
        f"Other orderings tie with this one: moving {text.item(instance.labels[item])} "
        f"from position {p + 1} to {q + 1} leaves the fitness as it is."
    )


def _orders(
    d: Array, net_fitnesses: Array, members: int, ending: tuple[int, ...]
) -> Iterator[Order]:
    if not members:
        yield np.array(ending, np.int32)
    for item in reversed(range(len(d))):
        others = members & ~(1 << item)
        if (
            others != members
            and net_fitnesses[others] + subsets.appended(d, others, item) == net_fitnesses[members]
        ):
            yield from _orders(d, net_fitnesses, others, (item, *ending))
