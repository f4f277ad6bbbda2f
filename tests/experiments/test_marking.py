"""Marking programs: the orderings and verdicts in results files, old and new, and in reports."""

import csv
import io
import shlex
import sys
import zipfile
from pathlib import Path

import pytest

import lopviz
from lopviz.classroom.access import Access
from lopviz.classroom.people import Person
from lopviz.classroom.service import Service
from lopviz.experiments import orderings, report, rows
from lopviz.experiments.journal import Journal
from lopviz.experiments.latex_report import latex_report
from lopviz.experiments.plan import Plan
from lopviz.experiments.reading import read_results
from lopviz.experiments.results import Results
from lopviz.formats.source import Source
from lopviz.runs.store import pack
from lopviz.search.budget import Budget

# Each was written by the release in its name, on the synthetic traps-8 and the papers' example.
# A journal is the file as it stood when that release was killed.
RELEASED = sorted((Path(__file__).parent / "released").glob("*.csv"))
LAZY = "def search(instance, rng):\n    yield list(range(instance.n))\n"
CLASS = {
    "ann": "print('4 2 3 1 0')",
    "bob": "print('0 1 2 3 4')",
    "cat": "print('4 2 3 1 0'); print('4 2 3 1 1')",
    "dan": "print('no idea')",
}


def read(path):
    return list(csv.DictReader(io.StringIO(path.read_text("utf-8-sig"))))


def test_one_command_marks_a_class(tmp_path, command):
    out = tmp_path / "marks.csv"
    arguments = ["compare", "paper-5", "--workers", 1, "--out", out]
    for name, code in CLASS.items():
        arguments += ["--program", f"{name}={shlex.join([sys.executable, '-c', code])}"]
    status, printed, said = command(*arguments)
    assert status == 1 and "Warning: cat on" in said and "Cut short" not in said
    assert [(run["local_optimum"], run["ordering"]) for run in read(out)] == [
        ("yes", "4 2 3 1 0"),
        ("no", "0 1 2 3 4"),
        ("yes", "4 2 3 1 0"),
        ("", ""),
    ]
    results = read_results(Source.open(out))
    assert results.local_optima.to_dict("list") == {
        "algorithm": ["ann", "bob", "cat", "dan"],
        "runs": [1, 1, 1, 1],
        "local optima": [1, 0, 1, 0],
        "improvable": [0, 1, 0, 0],
        "failed": [0, 0, 0, 1],
        "warnings": [0, 0, 1, 0],
    }
    assert results.by_instance["local optima"].dropna().tolist() == [1, 0, 1]
    documents = [report.report(results, "t"), latex_report(results, "t", report.Choices())]
    for written in [printed, command(*arguments)[1], command("analyse", out)[1], *documents]:
        assert "2 of 4 runs ended at an insert local optimum" in written
    assert all("is nearly an ordering" in written for written in documents)
    assert "The fitness is 138" in command("check", "paper-5", "0 1 2 3 4", "--by", "rows")[1]


@pytest.mark.slow
def test_a_run_that_is_cut_short_is_judged_by_its_best_ordering(tmp_path, command):
    plugin, out = tmp_path / "stuck.py", tmp_path / "r.csv"
    plugin.write_text(
        "import time\ndef search(instance, rng):\n    yield [4, 2, 3, 1, 0]\n    time.sleep(600)\n"
    )
    _, _, said = command("compare", "paper-5", "--plugin", plugin, "--seconds", 1, "--out", out)
    [run] = read(out)
    assert "Cut short: stuck on" in said
    assert (run["local_optimum"], run["ordering"]) == ("yes", "4 2 3 1 0")


@pytest.mark.parametrize("released", RELEASED, ids=lambda path: path.stem)
def test_a_released_file_opens_and_resumes_with_every_cell_kept(released, tmp_path, command):
    out = tmp_path / "r.csv"
    out.write_bytes(released.read_bytes())
    before = read(out)
    finished = [run for run in before if run["status"] == "done"]
    opened = read_results(Source.open(out))
    assert opened.done.fitness.tolist() == [int(run["fitness"]) for run in finished]
    assert len(opened.table) == len(before) and opened.local_optima.empty
    (tmp_path / "lazy.py").write_text(LAZY)
    status, printed, said = command(
        *("compare", "paper-5", "traps-8", "--algorithms", "becker,lazy", "--seeds", 3),
        *("--plugin", tmp_path / "lazy.py", "--workers", 1, "--out", out),
    )
    assert status == 0 and f"{12 - len(finished)} runs on" in said
    assert f"not known for {len(finished)} runs" in printed
    after = read(out)
    assert list(after[0]) == [*before[0], "local_optimum", "ordering"]
    assert all(run | {"local_optimum": "", "ordering": ""} in after for run in before)
    marks = read_results(Source.open(out)).local_optima.set_index("algorithm")
    assert marks["not known"].sum() == len(finished)
    assert marks.improvable["lazy"] == 6 - marks["not known"]["lazy"]


def test_a_large_graphs_ordering_goes_to_a_file_and_formulas_stay_text(tmp_path, command):
    n = 30_000
    graph, out = tmp_path / "=chain.csv", tmp_path / "=r.csv"
    graph.write_text("from,to\n" + "".join(f"v{k},v{k + 1}\n" for k in range(n - 1)))
    arguments = ["compare", graph, "--algorithms", "auto", "--workers", 1, "--out", out]
    assert command(*arguments)[0] == 0
    written = out.read_text()
    [run] = read(out)
    assert run["instance"].startswith("'=") and run["ordering"].startswith("'=r.orderings/")
    order = [int(item) for item in (tmp_path / run["ordering"][1:]).read_text().split()]
    assert (lopviz.read(graph).fitness(order), run["local_optimum"]) == (n - 1, "yes")
    assert "0 runs on" in command(*arguments)[2] and out.read_text() == written
    assert "1 of 1 run ended at" in command("analyse", out)[1]


def test_a_pages_stored_runs_are_judged_and_its_csv_resumes(home, example, tmp_path):
    service = Service(home, 0)
    experiments = Access(service, Person()).experiments
    plan = Plan([example], ["ils"], 3, Budget(1))
    batch = experiments.start("title", plan)
    endings = [("done", [4, 2, 3, 1, 0]), ("done", range(5)), ("failed", [4, 2, 3, 1, 0])]
    for run, (status, order) in zip(experiments.runs(batch), endings, strict=True):
        service.store.change(
            "UPDATE runs SET status = ?, fitness = ?, ordering = ?, error = ? WHERE id = ?",
            [status, example.fitness(order), pack(order), "why " * 10**5, run.id],
        )
    out = tmp_path / "results.csv"
    out.write_bytes(
        orderings.results_csv(Results(experiments.results(experiments.runs(batch))).table)
    )
    assert [run["local_optimum"] for run in read(out)] == ["yes", "no", ""]
    assert [trial.job.seed for trial in Journal(out, plan.trials()).missing()] == [3]


def test_a_pages_zip_holds_the_orderings_that_no_cell_can():
    long = " ".join(map(str, range(7000)))
    runs = [{"instance": "x", "algorithm": "a", "ordering": cell} for cell in (long, "1 0", long)]
    archive = zipfile.ZipFile(io.BytesIO(orderings.results_zip(Results(runs).table)))
    first, second, _ = csv.DictReader(io.StringIO(archive.read("results.csv").decode("utf-8-sig")))
    assert archive.namelist() == ["results.csv", first["ordering"]] and second["ordering"] == "1 0"
    assert archive.read(first["ordering"]).decode() == long + "\n"


def test_a_journal_with_an_endless_cell_is_refused_by_its_line(tmp_path, example):
    (out := tmp_path / "r.csv").write_text(",".join(rows.COLUMNS) + "\n" + "x" * 200_000 + "\n")
    with pytest.raises(lopviz.InputError, match="line 2 is damaged"):
        Journal(out, Plan([example], ["ils"], 1, Budget(1)).trials())


@pytest.mark.parametrize(
    ("yes", "no"), [("yes", "no"), ("TRUE", "False"), ("1", "0"), ("1.0", "0.0")]
)
def test_verdicts_are_read_as_other_programs_write_them(yes, no):
    table = f"instance,algorithm,fitness,Local optimum\nx,a,3,{yes}\ny,a,2,{no}\nz,a,2,\n"
    marks = read_results(Source(table.encode(), "r.csv")).local_optima
    assert marks[["local optima", "improvable", "not known"]].to_numpy().tolist() == [[1, 1, 1]]


def test_a_column_of_that_name_with_other_values_is_left_out_with_a_note():
    table = b"instance,algorithm,fitness,local optimum\nx,a,3,1\ny,a,2,57\n"
    results = read_results(Source(table, "r.csv"))
    assert results.local_optima.empty and "row 3, column D" in results.notes[0]
