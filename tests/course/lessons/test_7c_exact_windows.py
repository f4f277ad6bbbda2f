import itertools
import re
from pathlib import Path

from lopviz import api
from lopviz.algorithms.papers import sei
from lopviz.course.case import best_order
from lopviz.problem import moves
from lopviz.problem.measures import trivial_bound
from lopviz.text import written_sum
from tests.course.prose import Prose

RESULTS = Path(__file__).parents[3] / "docs" / "papers.md"
COAL, STEEL, GRAIN, POWER, CLOTH, SHIPS = range(6)


def check_the_first_window(lesson):
    whole, window = lesson.case("six-industries"), lesson.case("first-window")
    assert (window.matrix == whole.matrix[:4, :4]).all()
    assert moves.insert_gains(whole, whole.checked_order()).max() == 0
    b = window.matrix
    d = b - b.T
    pairs = list(itertools.combinations(range(4), 2))
    for i, j in pairs:
        wish = (i, j) if d[i, j] > 0 else (j, i)
        lesson.says(f"{' before '.join(window.ranking(wish))} | {b[wish]} | {d[wish]}")
    best = max(itertools.permutations(range(4)), key=window.fitness)
    bound, earned = trivial_bound(window), window.fitness(best)
    loss = min(d[COAL, STEEL], d[STEEL, GRAIN], d[GRAIN, COAL])
    assert d[GRAIN, COAL] + d[GRAIN, STEEL] == 0  # "Grain alone gains nothing"
    assert d[STEEL, GRAIN] == d[GRAIN, COAL] == loss  # "equally cheap"
    assert min(d[STEEL, GRAIN], d[GRAIN, POWER], d[POWER, STEEL]) > 0  # "a second cycle"
    lesson.says(
        f"has the fitness {whole.fitness()}",
        f"No single drag beats {whole.fitness()}",
        f"covers positions 1 to {window.n}",
        written_sum([b[pair] for pair in pairs]),
        f"would earn {bound}",
        f"lose at least {loss}",
        f"{bound} − {loss} = {earned}",
        f"{', '.join(window.ranking(best))}. That earns {earned}",
        written_sum([earned, -window.fitness()]),
        f"from {whole.fitness()} to {whole.fitness([*best, CLOTH, SHIPS])}",
        f"which costs {d[GRAIN, POWER]}",
    )


def check_the_sliding(lesson):
    case, [stepper] = lesson.shown("sei:window=4")
    whole, b = case.instance, case.instance.matrix
    frames = dict(enumerate(stepper.content.recording.frames, 1))
    gaining = [step for step, frame in frames.items() if "gains" in frame["says"]]
    proven = [step for step, frame in frames.items() if "proven optimal" in frame["says"]]
    assert proven[-1] == len(frames)
    before, after = (frames[step]["fitness"] for step in gaining)
    start, stop = frames[gaining[1]]["window"]
    inside = [COAL, STEEL, CLOTH, SHIPS]
    backwards = [(j, i) for i, j in itertools.combinations(inside, 2) if b[j, i] > b[i, j]]
    assert backwards == [(CLOTH, COAL)]
    best = max(itertools.permutations(inside), key=lambda end: whole.fitness([GRAIN, POWER, *end]))
    small_windows = api.solve(whole, "sei", window=3, order=case.order)
    lesson.says(
        f"to positions {start + 1} to {stop}",
        f"Cloth sells {b[CLOTH, COAL]} to Coal, and buys only {b[COAL, CLOTH]} back",
        written_sum([b[STEEL, CLOTH], -b[CLOTH, STEEL]]),
        f"{', '.join(whole.ranking(best))}. It gains {b[CLOTH, COAL] - b[COAL, CLOTH]}",
        f"rises from {before} to {after}",
        f"arrived at position {start + 1 + best.index(CLOTH)}",
        "Steps {} and {} are the two gains".format(*gaining),
        "At steps {} and {}".format(*proven),
        f"With windows of 3, our six industries never get past {small_windows.fitness}",
        f"an ordering with {after}",
    )


def check_the_large_run(lesson):
    large = lesson.case("hard-150")
    start = api.solve(large, "local-search", order=large.checked_order(), seed=1)
    # The figure's run has a time limit. This one is left to finish.
    end = api.solve(large, "sei", window=30, order=start.order, evaluations="100000n2")
    distance = large.fitness(best_order(large)) - start.fitness
    assert 0 < end.fitness - start.fitness < distance / 4
    lesson.says(f"with {large.n} items", "and windows of 30")


def check_the_experiment(lesson):
    results = RESULTS.read_text("utf-8").split("## HEA, then SEI")[1]
    for ours, theirs in (("The paper", "mean of its runs"), ("Ours", "Ours")):
        hea, sei = re.search(rf"{theirs} \| ([\d.]+) \| ([\d.]+)", results).groups()
        assert 0.08 < 1 - float(sei) / float(hea) < 0.12  # "about a tenth"
        lesson.says(f"{ours} | {hea} | {sei}")
    size = re.search(r"A window has (\d+) items", results)[1]
    lesson.says(f"Our windows have {size} items")
    improved, instances = re.search(r"SEI improves (\d+) of the (\d+)", results).groups()
    lesson.says(f"SEI improves {improved} of the {instances}", f"the {instances} instances")
    lesson.takes_as_given(
        "windows of 50 to 60 items",
        "50 items took at most 74 seconds, while 70 items took from 107 to 6,185 seconds",
        "windows of 75",
    )


def test_the_numbers_of_exact_windows():
    with Prose("7c-exact-windows") as lesson:
        check_the_first_window(lesson)
        check_the_sliding(lesson)
        check_the_large_run(lesson)
        check_the_experiment(lesson)


def test_a_window_of_three_slides_by_two_positions():
    Prose("7c-exact-windows").says("A window of three items slides by two positions")
    first, second, *_ = sei.windows(6, 3, sei.SeiParams().overlap)
    assert second.start - first.start == 2
