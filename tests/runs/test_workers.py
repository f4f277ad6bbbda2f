"""Worker processes, and ending the runs that do not stop by themselves."""

import os
import time
from contextlib import closing

import pytest

import lopviz
from benchmarks.server import until
from lopviz.classroom.access import Access
from lopviz.classroom.people import Person
from lopviz.classroom.service import Service
from lopviz.errors import LopvizError
from lopviz.experiments import execution, rows
from lopviz.experiments.plan import Plan
from lopviz.plugins import loading
from lopviz.plugins.functions import Plugin
from lopviz.runs import run_table, supervision
from lopviz.runs.workers import TooSlow, Workers
from lopviz.search import registry
from lopviz.search.budget import Budget
from lopviz.search.run import Job, Run

pytestmark = pytest.mark.slow

ME = Person()
# On paper-5 these orderings have the fitness 138, 247 and 158.
YIELDS = "yield [0, 1, 2, 3, 4]; yield [4, 2, 3, 1, 0]; yield [1, 2, 0, 3, 4]"
HANGS = {
    "loop": "while True: pass",
    "sleep": "import time; time.sleep(10**6)",
    "compiled": "sum(range(10**18))",  # no other thread of its process can run meanwhile
}


def source(*lines):
    return "def search(instance, rng):\n" + "".join(f"    {line}\n" for line in lines)


def plugin(name, *lines):
    return Plugin(f"{name}.py", source(*lines))


@pytest.fixture(autouse=True)
def forgotten(monkeypatch):
    monkeypatch.setattr(registry, "_ALGORITHMS", registry.algorithms())


@pytest.fixture
def serve(home, tmp_path, monkeypatch):
    """Start a service whose plugin `mine` has these lines."""
    file, services = tmp_path / "mine.py", []
    monkeypatch.setenv(loading.ENVIRONMENT, str(file))
    monkeypatch.setattr(loading, "named_at_launch", loading.named_at_launch.__wrapped__)

    def start(*lines):
        file.write_text(source(*lines))
        services.append(Service(home, 1))
        return services[-1]

    yield start
    for service in services:
        service.pool.close()


def test_a_task_that_never_ends_is_ended_and_the_next_is_served():
    with closing(Workers(1)) as workers:
        with pytest.raises(TooSlow):
            workers.run(0.5, time.sleep, 600)
        assert workers.run(60, abs, -3) == 3


def test_a_worker_is_used_again_and_closed_workers_start_nothing():
    with closing(Workers(2)) as workers:
        assert workers.run(60, os.getpid) == workers.run(60, os.getpid) != os.getpid()
    with pytest.raises(LopvizError, match="have been ended"):
        workers.run(60, os.getpid)


def test_an_experiment_ends_each_kind_of_hang_keeps_its_best_and_goes_on(example):
    hanging = [plugin(name, YIELDS, hang) for name, hang in HANGS.items()]
    added = (*hanging, plugin("mute", HANGS["loop"], YIELDS))
    plan = Plan([example], [*HANGS, "mute", "becker"], 1, Budget(1), added)
    endings = {trial.label: ending for trial, ending in execution.locally(plan.trials(), 2)}
    for name in HANGS:
        assert (endings[name]["status"], endings[name]["fitness"]) == ("done", 247)
        assert "did not stop at its limit of 1 s" in endings[name]["error"]
        assert endings[name]["trace"].endswith(":2:247")
    assert endings["mute"]["status"] == "failed" and "no ordering" in endings["mute"]["error"]
    assert (endings["becker"]["fitness"], endings["becker"]["error"]) == (247, None)


def test_with_only_evaluations_a_plugin_that_stops_yielding_is_ended(example, monkeypatch):
    monkeypatch.setattr(supervision, "STUCK_SECONDS", 2.0)
    job = Job(
        "mine", budget=Budget(evaluations=99), plugins=(plugin("mine", YIELDS, HANGS["loop"]),)
    )
    result = supervision.follow(Run(example, job), lambda: None)
    assert (result.fitness, result.order) == (247, [4, 2, 3, 1, 0])
    assert "yielded nothing for 2 s" in result.notes[0]


def test_stopping_a_stuck_plugin_keeps_its_best(example):
    job = Job("mine", budget=Budget(600), plugins=(plugin("mine", YIELDS, HANGS["compiled"]),))
    run = Run(example, job)

    def stop_at_the_optimum():
        run.search.stopped = bool(run.search.best and run.search.best.fitness == 247)

    assert supervision.follow(run, stop_at_the_optimum).fitness == 247


def test_a_plugin_gives_the_same_result_in_a_worker(example):
    added = plugin("mine", "while True: yield rng.permutation(instance.n)")
    job = Job("mine", budget=Budget(evaluations=7), seed=3, plugins=(added,))
    there = supervision.follow(Run(example, job), lambda: None)
    here = lopviz.solve(example, "mine", evaluations=7, seed=3)
    assert (there.order, there.evaluations) == (here.order, 7)


def test_a_plugin_prints_any_character_to_stderr_under_any_code_page(example, monkeypatch, capfd):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    added = plugin("mine", "print('Δ'); import os; os.write(1, b'raw')", YIELDS)
    [(_, ending)] = execution.locally(Plan([example], ["mine"], 1, Budget(), (added,)).trials(), 1)
    out, err = capfd.readouterr()
    assert (ending["status"], out) == ("done", "") and "Δ" in err and "raw" in err


def test_a_pages_experiment_keeps_the_best_of_a_stuck_plugin_and_stop_ends_one(serve, example):
    service = serve(YIELDS, HANGS["compiled"])
    batch = Access(service, ME).experiments.start("", Plan([example], ["mine"], 1, Budget(1)))
    [row] = until(
        lambda: rows.stored(service.store, Access(service, ME).experiments.runs(batch)), 240
    )
    assert (row["status"], row["fitness"]) == ("done", 247) and "did not stop" in row["error"]

    access = Access(service, ME)
    [run] = access.runs.start(access.instances.open(example), {"": Job("mine", budget=Budget(600))})
    until(lambda: run_table.get(service.store, run).status == "running", 240)
    run_table.stop(service.store, ME.owner, run)
    until(lambda: not run_table.get(service.store, run).active)
    assert run_table.get(service.store, run).status == "stopped"


def test_a_page_does_not_resume_with_an_edited_plugin(serve, example, tmp_path):
    service = serve(YIELDS)
    batch = Access(service, ME).experiments.start("", Plan([example], ["mine"], 1, Budget(1)))
    until(lambda: Access(service, ME).experiments.runs(batch)[0].status == "done", 240)
    (tmp_path / "mine.py").write_text(source("yield range(5)"))
    with pytest.raises(lopviz.InputError, match="The code of mine has changed"):
        Access(service, ME).experiments.resume(batch)
