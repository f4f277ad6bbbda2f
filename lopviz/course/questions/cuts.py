"""Questions on linear programs, cutting planes and branching."""

from lopviz.course.question import CellsQuestion, ChoiceQuestion, NumberQuestion, Question
from lopviz.course.stock import NAMES, Draw, question
from lopviz.course.tables import Table

BRANCHES = 4


@question("best-corner")
def best_corner(draw: Draw) -> Question:
    base, per_u, per_v = (draw.between(2, 9) for _ in range(3))
    draw.require(per_u != per_v)
    best = base + max(per_u, per_v)
    return NumberQuestion(
        prompt=f"A linear program has the score ${base} + {per_u}u + {per_v}v$. Each of $u$ and "
        "$v$ may be any number from 0 to 1, but $u + v$ must be at most 1. What is the highest "
        "score?",
        answer=best,
        mistakes=[
            (base + per_u + per_v, "That needs both variables to be 1, and then $u + v$ is 2."),
            (base + min(per_u, per_v), "That corner is allowed, but another scores more."),
            (base + (per_u + per_v) / 2, "That is the middle of an edge. Try the corners."),
            (best - base, "You left out the part of the score that is always earned."),
        ],
        hints=[
            "The highest score of a linear program is found at a corner of the allowed points.",
            "There are three corners. In one, both variables are 0. What are the other two?",
        ],
        working=f"With both variables at 0, the score is {base}. With $u = 1$ and $v = 0$, it is "
        f"{base + per_u}. With $u = 0$ and $v = 1$, it is {base + per_v}. These are all the "
        f"corners, so the highest score is {best}.",
    )


@question("is-it-cut")
def is_it_cut(draw: Draw) -> Question:
    a, b, c = (NAMES[item] for item in draw.rng.permutation(len(NAMES))[:3])
    # Shares are drawn in tenths, so that their sum is exact.
    a_b, b_c, c_a = draw.between(4, 9), draw.between(4, 9), draw.between(1, 9)
    total = a_b + b_c + c_a
    broken = total > 20
    draw.require(broken == draw.aim_for_yes and total != 20)
    rows = [f"{a} before {b}", f"{b} before {c}", f"{a} before {c}"]
    shares = [[f"{tenths / 10:g}"] for tenths in (a_b, b_c, 10 - c_a)]
    turn_round = f"The cycle needs the share of {c} before {a}, which the table does not list."
    return ChoiceQuestion(
        prompt="A relaxation's solution has these shares. Do they break the triangle inequality "
        f"of the cycle **{a} before {b}, {b} before {c}, {c} before {a}**?",
        tables=[Table("Part of the solution", ["Share"], rows, shares)],
        options=["Yes", "No"],
        answer="Yes" if broken else "No",
        mistakes={
            "Yes": f"{turn_round} The cycle's three shares may add up to as much as 2.",
            "No": f"{turn_round} Shares can add up to more than 2 although none of them is 1.",
        },
        hints=[
            "The two shares of one pair, one for each way round, add up to 1.",
            "Add up the three shares that go round the cycle, and compare the sum with 2.",
        ],
        working=f"{c} before {a} has the share 1 − {(10 - c_a) / 10:g} = {c_a / 10:g}. Round the "
        f"cycle, the sum is {a_b / 10:g} + {b_c / 10:g} + {c_a / 10:g} = {total / 10:g}. "
        f"That is {'more' if broken else 'less'} than 2, so the inequality "
        f"{'is broken' if broken else 'holds'}.",
    )


@question("open-branches")
def open_branches(draw: Draw) -> Question:
    best = draw.between(30, 80)
    bounds = (best + draw.rng.permutation(range(-3, 4))[:BRANCHES]).tolist()
    higher = [value for value in bounds if value > best]
    draw.require(best in bounds and 0 < len(higher) < BRANCHES - 1)
    above = frozenset((row, 0) for row, value in enumerate(bounds) if value > best)
    below = frozenset((row, 0) for row, value in enumerate(bounds) if value < best)
    rows = [f"Branch {number}" for number in range(1, BRANCHES + 1)]
    return CellsQuestion(
        prompt=f"The best ordering found so far has the fitness {best}. All the orderings have "
        "been divided among four branches. Click the bound of every branch that may still hold "
        "a *better* ordering.",
        grid=Table("The branches", ["Upper bound"], rows, [[str(value)] for value in bounds]),
        answer=above,
        several=True,
        mistakes=[
            (
                above | {(bounds.index(best), 0)},
                "One of those branches can at most *equal* the ordering that you already have.",
            ),
            (below, "An upper bound is a ceiling. Nothing in a branch can be higher than it."),
        ],
        hints=[
            "No ordering in a branch has a fitness above that branch's bound.",
            f"Ask of each branch: could it hold an ordering with the fitness {best + 1}?",
        ],
        working=f"A better ordering needs more than {best}, so its branch needs a bound of more "
        f"than {best}. That leaves {' and '.join(map(str, higher))}. The other branches can be "
        "dropped without looking inside.",
    )
