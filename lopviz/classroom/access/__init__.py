"""The one way from a page or a route to the store and the workers.

An `Access` is bound to one person. It keeps them to their caps, to their own work, and away from
the answer to a challenge:

    access = access_for(person)
    key = access.instances.open(instance)
    [run_id] = access.runs.start(key, {"ils": Job("ils")})
    optima = access.tasks.run(10, ties.optima, instance)
"""

from lopviz.classroom import challenge
from lopviz.classroom.access.activities import ActivityAccess
from lopviz.classroom.access.deletions import DeletionAccess
from lopviz.classroom.access.experiments import ExperimentAccess
from lopviz.classroom.access.instances import InstanceAccess
from lopviz.classroom.access.progress import ProgressAccess
from lopviz.classroom.access.runs import RunAccess
from lopviz.classroom.access.tasks import TaskAccess
from lopviz.classroom.people import Person
from lopviz.classroom.service import Service, service
from lopviz.problem.instance import Instance


class Access:
    def __init__(self, shared: Service, person: Person) -> None:
        self._service = shared
        self.person = person
        self.instances = InstanceAccess(shared.store, person)
        self.runs = RunAccess(shared.store, shared.pool, person)
        self.experiments = ExperimentAccess(shared.store, shared.pool, person)
        self.tasks = TaskAccess(shared.store, shared.pool, person)
        self.deletions = DeletionAccess(shared.store, person)
        self.activities = ActivityAccess(shared.store, self.tasks, person)
        self.progress = ProgressAccess(shared.store, person)

    def in_challenge(self, instance: Instance) -> bool:
        """Whether this person is to order the instance by hand, with no solver and no hint."""
        return challenge.applies(self._service.store, self.person, instance)

    def allow_solving(self, instance: Instance) -> None:
        """Raise an `InputError` if the instance is this person's challenge."""
        challenge.allow_solving(self._service.store, self.person, instance)

    @property
    def solvers_are_compiled(self) -> bool:
        return self._service.pool.ready.is_set()

    @property
    def worker_count(self) -> int:
        return self._service.pool.workers

    @property
    def store_warning(self) -> str:
        """Why the store is a temporary one, if it is."""
        return self._service.warning

    @property
    def worker_fault(self) -> str:
        """The latest error that could not be stored with a run, if it still holds."""
        return self._service.pool.fault


def access_for(person: Person) -> Access:
    return Access(service(), person)
