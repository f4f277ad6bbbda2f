"""Square pictures: the gains of moves, a linear program's shares, and tied positions."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from lopviz import text
from lopviz.arrays import Array
from lopviz.pictures.charts import look
from lopviz.pictures.charts.look import ABOVE, BELOW, GAIN, LOSS, NEUTRAL, Figure, Trace, tint
from lopviz.problem.pooling import pool_size, pooled

# Up to this many items, each cell has a point over it, to hover on and to click.
CLICKABLE = 60


def _two_hues(levels: Array, n: int, positive: str, negative: str) -> Trace:
    """Levels from −1 to 1 as one byte a cell. An exact 0 is neutral."""
    stops = [(0, tint(negative, 0.8)), (0.497, tint(negative, 0.07)), (0.497, tint(NEUTRAL, 0.3))]
    stops += [(0.503, tint(NEUTRAL, 0.3)), (0.503, tint(positive, 0.07)), (1, tint(positive, 0.85))]
    step = pool_size(n, look.SIDE)
    gap = int(n <= look.LABELLED)
    return {
        "type": "heatmap",
        "z": (np.sign(levels) * np.ceil(np.abs(levels) * 120)).astype(np.int8),
        "zmin": -120,
        "zmax": 120,
        "colorscale": stops,
        "showscale": False,
        "x0": (step + 1) / 2,
        "dx": step,
        "y0": (step + 1) / 2,
        "dy": step,
        "xgap": gap,
        "ygap": gap,
        "hovertemplate": "row %{y:.0f}, column %{x:.0f}<extra></extra>",
    }


def _cells(
    values: Array, rows: Sequence[str], columns: Sequence[str], height: int | None
) -> list[Trace]:
    """The numbers are written to fit a figure of that `height`, if one is given."""
    n = len(values)
    if n > CLICKABLE:
        return []
    y, x = np.divmod(np.arange(n * n), n)
    rows, columns = ([text.plotly(name) for name in names] for names in (rows, columns))
    flat = values.ravel().tolist()
    trace = {
        "type": "scatter",
        "mode": "markers",
        "x": (x + 1).astype(np.int8),
        "y": (y + 1).astype(np.int8),
        "marker": {"color": "rgba(0,0,0,0)", "size": max(4, 260 // n), "symbol": "square"},
        "hovertext": [
            f"{rows[i]} → {columns[j]}: {text.number(v)}"
            for i, j, v in zip(y, x, flat, strict=True)
        ],
        "hoverinfo": "text",
    }
    if height and n <= look.NUMBERED:
        written = ["" if i == j else look.compact(v) for i, j, v in zip(y, x, flat, strict=True)]
        trace |= {
            "mode": "markers+text",
            "text": written,
            "textfont": {"size": int(min(18, 1.05 * height / n / max(3, *map(len, written))))},
        }
    return [trace]


def _square(
    traces: list[Trace],
    rows: Sequence[str],
    columns: Sequence[str] | None,
    height: int,
    shapes: Sequence[Any] = (),
    titles: tuple[str, str] = ("", ""),
) -> Figure:
    """Without `columns`, they are positions. `titles` are of the rows and of the columns."""
    row_title, column_title = titles
    n = len(rows)
    common: dict[str, Any] = {
        "showgrid": False,
        "constrain": "domain",
        "fixedrange": n <= look.LABELLED,
    }
    across = look.ticks(columns or [str(p + 1) for p in range(n)])
    margin = look.room(8, 8, 8, 8)
    if n > look.LABELLED:
        common["automargin"] = False
        margin = look.room(72, 24, 72, 12)
    if columns and n <= look.LABELLED and n * max(map(len, columns)) > 30:
        # Slanted labels reach past the last column, and Plotly would hide those that do not fit.
        across |= {"tickangle": -60, "ticklabeloverflow": "allow"}
        margin["r"] = min(60, 4 * max(map(len, columns)))
    if len(traces) > 1 and n <= CLICKABLE:
        traces[0]["hoverinfo"] = "skip"
        traces[0]["hovertemplate"] = None
    return look.figure(
        traces,
        height,
        xaxis=look.axis(column_title, side="top", range=[0.5, n + 0.5], **common, **across),
        yaxis=look.axis(
            row_title,
            range=[n + 0.5, 0.5],
            scaleanchor="x",
            constraintoward="top",
            **common,
            **look.ticks(rows),
        ),
        shapes=list(shapes),
        margin=margin,
        uirevision=n,
    )


def box(rows: tuple[int, int], columns: tuple[int, int], hue: str) -> dict[str, Any]:
    """A frame around positions counted from 0, each range leaving out its end."""
    corners = {
        "x0": columns[0] + 0.5,
        "x1": columns[1] + 0.5,
        "y0": rows[0] + 0.5,
        "y1": rows[1] + 0.5,
    }
    return {
        "type": "rect",
        **corners,
        "line": {"color": hue, "width": 3},
    }


def gain_map(
    gains: Array, labels: Sequence[str], chosen: int | None = None, height: int = 420
) -> Figure:
    """Pooled by the largest gain, so that a single gaining move still shows."""
    n = len(gains)
    cells = pooled(gains, look.SIDE, np.maximum)
    up, down = (look.intensity(np.maximum(sign * cells, 0)) for sign in (1, -1))
    levels = np.where(cells > 0, 0.3 + 0.7 * up, -0.7 * down)
    traces = [
        _two_hues(levels, n, GAIN, LOSS),
        *_cells(gains, labels, [f"position {p + 1}" for p in range(n)], height),
    ]
    if n <= CLICKABLE:  # where each item stands, which a gain of 0 would look like
        traces.append(_marks(np.arange(n), np.arange(n), n, NEUTRAL, "circle"))
    return _square(
        traces,
        labels,
        None,
        height,
        [] if chosen is None else [box((chosen, chosen + 1), (0, n), NEUTRAL)],
        ("the item that moves" if n <= look.LABELLED else "from position", "to position"),
    )


def _marks(x: Array, y: Array, n: int, hue: str, symbol: str) -> Trace:
    return {
        "type": "scatter",
        "mode": "markers",
        "x": x + 1,
        "y": y + 1,
        "hoverinfo": "skip",
        "marker": {"color": hue, "symbol": symbol, "size": max(3, min(18, 170 // n))},
    }


def shares(
    x: Array, labels: Sequence[str], cycle: Sequence[int] | None, height: int = 380
) -> Figure:
    """A solution of the linear program, with the three entries of a broken triangle framed."""
    n = len(x)
    index = np.arange(n)
    levels = np.sign(index - index[:, None]) * np.maximum(0.8 * x, 1e-3)
    frames = (
        [
            box((i, i + 1), (j, j + 1), LOSS)
            for i, j in zip(cycle, [*cycle[1:], cycle[0]], strict=True)
        ]
        if cycle
        else []
    )
    return _square(
        [_two_hues(levels, n, ABOVE, BELOW), *_cells(np.round(x, 2) + 0.0, labels, labels, height)],
        labels,
        labels,
        height,
        frames,
        ("this item", "stands before this one"),
    )
