"""Carrying out a plan: what `lopviz compare` and `lopviz.compare` both do."""

import sys
from contextlib import closing
from pathlib import Path
from typing import Any

from tqdm import tqdm

from lopviz.experiments import execution, fairness, rows
from lopviz.experiments.journal import Journal
from lopviz.experiments.plan import Plan, Trial
from lopviz.experiments.rows import UNCOUNTED, Row

# Seconds between updates of the progress bar. A log file keeps every one, so it gets few.
SCREEN_INTERVAL = 0.2
LOG_INTERVAL = 5.0


def _say(message: str) -> None:
    tqdm.write(message, file=sys.stderr)


class Experiment:
    """The runs of `plan`. With `out`, they are kept in that file, and it resumes from there."""

    def __init__(self, plan: Plan, out: Path | None) -> None:
        self.plan = plan
        self.trials = plan.trials()
        self._journal = Journal(out, self.trials) if out else None
        self._missing = self._journal.missing() if self._journal else self.trials
        self._rows = self._journal.rows if self._journal else {}
        self._warned_of = set(plan.uncounted)

    def rows(self) -> list[Row]:
        """Of the runs that have ended so far, in the plan's order."""
        return [self._rows[trial.key] for trial in self.trials if trial.key in self._rows]

    def announce(self, workers: int, how_to_stop: str) -> None:
        for note in self._journal.notes if self._journal else []:
            _say(note)
        if self.plan.budget_note:
            _say(f"Warning: {self.plan.budget_note}")
        done = len(self.trials) - len(self._missing)
        _say(f"{self.plan.outlook(workers, done)} {how_to_stop}")

    def run(self, workers: int, client: Any = None, progress: bool = True) -> None:
        """On so many local processes, or else on the cluster of a Dask `client`."""
        if client:
            endings = execution.on_dask(self._missing, client)
        else:
            endings = execution.locally(self._missing, workers)
        is_watched = sys.stderr.isatty() or "ipykernel" in sys.modules
        bar = tqdm(
            total=len(self.trials),
            initial=len(self.trials) - len(self._missing),
            unit="run",
            mininterval=SCREEN_INTERVAL if is_watched else LOG_INTERVAL,
            disable=not progress,
        )
        with closing(endings), bar:
            for trial, ending in endings:
                self._keep(trial, ending)
                bar.update()
                self._warn_if_uncounted(trial)
                if ending.get("error"):
                    which = f"{trial.label} on {trial.instance.name}, seed {trial.job.seed}"
                    _say(f"{_outcome(ending)}: {which}: {ending['error']}")
        if self._journal:
            self._journal.tidy()

    def _warn_if_uncounted(self, trial: Trial) -> None:
        """Some plugins show only by running that their work is not counted. Say so at once."""
        is_news = trial.label not in self._warned_of and len(self.plan.labels) > 1
        if is_news and UNCOUNTED in self._rows[trial.key]["versions"]:
            self._warned_of.add(trial.label)
            _say(f"Warning: {fairness.warning([trial.label])}")

    def _keep(self, trial: Trial, ending: Row) -> None:
        if self._journal:
            self._journal.add(trial, ending)
        else:
            self._rows[trial.key] = rows.row(
                trial.instance, trial.label, trial.job, ending, len(self.trials)
            )


def _outcome(ending: Row) -> str:
    """Of a run that has something in its `error` cell."""
    if ending["status"] == "failed":
        return "Failed"
    return "Cut short" if ending.get("cut_short") else "Warning"
