"""A question for the room, from asking to its CSV. The answers are synthetic."""

import csv
import json

import pytest

from lopviz import InputError
from lopviz.classroom import activities, asks
from lopviz.course.question import NumberQuestion

pytestmark = pytest.mark.usefixtures("tasks_here")

A_QUESTION_OF_EACH_KIND = {
    "number": "2b-the-vector-of-differences/contribution",
    "cells": "1-the-problem/entries-that-count",
    "order": "1b-votes-leagues-and-graphs/fewest-upsets",
}


@pytest.fixture
def ask(shared):
    question = NumberQuestion(
        prompt="How many?",
        answer=4711,
        mistakes=[(9422, "Counted twice.")],
        hints=["Think of pairs."],
        working="Add them all.",
    )
    return activities.start(shared.store, "ask", "A question", asks.variant_of(question))


def send(students, ask, answers, round_number=1):
    for student, given in zip(students, answers, strict=False):
        student.activities.answer(ask, round_number, given)


def bars(lecturer):
    rounds = lecturer.activities.projector()["activity"]["rounds"]
    return [one["spread"] and [tuple(bar.values()) for bar in one["spread"]] for one in rounds]


def test_a_student_learns_no_secret_until_the_answer_is_shown(lecturer, ann, bob, ask):
    secrets = ["4711", "4,711", "9422", "Counted", "pairs", "Add them", "right"]

    def known():
        told = json.dumps(ann.activities.view()["activity"])
        return [secret for secret in secrets if secret in told]

    assert bob.activities.answer(ask, 1, "4711") == {"given": "4711"}
    ann.activities.answer(ask, 1, "7")
    assert known() == []
    own = lecturer.activities
    for step in (own.close, own.show_spread, own.ask_again, own.show_spread):
        step(ask)
        assert known() == []
    own.show_answer(ask)
    assert known() == ["4,711", "Add them", "right"]
    assert ann.activities.view()["activity"]["solution"]["right"] is False
    assert bob.activities.view()["activity"]["solution"]["right"] is True


@pytest.mark.parametrize(
    ("kind", "keys"),
    [
        ("number", set()),
        ("cells", {"grid", "several", "blocked"}),
        ("order", {"board", "pointsAtGains"}),
    ],
)
def test_a_lessons_question_reaches_phones_with_fresh_numbers_and_only_its_inputs(
    shared, lecturer, ann, kind, keys
):
    questions = []
    for _ in range(2):
        ask = lecturer.activities.ask_lesson_question(A_QUESTION_OF_EACH_KIND[kind])
        questions.append(ann.activities.view()["activity"]["question"])
    assert questions[0] != questions[1]
    assert set(questions[1]) == {"kind", "prompt", *keys}
    right = activities.content(shared.store, ask)["answer"]
    ann.activities.answer(ask, 1, str(right) if kind == "number" else right)
    lecturer.activities.show_answer(ask)
    [[(_, count, is_right, _)]] = bars(lecturer)
    assert (count, is_right) == (1, True)


def test_the_projector_counts_then_spreads_then_marks_both_rounds(lecturer, students, ask):
    own = lecturer.activities
    send(students, ask, ["1", "9422", "4 711"])
    send(students, ask, ["9,422"])  # a change of mind
    assert own.projector()["activity"]["answered"] == 3
    assert bars(lecturer) == [None]
    own.show_spread(ask)
    first = [("9,422", 2, None, ""), ("4,711", 1, None, "")]
    assert bars(lecturer) == [first]
    own.ask_again(ask)
    assert students[0].activities.view()["activity"]["given"] is None
    send(students, ask, ["4711", "4.711", "4711.0"], round_number=2)
    assert bars(lecturer) == [first, None]
    own.show_answer(ask)
    assert bars(lecturer) == [
        [("4,711", 1, True, ""), ("9,422", 2, False, "Counted twice.")],
        [("4,711", 3, True, ""), ("9,422", 0, False, "Counted twice.")],
    ]
    with pytest.raises(InputError, match="has seen the answer"):
        own.ask_again(ask)


def test_a_rare_right_answer_has_a_bar_and_the_bars_count_everyone(lecturer, students, ask):
    send(students, ask, [*map(str, range(11)), "4711"])
    lecturer.activities.show_answer(ask)
    [shown] = bars(lecturer)
    assert shown[-2:] == [("4,711", 1, True, ""), ("Other answers", 4, None, "")]
    assert sum(bar[1] for bar in shown) == 12


def test_a_late_answer_goes_to_no_other_round_or_activity(lecturer, ann, ask):
    lecturer.activities.show_spread(ask)
    with pytest.raises(InputError, match="has closed"):
        ann.activities.answer(ask, 1, "1")
    lecturer.activities.ask_again(ask)
    with pytest.raises(InputError, match="round has closed"):
        ann.activities.answer(ask, 1, "1")
    lecturer.activities.ask_typed("Another?")
    with pytest.raises(InputError, match="has closed"):
        ann.activities.answer(ask, 1, "1")
    assert [people for _, people in lecturer.activities.past()] == [0, 0]


@pytest.mark.parametrize("kind", A_QUESTION_OF_EACH_KIND)
def test_an_answer_that_does_not_fit_is_refused(lecturer, ann, kind):
    ask = lecturer.activities.ask_lesson_question(A_QUESTION_OF_EACH_KIND[kind])
    for given in (None, True, 1.5, "x", "9" * 41, "\ud800", {}, [], [0], [-1], [[1]], [10**30]):
        with pytest.raises(InputError):
            ann.activities.answer(ask, 1, given)


def test_a_typed_poll_stays_text_and_marks_nobody(lecturer, ann):
    ask = lecturer.activities.ask_typed("<b>Tea</b> *or* $5?", ["=1+1", " ", "Coffee"])
    question = ann.activities.view()["activity"]["question"]
    assert question["prompt"] == "<p>&lt;b&gt;Tea&lt;/b&gt; *or* $5?</p>"
    ann.activities.answer(ask, 1, 0)
    lecturer.activities.show_answer(ask)
    assert bars(lecturer) == [[("=1+1", 1, None, ""), ("Coffee", 0, None, "")]]
    assert ann.activities.view()["activity"]["solution"] is None
    [row] = csv.DictReader(lecturer.activities.csv(ask).splitlines())
    assert (row["answer"], row["right"]) == ("'=1+1", "")


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ((" ",), "Type the question"),
        (("?" * 501,), "may have 500 characters"),
        (("Which?", ["A"]), "2 to 8 options"),
        (("Which?", ["A", "A "]), '"A" is there twice'),
        (("Which?", ["A", "B"], "C"), "not one of the options"),
        (("How many?", [], "ten"), '"ten" is not a number'),
    ],
)
def test_a_faulty_typed_question_is_refused_and_closes_nothing(lecturer, ask, typed, message):
    with pytest.raises(InputError, match=message):
        lecturer.activities.ask_typed(*typed)
    assert lecturer.activities.current().open


def test_the_csv_follows_a_person_through_both_rounds_without_naming_them(lecturer, students, ask):
    send(students, ask, ["9422", "−2,5"])
    lecturer.activities.ask_again(ask)
    send(students[1:], ask, ["4711"], round_number=2)
    rows = [row[:2] + row[3:] for row in csv.reader(lecturer.activities.csv(ask).splitlines())]
    assert rows == [
        ["person", "round", "answer", "right", "mistake"],
        ["1", "1", "9422", "False", "Counted twice."],
        ["2", "1", "-2.5", "False", ""],
        ["2", "2", "4711", "True", ""],
    ]


def test_the_hardest_questions_are_those_that_most_students_missed(lecturer, students):
    easy, hard, unmissed = A_QUESTION_OF_EACH_KIND.values()
    students[0].progress.save(easy, {"misses": 9, "passed": True})
    students[0].progress.save(hard, {"misses": 1, "passed": True})
    students[1].progress.save(hard, {"misses": 2, "passed": False})
    students[2].progress.save(hard, {"misses": 0, "passed": True})
    students[3].progress.save(hard, {"misses": "many"})
    students[3].progress.save("no/such-question", {"misses": 5})
    students[3].progress.save(unmissed, {"misses": 0, "passed": True})
    lecturer.progress.save(unmissed, {"misses": 5})
    found = lecturer.activities.hardest_questions()
    assert [(one.key, one.tried, one.missed, one.passed, one.misses) for one in found] == [
        (hard, 3, 2, 2, 3),
        (easy, 1, 1, 1, 9),
    ]
