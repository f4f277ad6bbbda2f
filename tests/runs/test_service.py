import json

import numpy as np
import psutil
import pytest

import lopviz
from benchmarks.server import until
from lopviz.arrays import unpacked_order
from lopviz.classroom import activities
from lopviz.classroom.access import Access
from lopviz.classroom.people import Person
from lopviz.classroom.service import Service
from lopviz.experiments import rows
from lopviz.experiments.plan import Plan
from lopviz.plugins import loading
from lopviz.runs import run_table, servers, workspaces
from lopviz.runs.store import Store
from lopviz.search import registry
from lopviz.search.budget import Budget
from lopviz.search.run import Job

pytestmark = pytest.mark.slow

ME, ANN, BOB = Person(), Person("a", student=True), Person("b", student=True)
HARD, LONG = lopviz.read("hard-150"), Job("ils", budget=Budget(600))


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    service = Service(tmp_path_factory.mktemp("home"), 1)
    yield service
    service.pool.close()


@pytest.fixture
def idle(home):
    """No worker, so that what is queued stays so."""
    return Service(home, 0)


def start(service, job, person=ME, instance=HARD):
    access = Access(service, person)
    return access.runs.start(access.instances.open(instance), {job.algorithm: job})[0]


def ended(service, run):
    return until(lambda: not (found := run_table.get(service.store, run)).active and found)


def going(service, run):
    return until(lambda: (found := run_table.get(service.store, run)).fitness and found)


def test_a_stored_run_is_the_same_as_the_apis(served):
    run = ended(served, start(served, Job("ma", budget=Budget(evaluations="500n2"), seed=3)))
    wanted = lopviz.solve(HARD, "ma", evaluations="500n2", seed=3)
    assert (run.status, run.fitness, run.order.tolist()) == ("done", wanted.fitness, wanted.order)
    assert [
        data["best"] for _, kind, data in run_table.notes(served.store, run.id) if kind == "point"
    ][-1] == run.fitness


def test_stop_keeps_the_best_and_only_the_owner_can_stop_or_delete(served):
    run = going(served, start(served, LONG))
    run_table.stop(served.store, "someone else", run.id)
    run_table.delete(served.store, "someone else", run.id)
    assert served.store.rows("SELECT stop FROM runs WHERE id = ?", [run.id])[0][0] == 0
    run_table.stop(served.store, ME.owner, run.id)
    stopped = ended(served, run.id)
    assert stopped.status == "stopped" and run.fitness <= stopped.fitness == HARD.fitness(
        stopped.order
    )
    run_table.delete(served.store, ME.owner, run.id)
    assert (
        run_table.get(served.store, run.id) is None and run_table.notes(served.store, run.id) == []
    )


def test_a_killed_worker_fails_its_run_keeps_its_best_and_is_replaced(served):
    run = going(served, start(served, LONG))
    for child in psutil.Process().children():
        if "lopviz.runs.process" in child.cmdline():
            child.kill()
    failed = ended(served, run.id)
    assert failed.status == "failed" and "ended unexpectedly" in failed.error
    assert failed.fitness == HARD.fitness(failed.order)
    assert ended(served, start(served, Job("becker"))).status == "done"


def test_a_stopped_experiment_resumes_without_repeating_runs(served):
    """Two long runs hold the one worker, before and after the experiment's first runs."""
    first_long = going(served, start(served, LONG))
    experiment = Access(served, ME).experiments.start(
        "test", Plan([HARD], ["ils", "ma"], 8, Budget(0.1))
    )

    def runs(*statuses):
        return [
            run for run in run_table.of_batch(served.store, experiment) if run.status in statuses
        ]

    second_long = start(served, LONG)
    run_table.stop(served.store, ME.owner, first_long.id)
    going(served, second_long)
    Access(served, ME).experiments.stop(experiment)
    run_table.stop(served.store, ME.owner, second_long)
    before = rows.stored(served.store, runs("done"))
    assert (len(before), len(runs("stopped"))) == (2, 14)
    Access(served, ME).experiments.resume(experiment)
    until(lambda: len(runs("done")) == 16)
    assert rows.stored(served.store, runs("done"))[: len(before)] == before


STUCK = """
def search(instance, rng):
    try:
        yield range(instance.n)
    finally:  # reached even if the budget was over before the first yield
        while True:
            pass
"""


@pytest.mark.parametrize("seconds", [1e-9, 0.5], ids=["late from the start", "in time at first"])
def test_a_plugin_that_never_yields_again_is_ended(home, tmp_path, monkeypatch, seconds):
    (file := tmp_path / "stuck.py").write_text(STUCK)
    monkeypatch.setattr(registry, "_ALGORITHMS", registry.algorithms())
    monkeypatch.setenv(loading.ENVIRONMENT, str(file))
    monkeypatch.setattr(loading, "named_at_launch", loading.named_at_launch.__wrapped__)
    service = Service(home, 1)
    run = ended(service, start(service, Job("stuck", budget=Budget(seconds))))
    service.pool.close()
    assert (run.status, run.fitness) == ("done", HARD.fitness()) and "did not stop" in run.error


def test_the_queue_takes_people_in_turn(idle):
    job = Job("becker")
    anns, bobs = (
        [start(idle, job, ANN) for _ in range(3)],
        [start(idle, job, BOB) for _ in range(2)],
    )
    assert [run_table.place(idle.store, run) for run in anns + bobs] == [1, 3, 5, 2, 4]
    assert [run_table.claim(idle.store, servers.own_name(idle.store.folder)) for _ in range(2)] == [
        anns[0],
        bobs[0],
    ]
    assert run_table.place(idle.store, start(idle, job, Person("c", student=True))) == 3


def test_a_long_experiment_does_not_hold_up_a_single_run(idle):
    Access(idle, ME).experiments.start("long", Plan([HARD], ["ils"], 200, Budget(1)))
    assert run_table.place(idle.store, start(idle, LONG)) == 2


def test_a_student_has_caps(idle):
    with pytest.raises(lopviz.InputError, match="up to 30 s"):
        start(idle, LONG, ANN)
    runs = [start(idle, Job("hea"), ANN) for _ in range(3)]
    assert run_table.get(idle.store, runs[0]).job.budget.seconds == 30
    with pytest.raises(lopviz.InputError, match="3 runs waiting"):
        start(idle, Job(), ANN)
    with pytest.raises(lopviz.InputError, match="180 s"):
        Access(idle, BOB).experiments.start("long", Plan([HARD], ["ils"], 200, Budget(1)))
    with ANN.caps.reading(), pytest.raises(lopviz.InputError, match="limit of 300"):
        lopviz.read(b"301\n0")
    with pytest.raises(lopviz.InputError, match="20 MB"):
        for seed in range(40):
            Access(idle, ANN).instances.open(
                lopviz.Instance(np.random.default_rng(seed).random((300, 300))),
            )
    assert workspaces.instances_of(idle.store, BOB.owner) == {}


def test_a_challenge_is_scored_on_the_server_and_bars_the_solvers(idle, example):
    lecturer = Access(idle, ME)
    challenge = lecturer.activities.set_challenge(lecturer.instances.open(example))
    for person, name, order in (
        (ANN, "Ann", [4, 2, 3, 1, 0]),
        (BOB, "Bob", [1, 2, 0, 3, 4]),
        (ANN, "Ann", [0, 1, 2, 3, 4]),
    ):
        Access(idle, person).activities.answer(challenge, 1, order, name)
    leaders = lecturer.activities.leaderboard(lecturer.activities.current())
    assert leaders == [("Ann", 247), ("Bob", 158)]
    with pytest.raises(lopviz.InputError, match="by hand"):
        start(idle, Job(), ANN, lopviz.Instance(example.matrix[::-1, ::-1], name="renamed"))
    activities.close(idle.store, challenge)
    with pytest.raises(lopviz.InputError, match="has closed"):
        Access(idle, BOB).activities.answer(challenge, 1, [4, 2, 3, 1, 0], "Bob")


@pytest.mark.parametrize(
    "matrix", [[[0, 128], [-128, 0]], [[0, 2**55 + 1], [0, 0]], [[0, 0.1], [1e-9, 0]]]
)
def test_an_instance_is_stored_exactly(home, matrix):
    store, instance = (
        Store(home),
        lopviz.Instance(matrix, ["é", "=1"], name="x", kind="graph", notes=["A note."]),
    )
    loaded = workspaces.load(Store(home), workspaces.open_instance(store, "me", instance))
    assert json.dumps(
        [loaded.matrix.tolist(), loaded.labels, loaded.kind, loaded.notes]
    ) == json.dumps([instance.matrix.tolist(), ["é", "=1"], "graph", ["A note."]])
    workspaces.remove(store, "me", workspaces.key_of(instance))
    assert store.rows("SELECT * FROM instances") == []


def test_instances_of_one_name_stay_apart_and_each_keeps_its_ordering(idle):
    one, other = (lopviz.Instance([[0, value], [2, 0]], name="typed") for value in (1, 3))
    workspaces.set_workspace(idle.store, ME.owner, Access(idle, ME).instances.open(one), [1, 0], 1)
    Access(idle, ME).instances.open(other)
    assert len(set(workspaces.instances_of(idle.store, ME.owner).values())) == 2
    assert workspaces.workspace(idle.store, ME.owner).order.tolist() == [0, 1]
    Access(idle, ME).instances.open(one)
    assert workspaces.workspace(idle.store, ME.owner).order.tolist() == [1, 0]


def test_runs_are_numbered_for_each_person_and_instance_whatever_else_is_queued(idle, example):
    first = start(idle, LONG)
    Access(idle, ME).experiments.start("between", Plan([HARD], ["ils"], 9, Budget(1)))
    others = [start(idle, Job("ils"), ANN), start(idle, LONG, instance=example)]
    second, third = start(idle, LONG), start(idle, Job("hea"))
    run_table.delete(idle.store, ME.owner, second)
    titles = [run_table.get(idle.store, run).title for run in (first, *others, third)]
    assert titles == ["#1 ILS", "#1 ILS", "#1 ILS", "#3 HEA"]


def test_a_race_runs_side_by_side_on_fewer_workers_and_stops_as_one(home):
    service = Service(home, 1)
    runs = Access(service, ME).runs.start(
        Access(service, ME).instances.open(HARD), {"ils": LONG, "ils:swaps=7": LONG}
    )
    assert [going(service, run).race for run in runs] == [runs[0]] * 2
    assert all(run_table.get(service.store, run).active for run in runs)
    run_table.stop(service.store, ME.owner, runs[1])
    assert [ended(service, run).status for run in runs] == ["stopped"] * 2
    service.pool.close()


def test_a_students_race_counts_against_their_share(idle):
    with pytest.raises(lopviz.InputError, match="this race would make it 4"):
        Access(idle, ANN).runs.start(
            Access(idle, ANN).instances.open(HARD), dict.fromkeys("abcd", Job("ils"))
        )


@pytest.mark.parametrize(("name", "frames"), [("local-search", 12), ("auto", 5)])
def test_even_one_descent_is_recorded_with_true_orderings(served, name, frames):
    run = ended(served, start(served, Job(name, budget=Budget(3))))
    points = [data for _, kind, data in run_table.notes(served.store, run.id) if "order" in data]
    assert len(points) >= frames and points[-1]["best"] == run.fitness
    assert all(HARD.fitness(unpacked_order(point["order"])) == point["best"] for point in points)


def disguises(matrix):
    edited = matrix.copy()
    edited[0, 1] += 1
    return {
        "renamed": matrix,
        "reordered": matrix[::-1, ::-1],
        "transposed": matrix.T,
        "scaled": matrix * 2.5,
        "shifted": matrix + 7,
        "padded": np.pad(matrix, 1),
        "edited": edited,
    }


@pytest.mark.parametrize("how", disguises(np.eye(2)))
def test_no_run_or_experiment_takes_a_copy_of_the_challenge(idle, how):
    original = lopviz.read("traps-8")
    copy = lopviz.Instance(disguises(original.matrix)[how], name="mine")
    plan = Plan([lopviz.read("paper-5"), copy], ["exact"], 1, Budget(1))
    earlier = Access(idle, ANN).experiments.start("before", plan)
    challenge = Access(idle, ME).activities.set_challenge(workspaces.keep(idle.store, original))
    for attempt in (
        lambda: start(idle, Job(), BOB, copy),
        lambda: Access(idle, BOB).experiments.start("during", plan),
        lambda: Access(idle, ANN).experiments.resume(earlier),
        lambda: Access(idle, ANN).experiments.runs(earlier),
    ):
        with pytest.raises(lopviz.InputError, match="is the challenge"):
            attempt()
    assert start(idle, Job(), BOB, lopviz.read("economy-8")) and start(idle, Job(), ME, copy)
    activities.close(idle.store, challenge)
    assert len(Access(idle, ANN).experiments.runs(earlier)) == 2
