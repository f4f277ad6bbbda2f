import itertools
import math

from lopviz.course.case import best_order
from lopviz.text import written_sum
from tests.course.prose import Prose

BALLOTS = [
    (3, "Pizza, Curry, Sushi, Tacos"),
    (2, "Curry, Sushi, Tacos, Pizza"),
    (2, "Sushi, Tacos, Curry, Pizza"),
]
YEAR = 365.25 * 24 * 3600


def only_optimum(instance):
    orders = sorted(itertools.permutations(range(instance.n)), key=instance.fitness)
    assert instance.fitness(orders[-1]) > instance.fitness(orders[-2])
    return orders[-1]


def check_the_dinner(lesson):
    dinner = lesson.case("dinner")
    b = dinner.matrix.tolist()
    lesson.takes_as_given(*(f"| {voters} | {ballot} |" for voters, ballot in BALLOTS))
    for (i, row), (j, column) in itertools.permutations(enumerate(dinner.labels), 2):
        assert b[i][j] == sum(
            n for n, ballot in BALLOTS if ballot.index(row) < ballot.index(column)
        )
    pizza, curry, sushi, tacos = range(4)
    best = only_optimum(dinner)
    lesson.says(
        f"Pizza wins, with {sum(n for n, one in BALLOTS if one.startswith('Pizza'))} votes",
        f"the other {sum(n for n, one in BALLOTS if one.endswith('Pizza'))} friends",
        f"{BALLOTS[0][0]} + {BALLOTS[1][0]} = {b[curry][sushi]} voters",
        f"The remaining {b[sushi][curry]} prefer",
        f"The {b[curry][sushi]} goes in the row of Curry",
        f"Then it earns {b[curry][sushi]}",
        f"Pizza earns {written_sum(b[pizza][curry:])}",
        f"Curry earns {written_sum(b[curry][sushi:])}",
        f"Sushi earns {b[sushi][tacos]}",
        f"The fitness is {written_sum([sum(b[i][i:]) for i in range(3)])}",
        f"is {', '.join(dinner.ranking(best))}. Its fitness is "
        f"{written_sum([b[i][j] for i, j in itertools.combinations(best, 2)])}",
    )


def check_the_league(lesson):
    league = lesson.case("small-league")
    b = league.matrix.tolist()
    owls, bees, foxes, rams = range(4)
    upsets = league.total - league.fitness()
    assert only_optimum(league) == (owls, bees, foxes, rams)
    assert (league.matrix > 0).sum() == 6  # "the six arcs"
    lesson.says(
        f"There are {league.total} wins",
        f"Foxes has the weight {b[bees][foxes]}",
        f"has {upsets} upsets, and its fitness is {written_sum([league.total, -upsets])}",
        f"for {b[foxes][owls]} + {b[rams][bees]} = {upsets}",
        f"that costs {b[bees][foxes]}. So {upsets} upsets",
        f"There are {league.n} choices",
        f"{league.n - 1} teams are left for the second position. Then {league.n - 2} are left",
        f"4 × 3 × 2 × 1 = {math.factorial(league.n)}",
        f"{league.n}! is read",
    )


def digits(n):
    return len(str(math.factorial(n)))


def seconds(n):
    return math.factorial(n) / 1e9


def test_the_numbers_of_votes_leagues_and_graphs():
    with Prose("1b-votes-leagues-and-graphs") as lesson:
        check_the_dinner(lesson)
        check_the_league(lesson)
        assert seconds(10) < 1
        large = lesson.case("hard-150")
        _, [sorting] = lesson.shown("by-row-totals")
        lesson.says(
            f"| 10 | {math.factorial(10):,} |",
            f"| 15 | a number of {digits(15)} digits | {seconds(15) / 60:.0f} minutes",
            f"| 20 | a number of {digits(20)} digits | {seconds(20) / YEAR:.0f} years",
            f"| 25 | a number of {digits(25)} digits | {seconds(25) / YEAR / 1e6:.0f} million",
            f"{large.n} items",
            f"has {digits(large.n)} digits",
            f"the fitness is {large.fitness() / large.total:.0%}",
            f"lifts it to {large.fitness(sorting.content.best) / large.total:.0%}",
            f"reached {large.fitness(best_order(large)) / large.total:.0%}",
        )
