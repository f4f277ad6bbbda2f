"""Pictures of tied optima: where they agree, and where they differ."""

import numpy as np

from lopviz import text
from lopviz.pictures.charts import look
from lopviz.pictures.charts.look import ABOVE, GAIN, LOSS, NEUTRAL, Figure, tint
from lopviz.ranking.tied_optima import TiedOptima

NAMED_ITEMS = 80


def _rows(optima: TiedOptima) -> tuple[look.Trace, int]:
    """An axis with a row for each item, and a height at which their names can be read."""
    n = optima.instance.n
    if n > NAMED_ITEMS:
        return look.axis(range=[n + 0.5, 0.5], showgrid=False), 520
    names = look.short_labels(optima.instance.ranking(optima.order))
    ticks: look.Trace = {"tickmode": "array", "tickvals": list(range(1, n + 1)), "ticktext": names}
    ticks["tickfont"] = {"size": 10 if n > 30 else 13}
    axis = look.axis(range=[n + 0.5, 0.5], showgrid=False, **ticks)
    return axis, max(340, 90 + 12 * n)


def _cells(
    optima: TiedOptima, levels: np.ndarray, hues: list[str], title: str, hover: str
) -> Figure:
    axis, height = _rows(optima)
    n = optima.instance.n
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
    if n <= look.NUMBERED:  # left to itself, Plotly would put ticks between the positions too
        across["dtick"] = 1
    return look.figure([cells], height, xaxis=across, yaxis=axis, uirevision=n)


def ranges(optima: TiedOptima) -> Figure:
    """Green where an item has one position in every optimum, and blue where it has several."""
    has_one_position = optima.takes.sum(axis=1, keepdims=True) == 1
    level_of_item = np.where(has_one_position, 2, 1)
    levels = np.where(optima.takes, level_of_item, 0)
    return _cells(optima, levels, [tint(NEUTRAL, 0.08), ABOVE, GAIN], "position", "%{y} at %{x}")


def agreed_pairs(optima: TiedOptima) -> Figure:
    """Blue where every optimum has the row before the column, and pink where they differ."""
    levels = np.triu(np.where(optima.agreed, 1, 2), 1)
    hues = [tint(NEUTRAL, 0.08), tint(ABOVE, 0.35), LOSS]
    return _cells(optima, levels, hues, "the items, as down the side", "%{y} and row %{x}")


def furthest(optima: TiedOptima) -> Figure:
    """A line joins each item's two positions, so each crossing is a pair on which they differ."""
    instance = optima.instance
    _, height = _rows(optima)
    bound = optima.order[: instance.n - optima.free]
    one, other = (order[np.isin(order, bound)] for order in optima.furthest)
    traces = []
    short = look.short_labels(instance.labels, 12)
    for p, item in enumerate(one):
        q = int((other == item).argmax())
        if p == q:
            hue = tint(NEUTRAL, 0.6)
        elif q < p:
            hue = ABOVE
        else:
            hue = LOSS
        name = instance.labels[item]
        traces.append(
            look.line(
                [0, 1],
                [p + 1, q + 1],
                name,
                hue,
                line={"width": 1 if p == q else 2},
                mode="lines+text" if len(one) <= NAMED_ITEMS else "lines",
                text=[f"{short[item]} ", f" {short[item]}"],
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
