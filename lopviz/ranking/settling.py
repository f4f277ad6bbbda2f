"""Choosing one of the tied optima by a rule, so that neither a seed nor the file's order does.

The rule has a preferred ordering. Of the optima, it takes those that agree with it on the most
pairs. Of those, it takes the first when they are compared place by place.

Agreement is a linear ordering problem too. Multiply the differences by more than the number of
pairs, and add 1 for each pair that stands as preferred. No agreement can then make up for one unit
of fitness. Where that product is too large, the optima are listed by their patterns instead (see
exact/agreement.py), and the nearest ordering is found within each.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lopviz.arrays import Array, Order
from lopviz.exact import agreement, ties
from lopviz.exact.first_optimum import first_optimum
from lopviz.exact.parts import strong_parts
from lopviz.exact.window import BY_SUBSETS
from lopviz.problem.arcs import positions
from lopviz.problem.instance import Instance
from lopviz.problem.weights import weigh
from lopviz.ranking.deadline import Deadline
from lopviz.ranking.optimum import Found, among, optimum, optimum_among, renumbered, solved
from lopviz.ranking.tied_optima import MAX_ITEMS
from lopviz.ranking.wishes import Pair, with_wishes

# A proof has to tell a gain of 1 beside its largest entry. Past this, it is slow to.
LARGEST_ENTRY = 10**9
# Finding an optimum gets this share of the time, and settling its ties gets what is left.
OPTIMUM_SHARE = 0.85


class Settled(NamedTuple):
    """`optimal`: no ordering is better. `settled`: it is also the one that the rule describes."""

    order: Order
    optimal: bool
    settled: bool


def settled(
    matrix: Array, preferred: Array, seconds: float, before: Sequence[Pair] = ()
) -> tuple[Order, bool]:
    """The optimum that the rule chooses, and whether that is proven.

    `before` holds pairs of rows that the ordering has to keep.
    """
    answer = settle(Instance(matrix), np.asarray(preferred), Deadline(seconds), before)
    return answer.order, answer.settled


def settle(
    instance: Instance,
    preferred: Array,
    deadline: Deadline,
    before: Sequence[Pair] = (),
    foremost: Array | None = None,
) -> Settled:
    """The same for an instance, of which `preferred` may leave out items that have no entries.

    `foremost` marks some rows. Agreement on the pairs among them comes before that on the others.
    """
    n = len(preferred)
    if n > MAX_ITEMS:
        order, optimal = optimum_among(instance, preferred, deadline, before)
        return Settled(order, optimal, False)
    # From here on the items are numbered as preferred, so their rows in the file cannot matter.
    instance = among(instance, preferred)
    pairs = renumbered(before, preferred)
    order, optimal = optimum(instance, np.arange(n), deadline.share(OPTIMUM_SHARE), pairs)
    d = exact_differences(instance, pairs)
    if d is None or not optimal:
        return Settled(preferred[order], optimal, False)

    forwards = np.triu(np.ones((n, n), np.int64), 1)
    preferences = [forwards - forwards.T]
    if foremost is not None and not foremost[preferred].all():
        marked = foremost[preferred]
        preferences.insert(0, preferences[0] * np.outer(marked, marked))
    order, proven = _nearest(d, order, preferences, deadline)
    return Settled(preferred[order], True, proven)


def exact_differences(instance: Instance, before: Sequence[Pair]) -> Array | None:
    """Whole differences whose optima keep the wishes. None if 64 bits cannot hold them exactly."""
    wished, heavy_enough = with_wishes(instance, before)
    weights = weigh(wished)
    if weights.slack or not heavy_enough:
        return None
    return weights.block(np.arange(instance.n))


def _nearest(d: Array, order: Order, preferences: list[Array], deadline: Deadline) -> Found:
    """From the optimum `order` to the one that does best by each of the preferences in turn."""
    if not preferences:
        return _first_by_place(d, order, deadline)
    d = _with_smaller_entries(d, order)
    factor = math.comb(len(d), 2) + 1
    if factor * int(np.abs(d).max()) > LARGEST_ENTRY:
        return _nearest_by_patterns(d, order, preferences, deadline)
    combined = factor * d + preferences[0]
    order, proven = _optimum_of(combined, order, deadline)
    if not proven:
        return Found(order, False)
    return _nearest(combined, order, preferences[1:], deadline)


def _with_smaller_entries(d: Array, order: Order) -> Array:
    """Differences with the same optima, given one of them.

    No optimum gives up a pair that weighs more than all that this one gives up.
    """
    d = d // max(1, int(np.gcd.reduce(d, axis=None)))
    given_up = int(np.maximum(0, np.tril(d[np.ix_(order, order)])).sum())
    return np.clip(d, -given_up - 1, given_up + 1)


def _optimum_of(d: Array, start: Order, deadline: Deadline) -> Found:
    if len(d) <= BY_SUBSETS:
        return Found(ties.best_order(d), True)
    return solved(Instance(np.maximum(d, 0)), "exact", start, deadline)


def _nearest_by_patterns(
    d: Array, order: Order, preferences: list[Array], deadline: Deadline
) -> Found:
    patterns, proven = agreement.patterns(d[np.ix_(order, order)], deadline.share(0.5).carry_on)
    place = positions(order)
    candidates = [order]
    for pattern in patterns:
        if not deadline.carry_on():
            proven = False
            break
        # The optima of these differences are exactly the orderings that keep the pattern.
        precedes = pattern[np.ix_(place, place)].astype(np.int64)
        keeping = np.argsort(precedes.sum(axis=0), kind="stable").astype(np.int32)
        found = _nearest(precedes - precedes.T, keeping, preferences, deadline)
        candidates.append(found.order)
        proven = proven and found.proven

    def distances_then_places(candidate: Order) -> tuple[list[int], list[int]]:
        within = np.ix_(candidate, candidate)
        distances = [int(np.tril(preference[within]).sum()) for preference in preferences]
        return distances, candidate.tolist()

    return Found(min(candidates, key=distances_then_places), proven)


def _first_by_place(d: Array, order: Order, deadline: Deadline) -> Found:
    """The optimum with the lowest item first, then the lowest second, and so on.

    No pair of `d` is level, so every optimum has the strong parts in the same order.
    """
    chosen = []
    proven = True
    for part in strong_parts(d[np.ix_(order, order)]):
        items = order[part]
        if len(items) > 1:
            items, complete = _first_of_part(d, items, deadline)
            proven = proven and complete
        chosen.append(items)
    return Found(np.concatenate(chosen), proven)


def _first_of_part(d: Array, items: Order, deadline: Deadline) -> Found:
    if len(items) <= BY_SUBSETS:
        # `best_order` puts the highest item that it can last, so it is given all back to front.
        falling = np.sort(items)[::-1]
        mirrored = ties.best_order(-d[np.ix_(falling, falling)])
        return Found(falling[mirrored[::-1]], True)
    order, proven = first_optimum(d[np.ix_(items, items)], items, deadline.carry_on)
    return Found(items[order], proven)
