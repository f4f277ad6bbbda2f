"""Tables that compare constructions. Their runs are made when the lesson is built."""

from lopviz import api, text
from lopviz.course.case import Case, best_order
from lopviz.course.figure import Figure, figure
from lopviz.course.tables import Table

# The paper that brought in probabilistic Becker draws among this many quotients.
PAPERS_K = 5
# Enough runs to show that the results differ, and few enough for a phone.
RUNS = 3


@figure("becker-starts")
def becker_starts(case: Case) -> Figure:
    """A table of Becker's orderings, greedy and probabilistic, before and after a descent."""
    rows, cells = [], []
    for k in (1, PAPERS_K):
        for seed in range(case.seed, case.seed + RUNS):
            built = api.solve(case.instance, "becker", seed=seed, k=k)
            descended = api.solve(case.instance, "local-search", order=built.order, seed=case.seed)
            rows.append(f"k = {k}, seed {seed}")
            cells.append([text.number(built.fitness), text.number(descended.fitness)])
    columns = ["As built", "After a descent"]
    return Figure(Table("The fitness of Becker's orderings", columns, rows, cells, "Run"), "")


@figure("construction-gaps")
def construction_gaps(case: Case) -> Figure:
    """A table of the gaps of Becker and C-LOP, to the best ordering that is found."""
    instance = case.instance
    fitnesses = {
        "As given": instance.fitness(),
        "Becker": api.solve(instance, "becker").fitness,
        "C-LOP": api.solve(instance, "c-lop", seed=case.seed).fitness,
        "Longer search": instance.fitness(best_order(instance)),
    }
    best = max(fitnesses.values())
    cells = []
    for fitness in fitnesses.values():
        # A gap is a share of the best fitness, so it has a meaning only if that is positive.
        gap = f"{100 * (best - fitness) / best:.2f}%" if best > 0 else "–"
        cells.append([text.number(fitness), gap])
    caption = f"One run of each, on {instance.n} items"
    return Figure(Table(caption, ["Fitness", "Gap"], list(fitnesses), cells, "Ordering"), "")
