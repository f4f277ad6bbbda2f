import itertools
from functools import cache

from tests.course.variants import fitness, in_bold, numbers_in, variants


def test_an_entry_counts_the_voters_who_put_its_row_before_its_column():
    for question in variants("ballot-entry"):
        [table] = question.tables
        row, column = in_bold(question.prompt)
        groups = zip(table.rows, table.cells, strict=True)
        ballots = [ballot for voters, [ballot] in groups for _ in range(int(voters))]
        assert question.answer == sum(one.index(row) < one.index(column) for one in ballots)


def test_the_backward_arcs_are_those_that_the_fitness_leaves_out():
    for question in variants("backward-weight"):
        [table] = question.tables
        weights = {arc: int(weight) for arc, [weight] in zip(table.rows, table.cells, strict=True)}
        pairs = itertools.combinations(in_bold(question.prompt)[0].split(", "), 2)
        forwards = sum(weights.get(f"{first} → {second}", 0) for first, second in pairs)
        assert question.answer == sum(weights.values()) - forwards


def test_every_other_ordering_has_more_upsets():
    for question in variants("fewest-upsets"):
        wins, answer = question.instance.matrix.tolist(), tuple(question.answer)
        others = set(itertools.permutations(answer)) - {answer}
        assert fitness(wins, answer[::-1]) < min(fitness(wins, order[::-1]) for order in others)


def test_the_number_of_orderings_is_what_listing_them_gives():
    listed = cache(lambda n: sum(1 for _ in itertools.permutations(range(n))))
    for question in variants("orderings"):
        assert question.answer == listed(*numbers_in(question.prompt))
