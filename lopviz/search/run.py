"""One run of an algorithm on an instance: its job, its stream of events and its result."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from lopviz.algorithms.auto import graphs
from lopviz.arrays import Number
from lopviz.errors import InputError
from lopviz.exact import rounding, ties
from lopviz.plugins.plugins import Added, Plugin, digest_for, install, used_by
from lopviz.problem.instance import Instance
from lopviz.search import registry
from lopviz.search.budget import Budget
from lopviz.search.events import Bounded, Event, Solution
from lopviz.search.state import Search

if TYPE_CHECKING:
    import pandas as pd

MAX_THREADS = 256


@dataclass(frozen=True)
class Job:
    """Everything but the instance. An empty budget means the algorithm's own."""

    algorithm: str = "auto"
    settings: Mapping[str, object] = field(default_factory=dict)
    budget: Budget = field(default_factory=Budget)
    seed: int = 1
    threads: int = 1
    order: Any = None
    plugins: tuple[Added, ...] = ()

    @property
    def _label(self) -> str:
        return ":".join([self.algorithm, *map(str, self.settings.values())])

    @property
    def plugin_digest(self) -> str:
        return digest_for(self._label, self.plugins)

    @property
    def runs_plugin(self) -> bool:
        """Whether a user's Python code runs, as the algorithm or as a part of it."""
        return any(isinstance(added, Plugin) for added in used_by(self._label, self.plugins))

    def check(self, instance: Instance) -> tuple[registry.Algorithm, Any]:
        """The algorithm and its parameters, or an error that says what is wrong with the job."""
        for plugin in self.plugins:
            install(plugin)
        for name, value, low, high in (
            ("seed", self.seed, 0, 2**63 - 1),
            ("threads", self.threads, 1, MAX_THREADS),
        ):
            if not isinstance(value, int | np.integer) or not low <= value <= high:
                raise InputError(
                    f"{name} has to be a whole number from {low} to {high}, not {value!r}."
                )
        entry = registry.find(self.algorithm)
        entry.check_size(instance.n, instance.sparse)
        return entry, entry.configured(self.settings)


@dataclass(frozen=True)
class Result:
    """The best ordering of a run. `order` holds row indices from 0, first to last."""

    instance: Instance
    algorithm: str
    seed: int
    fitness: Number
    order: list[int]
    seconds: float
    evaluations: int
    bound: Number | None
    optimal: bool
    _points: list[dict[str, Any]] = field(default_factory=list, repr=False)
    _doubt: str = field(default="", repr=False)
    _remarks: tuple[str, ...] = field(default=(), repr=False)

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """What the reductions left, what went wrong or left a proof open, and what ties."""
        tie = ties.in_words(self.instance, self.instance.checked_order(self.order))
        return tuple(filter(None, (*self._remarks, self._doubt, tie)))

    @property
    def ranking(self) -> list[str]:
        return self.instance.ranking(self.order)

    @property
    def trace(self) -> "pd.DataFrame":
        """The best and the current fitness, against seconds and evaluations."""
        import pandas as pd

        return pd.DataFrame(self._points, columns=["seconds", "evaluations", "best", "current"])


class Run:
    """Iterate over it to run it. `search.best` and `bound` are up to date at each event."""

    def __init__(
        self, instance: Instance, job: Job, detailed: bool = False, recorded: bool = False
    ) -> None:
        self.entry, self.params = job.check(instance)
        self.job, self.instance = job, instance
        given = None if job.order is None else instance.checked_order(job.order)
        self.search = Search(
            instance,
            job.budget or self.entry.budget,
            job.seed,
            given,
            job.threads,
            detailed,
            recorded,
        )
        self.bound: int | None = None
        self.optimal = False

    def __iter__(self) -> Iterator[Event]:
        search = self.search
        # The one place that chooses between a matrix and a graph. The stepper shows the pseudocode.
        run = self.entry.run
        if self.entry.on_graphs and not search.detailed and search.weights.arcs:
            run, search.as_graph = self.entry.on_graphs, True
        for event in run(search, self.params):
            solution = event.solution
            if solution and (search.best is None or solution.fitness > search.best.fitness):
                search.best = solution
            if isinstance(event, Bounded):
                self.bound = event.bound if self.bound is None else min(self.bound, event.bound)
            yield event
        if search.best and self.bound == search.best.fitness:
            self.optimal = not search.weights.slack or self._confirmed(search.best)

    def _confirmed(self, best: Solution) -> bool:
        """A proof on rounded entries is not yet a proof."""
        if self.search.as_graph:
            return graphs.confirmed(self.search, best.order)
        order, optimal = rounding.confirm(self.instance, best.order, self.search.swept)
        self.search.best = self.search.evaluate(order)
        return optimal

    def best(self) -> Solution:
        search = self.search
        return search.best or search.evaluate(self.instance.checked_order(search.given))

    @property
    def doubt(self) -> str:
        """What went wrong in the run, or why a bound that was reached is no proof."""
        if self.search.warning:
            return self.search.warning
        reached = self.bound is not None and self.bound <= self.best().fitness
        rounded = self.search.weights.rounding
        return f"Not proven optimal. {rounded}" if reached and rounded and not self.optimal else ""

    def result(self, points: list[dict[str, Any]] | None = None) -> Result:
        search = self.search
        best = self.best()
        weights = self.search.weights
        seconds = search.seconds
        fitness = self.instance.fitness(best.order)
        bound = None
        if self.optimal:
            bound = fitness
        elif self.bound is not None:
            bound = max(fitness, weights.unscaled(self.bound + math.ceil(weights.slack)))
        return Result(
            self.instance,
            self.job.algorithm,
            self.job.seed,
            fitness,
            best.order.tolist(),
            seconds,
            search.evaluations,
            bound,
            self.optimal,
            points or [],
            self.doubt,
            tuple(search.remarks),
        )
