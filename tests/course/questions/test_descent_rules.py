import itertools

from tests.course.variants import entries_of, fitness, in_bold, ordering_in, variants


def best_gains(question):
    """By brute force: the largest gain of each neighbourhood, in the order of the VND."""
    [table] = question.tables
    entries, order = entries_of(table), ordering_in(in_bold(question.prompt)[0], table)
    neighbours = {"Transpose": [], "Exchange": [], "Insert": []}
    for source, target in itertools.permutations(range(len(order)), 2):
        exchanged, inserted = list(order), list(order)
        exchanged[source], exchanged[target] = order[target], order[source]
        inserted.insert(target, inserted.pop(source))
        neighbours["Exchange"].append(exchanged)
        neighbours["Insert"].append(inserted)
        if abs(source - target) == 1:
            neighbours["Transpose"].append(exchanged)
    return {
        name: max(fitness(entries, one) for one in orders) - fitness(entries, order)
        for name, orders in neighbours.items()
    }


def test_best_improvement_takes_the_largest_gain_of_any_exchange():
    for question in variants("exchange-gain"):
        assert question.answer == best_gains(question)["Exchange"] > 0


def test_a_vnd_moves_in_its_first_neighbourhood_that_gains():
    for question in variants("vnd-next"):
        gaining = [name for name, gain in best_gains(question).items() if gain > 0]
        assert question.answer == (gaining[0] if gaining else "None: the VND stops")
