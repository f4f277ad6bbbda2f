import itertools
import re

from lopviz import api
from lopviz.problem.restrictions import restrictions
from lopviz.problem.weights import weigh
from lopviz.text import number, signed, written_sum
from tests.course.orderings import allowed_positions, insert_neighbours, local_optima
from tests.course.prose import Prose

COAL, STEEL, GRAIN, POWER = GIVEN = (0, 1, 2, 3)


def differences_of(b, item):
    return [b[other][item] - b[item][other] for other in GIVEN if other != item]


def worked(terms):
    return written_sum(terms) if len(terms) > 1 else number(sum(terms))


def check_the_positions_by_hand(lesson, industries):
    b = industries.matrix.tolist()
    for other in (COAL, STEEL, POWER):
        buys, sells = b[other][GRAIN], b[GRAIN][other]
        lesson.says(f"| {industries.labels[other]} | {buys} | {sells} | {signed(buys - sells)} |")
    grain = sorted(differences_of(b, GRAIN), reverse=True)
    allowed = allowed_positions(b, GRAIN)
    for position in GIVEN:
        before, after = worked(grain[:position]), worked(grain[position:])
        assert sum(grain[:position]) >= 0  # so only the end test can fail
        verdict = "neither" if position in allowed else "end"
        lesson.says(f"| {position + 1} | {before} | {after} | {verdict} |")
    lesson.says(
        written_sum(differences_of(b, GRAIN)),
        f"to get {', '.join(map(signed, grain))}",
        f"The sum before is {grain[0]}",
        f"The sum after is {written_sum(grain[1:])}",
        "positions {} and {} are allowed".format(*(p + 1 for p in sorted(allowed))),
        "positions {} and {} are restricted".format(*(p + 1 for p in GIVEN if p not in allowed)),
    )
    lesson.takes_as_given("At position 2, one difference", "Grain itself, at position 2")

    power = sorted(differences_of(b, POWER), reverse=True)
    assert allowed_positions(b, POWER) == {0, 1}
    lesson.says(
        f"sorted, are {', '.join(map(signed, power))}",
        f"are 0 and {number(sum(power))}",
        f"At position 2 they are {power[0]} and {number(sum(power[1:]))}",
        f"At position 3 the sum before is {written_sum(power[:2])}, and at position 4 it is "
        f"{number(sum(power))}",
    )

    for item in (COAL, STEEL):
        ranked = ", ".join(map(signed, sorted(differences_of(b, item), reverse=True)))
        [ruled_out] = set(GIVEN) - allowed_positions(b, item)
        lesson.says(f"are {ranked}, and only position {ruled_out + 1} is restricted")
    with_coal, *with_the_rest = differences_of(b, GRAIN)
    lesson.says(
        f"Grain loses {number(with_coal)}, which is to say that it gains {-with_coal}",
        f"the sum after would be {written_sum(with_the_rest)}",
        f"sums before are {', '.join(number(sum(power[:p])) for p in GIVEN)}",
        f"to the first: {', '.join(number(sum(grain[p:])) for p in reversed(GIVEN))}",
    )

    cells = industries.n**2
    restricted = cells - sum(len(allowed_positions(b, item)) for item in GIVEN)
    best = max(itertools.permutations(GIVEN), key=industries.fitness)
    of_coal = sorted(order.index(COAL) for order in local_optima(b, insert_neighbours))
    assert of_coal == [1, 3]  # "second in one and last in the other"
    [unused] = allowed_positions(b, COAL) - set(of_coal)
    lesson.says(
        f"{restricted} of the {cells} cells",
        f"best ordering: {', '.join(industries.ranking(best))}",
        f"Position {unused + 1} is allowed for Coal",
    )


def both_descents(instance, order=None):
    return [
        api.solve(instance, "local-search", order=order, neighbourhood=neighbourhood)
        for neighbourhood in ("insert", "restricted-insert")
    ]


def check_the_stepper(lesson, industries):
    _, [stepper] = lesson.shown("local-search:neighbourhood=restricted-insert")
    frames = stepper.content.recording.frames
    step = next(k for k, frame in enumerate(frames, 1) if frame.get("item") == GRAIN)
    assert frames[step - 1]["allowed"][0] > 0  # so position 1 is grey
    costs = []
    for frame in frames[1:-1]:
        stood_at = int(re.search(r"position (\d)", frame["says"])[1]) - 1
        costs.append(len(set(range(*frame["allowed"])) - {stood_at}))
    plain, restricted = both_descents(industries, list(GIVEN))
    # Each run also spends one evaluation on the fitness of its start.
    assert sum(costs) == restricted.evaluations - 1 and len(costs) == 6
    assert plain.fitness == restricted.fitness
    lesson.says(
        f"step {step}, which is Grain's turn",
        f"ends at the fitness {plain.fitness}",
        f"cost {plain.evaluations - 1} evaluations",
        written_sum(costs),
        f"first turn, from {re.search(r'position [0-9]', frames[step - 1]['says'])[0]}",
        "go to {}, {}, {}, {}, {} and {}".format(
            *(industries.labels[frame["item"]] for frame in frames[1:-1])
        ),
    )


def test_the_numbers_of_the_restrictions_matrix():
    with Prose("4-the-restrictions-matrix") as lesson:
        industries = lesson.case("four-industries")
        check_the_positions_by_hand(lesson, industries)
        check_the_stepper(lesson, industries)

        large = lesson.case("hard-150")
        pink, cells = restrictions(weigh(large)).restricted, large.n**2
        plain, restricted = both_descents(large)
        assert list(plain.order) == list(restricted.order)
        lesson.says(
            f"with {large.n} items",
            f"{large.n} × {large.n} = {cells:,} cells",
            f"Only {pink} are restricted, which is {pink / cells:.1%}",
            f"end at the fitness {plain.fitness:,}",
            f"takes {plain.evaluations:,} evaluations, and the restricted one takes "
            f"{restricted.evaluations:,}",
        )
