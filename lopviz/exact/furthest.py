"""The two optima that disagree on the most pairs. See exact/agreement.py for their patterns."""

import itertools
from collections.abc import Callable

import numpy as np
import pulp

from lopviz.arrays import Array

TRIES = 40
# Past this many triangles, the greedy pair is kept without a proof.
MOST_TRIANGLES = 20_000
# So it is past this many patterns times open pairs, which are the terms that choose a pattern.
MOST_TERMS = 500_000


class _OutOfTime(Exception):
    """The binary program could not be built in its time."""


def distance(one: Array, other: Array) -> int:
    """Kendall's: the pairs that two orderings put in opposite directions."""
    position = np.argsort(other)[one]
    return int(np.triu(position[:, None] > position).sum())


def _against(precedes: Array, other: Array) -> Array:
    """An ordering that keeps the pattern, and always takes next what `other` has latest."""
    waiting = precedes.sum(axis=0)
    lateness = np.argsort(other)
    order = []
    for _ in other:
        item = int(np.where(waiting == 0, lateness, -1).argmax())
        waiting -= precedes[item]
        waiting[item] = -1
        order.append(item)
    return np.array(order)


def _greedy(
    listed: list[Array], open_pairs: int, seconds_left: Callable[[], float]
) -> tuple[Array, Array]:
    rng = np.random.default_rng(1)
    found = []
    for _ in range(TRIES):
        first, second = (listed[k] for k in rng.integers(len(listed), size=2))
        one = _against(first, rng.permutation(len(first)))
        one = _against(first, _against(second, one))
        found.append((one, _against(second, one)))
        if distance(*found[-1]) == open_pairs or seconds_left() <= 0:
            break
    return max(found, key=lambda pair: distance(*pair))


def furthest(listed: list[Array], seconds_left: Callable[[], float]) -> tuple[Array, Array, bool]:
    """Two orderings that each keep a pattern, and whether no two are further apart."""
    agreed = np.logical_and.reduce(listed)
    is_open = ~(agreed | agreed.T | np.eye(len(agreed), dtype=bool))
    open_pairs = int(is_open.sum()) // 2
    one, other = _greedy(listed, open_pairs, seconds_left)
    if distance(one, other) == open_pairs:
        return one, other, True
    degrees = is_open.sum(axis=1)
    triangles = (degrees * (degrees - 1) // 2).sum()
    if triangles > MOST_TRIANGLES or len(listed) * open_pairs > MOST_TERMS:
        return one, other, False

    # PuLP cannot be stopped while it hands a program to HiGHS, which takes about as long as
    # building it did. So that much time is kept back.
    seconds = seconds_left()

    def seconds_to_solve() -> float:
        building = seconds - seconds_left()
        spare = seconds - 2 * building
        if spare <= 0:
            raise _OutOfTime
        return spare

    problem = pulp.LpProblem("furthest", pulp.LpMaximize)
    try:
        x, y = (_an_optimum(problem, name, listed, is_open, seconds_to_solve) for name in "xy")
        apart = []
        for i, j in np.argwhere(np.triu(is_open)).tolist():
            seconds_to_solve()
            apart.append(problem.add_variable(f"apart_{i}_{j}", 0, 1, "Binary"))
            problem += apart[-1] <= x[i, j] + y[i, j]
            problem += apart[-1] <= x[j, i] + y[j, i]
        problem += pulp.lpSum(apart)
        problem.solve(pulp.HiGHS(msg=False, gapRel=0, timeLimit=seconds_to_solve()))
    except _OutOfTime:
        return one, other, False
    if problem.sol_status not in (pulp.LpSolutionOptimal, pulp.LpSolutionIntegerFeasible):
        return one, other, False
    first, second = (np.argsort(np.vectorize(pulp.value, [float])(z).sum(axis=0)) for z in (x, y))
    if distance(first, second) < distance(one, other):
        return one, other, False
    return first, second, problem.sol_status == pulp.LpSolutionOptimal


def _an_optimum(
    problem: pulp.LpProblem,
    name: str,
    listed: list[Array],
    is_open: Array,
    check_time: Callable[[], object],
) -> Array:
    """x[i, j] is 1 when i precedes j, in an ordering that keeps one of the patterns."""
    x = np.logical_and.reduce(listed).astype(int).astype(object)
    for i, j in np.argwhere(np.triu(is_open)).tolist():
        x[i, j] = problem.add_variable(f"{name}_{i}_{j}", 0, 1, "Binary")
        x[j, i] = 1 - x[i, j]
    triples = set()
    for i, row in enumerate(is_open):
        for j, k in itertools.combinations(np.flatnonzero(row).tolist(), 2):
            triples.add(tuple(sorted((i, j, k))))
    for i, j, k in sorted(triples):
        check_time()
        problem += x[i, j] + x[j, k] + x[k, i] <= 2
        problem += x[j, i] + x[k, j] + x[i, k] <= 2
    keeps = [problem.add_variable(f"{name}_keeps_{k}", 0, 1, "Binary") for k in range(len(listed))]
    problem += pulp.lpSum(keeps) == 1
    for i, j in np.argwhere(is_open & np.logical_or.reduce(listed)).tolist():
        check_time()
        problem += x[i, j] >= pulp.lpSum(k for k, p in zip(keeps, listed, strict=True) if p[i, j])
    return x
