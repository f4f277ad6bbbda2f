"""`lopviz.show`: the app's pictures, for a notebook or a file."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from lopviz import text
from lopviz.arrays import Order
from lopviz.errors import InputError
from lopviz.pictures.matrices import Matrix, RestrictionsMatrix, Sweep
from lopviz.pictures.picture import Picture
from lopviz.pictures.ranking import Ranges
from lopviz.pictures.recording import MOST_STEPS, record
from lopviz.pictures.runs import OneRun, RecordedRun, record_run
from lopviz.pictures.stepper import Stepper
from lopviz.plugins.functions import from_function
from lopviz.problem import moves
from lopviz.problem.instance import Instance
from lopviz.ranking.result import Ranking
from lopviz.search import registry
from lopviz.search.budget import Budget
from lopviz.search.prepared import as_instance, prepared
from lopviz.search.result import Result
from lopviz.search.run import Job

VIEWS = ("matrix", "differences", "restrictions", "steps", "run")
# As on the app's pages Steps and Solve.
DEFAULT_ALGORITHMS = {"steps": "local-search", "run": "auto"}


def show(
    instance_or_result: Any,
    view: str | None = None,
    algorithm: str | Callable[..., Any] | None = None,
    *,
    item: str | int | None = None,
    order: Any = None,
    **settings: Any,
) -> Picture:
    """A picture of an Instance (or any square matrix), a Result or a Ranking.

    It shows itself in a notebook, and `save(path)` writes it as .html or .svg. The views are
    "matrix", "differences", "restrictions", "steps" and "run". The default is "matrix", but a
    Ranking's is its items with their ranges.

    `order` is by default a result's own ordering, or else the items as given. `item` is a name, or
    a row from 0: "differences" needs one, and "matrix" and "restrictions" mark it. "steps" and
    "run" take an `algorithm` and its settings as `solve` does. "run" of a Result shows that run.

    >>> import lopviz
    >>> wins = lopviz.Instance([[0, 1], [5, 0]], labels=["Ash", "Birch"], name="wins")
    >>> lopviz.show(wins)
    <The matrix of wins: 2 items, fitness 1>
    >>> lopviz.show(wins, "differences", item="Ash").says
    'Moving Ash from position 1 to 2 gains 4.'
    >>> lopviz.show(wins, "steps", algorithm="local-search").recording.frames[-1]["best"]
    '5'
    """
    subject = instance_or_result
    _check_view(view)
    instance = subject.instance if isinstance(subject, Result | Ranking) else as_instance(subject)
    row = None if item is None else prepared(instance).checked_item(item)
    if view is None and isinstance(subject, Ranking):
        _refuse_unused("The picture of a ranking", algorithm=algorithm, order=order, **settings)
        return Ranges(subject, None if row is None else instance.labels[row])
    if view == "run" and isinstance(subject, Result):
        unused = {"algorithm": algorithm, "item": item, "order": order, **settings}
        _refuse_unused("The run of a result", "For a new run, pass result.instance.", **unused)
        return _finished_run(subject)
    if view == "steps" and isinstance(subject, Result):
        raise InputError(
            "A result does not keep its steps. Give the instance, the algorithm and its settings: "
            f'show(result.instance, "steps", algorithm=…, seed={subject.seed}). '
            "With order=result.order, it starts where the result ended."
        )

    chosen_order = _order(subject, instance, order)
    if view in ("steps", "run"):
        _refuse_unused(f'The view "{view}"', item=item)
        if algorithm is None:
            algorithm = DEFAULT_ALGORITHMS[view]
        with _job(algorithm, chosen_order, settings) as job:
            return _steps(instance, job) if view == "steps" else _new_run(instance, job)

    advice = 'It takes item and order. Only "steps" and "run" take an algorithm and its settings.'
    _refuse_unused(f'The view "{view or "matrix"}"', advice, algorithm=algorithm, **settings)
    shown_order = instance.checked_order(chosen_order)
    if view == "differences":
        return _differences(instance, shown_order, row)
    if view == "restrictions":
        position = 0 if row is None else moves.position_of(shown_order, row)
        allowed = prepared(instance).restrictions
        return RestrictionsMatrix(instance, shown_order, allowed, row, position)
    if isinstance(subject, Result) and order is None:
        return Matrix(instance, shown_order, row, heading=_heading(subject))
    return Matrix(instance, shown_order, row)


def _check_view(view: object) -> None:
    if view is None or (isinstance(view, str) and view in VIEWS):
        return
    raise InputError(
        f"There is no view {text.quoted(view)}. The views are {text.listing(VIEWS)}. "
        "An ordering is passed as order=…, and an algorithm as algorithm=…."
    )


def _refuse_unused(taker: str, advice: str = "Leave it out.", /, **keywords: object) -> None:
    for keyword, value in keywords.items():
        if value is not None:
            raise InputError(f"{taker} takes no {text.quoted(keyword)}. {advice}")


def _order(subject: Any, instance: Instance, order: Any) -> Order | None:
    if order is not None:
        return prepared(instance).checked_order(order)
    if isinstance(subject, Result | Ranking):
        return instance.checked_order(subject.order)
    return None


def _heading(result: Result) -> str:
    heading = f"{result.instance.name}, as ordered by {registry.titled(result.algorithm)}"
    return f"{heading} (proven optimal)" if result.optimal else heading


def _differences(instance: Instance, order: Order, row: int | None) -> Sweep:
    if row is None:
        raise InputError(
            'The view "differences" is of one item. Give its name or its row, '
            f"such as item={instance.labels[0]!r} or item=0."
        )
    return Sweep(instance, order, row, moves.best_move_in_words(instance, order, row))


@contextmanager
def _job(algorithm: Any, order: Order | None, keywords: Mapping[str, Any]) -> Iterator[Job]:
    """`keywords` are those of `solve`. A function is known by its name only within the block."""
    settings = dict(keywords)
    budget = Budget(settings.pop("seconds", None), settings.pop("evaluations", None))
    seed = settings.pop("seed", 1)
    threads = settings.pop("threads", 1)
    if isinstance(algorithm, str):
        yield Job(algorithm, settings, budget, seed, threads, order)
        return
    plugin = from_function(algorithm)
    try:
        yield Job(plugin.name, settings, budget, seed, threads, order, (plugin,))
    finally:
        registry.forget(plugin.name)


def _steps(instance: Instance, job: Job) -> Stepper:
    if job.budget:
        raise InputError(
            f'The view "steps" shows the first steps of a run, {MOST_STEPS:,} at most. '
            "Leave out seconds and evaluations."
        )
    return Stepper(instance, record(instance, job, abridged=True), alone=False)


def _new_run(instance: Instance, job: Job) -> OneRun:
    run = record_run(instance, job, 1, registry.titled(job.algorithm))
    notes = [(kind, data) for kind, data in run.notes if kind in OneRun.KINDS_OF_NOTES]
    return OneRun(instance, instance.checked_order(job.order), [replace(run, notes=notes)])


def _finished_run(result: Result) -> OneRun:
    order = result.instance.checked_order(result.order)
    run = RecordedRun(
        id=1,
        title=registry.titled(result.algorithm),
        seconds=result.seconds,
        evaluations=result.evaluations,
        fitness=result.fitness,
        order=order,
        optimal=result.optimal,
        notes=[("point", point) for point in result._points],
    )
    return OneRun(result.instance, order, [run])
