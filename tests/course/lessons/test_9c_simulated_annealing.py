import itertools
import math
import re

from lopviz import api
from lopviz.algorithms.textbook.annealing import AnnealingParams
from lopviz.course.figures.annealing import STAGES, fitness_by_stage
from lopviz.problem import moves
from tests.course.prose import Prose
from tests.course.textbook_gaps import published_and_ours, says_gaps

COAL, STEEL, GRAIN, POWER = range(4)
TEMPERATURES = (8, 4, 2, 1, 0.5)


def chance(loss, temperature=1):
    return f"{math.exp(-loss / temperature):.2f}"


def check_chances(lesson, stuck):
    start = stuck.fitness()
    assert (moves.insert_gains(stuck, stuck.checked_order()) < 0).sum() == 4 * 3
    best = max(map(stuck.fitness, itertools.permutations(range(4))))
    loss = start - stuck.fitness([COAL, GRAIN, POWER, STEEL])
    gain = stuck.fitness([GRAIN, POWER, COAL, STEEL]) - (start - loss)
    one, steels = chance(1), chance(loss, 8)
    lesson.takes_as_given("Let it be 8", "from 8 to 1", "that loses 2 | A move that loses 6")
    assert 0.40 < float(steels) < 0.90
    lesson.says(
        f"with the fitness {start}: every insert move loses. The optimum has {best}",
        f"which loses {loss}. Then drag Coal to position 3, which gains {gain}",
        f"stuck at {start}",
        f"the chance {one}, which is {round(100 * math.exp(-1))} times in 100",
        f"by {one} again",
        f"{one} × {one}, or about {chance(2)}",
        *(f"| {ratio} | {chance(ratio)} |" for ratio in (0, 0.25, 0.5, 1, 2, 4)),
        f"It loses {loss}, which is {loss} / 8 = {loss / 8} yardsticks",
        f"gives it the chance {steels}",
        f"so {100 * float(steels):.0f} draws in 100 fall below {steels}",
        f"so {steels} is written {float(steels):.0%}",
        f"below {steels}, the move is made. A draw of 0.40 would make it. A draw of 0.90 would",
        f"which loses {loss}, become",
        f"{loss} / 1 = {loss} yardsticks, so its chance is only {chance(loss)}",
        f"is made with the chance {one}",
        f"the gain is −{loss}. At the temperature 8, that gives exp(−{loss} / 8) = {steels}",
        *(f"| {hot} | {chance(2, hot)} | {chance(6, hot)} |" for hot in TEMPERATURES),
    )


def check_stepper(lesson):
    case, [figure] = lesson.shown("annealing:hot=2:cold=0.125:levels=5:moves=1")
    steps = dict(enumerate(figure.content.recording.frames, 1))
    says = {step: frame["says"] for step, frame in steps.items()}
    coolings = [step for step in steps if says[step].endswith("Now it cools.")]
    used = [re.search(r"temperature ([\d.]+),", says[step])[1] for step in coolings]
    assert used == [str(temperature) for temperature in TEMPERATURES] and coolings[1] == 11
    assert says[2].startswith("Moving Steel from position 2 to 4") and "(−2 / 8)" in says[2]
    assert says[3].endswith("69%, and it is rejected.") and says[8].endswith("22%, and it is made.")
    assert "gains" in says[9] and "gains" in says[10]
    assert steps[10]["fitness"] == steps[len(steps)]["fitness"] == "25"
    late = [says[step] for step in range(12, coolings[-1]) if step not in coolings]
    assert all(words.endswith("rejected.") for words in late)
    largest = max(float(re.search(r"([\d.]+)%", words)[1]) for words in late)
    settings = {"hot": 2, "cold": 0.125, "levels": 5, "moves": 1, "order": case.order}
    ends = [
        api.solve(case.instance, "annealing", seed=seed, **settings).fitness for seed in range(20)
    ]
    lesson.says(
        f"our temperatures are {', '.join(used[:-1])} and {used[-1]}",
        f"tries {coolings[1] - coolings[0] - 1} proposals at each",
        "Step 2 is Steel's move",
        "At step 3, a move with the chance 69% is rejected. At step 8, one with only 22% is made",
        f"sinks to {steps[8]['fitness']}",
        "step 10 reaches the optimum",
        f"From step 12 on, the temperature is {used[2]} or less",
        f"a chance above {largest:g}%",
        f"descent, from step {coolings[-1] + 1}",
        f"may well end at {min(ends)}",
    )


def check_large(lesson):
    case, _ = lesson.shown("cooling-compared")
    usual = AnnealingParams()
    hot = fitness_by_stage(case, usual.hot, usual.hot)
    cold = fitness_by_stage(case, usual.cold, usual.cold)
    cooling = fitness_by_stage(case, usual.hot, usual.cold)
    assert len(cooling) == STAGES and cooling[-1] > cold[-1] > hot[-1]
    assert all(cooling[stage] < cold[stage] for stage in range(STAGES // 3))  # "a long time"
    lesson.takes_as_given("A loss of 2 is large")
    lesson.says(
        f"{case.instance.n} items",
        f"Hot is {usual.hot:g} times that, and cold is {usual.cold} times that",
        f"are 50 apart on average, it cools from {50 * usual.hot:g} to {50 * usual.cold:g}",
        f"in {STAGES} stages. Each tries {usual.moves * case.instance.n:,} proposals",
        f"never settles, and ends at {hot[-1]:,}",
        f"stuck, and ends at {cold[-1]:,}",
        f"overtakes, and ends at {cooling[-1]:,}",
    )
    says_gaps(lesson, {"Annealing": "annealing", "VNS": "vns", "Tabu search": "tabu"})
    published, ours = map(float, published_and_ours("annealing"))
    published_vns, our_vns = map(float, published_and_ours("vns"))
    assert published_vns < published and ours < min(our_vns, float(published_and_ours("tabu")[1]))


def test_the_numbers_of_simulated_annealing():
    with Prose("9c-simulated-annealing") as lesson:
        stuck = lesson.case("four-stuck")
        assert (stuck.matrix == Prose("9b-tabu-search-and-vns").case("four-stuck").matrix).all()
        check_chances(lesson, stuck)
        check_stepper(lesson)
        check_large(lesson)
