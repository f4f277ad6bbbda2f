"""The one visual language. Its colours follow Okabe and Ito's, for colour-blind viewers."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from lopviz import text
from lopviz.arrays import Array

ABOVE, BELOW = "#2b8fd6", "#e69f00"
GAIN, LOSS = "#009e73", "#cc5fa0"
NEUTRAL = "#8a8f98"
SERIES = ("#2b8fd6", "#d55e00", "#009e73", "#cc5fa0", "#e69f00", "#8868d8", "#56b4e9", "#8a8f98")
SCALES = ("logarithmic", "by rank", "linear")
# Labels are written out up to this many items, and a cell's number up to this many.
LABELLED, NUMBERED = 32, 14
# A matrix is pooled to this many cells a side, which is about what a screen can show.
SIDE = 250

Trace = dict[str, Any]


def colour(index: int) -> str:
    return SERIES[index % len(SERIES)]


def tint(hue: str, alpha: float) -> str:
    """See-through, so that one figure suits a light page and a dark one."""
    return f"rgba({int(hue[1:3], 16)},{int(hue[3:5], 16)},{int(hue[5:7], 16)},{alpha})"


def figure(traces: Iterable[Trace], height: int = 300, **layout: Any) -> go.Figure:
    """Plotly's checks take longer than the drawing, so the tests make them instead."""
    base = {
        "height": height,
        "margin": {"l": 8, "r": 8, "t": 8, "b": 8},
        "showlegend": False,
        "legend": {"orientation": "h", "x": 0, "y": 1.01, "yanchor": "bottom"},
        "uirevision": "kept",
    }
    return go.Figure({"data": list(traces), "layout": base | layout}, _validate=False)


def room(left: int = 72, right: int = 8, top: int = 40, bottom: int = 56) -> dict[str, int]:
    """Margins that the usual labels fit in. Plotly draws a chart again for each that it widens."""
    return {"l": left, "r": right, "t": top, "b": bottom}


def set_font(drawn: go.Figure, font: dict[str, Any]) -> None:
    """Streamlit's theme sets each of these apart, so the figure's own font does not reach them."""
    layout = drawn._layout  # the public setters take a fifth of the time of a whole page
    layout["font"] = layout["legend"]["font"] = font
    for name in ("xaxis", "yaxis", "yaxis2"):
        if "title" in layout.get(name, ()):
            layout[name]["tickfont"] = layout[name]["title"]["font"] = font


def dim(drawn: go.Figure) -> None:
    """On a dark page, so that light numbers stand out from the brightest cells."""
    for trace in drawn._data:
        if trace["type"] == "heatmap":
            trace["opacity"] = 0.75


def axis(title: str = "", **more: Any) -> dict[str, Any]:
    return {"title": {"text": title, "standoff": 12}, "automargin": True, "zeroline": False, **more}


def line(x: Any, y: Any, name: str, hue: str, shape: str = "linear", **more: Any) -> Trace:
    style = {"color": hue, "shape": shape, "width": 2.5} | more.pop("line", {})
    return {
        "type": "scatter",
        "mode": "lines",
        "x": np.asarray(x, float),
        "y": np.asarray(y, float),
        "name": text.plotly(name),
        "line": style,
        **more,
    }


def rule(value: float, label: str, upright: bool = False) -> dict[str, Any]:
    """A dashed line right across a chart, as a shape."""
    along, across = ("y", "x") if upright else ("x", "y")
    words = {
        "text": text.plotly(label),
        "textposition": "end" if upright else "start",
        "yanchor": "top" if upright else "bottom",
    }
    return {
        "type": "line",
        f"{along}ref": "paper",
        f"{along}0": 0,
        f"{along}1": 1,
        f"{across}0": value,
        f"{across}1": value,
        "line": {"color": NEUTRAL, "dash": "dash", "width": 1.2},
        "label": words,
    }


def short(label: str, most: int = 16) -> str:
    return text.plotly(label if len(label) <= most else label[: most - 1] + "…")


def ticks(labels: Sequence[str]) -> dict[str, Any]:
    """Ticks at 1 to n. The axis stays numeric, so that an item named 7 is never position 7."""
    if len(labels) > LABELLED:
        return {}
    return {
        "tickmode": "array",
        "tickvals": list(range(1, len(labels) + 1)),
        "ticktext": [short(label) for label in labels],
    }


def compact(value: float) -> str:
    """At most five characters or so, to fit in a cell."""
    for size, suffix in ((1e15, "P"), (1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")):
        if abs(value) >= max(size, 1e4):
            return f"{value / size:.3g}{suffix}".replace("-", "−")
    return f"{value:.{4 if abs(value) >= 1000 else 3}g}".replace("-", "−")


def intensity(values: Array, scale: str) -> Array:
    """Sizes from 0 to 1."""
    sizes = np.abs(values).astype(float)
    positive = sizes[sizes > 0]
    if not positive.size:
        return sizes
    if scale == "by rank":
        return np.searchsorted(np.sort(positive), sizes, "right") / positive.size
    if scale == "logarithmic":
        sizes = np.log1p(sizes / np.median(positive))
    # Among thousands of tiny cells, a few outliers would leave all the others pale.
    full = (
        np.quantile(sizes[sizes > 0], 0.95)
        if scale == "logarithmic" and sizes.size > LABELLED**2
        else sizes.max()
    )
    result: Array = np.minimum(1, sizes / full)
    return result
