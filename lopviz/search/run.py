"""One run of an algorithm on an instance: its job and its stream of events."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from lopviz.errors import InputError
from lopviz.exact import rounding
from lopviz.problem.instance import Instance
from lopviz.search import registry
from lopviz.search.added import Added, digest_for, install, used_by
from lopviz.search.budget import Budget
from lopviz.search.events import Bounded, Event, Solution
from lopviz.search.result import Result
from lopviz.search.state import Search

MAX_THREADS = 256
MAX_SEED = 2**63 - 1  # the largest whole number that the store holds


def check_whole_number(name: str, value: object, low: int, high: int) -> None:
    if not isinstance(value, int | np.integer) or not low <= value <= high:
        raise InputError(f"{name} has to be a whole number from {low} to {high}, not {value!r}.")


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
        return any(added.runs_in_process for added in used_by(self._label, self.plugins))

    def check(self, instance: Instance) -> tuple[registry.Algorithm, Any]:
        """The algorithm and its parameters, or an error that says what is wrong with the job."""
        for plugin in self.plugins:
            install(plugin)
        check_whole_number("seed", self.seed, 0, MAX_SEED)
        check_whole_number("threads", self.threads, 1, MAX_THREADS)
        entry = registry.find(self.algorithm)
        entry.check_size(instance.n, instance.sparse)
        return entry, entry.configured(self.settings)


class Run:
    """Iterate over it to run it. `search.best` and `bound` are up to date at each event."""

    def __init__(
        self, instance: Instance, job: Job, detailed: bool = False, recorded: bool = False
    ) -> None:
        self.entry, self.params = job.check(instance)
        self.job = job
        self.instance = instance
        given = None if job.order is None else instance.checked_order(job.order)
        self.search = Search(
            instance,
            job.budget or self.entry.budget,
            job.seed,
            given=given,
            threads=job.threads,
            detailed=detailed,
            recorded=recorded,
        )
        self.bound: int | None = None
        self.optimal = False

    def __iter__(self) -> Iterator[Event]:
        search = self.search
        # The one place that chooses between a matrix and a graph. The stepper shows the pseudocode.
        run = self.entry.run
        if self.entry.on_graphs and not search.detailed and search.weights.arcs:
            run = self.entry.on_graphs
            search.as_graph = True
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
            confirm = self.entry.confirm_on_graphs
            return confirm is not None and confirm(self.search, best.order)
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
        if reached and rounded and not self.optimal:
            return f"Not proven optimal. {rounded}"
        return ""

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
            instance=self.instance,
            algorithm=self.job.algorithm,
            seed=self.job.seed,
            fitness=fitness,
            order=best.order.tolist(),
            seconds=seconds,
            evaluations=search.evaluations,
            bound=bound,
            optimal=self.optimal,
            _points=points or [],
            _doubt=self.doubt,
            _remarks=tuple(search.remarks),
            comparable=search.comparable,
        )
