from tests.course.variants import entries_of, numbers_in, variants


def test_a_round_costs_one_evaluation_for_each_other_allowed_position():
    for question in variants("round-of-scans"):
        tried = 0
        for stands_at, band in question.tables[0].cells:
            first, last = numbers_in(band)
            assert first <= int(stands_at) <= last
            tried += len(set(range(first, last + 1)) - {int(stands_at)})
        assert question.answer == tried


def test_a_scan_pays_for_every_position_on_the_way_to_an_allowed_one():
    for question in variants("positions-scanned"):
        first, last, at = numbers_in(question.prompt)
        passed = set()
        for target in range(first, last + 1):
            passed |= set(range(target, at, 1 if target < at else -1))
        assert {int(question.grid.columns[column]) for _, column in question.answer} == passed


def test_the_restricted_search_answers_with_the_best_that_it_can_pay_for():
    for question in variants("restricted-finish"):
        [budget] = numbers_in(question.prompt)
        rows = entries_of(question.tables[0])
        assert all(restricted < plain for _, plain, restricted in rows)
        assert question.answer == max(ends_at for ends_at, _, spent in rows if spent <= budget)
