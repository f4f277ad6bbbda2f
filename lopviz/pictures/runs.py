"""Pictures of runs: the climb of the fitness, SEI's windows, and the closing of a proof.

In the app, a run is given by its id, and the browser follows it as it goes. A saved file has no
server to ask, so there each run is a `RecordedRun`, which carries all that it did.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Literal

from lopviz import text
from lopviz.arrays import Number, Order, packed_order
from lopviz.catalogue.records import record_of
from lopviz.errors import InputError
from lopviz.pictures.picture import Picture, PictureOfInstance
from lopviz.problem.instance import Instance
from lopviz.problem.measures import trivial_bound
from lopviz.search.digest import Digest
from lopviz.search.run import Job, Run


@dataclass(frozen=True, eq=False, repr=False)
class RecordedRun:
    """What a run has done. static/live/run.js has the same fields."""

    id: int
    title: str
    seconds: float
    evaluations: int
    # The best so far. A run that was stopped at once has neither.
    fitness: Number | None
    order: Order | None
    optimal: bool
    # What `Digest` kept of its events, each as its kind and its data.
    notes: Sequence[tuple[str, dict[str, Any]]]
    # The matrix of counts that some algorithms keep, as `Digest.counts` gives it.
    counts: dict[str, Any] | None = None

    def message(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "title": self.title,
            "seconds": self.seconds,
            "evaluations": self.evaluations,
            "fitness": self.fitness,
            "order": None if self.order is None else packed_order(self.order),
            "optimal": self.optimal,
            "notes": [list(note) for note in self.notes],
            "counts": self.counts,
        }


def record_run(instance: Instance, job: Job, number: int, title: str) -> RecordedRun:
    """Do a run in this process, and keep it for a picture. `number` tells it from its rivals."""
    digest = Digest(Run(instance, job, recorded=True))
    result = digest.follow()
    return RecordedRun(
        number,
        title,
        result.seconds,
        result.evaluations,
        result.fitness,
        instance.checked_order(result.order),
        result.optimal,
        digest.notes,
        digest.counts(),
    )


@dataclass(frozen=True, eq=False, repr=False)
class PictureOfRuns(PictureOfInstance):
    has_charts = True

    # What the matrix shows until a run has an ordering.
    order: Order
    runs: Sequence[int | RecordedRun]

    @property
    def ids(self) -> list[int]:
        return [run.id if isinstance(run, RecordedRun) else run for run in self.runs]

    def data(self) -> dict[str, Any]:
        return {
            "order": packed_order(self.order),
            "runs": self.ids,
            "recorded": [run.message() for run in self.runs if isinstance(run, RecordedRun)],
            "record": record_of(self.instance),
        }

    def whole_message(self) -> dict[str, Any]:
        if not all(isinstance(run, RecordedRun) for run in self.runs):
            raise InputError("A picture can be saved with recorded runs, but not with their ids.")
        return super().whole_message()


@dataclass(frozen=True, eq=False, repr=False)
class Runs(PictureOfRuns):
    """The fitness of runs as they go, beside their best orderings. It can be replayed."""

    drawing = "solve"

    # The ids of the runs that get a matrix of their own. By default they all do.
    with_matrix: Sequence[int] | None = None
    # The id of the run whose phases and details are shown. By default it is the first.
    chosen: int | None = None
    axis: Literal["seconds", "evaluations"] = "seconds"

    @property
    def title(self) -> str:
        return f"Runs on {self.instance.name}"

    def data(self) -> dict[str, Any]:
        pictured = self.ids if self.with_matrix is None else list(self.with_matrix)
        return super().data() | {
            "pictured": pictured,
            "lanes": max(1, len(pictured)),
            "chosen": self.chosen or next(iter(pictured), None),
            "axis": self.axis,
        }


@dataclass(frozen=True, eq=False, repr=False)
class OneRun(Runs):
    """A recorded run, drawn without Plotly so that it fits in a notebook. It has no details."""

    has_charts = False
    # The other kinds are for the details.
    KINDS_OF_NOTES: ClassVar[tuple[str, ...]] = ("point", "phase")

    @property
    def run(self) -> RecordedRun:
        (run,) = self.runs
        assert isinstance(run, RecordedRun)
        return run

    @property
    def title(self) -> str:
        return f"A run of {self.run.title} on {self.instance.name}"

    @property
    def summary(self) -> str:
        return f"{super().summary}, fitness {text.number(self.instance.fitness(self.run.order))}"

    def data(self) -> dict[str, Any]:
        return super().data() | {"withoutPlotly": True}

    def shortened(self) -> "OneRun | None":
        """Without the orderings on the way, which only the replay needs."""
        if not any("order" in data for _, data in self.run.notes):
            return None
        notes = []
        for kind, data in self.run.notes:
            notes.append((kind, {name: value for name, value in data.items() if name != "order"}))
        return replace(self, runs=[replace(self.run, notes=notes)])

    def svg(self) -> str:
        from lopviz.pictures import stills  # Matplotlib is slow to import

        points = [data for kind, data in self.run.notes if kind == "point"]
        if not points:
            raise InputError(f"{self.title} has no trace to draw. Show a result of lopviz.solve.")
        return stills.svg(stills.trace, points, self.axis, record_of(self.instance))


@dataclass(frozen=True, eq=False, repr=False)
class Windows(PictureOfRuns):
    """A run of SEI: a window slides down the diagonal, and its gains add up."""

    drawing = "windows"

    # How many items the window is drawn with before a run has opened one.
    size: int = 2

    @property
    def title(self) -> str:
        return f"Exact windows on {self.instance.name}"

    def data(self) -> dict[str, Any]:
        return super().data() | {"size": self.size}


@dataclass(frozen=True, eq=False, repr=False)
class Proof(PictureOfRuns):
    """A run of the exact solver: the upper bound falls towards the fitness."""

    drawing = "exact"

    # The sum of the larger entry of every pair, if it is at hand. It is slow to work out afresh.
    first_bound: Number | None = None

    @property
    def title(self) -> str:
        return f"Bounds on {self.instance.name}"

    def data(self) -> dict[str, Any]:
        bound = trivial_bound(self.instance) if self.first_bound is None else self.first_bound
        return super().data() | {"firstBound": text.number(bound)}


@dataclass(frozen=True, eq=False, repr=False)
class Standing(Picture):
    """A sentence and a progress bar that say how a run or a race stands. Only the app has one."""

    drawing = "standing"

    # The ids of the run, or of the race's runs.
    chosen: Sequence[int]
    # The ids of all the page's runs that are under way. The end of any of them is reported.
    active: Sequence[int]

    @property
    def title(self) -> str:
        return "How the run stands"

    def data(self) -> dict[str, Any]:
        return {"chosen": list(self.chosen), "active": list(self.active)}
