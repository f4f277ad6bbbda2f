"""A person's runs and races: starting them, following them, and stopping them."""

from typing import Any

from lopviz import text
from lopviz.classroom import challenge
from lopviz.classroom.people import Person
from lopviz.runs import run_table, workspaces
from lopviz.runs.pool import Pool
from lopviz.runs.run_table import StoredRun
from lopviz.runs.store import Store
from lopviz.search.run import Job


class RunAccess:
    def __init__(self, store: Store, pool: Pool, person: Person) -> None:
        self._store = store
        self._pool = pool
        self._person = person

    def start(self, key: str, jobs: dict[str, Job]) -> list[int]:
        """Queue the labelled jobs on one instance, and return their runs' ids.

        Several jobs are a race.
        """
        owner = self._person.owner
        caps = self._person.caps
        instance = workspaces.load(self._store, key)
        challenge.allow_solving(self._store, self._person, instance)
        capped = [(key, label, caps.capped(job, instance)) for label, job in jobs.items()]
        with self._store.transaction():
            caps.allow_more_runs(self.active(), len(jobs))
            workspaces.check_storage(self._store, owner, caps.storage)
            run_ids = run_table.enqueue(self._store, owner, capped)
        self.prepare_race(len(jobs))
        self._pool.wake()
        return run_ids

    def prepare_race(self, entrants: int) -> None:
        """Have a worker ready for each entrant. A student's runs wait their turns instead."""
        if entrants > 1 and not self._person.student and self._pool.workers:
            self._pool.widen(entrants, self._person.owner)

    def get(self, run_id: int) -> StoredRun | None:
        """None if the run has gone, or is someone else's."""
        run = run_table.get(self._store, run_id)
        if run is None or run.owner != self._person.owner:
            return None
        self._allow_answers(run.instance)
        return run

    def on_instance(self, key: str) -> list[StoredRun]:
        """The latest first, and without those of experiments."""
        self._allow_answers(key)
        return run_table.of_owner(self._store, self._person.owner, key)

    def notes(self, run: StoredRun, after: int = 0) -> list[tuple[int, str, dict[str, Any]]]:
        """The id, kind and data of each note that the run has made since the note `after`."""
        if run.owner != self._person.owner:
            return []
        return run_table.notes(self._store, run.id, after)

    def active(self) -> list[StoredRun]:
        """The person's queued and running runs. Of an experiment, only the next."""
        return run_table.active(self._store, self._person.owner)

    def stop(self, run_id: int) -> None:
        """The other runs of its race stop too."""
        run_table.stop(self._store, self._person.owner, run_id)

    def active_of_everyone(self) -> list[StoredRun]:
        self._person.must_be_lecturer("see everyone's runs")
        return run_table.active(self._store)

    def stop_anyones(self, run: StoredRun) -> None:
        """The other runs of its race or its experiment stop too."""
        self._person.must_be_lecturer("stop someone else's run")
        run_table.stop(self._store, run.owner, run.id, run.batch)

    def place_in_line(self, run: StoredRun) -> int:
        """1 for the queued run that is next."""
        return run_table.place(self._store, run.id)

    def standing(self, run: StoredRun) -> str:
        """How a run stands, in a sentence."""
        if run.status == "queued":
            if self._pool.starting:
                return "Waiting for the solver to start."
            return f"Queued: number {self.place_in_line(run)} in line."
        if run.active and run.latest.get("compiling"):
            return "Compiling the next part of this algorithm. The time limit is paused."
        status = run.status.capitalize()
        if run.fitness is None:
            if run.active:
                return "Preparing."
            return f"{status} before its first ordering. {run.error}"
        proof = ", proven optimal" if run.optimal else ""
        took = f"{run.seconds:.2f} s" if run.seconds >= 0.1 else f"{1000 * run.seconds:.1f} ms"
        return f"{status}: fitness {text.number(run.fitness)}{proof}, after {took}. {run.error}"

    def _allow_answers(self, key: str) -> None:
        """A run from before the challenge was set would give its answer away too."""
        if self._person.student:
            challenge.allow_solving(self._store, self._person, workspaces.load(self._store, key))
