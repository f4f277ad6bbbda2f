import itertools
import math
from statistics import mean, stdev

from scipy import stats

from lopviz.algorithms.textbook.local_search import DESCENTS
from lopviz.experiments.statistics import ALPHA
from lopviz.text import number, written_sum
from tests.course.prose import Prose
from tests.course.variants import entries_of

VND = "local-search:neighbourhood=transpose+exchange+insert:pivot=first:chain=vnd"


def limit(instances):
    return stats.t.ppf(1 - ALPHA / 2, instances - 1)


def moves_by_hand(lesson):
    industries = lesson.case("four-industries")
    b = industries.matrix.tolist()
    turned, exchanged = {}, {}
    for one, other in itertools.combinations(range(4), 2):
        turned[one, other] = b[other][one] - b[one][other]
        names = ", ".join(industries.ranking([one, other]))
        lesson.says(f"| {names} | {written_sum([b[other][one], -b[one][other]])} |")
        order = list(range(4))
        order[one], order[other] = other, one
        exchanged[one, other] = industries.fitness(order) - industries.fitness()
    to_grain = [turned[0, 2], turned[0, 1], turned[1, 2]]
    to_power = [gain for pair, gain in turned.items() if pair != (1, 2)]
    assert sum(to_grain) == exchanged[0, 2]
    assert sum(to_power) == exchanged[0, 3] == max(exchanged.values())
    first, second, third = (number(exchanged[item, item + 1]) for item in range(3))
    lesson.says(
        f"with the fitness {industries.fitness()}",
        f"gain {first}, {second} and {third}",
        written_sum(to_grain),
        written_sum(to_power),
    )


def steps_of_the_vnd(lesson):
    _, [stepper] = lesson.shown(VND)
    frames = stepper.content.recording.frames
    moves = [
        (step, int(frame["fitness"]) - int(before["fitness"]), frame["says"])
        for step, (before, frame) in enumerate(itertools.pairwise(frames), 2)
        if frame["fitness"] != before["fitness"]
    ]
    steps, gains, sentences = zip(*moves, strict=True)
    expected = (
        "with Grain",
        "Grain from position 1 to 2",
        "Coal from",
        "Steel from position 1 to 4",
    )
    assert all(words in said for words, said in zip(expected, sentences, strict=True))
    lesson.says(
        f"as far as step {steps[0]}",
        f"At step {steps[1]}, Grain and Steel turn back, and gain {gains[1]}",
        f"At step {steps[2]}, Coal passes Power, and gains {gains[2]}",
        f"At step {steps[3]}, an insert move takes Steel to the end, and gains {gains[3]}",
        f"stops with the fitness {frames[-1]['fitness']}",
    )


def descents_at_150_items(lesson):
    case, [table] = lesson.shown("twelve-descents")
    gaps, evaluations = (
        dict(zip(DESCENTS, column, strict=True))
        for column in zip(*entries_of(table.content), strict=True)
    )
    plain = [name for name in DESCENTS if not name.startswith("vnd")]
    lesson.says(f"3 × 2 × 2 = {len(plain)}", f"{case.instance.n} items")
    for start, pivot in itertools.product(("random", "cw"), ("first", "best")):
        transpose, exchange, insert = (
            gaps[f"{start}-{pivot}-{kind}"] for kind in ("transpose", "exchange", "insert")
        )
        assert transpose > 4 * exchange and exchange > insert
    for name in plain:
        if "first" in name:
            assert evaluations[name.replace("first", "best")] > 3 * evaluations[name]
        if "random" in name:
            help_of_start = gaps[name] - gaps[name.replace("random", "cw")]
            assert help_of_start > 10 if "transpose" in name else help_of_start < 1
    for name in ("vnd-tei", "vnd-tie"):
        assert gaps[name] <= min(gaps[other] for other in plain)
        assert evaluations[name] > max(evaluations[other] for other in plain)


def t_tests(lesson):
    leads = [1, 5, 7, 11]
    distances = [lead - mean(leads) for lead in leads]
    squares = [distance**2 for distance in distances]
    t = stats.ttest_1samp(leads, 0).statistic
    assert t < limit(len(leads))
    assert all(round(limit(instances)) == 2 for instances in (21, 10_000))  # "close to two"
    lesson.says(
        f"{', '.join(map(number, leads[:-1]))} and {leads[-1]}",
        f"add up to {sum(leads)}, so their mean is {sum(leads)} / {len(leads)} = {mean(leads)}",
        f"{', '.join(map(number, distances[:-1]))} and {distances[-1]}",
        written_sum(squares),
        f"{sum(squares)} / {len(leads) - 1} = {stdev(leads) ** 2:.2f}",
        f"about {stdev(leads):.2f}",
        f"√{len(leads)} = {math.sqrt(len(leads)):g}",
        f"{stdev(leads):.2f} / {math.sqrt(len(leads)):g} = {stats.sem(leads):.2f}",
        f"{mean(leads)} / {stats.sem(leads):.2f} = {t:.2f} standard errors",
        f"significant at {ALPHA:.0%}",
        *(f"| {instances} | {limit(instances):.2f} |" for instances in (4, 8, 20)),
        f"falls short of {limit(len(leads)):.2f}",
    )

    _, [table] = lesson.shown("pivot-leads")
    leads = [lead for _, _, lead in entries_of(table.content)]
    t = stats.ttest_1samp(leads, 0).statistic
    assert -limit(len(leads)) < t < 0
    lesson.says(
        f"the mean −{-mean(leads):.2f} and the standard deviation {stdev(leads):.3f}",
        f"{stdev(leads):.3f} / √{len(leads)} = {stats.sem(leads):.3f}",
        f"about −{-t:.1f}",
        f"the limit of {limit(len(leads)):.2f}",
    )


def test_the_numbers_of_descents_as_an_experiment():
    with Prose("10-descents-as-an-experiment") as lesson:
        moves_by_hand(lesson)
        steps_of_the_vnd(lesson)
        descents_at_150_items(lesson)
        t_tests(lesson)
