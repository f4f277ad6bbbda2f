"""Still pictures as SVG for a paper, drawn by Matplotlib. The text stays text, on a white ground.

They have the colours and the marks of the drawings in static/, and need no browser.
"""

import io
import math
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import EllipseCollection
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from lopviz import text
from lopviz.arrays import Array, Number, Order
from lopviz.pictures.charts.look import (
    ABOVE,
    BELOW,
    GAIN,
    LABELLED,
    LOSS,
    NEUTRAL,
    NUMBERED,
    SIDE,
    compact,
)
from lopviz.problem import moves
from lopviz.problem.instance import Instance
from lopviz.problem.pooling import pool_size
from lopviz.problem.restrictions import Restrictions

# In inches: the width of the text on a page with one column.
WIDTH = 6.0
# In inches: the height of one row of a ranking, and of its axis with its legend.
ROW_HEIGHT = 0.17
MARGIN_HEIGHT = 1.3
# A longer name is cut short, so that it leaves room for the picture.
MOST_LETTERS = 28
# As in static/matrix/ink.js: only the heaviest entries are dots, and the rest are pixels.
MOST_DOTS = 3000
# The dots cover at most this share of the matrix, as overlapping ones lose ink.
COVERAGE = 0.13
# The largest dot's radius is at most this share of the side.
LARGEST_RADIUS = 0.04
# As in static/drawings/restrictions.js: the ends are stretched past so many items, if the share
# of the positions that are restricted is small.
STRETCHED_ITEMS = 40
STRETCHED_SHARE = 0.2
# The late gains are those after this share of the run, as in static/live/trace.js.
EARLY_SHARE = 0.05

_STYLE = {
    "svg.fonttype": "none",
    "svg.hashsalt": "lopviz",  # the same picture gives the same file
    "text.parse_math": False,  # a name with dollar signs is no formula
    "font.size": 9,
    "font.sans-serif": ["Helvetica", "Arial", "DejaVu Sans"],
    "axes.titlesize": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
}


def svg(draw: Callable[..., None], *arguments: Any) -> str:
    """`draw` is one of the functions below. It gets a figure, and then the arguments."""
    # The user's own style and open figures are neither used nor changed.
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        # The viewer's fonts draw the letters, so those that Matplotlib's font lacks do no harm.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        figure = Figure(figsize=(WIDTH, WIDTH), layout="constrained")
        draw(figure, *arguments)
        file = io.StringIO()
        figure.savefig(file, format="svg", metadata={"Date": None})
    return file.getvalue()


def _name(label: str) -> str:
    """Short, and with no control character, since XML allows none."""
    if len(label) > MOST_LETTERS:
        label = label[: MOST_LETTERS - 1] + "…"
    return "".join(letter if letter.isprintable() else " " for letter in label)


def _write_numbers(axis: Any, whole: bool = False) -> None:
    axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10], integer=whole, min_n_ticks=1))
    axis.set_major_formatter(FuncFormatter(lambda value, _: text.number(value)))


def matrix(figure: Figure, instance: Instance, order: Order, item: int | None) -> None:
    """Each entry is a dot whose area is its weight: blue above the diagonal, orange below."""
    n = instance.n
    axes = figure.subplots()
    entries = moves.permuted(instance, order)
    # Ink cannot be negative. Adding the same to both entries of a pair changes no gain.
    weights = entries - np.minimum(0, np.minimum(entries, entries.T))
    if weights.any():
        _draw_weights(axes, weights)
    if n <= NUMBERED:
        for (row, column), entry in np.ndenumerate(entries):
            if entry:
                axes.text(column + 1, row + 1, compact(entry), ha="center", va="center", size=8)
    axes.axline((0, 0), slope=1, color=NEUTRAL, linewidth=0.6)
    if item is not None:
        middle = moves.position_of(order, item) + 1
        axes.axhspan(middle - 0.5, middle + 0.5, fill=False, linewidth=0.7)
        axes.axvspan(middle - 0.5, middle + 0.5, fill=False, linewidth=0.7)
    axes.set(xlim=(0.5, n + 0.5), ylim=(n + 0.5, 0.5), aspect="equal")
    axes.spines[:].set(visible=True, color=NEUTRAL)
    axes.xaxis.tick_top()
    if n <= LABELLED:
        names = [_name(label) for label in instance.ranking(order)]
        upright = max(map(len, names)) > len(str(LABELLED))
        axes.set_xticks(range(1, n + 1), names, rotation=90 if upright else 0)
        axes.set_yticks(range(1, n + 1), names)
    else:
        axes.set_ylabel("position")
        _write_numbers(axes.xaxis, whole=True)
        _write_numbers(axes.yaxis, whole=True)
    axes.set_xlabel(f"Fitness {text.number(instance.fitness(order))}")


def _draw_weights(axes: Axes, weights: Array) -> None:
    n = len(weights)
    largest = float(weights.max())
    covering = COVERAGE * n**2 / float(weights.sum())
    widest = math.pi * (LARGEST_RADIUS * n) ** 2 / largest
    filling_its_cell = math.pi / 4 / largest
    area_of_unit = max(filling_its_cell, min(covering, widest))

    cut = 0
    if np.count_nonzero(weights) > MOST_DOTS:
        cut = np.partition(weights, -MOST_DOTS, axis=None)[-MOST_DOTS]
        light = np.where(weights > cut, 0, weights)
        _draw_pixels(axes, np.triu(light), area_of_unit, ABOVE)
        _draw_pixels(axes, np.tril(light), area_of_unit, BELOW)
    rows, columns = np.nonzero(weights > cut)
    diameters = 2 * np.sqrt(weights[rows, columns] * area_of_unit / math.pi)
    dots = EllipseCollection(
        diameters,
        diameters,
        0,
        units="xy",
        offsets=np.column_stack([columns + 1, rows + 1]),
        offset_transform=axes.transData,
        facecolors=np.where(rows < columns, ABOVE, BELOW).tolist(),
        alpha=0.6 if n <= NUMBERED else 1,  # the numbers have to be read on top of them
    )
    axes.add_collection(dots)


def _draw_pixels(axes: Axes, weights: Array, area_of_unit: float, hue: str) -> None:
    """Each pixel is as opaque as its entries' dots would cover it."""
    n = len(weights)
    size = pool_size(n, SIDE)
    starts = np.arange(0, n, size)
    sums = np.add.reduceat(np.add.reduceat(weights, starts, axis=1), starts, axis=0)
    pixels = np.empty((*sums.shape, 4))
    pixels[..., :3] = to_rgb(hue)
    pixels[..., 3] = np.minimum(1, sums * area_of_unit / size**2)
    end = len(starts) * size + 0.5
    axes.imshow(pixels, extent=(0.5, end, end, 0.5), interpolation="none")


def differences(figure: Figure, instance: Instance, order: Order, item: int) -> None:
    """Above, a bar for each other item, green if passing it gains. Below, the partial sums."""
    figure.set_figheight(0.7 * WIDTH)
    upper, lower = figure.subplots(2)
    home = moves.position_of(order, item)
    positions = np.arange(1, instance.n + 1)
    values = moves.differences(instance, order, item)
    others = np.delete(positions, home)
    gains_of_passing = np.where(others <= home, -values, values)
    upper.bar(others, values, color=np.where(gains_of_passing > 0, GAIN, LOSS).tolist())
    gains = moves.gains_from(instance, order, home)
    lower.bar(positions, gains, 1, color=np.where(gains > 0, GAIN, LOSS).tolist(), alpha=0.25)
    lower.plot(positions, gains, color=ABOVE)
    lower.plot(home + 1, 0, "o", color="black", markersize=4)
    if gains.max() > 0:
        best = f"{text.signed(gains.max())} at position {gains.argmax() + 1}"
        lower.plot(gains.argmax() + 1, gains.max(), "o", color=GAIN, label=best)
        lower.legend(loc="lower right", bbox_to_anchor=(1, 1), borderaxespad=0)
    for axes in (upper, lower):
        axes.axhline(0, color=NEUTRAL, linewidth=0.6)
        axes.axvspan(home + 0.5, home + 1.5, color=ABOVE, alpha=0.13)
        axes.set_xlim(0.5, instance.n + 0.5)
        _write_numbers(axes.xaxis, whole=True)
        _write_numbers(axes.yaxis)
    if instance.n <= LABELLED:
        names = [_name(label) for label in instance.ranking(order)]
        upper.set_xticks(positions, names, rotation=45, ha="right", rotation_mode="anchor")
    name = _name(text.item(instance.labels[item]))
    upper.set(ylabel="difference", title=f"The vector of differences of {name}")
    lower.set(ylabel="gain", xlabel="position")


def restrictions(
    figure: Figure, instance: Instance, order: Order, allowed: Restrictions, item: int | None
) -> None:
    """A row for each item. A dot is where it stands, and a cross if that is restricted."""
    n = instance.n
    axes = figure.subplots()
    stretched = n > STRETCHED_ITEMS and allowed.restricted < STRETCHED_SHARE * n**2

    def across(edges: Any) -> Array:
        """How far across the left edge of each position lies, from 0 to 1."""
        if stretched:
            return 0.5 + (np.log1p(edges) - np.log1p(n - edges)) / (2 * math.log1p(n))
        return edges / n

    def middle(positions: Array) -> Array:
        return (across(positions) + across(positions + 1)) / 2

    starts, ends = across(allowed.first), across(allowed.last + 1)
    items = np.argsort(starts + ends, kind="stable")
    edges = np.arange(n + 1) - 0.5
    stairs: dict[str, Any] = {"orientation": "horizontal", "fill": True, "linewidth": 0}
    axes.stairs(ends[items], edges, baseline=starts[items], color=GAIN, alpha=0.22, **stairs)
    axes.stairs(starts[items], edges, baseline=0, color=LOSS, alpha=0.85, **stairs)
    axes.stairs(ends[items], edges, baseline=1, color=LOSS, alpha=0.85, **stairs)
    places = middle(np.argsort(order))[items]
    misplaced = allowed.misplaced(order)[items]
    rows = np.arange(n)
    size = 5 if n <= LABELLED else 1.5
    axes.plot(places[~misplaced], rows[~misplaced], "o", color="black", markersize=size)
    axes.plot(places[misplaced], rows[misplaced], "x", color="black", markersize=size + 2)

    named = rows if n <= LABELLED else rows[items == item]
    axes.set_yticks(named, [_name(label) for label in instance.ranking(items[named])])
    for row in rows[items == item]:
        axes.axhspan(row - 0.5, row + 0.5, fill=False, linewidth=0.7)
    if n <= LABELLED:
        ticks = rows
        axes.hlines(edges, 0, 1, color="white", linewidth=0.8)
        axes.vlines(edges[1:] / n + 0.5 / n, -0.5, n - 0.5, color="white", linewidth=0.8)
    elif stretched:
        ticks = np.array([0, 1, 4, 9, n // 2 - 1, n - 10, n - 5, n - 2, n - 1])
    else:
        ticks = np.linspace(0, n - 1, 6).astype(int)
    axes.set_xticks(middle(ticks), [str(position + 1) for position in ticks])
    axes.set(xlim=(0, 1), ylim=(n - 0.5, -0.5), ylabel="" if n <= LABELLED else "items")
    axes.set_xlabel("position (the ends are stretched)" if stretched else "position")
    axes.set_title("Green: allowed. Pink: restricted.")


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
    last_early = max(0, np.count_nonzero(moments <= EARLY_SHARE * moments[-1]) - 1)
    top = max(best[-1], record or best[-1])
    for axes, low in ((whole, best[0]), (late, best[last_early])):
        axes.step(moments, current, where="post", color=ABOVE, alpha=0.3, lw=0.7, label="current")
        axes.step(moments, best, "o-", where="post", color=ABOVE, markevery=[-1], label="best")
        if record:
            axes.axhline(record, color=NEUTRAL, linestyle="--", label="published record (2022)")
        room = top - low or abs(top) / 1000 or 1
        axes.set(ylim=(low - 0.08 * room, top + 0.08 * room), ylabel="fitness")
        _write_numbers(axes.yaxis)
    whole.set(xscale="log", xlabel=f"the whole climb: {against}, log scale")
    # Matplotlib's own numbers on a logarithmic axis are formulas.
    whole.xaxis.set_major_formatter(FuncFormatter(lambda value, _: compact(value)))
    whole.tick_params(which="minor", labelbottom=False)
    whole.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3)
    late.set(xlim=(0, None), xlabel=f"the late gains: {against}")
    _write_numbers(late.xaxis)


def ranking(figure: Figure, data: Mapping[str, Any]) -> None:
    """`data` is what `Ranges.data` returns."""
    axes = figure.subplots()
    names: list[str] = []
    placed: dict[int, dict[str, Any]] = {}
    for section in data["sections"]:
        if section["heading"]:
            axes.text(0.6, len(names), section["heading"], va="center", weight="bold")
            names.append("")
        for row in section["rows"]:
            if row["position"] is not None:
                placed[len(names)] = row
            names.append(f"{_name(row['label'])}  {row['place']}")
    looks: dict[str, dict[str, Any]] = {
        "resampled": {"color": ABOVE, "alpha": 0.3, "linewidth": 8, "solid_capstyle": "round"},
        "tied": {"color": ABOVE, "linewidth": 2.5, "solid_capstyle": "round"},
        "second": {"color": BELOW, "marker": "D", "fillstyle": "none", "linestyle": ""},
        "position": {"color": "black", "marker": "o", "markersize": 4, "linestyle": ""},
    }
    for mark, look in looks.items():
        # One line holds all the marks of a kind. It breaks at each NaN.
        places: list[float] = []
        lines: list[float] = []
        for line, row in placed.items():
            if row[mark] is not None:
                ends = np.atleast_1d(row[mark]) + 1
                places += [*ends, math.nan]
                lines += [line] * (len(ends) + 1)
        if mark in data["legend"]:
            axes.plot(places, lines, label=data["legend"][mark], **look)
    axes.set_yticks(range(len(names)), names)
    axes.set(xlim=(0.5, data["positions"] + 0.5), ylim=(len(names) - 0.4, -0.6), xlabel="place")
    _write_numbers(axes.xaxis, whole=True)
    axes.grid(axis="x", color=NEUTRAL, alpha=0.2)
    figure.legend(loc="outside upper left", reverse=True)
    figure.set_figheight(MARGIN_HEIGHT + ROW_HEIGHT * len(names))
