import itertools
import math
from collections import Counter

import numpy as np

from lopviz.course.figures.ties import RUN_BUDGET, order_of_run, ranking_of
from lopviz.exact.furthest import distance
from lopviz.text import written_sum
from tests.course.prose import Prose
from tests.course.variants import fitness

PLAYERS = ("Ann", "Bob", "Cy")
ANN, BOB, CY = range(3)
GAMES = [(ANN, BOB), (ANN, BOB), (BOB, ANN), (BOB, CY), (BOB, CY), (ANN, CY)]
ROLLS = [3, 5, 3, 1, 6, 4]


def optima_of(wins):
    orders = list(itertools.permutations(range(len(wins))))
    best = max(fitness(wins, order) for order in orders)
    return [order for order in orders if fitness(wins, order) == best]


def wins_of(games):
    return [[games.count((winner, loser)) for loser in range(3)] for winner in range(3)]


def check_the_ties(lesson):
    teams = lesson.case("four-teams")
    wins = teams.matrix.tolist()
    optima = optima_of(wins)
    assert len(optima) == 3  # "There are three."
    for order in optima:
        [upset] = [(j, i) for i, j in itertools.combinations(order, 2) if wins[j][i]]
        lesson.says(f"{', '.join(teams.ranking(order))} | {' beat '.join(teams.ranking(upset))}")
    for team in (1, 2, 3):
        positions = [order.index(team) + 1 for order in optima]
        lesson.says(f"has the range {min(positions)} to {max(positions)}")
    agreed = set.intersection(*(set(itertools.combinations(order, 2)) for order in optima))
    [apart] = {distance(*map(np.array, two)) for two in itertools.combinations(optima, 2)}
    lesson.says(
        f"here it is {teams.fitness()}",
        f"have the fitness {teams.fitness(optima[0])}",
        f"make {math.comb(teams.n, 2)} pairs",
        f"those {len(agreed)} pairs",
        f"differ on {apart} pairs",
        f"with {apart} crossings",
    )


def shares_of_first_place():
    """Over every way in which the dice can fall. Rolls that differ only in order are done once."""
    shares = Counter()
    for games in itertools.combinations_with_replacement(range(6), 6):
        ways = math.factorial(6) // math.prod(map(math.factorial, Counter(games).values()))
        leaders = {order[0] for order in optima_of(wins_of([GAMES[game] for game in games]))}
        outcome = "A tie for first" if len(leaders) > 1 else f"{PLAYERS[min(leaders)]} alone"
        shares[outcome] += ways / 6**6
    return shares


def check_the_resampling(lesson):
    for game, (winner, loser) in enumerate(GAMES, 1):
        lesson.takes_as_given(f"| {game} | {PLAYERS[winner]} | {PLAYERS[loser]} |")
    lesson.takes_as_given(
        f"you roll {', '.join(map(str, ROLLS))}. Game 3 came up twice",
        "game 2 not at all",
        "Games 4, 5 and 6 count once each",
    )
    rolled = wins_of([GAMES[roll - 1] for roll in ROLLS])
    assert rolled == lesson.case("rolled").matrix.tolist()
    assert optima_of(wins_of(GAMES)) == [(ANN, BOB, CY)]
    assert optima_of(rolled) == [(BOB, ANN, CY)]
    lesson.says(
        f"It has {fitness(wins_of(GAMES), range(3))} wins running forwards",
        f"game {GAMES.index((BOB, ANN)) + 1} is the upset",
        f"can fall in {len(GAMES) ** len(ROLLS):,} ways",
        *(f"{outcome} | {share:.0%}" for outcome, share in shares_of_first_place().items()),
    )
    for order in ((ANN, BOB, CY), (BOB, ANN, CY)):
        earned = [rolled[i][j] for i, j in itertools.combinations(order, 2)]
        lesson.says(f"{', '.join(PLAYERS[player] for player in order)} earns {written_sum(earned)}")


def check_the_league(lesson):
    league = lesson.case("league-12")
    ranking = ranking_of(league)
    resamples = ranking.resampling.done
    items = {item.name: item for item in ranking.items}
    middles = {}
    for name in ("Lions", "Moose"):
        positions = sorted(ranking.resampling.positions[:, items[name].row])
        middle = positions[resamples // 20 : -resamples // 20]
        assert items[name].resampled == (middle[0], middle[-1])
        assert len(middle) == 0.9 * resamples
        middles[name] = f"90% range is {middle[0] + 1} to {middle[-1] + 1}"
    lions, moose = (np.add(items[name].tied, 1) for name in ("Lions", "Moose"))
    assert moose[1] == moose[0] + 1
    lesson.takes_as_given("90% range", "middle 90%")
    lesson.says(
        f"{league.n} teams, which played {league.total} matches",
        f"drew {resamples} resamples",
        f"the {resamples // 20} earliest and the {resamples // 20} latest",
        f"tied optima is {lions[0]} to {lions[1]}, and their {middles['Lions']}",
        f"position {moose[0]} or {moose[1]}, which sounds quite sure. But their {middles['Moose']}",
    )


def test_the_numbers_of_how_sure_is_the_ranking():
    with Prose("11-how-sure-is-the-ranking") as lesson:
        check_the_ties(lesson)
        check_the_resampling(lesson)
        check_the_league(lesson)
        case, _ = lesson.shown("two-runs")
        large = case.instance
        one, other = (order_of_run(large, case.seed + run) for run in range(2))
        first, second = large.fitness(one), large.fitness(other)
        assert RUN_BUDGET == "10000n2"  # "ten times the usual budget"
        shifts = np.abs(np.argsort(one) - np.argsort(other))
        lesson.says(
            f"{large.n} items",
            f"{first:,} and {second:,}. Those are only {abs(first - second) / first:.2%} apart",
            f"only {(shifts == 0).sum()} items",
            f"{shifts.mean():.0f} places apart, and for one item they are {shifts.max()} apart",
            f"is {distance(one, other):,}, out of {math.comb(large.n, 2):,} pairs",
            f"That is {distance(one, other) / math.comb(large.n, 2):.0%} of them",
        )
