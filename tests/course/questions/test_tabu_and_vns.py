import itertools

from tests.course.variants import entries_of, fitness, in_bold, variants


def test_tabu_search_takes_the_smallest_loss():
    for question in variants("tabu-move"):
        [table] = question.tables
        entries, start = entries_of(table), list(range(len(table.rows)))
        item = table.rows.index(in_bold(question.prompt)[0])
        others = [other for other in start if other != item]
        moved = [[*others[:place], item, *others[place:]] for place in start if place != item]
        best = max(fitness(entries, order) for order in moved)
        assert question.answer == best - fitness(entries, start) < 0


def test_an_item_is_free_once_its_wait_has_run_down():
    for question in variants("free-items"):
        wait, history = in_bold(question.prompt)
        waits = dict.fromkeys(question.grid.rows, 0)
        for moved in history.split(", "):
            assert waits[moved] == 0
            waits = {name: max(0, left - 1) for name, left in waits.items()} | {moved: int(wait)}
        free = {name for name, left in waits.items() if left == 0}
        assert {question.grid.rows[row] for row, _ in question.answer} == free


def test_k_counts_the_failures_since_the_last_gain_round_its_limit():
    for question in variants("next-k"):
        limit = int(in_bold(question.prompt)[0])
        latest_first = [result for [result] in reversed(question.tables[0].cells)]
        failures = list(itertools.takewhile(lambda result: result != "better", latest_first))
        assert question.answer == 1 + len(failures) % limit
