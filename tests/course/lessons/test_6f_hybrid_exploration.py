import numpy as np

from lopviz.algorithms.papers.hea import PHASES, HeaParams
from lopviz.arrays import packed_order
from lopviz.course import showing
from lopviz.problem.moves import inserted, position_of, swapped
from lopviz.text import number
from tests.course import by_hand
from tests.course.by_hand import gain, in_words, step_that_says, sum_of_move_to_later
from tests.course.prose import Prose

COAL, STEEL, GRAIN, POWER, CLOTH = range(5)


def test_the_numbers_of_hybrid_exploration():
    with Prose("6f-hybrid-exploration") as lesson:
        steps = by_hand.steps_of(lesson.shown("hea:population=2:stalls=2")[1])
        check_the_generation(lesson, lesson.case("five-sellers"), steps)
        check_the_stalls(lesson, steps)
        check_the_shakes(lesson)
        check_the_experiment(lesson)


def shaken(order, item, partners):
    for partner in partners:
        order = swapped(order, position_of(order, item), position_of(order, partner))
    return order


def after_the_best_move(sellers, order):
    every_move = [(source, target) for source in range(5) for target in range(5)]
    return inserted(order, *max(every_move, key=lambda move: gain(sellers, order, *move)))


def check_the_generation(lesson, sellers, steps):
    b, fitness = sellers.matrix.tolist(), sellers.fitness
    first = sellers.checked_order([GRAIN, COAL, CLOTH, STEEL, POWER])
    second = sellers.checked_order([STEEL, POWER, GRAIN, COAL, CLOTH])
    first_shaken = shaken(first, GRAIN, [STEEL, POWER])
    second_shaken = shaken(second, STEEL, [GRAIN, COAL])
    first_halfway = after_the_best_move(sellers, first_shaken)
    second_halfway = after_the_best_move(sellers, second_shaken)
    child = after_the_best_move(sellers, second_halfway)
    assert list(first_halfway) == list(inserted(first_shaken, 0, 2))
    assert list(after_the_best_move(sellers, first_halfway)) == list(first)
    assert list(second_halfway) == list(inserted(second_shaken, 1, 4))
    assert gain(sellers, first_shaken, 4, 1) == gain(sellers, first_shaken, 0, 2)
    lesson.says("The other would take Grain to position 2")
    assert steps[1]["order"] != steps[3]["order"] and steps[1]["fitness"] == steps[3]["fitness"]
    in_the_stepper = {2: first, 4: second, 6: first_shaken, 7: first, 8: second_shaken, 9: child}
    for step, order in in_the_stepper.items():
        assert steps[step]["order"] == packed_order(order)
    lesson.says(
        f"A | {in_words(sellers, first)} | {fitness(first)}",
        f"B | {in_words(sellers, second)} | {fitness(second)}",
        f"{in_words(sellers, first_shaken)}, with the fitness {fitness(first_shaken)}",
        f"Passing Coal earns {b[COAL][STEEL]} and loses {b[STEEL][COAL]}",
        f"Passing Cloth earns {b[CLOTH][STEEL]} and loses {b[STEEL][CLOTH]}",
        f"the move gains {gain(sellers, first_shaken, 0, 2)}",
        f"to the front, and gains {gain(sellers, first_halfway, 4, 0)}",
        f"again, with {fitness(first)}",
        f"{in_words(sellers, second_shaken)}, with the fitness {fitness(second_shaken)}",
        sum_of_move_to_later(sellers, second_shaken, 1, 4),
        sum_of_move_to_later(sellers, second_halfway, 0, 2),
        f"The child is {in_words(sellers, child)}, with {fitness(child)}",
        f"is kept, with {fitness(child)}, and so is A, with {fitness(first)}",
        f"from {fitness(first)} to {fitness(child)}",
        f"In fact {by_hand.optimum(sellers)} is the optimum",
    )


def check_the_stalls(lesson, steps):
    phase = step_that_says(steps, "A new phase")
    ends = [step for step, frame in steps.items() if frame["says"].startswith("Population")]
    paper = HeaParams()
    assert len(PHASES) == 9 and paper.k == 5  # "nine phases", "the five most promising"
    lesson.says(
        f"Steps 1 to {phase - 1} build A and B, and step {phase} begins",
        f"Steps {phase + 1} to {ends[0]} are",
        f"At step {ends[1]}, the next generation ends with the best still at "
        f"{steps[ends[1]]['best']}",
        f"Step {ends[2]} is the second stall, so step "
        f"{step_that_says(steps, 'A new phase', phase)} begins",
        f"$0.{PHASES[0]}n$ swaps, which means {PHASES[0]}%",
        f"$0.{PHASES[1]}n$, and so on down to $0.{PHASES[-1]:02}n$",
        f"the first has {150 * PHASES[0] // 100} swaps and the last has {150 * PHASES[-1] // 100}",
        *(f"0.{percent} × 5 = {percent * 5 / 100:g}" for percent in PHASES[:2]),
        f"use {paper.population} members, and end a phase after {paper.stalls} stalls",
    )


def check_the_shakes(lesson):
    case, [ordinary] = lesson.shown("shake-sizes")
    gentle, middle, hard = ordinary.content.figure["data"]
    assert np.mean(gentle["x"]) < np.mean(middle["x"]) < np.mean(hard["x"])
    assert all(2 <= sum(np.array(dots["y"]) > 0) <= 8 for dots in (gentle, middle, hard))  # "a few"
    lesson.says(f"{case.instance.n} items", f"We make {len(gentle['x'])} children")
    _, [very_good] = lesson.shown("shake-sizes", 1)
    gentle, middle, hard = very_good.content.figure["data"]
    assert max(gentle["y"]) > -200 and max(middle["y"] + hard["y"]) < -1000


def check_the_experiment(lesson):
    published, ours, seconds = by_hand.measured("hea")
    _, by_item, by_item_seconds = by_hand.measured("hea:pivot=best-for-item")
    _, plain, plain_seconds = by_hand.measured("ils")
    assert round(float(plain) / float(ours)) == 8  # "eight times better"
    large = lesson.case("hard-150")
    hea, ils = showing.recorded_runs(["hea", "ils"], showing.Case(large, large.checked_order()))
    assert "phase" not in [kind for kind, _ in hea.notes]
    lesson.says(
        f"HEA | {published} | {ours} | {seconds} |",
        f"item by item | – | {by_item} | {by_item_seconds} |",
        f"ILS | – | {plain} | {plain_seconds} |",
        f"some {round(float(seconds) / float(plain_seconds), -2):.0f} times as long",
        f"since {plain} is about eight times {ours}",
        f"the seconds: {seconds} against {plain_seconds}",
        f"It ends at {number(hea.fitness)}, and ILS at {number(ils.fitness)}",
    )
    lesson.takes_as_given("On 72 of its 78 instances")
