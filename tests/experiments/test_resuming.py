"""Experiments that were stopped: what their reports say, and how they go on."""

import pytest

import lopviz
from lopviz.classroom.access import Access
from lopviz.classroom.people import Person
from lopviz.classroom.service import Service
from lopviz.experiments import report, rows, verdicts
from lopviz.experiments.journal import Journal
from lopviz.experiments.latex_report import latex_report
from lopviz.experiments.plan import Plan
from lopviz.experiments.reading import read_results
from lopviz.experiments.results import Results
from lopviz.formats.source import Source
from lopviz.runs import run_table
from lopviz.search.budget import Budget

ENDING = {"status": "done", "fitness": 247, "seconds": 0.1, "evaluations": 9}
# The heading of both releases' results files.
HEADING = (
    "instance,algorithm,seed,fitness,seconds,evaluations,status,error,set,n,record,fingerprint,"
    "budget,versions,trace\n"
)


def named(name, instance):
    return lopviz.Instance(instance.matrix, name=name)


def eighteen_runs(example):
    return Plan([named(name, example) for name in "xyz"], ["ils", "ma"], 3, Budget(1))


def write(path, plan, runs=None, ending=ENDING):
    journal = Journal(path, plan.trials())
    for trial in journal.missing()[:runs]:
        journal.add(trial, ending)
    return read_results(Source.open(path))


def reports(results):
    choices = report.Choices()
    parts = [
        report.summary(results),
        report.plots(results, choices),
        report.tests(results, choices),
    ]
    return [
        verdicts.as_text(results),
        report.report(results, "title").partition("<body><h1>")[2],
        latex_report(results, "title", choices),
        *(" ".join(view.verdict for view in views) for views in parts),
    ]


def test_every_report_of_a_stopped_experiment_says_so_and_declares_no_tie(tmp_path, example):
    stopped = reports(write(tmp_path / "r.csv", eighteen_runs(example), runs=2))
    assert all("unfinished, at 2 of 18 runs" in said for said in stopped[:4])
    assert all("Unfinished" in said and "All tied" not in said for said in stopped)
    for said in reports(write(tmp_path / "r.csv", eighteen_runs(example))):
        assert "All tied" in said and "nfinished" not in said and "planned" not in said


def test_a_file_is_unfinished_until_a_second_commands_runs_are_there_too(tmp_path, example):
    write(tmp_path / "r.csv", eighteen_runs(example))
    more = Plan([example], ["becker"], 4, Budget(1))
    assert "19 of 22 runs" in write(tmp_path / "r.csv", more, runs=1).unfinished_note
    assert write(tmp_path / "r.csv", more).unfinished_note == ""


def test_a_pages_stopped_experiment_is_unfinished_and_resumes_the_rest(home, example):
    service, me = Service(home, 0), Person()
    batch = Access(service, me).experiments.start("title", eighteen_runs(example))
    for run in Access(service, me).experiments.runs(batch)[:2]:
        service.store.change(
            "UPDATE runs SET status = 'done', fitness = 247 WHERE id = ?", [run.id]
        )
    run_table.stop(service.store, me.owner, batch=batch)
    results = Results(
        rows.stored(service.store, Access(service, me).experiments.runs(batch))
    ).renamed(str.upper)
    assert "2 of 18 runs" in report.summary(results)[0].verdict
    Access(service, me).experiments.resume(batch)
    assert [run.status for run in Access(service, me).experiments.runs(batch)] == ["done"] * 2 + [
        "queued"
    ] * 16


def test_a_released_file_resumes_unchanged_and_its_gaps_are_noticed(tmp_path, example):
    lines = [
        f"a b,{algorithm},{seed},247,0.1,9,done,,,5,,{example.fingerprint},1 s,lopviz 0.1.0,\n"
        for algorithm, seed in [("ils", 1), ("ma", 1), ("ils", 2)]
    ]
    (path := tmp_path / "r.csv").write_text(HEADING + "".join(lines))
    assert "3 of the 4 runs" in read_results(Source.open(path)).unfinished_note
    plan = Plan([named("a\nb", example)], ["ils", "ma"], 2, Budget(1))
    assert [trial.key for trial in Journal(path, plan.trials()).missing()] == [("a b", "ma", 2)]
    assert path.read_text() == HEADING + "".join(lines)


def test_other_peoples_tables_may_have_uneven_seeds():
    table = b"instance,algorithm,seed,fitness\nx,greedy,1,5\nx,random,1,4\nx,random,2,6\n"
    assert read_results(Source(table, "r.csv")).unfinished_note == ""


@pytest.mark.parametrize(
    "name", ["a\nb", "a\r\nb", "a\rb", "a\n", "\na", "\n", "a\u2028b", "a\x0cb", "a\udce9", "\n=1"]
)
def test_no_name_makes_an_experiment_repeat_its_runs(tmp_path, example, name):
    plan = Plan([named(name, example)], ["ils:swaps=\n2"], 2, Budget(evaluations="9\nn2"))
    assert len(write(tmp_path / "r.csv", plan).done) == 2
    assert Journal(tmp_path / "r.csv", plan.trials()).missing() == []


def test_names_that_differ_only_by_a_line_break_stay_apart(tmp_path, example):
    instances = [named("a\nb", example), named("a b", lopviz.read("traps-8"))]
    results = write(tmp_path / "r.csv", Plan(instances, ["ils"], 1, Budget(1)))
    assert results.done.instance.nunique() == 2


def test_a_very_long_error_does_not_spoil_the_file(tmp_path, example):
    plan = Plan([example], ["ils"], 1, Budget(1))
    write(tmp_path / "r.csv", plan, ending=rows.failure("why\n" * 10**5))
    assert len(Journal(tmp_path / "r.csv", plan.trials()).missing()) == 1


def test_compare_refuses_to_write_over_an_input_or_into_no_folder(tmp_path, command):
    (file := tmp_path / "in.csv").write_text("0,1\n2,0\n")
    compare = ["compare", file, "--algorithms", "becker", "--out"]
    assert "would overwrite the input" in command(*compare, file)[2]
    assert "there is no folder" in command(*compare, tmp_path / "nodir" / "r.csv")[2]
    assert file.read_text() == "0,1\n2,0\n"


def test_analyse_says_that_a_stopped_experiment_is_unfinished(tmp_path, example, command):
    write(tmp_path / "r.csv", eighteen_runs(example), runs=2)
    _, out, _ = command("analyse", tmp_path / "r.csv")
    assert "unfinished, at 2 of 18 runs" in out and "All tied" not in out
