import json
import subprocess
import sys

import numpy as np
import openpyxl
import pytest

import lopviz


def test_solve_prints_the_promised_json(command):
    status, out, _ = command("solve", "paper-5", "--json", "--seed", 4)
    result = json.loads(out)
    assert status == 0 and result.pop("seconds") > 0 and result.pop("evaluations") > 0
    assert result == {
        "instance": "paper-5",
        "n": 5,
        "algorithm": "auto",
        "seed": 4,
        "fitness": 247,
        "order": [4, 2, 3, 1, 0],
        "ranking": list("53421"),
        "bound": 247,
        "optimal": True,
    }


def test_inspect_prints_the_promised_json(command, tmp_path):
    (tmp_path / "m.csv").write_text(",a,b\na,9,1\nb,2.5,9\n")
    facts = json.loads(command("inspect", tmp_path / "m.csv", "--json")[1])
    assert [facts[key] for key in ("name", "n", "labels", "total", "record", "notes")] == [
        "m.csv",
        2,
        ["a", "b"],
        3.5,
        None,
        ["Read B2:C3 as the matrix."],
    ]


def test_the_printed_answer_and_both_downloads_give_one_order(command, tmp_path):
    ranking = lopviz.solve(lopviz.read("ties-7")).ranking
    out = command("solve", "ties-7", "--out", tmp_path / "a.csv")[1]
    command("solve", "ties-7", "--out", tmp_path / "a.xlsx")
    assert "upsets" in out and sorted(ranking, key=out.index) == ranking
    assert [
        line.split(",")[1] for line in (tmp_path / "a.csv").read_text("utf-8").splitlines()[1:]
    ] == ranking
    assert [
        cell.value for cell in openpyxl.load_workbook(tmp_path / "a.xlsx")["Ordering"]["B"][1:]
    ] == ranking


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("inspect nowhere.csv", "nowhere.csv cannot be read"),
        ("inspect .", "cannot be read"),
        ("solve paper-5 --set k", "not written KEY=VALUE"),
        ("solve paper-5 --seconds -1", "above 0"),
        ("solve paper-5 --out a.pdf", ".csv or .xlsx"),
        ("solve paper-5 --plugin nowhere.py", "cannot be read"),
        ("compare paper-5 --algorithms ils,ils --seeds 1 --out x.csv", "given twice"),
        ("download Nothing", "Choose from IO"),
    ],
)
def test_bad_input_exits_with_2_and_one_message(command, arguments, message):
    status, out, err = command(*arguments.split())
    assert (status, out) == (2, "") and message in err.splitlines()[-1]


@pytest.mark.parametrize(
    ("code", "heavy"),
    [
        ("import lopviz; lopviz.solve([[0]])", {"streamlit", "plotly"}),
        ("import lopviz.cli", {"numpy", "streamlit"}),
    ],
)
def test_nothing_heavy_is_imported_before_it_is_needed(code, heavy):
    loaded = subprocess.check_output(
        [sys.executable, "-c", f"{code}; import sys; print(*sys.modules)"], text=True
    )
    assert "lopviz" in loaded and not heavy & set(loaded.split())


def test_the_public_names():
    types = {"InputError", "Instance", "Result", "Step"}
    solving = {"read", "solve", "rank", "check", "compare", "analyse", "show"}
    moves = {"differences", "gains", "restrictions", "descend"}
    assert {getattr(lopviz, name).__name__ for name in lopviz.__all__} == types | solving | moves


def test_solve_says_when_other_orderings_tie(command, tmp_path):
    (cycle := tmp_path / "cycle.csv").write_text("from,to\na,b\nb,c\nc,a")
    assert "3 orderings tie for the optimum" in command("solve", cycle)[1]
    assert "3 orderings tie for the optimum" in command("solve", cycle, "--json")[2]
    assert "tie" not in command("solve", "paper-5")[1]


def test_past_twenty_items_a_tie_is_shown_by_a_move_that_changes_nothing():
    matrix = np.triu(np.ones((30, 30)), 1)
    assert not lopviz.solve(matrix).notes
    matrix[7, 8] = 0
    assert "moving item" in lopviz.solve(matrix).notes[0]
    assert "from position 8 to 9" in lopviz.solve(matrix).notes[0]


def test_a_pattern_that_the_shell_left_alone_is_expanded(command, tmp_path):
    for name in ("a.lop", "b.lop"):
        (tmp_path / name).write_text("2\n0 1\n5 0")
    grid = ("--algorithms", "becker", "--workers", 1, "--out", tmp_path / "r.csv")
    assert command("compare", tmp_path / "*.lop", *grid)[0] == 0
    assert len((tmp_path / "r.csv").read_text().splitlines()) == 3
    assert command("inspect", tmp_path / "a.*")[0] == 0
    assert "matches 2 files" in command("inspect", tmp_path / "?.lop")[2]
    assert "No file matches" in command("inspect", tmp_path / "*.txt")[2]
