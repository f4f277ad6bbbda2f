"""The table that papers print: an instance a row, with each algorithm's best, mean and spread."""

import html
import math
from dataclasses import dataclass

import numpy as np
import pandas as pd
import scipy  # it loads scipy.stats on first use, which takes over a second

from lopviz import text
from lopviz.arrays import Array
from lopviz.experiments.results import Results
from lopviz.experiments.statistics import ALPHA

TITLE = "Best, mean and spread by instance"
MARK = "†"
MEASURES = ("best", "mean", "sd")
COLUMNS = ["instance", "record", "algorithm", "runs", *MEASURES]
COLUMNS += ["largest best", "largest mean", "p", "significantly worse"]
# Below this, a number is printed to significant digits, so that small weights do not read as 0.0.
SMALL = 100


@dataclass(frozen=True)
class Cell:
    words: str
    bold: bool = False
    marked: bool = False


@dataclass(frozen=True)
class Line:
    """`cells` has an algorithm's best, mean and sd under its name."""

    instance: str
    record: str
    cells: dict[str, list[Cell]]


def _smallest_p(runs: int, other_runs: int) -> float:
    """The two-sided p if every run of one algorithm beats every run of the other."""
    return 2 / math.comb(runs + other_runs, runs)


def fewest_seeds(pairs: int) -> int:
    """With fewer, no difference can be significant once p is corrected for so many pairs."""
    seeds = 2
    while pairs * _smallest_p(seeds, seeds) >= ALPHA:
        seeds += 1
    return seeds


def _against_leader(leader: Array, other: Array, pairs: int) -> tuple[float, bool]:
    """The corrected p, and whether `other` is significantly worse. NaN if seeds are too few.

    The leader is chosen after the runs, so p is corrected for every pair that it could be in.
    """
    smallest = _smallest_p(len(leader), len(other))
    if pairs * smallest >= ALPHA or min(len(leader), len(other)) < 2:
        return math.nan, False
    if len({*leader, *other}) == 1:
        return 1.0, False
    wins, p = scipy.stats.mannwhitneyu(leader, other)
    # With ties SciPy approximates, and may then give less than any exact p.
    corrected = min(1.0, pairs * max(float(p), smallest))
    return corrected, bool(corrected < ALPHA and wins > len(leader) * len(other) / 2)


def _of_instance(instance: str, runs: pd.DataFrame, pairs: int) -> list[dict[str, object]]:
    fitnesses = {
        str(name): own.to_numpy() for name, own in runs.fitness.groupby(runs.algorithm, sort=False)
    }
    # Fifteen digits drop the dust of binary addition, so that equal means compare equal.
    means = {name: float(f"{math.fsum(own) / len(own):.15g}") for name, own in fitnesses.items()}
    leader = max(means, key=means.__getitem__)
    largest_best = runs.fitness.max()
    record = runs.record.max()
    rows: list[dict[str, object]] = []
    for name, own in fitnesses.items():
        p, is_worse = math.nan, False
        if means[name] < means[leader]:
            p, is_worse = _against_leader(fitnesses[leader], own, pairs)
        rows.append(
            {
                "instance": instance,
                "record": record,
                "algorithm": name,
                "runs": len(own),
                "best": own.max(),
                "mean": means[name],
                "sd": np.std(own - own[0], ddof=1) if len(own) > 1 else math.nan,
                "largest best": own.max() == largest_best,
                "largest mean": means[name] == means[leader],
                "p": p,
                "significantly worse": is_worse,
            }
        )
    return rows


def _rounded(value: float) -> str:
    if math.isnan(value):
        return "–"
    written = text.rounded(value, 4) if abs(value) < SMALL else f"{value:,.1f}"
    return written.replace("-", "−")


class PaperTable:
    """`frame` has a row for each instance and algorithm. `lines` is the table as it is printed."""

    def __init__(self, results: Results) -> None:
        self.results = results
        self.algorithms = results.algorithms
        self._pairs = math.comb(len(self.algorithms), 2)
        rows = []
        for instance, runs in results.done.groupby("instance", sort=False):
            rows += _of_instance(str(instance), runs, self._pairs)
        self.frame = pd.DataFrame(rows, columns=COLUMNS)

    def lines(self) -> list[Line]:
        has_rivals = len(self.algorithms) > 1
        lines: dict[str, Line] = {}
        for row in self.frame.to_dict("records"):
            instance = row["instance"]
            if instance not in lines:
                record = "–" if math.isnan(row["record"]) else text.number(row["record"])
                no_runs = {name: [Cell("–") for _ in MEASURES] for name in self.algorithms}
                lines[instance] = Line(instance, record, no_runs)
            lines[instance].cells[row["algorithm"]] = [
                Cell(text.number(row["best"]), has_rivals and row["largest best"]),
                Cell(
                    _rounded(row["mean"]),
                    has_rivals and row["largest mean"],
                    row["significantly worse"],
                ),
                Cell(_rounded(row["sd"])),
            ]
        return list(lines.values())

    def caption(self) -> str:
        if self.frame.empty:
            return "No run has finished."
        fewest, most = int(self.frame.runs.min()), int(self.frame.runs.max())
        runs = text.count(most, "run") if fewest == most else f"{fewest:,} to {most:,} runs"
        sentences = [
            f"The best fitness, the mean and the standard deviation (sd) of {runs} on each "
            "instance, beside its record where one is known."
        ]
        if self._pairs:
            sentences.append("The largest best and the largest mean of each row are in bold.")
            sentences.append(self._about_marks(fewest))
        sentences += [self.results.unfinished_note, self.results.budget_note]
        return " ".join(filter(None, sentences))

    def _about_marks(self, fewest_runs: int) -> str:
        needed = fewest_seeds(self._pairs)
        test = "two-sided Mann–Whitney U test over the runs"
        if self._pairs > 1:
            test += f", with Bonferroni's correction for the {self._pairs:,} pairs of algorithms"
        else:
            test += ", with no correction for a single pair"
        if fewest_runs < needed and self.frame.p.isna().all():
            return (
                f"Nothing is marked as significant, because there are too few seeds: it takes "
                f"{needed} to reach {ALPHA:.0%} ({test})."
            )
        said = (
            f"{MARK} marks an algorithm that is significantly worse, at {ALPHA:.0%}, than the one "
            f"with the largest mean ({test}; each instance is tested by itself)."
        )
        if fewest_runs < needed:
            said += f" Where there are fewer than {needed} runs, they may be too few for a mark."
        return said

    def html(self, most_lines: int | None = None) -> str:
        """It takes its colours from the page around it, and scrolls sideways if it is wide."""
        rule = "border-bottom:1px solid #8886"
        cell_style = f'style="padding:.2em .6em;text-align:right;white-space:nowrap;{rule}"'
        group_style = f'style="padding:.2em .6em;text-align:center;{rule}"'
        head = f'<tr><th rowspan="2" {cell_style}>instance</th>'
        head += f'<th rowspan="2" {cell_style}>record</th>'
        below = ""
        for name in self.algorithms:
            head += f'<th colspan="{len(MEASURES)}" {group_style}>{html.escape(name)}</th>'
            below += "".join(f"<th {cell_style}>{measure}</th>" for measure in MEASURES)
        body = ""
        for line in self.lines()[:most_lines]:
            written = [html.escape(line.instance), line.record]
            for name in self.algorithms:
                written += map(_cell_html, line.cells[name])
            body += f"<tr>{''.join(f'<td {cell_style}>{one}</td>' for one in written)}</tr>"
        return (
            f'<div style="overflow-x:auto" tabindex="0" role="region" aria-label="{TITLE}">'
            '<table style="border-collapse:collapse;font-size:13px">'
            f"<thead>{head}</tr><tr>{below}</tr></thead><tbody>{body}</tbody></table></div>"
        )


def _cell_html(cell: Cell) -> str:
    written = f"<b>{cell.words}</b>" if cell.bold else cell.words
    # It is raised, so that nobody reads it as the digit 1.
    return f"<sup>{MARK}</sup>{written}" if cell.marked else written
