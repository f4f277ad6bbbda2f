"""What activities compute, in real worker processes."""

import pytest


@pytest.mark.slow
def test_workers_draw_a_question_order_a_vote_and_compare_a_challenge(
    shared, lecturer, ann, example
):
    own = lecturer.activities
    own.ask_lesson_question(own.lesson_questions()[0].key)  # before the solvers are compiled
    assert ann.activities.view()["activity"]["title"].endswith("question 1")

    shared.pool.ready.set()
    vote = own.start_vote("Fruit", ["Apple", "Pear", "Plum"])
    ann.activities.answer(vote, 1, [2, 0, 1])
    own.show_answer(vote)
    assert ann.activities.view()["activity"]["result"] == {"order": [2, 0, 1], "optima": 1}

    challenge = own.set_challenge(lecturer.instances.open(example))
    own.close(challenge)
    result = ann.activities.view()["activity"]["result"]
    assert (result["room"], result["best"], result["optimal"]) == ([], 247, True)
