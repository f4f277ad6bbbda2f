from lopviz import api
from lopviz.algorithms.papers.ils_abb1 import BECKER_ORDERS
from lopviz.course import showing
from lopviz.problem.moves import inserted
from lopviz.text import number, written_sum
from tests.course import by_hand
from tests.course.by_hand import gain, in_words, step_that_says
from tests.course.prose import Prose
from tests.course.variants import entries_of

COAL, STEEL, GRAIN, POWER, CLOTH = range(5)


def test_the_numbers_of_four_local_searches():
    with Prose("6d-four-local-searches") as lesson:
        industries = lesson.case("five-industries")
        check_the_moves_of_coal(lesson, industries)
        check_the_pass(lesson, industries)
        check_the_descents_and_the_forced_move(lesson, industries)
        check_the_stepper(lesson)
        check_the_large_case(lesson)
        published, ours, seconds = by_hand.measured("ils-abb1")
        _, plain, plain_seconds = by_hand.measured("ils")
        lesson.says(f"| {published} | {ours} | {seconds} |", f"| {plain} | {plain_seconds} |")
        lesson.takes_as_given("Plain ILS | 22.37", "78 instances, with 10 seconds")
        assert BECKER_ORDERS == 10  # "ten orderings"


def ended(instance, procedure):
    return api.solve(instance, "local-search", order=instance.checked_order(), procedure=procedure)


def check_the_moves_of_coal(lesson, industries):
    b, start = industries.matrix.tolist(), industries.checked_order()
    gains = [gain(industries, start, 0, target) for target in range(5)]
    first = next(target for target in range(5) if gains[target] > 0)
    for other in (STEEL, GRAIN, POWER, CLOTH):
        change = written_sum([b[other][COAL], -b[COAL][other]])
        lesson.says(f"{industries.labels[other]} | {change} | {other + 1} | {number(gains[other])}")
    lesson.says(
        f"their fitness is {industries.fitness()}",
        f"the {b[STEEL][COAL]} that Steel sells to Coal, and lose the {b[COAL][STEEL]} that",
        f"stops at position {first + 1}",
        f"then takes position {gains.index(max(gains)) + 1}",
        f"it cost {industries.n - 1} evaluations where haste cost {first}",
    )


def check_the_pass(lesson, industries):
    b, order = industries.matrix.tolist(), industries.checked_order()
    for source in range(5):
        name = industries.labels[order[source]]
        if name == "Coal" and source > 0:
            name = "Coal again"
        tried = [*reversed(range(source)), *range(source + 1, 5)]
        gaining = [target for target in tried if gain(industries, order, source, target) > 0]
        does = "stays"
        if gaining:
            does = f"goes to position {gaining[0] + 1}"
            order = inserted(order, source, gaining[0])
        if source == 0:
            lesson.says(f"The first turn gives {in_words(industries, order)}")
        lesson.says(f"| {source + 1} | {name} | {does} | {industries.fitness(order)} |")
    assert list(order) == list(ended(industries, "first-pass").order)
    lesson.says(
        f"The pass ends at {in_words(industries, order)}",
        written_sum([b[POWER][GRAIN], -b[GRAIN][POWER]]),
        written_sum([b[POWER][STEEL], -b[STEEL][POWER]]),
        f"a gain of {gain(industries, order, 2, 0)}",
    )


def check_the_descents_and_the_forced_move(lesson, industries):
    after_coal = inserted(industries.checked_order(), 0, 3)
    stuck = industries.checked_order(ended(industries, "best-descent").order)
    best = by_hand.optimum(industries)
    assert ended(industries, "first-item-descent").fitness == best
    losses = [
        f"{number(gain(industries, stuck, 2, to))} at position {to + 1}" for to in (0, 1, 3, 4)
    ]
    forced = inserted(stuck, 2, 0)
    b = industries.matrix.tolist()
    for earlier in (STEEL, POWER):
        lesson.says(written_sum([b[GRAIN][earlier], -b[earlier][GRAIN]]))
    for later in (COAL, CLOTH):
        lesson.says(written_sum([b[later][GRAIN], -b[GRAIN][later]]))
    lesson.says(
        f"That gives {in_words(industries, after_coal)}",
        f"and gives {in_words(industries, after_coal)}",
        f"which gives {in_words(industries, stuck)}",
    )
    lesson.says(
        f"straight to position 4, for a fitness of {industries.fitness(after_coal)}",
        f"a local optimum of {industries.fitness(stuck)}",
        f"{by_hand.sum_of_move_to_later(industries, after_coal, 0, 3)}. That makes {best}",
        f"stuck at {in_words(industries, stuck)}",
        f"Grain to leave position {list(stuck).index(GRAIN) + 1}",
        f"{', '.join(losses[:-1])}, and {losses[-1]}",
        f"falls to {industries.fitness(forced)}, but now Steel can pass Coal and gain "
        f"{gain(industries, forced, 2, 3)}",
        f"We have reached {industries.fitness(inserted(forced, 2, 3))}",
    )


def check_the_stepper(lesson):
    steps = by_hand.steps_of(lesson.shown("ils-abb1:start=ordered")[1])
    second_forced = step_that_says(steps, "Moving Power from position 2 to 1")
    verdict = step_that_says(steps, "is accepted")
    assert step_that_says(steps, "A shake of 2 forced moves") < verdict
    lesson.says(
        f"Steps {step_that_says(steps, 'Moving Coal')} to {step_that_says(steps, 'local optimum')}",
        f"At step {step_that_says(steps, 'Moving Grain from position 3 to 1')}, Grain",
        f"At step {second_forced}, Power is forced to the front, and the fitness falls to "
        f"{steps[second_forced]['fitness']}",
        f"At step {step_that_says(steps, 'Moving Power from position 1 to 2')}, the descent",
        f"at step {step_that_says(steps, 'Moving Steel from position 3 to 4')} Steel",
        f"Step {step_that_says(steps, 'ends the procedure')} says",
        f"Step {step_that_says(steps, 'A shake of 2 forced moves')} sums them up",
        f"At step {verdict}, the candidate of {steps[verdict]['fitness']}",
    )


def check_the_large_case(lesson):
    case, [figure] = lesson.shown("four-local-searches")
    ls1, ls2, ls3, ls4 = entries_of(figure.content)
    assert case.instance.fitness() < ls2[0] < ls3[0] < ls1[0]
    assert abs(ls1[0] - ls4[0]) < 0.002 * ls4[0]  # "close together"
    abb1, plain = showing.recorded_runs(["ils-abb1", "ils"], lesson.shown("ils-abb1")[0])
    lesson.says(
        f"try {case.instance.n}",
        f"{case.instance.n} items",
        f"takes {round(ls1[1] / ls4[1])} times as many",
        f"ends at {number(plain.fitness)} against {number(abb1.fitness)}",
    )
