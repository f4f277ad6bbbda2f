"""A run's events, thinned to what is worth plotting and keeping.

Notes of one kind stand at least 2% of the elapsed time apart, so their number grows with the
logarithm of a run's length: about 300 in five seconds, and 800 in a day. In a recorded run, each
point with a new best fitness also carries that ordering, for the replay.

Since notes are thinned, counting them counts nothing. A window's note has its `number` among all
the windows, from 1, and a bound's has its `round`, from 0. The last of each is always kept.
"""

import base64
import itertools
import math
from collections import Counter
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from lopviz.arrays import packed_order
from lopviz.problem.pooling import pool_size, pooled
from lopviz.search import events
from lopviz.search.events import Event
from lopviz.search.result import Result
from lopviz.search.run import Run

# Two notes of one kind stand this share of the elapsed time apart.
SPACING = 0.02
# At the start that share is tiny, so they also stand this many seconds apart.
FIRST_SPACING = 0.001
# Windows, phases and bounds are few as a rule, and this many of each are kept whenever they come.
UNTHINNED = 600
# A recorded run keeps its first points too, however close, since they are the first descent.
UNTHINNED_POINTS = 60
# The relaxation's solution is kept whole for up to this many items, as more cannot be read.
SHOWN_ITEMS = 20
# It is kept for this many rounds, which covers most proofs of that size.
SHOWN_ROUNDS = 60
# Of a larger relaxation, a recorded run keeps pictures of this many items.
PICTURED_ITEMS = 125
# Later rounds change less, so each picture's round is this many times the last one's.
PICTURE_SPACING = 1.3
# A pair is undecided if its share is nearer than this to ½.
UNDECIDED_MARGIN = 0.4
# A matrix of counts is pooled to this many rows and columns at most.
COUNTS_SIDE = 150
# The points of a short trace, which has to fit in a CSV cell.
SHORT_TRACE = 40


class Note(NamedTuple):
    """`kind` is point, measures, phase, window or bound. `data` is ready for JSON."""

    kind: str
    data: dict[str, Any]


def short_trace(points: list[dict[str, Any]]) -> str:
    """The best fitness as `seconds:evaluations:fitness` words, few enough for a CSV cell."""
    gains = points[:1]
    for before, point in itertools.pairwise(points):
        if point["best"] > before["best"]:
            gains.append(point)
    evenly_spaced = np.linspace(0, len(gains) - 1, min(len(gains), SHORT_TRACE))
    kept = [gains[index] for index in np.unique(evenly_spaced.round().astype(int))]
    return " ".join(
        f"{point['seconds']:.4g}:{point['evaluations']}:{point['best']}" for point in kept
    )


class Digest:
    """Follows a run, and keeps `notes` on it."""

    def __init__(self, run: Run) -> None:
        self.run = run
        self.search = run.search
        self.notes: list[Note] = []
        # What matters only while it is the latest: the open window, and a matrix of counts.
        self.window: tuple[int, int] | None = None
        self._counted: events.Counted | None = None
        self._due: dict[str, float] = {}
        self._kept: Counter[str] = Counter()
        self._current: int | None = None
        self._recorded_best: int | None = None
        # How many there have been, and the last one if it has no note yet.
        self._windows = 0
        self._bounds = 0
        self._last_window: events.WindowSolved | None = None
        self._last_bound: events.Bounded | None = None
        # The rounds that could have had a picture, and the last of them that did.
        self._rounds = 0
        self._pictured_round = 0

    def follow(self, after_each: Callable[[], object] = lambda: None) -> Result:
        """Run to the end."""
        for event in self.run:
            self._take(event)
            after_each()
        return self.finish()

    def finish(self) -> Result:
        self.window = None
        self._add_point()
        if self._last_window:
            self._add_window(self._last_window)
        if self._last_bound:
            self._add_bound(self._last_bound)
        return self.run.result(self.points())

    def points(self) -> list[dict[str, Any]]:
        return [note.data for note in self.notes if note.kind == "point"]

    def counts(self) -> dict[str, Any] | None:
        """The latest matrix of counts, in the best ordering and at a size to draw."""
        if not self._counted:
            return None
        order = self.run.best().order
        counts = pooled(self._counted.counts[np.ix_(order, order)], COUNTS_SIDE)
        return {"title": self._counted.title, "n": len(order), "counts": counts.round(1).tolist()}

    def _take(self, event: Event) -> None:
        now = self.search.seconds
        if event.solution and (event.settled or self._current is None):
            self._current = event.solution.fitness
            self._add_point_if_due(event, now)
        has_measures = type(event).measures is not Event.measures
        if has_measures and self._claim_note(type(event).__name__, now):
            self._add("measures", charts=event.measures(self.search.weights.scale))
        match event:
            case events.Counted():
                self._counted = event
            case events.WindowOpened():
                self.window = (event.start, event.stop)
            case events.Phase():
                if self._claim_note("phase", now, UNTHINNED):
                    self._add("phase", name=event.name)
            case events.WindowSolved() if event.solution:
                self._windows += 1
                self._last_window = event
                if self._claim_note("window", now, UNTHINNED) or event.gain:
                    self._add_window(event)
            case events.Bounded():
                self._bounds += 1
                self._last_bound = event
                picture = self._take_picture(event)
                if self._claim_note("bound", now, SHOWN_ROUNDS) or picture:
                    self._add_bound(event, **picture)

    def _add_point_if_due(self, event: Event, now: float) -> None:
        search = self.search
        unthinned = UNTHINNED_POINTS if search.recorded else 0
        early_window = isinstance(event, events.WindowSolved) and self._kept["window"] < UNTHINNED
        if self._claim_note("point", now, unthinned) or early_window:
            self._add_point()
            if search.saved:
                counts = {"made": search.evaluations, "saved by restrictions": search.saved}
                self._add("measures", charts={"Evaluations": counts})

    def _take_picture(self, event: events.Bounded) -> dict[str, Any]:
        """The root's shares among evenly spaced items, a byte each, if it is time for one."""
        if not self.search.recorded or event.nodes:
            return {}
        if event.x is None or len(event.x) <= SHOWN_ITEMS:
            return {}
        self._rounds += 1
        closed = event.bound == self.run.best().fitness
        early = self._rounds < PICTURE_SPACING * self._pictured_round and not closed
        if early or event.bound != self.run.bound:  # a proof that began again has to catch up
            return {}
        self._pictured_round = self._rounds
        step = pool_size(len(event.x), PICTURED_ITEMS)
        shares = np.rint(255 * event.x[::step, ::step]).astype(np.uint8)
        undecided = (np.abs(event.x - 0.5) < UNDECIDED_MARGIN).sum() - len(event.x)
        return {
            "picture": {
                "shares": base64.b64encode(shares.tobytes()).decode(),
                "step": step,
                "undecided": int(undecided) // 2,
            }
        }

    def _claim_note(self, kind: str, now: float, unthinned: int = 0) -> bool:
        """If a note of this kind is due, count it, set the next one's time, and return True.

        The first `unthinned` of a kind are kept however close together they come.
        """
        if now < self._due.get(kind, -math.inf) and self._kept[kind] >= unthinned:
            return False
        least = 0 if self.search.recorded and kind == "point" else FIRST_SPACING
        self._due[kind] = now + max(least, SPACING * now)
        self._kept[kind] += 1
        return True

    def _add(self, kind: str, **data: Any) -> None:
        when = {"seconds": round(self.search.seconds, 6), "evaluations": self.search.evaluations}
        self.notes.append(Note(kind, when | data))

    def _add_point(self) -> None:
        best = self.run.best()
        unscaled = self.search.weights.unscaled
        for_replay = {}
        if self.search.recorded and best.fitness != self._recorded_best:
            self._recorded_best = best.fitness
            for_replay = {"order": packed_order(best.order)}
        self._add(
            "point",
            best=unscaled(best.fitness),
            current=unscaled(best.fitness if self._current is None else self._current),
            **for_replay,
        )

    def _add_window(self, event: events.WindowSolved) -> None:
        assert event.solution
        unscaled = self.search.weights.unscaled
        # The first tells the whole ordering, from which each later one follows.
        whole = {"order": packed_order(event.before.order)} if self._windows == 1 else {}
        self._add(
            "window",
            number=self._windows,
            start=event.start,
            gain=unscaled(event.gain),
            took=event.seconds,
            status=event.status,
            proven=event.proven,
            before=event.before.order[event.start : event.stop].tolist(),
            after=event.solution.order[event.start : event.stop].tolist(),
            fitness=unscaled(event.solution.fitness),
            **whole,
        )
        self._last_window = None

    def _add_bound(self, event: events.Bounded, **shown: Any) -> None:
        unscaled = self.search.weights.unscaled
        if (
            event.x is not None
            and event.items is not None
            and len(event.x) <= SHOWN_ITEMS
            and self._kept["bound"] <= SHOWN_ROUNDS
        ):
            shown = {
                "items": event.items.tolist(),
                "x": event.x.round(4).tolist(),
                "violated": event.violated,
            }
        self._add(
            "bound",
            round=self._bounds - 1,
            bound=unscaled(event.bound if self.run.bound is None else self.run.bound),
            best=unscaled(self.run.best().fitness),
            triangles=event.triangles,
            nodes=event.nodes,
            **shown,
        )
        self._last_bound = None
