"""Figures of statistical tests, each with a slider."""

import itertools
from collections import Counter
from typing import Any

from lopviz.course.case import Case
from lopviz.course.figure import Figure, figure
from lopviz.course.figures.experiments import rival_gaps
from lopviz.errors import InputError
from lopviz.experiments import comparisons, statistics
from lopviz.pictures.chart import Chart
from lopviz.pictures.charts import look

# The fewest instances on which Wilcoxon's test can find a significant difference.
RANKS = statistics.FEWEST
# The slider starts at the R+ of the lesson's worked example.
WORKED_RANK_SUM = 18
# Half the width of the region of practical equivalence, in points of gap.
REGIONS = (0.01, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6)
# In pixels: a chart with a line of words above it and a slider below.
HEIGHT = 420


def _title(words: str) -> dict[str, Any]:
    return {"text": words, "x": 0.5, "font": {"size": 15}}


def _step(label: str, trace: int, changes: dict[str, Any], title: str) -> dict[str, Any]:
    """One position of a slider. It changes one trace, and the words above the chart."""
    for_one_trace = {name: [value] for name, value in changes.items()}
    return {
        "label": label,
        "method": "update",
        "args": [for_one_trace, {"title.text": title}, [trace]],
    }


def _slider(
    prefix: str, steps: list[dict[str, Any]], start: int, room_above: int
) -> dict[str, Any]:
    return {
        "steps": steps,
        "active": start,
        "currentvalue": {"prefix": prefix},
        "pad": {"t": room_above},
        "bgcolor": look.NEUTRAL,
    }


@figure("rank-sums-by-luck")
def rank_sums_by_luck(case: Case) -> Figure:
    """How often coins give each R+ on six instances. A slider shows the p-value of each."""
    ways = Counter(
        sum(rank for rank, won in enumerate(wins, 1) if won)
        for wins in itertools.product((True, False), repeat=RANKS)
    )
    sums = sorted(ways)
    total = sums[-1]

    def as_uneven_as(seen: int) -> list[int]:
        return [one for one in sums if abs(2 * one - total) >= abs(2 * seen - total)]

    def colours(seen: int) -> list[str]:
        return [look.BELOW if one in as_uneven_as(seen) else look.NEUTRAL for one in sums]

    def title(seen: int) -> str:
        count = sum(ways[one] for one in as_uneven_as(seen))
        return f"{count} of {ways.total()} ways are orange: p = {count / ways.total():.2f}"

    steps = [_step(str(seen), 0, {"marker.color": colours(seen)}, title(seen)) for seen in sums]
    bars = {
        "type": "bar",
        "x": sums,
        "y": [ways[one] for one in sums],
        "marker": {"color": colours(WORKED_RANK_SUM)},
        "hoverinfo": "skip",
    }
    chart = look.figure(
        [bars],
        HEIGHT,
        title=_title(title(WORKED_RANK_SUM)),
        dragmode=False,
        margin=look.room(left=56, right=16, top=56, bottom=150),
        xaxis=look.axis("R+", dtick=3),
        yaxis=look.axis("Ways", dtick=1),
        sliders=[_slider("Our R+ is ", steps, sums.index(WORKED_RANK_SUM), room_above=56)],
    )
    caption = (
        "Move the slider. The orange bars are at least as uneven as the result that you choose."
    )
    return Figure(Chart(chart, "rank-sums-by-luck"), caption)


@figure("bayesian-triangle")
def bayesian_triangle(case: Case) -> Figure:
    """The Bayesian comparison of the runs of `rival-runs`. A slider widens the region."""
    gaps = rival_gaps(case)
    first, second = gaps.columns
    triangles, titles, steps = [], [], []
    for region in REGIONS:
        result = statistics.bayes(gaps, first, second, region)
        if result.draws is None:
            raise InputError(f"The figure bayesian-triangle has nothing to draw. {result.verdict}")
        triangle = comparisons.simplex(result.draws, f"{first} better", f"{second} better")
        [dots] = [trace for trace in triangle["data"] if trace["mode"] == "markers"]
        # Three decimals are finer than a pixel, and keep the page small.
        places = {axis: dots[axis].round(3).tolist() for axis in "xy"}
        dots.update(places)
        wins, equivalent, losses = result.chances
        title = f"{first} {wins:.0%}, equivalent {equivalent:.0%}, {second} {losses:.0%}"
        dots_index = [trace["mode"] for trace in triangle["data"]].index("markers")
        steps.append(_step(str(region), dots_index, places, title))
        triangles.append(triangle)
        titles.append(title)
    chart = triangles[0]
    chart["layout"] |= {
        "height": HEIGHT,
        # Just wide enough for the corners' names, so that the triangle is large on a phone.
        "xaxis": {"visible": False, "range": [-0.15, 1.15]},
        "title": _title(titles[0]),
        "dragmode": False,
        "margin": look.room(left=16, right=16, top=64, bottom=100),
        "sliders": [_slider("Too small to matter: up to ", steps, 0, room_above=8)],
    }
    caption = "Move the slider to widen the region of practical equivalence."
    return Figure(Chart(chart, "bayesian-triangle"), caption)
