import itertools
import re
from pathlib import Path

from lopviz.algorithms.papers.cd_rvns import BETA_FALL, LEAST_ALPHA
from lopviz.course.case import best_order
from lopviz.course.showing import RUN_BUDGET
from lopviz.text import written_sum
from tests.course.precedences import precedences_of
from tests.course.prose import Prose

PAPERS = (Path(__file__).parents[3] / "docs" / "papers.md").read_text("utf-8")
COAL, STEEL, GRAIN, POWER = ITEMS = range(4)


def row_of_papers(first_cell):
    row = re.search(rf"^\| {re.escape(first_cell)} \|(.*)\|$", PAPERS, re.MULTILINE)
    return [cell.strip() for cell in row[1].split("|")]


def check_the_case_by_hand(lesson):
    industries = lesson.case("stuck-industries")
    b, names, stuck = industries.matrix.tolist(), industries.labels, industries.fitness()
    for source, target in itertools.permutations(ITEMS, 2):
        moved = list(ITEMS)
        moved.insert(target, moved.pop(source))
        assert industries.fitness(moved) < stuck

    _, [stepper] = lesson.shown("c-lop:keep=0.5:alpha_low=1")
    frames = stepper.content.recording.frames
    destroyed, first, second = (frame["picture"]["arcs"] for frame in frames[:-1])
    for (i, j), (k, m) in zip(destroyed["removed"], destroyed["kept"], strict=True):
        lesson.says(f"| {names[i]} ≺ {names[j]} | {names[k]} ≺ {names[m]} |")
    assert (first["chosen"], first["implied"]) == ([[POWER, STEEL]], [[GRAIN, STEEL]])
    assert second["chosen"] == [[GRAIN, COAL]]
    assert frames[-1]["fitness"] == str(industries.fitness([GRAIN, COAL, POWER, STEEL]))

    best = max(itertools.permutations(ITEMS), key=industries.fitness)
    assert precedences_of(best) & precedences_of(ITEMS) == {(COAL, STEEL), (GRAIN, POWER)}
    removed, pairs = len(destroyed["removed"]), len(precedences_of(ITEMS))
    lesson.says(
        written_sum([b[i][j] for i, j in itertools.combinations(ITEMS, 2)]),
        written_sum([b[i][j] for i, j in itertools.combinations([GRAIN, COAL, POWER, STEEL], 2)]),
        f"The {BETA_FALL} is a choice",
        f"We removed {removed} of {pairs}, so β was {removed / pairs}",
        f"the {b[POWER][STEEL]} that Power sells to Steel",
        f"Grain sells {b[GRAIN][COAL]} to Coal and buys {b[COAL][GRAIN]}",
        f"Step {len(frames)} shows a fitness of {frames[-1]['fitness']}",
        f"than the {stuck} that we had",
        f"That earns {b[POWER][COAL]} and loses {b[COAL][POWER]}",
        f"{', '.join(industries.ranking(best))}, with the fitness {industries.fitness(best)}",
        "Coal ≺ Steel and Grain ≺ Power, so those have a count of 2",
        rf"1 - {BETA_FALL} \times",
        f"1 − {BETA_FALL} × 0.5 = {1 - BETA_FALL * 0.5:g}. At the end it is {1 - BETA_FALL:g}",
    )


def check_the_whole_algorithm(lesson):
    case, [stepper] = lesson.shown("cd-rvns")
    step = dict(enumerate(stepper.content.recording.frames, 1))
    optimum = f"{case.instance.fitness(best_order(case.instance)):,}"
    reached = next(number for number in step if step[number]["best"] == optimum)
    early, late = (
        re.search(r"β = (\S+), D-LOP removes (\d+) of the (\d+)", step[number]["says"])
        for number in (5, 297)
    )
    assert "The procedure ends" in step[3]["says"] and "memory" in step[4]["says"]
    assert step[6]["best"] == step[2]["fitness"] != step[6]["fitness"]
    assert step[7]["best"] == step[7]["fitness"] != step[6]["best"]
    assert int(late[2]) < int(early[2])
    lesson.says(
        f"Steps 1 and 2 build an ordering, and descend to {step[2]['fitness']}. Step 3 is",
        f"{case.instance.n} × {case.instance.n - 1} ÷ 2 = {early[3]} pairs",
        f"Step 4 counts the ordering's {early[3]} precedences",
        f"At step 5, β is still {early[1]}, so D-LOP removes {early[2]}",
        f"Step 6 rebuilds a worse ordering, of {step[6]['fitness']}",
        f"step 7 descends to a new best, {step[7]['fitness']}",
        f"Step {reached} reaches the optimum, {optimum}",
        f"step 297. By then β has fallen to {late[1]}",
    )


def check_the_experiments(lesson):
    case, [race] = lesson.shown("ils-r")
    cd_rvns, ils_r = race.content.runs
    assert ils_r.fitness > cd_rvns.fitness and RUN_BUDGET.evaluations == "1000n2"
    theirs, ours, seconds = map(float, row_of_papers("`cd-rvns`"))
    _, ils_gaps, ils_seconds = row_of_papers("`ils`, `ils-r`")
    assert round(seconds / float(ils_seconds.split()[1])) in (4, 5)  # "about four times"
    better, equal, worse, in_paper = map(int, row_of_papers("`cd-rvns` against `ils-r`"))
    lesson.says(
        f"with {case.instance.n} items",
        f"between {LEAST_ALPHA} and 1",
        f"the {better + equal + worse} instances of xLOLIB",
        f"| Mean gap | {theirs:.2f}% | {ours:.2f}% |",
        f"beats ILSr | {in_paper} | {better} |",
        f"Our ILSr has a mean gap of {float(ils_gaps.split()[1]):.2f}%",
        f"from {ours:.2f}% to {float(row_of_papers('`cd-rvns:shake=swaps`')[1]):.2f}%",
    )
    # Section 5.3 of the paper, and its Table 1.
    lesson.takes_as_given(
        "$1000n^2$", "mean of 20 runs", "all 50 of its instances with 1,000 items"
    )


def test_the_numbers_of_destroy_and_rebuild():
    with Prose("6e-destroy-and-rebuild") as lesson:
        check_the_case_by_hand(lesson)
        check_the_whole_algorithm(lesson)
        check_the_experiments(lesson)
