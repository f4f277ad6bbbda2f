"""Pictures of how sure a ranking is."""

import numpy as np

from lopviz import text
from lopviz.pictures.charts import look
from lopviz.pictures.charts.look import ABOVE, GAIN, LOSS, NEUTRAL, Figure, tint
from lopviz.ranking.tied_optima import TiedOptima

NAMED_ITEMS = 80


def _rows(sure: TiedOptima) -> tuple[look.Trace, int]:
    """An axis with a row for each item, and a height at which their names can be read."""
    n = sure.instance.n
    names = [look.short(name) for name in sure.instance.ranking(sure.order)]
    ticks: look.Trace = {"tickmode": "array", "tickvals": list(range(1, n + 1)), "ticktext": names}
    ticks["tickfont"] = {"size": 10 if n > 30 else 13}
    axis = look.axis(range=[n + 0.5, 0.5], showgrid=False, **ticks if n <= NAMED_ITEMS else {})
    return axis, max(340, 90 + 12 * min(n, NAMED_ITEMS)) if n <= NAMED_ITEMS else 520


def _cells(sure: TiedOptima, levels: np.ndarray, hues: list[str], title: str, hover: str) -> Figure:
    axis, height = _rows(sure)
    n = sure.instance.n
    cells = {
        "type": "heatmap",
        "z": levels.astype(np.int8),
        "x0": 1,
        "y0": 1,
        "zmin": 0,
        "zmax": 2,
        "colorscale": list(zip((0, 0.5, 1), hues, strict=True)),
        "showscale": False,
        "xgap": int(n <= NAMED_ITEMS),
        "ygap": int(n <= NAMED_ITEMS),
        "hovertemplate": f"{hover}<extra></extra>",
    }
    across = look.axis(title, side="top", showgrid=False, range=[0.5, n + 0.5], tickformat="d")
    return look.figure([cells], height, xaxis=across, yaxis=axis, uirevision=n)


def ranges(sure: TiedOptima) -> Figure:
    """Green where an item has one position in every optimum, and blue where it has several."""
    levels = sure.takes * (1 + (sure.takes.sum(axis=1, keepdims=True) == 1))
    return _cells(sure, levels, [tint(NEUTRAL, 0.08), ABOVE, GAIN], "position", "%{y} at %{x}")


def agreed_pairs(sure: TiedOptima) -> Figure:
    """Blue where every optimum has the row before the column, and pink where they differ."""
    levels = np.triu(2 - sure.agreed, 1)
    hues = [tint(NEUTRAL, 0.08), tint(ABOVE, 0.35), LOSS]
    return _cells(sure, levels, hues, "the items, as down the side", "%{y} and row %{x}")


def furthest(sure: TiedOptima) -> Figure:
    """A line joins each item's two positions, so each crossing is a pair on which they differ."""
    instance, height = sure.instance, _rows(sure)[1]
    bound = sure.order[: instance.n - sure.free]
    one, other = (order[np.isin(order, bound)] for order in sure.furthest)
    traces = []
    for p, item in enumerate(one):
        q = int((other == item).argmax())
        hue = tint(NEUTRAL, 0.6) if p == q else ABOVE if q < p else LOSS
        name = instance.labels[item]
        traces.append(
            look.line(
                [0, 1],
                [p + 1, q + 1],
                name,
                hue,
                line={"width": 1 if p == q else 2},
                mode="lines+text" if len(one) <= NAMED_ITEMS else "lines",
                text=[f"{look.short(name, 12)} ", f" {look.short(name, 12)}"],
                textposition=["middle left", "middle right"],
                textfont={"size": 10 if len(one) > 30 else 13},
                hovertemplate=f"{text.plotly(name)}<extra></extra>",
            )
        )
    ends = {"tickvals": [0, 1], "ticktext": ["one", "the other"], "range": [-0.6, 1.6]}
    return look.figure(
        traces,
        height,
        xaxis=look.axis("optimum", side="top", showgrid=False, **ends),
        yaxis={"visible": False, "range": [instance.n + 0.5, 0.5]},
        uirevision=instance.n,
    )
