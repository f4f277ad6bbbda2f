"""The one visual language. Its colours follow Okabe and Ito's, for colour-blind viewers."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from lopviz import text
from lopviz.arrays import Array
from lopviz.pictures.names import clipped, short_names

# static/common/look.js has the same. Above and below are equally strong, so that ink is weight.
ABOVE = "#1a88e0"
BELOW = "#e8961e"
GAIN = "#009e73"
LOSS = "#cc5fa0"
NEUTRAL = "#8a8f98"
SERIES = ("#1a88e0", "#d55e00", "#009e73", "#cc5fa0", "#e69f00", "#8868d8", "#56b4e9", "#8a8f98")
# Labels are written out up to this many items.
LABELLED = 32
# The numbers in cells and on bars are written out up to this many items.
NUMBERED = 14
# A matrix is pooled to this many cells a side, which is about what a screen can show.
SIDE = 250
_SUFFIXES = ((1e12, "T"), (1e9, "B"), (1e6, "M"), (1e3, "k"))

# Plotly's own JSON, which the browser draws. Its Python objects take longer to make than to draw.
Trace = dict[str, Any]
Figure = dict[str, Any]


def colour(index: int) -> str:
    return SERIES[index % len(SERIES)]


def tint(hue: str, alpha: float) -> str:
    """See-through, so that one figure suits a light page and a dark one."""
    return f"rgba({int(hue[1:3], 16)},{int(hue[3:5], 16)},{int(hue[5:7], 16)},{alpha})"


def figure(traces: Iterable[Trace], height: int = 300, **layout: Any) -> Figure:
    base = {
        "height": height,
        "margin": {"l": 8, "r": 8, "t": 8, "b": 8},
        "showlegend": False,
        "legend": {"orientation": "h", "x": 0, "y": 1.01, "yanchor": "bottom"},
        "uirevision": "kept",
    }
    return {"data": list(traces), "layout": base | layout}


def room(left: int = 72, right: int = 8, top: int = 40, bottom: int = 56) -> dict[str, int]:
    """Margins that the usual labels fit in. Plotly draws a chart again for each that it widens."""
    return {"l": left, "r": right, "t": top, "b": bottom}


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
    """One name on its own. Names that stand together go through `short_labels`."""
    return text.plotly(clipped(label, most))


def short_labels(labels: Sequence[str], most: int = 16) -> list[str]:
    return [text.plotly(name) for name in short_names(labels, most)]


def ticks(labels: Sequence[str]) -> dict[str, Any]:
    """Ticks at 1 to n. The axis stays numeric, so that an item named 7 is never position 7."""
    if len(labels) > LABELLED:
        return {}
    return {
        "tickmode": "array",
        "tickvals": list(range(1, len(labels) + 1)),
        "ticktext": short_labels(labels),
    }


def compact(value: float) -> str:
    """About six characters, to fit in a cell. A suffix that hides digits comes with "≈"."""
    if abs(value) < 100_000 or not np.isfinite(value):
        return text.rounded(value)
    near = float(f"{value:.3g}")
    size, suffix = next(pair for pair in _SUFFIXES if abs(near) >= pair[0])
    words = text.rounded(near / size) + suffix
    return words if near == value else f"≈{words}"


def intensity(values: Array) -> Array:
    """Sizes from 0 to 1, on a logarithmic scale."""
    sizes = np.abs(values).astype(float)
    positive = sizes[sizes > 0]
    if not positive.size:
        return sizes
    sizes = np.log1p(sizes / np.median(positive))
    # Among thousands of tiny cells, a few outliers would leave all the others pale.
    full = np.quantile(sizes[sizes > 0], 0.95) if sizes.size > LABELLED**2 else sizes.max()
    result: Array = np.minimum(1, sizes / full)
    return result
