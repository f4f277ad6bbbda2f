"""The runs that the lessons on ILS and the memetic algorithm quote, and our measured results."""

import itertools
from pathlib import Path

from lopviz.search import parameters
from lopviz.search.budget import Budget
from lopviz.search.events import Scanned
from lopviz.search.run import Job, Run

PAPERS = Path(__file__).parents[2] / "docs" / "papers.md"


def run_of(case, algorithm, evaluations="1000n2", seed=None, detailed=False):
    name, settings = parameters.split(algorithm)
    job = Job(name, settings, Budget(evaluations=evaluations), seed or case.seed, order=case.order)
    return Run(case.instance, job, detailed=detailed)


def events_of(case, algorithm, count, detailed=False):
    """The first events, by the number that the stepper gives their steps."""
    return dict(enumerate(itertools.islice(run_of(case, algorithm, detailed=detailed), count), 1))


def answer_of(case, algorithm, **how):
    return max(event.solution.fitness for event in run_of(case, algorithm, **how) if event.solution)


def is_move(event):
    return isinstance(event, Scanned) and event.source != event.target


def named(instance, solution):
    return ", ".join(instance.ranking(solution.order))


def measured(first_cell):
    """The other cells of the row of docs/papers.md that begins with this one."""
    lines = PAPERS.read_text("utf-8").split("\n")
    [row] = [line for line in lines if line.startswith(f"| {first_cell} |")]
    return [cell.strip() for cell in row.split("|")[2:-1]]
