"""How sure a ranking is, against every optimum by brute force."""

import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lopviz
from lopviz.cli import main
from lopviz.exact import agreement, furthest, ties
from lopviz.problem.generators import generate
from lopviz.ranking.tied_optima import find_tied_optima
from tests import naive


def tied(seed, n, zeros):
    rng = np.random.default_rng(seed)
    return lopviz.Instance(rng.integers(0, 3, (n, n)) * (rng.random((n, n)) > zeros))


@given(st.builds(tied, st.integers(0, 10**6), st.integers(1, 6), st.sampled_from([0, 0.5, 0.8])))
def test_ranges_pairs_count_and_distance_agree_with_brute_force(instance):
    optima, sure = naive.optima(instance.matrix.tolist())[1], find_tied_optima(instance, 60)
    positions = np.argsort(list(optima), axis=1)[:, sure.order]
    assert (sure.takes == (positions[:, :, None] == np.arange(instance.n)).any(axis=0)).all()
    before = positions[:, :, None] < positions[:, None, :]
    assert (sure.agreed == before.all(axis=0)).all()
    assert all(tuple(order) in optima for order in sure.furthest)

    def diameter(pairs):
        flat = pairs.reshape(len(pairs), -1).astype(int)
        return (flat @ (1 - flat).T).max()

    k = instance.n - sure.free
    assert sure.count == len(np.unique(before[:, :k, :k], axis=0))
    assert sure.distance == diameter(before[:, :k, :k]) and sure.furthest_proven
    ours = np.argsort(sure.furthest, axis=1)
    assert diameter(ours[:, :, None] < ours[:, None, :]) == diameter(before)


@pytest.mark.parametrize("kind", ["tournament", "planted"])
@pytest.mark.parametrize("seed", [1, 2])
def test_past_brute_force_it_agrees_with_the_subsets(kind, seed):
    instance = generate(kind, 17, seed)
    sure, optima = find_tied_optima(instance, 60), ties.optima(instance)
    assert sure.count == optima.count and (sure.takes == optima.takes[sure.order]).all()


def test_a_graph_with_too_many_optima_to_count_still_has_its_ranges():
    instance = lopviz.read("tasks-120")
    sure = find_tied_optima(instance, 60)
    assert sure.complete and sure.count is None and "Very many" in sure.in_words()
    assert [instance.fitness(order) for order in sure.furthest] == [1562, 1562]
    for order in sure.furthest:
        assert sure.takes[np.arange(instance.n), np.argsort(order)[sure.order]].all()


def test_it_says_when_it_has_not_seen_them_all(monkeypatch):
    monkeypatch.setattr(agreement, "MOST_BYTES", 2 * 49)
    sure = find_tied_optima(lopviz.read("ties-7"), 60)
    assert not (sure.complete or sure.furthest_proven or sure.count)
    assert "Not every optimum was reached" in sure.in_words()


def test_without_a_proof_nothing_is_claimed():
    with pytest.raises(lopviz.InputError, match="not proven"):
        find_tied_optima(lopviz.read("hard-150"), 0.1)


def test_the_command_gives_ranges_by_row(capsys):
    assert main(["ties", "ties-7", "--json"]) == 0
    said, takes = json.loads(capsys.readouterr().out), ties.optima(lopviz.read("ties-7")).takes
    assert said["count"] == 5
    assert said["ranges"] == [np.flatnonzero(row)[[0, -1]].tolist() for row in takes]


def triangles(count):
    return np.kron(np.eye(count, dtype=int), [[0, 1, 0], [0, 0, 1], [1, 0, 0]])


def patterns_of_triangles(count):
    matrix = triangles(count)
    return agreement.patterns(matrix - matrix.T, lambda _: True)[0]


def test_no_program_is_built_for_thousands_of_patterns(monkeypatch):
    monkeypatch.setattr(furthest.pulp, "LpProblem", lambda *_: pytest.fail("It was built."))
    one, other, proven = furthest.furthest(patterns_of_triangles(8), lambda: 60)
    # Two optima of a triangle agree on one pair, and all the other pairs can differ.
    assert furthest.distance(one, other) == 24 * 23 // 2 - 8 and not proven


def test_building_the_program_stops_when_the_time_is_up(monkeypatch):
    monkeypatch.setattr(furthest.pulp, "HiGHS", lambda **_: pytest.fail("It was solved."))
    clock = iter(range(2 * furthest.TRIES, -(10**6), -1))  # each look at it takes a second
    one, other, proven = furthest.furthest(patterns_of_triangles(3), lambda: next(clock))
    instance = lopviz.Instance(triangles(3))
    assert instance.fitness(one) == instance.fitness(other) == 6 and not proven
    assert next(clock) > 0


def test_counting_stops_within_one_pattern():
    unordered, answers = np.zeros((5, 5), bool), iter([True] * 3)
    assert agreement.count([[unordered]], lambda _: True) == 120
    assert agreement.count([[unordered]], lambda _: next(answers, False)) is None
