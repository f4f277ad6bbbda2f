"""An experiment: algorithms × instances × seeds, under one budget."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from lopviz.errors import InputError
from lopviz.experiments import fairness
from lopviz.problem.instance import Instance
from lopviz.search import parameters, registry
from lopviz.search.added import Added
from lopviz.search.budget import Budget
from lopviz.search.run import Job
from lopviz.text import count, quoted

# Rough costs, which serve only to estimate how long an experiment will take.
SECONDS_AN_EVALUATION = 4e-9
SECONDS_A_RUN = 0.01  # to start it and to record it
SECONDS_TO_START_WORKERS = 3  # new processes import NumPy and Numba, and load the kernels
MOST_SEEDS = 10_000


def one_line(text: str) -> str:
    """As a results file has it: on one line, and with ? for what UTF-8 cannot hold.

    A file's name may hold both line breaks and bytes that are no text.
    """
    return " ".join(text.splitlines()).encode(errors="replace").decode()


@dataclass(frozen=True)
class Trial:
    instance: Instance
    label: str
    job: Job

    @property
    def key(self) -> tuple[str, str, int]:
        return self.instance.name, self.label, self.job.seed


class Plan:
    """An entrant is an algorithm with any settings, written like `hea:population=10:stalls=5`.

    The results call each entrant by its label: itself, unless `labels` gives another.
    """

    def __init__(
        self,
        instances: Sequence[Instance],
        entrants: Sequence[str],
        seeds: int,
        budget: Budget,
        plugins: tuple[Added, ...] = (),
        labels: Sequence[str] = (),
    ) -> None:
        self.entrants = [one_line(entrant.strip()) for entrant in entrants if entrant.strip()]
        if not instances or not self.entrants or not 1 <= seeds <= MOST_SEEDS:
            raise InputError(
                "An experiment needs an instance, an algorithm, and from 1 to 10,000 seeds."
            )
        self.labels = [one_line(label.strip()) for label in labels] or self.entrants
        label, times = Counter(self.labels).most_common(1)[0]
        if times > 1:
            advice = (
                ' To tell them apart, give a dict such as {"old": …, "new": …}.' if labels else ""
            )
            raise InputError(f"The algorithm {quoted(label)} is given twice.{advice}")
        self.instances = _named_apart(instances)
        self.seeds = seeds
        self.budget = budget
        self.plugins = plugins
        for entrant in self.entrants:
            self._job(entrant, 1).check(max(instances, key=lambda instance: instance.n))

    def _job(self, entrant: str, seed: int) -> Job:
        return Job(*parameters.split(entrant), budget=self.budget, seed=seed, plugins=self.plugins)

    def trials(self) -> list[Trial]:
        """Seed by seed, so that an unfinished experiment already compares like with like."""
        return [
            Trial(instance, label, self._job(entrant, seed))
            for seed in range(1, self.seeds + 1)
            for instance in self.instances
            for label, entrant in zip(self.labels, self.entrants, strict=True)
        ]

    @property
    def uncounted(self) -> list[str]:
        """The labels of those whose work is known, before any run, to escape the budget."""
        if self.budget.evaluations is None or len(self.entrants) < 2:
            return []
        labelled = zip(self.labels, self.entrants, strict=True)
        return [
            label for label, entrant in labelled if not fairness.is_counted(entrant, self.plugins)
        ]

    @property
    def budget_note(self) -> str:
        return fairness.warning(self.uncounted)

    def expected_seconds(self, workers: int) -> float | None:
        """If every run uses its whole budget. None if one has no budget but its own end."""
        total = 0.0
        for entrant in self.entrants:
            budget = self.budget or registry.find(parameters.split(entrant)[0]).budget
            if not budget:
                return None
            for instance in self.instances:
                evaluations = budget.evaluations_for(instance.n) or float("inf")
                total += SECONDS_A_RUN + min(
                    budget.seconds or float("inf"), evaluations * SECONDS_AN_EVALUATION
                )
        return total * self.seeds / workers

    def outlook(self, workers: int, done: int = 0) -> str:
        runs = len(self.instances) * len(self.entrants) * self.seeds
        seconds = self.expected_seconds(workers)
        left = f"{count(runs - done, 'run')} on {count(workers, 'worker')}"
        if seconds is None:
            return f"{left}. With no budget, each takes as long as it needs."
        seconds *= (runs - done) / runs
        if done < runs:
            seconds += SECONDS_TO_START_WORKERS
        return f"{left}: {'up to ' if self.budget.seconds else ''}about {duration(seconds)}."


def duration(seconds: float) -> str:
    if seconds < 100:
        return f"{max(1, round(seconds))} s"
    return f"{seconds / 60:.0f} min" if seconds < 6000 else f"{seconds / 3600:.1f} h"


def _named_apart(instances: Sequence[Instance]) -> list[Instance]:
    """Under the names that a results file will have, by which their runs are found on resuming.

    One matrix under one name counts once. Different matrices under one name get their own.
    """
    distinct = {(one_line(one.name), one.fingerprint): one for one in instances}
    times = Counter(name for name, _ in distinct)
    named = []
    for (name, fingerprint), instance in distinct.items():
        if times[name] > 1 or not name.strip():
            name = f"{name} ({fingerprint[:6]})"
        named.append(instance if name == instance.name else instance.renamed(name))
    return named
