import itertools
import math

from lopviz.algorithms.textbook.tabu import TabuParams
from lopviz.algorithms.textbook.vns import VnsParams
from lopviz.course import showing
from lopviz.problem import moves
from lopviz.search.run import Job, Run
from lopviz.text import written_sum
from tests.course.prose import Prose
from tests.course.textbook_gaps import published_and_ours, says_gaps

COAL, STEEL, GRAIN, POWER = range(4)


def steps_of(lesson, algorithm):
    """The stepper's frames, by the numbers that the reader sees."""
    _, [figure] = lesson.shown(algorithm)
    return dict(enumerate(figure.content.recording.frames, 1))


def check_moves_by_hand(lesson, stuck):
    b, start = stuck.matrix.tolist(), stuck.fitness()
    gains = moves.insert_gains(stuck, stuck.checked_order())
    assert (gains < 0).sum() == 4 * 3
    best = max(map(stuck.fitness, itertools.permutations(range(4))))
    loss = -int(gains[STEEL, 3])
    past_grain = [b[GRAIN][STEEL], -b[STEEL][GRAIN]]
    lesson.says(
        f"Power, the fitness is {start}",
        f"one move beat {start}",
        f"earn the {b[STEEL][COAL]} that Steel sells to Coal, and lose the {b[COAL][STEEL]}",
        f"another ordering has the fitness {best}",
        f"position 1 | Coal | {written_sum([b[STEEL][COAL], -b[COAL][STEEL]])}",
        f"position 3 | Grain | {written_sum(past_grain)}",
        f"position 4 | Grain and Power | {b[GRAIN][STEEL]} − {b[STEEL][GRAIN]} + "
        f"{b[POWER][STEEL]} − {b[STEEL][POWER]} = −{loss}",
        "smallest loss is at position 4",
        written_sum([start, -loss]),
        f"back to position 2. Undoing a move that lost {loss} gains {loss}",
    )
    after = moves.insert_gains(stuck, stuck.checked_order([COAL, GRAIN, POWER, STEEL]))
    assert after[3].argmax() == 1 and stuck.fitness([GRAIN, POWER, COAL, STEEL]) == best
    coal = after[0].tolist()
    lesson.says(
        f"position 2 | Grain | {b[GRAIN][COAL]} − {b[COAL][GRAIN]} = {coal[1]}",
        f"position 3 | Power as well | {written_sum([coal[1], b[POWER][COAL], -b[COAL][POWER]])}",
        f"position 4 | Steel as well | {written_sum([coal[2], b[STEEL][COAL], -b[COAL][STEEL]])}",
        f"Coal goes to position {coal.index(max(coal)) + 1}",
        written_sum([start - loss, max(coal)]),
        written_sum([abs(b[STEEL][other] - b[other][STEEL]) for other in (COAL, GRAIN, POWER)]),
    )


def check_influence(lesson, stuck):
    b = stuck.matrix.tolist()
    coal, grain, power = (
        f"{b[STEEL][other]} and {b[other][STEEL]}" for other in (COAL, GRAIN, POWER)
    )
    lesson.says(f"with Coal are {coal}, with Grain {grain}, and with Power {power}")


def check_tabu_stepper(lesson):
    steps = steps_of(lesson, "tabu:preset=small")
    assert steps[2]["says"].startswith("Moving Steel from position 2 to 4")
    assert steps[3]["says"].startswith("Moving Coal from position 1 to 3")
    assert int(steps[4]["fitness"]) < int(steps[3]["fitness"])
    waits = steps[4]["picture"]
    assert waits["written"][waits["labels"].index("Steel")] == "free"
    assert steps[8]["says"].startswith("The best ordering of this phase")
    assert steps[13]["line"] < steps[14]["line"] == 6  # the line that diversifies
    assert steps[15]["says"].startswith("The best ordering of this phase")
    carried_on = int(steps[16]["fitness"]) - int(steps[14]["fitness"])
    assert f"gains {carried_on}." in steps[16]["says"]
    wait = round(TabuParams().tenure * math.sqrt(4))
    assert f"tabu for {wait} moves" in steps[2]["says"]
    lesson.says(
        f"stays tabu for {wait} moves",
        f"Here that is {len(range(4, 8))} moves",
        "Steps 2 and 3 are the two moves",
        "At step 4, the search walks away from the optimum",
        f"cannot know that {steps[3]['best']}",
        "Step 8 returns to the phase's best ordering, and step 14",
        "step 15 reports their best ordering",
        "Step 16 carries on from where the throw left it",
        f"{wait} moves for 4 items, and about {round(TabuParams().tenure * math.sqrt(150))} moves "
        "for 150",
    )


def check_vns_stepper(lesson):
    steps = steps_of(lesson, "vns:k_max=3")
    assert steps[5]["says"].endswith("k grows to 2.")
    assert steps[8]["says"].endswith("k goes back to 1.") and "at its most" in steps[17]["says"]
    lesson.says(
        f"local optimum of {steps[2]['fitness']}, with a limit of 3",
        f"drops the fitness to {steps[3]['fitness']}, and the descent climbs back to "
        f"{steps[4]['fitness']}. That is no better, so $k$ becomes 2",
        f"drops to {steps[6]['fitness']}, but the descent climbs to {steps[7]['fitness']}",
        "Steps 3 to 5 are the first round, and steps 6 to 8 the second. At step 17",
    )


def check_large(lesson):
    case, [race] = lesson.shown("tabu")
    tabu, vns = race.content.runs
    run = Run(case.instance, Job("vns", {}, showing.RUN_BUDGET, case.seed, order=case.order))
    lesson.says(
        f"{case.instance.n} items",
        f"The limit of $k$ is now {VnsParams().k_max}",
        f"Tabu search ends at {tabu.fitness:,}, and VNS at {vns.fitness:,}",
        f"buys it only {sum(event.step == 'judge' for event in run)} rounds",
    )
    _, [last_race] = Prose("9-the-textbook-methods").shown("chanas-kobylanski", -1)
    assert all(vns.fitness < earlier.fitness for earlier in last_race.content.runs)
    assert showing.RUN_BUDGET.evaluations == "1000n2"
    remembering = {"VNS": "vns", "Tabu search": "tabu"}
    restarting = {"GRASP": "grasp", "Chanas-Kobylański": "chanas-kobylanski"}
    says_gaps(lesson, remembering | restarting)
    for better, worse in itertools.product(remembering.values(), restarting.values()):
        columns = zip(published_and_ours(better), published_and_ours(worse), strict=True)
        assert all(float(smaller) < float(larger) for smaller, larger in columns)


def test_the_numbers_of_tabu_search_and_vns():
    with Prose("9b-tabu-search-and-vns") as lesson:
        check_moves_by_hand(lesson, lesson.case("four-stuck"))
        check_influence(lesson, lesson.case("four-stuck"))
        check_tabu_stepper(lesson)
        check_vns_stepper(lesson)
        check_large(lesson)
