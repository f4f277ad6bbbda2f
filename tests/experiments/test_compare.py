import subprocess
import sys

import pandas as pd
import pytest

import lopviz
from benchmarks.server import free_port, until
from lopviz.experiments import report
from lopviz.experiments.presets import PRESETS
from lopviz.experiments.reading import read_results
from lopviz.formats.source import Source

pytestmark = pytest.mark.slow

LOPVIZ = [sys.executable, "-m", "lopviz"]
GRID = [
    "compare",
    "hard-150",
    "economy-50",
    "--algorithms",
    "ils,ma:population=5,cd-rvns",
    "--seeds",
    "8",
    "--evaluations",
    "1500n2",
]
REPEATABLE = ["instance", "algorithm", "seed", "fitness", "evaluations", "status"]
HEADER = "instance,algorithm,seed,fitness,seconds,evaluations\n"


def lines(path):
    return path.read_text().splitlines() if path.exists() else []


@pytest.fixture(scope="module")
def on_one_worker(tmp_path_factory):
    out = tmp_path_factory.mktemp("compare") / "one.csv"
    subprocess.run(
        [*LOPVIZ, *GRID, "--workers", "1", "--out", out], check=True, capture_output=True
    )
    return pd.read_csv(out)[REPEATABLE]


def test_a_row_is_what_solve_gives(on_one_worker):
    row = on_one_worker.set_index(REPEATABLE[:3]).loc["hard-150", "ma:population=5", 2]
    assert len(on_one_worker) == 48
    assert (
        row.fitness
        == lopviz.solve(
            lopviz.read("hard-150"), "ma", population=5, seed=2, evaluations="1500n2"
        ).fitness
    )


def test_a_killed_experiment_resumes_without_repeating_runs(tmp_path, on_one_worker, command):
    out = tmp_path / "r.csv"
    with subprocess.Popen(
        [*LOPVIZ, *GRID, "--workers", "2", "--out", out], stderr=subprocess.DEVNULL
    ) as first:
        until(lambda: len(lines(out)) > 5)
        first.kill()
    kept = lines(out)
    out.write_text(
        "\n".join(kept) + "\nhard-150,ils,8,12"
    )  # and half a line, as a power cut leaves
    status, _, err = command(*GRID, "--workers", 2, "--out", out)
    assert status == 0 and len(kept) < 49 and f"{49 - len(kept)} runs on 2 workers" in err
    assert set(kept) <= set(lines(out))
    pd.testing.assert_frame_equal(pd.read_csv(out)[REPEATABLE], on_one_worker)


def test_dask_gives_the_local_results_though_a_worker_is_killed(tmp_path, on_one_worker):
    out, port, dask = tmp_path / "r.csv", free_port(), [sys.executable, "-m", "dask"]
    address, quiet = (
        f"tcp://127.0.0.1:{port}",
        {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL},
    )
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    cluster = [subprocess.Popen([*dask, "scheduler", "--port", str(port), *local], **quiet)]
    cluster += [
        subprocess.Popen(
            [*dask, "worker", address, "--nthreads", "1", "--no-nanny", *local], **quiet
        )
        for _ in range(2)
    ]
    try:
        from distributed import Client

        with Client(address, timeout=60) as client:
            client.wait_for_workers(2, timeout=60)
        cluster.append(
            compare := subprocess.Popen(
                [*LOPVIZ, *GRID, "--scheduler", address, "--out", out], **quiet
            )
        )
        until(lambda: len(lines(out)) > 5)
        cluster[1].kill()
        assert len(lines(out)) < 49
        assert compare.wait(120) == 0
    finally:
        for process in cluster:
            process.kill()
            process.wait()
    pd.testing.assert_frame_equal(pd.read_csv(out)[REPEATABLE], on_one_worker)


def test_a_crashed_run_is_shown_as_failed_and_counts_in_no_mean(tmp_path):
    (plugin := tmp_path / "crash.py").write_text(
        "import os\ndef search(instance, rng):\n    yield os._exit(3)\n"
    )
    arguments = [
        "compare",
        "paper-5",
        "--plugin",
        plugin,
        "--algorithms",
        "crash,becker",
        "--seeds",
        "1",
        "--out",
        tmp_path / "r.csv",
    ]
    done = subprocess.run([*LOPVIZ, *arguments], capture_output=True, text=True)
    table = read_results(Source.open(tmp_path / "r.csv")).by_instance.set_index("algorithm")
    assert done.returncode == 1 and "Failed: crash on paper-5, seed 1" in done.stderr
    assert (table.failed["crash"], table["mean"]["becker"]) == (1, 247) and pd.isna(
        table["mean"]["crash"]
    )


def test_another_file_or_budget_is_never_overwritten(tmp_path, command):
    out, grid = (
        tmp_path / "r.csv",
        ["compare", "paper-5", "--algorithms", "becker", "--seeds", 1, "--out"],
    )
    out.write_text("my thesis")
    assert "not a results file" in command(*grid, out)[2] and out.read_text() == "my thesis"
    out.unlink()
    assert command(*grid, out)[0] == 0
    assert "another budget" in command(*grid, out, "--seconds", 1)[2] and len(lines(out)) == 2


def test_results_from_elsewhere_are_analysed_against_their_own_best(tmp_path, command):
    (file := tmp_path / "r.csv").write_text(
        "Instance;Algorithm;Seed;Fitness;Seconds;Evaluations\nx;<b>a_1;1;200;0,5;9\nx;<b>a_1;2;190;0,5;9\nx;b;1;150;1;9\nx;b;2;;;\n"
    )
    results = read_results(Source.open(file))
    assert results.by_instance[
        ["best", "mean", "mean gap %", "best reached", "failed"]
    ].to_numpy().tolist() == [[200, 195, 2.5, 1, 0], [150, 150, 25, 0, 1]]
    status, out, _ = command(
        "analyse", file, "--report", tmp_path / "r.html", "--latex", tmp_path / "r.tex"
    )
    assert status == 0 and "best of this experiment" in out and "Too few instances to tell" in out
    assert (
        "<b>a_1" not in (tmp_path / "r.html").read_text("utf-8")
        and r"\textless{}b\textgreater{}a\_1" in (tmp_path / "r.tex").read_text()
    )


def test_progress_follows_each_runs_trace():
    results = read_results(
        Source(
            f"{HEADER.strip()},trace\nx,a,1,100,10,9,0.1:1:50 5:7:100\nx,b,1,80,10,9,".encode(), "r"
        )
    )
    progress = results.progress("seconds")
    assert progress.gaps[0].tolist() == [50 if time < 5 else 0 for time in progress.times]
    assert progress.gaps[1, -1] == 20 and pd.isna(progress.gaps[1, :-1]).all()


@pytest.mark.parametrize(
    "body", ["x,a,1,,,", "x,a,1,0,0,0", "x,a,1,5,,\ny,b,1,-5,,", "x,a,1,5,1,1\nx,b,1,5,1,1"]
)
def test_odd_results_still_give_a_report(body):
    assert "Results by instance" in report.report(
        read_results(Source((HEADER + body).encode(), "r")), "odd"
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,b\n1,2", "lacks the column instance"),
        (HEADER + "x,a,1,lots,1,1", "row 2, column D"),
        (HEADER + "x,a,1,1,1,1\nx,a,1,2,1,1", "row 3.*twice"),
        (HEADER, "no runs"),
        (
            HEADER.strip() + ",trace\nx,a,1,1,1,1," + "0.1:123456789:3482828 " * 30 + "0.2:55",
            "not a trace",
        ),
    ],
)
def test_bad_results_are_refused(text, message):
    with pytest.raises(lopviz.InputError, match=message):
        read_results(Source(text.encode(), "r"))


@pytest.mark.parametrize("name", PRESETS)
def test_a_class_preset_fits_a_students_caps(name):
    plan = PRESETS[name].for_class()
    assert len(plan.trials()) <= 600 and plan.expected_seconds(1) <= 180
    with pytest.raises(lopviz.InputError, match="lopviz download xLOLIB"):
        PRESETS[name].in_full()


def test_a_preset_runs_from_the_command_line_on_other_instances(tmp_path, command):
    assert (
        command("compare", "traps-8", "--preset", "constructions", "--out", tmp_path / "r.csv")[0]
        == 0
    )
    assert pd.read_csv(tmp_path / "r.csv").algorithm.value_counts().to_dict() == {
        "becker": 20,
        "best-insertion": 20,
        "c-lop": 20,
    }
