"""How much of the server one person may use."""

import os
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace

from lopviz import limits
from lopviz.errors import InputError
from lopviz.problem.instance import Instance
from lopviz.runs.run_table import StoredRun
from lopviz.search.budget import Budget
from lopviz.search.run import Job

# A compressed file may unpack to this many times the size of the largest upload.
UNPACKED_PER_UPLOADED = 20


@dataclass(frozen=True)
class Caps:
    """One person's limits, where None is no limit. The command line goes further than these."""

    items: int = 5000
    # Of a sparse graph. An ordering travels to the browser as two bytes an item.
    nodes: int = 65_000
    arcs: int = 500_000
    # Of one run.
    seconds: float | None = None
    # Waiting or running at once. An experiment counts as one.
    runs: int | None = None
    # In bytes.
    storage: int | None = None
    upload: int = limits.MAX_UPLOAD_BYTES
    # Of one experiment: its runs, and their expected seconds on one core.
    batch_runs: int = 200_000
    batch_seconds: float | None = None
    threads: int = os.cpu_count() or 1

    def reading(self) -> AbstractContextManager[None]:
        """Inside this `with` block, the readers refuse a file that is beyond the caps."""
        unpacked = UNPACKED_PER_UPLOADED * self.upload
        return limits.lowered(self.items, unpacked, self.nodes, self.arcs)

    def capped(self, job: Job, instance: Instance) -> Job:
        """Refuse a job that asks for too much. One that names no time gets the limit."""
        algorithm, _ = job.check(instance)
        if job.threads > self.threads:
            raise InputError(f"threads: the limit here is {self.threads}.")
        if self.seconds is None:
            return job
        if (job.budget.seconds or 0) > self.seconds:
            raise InputError(f"A run here may take up to {self.seconds:g} s.")
        budget = job.budget or algorithm.budget
        seconds = min(budget.seconds or self.seconds, self.seconds)
        return replace(job, budget=Budget(seconds, budget.evaluations))

    def allow_more_runs(self, active: list[StoredRun], more: int) -> None:
        if self.runs is None:
            return
        if len(active) >= self.runs:
            raise InputError(
                f"You have {len(active)} runs waiting or running, which is the limit. "
                "Stop one, or wait."
            )
        if len(active) + more > self.runs:
            raise InputError(
                f"You may have {self.runs} runs at once, and this race would make it "
                f"{len(active) + more}. Race fewer, or wait."
            )

    def allow_experiment(self, active: list[StoredRun]) -> None:
        self.allow_more_runs(active, 1)
        if self.runs is not None and any(run.batch for run in active):
            raise InputError("One experiment at a time: stop yours, or wait for it.")


STUDENT = Caps(
    items=300,
    nodes=300,
    seconds=30,
    runs=3,
    storage=20 * 10**6,
    upload=2 * 10**6,
    batch_runs=600,
    batch_seconds=180,
    threads=1,
)
