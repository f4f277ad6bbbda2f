"""Figures of small experiments, which are run when the lesson is built."""

import pandas as pd

from lopviz import api
from lopviz.course.case import Case, best_order
from lopviz.course.figure import Figure, figure
from lopviz.course.tables import frame_table
from lopviz.problem.generators import generate

INSTANCES = 8
ITEMS = 12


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
    caption = "Gaps in per cent, on synthetic instances"
    return Figure(frame_table(caption, gaps_of_two_constructions(case.seed)), "")
