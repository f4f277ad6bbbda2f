import pytest

from lopviz import InputError
from lopviz.classroom.access.progress import ProgressAccess
from lopviz.classroom.people import Person
from lopviz.runs.store import Store


@pytest.fixture
def progress_of(home):
    store = Store(home)
    return lambda owner: ProgressAccess(store, Person(owner, student=True))


def test_each_person_has_their_own_progress(progress_of):
    progress_of("ann").save("1/fitness", {"passed": True})
    assert progress_of("ann").all() == {"1/fitness": {"passed": True}}
    assert progress_of("bob").all() == {}


def test_an_older_tab_does_not_undo_what_was_passed(progress_of):
    progress_of("ann").save("1/fitness", {"passed": True, "at": 0})
    progress_of("ann").save("1/fitness", {"passed": False, "at": 1})
    assert progress_of("ann").all() == {"1/fitness": {"passed": True, "at": 1}}


@pytest.mark.parametrize(
    ("key", "record"),
    [(None, {}), ("k", []), ("\ud800", {}), ("k", {"at": float("nan")}), ("k", {"a": "x" * 5000})],
    ids=["no key", "no record", "no text", "no number", "too long"],
)
def test_what_is_no_record_is_refused(progress_of, key, record):
    with pytest.raises(InputError):
        progress_of("ann").save(key, record)
    assert progress_of("ann").all() == {}
