"""Runs a user's generator function: scores what it yields, and says where it went wrong."""

import math
import traceback
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, suppress
from typing import Any, NamedTuple

import numpy as np

from lopviz.arrays import Array, Number
from lopviz.errors import InputError
from lopviz.plugins import keywords
from lopviz.problem.instance import Instance
from lopviz.problem.step import Step
from lopviz.search.events import Event, Reached, Solution
from lopviz.search.meter import RUNNING, BudgetEnded, Meter
from lopviz.search.prepared import Prepared, prepare, prepared
from lopviz.search.state import Search
from lopviz.text import number

# A claimed fitness in decimals may be off by this much, besides the rounding of the entries.
FITNESS_TOLERANCE = 1e-12


class Origin(NamedTuple):
    """`title` is what messages call the code, and `file` is what Python's tracebacks call it."""

    title: str
    file: str


class _BadStep(InputError):
    """The plugin yielded something wrong. The message has the file and the line already."""


class _LentInstance(Instance):
    """The plugin's own copy, so that nothing it does can change what its orderings are scored on.

    It scores at compiled speed, and tells the meter of work that the budget does not count.
    """

    def __init__(self, ready: Prepared) -> None:
        vars(self).update(vars(ready.instance.copy()))
        prepare(self, ready)

    @property
    def matrix(self) -> Array:
        meter = RUNNING.get()
        if meter:
            meter.read_entries = True
        return self.entries.matrix

    def fitness(self, order: Any = None) -> Number:
        meter = RUNNING.get()
        if meter:
            meter.fitnesses += 1
        ready = prepared(self)
        if ready.weights.slack:
            return super().fitness(order)
        return ready.weights.unscaled(ready.fitness(ready.checked_order(order)))


def run_function(
    origin: Origin, function: Callable[..., Any], search: Search, params: Any
) -> Iterator[Event]:
    meter = Meter(search)
    ready = Prepared(search.instance, search.weights)
    line = 0
    try:
        steps = function(_LentInstance(ready), search.rng, **keywords.chosen(params))
        with closing(steps):
            for step in _metered(steps, meter):
                line = steps.gi_frame.f_lineno
                yield _scored(meter, ready, step, origin.title, line)
                if search.exhausted:
                    raise BudgetEnded
    except BudgetEnded:
        unreported = _unreported(meter)
        if unreported:
            yield Reached(str(line), unreported, "The budget ends. This was the best descent")
        elif search.best is None:
            yield Reached(str(line), _start(meter), "The budget ends before the first step")
        return
    except KeyboardInterrupt:
        search.best = _unreported(meter) or search.best
        raise
    except _BadStep as error:
        raise InputError(str(error)) from None
    except (Exception, SystemExit) as error:
        raise located_error(origin, error) from error
    finally:
        if ready.used_without_charge or not meter.saw_all_work:
            search.comparable = False
    if not meter.yields:
        raise InputError(
            f"{origin.title}: search ended without yielding an ordering. "
            "Report each one with `yield order`; `return` reports nothing."
        )


def _metered(steps: Generator[Any, None, None], meter: Meter) -> Iterator[Step]:
    """The meter runs only while the plugin's code does, since runs may take turns in a thread."""
    while True:
        token = RUNNING.set(meter)
        try:
            step = next(steps)
        except StopIteration:
            return
        finally:
            RUNNING.reset(token)
        meter.yields += 1
        yield step if isinstance(step, Step) else Step(step)


def _unreported(meter: Meter) -> Solution | None:
    """The best descent, if the plugin was ended before it could yield one as good."""
    best = meter.search.best
    descent = meter.best_descent
    if descent and (best is None or descent.fitness > best.fitness):
        return descent
    return None


def _start(meter: Meter) -> Solution:
    """What the plugin was about to begin with, unless that was an order of another instance."""
    search = meter.search
    order = meter.refused_order
    if order is None or len(order) != search.n:
        order = search.instance.checked_order()
    return search.evaluate(order)


def _scored(meter: Meter, ready: Prepared, step: Step, title: str, line: int) -> Reached:
    search = meter.search
    solution = _just_descended(meter, step.order)
    if solution is None:
        try:
            order = ready.checked_order([] if step.order is None else step.order)
        except InputError as error:
            raise _BadStep(f"{title}, line {line}: {error}") from None
        solution = search.evaluate(order)
    if step.fitness is not None:
        fitness = search.weights.unscaled(solution.fitness)
        if not _agrees(search, step.fitness, fitness):
            raise _BadStep(
                f"{title}, line {line}: the fitness is {number(fitness)}, "
                f"not the {step.fitness} that was claimed."
            )
    says = str(step.says).rstrip(".") or "The plugin reports an ordering"
    return Reached(str(line), solution, says)


def _just_descended(meter: Meter, order: Any) -> Solution | None:
    """The last descent has paid for one yield of its result, and knows the fitness."""
    descent = meter.last_descent
    meter.last_descent = None
    with suppress(ValueError):  # it is no array at all
        items = np.asarray(order)
        if descent and items.dtype.kind in "iu" and np.array_equal(items, descent.order):
            return descent
    return None


def _agrees(search: Search, claimed: float, fitness: float) -> bool:
    if search.instance.whole:
        return claimed == fitness
    rounding = search.weights.slack / search.weights.scale
    return math.isclose(claimed, fitness, abs_tol=rounding + FITNESS_TOLERANCE)


def located_error(origin: Origin, error: BaseException) -> InputError:
    """The error, with the last of the plugin's own lines that ran."""
    line = getattr(error, "lineno", None)  # a SyntaxError has one, though no line ran
    for frame in traceback.extract_tb(error.__traceback__):
        if frame.filename == origin.file:
            line = frame.lineno
    place = f"{origin.title}, line {line}" if line else origin.title
    return InputError(f"{place}: {type(error).__name__}: {error}")
