"""Tests of significance on mean gaps, paired by instance. Smaller gaps are better."""

import itertools
from dataclasses import dataclass

import numpy as np
import pandas as pd
import scipy  # it loads scipy.stats on first use, which takes over a second

from lopviz.arrays import Array
from lopviz.text import count, listing

ALPHA = 0.05
# With five untied instances, even five wins out of five have a two-sided p of 0.0625.
FEWEST = 6
# With more algorithms than this, each is tested against the best alone.
ALL_PAIRS = 6
# Of two algorithms, Friedman's test only counts wins, and may contradict Wilcoxon's.
FEWEST_FOR_FRIEDMAN = 3
DRAWS = 2000
ONE_ALGORITHM = "It takes two algorithms with results on the same instances to compare."
# Every verdict of a tie begins with these words.
TIED = "All tied"
ALL_TIED = f"{TIED}: the algorithms have the same mean fitness on every instance."


@dataclass(frozen=True)
class Wilcoxon:
    table: pd.DataFrame
    verdict: str


@dataclass(frozen=True)
class Friedman:
    """`groups` are the runs of neighbours in rank that Nemenyi's test cannot tell apart."""

    verdict: str
    ranks: dict[str, float] | None = None
    statistic: float = 0.0
    p: float = 1.0
    critical_difference: float = 0.0
    groups: tuple[tuple[str, ...], ...] = ()


@dataclass(frozen=True)
class Bayes:
    """A draw is three shares that add up to 1: the first wins, equivalent, the second wins."""

    verdict: str
    draws: Array | None = None
    chances: tuple[float, ...] = ()


def _too_few(instances: int) -> str:
    return (
        f"Too few instances to tell: the algorithms differ on {count(instances, 'instance')}, "
        f"and it takes {FEWEST}."
    )


def _undecidable(gaps: pd.DataFrame) -> str:
    if gaps.shape[1] < 2 or gaps.empty:
        return ONE_ALGORITHM
    differing = int((gaps.nunique(axis=1) > 1).sum())
    if differing == 0:
        return ALL_TIED
    if differing < FEWEST:
        return _too_few(differing)
    return ""


def holm(p: Array) -> Array:
    order = np.argsort(p)
    adjusted = np.empty(len(p))
    adjusted[order] = np.minimum(1, np.maximum.accumulate(p[order] * np.arange(len(p), 0, -1)))
    return adjusted


def wilcoxon(gaps: pd.DataFrame) -> Wilcoxon:
    """R+ adds the ranks of the instances that the first wins. Zero differences are dropped."""
    names = [str(name) for name in gaps.columns]
    best = str(gaps.mean().idxmin()) if gaps.size else ""
    pairs = [
        pair for pair in itertools.combinations(names, 2) if len(names) <= ALL_PAIRS or best in pair
    ]
    rows = []
    for first, second in pairs:
        lead = (gaps[second] - gaps[first]).round(10).to_numpy()
        lead = lead[lead != 0]
        ranks = scipy.stats.rankdata(np.abs(lead))
        p = float(scipy.stats.wilcoxon(lead).pvalue) if len(lead) > 1 else 1.0
        rows.append((first, second, len(lead), ranks[lead > 0].sum(), ranks[lead < 0].sum(), p))
    table = pd.DataFrame(rows, columns=["first", "second", "untied instances", "R+", "R−", "p"])
    table["p (Holm)"] = holm(table.p.to_numpy(float))
    ahead = table["first"].where(table["R+"] > table["R−"], table["second"])
    behind = table["second"].where(table["R+"] > table["R−"], table["first"])
    significant = table["p (Holm)"] < ALPHA
    table["winner"] = ahead.where(significant, "")
    if not significant.any():
        return Wilcoxon(
            table,
            _undecidable(gaps)
            or f"No difference is significant at 5% over these {len(gaps)} instances, "
            "which does not show that there is none.",
        )
    wins = [
        f"{name} beats {listing(list(behind[table.winner == name]), 4)}"
        for name in table.winner[significant].value_counts().index[:3]
    ]
    return Wilcoxon(
        table,
        f"{'; '.join(wins)} (significant at 5% after Holm's correction, "
        f"over {len(gaps)} instances).",
    )


def paired_tests(gaps: pd.DataFrame) -> pd.DataFrame:
    """Student's paired t test and Wilcoxon's, for every pair, each as if it were the only one."""
    rows = []
    for first, second in itertools.combinations(gaps.columns, 2):
        differences = (gaps[first] - gaps[second]).round(10).to_numpy()
        untied = differences[differences != 0]
        t = (
            scipy.stats.ttest_1samp(differences, 0)
            if len(set(differences)) > 1
            else (np.nan, np.nan)
        )
        p = scipy.stats.wilcoxon(untied).pvalue if len(untied) > 1 else 1.0
        rows.append((str(first), str(second), differences.mean(), t[0], t[1], p))
    return pd.DataFrame(
        rows, columns=["first", "second", "mean difference", "t", "p (t test)", "p (Wilcoxon)"]
    )


def friedman(gaps: pd.DataFrame) -> Friedman:
    verdict = _undecidable(gaps)
    if verdict:
        return Friedman(verdict)
    n, k = gaps.shape
    ranks = gaps.rank(axis=1)
    mean = ranks.mean().sort_values(kind="stable")
    # This form allows for ties as SciPy's does, and unlike SciPy's it takes two algorithms.
    centre = (k + 1) / 2
    statistic = float(
        (k - 1) * n**2 * ((mean - centre) ** 2).sum() / ((ranks - centre) ** 2).to_numpy().sum()
    )
    p = float(scipy.stats.chi2.sf(statistic, k - 1))
    critical = float(
        scipy.stats.studentized_range.ppf(1 - ALPHA, k, np.inf) * np.sqrt(k * (k + 1) / (12 * n))
    )
    groups: list[tuple[str, ...]] = []
    for rank in mean:
        group = tuple(map(str, mean.index[(mean >= rank) & (mean < rank + critical)]))
        if not groups or not set(group) <= set(groups[-1]):
            groups.append(group)
    leader, *level = groups[0]
    if p >= ALPHA:
        verdict = f"The mean ranks do not differ significantly (p = {p:.2g})."
    elif level:
        verdict = (
            f"The ranks differ (p = {p:.2g}): {leader} leads, "
            f"but not by the critical difference over {listing(level, 4)}."
        )
    else:
        verdict = (
            f"The ranks differ (p = {p:.2g}): {leader} leads every other by more than the critical "
            "difference."
        )
    return Friedman(
        verdict,
        {str(name): rank for name, rank in mean.items()},
        statistic,
        p,
        critical,
        tuple(g for g in groups if len(g) > 1),
    )


def _posterior(leads: Array, rope: float) -> Array:
    """Draws of three chances: that the first leads by more than `rope`, neither, or the second.

    Each draw weighs the instances by a Dirichlet, with half an instance more at 0 as the prior. A
    chance is then the weight of the pairs of instances whose mean lead lies in its region.
    """
    leads = np.concatenate(([0], leads))
    concentration = np.ones(len(leads))
    concentration[0] = 0.5
    weights = np.random.default_rng(1).dirichlet(concentration, DRAWS)
    means = (leads[:, None] + leads) / 2
    first, second = (
        ((weights @ np.heaviside(sign * means - rope, 0.5)) * weights).sum(axis=1)
        for sign in (1, -1)
    )
    return np.column_stack((first, 1 - first - second, second))


def bayes(gaps: pd.DataFrame, first: str, second: str, rope: float) -> Bayes:
    """Benavoli et al.'s signed-rank test. Gaps within `rope` points are equivalent."""
    if first == second or gaps.empty:
        return Bayes(ONE_ALGORITHM)
    if (gaps[first] == gaps[second]).all():
        return Bayes(ALL_TIED)
    if len(gaps) < FEWEST:
        return Bayes(_too_few(int((gaps[first] != gaps[second]).sum())))
    draws = _posterior((gaps[second] - gaps[first]).to_numpy(), rope)
    chances = np.bincount(draws.argmax(axis=1), minlength=3) / DRAWS
    claim = (
        f"{first} is better than {second}",
        f"{first} and {second} are practically equivalent",
        f"{second} is better than {first}",
    )[chances.argmax()]
    odds = f"{first} {chances[0]:.0%}, equivalent {chances[1]:.0%}, {second} {chances[2]:.0%}"
    verdict = (
        f"{claim} ({odds})."
        if chances.max() >= 1 - ALPHA
        else f"No outcome reaches 95%; the likeliest is that {claim} ({odds})."
    )
    return Bayes(verdict, draws, tuple(chances))
