import pytest

from lopviz.classroom.access import Access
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
