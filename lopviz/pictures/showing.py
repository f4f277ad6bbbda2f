"""`lopviz.show`: the app's pictures, for a notebook or a file."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from lopviz import text
from lopviz.arrays import Order
from lopviz.errors import InputError
from lopviz.pictures.matrices import Matrix, RestrictionsMatrix, Sweep
from lopviz.pictures.picture import Picture
from lopviz.pictures.ranking import Ranges
from lopviz.pictures.recording import record
from lopviz.pictures.runs import OneRun, RecordedRun, record_run
from lopviz.pictures.stepper import Stepper
from lopviz.problem import moves
from lopviz.problem.instance import Instance
from lopviz.problem.restrictions import restrictions
from lopviz.problem.weights import weigh
from lopviz.ranking.result import Ranking
from lopviz.search import registry
from lopviz.search.budget import Budget
from lopviz.search.result import Result
from lopviz.search.run import Job

VIEWS = ("matrix", "differences", "restrictions", "steps", "run")
# The keywords of `solve` that bound a run. A recording for the stepper has bounds of its own.
BUDGET_KEYWORDS = ("seconds", "evaluations")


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
    if view is None and isinstance(subject, Ranking):
        _refuse_unused("The picture of a ranking", algorithm=algorithm, order=order, **settings)
        marked = None if item is None else subject.instance.labels[_row(subject.instance, item)]
        return Ranges(subject, marked)
    if view == "run" and isinstance(subject, Result):
        unused = {"algorithm": algorithm, "item": item, "order": order, **settings}
        advice = "For a new run, pass result.instance."
        _refuse_unused("This run is over, so its picture", advice, **unused)
        return _finished_run(subject)

    instance = _instance_of(subject)
    if order is None and isinstance(subject, Result | Ranking):
        order = subject.order
    if view in ("steps", "run"):
        _refuse_unused(f'The view "{view}"', item=item)
        if view == "steps":
            return _steps(instance, algorithm or "local-search", order, settings)
        return _new_run(instance, algorithm or "auto", order, settings)

    view = view or "matrix"
    advice = 'It takes item and order. Only "steps" and "run" take an algorithm and its settings.'
    _refuse_unused(f'The view "{view}"', advice, algorithm=algorithm, **settings)
    order = instance.checked_order(order)
    row = None if item is None else _row(instance, item)
    if view == "differences":
        return _differences(instance, order, row)
    if view == "restrictions":
        position = 0 if row is None else moves.position_of(order, row)
        return RestrictionsMatrix(instance, order, restrictions(weigh(instance)), row, position)
    return Matrix(instance, order, row)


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


def _instance_of(subject: Any) -> Instance:
    if isinstance(subject, Result | Ranking):
        return subject.instance
    if isinstance(subject, str):
        raise InputError(f"Read {text.quoted(subject)} first, with lopviz.read.")
    return subject if isinstance(subject, Instance) else Instance(subject)


def _row(instance: Instance, item: object) -> int:
    if isinstance(item, str) and item in instance.labels:
        return instance.labels.index(item)
    if isinstance(item, int | np.integer) and 0 <= item < instance.n:
        return int(item)
    raise InputError(f"{instance.name} has no item {text.quoted(item)}.")


def _differences(instance: Instance, order: Order, row: int | None) -> Sweep:
    if row is None:
        raise InputError(
            'The view "differences" is of one item. Give its name or its row, '
            f"such as item={instance.labels[0]!r} or item=0."
        )
    return Sweep(instance, order, row, moves.best_move_in_words(instance, order, row))


def _job(algorithm: Any, order: Any, settings: Mapping[str, Any]) -> Job:
    settings = dict(settings)
    budget = Budget(settings.pop("seconds", None), settings.pop("evaluations", None))
    seed, threads = settings.pop("seed", 1), settings.pop("threads", 1)
    return Job(algorithm, settings, budget, seed, threads, order)


def _steps(instance: Instance, algorithm: Any, order: Any, settings: Mapping[str, Any]) -> Stepper:
    budget = {keyword: settings.get(keyword) for keyword in BUDGET_KEYWORDS}
    _refuse_unused('The view "steps" shows the start of a run, and', **budget)
    return Stepper(instance, record(instance, _job(algorithm, order, settings)), alone=False)


def _new_run(instance: Instance, algorithm: Any, order: Any, settings: Mapping[str, Any]) -> OneRun:
    job = _job(algorithm, order, settings)
    run = record_run(instance, job, 1, registry.titled(job.algorithm))
    notes = [(kind, data) for kind, data in run.notes if kind in OneRun.KINDS_OF_NOTES]
    return OneRun(instance, instance.checked_order(order), [replace(run, notes=notes)])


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
