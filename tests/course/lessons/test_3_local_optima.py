import itertools

from lopviz.course.figures.descents import CLIMBS, fitness_by_turn
from lopviz.text import signed, written_sum
from tests.course.orderings import insert_gain, insert_neighbours, inserted
from tests.course.prose import Prose
from tests.course.variants import fitness

COAL, STEEL, GRAIN, POWER = GIVEN = (0, 1, 2, 3)


def gains_of(b, order, source):
    return [insert_gain(b, order, source, target) for target in range(len(order))]


def check_the_descent_by_hand(lesson, industries):
    b = industries.matrix.tolist()
    lesson.says(written_sum([b[k][later] for k, later in itertools.combinations(GIVEN, 2)]))
    coal = gains_of(b, GIVEN, 0)
    for other in (STEEL, GRAIN, POWER):
        name = industries.labels[other]
        lesson.says(f"| {name} | {b[other][COAL]} | {b[COAL][other]} | {signed(coal[other])} |")
    second = inserted(GIVEN, 0, coal.index(max(coal)))
    grain = gains_of(b, second, 1)
    stuck = inserted(second, 1, grain.index(max(grain)))
    lesson.says(
        f"the whole journey gains {max(coal)}",
        f"{', '.join(industries.ranking(second))}, and its fitness is "
        f"{written_sum([fitness(b, GIVEN), max(coal)])}",
        f"position {second.index(GRAIN) + 1}, where Grain now stands",
        f"earns the {b[GRAIN][STEEL]} that it sells to Steel, and gives up the {b[STEEL][GRAIN]} "
        f"that it buys. That loses {-grain[0]}",
        f"Power earns {b[POWER][GRAIN]} and gives up {b[GRAIN][POWER]}, so it gains {grain[2]}",
        f"Coal earns {b[COAL][GRAIN]} and gives up {b[GRAIN][COAL]}, which leaves a gain of only "
        f"{grain[3]}",
        f"{', '.join(industries.ranking(stuck))}, with the fitness "
        f"{written_sum([fitness(b, second), max(grain)])}",
        f"{signed(coal[1])}, {signed(coal[2])} and {signed(coal[3])}",
    )
    assert all(fitness(b, other) < fitness(b, stuck) for other in insert_neighbours(stuck))
    return stuck


def check_the_way_out(lesson, industries, stuck):
    b = industries.matrix.tolist()
    orders = list(itertools.permutations(GIVEN))
    best = max(orders, key=industries.fitness)
    valley = inserted(stuck, stuck.index(COAL), 0)
    assert inserted(valley, valley.index(POWER), 0) == best
    low, lower, high = (fitness(b, order) for order in (stuck, valley, best))
    coal = [b[COAL][other] - b[other][COAL] for other in (GRAIN, POWER, STEEL)]
    power = [b[POWER][other] - b[other][POWER] for other in (STEEL, COAL)]
    assert (sum(coal), sum(power)) == (lower - low, high - lower)
    lesson.says(
        f"moving Coal to position 1 loses {low - lower}",
        f"Try to beat {low}",
        f"The gain is {written_sum(coal)}, a loss",
        f"past Steel and Coal, which gains {written_sum(power)}",
        f"with the fitness {high}",
        f"all {len(orders)} orderings shows that the best is "
        f"{', '.join(industries.ranking(best))}, with {high}",
        f"stopped {high - low} short",
    )
    poor = (GRAIN, COAL, STEEL, POWER)
    assert inserted(poor, 0, 3) == valley and max(gains_of(b, valley, 1)) == 0
    lesson.says(
        f"whose fitness is only {fitness(b, poor)}",
        f"Grain moves to the end and gains {max(gains_of(b, poor, 0))}",
        f"which gives {', '.join(industries.ranking(valley))}",
        f"position {valley.index(STEEL) + 1}, where Steel stays",
        f"Then comes position {valley.index(POWER) + 1}",
        f"Power moves to the front and gains {max(gains_of(b, valley, 2))}, which makes {high}",
    )


def test_the_numbers_of_local_optima():
    with Prose("3-local-optima") as lesson:
        industries = lesson.case("four-industries")
        stuck = check_the_descent_by_hand(lesson, industries)
        check_the_way_out(lesson, industries, stuck)
        lesson.takes_as_given("Whoever then stands at position 2")

        _, [stepper] = lesson.shown("local-search")
        recording = stepper.content.recording
        lesson.says(*(f"`{line.strip(' :')}`" for line in recording.pseudocode[:-1]))
        steps = dict(enumerate((frame["says"] for frame in recording.frames), 1))
        coal, grain = (step for step, says in steps.items() if says.startswith("Moving"))
        idle = [step for step, says in steps.items() if "stays" in says]
        assert "Coal" in steps[coal] and "Grain" in steps[grain] and "Grain" in steps[idle[0]]
        lesson.says(
            f"step {coal}, which is Coal's turn",
            f"Step {grain} is Grain's move. That puts Grain at position {stuck.index(GRAIN) + 1}",
            f"In steps {idle[0]} to {idle[-1]} nobody moves",
        )

        large, _ = lesson.shown("climbs")
        n = large.instance.n
        seeds = range(large.seed, large.seed + CLIMBS)
        lesson.says(f"with {n} items", "seeds {}, {} and {}".format(*seeds), f"first {n} turns")
        climbs = [fitness_by_turn(large.instance, seed) for seed in seeds]
        assert len({climb[-1] for climb in climbs}) == 3
        assert all(climb[n] - climb[0] > (climb[-1] - climb[0]) / 2 for climb in climbs)
