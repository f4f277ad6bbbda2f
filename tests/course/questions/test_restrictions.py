from tests.course.orderings import allowed_positions
from tests.course.variants import entries_of, in_bold, numbers_in, variants


def allowed_in(question):
    [table] = question.tables
    item = list(table.rows).index(in_bold(question.prompt)[0])
    return allowed_positions(entries_of(table), item)


def test_a_position_is_allowed_if_some_ordering_passes_both_tests_there():
    for question in variants("allowed"):
        position = numbers_in(question.prompt)[0] - 1
        assert question.answer == ("Yes" if position in allowed_in(question) else "No")


def test_the_count_of_allowed_positions_agrees_with_trying_every_ordering():
    for question in variants("allowed-count"):
        assert question.answer == len(allowed_in(question))


def test_the_positions_to_click_agree_with_trying_every_ordering():
    for question in variants("allowed-positions"):
        assert question.answer == {(0, position) for position in allowed_in(question)}
