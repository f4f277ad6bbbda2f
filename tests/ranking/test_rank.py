import doctest
import json
import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from scipy.sparse import coo_array

import lopviz
from lopviz import InputError, Instance
from lopviz.ranking import ranking as steps
from lopviz.ranking.reasons import why_item, why_pair
from lopviz.ranking.result import Link, Move

# So short that no search begins.
NO_TIME = 1e-9


def of_wins(names, *wins):
    """Each win is two letters: the winner and the loser."""
    matrix = np.zeros((len(names), len(names)), int)
    for winner, loser in wins:
        matrix[names.index(winner), names.index(loser)] += 1
    return Instance(matrix, names)


def places(ranking):
    return {item.name: item.position for item in ranking.items}


def said(ranking):
    return " ".join(ranking.left_out)


CHAIN = of_wins("ABCD", "AB", "AB", "BC", "BC", "BC", "CD")
RANDOM = Instance(np.random.default_rng(1).integers(0, 100, (30, 30)))


def test_the_example_in_the_docstring_is_right():
    (example,) = doctest.DocTestFinder().find(lopviz.rank)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted > 0
    assert failed == 0


def test_a_ranking_can_be_read_without_loading_numba():
    program = "import sys, lopviz.ranking.result; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


def test_it_takes_lists_and_data_frames():
    assert lopviz.rank([[0, 1], [3, 0]]).ranking == ["2", "1"]
    frame = pd.DataFrame([[0, 1], [3, 0]], index=["x", "y"], columns=["x", "y"])
    assert lopviz.rank(frame, before=[("x", "y")]).cost == 2


def test_a_ranking_survives_json_and_pickling():
    ranking = lopviz.rank(CHAIN, [("D", "C")], since=["B", "A", "Z"])
    assert json.loads(json.dumps(ranking.to_json())) == ranking.to_json()
    assert pickle.loads(pickle.dumps(ranking)).to_json() == ranking.to_json()


@pytest.mark.parametrize("n", [1, 2, 50])
def test_with_no_data_every_item_is_unranked(n):
    instance = Instance(np.zeros((n, n)))
    ranking = lopviz.rank(instance, since=instance)
    assert len(ranking.unranked) == n
    assert {(item.position, item.tied) for item in ranking.items} == {(None, None)}
    assert ranking.unseen_pairs == n * (n - 1) // 2


def test_an_item_with_no_data_comes_last_and_widens_no_range():
    ranking = lopviz.rank(of_wins("ABC", "CB"))
    assert places(ranking) == {"C": 0, "B": 1, "A": None}
    assert [item.tied for item in ranking.items] == [(0, 0), (1, 1), None]


def test_a_wish_places_an_item_with_no_data_and_says_so():
    ranking = lopviz.rank(of_wins("ABC", "CB"), first="A")
    assert places(ranking) == {"A": 0, "C": 1, "B": 2}
    assert "no data on A" in said(ranking)


def test_an_item_that_only_drew_has_data_and_a_draw_is_a_meeting():
    rows = ["left,right,winner", "Ash,Birch,left", "Ash,Birch,left", "Birch,Cedar,tie"]
    ranking = lopviz.rank(lopviz.read("\n".join(rows).encode()), resamples=0)
    assert ranking.unranked == []
    assert (ranking.unseen_pairs, ranking.only_drawn_pairs) == (2, 1)


def test_interchangeable_items_share_a_place_even_if_a_name_sorts_between_them():
    ranking = lopviz.rank(of_wins("ABCXYZ", "XA", "XC", "YB", "XY", "AZ", "CZ", "BZ"))
    assert places(ranking) == {"X": 0, "A": 1, "C": 1, "Y": 3, "B": 4, "Z": 5}


def test_a_wish_separates_interchangeable_items():
    instance = of_wins("ABC", "AB", "AC")
    assert places(lopviz.rank(instance)) == {"A": 0, "B": 1, "C": 1}
    assert places(lopviz.rank(instance, [("C", "B")])) == {"A": 0, "C": 1, "B": 2}


def test_groups_that_never_met_are_ranked_apart():
    ranking = lopviz.rank(of_wins("ABCXY", "AB", "BC", "YX"))
    assert ranking.groups == [["A", "B", "C"], ["Y", "X"]]
    item = next(item for item in ranking.items if item.name == "X")
    assert (item.group, item.position_in_group, item.tied) == (1, 1, (1, 4))
    assert "2 groups that never met" in said(ranking)
    assert [(reason.above, reason.below) for reason in why_item(ranking, "X")] == [("Y", "X")]


def test_an_unproven_ordering_keeps_the_wishes_and_claims_nothing():
    ranking = lopviz.rank(RANDOM, [("3", "4"), ("4", "5")], last="1", seconds=NO_TIME)
    assert not (ranking.optimal or ranking.settled or ranking.cost_proven)
    assert {item.tied for item in ranking.items} == {None}
    assert "not proven optimal" in said(ranking)
    assert [name for name in ranking.ranking if name in set("1345")] == ["3", "4", "5", "1"]


def test_ties_are_not_claimed_for_entries_that_had_to_be_rounded():
    matrix = np.array([[0, 1, 0], [0, 0, 2], [4, 0, 0]]) / 3
    ranking = lopviz.rank(matrix, [("1", "2")])
    assert ranking.ranking == ["3", "1", "2"]
    assert ranking.cost == pytest.approx(1 / 3)
    assert not ranking.settled
    assert {item.tied for item in ranking.items} == {None}
    assert "too many digits" in said(ranking)


def test_wishes_are_kept_where_their_weight_would_overflow():
    ranking = lopviz.rank(np.triu(np.full((4, 4), 38 * 10**16), 1), first="4")
    assert ranking.ranking == ["4", "1", "2", "3"]
    assert ranking.cost == 3 * 38 * 10**16
    assert not ranking.settled


def test_a_graph_too_large_for_a_matrix_is_ranked_under_wishes():
    n = 10_050
    path = coo_array((np.full(n - 2, 0.5), (np.arange(n - 2), np.arange(1, n - 1))), (n, n))
    ranking = lopviz.rank(path, [("3", "1")])
    assert (ranking.optimal, ranking.cost, ranking.unranked) == (True, 0.5, [str(n)])
    assert "up to 1,000 items" in said(ranking)
    assert why_pair(ranking, "7", "8").cost == 0.5


def test_a_large_matrix_leaves_out_its_item_with_no_data_and_keeps_the_wishes():
    matrix = np.triu(np.ones((1300, 1300), int))
    matrix[0] = 0
    ranking = lopviz.rank(matrix, last="2", seconds=NO_TIME)
    assert ranking.order == [*range(2, 1300), 1, 0]
    assert ranking.unranked == ["1"]


@pytest.mark.parametrize(
    ("wishes", "message"),
    [
        ({"before": [("A", "B"), ("B", "C"), ("C", "A")]}, '"A" before "B"'),
        ({"before": [("A", "A")]}, '"A" before "A"'),
        ({"before": [("B", "A")], "first": "A"}, '"A" is wished first'),
        ({"first": "A", "last": "A"}, "both first and last"),
        ({"before": ("AB", "CD")}, "not a pair of names"),
        ({"since": "old.csv"}, "lopviz.read"),
        ({"since": ["A", "A"]}, '"A" 2 times'),
        ({"since": ["X", "Y"]}, "no item in common"),
        ({"seconds": 0}, "seconds has to be"),
        ({"resamples": -1}, "resamples has to be"),
    ],
)
def test_what_cannot_be_done_is_an_error_that_says_why(wishes, message):
    with pytest.raises(InputError, match=message):
        lopviz.rank(CHAIN, **wishes)


def test_an_unknown_name_gets_the_nearest():
    instance = Instance(np.ones((3, 3)), ["Real Madrid", "Barcelona", "Girona"])
    with pytest.raises(InputError, match='Nearest: "Barcelona"'):
        lopviz.rank(instance, first="Barcelnoa")
    with pytest.raises(InputError, match='Nearest: "Real Madrid"'):
        lopviz.rank(instance, first="madrid")


def test_an_arrival_shifts_nobody():
    changes = lopviz.rank(of_wins("NABC", "NA", "AB", "BC"), since=CHAIN).changes
    assert (changes.moves, changes.came, changes.went) == ([], ["N"], ["D"])


def test_moves_are_those_that_the_data_forces():
    changes = lopviz.rank(of_wins("ABCD", "AB", "DB", "CD"), since=CHAIN).changes
    assert changes.moves == [Move("B", 1, 3), Move("C", 2, 1), Move("D", 3, 2)]
    assert changes.forced


def test_the_same_data_gives_no_moves_even_without_a_proof():
    older = lopviz.rank(RANDOM, seconds=NO_TIME)
    assert lopviz.rank(RANDOM, since=older).changes.moves == []


def test_a_reason_gives_the_items_between_that_hold_the_pair():
    reason = why_pair(lopviz.rank(CHAIN), "C", "A")
    assert (reason.above, reason.for_above, reason.for_below, reason.met) == ("A", 0, 0, False)
    assert reason.between == [Link("B", 2, 0, 3, 0)]
    assert (reason.cost, reason.below_record) == (2, (1, 3))


def test_an_item_is_explained_against_both_its_neighbours():
    reasons = why_item(lopviz.rank(CHAIN), "B")
    assert [(reason.above, reason.below, reason.cost) for reason in reasons] == [
        ("A", "B", 2),
        ("B", "C", 3),
    ]


def test_real_comparisons_get_one_answer_whatever_the_order_of_the_rows(shared):
    path = shared / "user_files" / "evalica_llmfao.csv"
    rows = pd.read_csv(path)
    ranking = steps.with_tied_ranges(steps.first_answer(lopviz.read(path)))
    shuffled = lopviz.read(rows.sample(frac=1, random_state=1).to_csv(index=False).encode())
    assert (ranking.fitness, ranking.settled, ranking.ties_complete) == (4022, True, True)
    assert steps.first_answer(shuffled).ranking == ranking.ranking
    met = set(map(frozenset, zip(rows.left, rows.right, strict=True)))
    assert ranking.unseen_pairs - ranking.only_drawn_pairs == 1711 - len(met)
    assert ranking.unseen_pairs == 798
    assert steps.first_answer(ranking.instance, first="GPT 4").cost == 3
