"""Whether an ordering is an insert local optimum, with no rounding, at any size of instance.

An entry counts as the decimal that was written, so 0.1 + 0.2 ties with 0.3. A move that only
ties does not gain. Nothing here shares code with the descents whose results it judges.
"""

from decimal import MAX_PREC, Decimal, localcontext

import numpy as np

from lopviz.arrays import Array, Order, row_blocks
from lopviz.problem.arcs import Arcs, positions
from lopviz.problem.instance import Instance
from lopviz.problem.weights import decimal_scale, scaled

# A float sum of up to 10,000 differences is off by about 1e-12 of their entries' sizes at most.
FLOAT_ERROR = 1e-11


def is_local_optimum(instance: Instance, order: Order) -> bool:
    """Whether no item gains by moving to another position."""
    scale, needs_rounding = 1.0, False
    if not instance.whole:
        scale, slack = decimal_scale(list(instance.entries.blocks()))
        needs_rounding = slack > 0

    def exact(entries: Array) -> Array:
        if needs_rounding:
            return _as_decimals(entries)
        return entries if instance.whole else scaled(entries, scale)

    with localcontext(prec=MAX_PREC):  # so that no sum of decimals is rounded
        if instance.sparse:
            arcs = instance.entries.arcs()
            return not _any_gain_on_arcs(arcs._replace(weights=exact(arcs.weights)), order)
        for rows in row_blocks(instance.n):
            sources = np.arange(instance.n)[rows]
            won = instance.matrix[np.ix_(order[rows], order)]
            lost = instance.matrix[np.ix_(order, order[rows])].T
            if needs_rounding:  # decimals are slow, so floats settle what they safely can
                gains = _gains(won - lost, sources)
                errors = FLOAT_ERROR * (np.abs(won) + np.abs(lost)).sum(axis=1, keepdims=True)
                if (gains > errors).any():
                    return False
                close = (gains > -errors).sum(axis=1) > 1  # staying put is always close
                won, lost, sources = won[close], lost[close], sources[close]
            if (_gains(exact(won) - exact(lost), sources) > 0).any():
                return False
    return True


def _as_decimals(entries: Array) -> Array:
    """Each as the shortest decimal that gives this float, which is how it was written."""
    distinct, which = np.unique(entries, return_inverse=True)
    decimals = np.array([Decimal(repr(value)) for value in distinct.tolist()], dtype=object)
    return np.asarray(decimals[which].reshape(entries.shape))


def _gains(differences: Array, sources: Array) -> Array:
    """Entry (k, target): the gain of moving the item at position sources[k] to `target`.

    Row k of `differences` is what that item gains by standing before each position's item.
    """
    up_to = np.cumsum(differences, axis=1)
    at_source = up_to[np.arange(len(sources)), sources]
    # An item that moves left passes the one at the target, and so stands before it.
    is_left = np.arange(differences.shape[1]) < sources[:, None]
    ends_behind = np.where(is_left, up_to - differences, up_to)
    return np.asarray(at_source[:, None] - ends_behind)


def _any_gain_on_arcs(arcs: Arcs, order: Order) -> bool:
    """The fitness changes only when an item passes a neighbour, so only those places are tried."""
    if len(arcs.weights) == 0:
        return False
    position = positions(order).astype(np.int64)
    tails, heads = position[arcs.tails], position[arcs.heads]
    # When one end of an arc passes the other, a backward arc is won and a forward arc is lost.
    changes = np.where(tails > heads, arcs.weights, -arcs.weights)
    distances = np.abs(tails - heads)
    # First every item moves right, past the later ends of its arcs, and then every item left.
    for sources in (np.minimum(tails, heads), np.maximum(tails, heads)):
        moves = sources * arcs.n + distances
        nearest_first = np.argsort(moves)
        moves, passed = moves[nearest_first], changes[nearest_first]
        running = np.cumsum(passed)
        first_of_item = np.searchsorted(moves, sources[nearest_first] * arcs.n)
        gains = running - (running - passed)[first_of_item]
        # Two opposite arcs are passed at once, so the sum between them is no move's gain.
        is_whole_move = np.append(moves[1:] != moves[:-1], True)
        if (gains[is_whole_move] > 0).any():
            return True
    return False
