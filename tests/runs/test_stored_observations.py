"""The store keeps an instance's ballots or matches, and opens what was stored without them."""

import shutil
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest

import lopviz
from lopviz.errors import StoreError
from lopviz.formats.options import Options
from lopviz.formats.source import Source
from lopviz.runs import deletions, workspaces
from lopviz.runs.store import FILE, VERSION, Store

VOTES = "A > B > C\nB > C > A\nA > C > B\n"
GOALS = "home,away,score\nA,B,3-1\nB,C,2-2\nC,A,0-1\n"


def read(text, **options):
    return Source(text.encode(), "votes.txt").read(Options(**options)).instance


def resample(instance):
    return instance.observations.resampled(np.random.default_rng(1)).tolist()


@pytest.fixture
def store(tmp_path):
    with closing(Store(tmp_path)) as opened:
        yield opened


@pytest.mark.parametrize(
    ("text", "options"),
    [("5: A > B = C\n2: C > A\n", {"unranked": "last"}), (GOALS, {}), (GOALS, {"count": "goals"})],
)
def test_observations_come_back_from_the_store_even_after_an_undone_deletion(store, text, options):
    instance = read(text, **options)
    key = workspaces.open_instance(store, "me", instance)
    deletions.delete_instance(store, "me", key)
    workspaces.delete_unused(store)
    deletions.undo(store, "me", deletions.undoable(store, "me")[0].id)
    back = workspaces.workspace(store, "me").instance
    assert back.observations.units == instance.observations.units
    assert resample(back) == resample(instance) == resample(instance.copy())
    assert workspaces.key_of(back) == key


def test_other_ballots_with_the_same_matrix_are_another_instance(store):
    assert workspaces.keep(store, read(VOTES)) == workspaces.keep(store, read(VOTES))
    one = read("A > B > C\nA > B > C\nC > B > A\n")
    other = read("A > B > C\nB > A > C\nC > A > B\n")
    assert (one.fingerprint, one.labels, one.notes) == (
        other.fingerprint,
        other.labels,
        other.notes,
    )
    keys = [workspaces.keep(store, instance) for instance in (one, other)]
    assert [len(workspaces.load(store, key).observations.times) for key in keys] == [2, 3]


def test_observations_count_against_a_persons_storage(store):
    rng = np.random.default_rng(1)
    instance = read("\n".join(" > ".join(rng.permutation(list("ABCDEFGH"))) for _ in range(2000)))
    with pytest.raises(lopviz.InputError, match="Each person may store"):
        workspaces.open_instance(store, "me", instance, most_bytes=2000)
    assert not store.rows("SELECT * FROM instances")
    matrix_only = lopviz.Instance(instance.matrix, instance.labels)
    assert workspaces.open_instance(store, "me", matrix_only, most_bytes=2000)


def test_damaged_observations_are_named_as_such(store):
    key = workspaces.keep(store, read(VOTES))
    store.change("UPDATE instances SET observations = substr(observations, 1, 40)")
    with pytest.raises(StoreError, match="is damaged"):
        workspaces.load(store, key)


def test_a_store_of_version_3_opens_whole_and_takes_the_same_file_again(tmp_path):
    """The fixture was written at version 3, from VOTES, and is never to be written again."""
    shutil.copy(Path(__file__).with_name("store-v3.sqlite"), tmp_path / FILE)
    with closing(Store(tmp_path)) as store:
        assert store.rows("PRAGMA user_version")[0][0] == VERSION
        assert len(store.rows("SELECT * FROM progress")) == 1
        stored = {
            key: workspaces.load(store, key) for key in workspaces.instances_of(store, "local")
        }
        assert [instance.total for instance in stored.values()] == [9, 660]
        assert list(map(workspaces.key_of, stored.values())) == list(stored)
        old = workspaces.workspace(store, "local")

        key = workspaces.open_instance(store, "local", read(VOTES))
        new = workspaces.workspace(store, "local")
        assert (new.key, new.order.tolist(), new.item) == (key, [2, 0, 1], 1)
        assert new.instance.observations.count == 3
        workspaces.delete_unused(store)
        assert workspaces.load(store, old.key).observations is None
        titles = workspaces.instances_of(store, "local")
        assert "matrix only" in titles[old.key]
        assert "matrix only" not in titles[key]
