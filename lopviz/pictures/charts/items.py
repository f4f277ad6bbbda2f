"""Pictures of single items and of an ordering's arcs."""

from collections.abc import Sequence

import numpy as np

from lopviz import text
from lopviz.arrays import Array, Order
from lopviz.pictures.charts import look
from lopviz.pictures.charts.look import ABOVE, BELOW, GAIN, LOSS, NEUTRAL, Figure, Trace, tint
from lopviz.problem import moves
from lopviz.problem.instance import Instance

GRAPH_ITEMS = 60
# More bars than this are drawn as one area of each colour, which a browser does far sooner.
SEPARATE_BARS = 100


def _bars(x: Array, values: Array, hues: Sequence[str], names: Sequence[str]) -> list[Trace]:
    trace: Trace = {
        "x": x,
        "y": values.astype(float),
        "hovertext": [text.plotly(name) for name in names],
        "hovertemplate": "%{hovertext}: %{y:,}<extra></extra>",
        "showlegend": False,
    }
    if len(values) > SEPARATE_BARS:
        unseen = {"type": "scatter", "mode": "lines", "line": {"width": 0}, "showlegend": False}
        areas = []
        for hue in sorted(set(hues)):
            # One outline runs round the four corners of each bar, and is flat at other hues' bars.
            heights = np.where(np.array(hues) == hue, trace["y"], 0)
            outline = {
                "x": np.add.outer(x, [-0.5, -0.5, 0.5, 0.5]).ravel(),
                "y": np.outer(heights, [0, 1, 1, 0]).ravel(),
                "fill": "tozeroy",
                "fillcolor": hue,
                "hoverinfo": "skip",
            }
            areas.append(unseen | outline)
        return [*areas, trace | unseen]
    trace |= {"type": "bar", "marker": {"color": list(hues), "line": {"width": 0}}}
    if len(values) <= look.NUMBERED:
        trace |= {
            "text": [look.compact(value) for value in values],
            "textposition": "outside",
            "cliponaxis": False,
        }
    return [trace]


def _signed_hues(values: Array) -> list[str]:
    hues = []
    for value in values:
        if value > 0:
            hues.append(GAIN)
        elif value < 0:
            hues.append(LOSS)
        else:
            hues.append(NEUTRAL)
    return hues


def differences(instance: Instance, order: Order, item: int, height: int = 230) -> Figure:
    """The vector of differences under its items, and its partial sums going out from the item."""
    p = moves.position_of(order, item)
    labels = instance.ranking(order)
    positions = np.arange(1, instance.n + 1)
    values = np.insert(moves.differences(instance, order, item), p, 0)
    sums = np.concatenate((values[:p][::-1].cumsum()[::-1], values[p:].cumsum()))
    partial = look.line(
        positions,
        sums,
        "partial sums, outwards",
        ABOVE,
        mode="lines+markers" if instance.n <= 40 else "lines",
    )
    return look.figure(
        [*_bars(positions, values, _signed_hues(values), labels), partial],
        height,
        showlegend=True,
        xaxis=look.axis("the items, in order", **look.ticks(labels)),
        yaxis=look.axis("difference", zeroline=True),
        shapes=[look.rule(p + 1, "", upright=True)],
        margin=look.room(),
        uirevision=item,
    )


def contributions(instance: Instance, order: Order, item: int, height: int = 210) -> Figure:
    p = moves.position_of(order, item)
    values = moves.contributions(instance, order, item)
    names = [str(q + 1) for q in range(instance.n)]
    bars = _bars(np.arange(1, instance.n + 1), values, _signed_hues(values - values[p]), names)
    return look.figure(
        bars,
        height,
        xaxis=look.axis("position (dashed: as now)", **look.ticks(names)),
        yaxis=look.axis("contribution"),
        shapes=[
            look.rule(float(values[p]), ""),
            look.rule(p + 1, "", upright=True) | {"layer": "below"},
        ],
        margin=look.room(top=22),
        uirevision=item,
    )


def sorted_differences(
    values: Array, labels: Sequence[str], position: int, height: int = 260
) -> Figure:
    """The most favourable split: the largest differences before `position`, the others after."""
    places = np.arange(1, len(values) + 1) + (np.arange(len(values)) >= position)
    names = [*labels[:position], "●", *labels[position:]]
    return look.figure(
        _bars(places, values, _signed_hues(values), labels),
        height,
        xaxis=look.axis(
            "the other items, sorted", range=[0.4, len(names) + 0.6], **look.ticks(names)
        ),
        yaxis=look.axis("difference", zeroline=True),
        shapes=[look.rule(position + 1, "", upright=True)],
        margin=look.room(top=22),
        uirevision=len(values),
    )


def graph(instance: Instance, order: Order, height: int = 440) -> Figure:
    """The items on a line. Forward arcs curve above it, and backward arcs below."""
    matrix = moves.permuted(instance, order)
    labels = instance.ranking(order)
    n = instance.n
    widths = np.ceil(4 * look.intensity(matrix))
    along = np.linspace(0, np.pi, 21)
    traces = []
    for sign, hue, name in (
        (1, ABOVE, "forward arcs"),
        (-1, BELOW, "backward arcs: the feedback arc set"),
    ):
        traces.append(look.line([np.nan], [np.nan], name, hue))
        for width in (1, 2, 3, 4):
            tails, heads = np.nonzero((np.triu if sign > 0 else np.tril)(widths == width))
            x = 1 + tails[:, None] + (heads - tails)[:, None] * (1 - np.cos(along)) / 2
            y = (heads - tails)[:, None] * np.sin(along) / 2 + 0.04 * n * sign
            x, y = (np.column_stack((part, np.full(len(part), np.nan))).ravel() for part in (x, y))
            traces.append(
                look.line(
                    x,
                    y,
                    name,
                    tint(hue, 0.2 * width + 0.1),
                    line={"width": width * min(1, 12 / n)},
                    showlegend=False,
                    hoverinfo="skip",
                )
            )
            if n <= look.NUMBERED:
                arrow = {
                    "symbol": "triangle-right" if sign > 0 else "triangle-left",
                    "color": hue,
                    "size": 6 + 2 * width,
                }
                hover = [
                    text.plotly(f"{labels[i]} → {labels[j]}: {text.number(matrix[i, j])}")
                    for i, j in zip(tails, heads, strict=True)
                ]
                traces.append(
                    {
                        "type": "scatter",
                        "mode": "markers",
                        "x": x[10::22],
                        "y": y[10::22],
                        "marker": arrow,
                        "hovertext": hover,
                        "hoverinfo": "text",
                        "showlegend": False,
                    }
                )
    written = n <= 20
    nodes = {
        "type": "scatter",
        "mode": "text" if written else "markers",
        "x": np.arange(1, n + 1),
        "y": np.zeros(n),
        "text": look.short_labels(labels, max(3, 90 // n)),
        "marker": {"color": NEUTRAL},
        "hovertext": list(map(text.plotly, labels)),
        "hoverinfo": "text",
        "showlegend": False,
    }
    return look.figure(
        [*traces, nodes],
        height,
        showlegend=True,
        xaxis={"visible": False, "range": [0.4, n + 0.6]},
        yaxis={"visible": False},
        uirevision=n,
    )
