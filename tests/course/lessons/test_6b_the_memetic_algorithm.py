import itertools

from lopviz.algorithms.papers.ma import MaParams
from lopviz.search.events import Crossed, Generation
from lopviz.search.events.populations import DIVERSITY
from lopviz.search.population import CROSSED_SHARE
from lopviz.text import number, written_sum
from tests.course.prose import Prose
from tests.course.searches import answer_of, events_of, is_move, measured, named, run_of

SMALL_MA = "ma:population=2:offspring=1"


def check_the_small_case(lesson):
    case, _ = lesson.shown(SMALL_MA)
    instance, b = case.instance, case.instance.matrix.tolist()
    steps = events_of(case, SMALL_MA, 8)
    kinds = [event.step for event in steps.values()]
    assert kinds == ["start"] * 4 + ["cross", "descend", "select", "cross"]
    lesson.says("Steps 1 to 4 fill", "Step 5 is your crossover", "Step 6 is the child's descent")
    (first, second), child, grown = steps[5].parents, steps[5].solution, steps[6].solution
    assert list(instance.ranking(steps[5].items)) == ["Cloth", "Steel"]
    assert [member.fitness for member in steps[7].members] == [grown.fitness, first.fitness]
    assert list(steps[8].solution.order) == list(steps[8].parents[0].order)
    assert grown.fitness == max(map(instance.fitness, itertools.permutations(range(5))))
    assert list(lesson.shown("board-with-gains")[0].order) == list(child.order)
    lesson.says("step 7 shows the two members", "At step 8, both parents", "Step 8 is a warning")
    lesson.says(
        f"{named(instance, first)}, with a fitness of {first.fitness}",
        f"{named(instance, second)}, with a fitness of {second.fitness}",
        f"the {first.fitness} the first parent, and the {second.fitness} the second",
        f"The child is {named(instance, child)}",
        f"Its fitness is only {child.fitness}",
        f"It ends at {named(instance, grown)}",
        f"{grown.fitness}, {first.fitness} and {second.fitness}",
        f"the {second.fitness} is dropped",
    )

    chosen = ("Steel", "Grain", "Cloth")
    fillers = (name for name in instance.ranking(second.order) if name in chosen)
    other = [next(fillers) if name in chosen else name for name in instance.ranking(first.order)]
    lesson.says(f"So the child is {', '.join(other)}")

    detailed = run_of(case, SMALL_MA, detailed=True)
    generation = itertools.takewhile(lambda event: event.step != "select", detailed)
    moves = [event for event in generation if is_move(event) and event.step == "descend"]
    assert len(moves) == 3
    coal = child.order[0]
    for passed in child.order[1:4]:
        bought, sold = b[passed][coal], b[coal][passed]
        lesson.says(f"{bought} − {sold} = {number(bought - sold)}")
    for move in moves:
        order = move.before.order
        item = order[move.source]
        gains = [
            b[passed][item] - b[item][passed] for passed in order[move.source + 1 : move.target + 1]
        ]
        gains += [b[item][passed] - b[passed][item] for passed in order[move.target : move.source]]
        lesson.says(
            f"{instance.labels[item]} to position {move.target + 1} | {written_sum(gains)} "
            f"| {move.solution.fitness} | {named(instance, move.solution)}"
        )

    apart = []
    for item, name in enumerate(instance.labels):
        one, another = (list(parent.order).index(item) + 1 for parent in (first, second))
        apart.append(abs(one - another))
        lesson.says(f"{name} | {one} | {another} | {apart[-1]}")
    lesson.says(written_sum(apart), f"{sum(apart)} ÷ {len(apart)} = {sum(apart) / len(apart)}")


def check_the_large_case(lesson):
    case, [figure] = lesson.shown("ma")
    n = case.instance.n
    run = run_of(case, "ma")
    timed = [(run.search.evaluations, event) for event in run]
    filled_at = next(spent for spent, event in timed if isinstance(event, Crossed))
    generations = [event.measures(1) for _, event in timed if isinstance(event, Generation)]
    early, late = generations[0], generations[-1]
    assert late["Population spread"]["worst"] > early["Population spread"]["worst"]
    assert late["Restarts"]["restarts"] == 0
    lesson.says(
        f"with {n} items",
        f"takes {filled_at / (1000 * n * n):.0%} of the budget",
        f"only {len(generations)} generations",
        f"from about {early[DIVERSITY]['between members']:.0f} positions "
        f"to about {late[DIVERSITY]['between members']:.0f}",
        f"MA ends at {figure.content.runs[0].fitness:,}",
        f"ILS reached {answer_of(case, 'ils'):,}",
        f"it reaches {answer_of(case, 'ma', evaluations='10000n2'):,}, "
        f"and ILS {answer_of(case, 'ils', evaluations='10000n2'):,}",
    )


def test_the_numbers_of_the_memetic_algorithm():
    with Prose("6b-the-memetic-algorithm") as lesson:
        check_the_small_case(lesson)
        check_the_large_case(lesson)
        usual = MaParams()
        lesson.says(
            f"for {usual.stalls} generations",
            f"has {usual.population} members, and makes {usual.offspring} children",
            f"chooses {CROSSED_SHARE:.0%} of the items",
            f"gap is {measured('`ma`, `ma-r`')[1].split(', ')[0]}% for MA",
            f"only {measured('`ils`, `ils-r`')[1].split(', ')[0]}% for ILS",
        )
