import itertools
import pickle

import numpy as np
import pytest

from lopviz.problem.instance import Instance
from lopviz.problem.observations import Ballots, Matches
from lopviz.ranking import resample_solver, resampling
from lopviz.ranking.ranking import first_answer
from lopviz.ranking.resampling import Resampling, resampled_positions, with_resamples


def league(wins, labels=None):
    wins = np.array(wins)
    labels = labels or [f"Team {k}" for k in range(len(wins))]
    matches = Matches.of_wins(labels, wins)
    return Instance(matches.matrix(), labels, kind="league", observations=matches)


def election(labels, orders):
    ballots = Ballots.of_orders(labels, orders)
    return Instance(ballots.matrix(), labels, kind="ballots", observations=ballots)


def random_wins(n):
    return np.random.default_rng(n).poisson(1, (n, n))


def answer(instance, before=(), first=None, last=None):
    return first_answer(instance, before, first, last, None, 30)


def resampled(ranking, resamples=200, seconds=None):
    return with_resamples(ranking, resampled_positions(ranking, range(resamples), 1, seconds, 1))


def ranges(ranking):
    return {item.name: item.resampled for item in ranking.items}


@pytest.mark.parametrize("wished", [False, True])
def test_each_resample_gets_the_optimum_that_brute_force_finds(wished):
    rng = np.random.default_rng(1)
    instance = election("ABCDEF", [rng.permutation(6) for _ in range(8)])
    ranking = answer(instance, [("F", "A"), ("A", "C")] if wished else [])
    allowed = [
        order
        for order in itertools.permutations(range(6))
        if all(order.index(above) < order.index(below) for above, below in ranking.wished_rows)
    ]
    found = resampled_positions(ranking, range(10), 7, None, 1)
    assert (found.done, found.unproven) == (10, 0)
    for number, positions in enumerate(found.positions):
        resample = Instance(instance.observations.resampled(np.random.default_rng([7, number])))
        order = tuple(np.argsort(positions))
        assert order in allowed
        assert resample.fitness(order) == max(map(resample.fitness, allowed))


def test_a_resample_depends_only_on_the_seed_and_its_number(monkeypatch):
    monkeypatch.setattr(resample_solver, "FEWEST_ITEMS_FOR_THREADS", 0)
    ranking = answer(league(random_wins(16)))
    whole = resampled_positions(ranking, range(12), 1, None, 1)
    joined = resampled_positions(ranking, range(5), 1, 600, 2)
    joined += pickle.loads(pickle.dumps(resampled_positions(ranking, range(5, 12), 1, 600, 2)))
    other_seed = resampled_positions(ranking, range(12), 2, None, 1)
    assert joined.asked == 12
    assert joined.positions.tolist() == whole.positions.tolist() != other_seed.positions.tolist()


def test_the_order_of_the_rows_changes_no_resample():
    wins = random_wins(9)
    rows = np.random.default_rng(1).permutation(9)
    given = resampled(answer(league(wins)), 20)
    labels = [f"Team {row}" for row in rows]
    shuffled = resampled(answer(league(wins[np.ix_(rows, rows)], labels)), 20)
    assert shuffled.resampling.positions.tolist() == given.resampling.positions[:, rows].tolist()


def test_a_tied_resample_favours_no_name():
    # Half of the resamples of two opposite ballots are tied. By name, A would lead in 75%.
    ranking = resampled(answer(election("AB", [[0, 1], [1, 0]])), 400)
    assert ranking.resampling.first_shares == pytest.approx([0.5, 0.5], abs=0.07)
    assert ranges(ranking) == {"A": (0, 1), "B": (0, 1)}


def test_an_item_that_is_absent_from_a_resample_can_stand_anywhere():
    wins = np.triu(np.full((4, 4), 30), 1)
    wins[:, 3] = [0, 0, 1, 0]  # D's only match is absent from 37% of the resamples
    assert ranges(resampled(answer(league(wins, "ABCD")), 400))["D"] == (0, 3)


def test_a_clear_order_has_ranges_of_one_position_and_an_unranked_item_has_none():
    wins = np.triu(np.full((4, 4), 30), 1)
    wins[0] = 0
    ranking = resampled(answer(league(wins, "ABCD")), 20)
    assert ranges(ranking) == {"A": None, "B": (0, 0), "C": (1, 1), "D": (2, 2)}
    assert ranking.resampling.first_shares.tolist() == [0, 1, 0, 0]
    assert ranking.resampling.sentences == []


def test_items_that_share_a_position_share_a_range():
    wins = [[0, 30, 30, 30], [0, 0, 0, 30], [0, 0, 0, 30], [0, 0, 0, 0]]
    found = ranges(resampled(answer(league(wins, "ABCD")), 20))
    assert found == {"A": (0, 0), "B": (1, 2), "C": (1, 2), "D": (3, 3)}


def test_groups_that_never_met_are_not_compared():
    wins = [[0, 6, 0, 0], [5, 0, 0, 0], [0, 0, 0, 40], [0, 0, 1, 0]]
    ranking = resampled(answer(league(wins, "ABCD")), 40)
    place = {name: place for place, name in enumerate(ranking.ranking)}
    assert set(ranking.resampling.positions[:, 0]) == {place["A"], place["B"]}
    assert set(ranking.resampling.positions[:, 2]) == {place["C"]}
    assert "within its own group" in " ".join(ranking.left_out)


@pytest.mark.parametrize("proofs", [True, False])
def test_every_resample_keeps_the_wishes(proofs, monkeypatch):
    if not proofs:
        monkeypatch.setattr(resample_solver, "MOST_ITEMS_TO_PROVE", 0)
    before = [("Team 5", "Team 2"), ("Team 2", "Team 9")]
    ranking = resampled(answer(league(random_wins(18)), before, "Team 3", "Team 4"), 20)
    positions = ranking.resampling.positions.T
    assert (positions[5] < positions[2]).all() and (positions[2] < positions[9]).all()
    assert set(positions[3]) == {0} and set(positions[4]) == {17}
    assert ranking.resampling.unproven == (0 if proofs else 20)
    assert ("approximate" in " ".join(ranking.left_out)) != proofs


def test_counts_too_large_for_exact_ties_are_still_ranked_with_their_wishes():
    wins = np.triu(np.full((20, 20), 10**13), 1)
    ranking = answer(league(wins), first="Team 19")
    found = resampled_positions(ranking, range(2), 1, None, 1)
    assert found.positions.tolist() == [[*range(1, 20), 0]] * 2
    assert found.unproven == 2


def test_a_range_leaves_out_a_twentieth_at_each_end():
    positions = np.random.default_rng(1).permutation(200)[:, None]
    assert Resampling(positions, 200, "match", "matches", 50).range_of(0) == (9, 190)


def test_too_few_resamples_give_no_range_until_more_have_come():
    ranking = resampled(answer(league(random_wins(6))), 19)
    assert set(ranges(ranking).values()) == {None}
    assert "at least 20 resamples" in ranking.left_out[-1]
    ranking = resampled(ranking, 20)
    assert None not in ranges(ranking).values()
    assert "at least 20 resamples" not in " ".join(ranking.left_out)


def test_running_out_of_time_is_said():
    ranking = resampled(answer(league(random_wins(6))), 10**9, seconds=-1)
    assert "Time ran out after 0 of the 1,000,000,000 resamples." in ranking.left_out
    assert set(ranges(ranking).values()) == {None}


def test_too_many_items_are_not_resampled(monkeypatch):
    monkeypatch.setattr(resampling, "MOST_ITEMS", 5)
    ranking = resampled(answer(league(random_wins(6))))
    assert ranking.resampling.done == 0
    assert ranking.left_out[-1] == "There are no 90% ranges for more than 5 items."


def test_an_item_with_few_matches_gets_a_caution():
    ranking = resampled(answer(league([[0, 30, 0], [5, 0, 8], [0, 1, 0]])), 20)
    assert ranking.left_out[-1].startswith("1 item has fewer than 10 matches.")


def test_one_ballot_gives_no_range_and_three_get_a_caution():
    one = resampled(answer(election("AB", [[0, 1]])))
    three = resampled(answer(election("AB", [[0, 1]] * 3)), 20)
    assert ranges(one) == {"A": None, "B": None}
    assert "one ballot" in one.left_out[-1]
    assert "only 3 ballots" in three.left_out[-1]
