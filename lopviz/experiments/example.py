"""A small experiment on the samples, which the Compare page shows until a person has their own."""

from lopviz.catalogue import samples
from lopviz.experiments import execution, rows
from lopviz.experiments.plan import Plan
from lopviz.search.budget import Budget

# Both are hard enough that no algorithm reaches the optimum, so the curves stay apart.
SAMPLES = ("hard-150", "hard-250")
# An evaluation takes each of these about as long, so the budget is fair in seconds too.
ALGORITHMS = {
    "ils": "Iterated local search",
    "ma": "Memetic algorithm",
    "vns": "Variable neighbourhood search",
}
# The fewest that show a spread, since the page waits for the runs.
SEEDS = 3
# In evaluations, so that the results are the same on every machine.
BUDGET = Budget(evaluations="2000n2")


def run(names: tuple[str, ...] = SAMPLES) -> list[rows.Row]:
    """On the samples with these names, one run after another, in this process."""
    instances = [samples.sample(name) for name in names]
    plan = Plan(instances, list(ALGORITHMS), SEEDS, BUDGET, labels=list(ALGORITHMS.values()))
    trials = plan.trials()
    return [
        rows.row(trial.instance, trial.label, trial.job, execution.here(trial), len(trials))
        for trial in trials
    ]
