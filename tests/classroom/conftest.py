import pytest

from lopviz.classroom.access import Access
from lopviz.classroom.access.tasks import TaskAccess
from lopviz.classroom.people import Person
from lopviz.classroom.service import Service


@pytest.fixture
def shared(home):
    """No worker takes runs, so what is queued stays so."""
    service = Service(home, 0)
    yield service
    service.pool.short_tasks.close()


@pytest.fixture
def lecturer(shared):
    return Access(shared, Person())


@pytest.fixture
def ann(shared):
    return Access(shared, Person("a", student=True))


@pytest.fixture
def bob(shared):
    return Access(shared, Person("b", student=True))


@pytest.fixture
def students(shared):
    return [Access(shared, Person(f"student {number}", student=True)) for number in range(12)]


@pytest.fixture
def tasks_here(monkeypatch):
    """What a worker would compute is computed in this process, which is quicker to start."""

    def run(self, seconds, function, *arguments):
        return function(*arguments)

    monkeypatch.setattr(TaskAccess, "run", run)
    monkeypatch.setattr(TaskAccess, "run_without_kernels", run)
