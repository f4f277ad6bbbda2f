"""The words claim what the data bears out, and no more. The small data here is synthetic."""

from dataclasses import replace

import pytest

import lopviz
from lopviz.ranking import tables, terms, words
from lopviz.ranking.reasons import why_pair


def league(results, **settings):
    """`results` says how often each pair came out so, such as {"AB": 3} for three wins of A."""
    rows = [f"{pair[0]},{pair[1]}\n" for pair, times in results.items() for _ in range(times)]
    instance = lopviz.read(f"winner,loser\n{''.join(rows)}".encode())
    return lopviz.rank(instance, resamples=60, **settings)


@pytest.mark.parametrize(
    ("results", "said"),
    [
        ({"AB": 20, "BC": 20}, "A is clearly ahead"),
        (
            {"AB": 11, "BA": 10},
            "A is first in the one ranking that fits the data best, but in only",
        ),
        (
            {"AB": 3},
            "A is first in the one ranking that fits the data best. 3 comparisons are too few",
        ),
        ({"AC": 5, "BC": 5}, "First place is shared by A and B"),
        ({"AC": 5, "BC": 2}, "There is no single winner: A and B can each be first"),
        ({"AB": 9, "CD": 9}, "There is no overall winner: the competitors form 2 groups"),
    ],
)
def test_a_winner_is_named_only_as_far_as_the_data_bears_out(results, said):
    assert words.headline(league(results)).startswith(said)


def test_no_winner_is_claimed_before_the_ties_are_known_or_without_a_proof():
    ranking = league({"AB": 20, "BC": 20})
    assert "Others may fit" in words.headline(replace(ranking, ties_complete=False))
    assert "a better ranking may exist" in words.headline(replace(ranking, optimal=False))


def test_a_place_that_was_wished_for_is_not_credited_to_the_data():
    ranking = league({"AB": 20, "BA": 2}, first="B")
    assert words.headline(ranking).startswith("B is first by your wish")
    assert "costs 18 wins" in words.wishes(ranking)
    assert "wishes allow no ranking" in words.reason(ranking, why_pair(ranking, "A", "B"))


@pytest.mark.parametrize(
    ("kind", "said"),
    [
        ("economy", "83.3% of the flow between sectors runs forwards"),
        ("graph", "1 arc points backwards, with a weight of 1 out of 6"),
        ("matrix", "This order earns 5 of the 6"),
    ],
)
def test_data_that_is_no_contest_has_no_winner(kind, said):
    ranking = lopviz.rank(lopviz.Instance([[0, 3, 0], [0, 0, 2], [1, 0, 0]], "ABC", kind=kind))
    assert said in words.headline(ranking)
    assert words.second_opinion(ranking) == ""
    assert words.cautions(ranking)[-1].startswith("There are no 90% ranges")
    assert list(words.legend(ranking)) == ["position"]


def test_the_key_names_the_tied_range_where_one_is_drawn():
    assert "tied" in words.legend(lopviz.rank(lopviz.read("ties-7")))


def test_a_table_marks_shared_places_and_the_unranked():
    matrix = [[0, 0, 2, 0], [0, 0, 2, 0], [0] * 4, [0] * 4]
    ranking = lopviz.rank(lopviz.Instance(matrix, "ABCD"))
    written = tables.written_table(ranking)
    assert written["Place"].tolist() == ["1=", "1=", "3", "–"]
    assert written["Tied range"].tolist() == ["1–2", "1–2", "3", ""]
    assert tables.table(ranking)["Tied to"].dropna().tolist() == [2, 2, 3]
    assert "Unranked, for lack of data: D." in words.cautions(ranking)


def test_places_and_shares_are_written_as_people_say_them():
    places = [terms.ordinal(position) for position in (0, 1, 2, 10, 20, 111)]
    assert places == ["1st", "2nd", "3rd", "11th", "21st", "112th"]
    assert [terms.percent(share) for share in (0.998, 1, 0.002)] == ["over 99%", "100%", "under 1%"]


def test_la_ligas_leader_is_first_in_every_optimum_but_no_clear_winner(shared):
    instance = lopviz.read(shared / "user_files" / "laliga_season-2324.csv")
    said = words.headline(lopviz.rank(instance, resamples=40))
    assert said.startswith("Real Madrid is first in every ranking that fits the data best, but in")
