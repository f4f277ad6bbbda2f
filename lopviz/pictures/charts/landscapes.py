"""Pictures of the space of orderings."""

from typing import Any

import numpy as np

from lopviz import text
from lopviz.arrays import Array
from lopviz.landscapes.landscape import Basins, Sample
from lopviz.landscapes.networks import Network, Path, highest
from lopviz.pictures.charts import look
from lopviz.pictures.charts.look import ABOVE, BELOW, GAIN, NEUTRAL, Figure, tint
from lopviz.problem.instance import Instance

# Only the best basins get a bar, so that the bars stay readable.
MOST_BASINS = 40
# Only the likeliest arcs between local optima are drawn, or they would hide the optima.
# A map may have this many, or this many for each optimum if that is more.
MOST_ARCS = 90
ARCS_AN_OPTIMUM = 2
# The ring round a path's start or end is this much wider than the circle there.
RING_PIXELS = 8


def every_fitness(basins: Basins, height: int = 330) -> Figure:
    low, high = basins.fitness.min(), basins.fitness.max()
    values, counts = np.unique(basins.fitness, return_counts=True)
    if len(values) > 50:
        counts, edges = np.histogram(basins.fitness - low, 50)
        values = low + (edges[1:] + edges[:-1]) / 2
    peaks = basins.fitness[basins.optima]
    traces: list[look.Trace] = [
        {
            "type": "bar",
            "x": values.astype(float),
            "y": counts,
            "name": "orderings",
            "marker": {"color": tint(NEUTRAL, 0.6)},
        },
        *(
            {
                "type": "scatter",
                "mode": "markers",
                "x": np.unique(x).astype(float),
                "y": np.zeros(len(np.unique(x))),
                "name": name,
                "cliponaxis": False,
                "marker": {"color": hue, "symbol": "triangle-up", "size": 14},
            }
            for name, hue, x in (
                ("local optima", ABOVE, peaks[peaks < high]),
                ("the optimum", GAIN, peaks[peaks == high]),
            )
        ),
    ]
    return look.figure(
        traces,
        height,
        showlegend=True,
        bargap=0.05,
        xaxis=look.axis("fitness"),
        yaxis=look.axis("orderings"),
        uirevision=str(high),
    )


def basin_sizes(instance: Instance, basins: Basins, height: int = 330) -> Figure:
    optima = basins.optima[:MOST_BASINS]
    sizes = basins.sizes[:MOST_BASINS]
    fitness = basins.fitness[optima]
    bars = {
        "type": "bar",
        "x": np.arange(1, len(optima) + 1),
        "y": 100 * sizes / len(basins.fitness),
        "marker": {"color": [GAIN if value == fitness[0] else ABOVE for value in fitness]},
        "hovertext": [
            text.plotly(", ".join(instance.ranking(basins.orders[index]))) for index in optima
        ],
        "hovertemplate": "%{hovertext}: %{y:.3g}%<extra></extra>",
    }
    title = "local optimum, by fitness"
    if len(basins.optima) > MOST_BASINS:
        title += f" (the best {MOST_BASINS})"
    return look.figure(
        [bars],
        height,
        xaxis=look.axis(title, **look.ticks([text.number(value) for value in fitness])),
        yaxis=look.axis("% of orderings that climb to it"),
        uirevision=len(basins.optima),
    )


def fitness_distance(sample: Sample, height: int = 420) -> Figure:
    points = {
        "type": "scatter",
        "mode": "markers",
        "x": sample.distances,
        "y": sample.fitness,
        "marker": {
            "size": 8,
            "color": [GAIN if d == 0 else tint(ABOVE, 0.55) for d in sample.distances],
        },
        "name": "",
    }
    return look.figure(
        [points],
        height,
        xaxis=look.axis("distance to the best of these (positions apart, on average)"),
        yaxis=look.axis("fitness", tickformat=",.12~r"),
        uirevision=len(sample.fitness),
    )


def _arrows(
    points: Array, arcs: Array, name: str, hue: str, width: float, **more: Any
) -> look.Trace:
    """A line for each (tail, head), with its arrowhead past the middle, clear of the circles."""
    tails, heads = points[arcs[:, 0]], points[arcs[:, 1]]
    x, y = np.stack([tails, 0.4 * tails + 0.6 * heads, heads, heads * np.nan], 1).reshape(-1, 2).T
    head = {
        "symbol": "arrow",
        "angleref": "previous",
        "color": hue,
        "line": {"width": 0},
        "opacity": 1,
    }
    head["size"] = [0, 9 + 2 * width, 0, 0] * len(arcs)
    style: look.Trace = {
        "line": {"width": width},
        "marker": head,
        "mode": "lines+markers",
        "hoverinfo": "skip",
    }
    return look.line(x, y, name, hue, **style, **more)


def network_map(
    instance: Instance,
    network: Network,
    path: Path | None,
    height: int = 480,
    path_name: str = "the run",
) -> Figure:
    points = np.column_stack([network.across(network.orders), network.fitness])
    most_arcs = max(MOST_ARCS, ARCS_AN_OPTIMUM * len(points))
    likeliest = sorted(network.arcs, key=network.arcs.__getitem__)[-most_arcs:]
    traces: list[look.Trace] = []
    for width, some in zip((0.9, 1.4, 2.2), np.array_split(likeliest, 3), strict=True):
        if len(some):
            hue = tint(NEUTRAL, 0.5 + 0.2 * width)
            first = not traces
            name = "a random change, then a climb (thicker: likelier)"
            traces.append(_arrows(points, some, name, hue, width, showlegend=first))
    top = highest(network, path)
    best = network.fitness == top
    widest = 70 if len(points) < 20 else 34
    diameters = np.maximum(4, widest * np.sqrt(network.sizes / network.sizes.max()))
    for name, hue, chosen in (("local optima", ABOVE, ~best), ("the highest", GAIN, best)):
        if not chosen.any():
            continue
        says = [
            text.plotly(
                f"{text.number(fitness)}: {text.listing(instance.ranking(order), 8)} ({size:.1%})"
            )
            for order, fitness, size in zip(
                network.orders[chosen], network.fitness[chosen], network.sizes[chosen], strict=True
            )
        ]
        circles = {
            "color": tint(hue, 0.6),
            "size": diameters[chosen],
            "line": {"color": hue, "width": 1},
        }
        more: look.Trace = {
            "mode": "markers",
            "marker": circles,
            "hovertext": says,
            "hoverinfo": "text",
        }
        traces.append(look.line(points[chosen, 0], points[chosen, 1], name, hue, **more))
    if path:
        stops = np.column_stack([path.across, path.fitness])
        legs = np.arange(len(stops) - 1)[:, None] + [0, 1]
        traces.append(_arrows(stops, legs, path_name, BELOW, 2.5))
        if not best.any():  # the run has climbed above every circle
            x, y = stops[path.fitness.argmax()]
            dot: look.Trace = {"mode": "markers", "marker": {"color": GAIN, "size": 14}}
            traces.append(look.line([x], [y], "the highest", GAIN, hoverinfo="y", **dot))
        ends = [0, -1] if len(stops) > 1 else [0]
        words = ["start", "end"] if len(stops) > 1 else ["start and end"]
        # Plotly writes a word clear of its marker, so each end gets a ring round its circle.
        rings = []
        for stop in stops[ends]:
            is_at_stop = np.isclose(points, stop).all(axis=1)
            rings.append(float(diameters[is_at_stop].max(initial=8)) + RING_PIXELS)
        marks: look.Trace = {
            "mode": "markers+text",
            "marker": {
                "size": rings,
                "color": tint(BELOW, 0),
                "line": {"color": BELOW, "width": 2},
            },
            "text": words,
            "textposition": "top center",
            "cliponaxis": False,
        }
        traces.append(
            look.line(
                stops[ends, 0],
                stops[ends, 1],
                "",
                BELOW,
                showlegend=False,
                hoverinfo="skip",
                **marks,
            )
        )
    return look.figure(
        traces,
        height,
        showlegend=True,
        margin=look.room(),
        xaxis=look.axis("similar orderings are close", showticklabels=False, showgrid=False),
        yaxis=look.axis("fitness (sum above the diagonal)", tickformat=",.12~r"),
        uirevision=f"{len(points)} {network.fitness.max()}",
    )
