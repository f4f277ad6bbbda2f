"""One optimum in the time that there is, or else the best ordering found."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from lopviz.arrays import Array, Number, Order
from lopviz.exact.window import MAX_PART
from lopviz.problem.arcs import positions, summed
from lopviz.problem.entries import Dense, Sparse
from lopviz.problem.instance import Instance
from lopviz.ranking.deadline import Deadline
from lopviz.ranking.wishes import Pair, keeps, made_to_keep, with_wishes
from lopviz.search.budget import Budget
from lopviz.search.run import Job, Run

# A proof gets this share of the time. If it fails, the rest goes to finding a better ordering.
PROOF_SHARE = 0.7


class Found(NamedTuple):
    order: Order
    proven: bool


def optimum(
    instance: Instance, start: Array, deadline: Deadline, before: Sequence[Pair] = ()
) -> Found:
    """The best ordering that keeps the pairs `before`. It is `start` if none found is better."""
    start = made_to_keep(start, before)
    if instance.n == 1 or not deadline.carry_on():
        return Found(start, instance.n == 1)
    wished, _ = with_wishes(instance, before)
    found = Found(start, False)
    if instance.n <= MAX_PART or wished.sparse:
        found = solved(wished, "exact", start, deadline.share(PROOF_SHARE))
    if not found.proven:
        found = solved(wished, "auto", found.order, deadline)
    if not keeps(found.order, before):
        found = Found(made_to_keep(found.order, before), False)
    if instance.fitness(start) >= instance.fitness(found.order):
        return Found(start, found.proven)
    return found


def optimum_among(
    instance: Instance, rows: Array, deadline: Deadline, before: Sequence[Pair] = ()
) -> Found:
    """The same for only these rows, starting from their order. The others have no entries."""
    if len(rows) > MAX_PART and not instance.sparse:
        # Renumbering so large a matrix takes seconds, so it is searched as it stands.
        others = np.setdiff1d(np.arange(instance.n), rows)
        order, proven = optimum(instance, np.concatenate([rows, others]), deadline, before)
        return Found(order[np.isin(order, rows)], proven)
    part = among(instance, rows)
    order, proven = optimum(part, np.arange(part.n), deadline, renumbered(before, rows))
    return Found(rows[order], proven)


def renumbered(pairs: Sequence[Pair], rows: Array) -> list[Pair]:
    """The pairs, with each row replaced by its place in `rows`."""
    place = {row: k for k, row in enumerate(rows.tolist())}
    return sorted((place[above], place[below]) for above, below in pairs)


def solved(instance: Instance, algorithm: str, start: Order, deadline: Deadline) -> Found:
    """One run, always with the same seed."""
    seconds = deadline.seconds_left
    if seconds == 0:
        return Found(start, False)
    run = Run(instance, Job(algorithm, budget=Budget(seconds), order=start))
    for _ in run:
        pass
    return Found(run.best().order, run.optimal)


def among(instance: Instance, rows: Array) -> Instance:
    """The instance of only these items, in this order. The others must have no entries."""
    if np.array_equal(rows, np.arange(instance.n)):
        return instance
    labels = instance.ranking(rows)
    if not instance.sparse:
        cells = instance.entries.cells.take(rows, axis=0).take(rows, axis=1)
        return Instance(Dense(cells), labels, name=instance.name)
    others = np.setdiff1d(np.arange(instance.n), rows)
    place = positions(np.concatenate([rows, others]))
    _, tails, heads, weights = instance.entries.arcs()
    arcs = summed(len(rows), place[tails], place[heads], weights)
    return Instance(Sparse(arcs, instance.name), labels, name=instance.name)


def loss(instance: Instance, rows: Array, other_rows: Array) -> Number:
    """The fitness that the second ordering loses. Items that they leave out have no entries.

    Fitnesses are subtracted as they are written, so that 0.3 less 0.1 is 0.2.
    """
    left_out = np.setdiff1d(np.arange(instance.n), rows)
    better = instance.fitness(np.concatenate([rows, left_out]))
    worse = instance.fitness(np.concatenate([other_rows, left_out]))
    if isinstance(better, int) and isinstance(worse, int):
        return better - worse
    return float(Decimal(str(better)) - Decimal(str(worse)))
