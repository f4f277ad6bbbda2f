"""A person's experiments. Each is a batch of runs that stop, resume and go together."""

import math
from dataclasses import replace

from lopviz.classroom import challenge
from lopviz.classroom.caps import Caps
from lopviz.classroom.people import Person
from lopviz.errors import InputError
from lopviz.experiments import rows
from lopviz.experiments.plan import Plan
from lopviz.experiments.resuming import review
from lopviz.plugins import loading
from lopviz.runs import run_table, workspaces
from lopviz.runs.pool import Pool
from lopviz.runs.run_table import StoredRun
from lopviz.runs.store import Store

# A run may take this many times its even part of the experiment's time, since some take longer.
LONGEST_RUN_IN_PARTS = 3


class ExperimentAccess:
    def __init__(self, store: Store, pool: Pool, person: Person) -> None:
        self._store = store
        self._pool = pool
        self._person = person

    def start(self, title: str, plan: Plan) -> int:
        """Queue all the plan's runs, and return the id of their batch."""
        owner = self._person.owner
        trials = plan.trials()
        caps = _caps_of_each_run(self._person.caps, plan, len(trials))
        instances = {trial.instance for trial in trials}
        for instance in instances:
            challenge.allow_solving(self._store, self._person, instance)
        with self._store.transaction():
            self._check_caps()
            keys = {instance: workspaces.keep(self._store, instance) for instance in instances}
            batch = run_table.new_batch(self._store, owner, title)
            jobs = [
                (keys[trial.instance], trial.label, caps.capped(trial.job, trial.instance))
                for trial in trials
            ]
            run_table.enqueue(self._store, owner, jobs, batch)
            workspaces.check_storage(self._store, owner, caps.storage)
        self._pool.wake()
        return batch

    def resume(self, batch: int) -> None:
        """Queue again the runs that did not finish."""
        runs = {run.id: run for run in self.runs(batch)}
        so_far = {
            run.id: {
                "algorithm": run.label,
                "status": run.status,
                "versions": run.latest.get("versions"),
            }
            for run in runs.values()
        }
        earlier = review(so_far, loading.named_at_launch())
        if earlier.outdated:  # the store has no place to set them aside
            raise InputError(
                f"The code of {runs[earlier.outdated[0]].label} has changed since these runs "
                "began. Start anew, or launch lopviz with the earlier plugin."
            )
        unfinished = [runs[run_id] for run_id in earlier.unfinished]
        with self._store.transaction():
            self._check_caps()
            run_table.requeue(self._store, self._person.owner, unfinished)
        self._pool.wake()

    def stop(self, batch: int) -> None:
        run_table.stop(self._store, self._person.owner, batch=batch)

    def titles(self) -> dict[int, str]:
        """Each one's id and title, the latest first."""
        return run_table.batches(self._store, self._person.owner)

    def runs(self, batch: int) -> list[StoredRun]:
        """There are none if the experiment has gone, or is someone else's."""
        in_batch = run_table.of_batch(self._store, batch, loading.named_at_launch())
        runs = [run for run in in_batch if run.owner == self._person.owner]
        for key in {run.instance for run in runs}:
            challenge.allow_solving(self._store, self._person, workspaces.load(self._store, key))
        return runs

    def results(self, runs: list[StoredRun]) -> list[rows.Row]:
        """The results of those runs that have finished or failed."""
        return rows.stored(self._store, runs)

    def _check_caps(self) -> None:
        caps = self._person.caps
        caps.allow_experiment(run_table.active(self._store, self._person.owner))
        workspaces.check_storage(self._store, self._person.owner, caps.storage)


def _caps_of_each_run(caps: Caps, plan: Plan, run_count: int) -> Caps:
    """Refuse a plan that is too large, and share out the time of one that is not."""
    if run_count > caps.batch_runs:
        raise InputError(f"That is {run_count:,} runs, and the limit is {caps.batch_runs:,}.")
    if not caps.batch_seconds:
        return caps
    expected = plan.expected_seconds(workers=1)
    if expected is None or expected > caps.batch_seconds:
        raise InputError(
            f"An experiment here needs a budget, and may take {caps.batch_seconds:g} s of one core."
        )
    longest = LONGEST_RUN_IN_PARTS * caps.batch_seconds / run_count
    return replace(caps, seconds=min(caps.seconds or math.inf, longest))
