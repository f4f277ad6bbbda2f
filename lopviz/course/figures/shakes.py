"""A figure of iterated local search: down with each shake, and up with each descent."""

import itertools

from lopviz import text
from lopviz.course.case import Case
from lopviz.course.figure import CHART_HEIGHT, Figure, figure
from lopviz.pictures.chart import Chart
from lopviz.pictures.charts import look
from lopviz.search.budget import Budget
from lopviz.search.events import Judged, Shaken
from lopviz.search.run import Job, Run

# More shakes than this leave no room for the numbers on a phone.
SHAKES = 3
# A descent takes a few times n² evaluations, so this never ends the run early.
BUDGET = Budget(evaluations="1000n2")


def first_shakes(case: Case) -> list[tuple[float, float, float]]:
    """For each of ILS's first shakes: the fitness before it, after it, and after the descent."""
    job = Job("ils", {"swaps": 1}, BUDGET, case.seed, order=case.order)
    events = (event for event in Run(case.instance, job) if isinstance(event, Shaken | Judged))
    fitness = case.instance.fitness
    rounds: list[tuple[float, float, float]] = []
    for event in itertools.islice(events, 2 * SHAKES):
        if isinstance(event, Shaken):
            assert event.solution
            shaken = fitness(event.solution.order)
        else:
            rounds.append((fitness(event.before.order), shaken, fitness(event.candidate.order)))
    return rounds


@figure("shakes")
def shakes(case: Case) -> Figure:
    """The fitness through the first three shakes of ILS, each of one swap, and their descents."""
    lines = []
    for number, (before, shaken, descended) in enumerate(first_shakes(case), 1):
        # Each shake and its descent make a V, whose bottom stands over the shake's number.
        in_legend = number == 1
        lines.append(
            look.line(
                [number - 0.5, number],
                [before, shaken],
                "shake",
                look.LOSS,
                line={"dash": "dot"},
                mode="lines+markers+text",
                text=[text.number(before), text.number(shaken)],
                textposition=["top center", "bottom center"],
                showlegend=in_legend,
            )
        )
        lines.append(
            look.line(
                [number, number + 0.5],
                [shaken, descended],
                "descent",
                look.GAIN,
                mode="lines+markers+text",
                text=["", text.number(descended)],
                textposition="top center",
                showlegend=in_legend,
            )
        )
    chart = look.figure(
        [line | {"cliponaxis": False} for line in lines],
        CHART_HEIGHT,
        showlegend=True,
        hovermode=False,
        margin=look.room(left=56),
        xaxis=look.axis("shake", tickvals=list(range(1, SHAKES + 1)), showgrid=False),
        yaxis=look.axis("fitness"),
    )
    caption = "The fitness falls with each shake, and climbs to a local optimum with each descent."
    return Figure(Chart(chart, "shakes"), caption)
