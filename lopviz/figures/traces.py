"""Pictures of runs as they go: fitness, an algorithm's own measures, windows and bounds."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from lopviz.arrays import Number
from lopviz.figures import look
from lopviz.figures.look import ABOVE, BELOW, GAIN, LOSS, NEUTRAL, tint

Notes = Sequence[Mapping[str, Any]]
STATUS_HUES = {"improved": GAIN, "proven optimal": ABOVE, "out of time": LOSS}
MOST_PHASES = 12


def _column(notes: Notes, name: str) -> list[Any]:
    return [note[name] for note in notes]


def late_range(runs: Sequence[Notes], axis: str, record: Number | None) -> list[float] | None:
    """From where the runs stood a twentieth of the way in, so that the first climb is cut off."""
    lows = [
        next(p["best"] for p in points if p[axis] >= points[-1][axis] / 20)
        for points in runs
        if points
    ]
    if not lows:
        return None
    low, high = (
        min(lows),
        max([points[-1]["best"] for points in runs if points] + [record] * (record is not None)),
    )
    room = (high - low) or abs(high) / 1000 or 1
    return [low - 0.15 * room, high + 0.15 * room]


def fitness(
    runs: Mapping[str, Notes],
    axis: str,
    record: Number | None,
    zoomed: bool,
    phases: Notes = (),
    height: int = 330,
) -> go.Figure:
    traces = []
    for index, (name, points) in enumerate(runs.items()):
        x, hue = _column(points, axis), look.colour(index)
        traces.append(
            look.line(
                x,
                _column(points, "current"),
                f"{name}, current",
                tint(hue, 0.35),
                line={"width": 1},
                showlegend=False,
                legendgroup=str(index),
            )
        )
        traces.append(
            look.line(
                x,
                _column(points, "best"),
                name,
                hue,
                "hv",
                legendgroup=str(index),
                mode="lines+markers" if len(points) < 30 else "lines",
            )
        )
    shapes = [
        look.rule(phase[axis], phase["name"] if len(phases) <= MOST_PHASES else "", upright=True)
        for phase in phases[-50:]
    ]
    shapes += [look.rule(record, "published record (2022)")] if record is not None else []
    span = late_range(list(runs.values()), axis, record) if zoomed else None
    return look.figure(
        traces,
        height,
        showlegend=True,
        shapes=shapes,
        margin=look.room(92),
        xaxis=look.axis(axis, rangemode="tozero"),
        yaxis=look.axis("fitness: best, and current (faint)", range=span, tickformat=",.12~r"),
        uirevision=f"{axis}{zoomed}{hash(tuple(runs))}",
    )


def measures(notes: Notes, axis: str, height: int = 190) -> dict[str, go.Figure]:
    """One chart for each title that the events carried."""
    charts: dict[str, dict[str, list[tuple[float, float]]]] = {}
    for note in notes:
        for title, values in note["charts"].items():
            for name, value in values.items():
                charts.setdefault(title, {}).setdefault(name, []).append((note[axis], value))
    return {
        title: look.figure(
            [
                look.line([x for x, _ in points], [y for _, y in points], name, look.colour(index))
                for index, (name, points) in enumerate(series.items())
            ],
            height,
            showlegend=True,
            xaxis=look.axis(axis, rangemode="tozero"),
            yaxis=look.axis(),
            margin=look.room(),
        )
        for title, series in charts.items()
    }


def windows(notes: Notes, height: int = 400) -> go.Figure:
    """Each window's gain above its time, coloured by how it ended."""
    traces = []
    for status, hue in STATUS_HUES.items():
        chosen: Notes = [
            {**note, "number": number}
            for number, note in enumerate(notes, 1)
            if note["status"] == status
        ]
        spans = [
            f"positions {note['start'] + 1} to {note['start'] + len(note['before'])}"
            for note in chosen
        ]
        common = {
            "x": _column(chosen, "number"),
            "name": status if status == "improved" else f"no gain: {status}",
            "legendgroup": status,
            "marker": {"color": hue},
            "hovertext": spans,
        }
        gains = {**common, "y": _column(chosen, "gain")}
        traces.append(
            {"type": "bar", "width": 0.8, **gains}
            if status == "improved"
            else {"type": "scatter", "mode": "markers", **gains}
        )
        traces.append(
            {
                "type": "bar",
                "width": 0.8,
                **common,
                "y": _column(chosen, "took"),
                "yaxis": "y2",
                "showlegend": False,
            }
        )
    return look.figure(
        traces,
        height,
        showlegend=True,
        barmode="overlay",
        xaxis=look.axis(
            "window",
            anchor="y2",
            range=[0.4, max(8, len(notes)) + 0.6],
            tickformat="d",
            dtick=1 + len(notes) // 15,
        ),
        yaxis=look.axis("gain", domain=[0.4, 1], rangemode="tozero"),
        yaxis2=look.axis("seconds", domain=[0, 0.32]),
    )


def bounds(notes: Notes, height: int = 340) -> go.Figure:
    """The upper bound and the fitness by round, over the triangles in the linear program."""
    rounds, mode = np.arange(len(notes)), "lines+markers" if len(notes) < 60 else "lines"
    traces = [
        look.line(rounds, _column(notes, "best"), "fitness", ABOVE, mode=mode),
        look.line(
            rounds,
            _column(notes, "bound"),
            "upper bound",
            BELOW,
            mode=mode,
            fill="tonexty",
            fillcolor=tint(BELOW, 0.12),
        ),
        {
            "type": "bar",
            "x": rounds,
            "y": _column(notes, "triangles"),
            "name": "triangles",
            "yaxis": "y2",
            "marker": {"color": NEUTRAL},
            "showlegend": False,
        },
    ]
    return look.figure(
        traces,
        height,
        showlegend=True,
        xaxis=look.axis("round", anchor="y2", dtick=1 + len(notes) // 12),
        yaxis=look.axis("fitness", domain=[0.3, 1], tickformat=",.12~r"),
        yaxis2=look.axis("triangles", domain=[0, 0.22], rangemode="tozero"),
    )
