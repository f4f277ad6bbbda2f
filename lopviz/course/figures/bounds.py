"""Figures of upper bounds, of the binary program, and of its relaxation."""

import numpy as np

from lopviz import text
from lopviz.course.case import Case, best_order
from lopviz.course.figure import CHART_HEIGHT, Figure, figure
from lopviz.course.tables import matrix_table
from lopviz.errors import InputError
from lopviz.pictures.chart import Chart
from lopviz.pictures.charts import look
from lopviz.problem.instance import Instance
from lopviz.problem.measures import trivial_bound

# The axes of the corners' chart reach this far past 0 and 1, which leaves room for the labels.
LABEL_ROOM = 0.25


@figure("variables")
def variables(case: Case) -> Figure:
    """The ordering as binary variables: a table with 1 where the row stands before the column."""
    positions = np.argsort(case.order)
    stands_before = positions[:, None] < positions[None, :]
    ones = Instance(stands_before.astype(int), case.instance.labels)
    caption = f"Is the row before the column in {', '.join(case.instance.ranking(case.order))}?"
    return Figure(matrix_table(ones, caption=caption), "")


@figure("bound")
def bound(case: Case) -> Figure:
    """Bars for the ordering's fitness, that after a search, and the simple upper bound."""
    instance = case.instance
    heights = [
        instance.fitness(case.order),
        instance.fitness(best_order(instance)),
        trivial_bound(instance),
    ]
    bars = {
        "type": "bar",
        "x": ["at the<br>start", "after a<br>search", "upper<br>bound"],
        "y": heights,
        "text": [text.number(height) for height in heights],
        "marker": {"color": [look.ABOVE, look.ABOVE, look.BELOW]},
        "hoverinfo": "skip",
    }
    fitness_axis = look.axis("fitness", tickformat=",")
    chart = look.figure([bars], CHART_HEIGHT, xaxis=look.axis(), yaxis=fitness_axis)
    return Figure(Chart(chart, "bound"), "The optimum lies between the last two bars.")


def _region(case: Case, corners: list[tuple[int, int]]) -> Chart:
    """The second item is held before the third, which leaves two variables to draw."""
    if case.instance.n != 3:
        raise InputError(
            f"This figure takes three items, and {case.instance.name} has {case.instance.n:,}."
        )
    b = case.instance.matrix
    first, second, third = (look.short(name) for name in case.instance.labels)
    scores = []
    for across, up in corners:
        earned_across = b[0, 1] if across else b[1, 0]
        earned_up = b[2, 0] if up else b[0, 2]
        scores.append(b[1, 2] + earned_across + earned_up)
    xs, ys = zip(*corners, strict=True)
    shading = {"fill": "toself", "fillcolor": look.tint(look.ABOVE, 0.2), "hoverinfo": "skip"}
    region = look.line([*xs, xs[0]], [*ys, ys[0]], "allowed", look.ABOVE, **shading)
    dots = {
        "type": "scatter",
        "mode": "markers+text",
        "x": list(xs),
        "y": list(ys),
        "text": [f"score {text.number(score)}" for score in scores],
        "textposition": ["top center" if up else "bottom center" for up in ys],
        "marker": {"color": look.ABOVE, "size": 11},
        "hoverinfo": "skip",
    }
    scale = {"range": [-LABEL_ROOM, 1 + LABEL_ROOM], "tickvals": [0, 0.5, 1], "constrain": "domain"}
    chart = look.figure(
        [region, dots],
        CHART_HEIGHT,
        xaxis=look.axis(f"u: {first} before {second}", **scale),
        yaxis=look.axis(f"v: {third} before {first}", scaleanchor="x", **scale),
    )
    return Chart(chart, "corners")


@figure("corners")
def corners(case: Case) -> Figure:
    """For three items: the square in which two variables may lie, with each corner's score."""
    square = [(0, 0), (1, 0), (1, 1), (0, 1)]
    return Figure(_region(case, square), "Every point of the blue square is allowed.")


@figure("corners-after-cut")
def corners_after_cut(case: Case) -> Figure:
    """The same square, once the triangle inequality has cut off a corner."""
    what_is_left = [(0, 0), (1, 0), (0, 1)]
    return Figure(_region(case, what_is_left), "The inequality has cut off a corner.")
