"""No command destroys an input or another output, and a bad path is refused before the work."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import lopviz
from lopviz.cli import main, solve

MATRIX = ",a,b\na,0,1\nb,5,0\n"
RESULTS = "instance,algorithm,seed,fitness\nx,a,1,5\nx,b,1,6\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in.csv").write_text(MATRIX)
    Path("results.csv").write_text(RESULTS)
    Path("folder.csv").mkdir()
    os.link("in.csv", "linked.csv")


@pytest.mark.parametrize(
    ("command", "said"),
    [
        ("solve in.csv --out in.csv", "--out in.csv would overwrite the input in.csv"),
        ("solve in.csv --against ./folder.csv/../in.csv", "would overwrite the input"),
        ("solve in.csv --out linked.csv", "would overwrite the input"),
        ("solve paper-5 --plugin in.csv --out in.csv", "would overwrite the input"),
        ("solve in.csv --out x.csv --against ./x.csv", "--out and --against would both write"),
        ("solve in.csv --out nodir/x.csv", "there is no folder nodir"),
        ("solve in.csv --out x.csv --against folder.csv", "it is a folder"),
        (f"solve in.csv --out {'x' * 300}.csv", "cannot be written"),
        ("analyse results.csv --report results.csv", "would overwrite the input"),
        ("analyse results.csv --latex t.tex --latex-report t.tex", "would both write t.tex"),
        ("analyse results.csv --report r.html --latex nodir/t.tex", "there is no folder nodir"),
    ],
)
def test_a_harmful_output_is_refused_before_any_work(command, said, capsys, monkeypatch):
    monkeypatch.setattr(solve, "Run", lambda *_: pytest.fail("The search began."))
    before = sorted(os.listdir())
    assert main(command.split()) == 2
    printed = capsys.readouterr()
    assert said in printed.err and not printed.out
    assert sorted(os.listdir()) == before
    assert (Path("in.csv").read_text(), Path("results.csv").read_text()) == (MATRIX, RESULTS)


def test_an_earlier_answer_is_replaced_but_only_by_a_new_one():
    Path("out.csv").write_text("earlier")
    assert main(["solve", "lost.csv", "--out", "out.csv"]) == 2
    assert Path("out.csv").read_text() == "earlier"
    assert main(["solve", "in.csv", "--out", "out.csv"]) == 0
    assert "1,b" in Path("out.csv").read_text("utf-8")


def test_what_a_plugin_prints_stays_out_of_the_json():
    plugin = Path("chatty.py").resolve()
    plugin.write_text("def search(instance, rng):\n    print('hello')\n    yield range(5)\n")
    arguments = ["solve", "paper-5", "--plugin", plugin, "--algorithm", "chatty", "--json"]
    done = subprocess.run(
        [sys.executable, "-m", "lopviz", *arguments],
        cwd=Path(lopviz.__file__).parents[1],
        capture_output=True,
        check=True,
    )
    assert json.loads(done.stdout)["fitness"] == 138 and b"hello" in done.stderr
