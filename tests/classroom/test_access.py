import ast
import os

import pytest

import lopviz
from lopviz import folders
from lopviz.classroom import activities
from lopviz.experiments.plan import Plan
from lopviz.search.budget import Budget
from lopviz.search.run import Job

PAGE_CODE = [
    *folders.bundled("pages").glob("*.py"),
    *(folders.PACKAGE / "ui").glob("*.py"),
    *(folders.PACKAGE / "server").glob("*routes.py"),
]
# Whoever holds one of these can use the store or the workers with no check.
UNCHECKED_MODULES = ("lopviz.classroom.service", "lopviz.runs.store", "lopviz.runs.pool")
PRIVATE_PARTS = ("_service", "_store", "_pool")


def ways_round_access(source):
    found = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            found += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            found += [f"{node.module}.{alias.name}" for alias in node.names]
        elif isinstance(node, ast.Attribute):
            found.append(node.attr)
    return [name for name in found if name in PRIVATE_PARTS or name.startswith(UNCHECKED_MODULES)]


@pytest.mark.parametrize("file", PAGE_CODE, ids=lambda file: f"{file.parent.name}/{file.name}")
def test_pages_and_routes_reach_the_store_only_through_access(file):
    assert ways_round_access(file.read_text("utf-8")) == []


@pytest.mark.parametrize(
    "source",
    [
        "from lopviz.classroom.service import service",
        "from lopviz.runs import store",
        "import lopviz.runs.pool",
        "state.access().runs._store",
    ],
)
def test_a_way_round_access_is_noticed(source):
    assert ways_round_access(source)


def test_a_student_can_neither_see_nor_end_anothers_work(ann, bob, example):
    key = ann.instances.open(example)
    [run_id] = ann.runs.start(key, {"ils": Job("ils")})
    batch = ann.experiments.start("Ann's", Plan([example], ["ils"], 2, Budget(1)))
    assert bob.runs.get(run_id) is None
    assert bob.runs.on_instance(key) == bob.runs.active() == bob.experiments.runs(batch) == []
    assert bob.experiments.titles() == bob.instances.titles() == {}
    bob.runs.stop(run_id)
    bob.experiments.stop(batch)
    bob.deletions.delete_runs([run_id])
    bob.deletions.delete_experiment(batch)
    bob.deletions.delete_instance(key)
    assert ann.runs.get(run_id).status == "queued"
    assert [run.status for run in ann.experiments.runs(batch)] == ["queued", "queued"]


def test_saving_an_ordering_adds_no_instance_past_the_storage_cap(ann, bob, example):
    key = ann.instances.open(example)
    with pytest.raises(lopviz.InputError, match="not one of yours"):
        bob.instances.save(key, example.checked_order(), 0)


def test_only_the_lecturer_runs_the_room(lecturer, ann, bob, example):
    key = ann.instances.open(example)
    [run_id] = ann.runs.start(key, {"ils": Job("ils")})
    [run] = lecturer.runs.active_of_everyone()
    for attempt in (
        lambda: bob.activities.share(key),
        lambda: bob.activities.set_challenge(key),
        lambda: bob.activities.close(1),
        bob.runs.active_of_everyone,
        lambda: bob.runs.stop_anyones(run),
    ):
        with pytest.raises(lopviz.InputError, match="Only the lecturer"):
            attempt()
    lecturer.runs.stop_anyones(run)
    assert ann.runs.get(run_id).status == "stopped"


def test_a_challenge_hides_earlier_runs_and_refuses_tasks_until_it_closes(
    shared, lecturer, ann, example
):
    key = ann.instances.open(example)
    [run_id] = ann.runs.start(key, {"ils": Job("ils")})
    challenge = lecturer.activities.set_challenge(key)
    for attempt in (
        lambda: ann.runs.get(run_id),
        lambda: ann.runs.on_instance(key),
        lambda: ann.tasks.run(5, lopviz.solve, example),
        lambda: ann.tasks.run_without_kernels(5, repr, example),
    ):
        with pytest.raises(lopviz.InputError, match="is the challenge"):
            attempt()
    activities.close(shared.store, challenge)
    assert [run.id for run in ann.runs.on_instance(key)] == [run_id]


def test_a_task_without_kernels_runs_in_a_worker_before_the_solvers_are_compiled(ann):
    assert not ann.solvers_are_compiled
    assert ann.tasks.run_without_kernels(60, os.getppid) == os.getpid()
