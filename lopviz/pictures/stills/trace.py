"""The fitness during a run, as a still picture."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from lopviz.arrays import Number
from lopviz.pictures.charts.look import (
    ABOVE,
    NEUTRAL,
    compact,
)
from lopviz.pictures.stills.sheet import WIDTH, write_numbers

# The late gains are those after this share of the run, as in static/live/trace.js.
EARLY_SHARE = 0.05


def trace(
    figure: Figure, points: Sequence[Mapping[str, Any]], against: str, record: Number | None
) -> None:
    """The whole climb on a logarithmic axis, and the late gains on an ordinary one."""
    figure.set_figheight(0.75 * WIDTH)
    whole, late = figure.subplots(2)
    moments, best, current = (
        np.array([point[name] for point in points], float) for name in (against, "best", "current")
    )
    # A logarithmic axis has no 0.
    moments = np.maximum(moments, min(moments[moments > 0], default=1))
    last_early = max(0, int((moments <= EARLY_SHARE * moments[-1]).sum()) - 1)
    top = max(best[-1], record or best[-1])
    for axes, low in ((whole, best[0]), (late, best[last_early])):
        axes.step(moments, current, where="post", color=ABOVE, alpha=0.3, lw=0.7, label="current")
        axes.step(moments, best, "o-", where="post", color=ABOVE, markevery=[-1], label="best")
        if record:
            axes.axhline(record, color=NEUTRAL, linestyle="--", label="published record (2022)")
        room = top - low or abs(top) / 1000 or 1
        axes.set(ylim=(low - 0.08 * room, top + 0.08 * room), ylabel="fitness")
        write_numbers(axes.yaxis, whole=bool((best == best.round()).all()))
    whole.set(xscale="log", xlabel=f"the whole climb: {against}, log scale")
    # Matplotlib's own numbers on a logarithmic axis are formulas.
    whole.xaxis.set_major_formatter(FuncFormatter(lambda value, _: compact(value)))
    whole.tick_params(which="minor", labelbottom=False)
    whole.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3)
    late.set(xlim=(0, None), xlabel=f"the late gains: {against}")
    write_numbers(late.xaxis)
