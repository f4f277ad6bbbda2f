"""Works out what a lesson's ::figure, ::steps, ::outline and ::run lines show."""

import numpy as np

from lopviz import api
from lopviz.arrays import Order
from lopviz.course import figure
from lopviz.course.blocks import Figures, Subject
from lopviz.course.case import Case, best_order, seeded_case
from lopviz.course.figure import Figure
from lopviz.pictures import recording
from lopviz.pictures.runs import Proof, RecordedRun, Runs, Windows, record_run
from lopviz.pictures.stepper import Stepper
from lopviz.search import parameters, registry
from lopviz.search.budget import Budget
from lopviz.search.run import Job

# A lesson's stepper ends after this many steps. Nobody reads more, and the book stays small.
MOST_STEPS = 300
# The text quotes the steps, so even a slow machine has to record them all. This is only a backstop.
MOST_SECONDS = 20
# The budget of each ::run. It is that of the papers' comparisons, and repeats on any machine.
RUN_BUDGET = Budget(evaluations="1000n2")
# The exact methods count no evaluations, so they get a time limit.
EXACT_BUDGET = Budget(seconds=2)


def case_of(subject: Subject, items: int, reader_seed: int) -> Case:
    if subject.instance is None:
        usual = seeded_case(items, reader_seed)
    else:
        usual = Case(subject.instance, subject.instance.checked_order())
    seed = usual.seed if subject.seed is None else subject.seed
    return Case(
        usual.instance,
        _order(usual, subject.order, seed),
        usual.item if subject.item is None else subject.item,
        usual.position if subject.position is None else subject.position,
        seed,
    )


def _order(case: Case, wanted: tuple[int, ...] | str, seed: int) -> Order:
    instance = case.instance
    match wanted:
        case "given":
            return case.order
        case "best":
            return best_order(instance)
        case "random":
            return instance.checked_order(np.random.default_rng(seed).permutation(instance.n))
        case "local-optimum":
            descent = api.solve(instance, "local-search", order=case.order, seed=seed)
            return instance.checked_order(descent.order)
    return instance.checked_order(wanted)


def figures_of(block: Figures, case: Case) -> list[Figure]:
    if block.directive == "figure":
        return [figure.makers()[name](case) for name in block.words]
    if block.directive == "run":
        return [_runs(block.words, case)]
    every_move = block.directive == "steps"
    return [_stepper(algorithm, case, every_move) for algorithm in block.words]


def _job(algorithm: str, case: Case, budget: Budget) -> Job:
    """`algorithm` may have settings, as in `becker:k=3`."""
    name, settings = parameters.split(algorithm)
    return Job(name, settings, budget, case.seed, order=case.order)


def _stepper(algorithm: str, case: Case, every_move: bool) -> Figure:
    job = _job(algorithm, case, Budget())
    recorded = recording.record(case.instance, job, every_move, MOST_STEPS, MOST_SECONDS)
    stepper = Stepper(case.instance, recorded, alone=False, small=True)
    return Figure(stepper, f"{registry.titled(algorithm)}, step by step")


def recorded_runs(algorithms: list[str], case: Case) -> list[RecordedRun]:
    runs = []
    for number, algorithm in enumerate(algorithms, 1):
        is_exact = parameters.split(algorithm)[0] in ("exact", "sei")
        job = _job(algorithm, case, EXACT_BUDGET if is_exact else RUN_BUDGET)
        runs.append(record_run(case.instance, job, number, registry.titled(algorithm)))
    return runs


def _runs(algorithms: list[str], case: Case) -> Figure:
    runs = recorded_runs(algorithms, case)
    caption = f"{' against '.join(run.title for run in runs)}, on {case.instance.n} items"
    name = parameters.split(algorithms[0])[0]
    if name == "sei" and len(runs) == 1:
        return Figure(Windows(case.instance, case.order, runs, small=True), caption)
    if name == "exact" and len(runs) == 1:
        return Figure(Proof(case.instance, case.order, runs, small=True), caption)
    return Figure(Runs(case.instance, case.order, runs, axis="evaluations", small=True), caption)
