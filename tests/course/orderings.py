"""Moves, gains and local optima in plain Python, slowly, to check lessons and questions against."""

import itertools

from tests.course.variants import fitness


def inserted(order, source, target):
    moved = list(order)
    moved.insert(target, moved.pop(source))
    return tuple(moved)


def swapped(order, first, second):
    moved = list(order)
    moved[first], moved[second] = moved[second], moved[first]
    return tuple(moved)


def insert_neighbours(order):
    return {inserted(order, *move) for move in itertools.permutations(range(len(order)), 2)}


def swap_neighbours(order):
    return {swapped(order, *pair) for pair in itertools.combinations(range(len(order)), 2)}


def adjacent_neighbours(order):
    return {swapped(order, position, position + 1) for position in range(len(order) - 1)}


def insert_gain(entries, order, source, target):
    return fitness(entries, inserted(order, source, target)) - fitness(entries, order)


def local_optima(entries, neighbours):
    return [
        order
        for order in itertools.permutations(range(len(entries)))
        if all(fitness(entries, other) <= fitness(entries, order) for other in neighbours(order))
    ]


def ends_of_descent(entries, order, neighbours):
    """Where always taking the best move ends. There can be several ends if best moves tie."""
    best = max(fitness(entries, other) for other in neighbours(order))
    if best <= fitness(entries, order):
        return {tuple(order)}
    tied = [other for other in neighbours(order) if fitness(entries, other) == best]
    return {end for other in tied for end in ends_of_descent(entries, other, neighbours)}


def allowed_positions(entries, item):
    """The positions that the item has in some ordering where it gains by jumping to neither end."""
    last = len(entries) - 1
    found = set()
    for order in itertools.permutations(range(len(entries))):
        position = order.index(item)
        if all(insert_gain(entries, order, position, end) <= 0 for end in (0, last)):
            found.add(position)
    return found
