"""One plain sentence for each descriptive view of an experiment."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from lopviz.experiments import statistics
from lopviz.experiments.results import Progress, Results
from lopviz.experiments.statistics import ALL_TIED, TIED
from lopviz.text import count, listing, percent


def _leaders(values: dict[str, float]) -> list[str]:
    return [name for name, value in values.items() if value == min(values.values())]


def so_far(results: Results, verdict: str) -> str:
    """`verdict`, or what it is worth while runs are missing. Then a tie is no finding."""
    if not results.unfinished_note:
        return verdict
    if verdict.startswith(TIED):
        return "Unfinished: the runs so far show no difference, and it is too early to tell."
    return f"Unfinished, so provisional: {verdict}"


def as_text(results: Results) -> str:
    """What the command line prints under the table."""
    wilcoxon = so_far(results, statistics.wilcoxon(results.paired).verdict)
    lines = [results.unfinished_note, results.budget_note, results.gap_note]
    lines.append(f"Wilcoxon: {wilcoxon}")
    if len(results.algorithms) >= statistics.FEWEST_FOR_FRIEDMAN:
        lines.append(f"Friedman: {so_far(results, statistics.friedman(results.paired).verdict)}")
    return "\n".join(filter(None, lines))


def on_table(results: Results) -> str:
    if results.paired.empty:
        return "No instance has results of every algorithm yet."
    means = {str(name): gap for name, gap in results.paired.mean().items()}
    leaders = _leaders(means)
    if len(means) > 1 and (results.paired.nunique(axis=1) == 1).all():
        return ALL_TIED
    return (
        f"The smallest mean gap, {percent(means[leaders[0]])} over "
        f"{count(len(results.paired), 'instance')}, is that of {listing(leaders)}."
    )


def on_local_optima(results: Results) -> str:
    table = results.local_optima
    said = (
        f"{table['local optima'].sum():,} of {count(int(table.runs.sum()), 'run')} ended at an "
        "insert local optimum, where no item gains by moving."
    )
    if "not known" in table:
        said += f" It is not known for {count(int(table['not known'].sum()), 'run')}."
    return so_far(results, said)


def on_sizes(results: Results) -> str:
    medians = results.done.fillna({"n": 0}).pivot_table(
        index="n", columns="algorithm", values="gap", aggfunc="median"
    )
    leaders = {
        n: listing(_leaders({str(k): v for k, v in row.dropna().items()}), 3)
        for n, row in medians.iterrows()
    }
    if len(set(leaders.values())) == 1:
        return f"At every size, the smallest median gap is that of {next(iter(leaders.values()))}."
    return (
        "The smallest median gap is that of "
        + "; ".join([f"{name} at n = {n:g}" for n, name in leaders.items()][:5])
        + "."
    )


def shares_reached(results: Results, progress: Progress, target: float) -> dict[str, np.ndarray]:
    return {
        name: (progress.gaps[results.done.algorithm == name] <= target + 1e-12).mean(axis=0)
        for name in results.algorithms
    }


def bands(results: Results, progress: Progress) -> dict[str, np.ndarray]:
    """The least, the mean and the most over seeds, of the mean gap over instances, at each time."""
    found = {}
    for name, runs in results.done.groupby("algorithm", sort=False):
        by_seed = np.array(
            [progress.gaps[group.index].mean(axis=0) for _, group in runs.groupby("seed")]
        )
        found[str(name)] = np.array(
            [by_seed.min(axis=0), by_seed.mean(axis=0), by_seed.max(axis=0)]
        )
    return found


def on_convergence(curves: dict[str, np.ndarray]) -> str:
    started = np.flatnonzero(np.isfinite([curve[1] for curve in curves.values()]).all(axis=0))
    early, late = (
        _leaders({name: curve[1, k] for name, curve in curves.items()})
        for k in (started[len(started) // 2], -1)
    )
    if len(late) == len(curves) > 1:
        return f"{TIED} at the end."
    return (
        f"Ahead both midway and at the end: {listing(late)}."
        if early == late
        else f"Ahead midway: {listing(early)}; at the end: {listing(late)}."
    )


def on_target(shares: dict[str, np.ndarray], target: float) -> str:
    leaders = _leaders({name: -share[-1] for name, share in shares.items()})
    most = shares[leaders[0]][-1]
    if not most:
        return f"No run came within {target:g}%."
    tied = len(leaders) == len(shares) > 1
    who = TIED if tied else f"Most often within the target: {listing(leaders)}"
    return f"{who}, with {most:.0%} of runs within {target:g}%."


def on_correlation(gaps: pd.DataFrame, first: str, second: str) -> str:
    one, other = gaps[first], gaps[second]
    said = (
        f"{first} is better on {count(int((one < other).sum()), 'instance')}, and {second} on "
        f"{(other < one).sum()}."
    )
    if len(gaps) < 3 or one.nunique() == 1 or other.nunique() == 1:
        return said
    return f"{said} Their gaps have a correlation of {one.corr(other):.2f}."


def run_times(
    results: Results, progress: Progress, instance: str, targets: Sequence[float]
) -> dict[tuple[str, float], np.ndarray]:
    """For each algorithm and target, the share of its runs on `instance` that are there by then."""
    runs = results.done[results.done.instance == instance]
    shares = {}
    for name, own in runs.groupby("algorithm", sort=False):
        for target in targets:
            reached = progress.gaps[own.index] <= target + 1e-12
            shares[str(name), target] = reached.mean(axis=0)
    return shares
