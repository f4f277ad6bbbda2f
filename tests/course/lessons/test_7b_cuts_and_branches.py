import itertools
import math

import numpy as np
import pytest
from scipy.optimize import linprog

from lopviz.course.case import best_order
from lopviz.pictures.runs import record_run
from lopviz.problem.measures import trivial_bound
from lopviz.search.budget import Budget
from lopviz.search.run import Job
from lopviz.text import written_sum
from tests.course.prose import Prose


def relaxation_with_every_triangle(b):
    n = len(b)
    cells = np.eye(n * n).reshape(n, n, -1)
    pairs = [cells[i, j] + cells[j, i] for i, j in itertools.combinations(range(n), 2)]
    triangles = [
        cells[i, j] + cells[j, k] + cells[k, i] for i, j, k in itertools.permutations(range(n), 3)
    ]
    return -linprog(-b.ravel(), triangles, [2] * len(triangles), pairs, [1] * len(pairs)).fun


def check_the_corners(lesson):
    industries = lesson.case("three-industries")
    b = industries.matrix
    coal, steel, cars = range(3)
    per_u, per_v = b[coal, steel] - b[steel, coal], b[cars, coal] - b[coal, cars]
    base = industries.fitness([steel, coal, cars])
    lesson.says(
        f"Steel before Cars, which earns {b[steel, cars]}",
        f"earns {b[steel, coal]} when $u$ is 0, and {b[coal, steel]} when",
        f"${b[steel, coal]} + {per_u}u$, so a share of ½ earns {b[steel, coal] + per_u / 2}",
        f"earns {b[coal, cars]} when $v$ is 0, and {b[cars, coal]} when",
        f"${b[coal, cars]} + {per_v}v$",
        f"With the {b[steel, cars]}, that makes a *score* of ${base} + {per_u}u + {per_v}v$",
        f"That is {per_u} more, and in between it gets the share $u$ of those {per_u}",
        f"The {base} is {b[steel, cars]} + {b[steel, coal]} + {b[coal, cars]}",
        f"and scores {written_sum([base, per_u, per_v])}",
        f"lose the {b[steel, cars]}, and earn at most "
        f"{written_sum([b[coal, steel], b[cars, coal]])}",
        f"The corner with {trivial_bound(industries)}",
        f"now scores {industries.fitness(best_order(industries))}",
    )
    for order in ([steel, coal, cars], [steel, cars, coal], [coal, steel, cars]):
        u = int(order.index(coal) < order.index(steel))
        v = int(order.index(cars) < order.index(coal))
        names = ", ".join(industries.ranking(order))
        lesson.says(f"| {u} | {v} | {names} | {industries.fitness(order)} |")
    lesson.takes_as_given("add up to at most 2", r"u + 1 + v \le 2")
    _, [square] = lesson.shown("corners")
    dots = square.content.figure["data"][1]
    for u, v, label in zip(dots["x"], dots["y"], dots["text"], strict=True):
        assert label == f"score {base + per_u * u + per_v * v}"


def check_the_steps(lesson):
    case, [stepper] = lesson.shown("exact")
    _, wishes, broken, proven = stepper.content.recording.frames
    bound, best = trivial_bound(case.instance), case.instance.fitness(best_order(case.instance))
    coal, cars, added = 0, 2, 2
    assert f"No ordering exceeds {bound}" in wishes["says"]
    assert [cars, coal] in broken["picture"]["arcs"]["broken triangle"]
    assert [coal, cars] in proven["picture"]["arcs"]["whole"]
    assert f"With {added} triangles, no ordering exceeds {best}" in proven["says"]
    lesson.says(
        f"Step 2 has the bound {bound}",
        "Step 3 draws that solution",
        f"found an ordering with {broken['fitness']}",
        f"At step 4 it has added {added} triangles",
        f"and the bound is {best}",
        f"4 × 3 × 2 ÷ 3 = {2 * math.comb(case.instance.n, 3)}",
        f"The other {2 * math.comb(case.instance.n, 3) - added} triangle",
    )


def check_the_branches(lesson):
    case, _ = lesson.shown("board")
    players = case.instance
    b, names = players.matrix, list(players.labels)
    win, total, held = b.max(), trivial_bound(players), players.fitness(case.order)
    shares = np.full((6, 6), 0.5)
    for guest, host in itertools.product(range(3, 6), range(3)):
        if b[guest, host]:
            shares[guest, host], shares[host, guest] = 1, 0
    triples = itertools.permutations(range(6), 3)
    most = max(shares[i, j] + shares[j, k] + shares[k, i] for i, j, k in triples)
    score = (b * shares).sum()
    assert score == pytest.approx(relaxation_with_every_triangle(b))
    for cycle in ("Ann Dan Bea Ed Ann", "Ann Dan Cat Fin Ann", "Bea Ed Cat Fin Bea"):
        lesson.says(" → ".join(cycle.split()))
        assert all(b[pair] == win for pair in itertools.pairwise(map(names.index, cycle.split())))

    ann, dan = names.index("Ann"), names.index("Dan")
    branches = {True: [], False: []}
    for order in itertools.permutations(range(6)):
        branches[order.index(ann) < order.index(dan)].append(players.fitness(order))
    assert max(branches[True]) == max(branches[False]) == held == total - 2 * win
    lesson.says(
        f"has the fitness {held}",
        f"{np.count_nonzero(b)} × {win} = {total}",
        f"{np.count_nonzero(b[3:])} × {win} + {np.count_nonzero(b[:3])} × {win / 2:g} = {score:g}",
        f"1 + ½ + ½ = {most:g}",
        f"stuck at {score:g}",
        f"Each earns {win}.",
        f"Each earns half of {win}, which is {win / 2:g}",
        f"loses its {win} wins from the {total}",
        f"Ann's {win} wins",
        f"another {win}",
        written_sum([total, -win, -win]),
        f"each loses {win} of its own. Again the bound is {held}",
        f"beat the {held} that we hold",
        f"so {held} is the optimum",
        f"the bound {score:g}, yet no ordering has {score:g}",
    )


def check_the_large_run(lesson):
    large = lesson.case("hard-150")
    order = best_order(large)
    # The figure's run has a time limit. This one is left to finish.
    job = Job("exact", {"goal": "bound"}, Budget(evaluations="100000n2"), 1, order=order)
    rounds = [note for kind, note in record_run(large, job, 1, "").notes if kind == "bound"]
    first, last = (rounds[k]["bound"] / large.fitness(order) - 1 for k in (0, -1))
    triangles = 2 * math.comb(large.n, 3)
    in_use = [one["triangles"] for one in rounds]
    assert in_use[-1] < max(in_use)
    assert [one["picture"] for one in rounds if one.get("picture")][-1]["undecided"] > 2000
    lesson.says(
        f"with {large.n} items",
        f"never reach {math.ceil(100 * max(in_use) / triangles)}% of the {triangles:,}",
        f"from {first:.0%} above our fitness to about {last:.0%} above",
    )


def test_the_numbers_of_cuts_and_branches():
    with Prose("7b-cuts-and-branches") as lesson:
        check_the_corners(lesson)
        check_the_steps(lesson)
        check_the_branches(lesson)
        check_the_large_run(lesson)
