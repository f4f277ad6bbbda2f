from fractions import Fraction

import numpy as np
import pytest

import lopviz
from lopviz.ranking import settling, tied_ranges
from lopviz.ranking.reasons import why_pair
from tests.ranking import brute_force
from tests.ranking.brute_force import KINDS

CASES = 14


@pytest.fixture(params=["by subsets", "as for many items"])
def method(request, monkeypatch):
    if request.param == "as for many items":
        monkeypatch.setattr(settling, "BY_SUBSETS", 1)
        monkeypatch.setattr(tied_ranges, "BY_SUBSETS", 1)


def cases(kind):
    for seed in range(CASES):
        rng = np.random.default_rng([seed, KINDS.index(kind)])
        yield rng, brute_force.random_instance(rng, kind, 2 + seed % 7)


def exactly(number):
    return Fraction(str(number))


@pytest.mark.parametrize("kind", KINDS)
def test_the_settled_order_is_the_nearest_optimum_and_then_the_first_by_place(kind, method):
    for rng, instance in cases(kind):
        preferred = rng.permutation(instance.n)
        for before in ([], brute_force.random_wishes(rng, instance.n)):
            _, positions = brute_force.optima(instance, before)
            order, proven = settling.settled(instance.matrix, preferred, 60, before)
            assert proven
            assert order.tolist() == brute_force.settled_order(positions, preferred.tolist())


@pytest.mark.parametrize("kind", KINDS)
def test_tied_ranges_and_the_cost_of_wishes_are_those_of_all_orderings(kind, method):
    for rng, instance in cases(kind):
        free, _ = brute_force.optima(instance)
        for before in ([], brute_force.random_wishes(rng, instance.n)):
            best, positions = brute_force.optima(instance, before)
            ranking = lopviz.rank(instance, [instance.ranking(pair) for pair in before])
            assert ranking.optimal and ranking.settled and ranking.ties_complete
            assert exactly(ranking.fitness) == best
            assert exactly(ranking.cost) == free - best
            assert ranking.optima_count == len(positions)
            for item in ranking.items:
                assert item.tied == (positions[:, item.row].min(), positions[:, item.row].max())
                assert item.tied[0] <= item.position <= item.tied[1]


@pytest.mark.parametrize("kind", KINDS)
def test_first_and_last_cost_what_the_best_such_ordering_loses(kind):
    for rng, instance in cases(kind):
        first, *others, last = rng.permutation(instance.n).tolist()
        before = [(first, row) for row in [*others, last]] + [(row, last) for row in others]
        ranking = lopviz.rank(instance, first=instance.labels[first], last=instance.labels[last])
        assert (ranking.order[0], ranking.order[-1]) == (first, last)
        free, wished = brute_force.optima(instance)[0], brute_force.optima(instance, before)[0]
        assert exactly(ranking.cost) == free - wished


@pytest.mark.parametrize("kind", KINDS)
def test_a_reason_costs_what_the_best_ordering_the_other_way_loses(kind):
    for rng, instance in cases(kind):
        for before in ([], brute_force.random_wishes(rng, instance.n)):
            ranking = lopviz.rank(instance, [instance.ranking(pair) for pair in before])
            above, below = (ranking.order[k] for k in sorted(rng.permutation(instance.n)[:2]))
            reason = why_pair(ranking, instance.labels[below], instance.labels[above])
            other_way, _ = brute_force.optima(instance, [*before, (below, above)])
            assert reason.proven
            assert reason.above == instance.labels[above]
            if other_way is None:
                assert reason.cost is None
            else:
                assert exactly(reason.cost) == exactly(ranking.fitness) - other_way


@pytest.mark.parametrize("kind", KINDS)
def test_since_takes_the_optimum_nearest_on_the_items_that_both_have(kind, method):
    for rng, instance in cases(kind):
        old = rng.permutation(instance.n).tolist()[: max(2, instance.n - rng.integers(3))]
        ranking = lopviz.rank(instance, since=["gone", *instance.ranking(old)])
        best, positions = brute_force.optima(instance)
        assert exactly(ranking.fitness) == best
        agreed = brute_force.agreements(np.argsort(ranking.order)[None], old)
        assert agreed == brute_force.agreements(positions, old).max()
        assert ranking.changes.went == ["gone"]
        assert len(ranking.changes.came) == instance.n - len(old)


@pytest.mark.parametrize("kind", KINDS)
def test_neither_the_seed_nor_the_order_of_the_items_changes_the_answer(kind):
    for rng, instance in cases(kind):
        rows = rng.permutation(instance.n)
        shuffled = lopviz.Instance(instance.matrix[np.ix_(rows, rows)], instance.ranking(rows))
        one, other = lopviz.rank(instance), lopviz.rank(shuffled, seed=2)
        assert [(item.name, item.position, item.tied, item.group) for item in one.items] == [
            (item.name, item.position, item.tied, item.group) for item in other.items
        ]
        for since in (instance, one, one.ranking):
            assert lopviz.rank(shuffled, since=since).changes.moves == []
