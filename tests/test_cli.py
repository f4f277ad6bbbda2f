import json
import subprocess
import sys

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
    assert [getattr(lopviz, name).__name__ for name in lopviz.__all__] == [
        "InputError",
        "Instance",
        "Result",
        "Step",
        "read",
        "solve",
    ]
