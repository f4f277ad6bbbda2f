"""Figures of small experiments, which are run when the lesson is built."""

from functools import cache

import numpy as np
import pandas as pd

from lopviz import api
from lopviz.algorithms.textbook.local_search import DESCENTS
from lopviz.course.case import Case, best_order
from lopviz.course.figure import CHART_HEIGHT, Figure, figure
from lopviz.course.tables import Table, frame_table
from lopviz.pictures.chart import Chart
from lopviz.pictures.charts import look
from lopviz.problem.generators import generate
from lopviz.problem.instance import Instance

INSTANCES = 8
# Small enough for the optimum to be found at once.
ITEMS = 12
# The size of xLOLIB's smaller instances.
LARGE_ITEMS = 150
# The runs of one algorithm on one instance.
SEEDS = 3
# A tenth of the papers' budget, so that all the runs of a figure take a fraction of a second.
BUDGET = "100n2"
# A synthetic instance has no published record. A longer run of ILS stands in for one.
RECORD_BUDGET = "500n2"
RIVALS = {"ILS": "ils", "MA": "ma"}


def gaps_of_two_constructions(seed: int) -> pd.DataFrame:
    """Two real algorithms on synthetic instances. Each gap is to the optimum, in per cent."""
    rows = {}
    for number in range(INSTANCES):
        instance = generate("uniform", ITEMS, INSTANCES * seed + number)
        best = instance.fitness(best_order(instance))
        rows[f"instance {number + 1}"] = {
            name: round(100 * (best - api.solve(instance, name, seed=seed).fitness) / best, 2)
            for name in ("becker", "best-insertion")
        }
    return pd.DataFrame(rows).T


@figure("gaps")
def gaps(case: Case) -> Figure:
    """The gaps of Becker's construction and of best insertion, on eight small instances."""
    caption = "Gaps in per cent, on synthetic instances"
    return Figure(frame_table(caption, gaps_of_two_constructions(case.seed)), "")


@cache
def _instances_like(source: Instance) -> dict[str, Instance]:
    """Instances whose entries are drawn from those of `source`, named A, B, C and so on."""
    return {
        chr(ord("A") + number): generate("resampled", LARGE_ITEMS, number + 1, source=source)
        for number in range(INSTANCES)
    }


def _gaps(instance: Instance, fitnesses: list[float]) -> list[float]:
    """In per cent. The record is the best of these fitnesses and that of a longer run."""
    longer_run = api.solve(instance, "ils", evaluations=RECORD_BUDGET)
    record = max(longer_run.fitness, *fitnesses)
    if record == 0:
        return [0.0 for _ in fitnesses]
    return [100 * (record - fitness) / abs(record) for fitness in fitnesses]


@cache
def rival_runs(source: Instance, first_seed: int) -> pd.DataFrame:
    """Every run of ILS and of MA, as a row with its instance, its algorithm and its gap."""
    seeds = range(first_seed, first_seed + SEEDS)
    runs = [(rival, seed) for rival in RIVALS for seed in seeds]
    rows = []
    for name, instance in _instances_like(source).items():
        fitnesses: list[float] = [
            api.solve(instance, RIVALS[rival], evaluations=BUDGET, seed=seed).fitness
            for rival, seed in runs
        ]
        for (rival, _), gap in zip(runs, _gaps(instance, fitnesses), strict=True):
            rows.append((name, rival, gap))
    return pd.DataFrame(rows, columns=["instance", "algorithm", "gap"])


def rival_gaps(case: Case) -> pd.DataFrame:
    """The mean gaps of ILS and MA, with a row for each instance."""
    runs = rival_runs(case.instance, case.seed)
    return runs.pivot_table(index="instance", columns="algorithm", values="gap")


def _table_of_leads(caption: str, two_gaps: pd.DataFrame) -> Table:
    """The leads are worked out from the rounded gaps, so that a reader's subtraction agrees."""
    first, second = two_gaps.columns
    shown = two_gaps.round(2)
    shown[f"Lead of {first}"] = (shown[second] - shown[first]).round(2)
    return frame_table(caption, shown)


@figure("rival-runs")
def runs_of_rivals(case: Case) -> Figure:
    """Each run of ILS and of MA as a dot, on eight instances drawn from the case's entries."""
    runs = rival_runs(case.instance, case.seed)
    names = list(_instances_like(case.instance))
    traces = []
    for index, (rival, symbol) in enumerate(zip(RIVALS, ("circle", "diamond"), strict=True)):
        own = runs[runs.algorithm == rival]
        places = np.array([names.index(name) + 1 for name in own.instance])
        traces.append(
            {
                "type": "scatter",
                "mode": "markers",
                "name": rival,
                "x": places + 0.3 * (index - 0.5),  # side by side, so that no dot hides another
                "y": own.gap.to_numpy(),
                "marker": {
                    "color": look.tint(look.colour(index), 0.8),
                    "size": 9,
                    "symbol": symbol,
                },
                "hovertemplate": "%{y:.2f}",
                "cliponaxis": False,
            }
        )
    chart = look.figure(
        traces,
        CHART_HEIGHT,
        showlegend=True,
        dragmode=False,
        margin=look.room(),
        xaxis=look.axis("Instance", showgrid=False, **look.ticks(names)),
        yaxis=look.axis("Gap, %", rangemode="tozero"),
    )
    return Figure(Chart(chart, "rival-runs"), "Each mark is one run. Lower is better.")


@figure("rival-leads")
def leads_of_rivals(case: Case) -> Figure:
    """The mean gaps of the runs of `rival-runs`, and the lead of ILS on each instance."""
    return Figure(_table_of_leads("Mean gaps in per cent", rival_gaps(case)), "")


def _descent_in_words(preset: str) -> str:
    """`cw-first-insert` becomes "CW, first, insert", and `vnd-tei` becomes "VND TEI"."""
    if preset.startswith("vnd"):
        return preset.upper().replace("-", " ")
    return preset.replace("cw", "CW").replace("random", "Random").replace("-", ", ")


@figure("twelve-descents")
def twelve_descents(case: Case) -> Figure:
    """The gap and the evaluations of the twelve descents and the two VNDs, on the case."""
    results = [
        api.solve(case.instance, "local-search", preset=preset, seed=case.seed)
        for preset in DESCENTS
    ]
    found = _gaps(case.instance, [result.fitness for result in results])
    cells = [
        [f"{gap:.1f}", f"{result.evaluations:,}"]
        for gap, result in zip(found, results, strict=True)
    ]
    names = [_descent_in_words(preset) for preset in DESCENTS]
    caption = f"One run of each, on {case.instance.n} items"
    return Figure(Table(caption, ["Gap, %", "Evaluations"], names, cells, corner="Descent"), "")


@figure("pivot-leads")
def leads_of_pivots(case: Case) -> Figure:
    """First against best improvement, on eight instances drawn from the case's entries."""
    rows = {}
    for name, instance in _instances_like(case.instance).items():
        fitnesses: list[float] = [
            api.solve(instance, "local-search", preset=preset, seed=case.seed).fitness
            for preset in ("random-first-insert", "random-best-insert")
        ]
        rows[name] = _gaps(instance, fitnesses)
    found = pd.DataFrame(rows, index=["First", "Best"]).T
    return Figure(_table_of_leads("Gaps in per cent", found), "")
