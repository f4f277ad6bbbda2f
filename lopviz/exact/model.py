"""The textbook binary program in PuLP: to read, to export, and to check the cutting planes."""

import itertools
import tempfile
from pathlib import Path

import numpy as np
import pulp

from lopviz.arrays import Order
from lopviz.errors import InputError, LopvizError
from lopviz.problem.instance import Instance

# n(n − 1)(n − 2)/3 constraints: 164,000 at this size.
MAX_ITEMS = 80


def binary_program(instance: Instance) -> pulp.LpProblem:
    """x_i_j is 1 when item i precedes item j, for i < j counted from 1."""
    n = instance.n
    b = instance.matrix
    if n > MAX_ITEMS:
        raise InputError(f"The full model is built for up to {MAX_ITEMS} items, not {n:,}.")
    problem = pulp.LpProblem("linear_ordering", pulp.LpMaximize)
    pairs = list(itertools.combinations(range(n), 2))
    x = {(i, j): problem.add_variable(f"x_{i + 1}_{j + 1}", cat="Binary") for i, j in pairs}
    # PuLP's files leave out an objective's constant, so a variable fixed at 1 carries it.
    one = problem.add_variable("one", 1, 1)
    terms = [(x[i, j], (b[i, j] - b[j, i]).item()) for i, j in pairs]
    problem += pulp.LpAffineExpression([*terms, (one, np.tril(b).sum().item())]), "fitness"
    for i, j, k in itertools.combinations(range(n), 3):
        path = pulp.LpAffineExpression([(x[i, j], 1), (x[j, k], 1), (x[i, k], -1)])
        problem += path <= 1, f"forwards_{i + 1}_{j + 1}_{k + 1}"
        problem += path >= 0, f"backwards_{i + 1}_{j + 1}_{k + 1}"
    return problem


def solve_program(instance: Instance) -> Order:
    """An optimum of the full model, on HiGHS."""
    problem = binary_program(instance)
    problem.solve(pulp.HiGHS(msg=False, gapRel=0))
    if problem.sol_status != pulp.LpSolutionOptimal:
        raise LopvizError("The solver ended without proving an optimum.")
    predecessors = np.zeros(instance.n)
    for variable in problem.variables():
        if variable.name != "one":
            i, j = (int(index) - 1 for index in variable.name.split("_")[1:])
            predecessors[j if round(variable.value() or 0) else i] += 1
    return np.argsort(predecessors).astype(np.int32)


def model_file(instance: Instance, extension: str) -> bytes:
    """The model as an "lp" or an "mps" file."""
    problem = binary_program(instance)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "model"
        if extension == "lp":
            problem.writeLP(str(path))
        else:
            problem.writeMPS(str(path), with_objsense=True)
        return path.read_bytes()
