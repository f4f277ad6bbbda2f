"""Ending a run that does not stop by itself, and keeping its best ordering.

A plugin can be asked to stop only where it yields. If it is stuck between two yields, its process
has to be ended from outside. So the worker keeps reporting how the run stands
(`follow_and_report`), and a `Supervisor` in the parent process decides when it has had long enough.
"""

import threading
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from typing import Any, NamedTuple

from lopviz.errors import LopvizError
from lopviz.problem.instance import Instance
from lopviz.runs import process
from lopviz.runs.process import Stopwatch
from lopviz.runs.workers import Workers
from lopviz.search.digest import Digest
from lopviz.search.events import Solution
from lopviz.search.result import Result
from lopviz.search.run import Job, Run

# Seconds between a worker's reports: below `process.WATCH_SECONDS`, so that silence means trouble.
REPORT_SECONDS = 0.1
# How long a run may ignore Stop or its time limit. One slow step on a busy laptop fits in it.
GRACE_SECONDS = 3.0
# With no time limit, a plugin that yields nothing for this long is taken to be stuck.
STUCK_SECONDS = 60.0


class Progress(NamedTuple):
    """How a run stands. Its times are by the search's clock, which leaves out compiling."""

    seconds: float
    seconds_at_last_event: float
    time_limit: float | None
    evaluations: int
    stopped: bool
    # The best solution, if it is better than any that was reported before; and its true fitness.
    new_best: Solution | None
    fitness: float | None


class Overdue(LopvizError):
    """A run did not stop by itself, and its worker was ended."""


class _Reporter:
    def __init__(self, run: Run) -> None:
        self.search = run.search
        self.runs_plugin = run.job.runs_plugin
        self.reported_best: Solution | None = None
        self.seconds_at_last_event = 0.0
        self.ended = threading.Event()
        self.lock = threading.Lock()

    def report(self) -> None:
        search = self.search
        with self.lock:
            best = search.best
            new_best = None if best is self.reported_best else best
            self.reported_best = best
            progress = Progress(
                search.seconds,
                self.seconds_at_last_event,
                search.budget.seconds,
                search.evaluations,
                search.stopped,
                new_best,
                search.weights.unscaled(new_best.fitness) if new_best else None,
            )
            process.report(progress)

    def report_regularly(self) -> None:
        while not self.ended.wait(REPORT_SECONDS):
            self.report()

    def after_event(self) -> None:
        if not self.runs_plugin:
            return
        self.seconds_at_last_event = self.search.seconds
        # A plugin that goes on to hang in compiled code lets no other thread run. So a new best
        # cannot wait for the next regular report.
        if self.search.best is not self.reported_best:
            self.report()


def follow_and_report(digest: Digest) -> Result:
    """In a worker: run to the end, and keep the parent's `Supervisor` informed."""
    reporter = _Reporter(digest.run)
    reporter.report()
    thread = threading.Thread(target=reporter.report_regularly, daemon=True)
    thread.start()
    try:
        return digest.follow(reporter.after_event)
    finally:
        reporter.ended.set()
        thread.join()


class Supervisor:
    """In the parent: give `watch` to `Process.call`. It raises `Overdue` to end the worker.

    A worker that has fallen silent cannot say that Stop was pressed, so `stop_pressed` is asked.
    """

    def __init__(self, job: Job, stop_pressed: Callable[[], bool] = lambda: False) -> None:
        self.job = job
        self.best: Solution | None = None
        self.evaluations = 0
        self.seconds = 0.0
        self.points: list[dict[str, Any]] = []
        self._stop_pressed = stop_pressed
        self._latest: Progress | None = None
        self._since_latest = Stopwatch()
        self._since_stop: Stopwatch | None = None

    @property
    def stopped(self) -> bool:
        return self._since_stop is not None

    def watch(self, progress: Progress | None) -> None:
        if progress:
            self._take(progress)
        stopped = progress.stopped if progress else self._stop_pressed()
        if stopped and not self._since_stop:
            self._since_stop = Stopwatch()
        if self._since_stop and self._since_stop.read() > GRACE_SECONDS:
            raise self._overdue("did not stop when it was asked to")

        latest = self._latest
        if latest is None:  # the worker is still loading the instance
            return
        self.seconds = latest.seconds + self._since_latest.read()
        if latest.time_limit is not None:
            if self.seconds > latest.time_limit + GRACE_SECONDS:
                raise self._overdue(f"did not stop at its limit of {latest.time_limit:g} s")
        elif self.job.runs_plugin and self.seconds > latest.seconds_at_last_event + STUCK_SECONDS:
            raise self._overdue(f"had no time limit and yielded nothing for {STUCK_SECONDS:g} s")

    def best_so_far(self, instance: Instance, warning: str) -> Result | None:
        """The result of a run whose worker was ended. None if it had reported no ordering."""
        if self.best is None:
            return None
        return Result(
            instance,
            self.job.algorithm,
            self.job.seed,
            instance.fitness(self.best.order),
            self.best.order.tolist(),
            self.seconds,
            self.evaluations,
            bound=None,
            optimal=False,
            _points=self.points,
            _doubt=warning,
            comparable=not self.job.plugin_digest,
        )

    def _take(self, progress: Progress) -> None:
        self._latest = progress
        self._since_latest = Stopwatch()
        self.evaluations = progress.evaluations
        if progress.new_best:
            self.best = progress.new_best
            self.points.append(
                {
                    "seconds": progress.seconds,
                    "evaluations": progress.evaluations,
                    "best": progress.fitness,
                    "current": progress.fitness,
                }
            )

    def _overdue(self, fault: str) -> Overdue:
        message = f"{self.job.algorithm} {fault}, so it was ended."
        if self.best:
            message += " Its best ordering until then is kept."
        else:
            message += " It had reported no ordering."
        if self.job.runs_plugin:
            message += " A plugin has to yield often."
        return Overdue(message)


class _Interrupted(Exception):
    """The person has pressed Ctrl-C."""


def _solve(instance: Instance, job: Job) -> Result:
    return follow_and_report(Digest(Run(instance, job)))


def follow(run: Run, after_each: Callable[[], object] = lambda: None) -> Result:
    """As `Digest(run).follow`, but a plugin runs in a worker, where it can be ended.

    `run.search` is kept up to date for a progress bar, and setting its `stopped` ends the run.
    """
    if not run.job.runs_plugin:
        return Digest(run).follow(after_each)
    supervisor = Supervisor(run.job)

    def watch(progress: Progress | None) -> None:
        supervisor.watch(progress)
        run.search.best = supervisor.best
        run.search.evaluations = supervisor.evaluations
        after_each()
        if run.search.stopped:
            raise _Interrupted

    try:
        with closing(Workers(1)) as workers, workers.reserve() as worker:
            result = worker.call(_solve, run.instance, run.job, watch=watch)
        return replace(result, instance=run.instance)
    except Overdue as error:
        kept, why = supervisor.best_so_far(run.instance, str(error)), str(error)
    except _Interrupted:
        kept = supervisor.best_so_far(run.instance, warning="")
        why = f"{run.job.algorithm} was stopped before its first ordering."
    if kept is None:
        raise LopvizError(why)
    return kept
