"""How `auto` makes a child, as its documentation tells it."""

from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lopviz.algorithms.auto.breeding import new_pool
from lopviz.algorithms.auto.population import Member
from lopviz.kernels import children
from lopviz.kernels.orders import reorder

LETTERS = "ABCDEF"


def order_of(letters):
    return np.array([LETTERS.index(letter) for letter in letters], np.int32)


def inverse(order):
    return np.argsort(order).astype(np.int32)


def test_a_transplant_moves_the_windows_items_to_about_its_positions():
    second = order_of("CFDBAE")
    child = np.empty(6, np.int32)
    children.transplant(child, order_of("ABCDEF"), second, inverse(second), 1, 4)
    assert child.tolist() == order_of("AFDCBE").tolist()


def test_a_reorder_lets_the_windows_items_share_out_their_places():
    child = order_of("ABCDEF")
    reorder(child, inverse(child), order_of("CFDBAE"), np.arange(1, 4))
    assert child.tolist() == order_of("AFCDEB").tolist()


def test_the_three_ways_have_their_documented_chances():
    rng_state = np.ones(1, np.uint64)
    ways = Counter(children.choose_way(rng_state) for _ in range(400_000))
    assert ways[children.TRANSPLANT] / ways.total() == pytest.approx(0.55, abs=0.004)
    assert ways[children.REORDER] / ways.total() == pytest.approx(0.40, abs=0.004)
    assert ways[children.MUTATE] / ways.total() == pytest.approx(0.05, abs=0.002)


def test_parents_differ_and_better_members_are_chosen_more_often():
    rng_state = np.ones(1, np.uint64)
    pairs = [children.choose_parents(4, rng_state) for _ in range(8000)]
    assert all(first != second for first, second in pairs)
    # Of the 16 pairs of rows, row 0 is the better in 7, row 1 in 5, row 2 in 3, and row 3 in 1.
    shares = np.bincount([first for first, _ in pairs]) / len(pairs)
    assert shares == pytest.approx(np.array([7, 5, 3, 1]) / 16, abs=0.02)


@pytest.mark.parametrize(
    ("way", "longest"),
    [(children.TRANSPLANT, 24), (children.REORDER, 59)],
)
def test_windows_cover_the_ends_as_often_as_the_middle(way, longest):
    rng_state = np.ones(1, np.uint64)
    covered = np.zeros(100)
    lengths = []
    for _ in range(20_000):
        start, stop = children.choose_window(100, way, rng_state)
        covered[start:stop] += 1
        lengths.append(stop - start)
    assert max(lengths) == longest
    assert covered == pytest.approx(covered.mean(), rel=0.1)


def naive_child(parents, rng_state):
    """It takes the same random draws as the kernel, and builds the child with lists."""
    first_row, second_row = children.choose_parents(len(parents), rng_state)
    first, second = parents[first_row], parents[second_row]
    way = children.choose_way(rng_state)
    start, stop = children.choose_window(len(first), way, rng_state)
    window = second[start:stop]

    def place_after_transplant(item):
        if item in window:
            return second.index(item)
        return first.index(item) + 0.5

    child = list(first)
    if way == children.TRANSPLANT:
        child.sort(key=place_after_transplant)
    if way == children.REORDER:
        places = sorted(first.index(item) for item in window)
        for place, item in zip(places, window, strict=True):
            child[place] = item
    if child == first:
        mutant = np.array(child, np.int32)
        children.mutate(mutant, rng_state)
        child = mutant.tolist()
    return child, first_row


@given(st.lists(st.permutations(range(20)), min_size=2, max_size=4), st.integers(0, 10**6))
def test_a_child_is_the_naive_child(parents, seed):
    members = [Member(-row, np.array(order, np.int32)) for row, order in enumerate(parents)]
    pool = new_pool(members)
    row = len(parents)
    parent = children.make_child(pool, row, np.arange(20), np.array([seed], np.uint64))
    assert (pool.orders[row].tolist(), parent) == naive_child(parents, np.array([seed], np.uint64))
    assert pool.orders[:row].tolist() == parents
