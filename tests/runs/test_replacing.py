import pytest

import lopviz
from lopviz.errors import InputError
from lopviz.runs import deletions, replacing, run_table, workspaces
from lopviz.runs.store import Store
from lopviz.search.run import Job

PASTED = lopviz.Instance([[0, 5, 1], [2, 0, 4], [7, 3, 0]], name="pasted")


@pytest.fixture
def store(home):
    return Store(home)


@pytest.fixture
def key(store):
    return workspaces.open_instance(store, "ann", PASTED)


def add_run(store, key, owner="ann"):
    return run_table.enqueue(store, owner, [(key, "Becker", Job("becker"))])[0]


def titles(store, owner="ann"):
    return list(workspaces.instances_of(store, owner).values())


def test_a_new_name_takes_the_ordering_the_item_and_the_runs_along(store, key):
    workspaces.set_workspace(store, "ann", key, [2, 0, 1], 1)
    run = add_run(store, key)
    new_key = replacing.rename(store, "ann", key, "  my  league ")
    now = workspaces.workspace(store, "ann", new_key)
    assert titles(store) == ["my league (n = 3)"]
    assert (now.order.tolist(), now.item) == ([2, 0, 1], 1)
    assert [one.id for one in run_table.of_owner(store, "ann", new_key)] == [run]


def test_a_new_name_leaves_another_persons_copy_alone(store, key):
    workspaces.open_instance(store, "bob", PASTED)
    run = add_run(store, key, "bob")
    replacing.rename(store, "ann", key, "mine")
    assert titles(store, "bob") == ["pasted (n = 3)"]
    assert run_table.get(store, run).instance == key


def test_a_run_deleted_before_the_new_name_comes_back_under_it(store, key):
    run = add_run(store, key)
    deletions.delete_runs(store, "ann", [run])
    new_key = replacing.rename(store, "ann", key, "mine")
    (deletion,) = deletions.undoable(store, "ann")
    deletions.undo(store, "ann", deletion.id)
    assert deletion.instance == new_key
    assert [one.id for one in run_table.of_owner(store, "ann", new_key)] == [run]


@pytest.mark.parametrize(
    ("name", "complaint"), [(" ", "1 to 80"), ("x" * 81, "1 to 80"), ("taken", "already have")]
)
def test_a_name_that_will_not_do_changes_nothing(store, key, name, complaint):
    workspaces.open_instance(store, "ann", PASTED.renamed("taken"))
    with pytest.raises(InputError, match=complaint):
        replacing.rename(store, "ann", key, name)
    assert titles(store) == ["taken (n = 3)", "pasted (n = 3)"]


def test_the_same_name_again_keeps_the_instance(store, key):
    assert replacing.rename(store, "ann", key, "pasted") == key
    assert titles(store) == ["pasted (n = 3)"]


def test_an_untouched_instance_is_removed(store, key):
    assert replacing.remove_if_untouched(store, "ann", key)
    assert titles(store) == []


def test_an_instance_with_an_ordering_stays(store, key):
    workspaces.set_workspace(store, "ann", key, [2, 0, 1], 0)
    assert not replacing.remove_if_untouched(store, "ann", key)
    assert titles(store) == ["pasted (n = 3)"]


def test_an_instance_with_a_run_stays(store, key):
    run = add_run(store, key)
    assert not replacing.remove_if_untouched(store, "ann", key)
    assert run_table.get(store, run).owner == "ann"
