import itertools

import numpy as np

from lopviz import api
from lopviz.algorithms.textbook.grasp import GraspParams
from lopviz.course import showing
from lopviz.problem import moves
from lopviz.problem.generators import generate
from lopviz.search.budget import Budget
from lopviz.search.run import Job, Run
from lopviz.text import written_sum
from tests.course.prose import Prose

COAL, STEEL, CARS, POWER = range(4)


def steps_of(lesson, algorithm):
    """The stepper's frames, by the numbers that the reader sees."""
    _, [figure] = lesson.shown(algorithm)
    return dict(enumerate(figure.content.recording.frames, 1))


def check_row_sums(lesson, sellers):
    for item, name in enumerate(sellers.labels):
        lesson.says(f"{name} | {written_sum(np.delete(sellers.matrix[item], item).tolist())}")
    built = api.solve(sellers, "chenery-watanabe")
    best = max(map(sellers.fitness, itertools.permutations(range(4))))
    assert sellers.fitness([STEEL, COAL, POWER, CARS]) == best
    lesson.says(
        f"highest score first: {', '.join(sellers.ranking(built.order))}",
        f"Here its fitness is {built.fitness}",
        f"Can you beat {built.fitness}",
        f"Drag Power down to position 3, and the fitness is {best}",
    )


def check_grasp(lesson, sellers):
    b = sellers.matrix.tolist()
    high, low = max(map(sum, b)), min(map(sum, b))
    half = (high - low) // 2
    assert [item for item in range(4) if sum(b[item]) >= high - half] == [COAL, STEEL, POWER]
    lesson.says(
        f"highest score is {high}, and the lowest is {low}. They are {written_sum([high, -low])}",
        f"which is {half}. Then an item needs a score of at least {written_sum([high, -half])}",
    )
    left = [COAL, CARS, POWER]
    sales = [[b[item][other] for other in left if other != item] for item in left]
    high, low = max(map(sum, sales)), min(map(sum, sales))
    half = (high - low) // 2
    assert [sum(row) >= high - half for row in sales] == [True, False, True]
    lesson.says(
        "Coal now scores {}, Cars {}, and Power {}".format(*map(written_sum, sales)),
        f"list for position 2? The scores are {written_sum([high, -low])} apart, and half of that "
        f"is {half}. So an item needs {written_sum([high, -half])}",
    )
    steps = steps_of(lesson, "grasp:score=row-sum:alpha=0.5")
    assert steps[1]["says"].startswith("Steel takes") and steps[2]["says"].startswith("Power takes")
    assert "complete" in steps[5]["says"] and steps[9]["fitness"] != steps[10]["fitness"]
    assert "local optimum" in steps[15]["says"] and "takes position 1" in steps[16]["says"]
    lesson.says(
        "At step 2, Power is drawn",
        f"complete at step 5, with the fitness {steps[5]['fitness']}",
        f"reaches {steps[10]['fitness']} at step 10. At step 16",
    )


def check_sorts(lesson, sellers):
    b = sellers.matrix.tolist()
    steps = steps_of(lesson, "chanas-kobylanski:restarts=no")
    assert steps[6]["order"] == steps[1]["order"] and steps[7]["says"].startswith("Reversing")
    places = ["Cars goes to position 1", "Coal goes to position 1", "Steel goes to position 1"]
    for step, words in enumerate([*places, "Power goes to position 3"], 8):
        assert steps[step]["says"].startswith(words)
    passes = [(COAL, CARS), (STEEL, CARS), (STEEL, COAL), (POWER, CARS), (POWER, COAL)]
    passes.append((POWER, STEEL))
    sums = [written_sum([b[item][other], -b[other][item]]) for item, other in passes]
    gains = [b[item][other] - b[other][item] for item, other in passes]
    reversed_fitness = int(steps[7]["fitness"])
    assert reversed_fitness + sum(gains[:4]) == int(steps[12]["fitness"])
    to_front = [gains[0], sum(gains[1:3]), sum(gains[3:])]
    assert reversed_fitness + sum(to_front) == int(steps[6]["fitness"])
    assert "position 1 of 3" in steps[10]["says"]
    lesson.says(
        "Coal would gain {}, Steel {} and Power {}".format(*to_front),
        written_sum(to_front),
        f"took {gains[3]} instead of {to_front[-1]}",
        "Position 1 of 3",
        f"crashes from {steps[6]['fitness']} to {reversed_fitness}",
        f"Coal gains {sums[0]} by passing Cars",
        f"Steel gains {sums[1]} by passing Cars, and another {sums[2]} by passing Coal",
        f"Passing Cars gains {sums[3]}",
        f"Passing Coal as well adds {sums[4]}, which leaves {sum(gains[3:5])}",
        f"Passing Steel too adds {sums[5]}, which makes {sum(gains[3:])}",
        written_sum([reversed_fitness, *gains[:4]]),
        "Step 7 reverses the ordering, and steps 8 to 11",
    )


def check_large(lesson):
    case, [race] = lesson.shown("grasp")
    large = case.instance
    grasp, sorting = race.content.runs
    [ils] = showing.recorded_runs(["ils"], case)
    descent = api.solve(large, "local-search", order=case.order, seed=case.seed)
    assert GraspParams().score == "net" and ils.fitness > max(grasp.fitness, sorting.fitness)
    lesson.says(
        f"{large.n} items",
        f"as given has the fitness {large.fitness():,}",
        f"builds one with {api.solve(large, 'chenery-watanabe').fitness:,}",
        f"the {descent.fitness:,} of a single descent",
        f"is {GraspParams().alpha}, and a score",
        f"GRASP ends at {grasp.fitness:,}, and Chanas-Kobylański at {sorting.fitness:,}",
        f"reaches {ils.fitness:,} on that budget",
    )


def test_the_numbers_of_the_textbook_methods():
    with Prose("9-the-textbook-methods") as lesson:
        sellers = lesson.case("four-sellers")
        check_row_sums(lesson, sellers)
        check_grasp(lesson, sellers)
        check_sorts(lesson, sellers)
        check_large(lesson)


def test_a_reversal_and_a_sort_bring_back_an_ordering_whose_moves_all_lose():
    checked = 0
    for seed in range(10):
        instance = generate("uniform", 6, seed)
        order = instance.checked_order(api.solve(instance, "local-search", seed=seed).order)
        if (moves.insert_gains(instance, order) < 0).sum() < 6 * 5:
            continue
        job = Job("chanas-kobylanski", {"restarts": "no"}, Budget(evaluations=1000), 1, order=order)
        sorts = [event.solution.order for event in Run(instance, job) if event.step == "sorted"]
        assert [one.tolist() for one in sorts] == [order.tolist()] * 3
        checked += 1
    assert checked
