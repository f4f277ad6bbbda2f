"""Short tasks that a page waits for. They run in a worker, so the server only draws pages."""

from collections.abc import Callable
from typing import Any, TypeVar

from lopviz.classroom import challenge
from lopviz.classroom.people import Person
from lopviz.problem.instance import Instance
from lopviz.runs.pool import Pool
from lopviz.runs.store import Store

T = TypeVar("T")


class TaskAccess:
    def __init__(self, store: Store, pool: Pool, person: Person) -> None:
        self._store = store
        self._pool = pool
        self._person = person

    def run(self, seconds: float, function: Callable[..., T], *arguments: Any) -> T:
        """Return `function(*arguments)`, or raise `TooSlow` after that many seconds.

        The function has to stand at the top level of a module, and its arguments and result have
        to be picklable. The task waits until the solvers are compiled, and that time is not
        counted. It is refused if one of its arguments is this person's challenge.
        """
        self._check_challenge(arguments)
        self._pool.ready.wait()
        return self._pool.short_tasks.run(self._person.owner, seconds, function, *arguments)

    def run_without_kernels(self, seconds: float, function: Callable[..., T], *arguments: Any) -> T:
        """The same for a function that calls no kernel, and so need not wait for the compiler."""
        self._check_challenge(arguments)
        return self._pool.short_tasks.run_without_kernels(seconds, function, *arguments)

    def _check_challenge(self, arguments: tuple[Any, ...]) -> None:
        for argument in arguments:
            if isinstance(argument, Instance):
                challenge.allow_solving(self._store, self._person, argument)
