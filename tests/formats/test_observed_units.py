"""Each kind of file keeps the ballots, tasks or matches that its matrix was added up from."""

import contextlib
import random

import numpy as np
import pytest

import lopviz
from lopviz.catalogue import samples
from lopviz.formats.options import Options
from lopviz.formats.source import Source

GOALS = "home,away,score\nA,B,3-1\nB,C,2-2\nC,A,0-1\nA,B,0-1\nB,A,\n"
SCORES = "dataset,svm,knn,tree\niris,71,82,93\nwine,61,83,72\nmnist,51,62,\nMean,61,75.7,82.5\n"
RANKS = "judge,Tea,Coffee,Juice\nAnn,1,2,3\nBob,1,3,2\nCy,1,2,\nMean,1,2.3,2.5\n"
GRID = ",A,B,C\nA,,2-0,1-1\nB,0-1,,3-2\nC,0-0,,\n"
WINS = ",Ann,Bob,Cy\nAnn,,3,1\nBob,2,,0\nCy,0,4,\n"


def read(text, **options):
    return Source(text.encode(), "file").read(Options(**options)).instance


def described(instance):
    """The count, the unit and the draws."""
    observations = instance.observations
    if observations is None:
        return None
    assert np.array_equal(observations.matrix(), instance.matrix), instance.name
    return observations.count, observations.units, observations.drawn().sum() // 2


def resampled_by_name(instance):
    rows = np.argsort(instance.labels)
    return instance.observations.resampled(np.random.default_rng(7))[np.ix_(rows, rows)]


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("355: A > B = C\n2: C > A\n", {}, (357, "ballots", 355)),
        ("355: A > B = C\n2: C > A\n", {"unranked": "last"}, (357, "ballots", 355)),
        ("count,Choice 1,Choice 2,Choice 3\n1.5,A,B,C\n2,C,A,B\n", {}, None),
        (SCORES, {}, (3, "tasks", 0)),
        (RANKS, {}, (3, "ballots", 0)),
        (GOALS, {}, (4, "matches", 1)),
        (GOALS, {"count": "goals"}, (4, "matches", 1)),
        (GRID, {}, (5, "matches", 2)),
        (GRID, {"count": "goals"}, (5, "matches", 2)),
        ("winner,loser,count\nA,B,3\nB,C,2\nC,A,0\n", {}, (5, "comparisons", 0)),
        ("winner,loser,count\nA,B,0.5\nB,C,2\n", {}, None),
        ("winner,loser,count\nA,B,-1\nB,C,2\n", {}, None),
        ("winner,loser,draw\nA,B,no\nB,C,yes\nA,C,no\n", {}, (3, "comparisons", 1)),
        (
            "left,right,winner,count\nA,B,left,4\nB,C,tie,3\nA,C,right,1\n",
            {},
            (8, "comparisons", 3),
        ),
        ("left,right,winner,count\nA,B,left,4\nB,C,tie,0.5\nA,C,right,1\n", {}, None),
        ("home,away,home wins,away wins\nA,B,4,3\nB,C,0,2\n", {}, (9, "matches", 0)),
        ("from,to,weight\nA,B,3\nB,C,2\n", {}, None),
        (WINS, {}, None),
        (WINS, {"format": "matches"}, (10, "matches", 0)),
    ],
)
def test_a_file_keeps_its_units_if_it_has_any(text, options, expected):
    assert described(read(text, **options)) == expected


def test_wins_are_known_where_goals_are_counted():
    assert (read(GOALS, count="goals").observations.wins() == read(GOALS).matrix).all()


def test_mean_ranks_follow_which_score_is_better():
    assert read(SCORES).observations.mean_ranks() == pytest.approx([8 / 3, 4 / 3, 1.5])
    lower = read(SCORES, better="lower").observations
    assert lower.mean_ranks() == pytest.approx([1, 7 / 3, 2.5])


def test_a_table_of_wins_names_the_cell_that_is_no_count():
    with pytest.raises(lopviz.InputError, match=r"row 3, column B: 2\.5 is not a number of wins"):
        read(WINS.replace("2", "2.5"), format="matches")


def test_the_samples_of_leagues_have_their_matches():
    found = {name: described(samples.sample(name)) for name in samples.titles()}
    observed = {name: units for name, units in found.items() if units}
    assert observed == {"ties-7": (21, "matches", 0), "league-12": (660, "matches", 0)}


USER_FILES = {
    "00002-00000001.soi": (475, "ballots"),
    "00003-00000001.toc": (10, "ballots"),
    "00006-00000003.soc": (9, "ballots"),
    "bradleyterry2_baseball.csv": (273, "matches"),
    "burlington_2009.abif": (8980, "ballots"),
    "cd_diagram_example.csv": (15, "tasks"),
    "el.csv": (2397, "comparisons"),
    "eng.1_2020-21.csv": (380, "matches"),
    "eng.cup_2019-20.csv": (155, "matches"),
    "evalica_llmfao.csv": (8931, "comparisons"),
    "gnome_2018_board.blt": (135, "ballots"),
    "kt_arena_hard_battles.jsonl": (2658, "comparisons"),
    "laliga_season-2324.csv": (380, "matches"),
    "legacy_00002-00000001.soi": (475, "ballots"),
    "linares_2002.pgn": (42, "matches"),
    "portland_2015_mayor_cvr.xlsx": (99, "ballots"),
    "star_wars_survey_538.csv": (1186, "ballots"),
}


def readable(paths):
    instances = {}
    for path in paths:
        with contextlib.suppress(lopviz.InputError):
            instances[path.name] = lopviz.read(path)
    return instances


def test_the_users_files_have_the_right_units(shared):
    instances = readable((shared / "user_files").iterdir())
    found = {name: described(instance) for name, instance in instances.items()}
    assert {name: units[:2] for name, units in found.items() if units} == USER_FILES
    assert found["linares_2002.pgn"][2] == 27


@pytest.mark.parametrize(
    ("file", "options"),
    [
        ("burlington_2009.abif", {"unranked": "last"}),
        ("cd_diagram_example.csv", {"better": "lower"}),
        ("eng.cup_2019-20.csv", {"count": "goals"}),
        ("linares_2002.pgn", {"count": "goals"}),
    ],
)
def test_options_change_what_a_unit_adds_but_not_the_units(shared, file, options):
    assert described(lopviz.read(shared / "user_files" / file, **options))[:2] == USER_FILES[file]


def test_the_bonobos_are_matches_once_they_are_said_to_be(shared):
    path = shared / "user_files/bonobos.csv"
    plain, wins = lopviz.read(path), lopviz.read(path, format="matches")
    assert (wins.matrix == plain.matrix).all()
    assert described(wins) == (plain.total, "matches", 0)


def test_the_small_files_of_ballots_and_matches_add_up_to_their_matrices(shared):
    instances = readable(path for path in (shared / "small_files").rglob("*") if path.is_file())
    observed = {name for name, instance in instances.items() if described(instance)}
    kinds = ("ballots", "league")
    assert observed == {name for name, instance in instances.items() if instance.kind in kinds}
    assert len(observed) > 15


@pytest.mark.parametrize(
    "file", ["el.csv", "cd_diagram_example.csv", "laliga_season-2324.csv", "evalica_llmfao.csv"]
)
def test_a_resample_does_not_depend_on_the_order_of_a_real_files_rows(shared, file):
    header, *rows = (shared / "user_files" / file).read_text("utf-8").splitlines()
    as_given = read("\n".join([header, *rows]))
    random.Random(1).shuffle(rows)
    shuffled = read("\n".join([header, *rows]))
    assert shuffled.labels != as_given.labels
    assert (resampled_by_name(shuffled) == resampled_by_name(as_given)).all()


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("30: A > B = C\n20: C > A\n9: B > C > A\n", "9: B > C > A\n20: C > A\n30: A > C = B\n"),
        ("2: A > B > C\n3: C > B > A\n", "C > B > A\nA > B > C\nC > B > A\nA > B > C\nC > B > A\n"),
        (GOALS, "home,away,score\nA,C,1-0\nB,A,1-0\nC,B,2-2\nB,A,1-3\n"),
    ],
)
def test_a_resample_does_not_depend_on_how_the_same_units_are_written(one, other):
    assert (resampled_by_name(read(one)) == resampled_by_name(read(other))).all()
