"""The matrix in one ordering, as a still picture."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb, to_rgba
from matplotlib.figure import Figure

from lopviz import text
from lopviz.arrays import Array, Order
from lopviz.pictures.charts.look import (
    ABOVE,
    BELOW,
    LABELLED,
    NEUTRAL,
    NUMBERED,
    SIDE,
    compact,
)
from lopviz.pictures.stills.sheet import check_size, fit_names, write_numbers
from lopviz.problem import moves
from lopviz.problem.instance import Instance
from lopviz.problem.pooling import pool_size

# As in static/matrix/ink.js: only the heaviest entries are dots, and the rest are pixels.
MOST_DOTS = 3000
# The dots cover at most this share of the matrix, as overlapping ones lose ink.
COVERAGE = 0.13
# The largest dot's radius is at most this share of the side.
LARGEST_RADIUS = 0.04
POINTS_PER_INCH = 72


def matrix(figure: Figure, instance: Instance, order: Order, item: int | None) -> None:
    """Each entry is a dot whose area is its weight, or a number. Blue is above the diagonal."""
    check_size(instance)
    n = instance.n
    axes = figure.subplots()
    entries = moves.permuted(instance, order)
    # Ink cannot be negative. Adding the same to both entries of a pair changes no gain.
    weights = entries - np.minimum(0, np.minimum(entries, entries.T))
    if item is not None:
        middle = moves.position_of(order, item) + 1
        axes.axhspan(middle - 0.5, middle + 0.5, fill=False, linewidth=0.7)
        axes.axvspan(middle - 0.5, middle + 0.5, fill=False, linewidth=0.7)
    axes.set(xlim=(0.5, n + 0.5), ylim=(n + 0.5, 0.5), aspect="equal")
    axes.spines[:].set(visible=True, color=NEUTRAL)
    axes.xaxis.tick_top()
    if n <= LABELLED:
        names = fit_names(instance.ranking(order))
        upright = max(map(len, names)) > len(str(LABELLED))
        axes.set_xticks(range(1, n + 1), names, rotation=90 if upright else 0)
        axes.set_yticks(range(1, n + 1), names)
    else:
        axes.set_ylabel("position")
        write_numbers(axes.xaxis, whole=True)
        write_numbers(axes.yaxis, whole=True)
    axes.set_xlabel(f"Fitness {text.number(instance.fitness(order))}")
    if n <= NUMBERED:
        _draw_cells(axes, entries, weights)
        return
    axes.axline((0, 0), slope=1, color=NEUTRAL, linewidth=0.6)
    if weights.any():
        figure.draw_without_rendering()  # lays it out, which fixes the size of a cell
        _draw_weights(axes, weights)


def _draw_cells(axes: Axes, entries: Array, weights: Array) -> None:
    """Each entry as a number, on a cell that is tinted by its weight."""
    n = len(entries)
    colours = np.empty((n, n, 4))
    for (row, column), entry in np.ndenumerate(entries):
        if row == column:
            colours[row, column] = to_rgba(NEUTRAL, 0.3)
            continue
        share = float(weights[row, column] / (weights.max() or 1))
        colours[row, column] = to_rgba(ABOVE if row < column else BELOW, 0.08 + 0.8 * share)
        axes.text(column + 1, row + 1, compact(entry), ha="center", va="center")
    edges = np.arange(n + 1) + 0.5
    axes.pcolormesh(edges, edges, colours, edgecolors="white", zorder=0)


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
    cell = axes.bbox.width / axes.figure.dpi * POINTS_PER_INCH / n
    diameters = 2 * cell * np.sqrt(weights[rows, columns] * area_of_unit / math.pi)
    # The file has one shape for all the dots of a size, so sizes are rounded, to 0.05 points.
    diameters = np.round(20 * diameters) / 20
    for hue, on_its_side in ((ABOVE, rows < columns), (BELOW, rows > columns)):
        for diameter in np.unique(diameters[on_its_side]):
            alike = on_its_side & (diameters == diameter)
            look = {"color": hue, "markersize": diameter, "markeredgewidth": 0}
            axes.plot(columns[alike] + 1, rows[alike] + 1, "o", **look)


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
    axes.imshow(pixels, extent=(0.5, end, end, 0.5), interpolation="none", aspect="equal")
