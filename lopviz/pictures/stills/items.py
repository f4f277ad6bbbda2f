"""An item's differences, and all items' restrictions, as still pictures."""

import math
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from lopviz import text
from lopviz.arrays import Array, Order
from lopviz.pictures.charts.look import (
    ABOVE,
    GAIN,
    LABELLED,
    LOSS,
    NEUTRAL,
)
from lopviz.pictures.stills.sheet import WIDTH, check_size, fit_names, write_numbers
from lopviz.problem import moves
from lopviz.problem.instance import Instance
from lopviz.problem.restrictions import Restrictions

# As in static/drawings/restrictions.js: the ends are stretched past so many items, if the share
# of the positions that are restricted is small.
STRETCHED_ITEMS = 40
STRETCHED_SHARE = 0.2


def differences(figure: Figure, instance: Instance, order: Order, item: int) -> None:
    """Above, a bar for each other item, green if passing it gains. Below, the partial sums."""
    check_size(instance)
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
        write_numbers(axes.xaxis, whole=True)
        write_numbers(axes.yaxis)
    if instance.n <= LABELLED:
        names = fit_names(instance.ranking(order))
        upper.set_xticks(positions, names, rotation=45, ha="right", rotation_mode="anchor")
    name = text.item(fit_names(instance.labels)[item])
    upper.set(ylabel="difference", title=f"The vector of differences of {name}")
    lower.set(ylabel="gain", xlabel="position")


def restrictions(
    figure: Figure, instance: Instance, order: Order, allowed: Restrictions, item: int | None
) -> None:
    """A row for each item. A dot is where it stands, and a cross if that is restricted."""
    check_size(instance)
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
    names = fit_names(instance.labels)
    axes.set_yticks(named, [names[item] for item in items[named]])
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
