"""Ballots and matches, against counting them one by one."""

import itertools
from collections import Counter

import numpy as np
import pytest

import lopviz
from lopviz.problem.observations import Ballots, Matches

LABELS = ["d", "a", "e", "c", "b"]
N = len(LABELS)


def ballots_of(grades, times, labels=LABELS, **more):
    ballot, item = np.nonzero(~np.isnan(grades))
    return Ballots.of(labels, (ballot, item, grades[ballot, item]), times, **more)


def random_grades(rng):
    grades = rng.integers(0, 4, (30, N)).astype(float)
    grades[rng.random(grades.shape) < 0.3] = np.nan
    grades[0] = np.nan
    return grades, rng.integers(0, 4, len(grades))


@pytest.mark.parametrize("last", [False, True])
@pytest.mark.parametrize("seed", range(5))
def test_ballots_add_up_as_they_do_one_by_one(seed, last):
    grades, times = random_grades(np.random.default_rng(seed))
    ballots = ballots_of(grades, times, unranked_last=last)
    above, drawn = np.zeros((2, N, N), int)
    ranks = [[] for _ in LABELS]
    for given in np.repeat(grades, times, axis=0):
        filled = np.nan_to_num(given, nan=99) if last else given
        for i, j in itertools.permutations(range(N), 2):
            above[i, j] += filled[i] < filled[j]
            drawn[i, j] += given[i] == given[j]
        for i in np.flatnonzero(~np.isnan(filled)):
            if not np.isnan(given).all():
                ranks[i].append((filled < filled[i]).sum() + ((filled == filled[i]).sum() + 1) / 2)
    assert ballots.count == times.sum()
    assert (ballots.matrix() == above).all()
    assert (ballots.drawn() == drawn).all()
    assert (ballots.met() == above + above.T + drawn).all()
    assert ballots.mean_ranks() == pytest.approx([np.mean(own) for own in ranks])
    rows = [3, 0, 4]
    fewer = ballots.for_items(rows)
    anew = ballots_of(grades[:, rows], times, [LABELS[row] for row in rows], unranked_last=last)
    assert (fewer.matrix() == above[np.ix_(rows, rows)]).all()
    resamples = [one.resampled(np.random.default_rng(1)) for one in (fewer, anew)]
    assert np.array_equal(*resamples)


def test_an_item_that_no_ballot_ranks_has_no_mean_rank():
    ballots = ballots_of(np.array([[7, np.nan, 3]]), np.array([2]), ["a", "b", "c"])
    assert np.array_equal(ballots.mean_ranks(), [2, np.nan, 1], equal_nan=True)


@pytest.mark.parametrize("goal", [1, 0.1, 100])
def test_matches_add_up_as_they_do_one_by_one(goal):
    rng = np.random.default_rng(1)
    sides = np.array([rng.permutation(N)[:2] for _ in range(60)])
    goals, times = rng.integers(0, 3, (60, 2)) * goal, rng.integers(0, 200, 60)
    matches = Matches.of(LABELS, sides, goals, times)
    scored, wins, drawn, met = np.zeros((4, N, N))
    for pair, score, repeats in zip(sides, goals, times, strict=True):
        for (i, j), (own, other) in ((pair, score), (pair[::-1], score[::-1])):
            scored[i, j] += repeats * own
            wins[i, j] += repeats * (own > other)
            drawn[i, j] += repeats * (own == other)
            met[i, j] += repeats
    assert matches.count == times.sum()
    assert matches.matrix() == pytest.approx(scored)
    assert (matches.wins() == wins).all()
    assert (matches.drawn() == drawn).all()
    assert (matches.met() == met).all()
    rows = [4, 1, 2]
    assert (matches.for_items(rows).met() == met[np.ix_(rows, rows)]).all()


def test_a_resample_draws_whole_ballots_each_voter_alike():
    ballots = Ballots.of_orders("abc", [[0, 1, 2], [0, 1, 2], [2, 1, 0]])
    rng = np.random.default_rng(1)
    forward = Counter()
    for _ in range(2700):
        matrix = ballots.resampled(rng)
        assert matrix[0, 1] == matrix[1, 2] == matrix[0, 2] == 3 - matrix[2, 0]
        forward[matrix[0, 1]] += 1
    # The binomial distribution of three draws with a chance of 2/3.
    assert [forward[k] for k in range(4)] == pytest.approx([100, 600, 1200, 800], abs=75)


def test_a_resample_draws_drawn_matches_too():
    sides, earned = np.array([[0, 1], [0, 1]]), np.array([[1, 0], [0, 0]])
    matches = Matches.of("ab", sides, earned, np.array([1, 1]))
    rng = np.random.default_rng(1)
    assert {matches.resampled(rng)[0, 1] for _ in range(50)} == {0, 1, 2}


def test_items_that_never_met_resample_to_nothing():
    matches = Matches.of_wins("abc", np.array([[0, 1, 0], [0, 0, 1], [0, 0, 0]]))
    apart = matches.for_items([2, 0])
    assert apart.count == 0
    assert apart.resampled(np.random.default_rng(1)).tolist() == [[0, 0], [0, 0]]


def test_an_instance_refuses_ballots_on_another_number_of_items():
    with pytest.raises(lopviz.InputError, match="has 2 items, but its ballots are of 3"):
        lopviz.Instance([[0, 1], [0, 0]], observations=Ballots.of_orders("abc", [[0, 1, 2]]))
