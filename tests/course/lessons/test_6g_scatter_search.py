import numpy as np

from lopviz import api
from lopviz.algorithms.papers.mi_ss import POOL_FACTOR, MiSsParams, distances
from lopviz.course.case import best_order
from lopviz.problem.moves import inserted, swapped
from lopviz.search.events.populations import DIVERSITY
from lopviz.search.population import CROSSED_SHARE
from lopviz.text import number, written_sum
from tests.course import by_hand
from tests.course.by_hand import step_that_says
from tests.course.prose import Prose

COAL, STEEL, GRAIN, POWER, CLOTH = range(5)
POOL = {
    "A": np.array([COAL, STEEL, GRAIN, POWER, CLOTH]),
    "B": np.array([GRAIN, CLOTH, COAL, STEEL, POWER]),
    "C": np.array([GRAIN, COAL, STEEL, POWER, CLOTH]),
    "D": np.array([COAL, STEEL, CLOTH, GRAIN, POWER]),
    "E": np.array([STEEL, POWER, CLOTH, COAL, GRAIN]),
}


def test_the_numbers_of_scatter_search():
    with Prose("6g-scatter-search") as lesson:
        industries = lesson.case("numbered-industries")
        check_the_reference_set(lesson, industries)
        check_the_child(lesson, industries)
        check_the_stepper(lesson)
        check_the_large_case(lesson)
        published, ours, seconds = by_hand.measured("mi-ss")
        lesson.says(
            f"a pool of {POOL_FACTOR * MiSsParams().size} random",
            f"chooses {CROSSED_SHARE:.0%} of",
            f"MI-SS | {published} | {ours} |",
            f"also after {seconds} seconds",
        )
        lesson.takes_as_given("one pass | 0.62", "whole descent | 0.31", "In runs of 10 seconds")


def numbered(order):
    return " ".join(str(item + 1) for item in order)


def distance(one, other):
    return distances(np.array([POOL[one]]), POOL[other])[0]


def check_the_reference_set(lesson, industries):
    for name, order in POOL.items():
        lesson.says(f"| {name} | {numbered(order)} | {industries.fitness(order)} |")
    assert all(by_hand.is_local_optimum(industries, POOL[name]) for name in "AB")
    sums = []
    for name, order in (("B", POOL["B"]), ("B backwards", POOL["B"][::-1])):
        apart = abs(POOL["C"] - order)
        sums.append(apart.sum())
        lesson.says(
            f"| C | {numbered(POOL['C'])} | | {name} | {numbered(order)} | "
            f"| Apart by | {' '.join(map(str, apart))} |"
        )
    for name in "CDE":
        to_a, to_b = distance(name, "A"), distance(name, "B")
        lesson.says(f"| {name} | {to_a} | {to_b} | {to_a + to_b} |")
    lesson.says(
        f"so {numbered(POOL['B'])} means Grain, Cloth, Coal, Steel, Power",
        f"B has item {CLOTH + 1}, which gives {CLOTH + 1} − {COAL + 1} = {CLOTH - COAL}",
        f"The last row adds up to {sums[0]}",
        f"That adds up to {sums[1]}",
        f"so it is {distance('C', 'B')}",
    )


def check_the_child(lesson, industries):
    b = industries.matrix.tolist()
    improved = api.solve(industries, "local-search", order=POOL["E"], procedure="best-pass")
    assert list(improved.order).index(POWER) < list(improved.order).index(STEEL)
    halfway = inserted(POOL["E"], 0, 3)
    assert list(inserted(halfway, 1, 4)) == list(improved.order)
    descended_e = api.solve(industries, "local-search", order=improved.order)
    assert list(descended_e.order) == list(inserted(improved.order, 0, 3)) == list(POOL["A"])
    steel_gain = written_sum([b[item][STEEL] - b[STEEL][item] for item in (POWER, CLOTH, COAL)])
    cloth_gain = written_sum([b[item][CLOTH] - b[CLOTH][item] for item in (COAL, STEEL, GRAIN)])
    child = swapped(POOL["B"], 3, 4)
    assert list(lesson.shown("board")[0].order) == list(child)
    descended = industries.fitness(inserted(child, 1, 3))
    assert descended == by_hand.optimum(industries)
    lesson.says(
        f"Steel goes to position 4, and gains {steel_gain}",
        f"Cloth goes to position 5, and gains {cloth_gain}",
        f"leaves {numbered(POOL['B'][:3])}, and then two holes",
        f"E becomes {numbered(improved.order)}, with the fitness {improved.fitness}",
        f"B, which is {numbered(POOL['B'])}",
        f"items {STEEL + 1} and {POWER + 1}, Steel and Power",
        f"A, which is {numbered(POOL['A'])}",
        f"E, which is {numbered(improved.order)}",
        f"the child is {numbered(child)}. Its fitness is {industries.fitness(child)}",
        f"passes Coal, we earn {b[COAL][CLOTH]} and lose {b[CLOTH][COAL]}",
        f"passes Power, we earn {b[POWER][CLOTH]} and lose {b[CLOTH][POWER]}",
        f"{by_hand.sum_of_move_to_later(industries, child, 1, 3)}, and the fitness is {descended}",
    )


def check_the_stepper(lesson):
    case, figures = lesson.shown("mi-ss:size=4")
    steps = by_hand.steps_of(figures)
    chosen = step_that_says(steps, "Reference set")
    worst = steps[chosen]["picture"]["rows"][-1]["value"]
    assert f"down to {worst}" in steps[chosen]["says"]
    crossed = step_that_says(steps, f"of the second ({worst})")
    best = number(case.instance.fitness(best_order(case.instance)))
    assert steps[crossed + 1]["fitness"] == best
    first_round = step_that_says(steps, "Reference set", chosen)
    children = sum("The child" in steps[step]["says"] for step in range(chosen, first_round))
    restart = step_that_says(steps, "restart")
    values = [row["value"] for row in steps[chosen]["picture"]["rows"]]
    members = len(values)
    assert len(set(values)) == members - 1  # "Two members have the same fitness"
    lesson.says(
        f"Step {chosen} shows",
        f"Each of the {members} members",
        f"the other {members - 1}, and {members} × {members - 1} = {children}",
        f"At step {crossed}, the second parent is the worst member, with {worst}",
        f"At step {crossed + 1}, the child descends to {best}",
        f"Step {first_round} ends the first round, after {children} children",
        f"Step {restart - 1} ends a round in which no child got in. So step {restart} is",
    )


def check_the_large_case(lesson):
    case, [figure] = lesson.shown("mi-ss")
    [run] = figure.content.runs
    charts = [note["charts"] for kind, note in run.notes if kind == "measures"]
    diversity = [chart[DIVERSITY]["between members"] for chart in charts]
    assert diversity[-1] < diversity[1] < diversity[0]
    lesson.says(f"{case.instance.n} items")
