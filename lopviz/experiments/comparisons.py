"""Pictures of an experiment's results."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from lopviz import text
from lopviz.arrays import Array
from lopviz.experiments.results import Results
from lopviz.experiments.statistics import Friedman
from lopviz.pictures.charts import look
from lopviz.pictures.charts.look import ABOVE, GAIN, NEUTRAL, Figure, tint


def boxes(results: Results) -> Figure:
    """The quartiles are worked out here, since a browser is slow with thousands of points."""
    traces = []
    for index, name in enumerate(results.algorithms):
        runs = results.done[results.done.algorithm == name]
        spread = runs.gap.groupby(runs.n.fillna(0)).quantile(np.linspace(0, 1, 5)).unstack()
        parts = dict(
            zip(
                ("lowerfence", "q1", "median", "q3", "upperfence"),
                spread.to_numpy().T.tolist(),
                strict=True,
            )
        )
        sizes = [f"n = {n:g}" if n else "any n" for n in spread.index]
        traces.append(
            {
                "type": "box",
                "name": text.plotly(name),
                "x": sizes,
                **parts,
                "marker": {"color": look.colour(index)},
            }
        )
    return _with_legend(
        traces,
        boxmode="group",
        xaxis=look.axis("items in the instance"),
        yaxis=look.axis("gap, % (whiskers: least and most)"),
    )


def _with_legend(traces: list[look.Trace], **layout: object) -> Figure:
    names = [trace["name"] for trace in traces if trace.get("showlegend", True)]
    height = 340 + 20 * (sum(len(name) + 8 for name in names) // 90)
    return look.figure(traces, height, showlegend=True, margin=look.room(), **layout)


def _logarithmic(title: str, values: Array) -> dict[str, Any]:
    """An axis whose ticks are written out, where Plotly's own would be bare digits."""
    low, high = np.log10([np.nanmin(values), np.nanmax(values)])
    if high - low < 0.7:
        return look.axis(title)
    factors = (1, 2, 5) if high - low < 3 else (1,)
    powers = range(math.floor(low), math.ceil(high) + 1)
    ticks = [factor * 10.0**power for power in powers for factor in factors]
    return look.axis(title, type="log", tickvals=ticks, ticktext=list(map(look.compact, ticks)))


def convergence(times: Array, bands: Mapping[str, Array], axis: str) -> Figure:
    traces = []
    for index, (name, (low, mean, high)) in enumerate(bands.items()):
        known = np.isfinite(mean)
        hue = look.colour(index)
        outline = (
            np.concatenate((times[known], times[known][::-1])),
            np.concatenate((low[known], high[known][::-1])),
        )
        traces.append(
            look.line(
                *outline,
                name,
                hue,
                line={"width": 0},
                fill="toself",
                fillcolor=tint(hue, 0.18),
                showlegend=False,
                hoverinfo="skip",
                legendgroup=name,
            )
        )
        traces.append(
            look.line(
                times,
                mean,
                name,
                hue,
                legendgroup=name,
                mode="lines" if known.sum() > 3 else "lines+markers",
            )
        )
    gaps = np.array(list(bands.values()))
    title = "mean gap, % (band: range over repeats)"
    effort = "evaluations (moves tried)" if axis == "evaluations" else axis
    return _with_legend(
        traces,
        xaxis=_logarithmic(effort, times),
        yaxis=_logarithmic(title, gaps) if np.nanmin(gaps) > 0 else look.axis(title),
    )


def targets(times: Array, shares: Mapping[str, Array], axis: str) -> Figure:
    traces = [
        look.line(times, 100 * share, name, look.colour(index), "hv")
        for index, (name, share) in enumerate(shares.items())
    ]
    return _with_legend(
        traces,
        xaxis=_logarithmic(axis, times),
        yaxis=look.axis("% of runs within the target", range=[-3, 103]),
    )


def run_times(times: Array, shares: Mapping[tuple[str, float], Array], axis: str) -> Figure:
    """A colour for each algorithm, and a kind of line for each target."""
    names, goals = (list(dict.fromkeys(part)) for part in zip(*shares, strict=True))
    traces = [
        look.line(
            times,
            100 * share,
            f"{name}, {target:g}%",
            look.colour(names.index(name)),
            "hv",
            line={"dash": ("solid", "dash", "dot")[goals.index(target)]},
        )
        for (name, target), share in shares.items()
    ]
    return _with_legend(
        traces,
        xaxis=_logarithmic(axis, times),
        yaxis=look.axis("% of runs within the target", range=[-3, 103]),
    )


def correlation(gaps: pd.DataFrame, first: str, second: str) -> Figure:
    """A point for each instance. Those above the line are won by the first."""
    both = gaps[[first, second]].to_numpy()
    ends = [1.05 * min(0, both.min()), 1.05 * max(0, both.max())]
    names = [text.plotly(str(name)) for name in gaps.index]
    marks: look.Trace = {
        "mode": "markers",
        "marker": {"color": tint(ABOVE, 0.7), "size": 9},
        "hovertext": names,
    }
    traces = [
        look.line(ends, ends, "", NEUTRAL, line={"dash": "dash", "width": 1}, hoverinfo="skip"),
        look.line(both[:, 0], both[:, 1], "", ABOVE, **marks),
    ]
    x, y = (
        look.axis(f"gap of {look.short(name, 40)}, %", constrain="domain")
        for name in (first, second)
    )
    return look.figure(traces, 420, xaxis=x, yaxis=y | {"scaleanchor": "x"})


def critical_difference(test: Friedman) -> Figure:
    """An algorithm a row, so that no names collide; upright bars join those that are level."""
    ranks = test.ranks or {}
    names = list(ranks)
    k = len(ranks)
    traces = [
        look.line(
            [1, rank],
            [row, row],
            "",
            tint(NEUTRAL, 0.5),
            line={"width": 1, "dash": "dot"},
            hoverinfo="skip",
        )
        for row, rank in enumerate(ranks.values(), 1)
    ]
    traces.append(
        {
            "type": "scatter",
            "mode": "markers+text",
            "x": list(ranks.values()),
            "y": list(range(1, k + 1)),
            "text": [f" {rank:.2f}" for rank in ranks.values()],
            "textposition": "middle right",
            "marker": {"color": ABOVE, "size": 11},
            "hoverinfo": "x",
        }
    )
    for index, group in enumerate(test.groups):
        x = 1 - 0.025 * k * (index + 1)
        traces.append(
            look.line(
                [x, x],
                [names.index(group[0]) + 0.8, names.index(group[-1]) + 1.2],
                "",
                GAIN,
                line={"width": 5},
                hoverinfo="skip",
            )
        )
    traces.append(
        look.line(
            [1, 1 + test.critical_difference],
            [0, 0],
            "",
            NEUTRAL,
            mode="lines+markers+text",
            text=[f"critical difference {test.critical_difference:.2f}", ""],
            textposition="top right",
            hoverinfo="skip",
        )
    )
    rows: look.Trace = {
        "tickmode": "array",
        "tickvals": list(range(1, k + 1)),
        "ticktext": look.short_labels(names, 75),
    }
    span = [1 - 0.025 * k * (len(test.groups) + 1), max(k, 1 + test.critical_difference) + 0.08 * k]
    return look.figure(
        traces,
        130 + 28 * k,
        xaxis=look.axis(
            "mean rank (1 is best); a green bar joins algorithms that the test cannot tell apart",
            range=span,
            tickvals=list(range(1, k + 1)),
        ),
        yaxis=look.axis(range=[k + 0.6, -1.1], showgrid=False, **rows),
    )


def simplex(draws: Array, first: str, second: str) -> Figure:
    """Each draw lies nearest to the corner of the outcome that it makes likeliest."""
    corners = np.array([[0, 0], [0.5, 3**0.5 / 2], [1, 0]])
    points = draws @ corners
    outline = corners[[0, 1, 2, 0]]
    traces = [
        look.line(outline[:, 0], outline[:, 1], "", NEUTRAL, line={"width": 1.5}, hoverinfo="skip")
    ]
    for middle in (outline[1:] + outline[:-1]) / 2:
        x, y = np.transpose([middle, corners.mean(axis=0)])
        traces.append(
            look.line(
                x,
                y,
                "",
                NEUTRAL,
                line={"width": 1, "dash": "dash"},
                hoverinfo="skip",
            )
        )
    traces.append(
        {
            "type": "scatter",
            "mode": "markers",
            "x": points[:, 0],
            "y": points[:, 1],
            "marker": {"color": tint(ABOVE, 0.3), "size": 5},
            "hoverinfo": "skip",
        }
    )
    traces.append(
        {
            "type": "scatter",
            "mode": "text",
            "x": corners[:, 0],
            "y": corners[:, 1],
            "text": [look.short(first, 40), "equivalent", look.short(second, 40)],
            "textposition": ["bottom center", "top center", "bottom center"],
            "cliponaxis": False,
            "hoverinfo": "skip",
        }
    )
    return look.figure(
        traces,
        360,
        xaxis={"visible": False, "range": [-0.35, 1.35]},
        yaxis={"visible": False, "scaleanchor": "x", "range": [-0.1, 0.97]},
    )
