"""A ranking that is worked out step by step in the background, while pages show how far it is.

The steps are the first answer, a longer search if that is not proven, the ranges over the tied
optima, and the resamples, a batch at a time. Each is a task for a worker. All who look at the same
ranking share one `RankingWork`, and it pauses when nobody has looked for a while.
"""

import logging
import threading
import time
from dataclasses import replace
from typing import NamedTuple

from lopviz.classroom.access import Access
from lopviz.errors import LopvizError
from lopviz.problem.instance import Instance
from lopviz.ranking.ranking import first_answer, with_tied_ranges
from lopviz.ranking.resampling import FEWEST_RESAMPLES, resampled_positions, with_resamples
from lopviz.ranking.result import Ranking
from lopviz.runs.short_tasks import QUICK_SECONDS

# The budgets of the steps, in seconds. Together they stay within a student's cap on one run.
FIRST_SECONDS = 1.5
LONGER_SECONDS = 6
TIES_SECONDS = 5
RESAMPLING_SECONDS = 17
# The time limit of a later step. It makes the step a slow task, so a person has only one such
# step in a worker at a time, and other people's clicks always find a worker.
STEP_LIMIT_SECONDS = 3 * QUICK_SECONDS
# These two are the defaults of `lopviz rank`, so that the page and the command agree.
RESAMPLES = 200
SEED = 1
# One batch is enough for the first ranges.
BATCH = 2 * FEWEST_RESAMPLES
# More threads than this would take the cores from people's runs.
MOST_THREADS = 2
# A page looks more often than this, so after this long it has been left.
UNWATCHED_SECONDS = 5


class Request(NamedTuple):
    """What to rank, and under which wishes. Items go by their names."""

    instance: Instance
    before: tuple[tuple[str, str], ...] = ()
    first: str | None = None
    last: str | None = None
    since: Instance | None = None


def request_for(
    instance: Instance,
    before: tuple[tuple[int, int], ...],
    first: int | None,
    last: int | None,
    since: Instance | None = None,
) -> Request:
    """From wishes that go by rows."""
    labels = instance.labels
    return Request(
        instance,
        before=tuple((labels[earlier], labels[later]) for earlier, later in before),
        first=None if first is None else labels[first],
        last=None if last is None else labels[last],
        since=since,
    )


class Progress(NamedTuple):
    """`doing` names the step that comes next, and is empty once there is none."""

    ranking: Ranking | None
    doing: str
    # Why a step failed. What the steps before it found still holds.
    fault: str = ""


class RankingWork:
    def __init__(self, request: Request) -> None:
        self._request = request
        self._progress = Progress(None, "Ranking the items")
        self._next_step = self._rank
        self._resampling_seconds = 0.0
        self._answered = threading.Event()
        self._lock = threading.Lock()
        self._running = False
        self._looked_at = 0.0

    def look(self, access: Access, patience: float = 0) -> Progress:
        """How far it is, after up to `patience` seconds of waiting for the first answer.

        Looking starts the work, or resumes it, as this person's tasks.
        """
        for instance in (self._request.instance, self._request.since):
            if instance is not None:
                access.allow_solving(instance)
        with self._lock:
            self._looked_at = time.monotonic()
            if self._progress.doing and not self._running:
                self._running = True
                threading.Thread(target=self._work, args=[access], daemon=True).start()
        self._answered.wait(patience)
        return self._progress

    def retry(self) -> None:
        """Take the step that failed again, at the next look."""
        with self._lock:
            if self._progress.fault:
                self._progress = Progress(self._progress.ranking, "Trying again")

    def _work(self, access: Access) -> None:
        while True:
            try:
                progress = self._next_step(access)
            except LopvizError as error:
                progress = Progress(self._progress.ranking, "", str(error))
            except Exception as error:  # or else the pages would wait for ever
                logging.getLogger(__name__).exception("A step of a ranking failed.")
                progress = Progress(self._progress.ranking, "", f"A step failed: {error!r}")
            if progress.ranking:  # a worker sends back its own copy of the instance
                ranking = replace(progress.ranking, instance=self._request.instance)
                progress = progress._replace(ranking=ranking)
            with self._lock:
                self._progress = progress
                self._answered.set()
                if not progress.doing or time.monotonic() - self._looked_at > UNWATCHED_SECONDS:
                    self._running = False
                    return

    def _rank(self, access: Access) -> Progress:
        ranking = access.tasks.run(QUICK_SECONDS, first_ranking, self._request, FIRST_SECONDS)
        if ranking.optimal and ranking.settled and ranking.cost_proven:
            return self._on_to_ties(ranking)
        self._next_step = self._search_longer
        return Progress(ranking, "Still searching")

    def _search_longer(self, access: Access) -> Progress:
        ranking = access.tasks.run(STEP_LIMIT_SECONDS, first_ranking, self._request, LONGER_SECONDS)
        if (ranking.fitness, ranking.optimal) < (self._ranking.fitness, self._ranking.optimal):
            ranking = self._ranking
        return self._on_to_ties(ranking)

    def _on_to_ties(self, ranking: Ranking) -> Progress:
        self._next_step = self._find_ties
        return Progress(ranking, "Looking for rankings that are just as good")

    def _find_ties(self, access: Access) -> Progress:
        ranking = access.tasks.run(
            STEP_LIMIT_SECONDS, with_tied_ranges, self._ranking, TIES_SECONDS
        )
        observations = ranking.instance.observations
        if observations is None:
            return Progress(ranking, "")
        self._next_step = self._resample
        return Progress(ranking, f"Resampling the {observations.units}")

    def _resample(self, access: Access) -> Progress:
        ranking = self._ranking
        asked = ranking.resampling.asked if ranking.resampling else 0
        numbers = range(asked, min(asked + BATCH, RESAMPLES))
        seconds_left = RESAMPLING_SECONDS - self._resampling_seconds
        threads = min(access.person.caps.threads, MOST_THREADS)
        ranking, seconds = access.tasks.run(
            STEP_LIMIT_SECONDS, with_batch, ranking, numbers, seconds_left, threads
        )
        self._resampling_seconds += seconds
        resampling = ranking.resampling
        if resampling is None or resampling.asked >= RESAMPLES:
            return Progress(ranking, "")
        return Progress(
            ranking, f"Resampling the {resampling.units}: {resampling.done} of {RESAMPLES}"
        )

    @property
    def _ranking(self) -> Ranking:
        assert self._progress.ranking is not None  # only the first step begins without one
        return self._progress.ranking


def first_ranking(request: Request, seconds: float) -> Ranking:
    """A worker's task."""
    return first_answer(
        request.instance, request.before, request.first, request.last, request.since, seconds
    )


def with_batch(
    ranking: Ranking, numbers: range, seconds: float, threads: int
) -> tuple[Ranking, float]:
    """A worker's task: the ranking with these resamples too, and the seconds that they took."""
    began = time.monotonic()
    resampling = resampled_positions(ranking, numbers, SEED, seconds, threads)
    if resampling.done < resampling.asked:  # time has run out, for the later batches as well
        resampling = replace(resampling, asked=RESAMPLES - numbers.start)
    if ranking.resampling:
        resampling = ranking.resampling + resampling
    return with_resamples(ranking, resampling), time.monotonic() - began
