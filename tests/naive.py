"""Slow, obvious twins of what lopviz does fast, and matrices to try both on."""

import itertools

import numpy as np
from hypothesis import strategies as st

from lopviz import Instance

NASTY = ["<img src=x onerror=window.hit=1>", "**a**", "$x$", "=1+1", "a_b & 50%", ":red[c]"]
EDGES = {
    "one": [[7]],
    "two": [[0, 1], [5, 0]],
    "zeros": np.zeros((4, 4)),
    "negative": np.random.default_rng(1).integers(-9, 5, (6, 6)),
    "decimal": np.random.default_rng(2).normal(0, 1, (6, 6)),
    "huge": np.random.default_rng(3).integers(0, 10**12, (6, 6)),
}


def fitness(b, order):
    return sum(b[i][j] for i, j in itertools.combinations(order, 2))


def inserted(order, source, target):
    order = list(order)
    order.insert(target, order.pop(source))
    return order


def swapped(order, p, q):
    order = list(order)
    order[p], order[q] = order[q], order[p]
    return order


def gains(b, order, source, move=inserted):
    return [
        fitness(b, move(order, source, target)) - fitness(b, order) for target in range(len(order))
    ]


def is_local_optimum(b, order, move=inserted):
    return all(max(gains(b, order, p, move)) <= 0 for p in range(len(order)))


def optima(b):
    scored = {order: fitness(b, order) for order in itertools.permutations(range(len(b)))}
    best = max(scored.values())
    return best, {order for order, value in scored.items() if value == best}


def descent(b, order):
    """Take the positions in turn and move each item to its best, looking left first."""
    order, p, idle, n = list(order), 0, 0, len(order)
    while idle < n:
        found = gains(b, order, p)
        target = max([p, *range(p - 1, -1, -1), *range(p + 1, n)], key=found.__getitem__)
        order, p, idle = inserted(order, p, target), (p + 1) % n, idle + 1 if target == p else 0
    return order


def becker(b):
    left, order = list(range(len(b))), []
    while left:
        sums = {i: (sum(b[i][j] for j in left), sum(b[j][i] for j in left)) for i in left}
        order.append(max(left, key=lambda i: sums[i][0] / sums[i][1] if sums[i][1] else np.inf))
        left.remove(order[-1])
    return order


def closure(relation):
    relation = relation.copy()
    for k in range(len(relation)):
        relation |= relation[:, [k]] & relation[[k], :]
    return relation


@st.composite
def instances(draw, smallest=1, largest=7, low=-5):
    """Small entries make ties, and huge ones take the int64 path."""
    n, high = draw(st.integers(smallest, largest)), draw(st.sampled_from([2, 6, 100, 10**12]))
    return Instance(
        np.random.default_rng(draw(st.integers(0, 10**6))).integers(
            max(low, -high + 1), high, (n, n)
        )
    )


@st.composite
def ordered(draw, **sizes):
    instance = draw(instances(**sizes))
    return instance, np.array(draw(st.permutations(range(instance.n))), np.int32)
