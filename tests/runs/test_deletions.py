import shutil
from pathlib import Path

import pytest

import lopviz
from lopviz.classroom import activities, standings
from lopviz.classroom.access import Access
from lopviz.classroom.people import Person
from lopviz.classroom.service import Service
from lopviz.experiments import rows
from lopviz.experiments.plan import Plan
from lopviz.runs import deletions, races, run_table, workspaces
from lopviz.runs.store import FILE, VERSION
from lopviz.search.budget import Budget
from lopviz.search.run import Job

ME = Person()
TABLES = ("instances", "workspaces", "runs", "notes", "experiments", "activities", "answers")


@pytest.fixture
def released(home):
    """A store of version 2, with synthetic data. A release wrote it, and nothing is to again."""
    home.mkdir()
    shutil.copy(Path(__file__).with_name("store-v2.sqlite"), home / FILE)
    return Service(home, 0)


def contents(store):
    """All that is stored, but for the request to stop, which means nothing to a run that ended."""
    return {
        table: [dict(row) | {"stop": 0} for row in store.rows(f"SELECT * FROM {table}")]
        for table in TABLES
    }


def seen_by(store, owner):
    keys = list(workspaces.instances_of(store, owner))
    runs = [run.id for key in keys for run in run_table.of_owner(store, owner, key)]
    return len(keys), sorted(runs), list(run_table.batches(store, owner))


def test_a_store_of_version_2_opens_whole(released):
    store = released.store
    assert not released.warning and store.rows("PRAGMA user_version")[0][0] == VERSION
    now = workspaces.workspace(store, "local")
    assert (now.instance.name, now.order.tolist(), now.item) == ("paper-5", [1, 2, 0, 3, 4], 1)
    runs = run_table.of_owner(store, "local", now.key)
    assert [(run.job.algorithm, run.number, run.race, run.fitness) for run in runs] == [
        ("ils", 3, 3, 247),
        ("becker", 2, 3, 247),
        ("sei", 1, None, 247),
    ]
    assert sum(len(run_table.notes(store, run)) for run in (1, 2, 3, 4)) == 82
    _, uploaded = workspaces.instances_of(store, "local")
    assert sorted(workspaces.load(store, uploaded).labels) == ["Bø", "Cé", "Ås"]
    (proof,) = run_table.of_owner(store, "local", uploaded)
    assert (proof.fitness, proof.optimal) == (3.5, True)
    students = workspaces.workspace(store, "a" * 16).instance
    assert students.matrix.tolist() == [[0, 5, 1], [2, 0, 4], [7, 3, 0]]
    batch = rows.stored(store, run_table.of_batch(store, 1))
    assert [(row["algorithm"], row["fitness"]) for row in batch] == 2 * [
        ("becker", 247),
        ("ils", 247),
    ]
    [(challenge, _)] = activities.past(store)
    assert standings.leaderboard(store, challenge) == [("Team 2", 247), ("Team 1", 158)]


def delete_the_upload(store, owner):
    deletions.delete_instance(store, owner, run_table.get(store, 1).instance)


# Each deletion, what its owner sees after it, and the runs that the store keeps in the end.
DELETIONS = pytest.mark.parametrize(
    ("delete", "seen", "kept"),
    [
        (delete_the_upload, (1, [2, 3, 4], [1]), [2, 3, 4, 5, 6, 7, 8]),
        (
            lambda store, owner: deletions.delete_runs(store, owner, [3, 4]),
            (2, [1, 2], [1]),
            [1, 2, 5, 6, 7, 8],
        ),
        (
            lambda store, owner: deletions.delete_batch(store, owner, 1),
            (2, [1, 2, 3, 4], []),
            [1, 2, 3, 4],
        ),
    ],
    ids=["instance", "race", "batch"],
)


@DELETIONS
def test_a_deletion_happens_once_and_only_its_owner_undoes_it_whole(released, delete, seen, kept):
    store, before = released.store, contents(released.store)
    delete(store, "someone else")
    assert contents(store) == before
    delete(store, "local")
    delete(store, "local")
    deletions.expire(store)
    assert seen_by(store, "local") == seen
    (deletion,) = deletions.undoable(store, "local")
    with pytest.raises(lopviz.InputError):
        deletions.undo(store, "someone else", deletion.id)
    deletions.undo(store, "local", deletion.id)
    assert contents(store) == before and not deletions.undoable(store, "local")


@DELETIONS
def test_a_deletion_is_final_when_its_time_is_up(released, delete, seen, kept):
    store = released.store
    delete(store, "local")
    (deletion,) = deletions.undoable(store, "local")
    store.change("UPDATE deletions SET time = time - ?", [60 * deletions.UNDO_MINUTES + 1])
    with pytest.raises(lopviz.InputError, match="10 minutes"):
        deletions.undo(store, "local", deletion.id)
    deletions.expire(store)
    left = contents(store)
    assert [run["id"] for run in left["runs"]] == kept
    assert len(left["instances"]) == seen[0] + 1  # with the student's
    assert {note["run"] for note in left["notes"]} <= set(kept)


def test_a_run_that_comes_back_has_a_number_of_its_own(released):
    store, key = released.store, workspaces.workspace(released.store, "local").key
    deletions.delete_runs(store, "local", [4])
    Access(released, ME).runs.start(key, {"auto": Job()})
    deletions.undo(store, "local", deletions.undoable(store, "local")[0].id)
    assert [run.number for run in run_table.of_owner(store, "local", key)] == [4, 3, 2, 1]


def test_an_instance_that_was_opened_again_gets_its_runs_back(released):
    store, now = released.store, workspaces.workspace(released.store, "local")
    deletions.delete_instance(store, "local", now.key)
    Access(released, ME).instances.open(now.instance)
    deletions.undo(store, "local", deletions.undoable(store, "local")[0].id)
    assert seen_by(store, "local") == (2, [1, 2, 3, 4], [1])
    assert len(contents(store)["workspaces"]) == 3


def test_deleting_stops_what_is_waiting(home, example):
    service = Service(home, 0)
    batch = Access(service, ME).experiments.start("waiting", Plan([example], ["ils"], 3, Budget(1)))
    Access(service, ME).deletions.delete_experiment(batch)
    assert not run_table.active(service.store)


def test_only_a_persons_latest_deletions_stay_on_the_disk(home):
    service = Service(home, 0)
    for weight in range(deletions.MOST_KEPT + 3):
        key = Access(service, ME).instances.open(lopviz.Instance([[0, weight], [1, 0]]))
        deletions.delete_instance(service.store, ME.owner, key)
    assert len(contents(service.store)["instances"]) == deletions.MOST_KEPT


def test_undo_keeps_to_a_persons_share_and_can_be_tried_again(released):
    store = released.store
    delete_the_upload(store, "local")
    (deletion,) = deletions.undoable(store, "local")
    with pytest.raises(lopviz.InputError, match="may store"):
        deletions.undo(store, "local", deletion.id, most_bytes=1)
    assert deletions.undoable(store, "local") == [deletion]


def test_a_races_leader_is_the_best_then_the_proven_then_the_first(released):
    store = released.store

    def leader():
        return races.leader([run_table.get(store, run) for run in (4, 3)]).id

    assert leader() == 3
    store.change("UPDATE runs SET optimal = 1 WHERE id = 4")
    assert leader() == 4
    store.change("UPDATE runs SET fitness = 248 WHERE id = 3")
    assert leader() == 3
    store.change("UPDATE runs SET fitness = NULL WHERE id = 3")
    assert leader() == 4
