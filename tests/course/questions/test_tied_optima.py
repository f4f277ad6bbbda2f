import itertools

import numpy as np

from lopviz.exact.furthest import distance
from tests.course.variants import entries_of, fitness, in_bold, numbers_in, ordering_in, variants


def test_the_worst_position_is_the_latest_in_any_optimum():
    for question in variants("worst-position"):
        [table] = question.tables
        wins, [team] = entries_of(table), ordering_in(in_bold(question.prompt)[0], table)
        orders = list(itertools.permutations(range(len(wins))))
        best = max(fitness(wins, order) for order in orders)
        optima = [order for order in orders if fitness(wins, order) == best]
        assert numbers_in(question.prompt) == [len(optima), best]
        assert question.answer == max(order.index(team) + 1 for order in optima)


def test_an_agreed_pair_stands_the_same_way_in_every_optimum():
    for question in variants("agreed-pairs"):
        optima = [ordering_in(words, question.grid) for words in in_bold(question.prompt)]
        cells = itertools.permutations(optima[0], 2)
        agreed = {(i, j) for i, j in cells if all(one.index(i) < one.index(j) for one in optima)}
        assert question.answer == agreed


def test_the_pairs_apart_are_kendalls_distance():
    for question in variants("pairs-apart"):
        one, other = (words.split(", ") for words in in_bold(question.prompt))
        assert question.answer == distance(
            np.arange(len(one)), np.array(list(map(one.index, other)))
        )


def test_a_resampled_match_counts_as_often_as_it_was_rolled():
    for question in variants("resampled-fitness"):
        [table] = question.tables
        rolls, teams = (words.split(", ") for words in in_bold(question.prompt))
        wins = {team: dict.fromkeys(teams, 0) for team in teams}
        for roll in rolls:
            winner, loser = table.cells[table.rows.index(roll)]
            wins[winner][loser] += 1
        assert question.answer == fitness(wins, teams)
