import itertools

from tests.course.variants import entries_of, fitness, numbers_in, variants


def test_the_bound_is_the_best_choice_of_one_entry_from_each_pair():
    for question in variants("bound"):
        b = entries_of(question.tables[0])
        pairs = [(b[i][j], b[j][i]) for i, j in itertools.combinations(range(len(b)), 2)]
        assert question.answer == max(map(sum, itertools.product(*pairs)))
        for order in itertools.permutations(range(len(b))):
            assert fitness(b, order) <= question.answer


def test_the_room_reaches_the_highest_optimum_that_fits_all_that_is_known():
    for question in variants("room-for-improvement"):
        *fitnesses, one_bound, other_bound = numbers_in(question.prompt)
        possible = [f for f in range(200) if max(fitnesses) <= f <= min(one_bound, other_bound)]
        assert question.answer == possible[-1] - possible[0]


def test_exactly_one_triangle_inequality_is_broken():
    for question in variants("broken-triangle"):
        x = entries_of(question.grid)
        broken = {
            frozenset({(i, j), (j, k), (k, i)})
            for i, j, k in itertools.permutations(range(len(x)), 3)
            if x[i][j] + x[j][k] + x[k][i] > 2
        }
        assert broken == {question.answer}


def test_there_is_one_inequality_for_each_cycle_of_three():
    for question in variants("triangles"):
        [n] = numbers_in(question.prompt)
        from_the_lowest = [i < j and i < k for i, j, k in itertools.permutations(range(n), 3)]
        assert question.answer == sum(from_the_lowest)
