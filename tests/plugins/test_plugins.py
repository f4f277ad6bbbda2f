import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

import lopviz
from lopviz.pictures.recording import record
from lopviz.plugins.functions import Plugin
from lopviz.search import registry
from lopviz.search.added import install
from lopviz.search.run import Job

EXAMPLE = Path(__file__).parents[2] / "docs" / "my_search.py"


@pytest.fixture(autouse=True)
def forgotten(monkeypatch):
    monkeypatch.setattr(registry, "_ALGORITHMS", registry.algorithms())


def test_the_documented_plugin_solves_steps_and_compares(command, tmp_path, example):
    status, out, _ = command(
        "solve",
        "paper-5",
        "--plugin",
        EXAMPLE,
        "--algorithm",
        "my-search",
        "--evaluations",
        500,
        "--json",
    )
    assert (status, json.loads(out)["fitness"], json.loads(out)["evaluations"]) == (0, 247, 500)
    replay = record(example, Job("my-search"))
    assert all("yield" in replay.pseudocode[frame["line"]] for frame in replay.frames)
    status, out, _ = command(
        "compare",
        "traps-8",
        "--plugin",
        EXAMPLE,
        "--algorithms",
        "my-search,becker",
        "--seeds",
        1,
        "--evaluations",
        99,
        "--workers",
        1,
        "--out",
        tmp_path / "r.csv",
    )
    assert status == 0 and "my-search" in out


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (
            "yield lopviz.Step([0, 1, 2, 3, 4], fitness=999)",
            "line 3: the fitness is 138, not the 999",
        ),
        (
            "yield [0, 0, 1, 2, 3]",
            "line 3: An order holds each index from 0 to 4 once; 4 is missing",
        ),
        ("yield None", "line 3: An order of"),
        ("yield 1 / 0", "line 3: ZeroDivisionError"),
        ("yield instance.matrix.fill(9)", "line 3: ValueError"),
        ("yield from []", "bad.py: search ended without yielding an ordering"),
        ("yield (", "line 3: SyntaxError"),
        ("return [0, 1, 2, 3, 4]", "has to define search(instance, rng), which yields"),
    ],
)
def test_a_plugin_is_checked_and_its_faults_name_their_line(example, body, message):
    with pytest.raises(lopviz.InputError, match=re.escape(message)):
        install(Plugin("bad.py", f"import lopviz\ndef search(instance, rng):\n    {body}\n"))
        lopviz.solve(example, "bad")


@pytest.mark.parametrize(
    "meddling",
    [
        "instance.matrix.flags.writeable = True; instance.matrix[0, 1] = 10**6",
        "instance.entries.matrix = instance.matrix * 9",
        "instance.fitness = lambda order: 10**6",
        "instance.labels = 'vwxyz'",
    ],
)
def test_what_a_plugin_does_to_its_instance_changes_no_score(example, meddling):
    source = f"def search(instance, rng):\n    {meddling}\n    yield range(5)\n"
    install(Plugin("meddler.py", source))
    result, untouched = lopviz.solve(example, "meddler"), lopviz.read("paper-5")
    assert (result.fitness, result.ranking) == (138, list(untouched.labels))
    assert example.matrix.tolist() == untouched.matrix.tolist()


def test_a_plugin_that_prints_as_it_is_loaded_leaves_stdout_alone(capsys):
    install(Plugin("loud.py", "print('hello')\ndef search(instance, rng): yield"))
    assert tuple(capsys.readouterr()) == ("", "hello\n")


def test_a_plugin_cannot_replace_a_built_in():
    with pytest.raises(lopviz.InputError, match="Rename the file"):
        install(Plugin("auto.py", ""))


def test_solve_ends_a_plugin_that_hangs_and_its_prints_leave_the_json_alone(tmp_path):
    (file := tmp_path / "stuck.py").write_text(
        "print('loading')\ndef search(instance, rng):\n"
        "    print('searching')\n    yield [4, 2, 3, 1, 0]\n    while True: pass\n"
    )
    solve = ["solve", "paper-5", "--plugin", file, "--algorithm", "stuck", "--seconds", "1"]
    done = subprocess.run(
        [sys.executable, "-m", "lopviz", *solve, "--json"], capture_output=True, timeout=240
    )
    assert (done.returncode, json.loads(done.stdout)["fitness"]) == (0, 247)
    assert b"searching" in done.stderr and b"did not stop" in done.stderr
