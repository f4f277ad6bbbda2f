import choix
import numpy as np
import pytest
from scipy.special import expit
from scipy.stats import rankdata

from lopviz.problem.instance import Instance
from lopviz.problem.observations import Ballots, Matches
from lopviz.ranking.bradley_terry import DENSE_ITEMS, PRIOR_DEVIATION, bradley_terry
from lopviz.ranking.second_opinion import second_opinion


def random_wins(n, meetings, seed=1):
    rng = np.random.default_rng(seed)
    strengths = rng.normal(size=n)
    wins = rng.poisson(meetings * expit(strengths[:, None] - strengths))
    np.fill_diagonal(wins, 0)
    return wins


def choix_with_prior(wins):
    pairs = [(i, j) for (i, j), times in np.ndenumerate(wins) for _ in range(times)]
    return choix.opt_pairwise(len(wins), pairs, alpha=1 / (2 * PRIOR_DEVIATION**2), tol=1e-9)


def observed(observations, labels, kind):
    return Instance(observations.matrix(), labels, kind=kind, observations=observations)


def election(*orders):
    labels = sorted(orders[0])
    rows = [[labels.index(name) for name in order] for order in orders]
    return observed(Ballots.of_orders(labels, rows), labels, "ballots")


@pytest.mark.parametrize("n", [5, 30, DENSE_ITEMS + 10])
def test_ratings_are_choixs_most_likely_ones(n):
    wins = random_wins(n, meetings=8)
    fit = bradley_terry(wins)
    assert not fit.used_prior
    assert fit.ratings == pytest.approx(choix.ilsr_pairwise_dense(wins.astype(float)), abs=1e-6)


@pytest.mark.parametrize("n", [6, DENSE_ITEMS + 10])
@pytest.mark.parametrize("case", ["never lost", "never met"])
def test_where_no_finite_ratings_are_most_likely_the_prior_gives_choixs_and_is_stated(n, case):
    wins = random_wins(n, meetings=20 / n)
    if case == "never lost":
        wins[:, 0] = 0
    else:
        wins[:3, 3:] = wins[3:, :3] = 0
        wins[0, 1] = wins[1, 2] = wins[2, 0] = 2
    opinion = second_opinion(Instance(wins, kind="league"))
    assert opinion.scores == pytest.approx(choix_with_prior(wins), abs=1e-4)
    assert "normal prior" in " ".join(opinion.notes)


def test_a_billion_wins_to_one_give_the_log_of_those_odds():
    ratings = bradley_terry(np.array([[0, 10**9], [1, 0]])).ratings
    assert ratings[0] - ratings[1] == pytest.approx(np.log(10**9))


def test_a_long_chain_of_wins_is_rated_link_by_link():
    wins = 3 * np.eye(300, k=1) + np.eye(300, k=-1)
    assert np.diff(bradley_terry(wins).ratings) == pytest.approx(-np.log(3))


def test_a_draw_is_half_a_win_and_goals_do_not_count():
    goals = np.array([[1, 0], [0, 9], [2, 2]])
    matches = Matches.of("AB", np.array([[0, 1]] * 3), goals, np.array([3, 1, 2]))
    opinion = second_opinion(observed(matches, "AB", "goals"))
    assert opinion.scores[0] - opinion.scores[1] == pytest.approx(np.log((3 + 1) / (1 + 1)))
    assert "half a win" in opinion.notes[0]


@pytest.mark.parametrize("n", [12, DENSE_ITEMS + 10])
def test_equal_points_in_a_round_robin_share_a_position_whatever_the_row_order(n):
    rng = np.random.default_rng(n)
    upper = np.triu(rng.integers(3, size=(n, n)), 1)
    wins = upper + np.tril(2 - upper.T, -1)
    labels = np.array([f"Team {k}" for k in range(n)])
    rows = rng.permutation(n)
    given = second_opinion(Instance(wins, labels, kind="league"))
    shuffled = second_opinion(Instance(wins[np.ix_(rows, rows)], labels[rows], kind="league"))
    assert given.positions.tolist() == (rankdata(-wins.sum(axis=1), "min") - 1).tolist()
    assert shuffled.scores.tolist() == given.scores[rows].tolist()
    assert labels[rows][shuffled.order].tolist() == labels[given.order].tolist()


def test_a_team_that_never_played_has_no_rating_and_needs_no_prior():
    opinion = second_opinion(Instance([[0, 0, 0], [0, 0, 1], [0, 2, 0]], kind="league"))
    assert opinion.order.tolist() == [2, 1, 0]
    assert np.isnan(opinion.scores[0])
    assert not opinion.used_prior


@pytest.mark.parametrize("totals_only", [False, True])
def test_bordas_winner_need_not_be_condorcets(totals_only):
    instance = election("ABC", "ABC", "ABC", "BCA", "BCA")
    if totals_only:
        instance = Instance(instance.matrix, instance.labels, kind="ballots")
    opinion = second_opinion(instance)
    assert opinion.scores.tolist() == [6, 7, 2]
    assert opinion.condorcet_winner == "A"


@pytest.mark.parametrize("orders", [("ABC", "BCA", "CAB"), ("ABC", "BAC")])
def test_a_cycle_or_a_level_pair_leaves_no_condorcet_winner(orders):
    assert second_opinion(election(*orders)).condorcet_winner is None


def test_scores_are_ranked_by_their_mean_rank():
    grades = np.random.default_rng(1).integers(4, size=(7, 5))
    task, row = np.indices(grades.shape)
    marks = task.ravel(), row.ravel(), grades.ravel()
    tasks = Ballots.of("ABCDE", marks, np.ones(7, np.int64), unit="task")
    opinion = second_opinion(observed(tasks, "ABCDE", "ballots"))
    assert opinion.method == "mean rank"
    assert -opinion.scores == pytest.approx(rankdata(grades, axis=1).mean(axis=0))


@pytest.mark.parametrize("kind", ["matrix", "economy", "graph"])
def test_other_data_has_no_second_opinion(kind):
    assert second_opinion(Instance([[0, 2], [1, 0]], kind=kind)) is None
