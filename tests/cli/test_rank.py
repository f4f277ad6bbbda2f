"""`lopviz rank`, on small synthetic files."""

import csv
import json

import openpyxl
import pytest

LEAGUE = [("Ash", "Birch", 9), ("Birch", "Ash", 1), ("Birch", "=Cedar", 8), ("Ash", "=Cedar", 7)]


def write_matches(path, results):
    rows = [f"{winner},{loser}\n" for winner, loser, times in results for _ in range(times)]
    path.write_text("winner,loser\n" + "".join(rows))
    return path


@pytest.fixture
def rank(command):
    """Few resamples, to keep the tests quick."""
    return lambda *arguments: command("rank", "--resamples", 20, *arguments)


@pytest.fixture
def league(tmp_path):
    return write_matches(tmp_path / "league.csv", LEAGUE)


def test_the_result_goes_to_stdout_and_the_notes_to_stderr(rank, league):
    status, out, err = rank(league)
    assert status == 0
    assert out.startswith("Ash is clearly ahead")
    assert "Tied range" in out and "90% range" in out and "By Bradley-Terry" in out
    assert "Read 25" in err and "Read 25" not in out


def test_a_wish_is_kept_and_costed(rank, league):
    facts = json.loads(rank(league, "--before", "Birch", "Ash", "--json")[1])
    assert facts["ranking"] == ["Birch", "Ash", "=Cedar"]
    assert (facts["fitness"], facts["cost"]) == (16, 8)


def test_why_gives_the_evidence_and_the_cost_of_the_other_way(rank, league):
    said = " ".join(rank(league, "--why", "Birch", "Ash")[1].split())
    assert "Head to head, Ash has 9 wins and Birch has 1." in said
    assert "with Birch before Ash would cost 8 wins" in said
    why = json.loads(rank(league, "--why", "Birch", "--json")[1])["why"]
    assert [(one["above"], one["below"]) for one in why] == [("Ash", "Birch"), ("Birch", "=Cedar")]


@pytest.mark.parametrize("old", ["league.csv", "old.json", "utf16.json", "old.csv", "old.xlsx"])
def test_since_takes_the_old_data_or_an_earlier_output(rank, league, tmp_path, old):
    printed = rank(league, "--json", "--out", tmp_path / "old.csv")[1]
    rank(league, "--out", tmp_path / "old.xlsx")
    (tmp_path / "old.json").write_text(printed)
    (tmp_path / "utf16.json").write_text(printed, "utf-16")
    new = write_matches(tmp_path / "new.csv", [("=Cedar", "Ash", 2), ("Ash", "Elm", 1)])
    changes = json.loads(rank(new, "--since", tmp_path / old, "--json")[1])["changes"]
    moves = {move["name"]: (move["old"], move["new"]) for move in changes["moves"]}
    assert moves == {"=Cedar": (1, 0), "Ash": (0, 1)}
    assert (changes["came"], changes["went"]) == (["Elm"], ["Birch"])


def test_a_saved_table_may_be_sorted_and_saved_with_semicolons(rank, league, tmp_path):
    (old := tmp_path / "old.csv").write_text("Place;Competitor\n3;'=Cedar\n1;Ash\n;Idle\n2;Birch\n")
    changes = json.loads(rank(league, "--since", old, "--json")[1])["changes"]
    assert changes["moves"] == changes["came"] == changes["went"] == []


def test_an_item_that_has_lost_its_data_is_listed_as_gone(rank, tmp_path):
    (new := tmp_path / "new.csv").write_text(",A,B,C\nA,0,2,0\nB,1,0,0\nC,0,0,0\n")
    (old := tmp_path / "old.json").write_text(
        json.dumps({"ranking": ["C", "B", "A"], "fitness": 3, "optimal": False})
    )
    _, out, err = rank(new, "--since", old, "--json")
    changes = json.loads(out)["changes"]
    assert (changes["went"], changes["forced"]) == (["C"], False)
    assert "older ranking is not proven optimal" in err


def test_an_unranked_item_has_an_empty_place_in_a_workbook(rank, tmp_path):
    (data := tmp_path / "data.csv").write_text(",A,B,C\nA,0,2,0\nB,1,0,0\nC,0,0,0\n")
    rank(data, "--out", tmp_path / "table.xlsx")
    rows = openpyxl.load_workbook(tmp_path / "table.xlsx")["Ranking"].values
    assert [row[:2] for row in rows] == [("Place", "Item"), (1, "A"), (2, "B"), (None, "C")]


def test_a_name_that_looks_like_a_formula_stays_text(rank, league, tmp_path):
    for name in ("table.csv", "table.xlsx"):
        rank(league, "--out", tmp_path / name)
    rows = list(csv.reader((tmp_path / "table.csv").read_text("utf-8-sig").splitlines()))
    assert rows[3][:4] == ["3", "'=Cedar", "3", "3"]
    cell = openpyxl.load_workbook(tmp_path / "table.xlsx")["Ranking"]["B4"]
    assert (cell.value, cell.data_type) == ("=Cedar", "s")


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (["--out", "league.csv"], "would overwrite the input"),
        (["--since", "old.csv", "--out", "old.csv"], "would overwrite the input"),
        (["--out", "table.txt"], "has to end in .csv or .xlsx"),
        (["--report", "report.pdf"], "has to end in .html"),
        (["--why", "Ash", "Birch", "Elm"], "one name or two"),
        (["--why", "Brich"], 'Nearest: "Birch"'),
        (["--since", "old.csv"], "old.csv, row 2"),
        (["--since", "missing.csv"], "missing.csv"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_lost(rank, league, monkeypatch, flags, said):
    monkeypatch.chdir(league.parent)
    (league.parent / "old.csv").write_text("Place,Competitor\nfirst,Ash\n")
    before = {path: path.read_bytes() for path in league.parent.glob("*.csv")}
    status, out, err = rank("league.csv", *flags)
    assert (status, out) == (2, "")
    assert said in err
    assert {path: path.read_bytes() for path in league.parent.glob("*.csv")} == before


def test_solve_claims_no_sure_place_in_a_contest_and_points_to_rank(command, league):
    out = command("solve", league)[1]
    assert "No ordering does better" not in out
    assert "does not show that any place is sure" in out and "`lopviz rank`" in out
    assert "lopviz rank" not in command("solve", "paper-5")[1]
