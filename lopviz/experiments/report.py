"""The views of an experiment, each with its verdict: for the Compare page and the HTML report."""

import html
from dataclasses import dataclass, field, replace

import pandas as pd
import plotly.graph_objects as go
from plotly.offline import get_plotlyjs

from lopviz import text
from lopviz.experiments import comparisons, paper_table, statistics, verdicts
from lopviz.experiments.results import Progress, Results
from lopviz.pictures.charts.look import Figure

# A run-time distribution needs this many runs on its instance.
FEWEST_RUNS = 10
# Distributions are drawn for at most this many instances.
MOST_INSTANCES = 6
MOST_PAIRED = 16
UNFAIR = "The budget is not fair"


@dataclass(frozen=True)
class View:
    title: str
    verdict: str
    figure: Figure | None = None
    tables: list[pd.DataFrame] = field(default_factory=list)


@dataclass(frozen=True)
class Choices:
    """`pair` is for the correlation and the Bayesian test: by default, the best two."""

    axis: str = "seconds"
    target: float = 0.1
    rope: float = 0.01
    pair: tuple[str, str] | None = None


def _so_far(results: Results, views: list[View]) -> list[View]:
    return [replace(view, verdict=verdicts.so_far(results, view.verdict)) for view in views]


def summary(results: Results) -> list[View]:
    views = []
    if results.unfinished_note:
        views.append(View("Unfinished", results.unfinished_note))
    if results.budget_note:
        views.append(View(UNFAIR, results.budget_note))
    verdict = verdicts.so_far(results, verdicts.on_table(results))
    views.append(View("Results by set", f"{verdict} {results.gap_note}", None, [results.by_set]))
    if not results.local_optima.empty:
        verdict = verdicts.on_local_optima(results)
        views.append(View("Local optima", verdict, None, [results.local_optima]))
    warned = results.done[results.done.error.notna()]
    if not warned.empty:
        listed = warned[["instance", "algorithm", "seed", "error"]]
        views.append(
            View(
                "Runs with a warning",
                "Each of these counts with its best ordering.",
                None,
                [listed.rename(columns={"error": "warning"})],
            )
        )
    if not results.failed.empty:
        failed = results.failed[["instance", "algorithm", "seed", "error"]]
        views.append(View("Failed runs", results.failed_note, None, [failed]))
    return views


def overview(results: Results, axis: str) -> View | None:
    """One picture of the whole experiment: the curves if the runs have traces, or else boxes."""
    if results.done.empty:
        return None
    verdict = verdicts.so_far(results, verdicts.on_table(results))
    progress = results.progress(axis)
    if progress is None:
        return View("Gap by size", verdict, comparisons.boxes(results))
    bands = verdicts.bands(results, progress)
    return View("Convergence", verdict, comparisons.convergence(progress.times, bands, axis))


def plots(results: Results, choices: Choices) -> list[View]:
    if results.done.empty:
        return []
    views = [View("Gap by size", verdicts.on_sizes(results), comparisons.boxes(results))]
    pair = choices.pair or leading_pair(results)
    if pair[0] != pair[1] and len(results.paired) > 1:
        verdict = verdicts.on_correlation(results.paired, *pair)
        views.append(View("Correlation", verdict, comparisons.correlation(results.paired, *pair)))
    axis = choices.axis
    progress = results.progress(axis)
    if progress:
        bands = verdicts.bands(results, progress)
        shares = verdicts.shares_reached(results, progress, choices.target)
        views.append(
            View(
                "Convergence",
                verdicts.on_convergence(bands),
                comparisons.convergence(progress.times, bands, axis),
            )
        )
        views.append(
            View(
                "Runs that reach the target",
                verdicts.on_target(shares, choices.target),
                comparisons.targets(progress.times, shares, axis),
            )
        )
        views += _run_times(results, progress, choices)
    return _so_far(results, views)


def _run_times(results: Results, progress: Progress, choices: Choices) -> list[View]:
    """Qualified run-time distributions, where a few instances were each run many times."""
    runs = results.done.groupby(["instance", "algorithm"], sort=False).size()
    instances = results.done.instance.unique()
    if runs.min() < FEWEST_RUNS or len(instances) > MOST_INSTANCES:
        return []
    targets = list(dict.fromkeys(factor * choices.target for factor in (1, 2.5, 10)))
    views = []
    for instance in instances:
        shares = verdicts.run_times(results, progress, instance, targets)
        nearest = {name: share for (name, target), share in shares.items() if target == targets[0]}
        views.append(
            View(
                f"Run-time distributions on {instance}",
                verdicts.on_target(nearest, targets[0]),
                comparisons.run_times(progress.times, shares, choices.axis),
            )
        )
    return views


def _paired(gaps: pd.DataFrame) -> list[View]:
    if not 2 <= gaps.shape[1] <= MOST_PAIRED or len(gaps) < 2:
        return []
    verdict = (
        "A negative difference means that the first has the smaller gap. These p are not "
        "corrected: of many tests, some fall below 0.05 by chance."
    )
    return [View("Paired t and Wilcoxon tests", verdict, None, [statistics.paired_tests(gaps)])]


def _friedman(results: Results) -> list[View]:
    if len(results.algorithms) < statistics.FEWEST_FOR_FRIEDMAN:
        return []
    test = statistics.friedman(results.paired)
    figure = comparisons.critical_difference(test) if test.ranks else None
    return [View("Friedman's test", test.verdict, figure)]


def leading_pair(results: Results) -> tuple[str, str]:
    """The two algorithms with the least mean gaps. A single algorithm is paired with itself."""
    mean_gaps = results.paired.mean().sort_values(kind="stable")
    names = [str(name) for name in mean_gaps.index]
    if not names:
        return "", ""
    if len(names) == 1:
        return names[0], names[0]
    return names[0], names[1]


def tests(results: Results, choices: Choices) -> list[View]:
    gaps = results.paired
    pair = choices.pair or leading_pair(results)
    wilcoxon = statistics.wilcoxon(gaps)
    bayes = statistics.bayes(gaps, *pair, choices.rope)
    views = [
        View(
            "Wilcoxon's signed-rank test",
            wilcoxon.verdict,
            None,
            [] if wilcoxon.table.empty else [wilcoxon.table],
        ),
        *_friedman(results),
        View(
            f"Bayesian signed-rank test (gaps within {choices.rope:g} points are equivalent)",
            bayes.verdict,
            None if bayes.draws is None else comparisons.simplex(bayes.draws, *pair),
        ),
        *_paired(gaps),
    ]
    return _so_far(results, views)


_STYLE = """body{font:16px/1.5 system-ui,sans-serif;max-width:62em;margin:2em auto;padding:0 1em}
table{border-collapse:collapse;font-size:14px}
td,th{border:0;border-bottom:1px solid #ddd;padding:.2em .7em;text-align:right}
dt{font-weight:600}"""


def _section(view: View) -> str:
    parts = [f"<h2>{html.escape(view.title)}</h2>"]
    for table in view.tables:
        parts.append(table.to_html(index=False, border=0, na_rep="", float_format=_rounded))
    if view.figure:
        white = go.Figure(view.figure).update_layout(template="plotly_white")
        parts.append(
            white.to_html(full_html=False, include_plotlyjs=False, config={"displaylogo": False})
        )
    parts.append(f"<p>{html.escape(view.verdict)}</p>")
    return "".join(parts)


def _rounded(value: float) -> str:
    return f"{value:,.1f}" if abs(value) >= 100 else text.rounded(value, 4)


def report(results: Results, title: str, choices: Choices | None = None) -> str:
    """One file that needs no network."""
    choices = choices or Choices()
    parts = [f"<h1>{html.escape(title)}</h1><dl>"]
    parts += [
        f"<dt>{name}</dt><dd>{html.escape(value)}</dd>"
        for name, value in results.settings().items()
    ]
    parts.append("</dl>")
    parts += map(_section, summary(results))
    table = paper_table.PaperTable(results)
    parts.append(f"<h2>{paper_table.TITLE}</h2>{table.html()}<p>{html.escape(table.caption())}</p>")
    every = View("Results by instance", results.gap_note, None, [results.by_instance])
    parts += map(_section, [*tests(results, choices), *plots(results, choices), every])
    head = (
        "<meta "
        f'charset="utf-8"><title>{html.escape(title)}</title><style>{_STYLE}</style><script>{get_plotlyjs()}</script>'
    )
    return f'<!doctype html><html lang="en"><head>{head}</head><body>{"".join(parts)}</body></html>'
