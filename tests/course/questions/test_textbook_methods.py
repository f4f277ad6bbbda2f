from tests.course.variants import entries_of, fitness, in_bold, variants


def best_place(entries, before, item):
    """Try the item at every place, and score each ordering afresh."""
    orders = [[*before[:place], item, *before[place:]] for place in range(len(before) + 1)]
    orders.sort(key=lambda order: fitness(entries, order))
    assert fitness(entries, orders[-1]) > fitness(entries, orders[-2])
    return orders[-1]


def test_the_smallest_row_sum_alone_goes_last():
    for question in variants("greedy-last"):
        [table] = question.tables
        sums = dict(zip(table.rows, map(sum, entries_of(table)), strict=True))
        assert sums.pop(question.answer) < min(sums.values())


def test_the_candidates_are_within_alpha_of_the_highest_score():
    for question in variants("candidate-list"):
        sums = [sum(row) for row in entries_of(question.tables[0])]
        alpha = float(in_bold(question.prompt)[0])
        shortfalls = [(max(sums) - score) / (max(sums) - min(sums)) for score in sums]
        assert question.answer == sum(shortfall <= alpha for shortfall in shortfalls)


def test_a_sort_puts_the_next_item_at_its_best_place():
    for question in variants("sort-step"):
        [table] = question.tables
        item = table.rows.index(in_bold(question.prompt)[0])
        assert f"order {', '.join(table.rows[:item])}." in question.prompt
        order = best_place(entries_of(table), list(range(item)), item)
        assert question.answer == {(0, order.index(item))}


def test_one_sort_places_each_item_among_those_before_it():
    for question in variants("sort-once"):
        first, *others = question.start.tolist()
        order = [first]
        for item in others:
            order = best_place(question.instance.matrix.tolist(), order, item)
        assert question.answer.tolist() == order != question.start.tolist()
