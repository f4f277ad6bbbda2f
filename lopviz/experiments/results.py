"""An experiment's results as tables: gaps, the papers' summaries, and progress over time."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from lopviz.arrays import Array
from lopviz.experiments import fairness
from lopviz.experiments.rows import COLUMNS, COUNTED, UNCOUNTED, Row, split_versions
from lopviz.runs.provenance import version_of
from lopviz.text import count, listing

_MEASURES = ("seconds", "evaluations", "n", "record")
# Progress is sampled at this many times, evenly spread on a logarithmic scale.
GRID = 60


@dataclass(frozen=True)
class Progress:
    """gaps[r, k] is run r's gap at times[k], or NaN before its first ordering."""

    times: Array
    gaps: Array


class Results:
    """`table` has every run. `done` has those with a fitness, and their gaps in per cent.

    `planned` is how many runs the whole experiment has. By default, the rows say.
    """

    def __init__(self, rows: list[Row], notes: Sequence[str] = (), planned: int = 0) -> None:
        self.notes = notes
        self.table = pd.DataFrame(rows, columns=COLUMNS, dtype=object)
        self.planned = planned or max(
            (split_versions(cell)[1] for cell in self.table.versions.unique()), default=0
        )
        status = self.table.status.fillna("done").astype(str)
        finished = self.table.fitness.notna() & ~status.str.contains(
            "fail|error|crash|abort|kill", case=False
        )
        self.failed = self.table[~finished]
        done = self.table[finished].astype(
            dict.fromkeys(_MEASURES, float) | {"instance": str, "algorithm": str}
        )
        done["fitness"] = pd.to_numeric(done.fitness)
        self._no_set = "other" if done["set"].notna().any() else "all"
        self._reached = "records reached" if done.record.notna().any() else "best reached"
        done["set"] = done["set"].fillna(self._no_set)
        done["reference"] = done.record.fillna(done.groupby("instance").fitness.transform("max"))
        done["gap"] = 100 * (done.reference - done.fitness) / done.reference.abs().replace(0, 1)
        done["reached"] = done.fitness >= done.reference
        self.done = done.reset_index(drop=True)
        self.algorithms: list[str] = list(done.algorithm.unique())
        self.uncounted = self._uncounted()

    def renamed(self, name_of: Callable[[str], str]) -> "Results":
        """With other names for the algorithms, unless two would then share one."""
        names = {label: name_of(str(label)) for label in self.table.algorithm.unique()}
        if len(set(names.values())) < len(names):
            return self
        table = self.table.assign(algorithm=self.table.algorithm.map(names))
        renamed = Results(
            [dict(zip(COLUMNS, row, strict=True)) for row in table.to_numpy()],
            self.notes,
            self.planned,
        )
        renamed.uncounted = [name_of(label) for label in self.uncounted]
        return renamed

    def _uncounted(self) -> list[str]:
        """The algorithms that had a budget in evaluations, and did work that it does not count."""
        found = []
        kinds = self.done[["algorithm", "budget", "versions"]].drop_duplicates()
        for label, budget, versions in kinds.itertuples(index=False):
            versions = str(versions)
            if "evaluations" not in str(budget) or COUNTED in versions:
                continue
            if UNCOUNTED in versions:
                found.append(label)
            elif version_of("lopviz", versions):
                ran_plugin = bool(version_of("plugin", versions))
                if not fairness.was_counted(label, ran_plugin):
                    found.append(label)
        return list(dict.fromkeys(found))

    @property
    def budget_note(self) -> str:
        """That the algorithms did not get the same work. Empty if they did, or it is not known."""
        if len(self.algorithms) < 2:
            return ""
        notes = [fairness.warning(self.uncounted)]
        if (self.done.groupby("instance").budget.nunique() > 1).any():
            budgets = [str(budget) for budget in self.done.budget.dropna().unique()]
            notes.append(f"Runs on the same instance had different budgets: {listing(budgets)}.")
        return " ".join(filter(None, notes))

    @property
    def failed_note(self) -> str:
        if self.failed.empty:
            return ""
        return f"{len(self.failed):,} of the {len(self.table):,} runs failed, and count in no mean."

    @property
    def unfinished_note(self) -> str:
        """That runs are still missing, in a sentence. Empty if none is known to be."""
        ended = len(self.table)
        if ended < self.planned:
            return (
                f"This experiment is unfinished, at {ended:,} of {self.planned:,} runs, "
                "so its results are provisional."
            )
        # Older files of lopviz do not say what was planned, but gaps in their grid show. Other
        # people's tables have no fingerprints, and may well give each algorithm its own seeds.
        if not self.planned and self.table.fingerprint.notna().all():
            grid = math.prod(self.table[["instance", "algorithm", "seed"]].nunique().tolist())
            if ended < grid:
                return (
                    f"This experiment looks unfinished, at {ended:,} of the {grid:,} runs that its "
                    "instances, algorithms and seeds make, so its results are provisional."
                )
        return ""

    @property
    def gap_note(self) -> str:
        known = self.done.groupby("instance").record.first().notna()
        if known.all():
            return "Gaps are to the published records (2022)."
        if not known.any():
            return (
                "No record is known for these instances, so gaps are to the best of this "
                "experiment."
            )
        return (
            "Gaps are to the published records (2022), but on "
            f"{count(int((~known).sum()), 'instance')} without one, to the best of this experiment."
        )

    @cached_property
    def by_instance(self) -> pd.DataFrame:
        table = (
            self.done.groupby(["set", "instance", "algorithm"], sort=False)
            .agg(
                runs=("gap", "size"),
                best=("fitness", "max"),
                mean=("fitness", "mean"),
                gap=("gap", "mean"),
                reached=("reached", "sum"),
            )
            .reset_index()
        )
        failures = (
            self.failed.groupby(["instance", "algorithm"])
            .size()
            .rename("failed")
            .reset_index()
            .astype({"instance": str, "algorithm": str})
        )
        table = table.merge(failures, how="outer", sort=False).fillna(
            {"set": self._no_set, "runs": 0, "reached": 0, "failed": 0}
        )
        if self.done.local_optimum.notna().any():
            table = table.merge(self._local_optima_by_instance(), how="left", sort=False)
        return table.astype({"runs": int, "reached": int, "failed": int}).rename(
            columns={"gap": "mean gap %", "reached": self._reached}
        )

    def _local_optima_by_instance(self) -> pd.DataFrame:
        """An instance and algorithm with no ordering has no row, since 0 would be a verdict."""
        judged = self.done[self.done.local_optimum.notna()]
        at_one = (judged.local_optimum == "yes").rename("local optima")
        return at_one.groupby([judged.instance, judged.algorithm]).sum().reset_index()

    @cached_property
    def local_optima(self) -> pd.DataFrame:
        """For each algorithm, how many of its runs ended at an insert local optimum.

        Each run is at one, or improvable, or failed, or not known. Empty if no run says.
        """
        if self.done.local_optimum.isna().all():
            return pd.DataFrame()
        counts = []
        for name, runs in self.table.groupby(self.table.algorithm.astype(str), sort=False):
            done = self.done[self.done.algorithm == name]
            counts.append(
                {
                    "algorithm": name,
                    "runs": len(runs),
                    "local optima": (done.local_optimum == "yes").sum(),
                    "improvable": (done.local_optimum == "no").sum(),
                    "failed": len(runs) - len(done),
                    "not known": done.local_optimum.isna().sum(),
                    "warnings": done.error.notna().sum(),
                }
            )
        table = pd.DataFrame(counts)
        return table if table["not known"].any() else table.drop(columns="not known")

    @cached_property
    def by_set(self) -> pd.DataFrame:
        """Means over instances, and the number of them on which any seed reached the record."""
        each = self.done.groupby(["set", "algorithm", "instance"])[["gap", "seconds"]].mean()
        by_algorithm = each.groupby(["set", "algorithm"])
        more = {
            "sd of gaps": by_algorithm.gap.std(),
            "total s": by_algorithm.seconds.sum(min_count=1),
        }
        return (
            self.by_instance.groupby(["set", "algorithm"], sort=False)
            .agg(
                **{
                    "instances": ("best", "count"),
                    "mean of bests": ("best", "mean"),
                    "mean": ("mean", "mean"),
                    "mean gap %": ("mean gap %", "mean"),
                    self._reached: (self._reached, np.count_nonzero),
                    "failed": ("failed", "sum"),
                }
            )
            .join(pd.DataFrame(more))
            .reset_index()
            .sort_values(["set", "mean gap %"], ignore_index=True)
        )

    @cached_property
    def paired(self) -> pd.DataFrame:
        """Mean gaps, an instance a row. One on which an algorithm has no run is left out."""
        table = self.done.pivot_table(index="instance", columns="algorithm", values="gap")
        return table.reindex(columns=self.algorithms).dropna().round(12)

    def progress(self, axis: str) -> Progress | None:
        """Against "seconds" or "evaluations". A run without a trace is only its last point."""
        if self.done.empty or self.done[axis].isna().any():
            return None
        ends = zip(self.done.seconds, self.done.evaluations, self.done.fitness, strict=True)
        traces = [
            trace if isinstance(trace, str) else "{}:{}:{}".format(*end)
            for trace, end in zip(self.done.trace, ends, strict=True)
        ]
        points = np.array(" ".join(traces).replace(":", " ").split(), float).reshape(-1, 3)
        run = np.repeat(np.arange(len(traces)), [trace.count(" ") + 1 for trace in traces])
        seconds, evaluations, fitness = points.T
        when: Array = evaluations if axis == "evaluations" else seconds
        reference = self.done.reference.to_numpy()[run]
        last = max(when.max(), self.done[axis].max(), 1e-6)
        # An algorithm has a mean once all its runs have begun. The clock starts when half have one.
        begun = pd.Series(when).groupby(run).min().groupby(self.done.algorithm).max()
        first = begun.quantile(0.5, interpolation="lower")
        times = np.geomspace(min(max(first, last / 10**4), last / 3), last, GRID)
        gaps = np.full((len(traces), GRID), np.nan)
        slots = np.minimum(np.searchsorted(times, when), GRID - 1)
        np.fmin.at(
            gaps,
            (run, slots),
            100 * (reference - fitness) / np.where(reference == 0, 1, np.abs(reference)),
        )
        return Progress(times, np.fmin.accumulate(gaps, axis=1))

    def settings(self) -> dict[str, str]:
        """What it takes to repeat the experiment."""

        def each(values: Iterable[object]) -> str:
            return ", ".join(dict.fromkeys(map(str, values))) or "not recorded"

        versions = (split_versions(cell)[0] for cell in self.table.versions.unique())
        return {
            "Algorithms": each(self.table.algorithm.dropna()),
            "Instances": each(self.table.instance.dropna()),
            "Seeds": each(self.table.seed.dropna()),
            "Budget": each(self.table.budget.dropna()),
            "Versions": each(filter(None, versions)),
        }
