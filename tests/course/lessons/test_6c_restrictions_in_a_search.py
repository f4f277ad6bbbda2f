from lopviz.problem.restrictions import restrictions
from lopviz.problem.weights import weigh
from lopviz.search.events import Scanned, Shaken
from lopviz.text import number, written_sum
from tests.course.prose import Prose
from tests.course.searches import answer_of, events_of, is_move, measured, run_of

COAL, STEEL, GRAIN, POWER, CLOTH = range(5)
PLAIN, RESTRICTED = "ils:swaps=1", "ils-r:swaps=1"


def check_the_bands(lesson, instance):
    b, n = instance.matrix.tolist(), instance.n
    bands = restrictions(weigh(instance))
    differences = [b[other][STEEL] - b[STEEL][other] for other in (COAL, POWER, GRAIN, CLOTH)]
    assert differences == sorted(differences, reverse=True)
    for other, difference in zip((COAL, POWER, GRAIN, CLOTH), differences, strict=True):
        lesson.says(f"{b[other][STEEL]} − {b[STEEL][other]} = {number(difference)}")
    costs = (bands.last - bands.first).tolist()
    for item, name in enumerate(instance.labels):
        band = f"{bands.first[item] + 1} to {bands.last[item] + 1}"
        lesson.says(f"{name} | {item + 1} | {band} | {costs[item]}")
    lesson.says(
        f"with a fitness of {instance.fitness()}",
        f"Steel stand at position {bands.last[STEEL] + 2}",
        written_sum(differences[:2]),
        f"At position 2, the sum before Steel is {differences[0]}",
        f"the sum after it is {written_sum(differences[1:])}",
        f"At position 1 the sums are 0 and {number(sum(differences))}",
        f"throws Steel to position {n}",
        f"gains at positions {bands.last[STEEL] + 1} and {bands.first[STEEL] + 1}",
        f"gain at position {bands.last[STEEL] + 1}, it first needs those at positions "
        f"{n - 1} and {n - 2}",
        f"this scan costs {n - 1 - bands.first[STEEL]} evaluations",
        f"positions {bands.first[STEEL] + 1} and {bands.last[STEEL] + 1} as Steel's band",
        f"all {n - 1} other positions",
        f"{n} × {n - 1} = {n * (n - 1)}",
        written_sum(costs),
        f"{bands.restricted} of the {n * n} cells",
    )


def ends_of_descents(case, algorithm):
    """The fitness at which each descent ends, and the evaluations spent by then."""
    run = run_of(case, algorithm, evaluations=200)
    ends = (event for event in run if event.step in ("first", "descend"))
    return [(event.solution.fitness, run.search.evaluations) for event in ends]


def check_the_small_runs(lesson, case):
    steps = events_of(case, RESTRICTED, 30, detailed=True)
    plain_steps = events_of(case, PLAIN, 30, detailed=True)
    for step, event in steps.items():
        assert list(event.solution.order) == list(plain_steps[step].solution.order)
    assert all(isinstance(steps[step], Scanned) for step in range(2, 7))
    assert steps[3].source == STEEL and len(steps[3].allowed) == 2
    assert [step for step, event in steps.items() if isinstance(event, Shaken)] == [8, 19]
    assert [step for step, event in steps.items() if is_move(event)] == [11, 20, 23]
    assert steps[11].before.order[steps[11].source] == POWER
    assert steps[11].source not in steps[11].allowed
    stuck, best = case.instance.fitness(), steps[23].solution.fitness
    lesson.says(
        "Steps 2 to 6 are the round of scans in your table. At step 3",
        f"At step 8, a shake throws Power to position {steps[11].source + 1}",
        "Step 11 brings it back",
        f"Step 19 is the second shake. Steps 20 and 23 are the two moves that lead to {best}",
        f"from {stuck} to {best} after its second shake",
    )
    plain, restricted = ends_of_descents(case, PLAIN), ends_of_descents(case, RESTRICTED)
    for row, name in enumerate(("First", "Second", "Third")):
        lesson.says(f"{name} | {plain[row][0]} | {plain[row][1]} | {restricted[row][1]}")
    scans = [step for step in range(9, 19) if isinstance(steps[step], Scanned)]
    each = case.instance.n - 1
    restricted_cost = restricted[1][1] - restricted[0][1] - 1
    lesson.says(
        f"ILS has spent {written_sum([1, plain[0][1] - 1])}",
        f"ILSr {written_sum([1, restricted[0][1] - 1])}",
        f"takes {len(scans)} scans, in steps {scans[0]} to {scans[-1]}. ILS pays {each} for each",
        written_sum([plain[0][1], 1, each * len(scans)]),
        f"only {restricted_cost} for them all",
        written_sum([restricted[0][1], 1, restricted_cost]),
    )
    small, large = plain[1][1], plain[2][1]
    assert answer_of(case, RESTRICTED, evaluations=large) == best
    lesson.says(
        f"With a budget of {small}, ILS is stopped before it finds anything better than "
        f"{answer_of(case, PLAIN, evaluations=small)}, "
        f"and ILSr already has {answer_of(case, RESTRICTED, evaluations=small)}",
        f"With a budget of {large}, both have {answer_of(case, PLAIN, evaluations=large)}",
    )


def check_the_large_case(lesson):
    case, [figure] = lesson.shown("ils-r")
    n = case.instance.n
    cells = restrictions(weigh(case.instance)).restricted
    restricted, plain = figure.content.runs
    leads = [
        answer_of(case, "ils-r", seed=seed) - answer_of(case, "ils", seed=seed)
        for seed in range(1, 11)
    ]
    assert min(leads) == 0
    lesson.says(
        f"with {n} items",
        f"{cells} restricted cells among {n * n:,}, which is {cells / n**2:.1%}",
        f"ILS stops at {plain.fitness:,}, and ILSr has just enough left to reach "
        f"{restricted.fitness:,}",
        f"from 1 to {len(leads)}, ILSr wins {len(leads) - leads.count(0)} times, "
        f"and ties {leads.count(0)} times",
    )


def check_the_experiments(lesson):
    # The ties of the paper's Table 1 at 1000n², for 150 and for 250 items.
    for name, title, ties_in_paper in (("ils", "ILS", 2 + 2), ("ma", "MA", 4 + 8)):
        wins, ties, losses, wins_in_paper = map(int, measured(f"`{name}-r` against `{name}`"))
        instances = wins + ties + losses
        assert round(wins / instances, 1) == 0.1  # "about one time in ten"
        plain_gap, restricted_gap = measured(f"`{name}`, `{name}-r`")[1].split(", ")
        lesson.says(
            f"the {instances} instances",
            f"{title}r, ours | {wins} | {ties} | {losses}",
            f"{title}r, in the paper | {wins_in_paper} | {ties_in_paper} "
            f"| {instances - wins_in_paper - ties_in_paper}",
            f"{plain_gap}% for {title}, and {restricted_gap}% for {title}r",
        )
    tie, runs = 0.9, 20
    lesson.says(
        f"all {runs} runs tie? The first ties {tie} of the time. In {tie} of those",
        f"{tie} × {tie} = {tie * tie:.2f}",
        f"only about {tie**runs:.2f} is left. In the other {1 - tie**runs:.0%}",
    )
    lesson.takes_as_given(
        "200 larger ones",
        "20 times on each instance",
        "budget of $1000n^2$",
        "a mean of 20 runs. If 19 runs tie",
        "wins on 74 of 78",
    )


def test_the_numbers_of_restrictions_in_a_search():
    with Prose("6c-restrictions-in-a-search") as lesson:
        case, _ = lesson.shown(RESTRICTED)
        earlier, _ = Prose("6-escaping-local-optima").shown(PLAIN)
        assert case.seed == earlier.seed
        assert case.instance.matrix.tolist() == earlier.instance.matrix.tolist()
        check_the_bands(lesson, case.instance)
        check_the_small_runs(lesson, case)
        check_the_large_case(lesson)
        check_the_experiments(lesson)
