"""What a page may ask of the server: one store, one pool, and each person's share of them."""

import atexit
import math
import os
import shutil
import tempfile
import threading
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from pathlib import Path

from lopviz import folders, limits, text
from lopviz.classroom import challenge
from lopviz.errors import InputError, StoreError
from lopviz.plugins import plugins
from lopviz.problem.instance import Instance
from lopviz.runs import deletions, run_table, servers, workspaces
from lopviz.runs.pool import Pool
from lopviz.runs.store import Store
from lopviz.search.budget import Budget
from lopviz.search.run import Job


@dataclass(frozen=True)
class Caps:
    """One person's share. The command line goes further than any browser."""

    items: int = 5000
    # Of a sparse graph. An ordering travels to the browser as two bytes an item.
    nodes: int = 65_000
    arcs: int = 500_000
    seconds: float | None = None
    runs: int | None = None
    storage: int | None = None
    upload: int = limits.MAX_UPLOAD_BYTES
    batch_runs: int = 200_000
    batch_seconds: float | None = None
    threads: int = os.cpu_count() or 1

    def reading(self) -> AbstractContextManager[None]:
        return limits.lowered(self.items, 20 * self.upload, self.nodes, self.arcs)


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


@dataclass(frozen=True)
class Person:
    owner: str = "local"
    student: bool = False

    @property
    def caps(self) -> Caps:
        return STUDENT if self.student else Caps()


class Service:
    """If the store cannot be used, `warning` says why, and a temporary one keeps a class going."""

    def __init__(self, folder: Path, workers: int) -> None:
        self.warning = ""
        plugins.named_at_launch()
        try:
            self.store = Store(folder)
            self.store.check()
            servers.own_name(folder)
        except StoreError as error:
            self.warning = f"{error} Until then, work is kept only while lopviz runs."
            self.store = Store(Path(tempfile.mkdtemp(prefix="lopviz-")))
            atexit.register(shutil.rmtree, self.store.folder, ignore_errors=True)
        self.pool = Pool(self.store, workers)

    def open_instance(self, person: Person, instance: Instance, shared: bool = False) -> str:
        """What the lecturer has `shared` does not count against a student's storage."""
        return workspaces.open_instance(
            self.store, person.owner, instance, None if shared else person.caps.storage
        )

    def in_challenge(self, person: Person, instance: Instance) -> bool:
        """Whether `person` is to order this instance by hand, with no solver and no hint."""
        return person.student and challenge.is_challenge(self.store, instance)

    def allow_solving(self, person: Person, instance: Instance) -> None:
        """The one door to all that gives an answer away: runs, batches, pages and lessons."""
        if self.in_challenge(person, instance):
            raise InputError(
                "This instance is the challenge. Order it by hand on the Matrix or the Room page; "
                "everything else opens again when the challenge closes."
            )

    def start(self, person: Person, key: str, job: Job, label: str) -> int:
        return self.race(person, key, {label: job})[0]

    def race(self, person: Person, key: str, jobs: dict[str, Job]) -> list[int]:
        """Start the labelled jobs together, and return their runs' ids."""
        instance = workspaces.load(self.store, key)
        caps = person.caps
        self.allow_solving(person, instance)
        capped = [(key, label, _capped(job, instance, caps)) for label, job in jobs.items()]
        with self.store.transaction():
            self._check_share(person, runs=len(jobs))
            runs = run_table.enqueue(self.store, person.owner, capped)
        self.make_room(person, len(jobs))
        self.pool.wake()
        return runs

    def make_room(self, person: Person, racers: int) -> None:
        """Have workers ready for a race. A student's runs wait their turns instead."""
        if racers > 1 and not person.student and self.pool.workers:
            self.pool.widen(racers, person.owner)

    def standing(self, run: run_table.StoredRun) -> str:
        """How a run stands, in a sentence."""
        if run.status == "queued":
            if not self.pool.ready.is_set():
                return "Waiting for the solvers to be compiled."
            return f"Queued: number {run_table.place(self.store, run.id)} in line."
        status = run.status.capitalize()
        if run.fitness is None:
            return (
                "Preparing." if run.active else f"{status} before its first ordering. {run.error}"
            )
        proof = ", proven optimal" if run.optimal else ""
        took = f"{run.seconds:.2f} s" if run.seconds >= 0.1 else f"{1000 * run.seconds:.1f} ms"
        return f"{status}: fitness {text.number(run.fitness)}{proof}, after {took}. {run.error}"

    def start_batch(self, person: Person, title: str, jobs: list[tuple[Instance, str, Job]]) -> int:
        """Queue labelled jobs that are stopped, resumed and deleted together."""
        caps, instances = person.caps, {instance for instance, _, _ in jobs}
        for instance in instances:
            self.allow_solving(person, instance)
        if caps.batch_seconds:  # no run may take much more than its part
            each = min(caps.seconds or math.inf, 3 * caps.batch_seconds / len(jobs))
            caps = replace(caps, seconds=each)
        with self.store.transaction():
            self._check_share(person, batch=True)
            keys = {instance: workspaces.keep(self.store, instance) for instance in instances}
            batch = run_table.new_batch(self.store, person.owner, title)
            capped = [(keys[one], label, _capped(job, one, caps)) for one, label, job in jobs]
            run_table.enqueue(self.store, person.owner, capped, batch)
            workspaces.check_storage(self.store, person.owner, caps.storage)
        self.pool.wake()
        return batch

    def runs_of(self, person: Person, batch: int) -> list[run_table.StoredRun]:
        runs = run_table.of_batch(self.store, batch, plugins.named_at_launch())
        for key in {run.instance for run in runs}:
            self.allow_solving(person, workspaces.load(self.store, key))
        return runs

    def requeue(self, person: Person, runs: list[run_table.StoredRun]) -> None:
        """Queue these runs of one batch again. They come from `runs_of`."""
        with self.store.transaction():
            self._check_share(person, batch=True)
            run_table.requeue(self.store, person.owner, runs)
        self.pool.wake()

    def delete_batch(self, person: Person, batch: int) -> None:
        deletions.delete_batch(self.store, person.owner, batch)

    def _check_share(self, person: Person, batch: bool = False, runs: int = 1) -> None:
        if person.caps.runs is not None:
            active = run_table.active(self.store, person.owner)
            if len(active) >= person.caps.runs:
                raise InputError(
                    f"You have {len(active)} runs waiting or running, which is the limit. "
                    "Stop one, or wait."
                )
            if len(active) + runs > person.caps.runs:
                raise InputError(
                    f"You may have {person.caps.runs} runs at once, and this race would make it "
                    f"{len(active) + runs}. Race fewer, or wait."
                )
            if batch and any(run.batch for run in active):
                raise InputError("One experiment at a time: stop yours, or wait for it.")
        workspaces.check_storage(self.store, person.owner, person.caps.storage)


def _capped(job: Job, instance: Instance, caps: Caps) -> Job:
    entry, _ = job.check(instance)
    if job.threads > caps.threads:
        raise InputError(f"threads: the limit here is {caps.threads}.")
    if caps.seconds is None:
        return job
    if (job.budget.seconds or 0) > caps.seconds:
        raise InputError(f"A run here may take up to {caps.seconds:g} s.")
    budget = job.budget or entry.budget
    return replace(
        job, budget=Budget(min(budget.seconds or caps.seconds, caps.seconds), budget.evaluations)
    )


_lock = threading.Lock()
_services: dict[Path, Service] = {}


def service() -> Service:
    """The process's one service, started by the launcher or else by the first page."""
    with _lock:
        folder = folders.home()
        if folder not in _services:
            _services[folder] = Service(folder, max(2, min(os.cpu_count() or 1, 8)))
        return _services[folder]
