import itertools
import math
from statistics import mean

from lopviz.algorithms.papers.ils import IlsParams
from lopviz.course.figures.shakes import first_shakes
from lopviz.problem.moves import insert_gains
from lopviz.text import number, written_sum
from tests.course.prose import Prose
from tests.course.searches import answer_of, events_of, is_move, named, run_of

COAL, STEEL, GRAIN, POWER, CLOTH = range(5)


def check_the_small_case(lesson):
    case, [stepper] = lesson.shown("ils:swaps=1")
    instance, b = case.instance, case.instance.matrix.tolist()
    steps = events_of(case, "ils:swaps=1", 11)
    at = {step: event.solution.fitness for step, event in steps.items()}
    stuck, best = instance.fitness(), at[7]
    assert insert_gains(instance, case.order).max() == 0
    assert best == max(map(instance.fitness, itertools.permutations(range(5))))
    swapped = [
        {int(item) for item in shake.before.order[shake.before.order != shake.solution.order]}
        for shake in (steps[3], steps[6], steps[9])
    ]
    assert swapped == [{GRAIN, POWER}, {GRAIN, CLOTH}, {CLOTH, COAL}]
    figure_case, _ = lesson.shown("shakes")
    assert first_shakes(figure_case) == [(at[k - 1], at[k], at[k + 1]) for k in (3, 6, 9)]
    board, _ = lesson.shown("board-with-gains")
    assert list(board.order) == list(steps[6].solution.order)

    changes = []
    for first, second in ((CLOTH, GRAIN), (CLOTH, POWER), (POWER, GRAIN)):
        earned, lost = b[first][second], b[second][first]
        changes.append(earned - lost)
        pair = " before ".join(instance.ranking([first, second]))
        lesson.says(f"{pair} | {earned} | {lost} | {number(earned - lost)}")
    assert stuck + sum(changes) == at[6]
    moves = list(filter(is_move, events_of(case, "ils:swaps=1", 30, detailed=True).values()))
    assert [move.before.order[move.source] for move in moves] == [POWER, COAL, POWER]
    after_coal = moves[1].solution.fitness
    lesson.says(
        f"with a fitness of {stuck}",
        f"the {b[GRAIN][POWER]} that Grain sells to Power, and earn the {b[POWER][GRAIN]}",
        f"The fitness falls to {at[3]}",
        f"back at {at[4]}",
        f"which gives {named(instance, steps[6].solution)}",
        written_sum([stuck, *changes]),
        f"end at {stuck} again",
        written_sum([b[STEEL][COAL], -b[COAL][STEEL]]),
        f"for {b[CLOTH][COAL]} − {b[COAL][CLOTH]} = {b[CLOTH][COAL] - b[COAL][CLOTH]}",
        f"gains {after_coal - at[6]}, and the fitness is {after_coal}",
        f"behind Grain, and gains {best - after_coal}",
        f"{named(instance, steps[7].solution)}, with a fitness of {best}",
        f"the old {at[10]}",
        f"Steps 6 to 8 are the escape to {at[8]}",
        f"At step 11, the candidate of {steps[11].candidate.fitness}",
    )
    passing = [b[other][COAL] - b[COAL][other] for other in (STEEL, GRAIN, POWER, CLOTH)]
    third_descent = [
        [STEEL, COAL, CLOTH, GRAIN, POWER],
        [COAL, STEEL, CLOTH, GRAIN, POWER],
        [COAL, STEEL, GRAIN, POWER, CLOTH],
    ]
    shaken, after_steel, after_cloth = map(instance.fitness, third_descent)
    assert list(steps[9].solution.order) == third_descent[0] and after_cloth == at[10]
    tolerance = IlsParams().tolerance
    lesson.says(
        f"is now {named(instance, moves[1].solution)}",
        f"Grain, which loses {-passing[1]}, and Power, which loses {-passing[2]}",
        written_sum(passing),
        f"all {math.factorial(instance.n)} orderings",
        f"the fitness falls to {shaken}",
        f"passes Coal to gain {after_steel - shaken}",
        f"the end, and gains {after_cloth - after_steel}",
        f"from the {best}",
        f"from the {at[10]}",
        f"we shook, here the {best}",
        f"came out, here the {at[10]}",
        f"{tolerance} × {best} = {tolerance * best:g}. The candidate loses {best - at[10]}",
    )
    frames = stepper.content.recording.frames
    verdicts = [frames[step - 1]["says"].split()[-1] for step in (5, 8, 11)]
    assert verdicts == ["accepted.", "accepted.", "rejected."] and at[5] == stuck
    lesson.says("Steps 3 to 5 are the shake that was undone")


def check_the_large_case(lesson):
    case, [figure] = lesson.shown("ils")
    [shown] = figure.content.runs
    n = case.instance.n
    budget = 1000 * n * n
    run = run_of(case, "ils")
    start = events_of(case, "ils", 1)[1].solution
    assert list(start.order) == list(range(n))
    first_optimum = next(event for event in run if event.step == "first").solution
    lesson.says(
        "This run starts from the order as given",
        f"with {n} items",
        f"$1000n^2$ of them. Here that is 1000 × {n} × {n}, or {budget / 1e6} million",
        f"about {run.search.evaluations / budget:.0%} of the budget, "
        f"and reaches {first_optimum.fitness:,}",
        f"lift that to {shown.fitness:,}",
    )
    for swaps in (1, 7, 1000):
        answers = [answer_of(case, f"ils:swaps={swaps}", seed=seed) for seed in range(1, 11)]
        lesson.says(f"| {swaps:,} | {mean(answers):,.0f} |")


def test_the_numbers_of_escaping_local_optima():
    with Prose("6-escaping-local-optima") as lesson:
        check_the_small_case(lesson)
        check_the_large_case(lesson)
        lesson.takes_as_given("as in 10, 100, 1,000")
        usual = IlsParams()
        tolerance, current = 0.01, 2000
        limit = round(tolerance * current)
        lesson.says(
            f"The usual tolerance of {usual.tolerance}",
            f"means {usual.restart} shakes",
            f"the usual one is {usual.swaps} swaps",
            f"the tolerance is {tolerance}, and the current fitness is {current:,}",
            f"{tolerance} × {current:,} = {limit}",
            f"One of {current - limit + 5:,} is accepted, and one of {current - limit - 10:,} is",
        )
