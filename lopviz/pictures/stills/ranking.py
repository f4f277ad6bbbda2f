"""A ranking with its ranges, as a still picture."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from lopviz.pictures.charts.look import (
    ABOVE,
    BELOW,
    NEUTRAL,
)
from lopviz.pictures.stills.sheet import fit_names, write_numbers

# In inches: the height of one row.
ROW_HEIGHT = 0.17
# In inches: the height of the axis and the legend.
MARGIN_HEIGHT = 1.3
# So many rows of that height fill a page.
FULL_ROWS = 45
# So many names fill a page, in the smallest type that can be read.
MOST_NAMES = 70


def ranking(figure: Figure, data: Mapping[str, Any]) -> None:
    """`data` is what `Ranges.data` returns."""
    axes = figure.subplots()
    names: list[str] = []
    placed: dict[int, dict[str, Any]] = {}
    labels = [row["label"] for section in data["sections"] for row in section["rows"]]
    short = dict(zip(labels, fit_names(labels), strict=True))
    for section in data["sections"]:
        if section["heading"]:
            axes.text(0.6, len(names), section["heading"], va="center", weight="bold")
            names.append("")
        for row in section["rows"]:
            if row["position"] is not None:
                placed[len(names)] = row
            names.append(f"{short[row['label']]} ({row['place']})")
    # A long ranking is squeezed onto one page, and only every so many of its rows are named.
    every = math.ceil(len(names) / MOST_NAMES)
    scale = min(1, FULL_ROWS / len(names))
    looks: dict[str, dict[str, Any]] = {
        "resampled": {
            "color": ABOVE,
            "alpha": 0.3,
            "linewidth": 8 * scale,
            "solid_capstyle": "round",
        },
        "tied": {"color": ABOVE, "linewidth": 2.5 * scale, "solid_capstyle": "round"},
        "second": {"color": BELOW, "marker": "D", "fillstyle": "none", "ms": 6 * scale, "ls": ""},
        "position": {"color": "black", "marker": "o", "ms": max(1.5, 4 * scale), "ls": ""},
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
    axes.set_yticks(range(0, len(names), every), names[::every], size=9 if scale == 1 else 7)
    axes.set(xlim=(0.5, data["positions"] + 0.5), ylim=(len(names) - 0.4, -0.6), xlabel="place")
    write_numbers(axes.xaxis, whole=True)
    axes.grid(axis="x", color=NEUTRAL, alpha=0.2)
    figure.legend(loc="outside upper left", reverse=True)
    figure.set_figheight(MARGIN_HEIGHT + ROW_HEIGHT * scale * len(names))
