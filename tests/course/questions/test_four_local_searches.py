from tests.course.variants import entries_of, fitness, in_bold, variants


def moved(order, source, target):
    others = [*order[:source], *order[source + 1 :]]
    return [*others[:target], order[source], *others[target:]]


def first_gaining_position(entries, order, source):
    earlier_then_later = [*reversed(range(source)), *range(source + 1, len(order))]
    for target in earlier_then_later:
        if fitness(entries, moved(order, source, target)) > fitness(entries, order):
            return target
    return source


def test_first_improvement_takes_the_nearest_gaining_position_looking_earlier_first():
    for question in variants("first-improvement"):
        [table] = question.tables
        order = [table.rows.index(name) for name in question.grid.columns]
        source = question.grid.columns.index(in_bold(question.prompt)[0])
        assert question.answer == {(0, first_gaining_position(entries_of(table), order, source))}
        assert not question.answer & question.blocked


def test_a_pass_gives_each_position_one_turn():
    for question in variants("one-pass"):
        entries, order = question.instance.matrix.tolist(), question.start.tolist()
        for source in range(len(order)):
            order = moved(order, source, first_gaining_position(entries, order, source))
        assert question.answer.tolist() == order


def test_a_forced_item_loses_as_little_as_it_can():
    for question in variants("forced-move"):
        [table] = question.tables
        entries, order = entries_of(table), list(range(len(table.rows)))
        source = table.rows.index(in_bold(question.prompt)[0])
        results = [moved(order, source, target) for target in order if target != source]
        best = max(fitness(entries, result) for result in results)
        assert question.answer == best - fitness(entries, order) < 0
