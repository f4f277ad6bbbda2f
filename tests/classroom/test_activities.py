"""Votes, challenges, invitations, and what is kept of them. The answers are synthetic."""

import itertools
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest

import lopviz
from lopviz import InputError
from lopviz.classroom import activities, votes
from lopviz.classroom.access import Access
from lopviz.classroom.people import Person
from lopviz.classroom.service import Service
from lopviz.runs import workspaces
from lopviz.runs.store import FILE, unpack

pytestmark = pytest.mark.usefixtures("tasks_here")

FRUIT = ["Apple", "Pear", "Plum"]
# Of the instance paper-5.
BEST = [4, 2, 3, 1, 0]


def hold_vote(lecturer, students, things, ballots):
    vote = lecturer.activities.start_vote("Fruit", things)
    for student, ballot in zip(students, ballots, strict=False):
        student.activities.answer(vote, 1, ballot)
    return vote


def test_condorcets_ballots_make_a_cycle_and_three_tied_rankings(lecturer, students):
    ballots = [[0, 1, 2], [1, 2, 0], [2, 0, 1]]
    vote = hold_vote(lecturer, students, FRUIT, ballots)
    shown = lecturer.activities.projector()["activity"]
    assert shown["matrix"] == [[0, 2, 1], [1, 0, 2], [2, 1, 0]]
    assert (shown["cycle"], shown["result"]) == ([0, 1, 2], None)
    lecturer.activities.show_answer(vote)
    result = lecturer.activities.projector()["activity"]["result"]
    assert (result["fitness"], result["total"], result["optima"]) == (5, 9, 3)
    assert sorted([result["order"], *result["others"]]) == ballots
    assert lecturer.activities.csv(vote).splitlines()[2] == "2,Pear,Plum,Apple"


def test_the_rooms_ranking_agrees_with_most_preferences_and_stays_an_instance(
    shared, lecturer, students
):
    rng = np.random.default_rng(5)
    ballots = [rng.permutation(6).tolist() for _ in students]
    vote = hold_vote(lecturer, students, list("ABCDEF"), ballots)
    lecturer.activities.show_answer(vote)

    def agreements(order):
        pairs = list(itertools.combinations(order, 2))
        return sum(ballot.index(a) < ballot.index(b) for ballot in ballots for a, b in pairs)

    everyones = [agreements(order) for order in itertools.permutations(range(6))]
    result = students[0].activities.view()["activity"]["result"]
    assert agreements(result["order"]) == max(everyones)
    assert result["optima"] == everyones.count(max(everyones))
    workspaces.delete_unused(shared.store)
    key = lecturer.activities.current().instance
    assert lecturer.instances.load(key).fitness(result["order"]) == max(everyones)
    lecturer.activities.delete(vote)
    assert shared.store.rows("SELECT * FROM answers") == []
    with pytest.raises(InputError, match="not on this server"):
        lecturer.instances.load(key)


def test_a_shortest_cycle_is_found_whenever_majorities_have_one():
    rng = np.random.default_rng(1)
    lengths = set()
    for _ in range(400):
        matrix = rng.integers(0, 2, (5, 5))  # with many ties, so that longer cycles occur

        def is_cycle(path, matrix=matrix):
            arcs = zip(path, [*path[1:], path[0]], strict=True)
            return all(matrix[a, b] > matrix[b, a] for a, b in arcs)

        paths = (path for k in (3, 4, 5) for path in itertools.permutations(range(5), k))
        shortest = next(filter(is_cycle, paths), [])
        found = votes.majority_cycle(matrix) or []
        assert len(found) == len(shortest)
        assert not found or is_cycle(found)
        lengths.add(len(found))
    assert lengths >= {0, 3, 4}


def test_a_vote_without_ballots_is_not_ordered_and_stays_open(lecturer, ann):
    vote = lecturer.activities.start_vote("", FRUIT)
    assert lecturer.activities.projector()["activity"]["matrix"] == 3 * [[0, 0, 0]]
    with pytest.raises(InputError, match="Nobody has voted"):
        lecturer.activities.show_answer(vote)
    for ballot in ([0, 1], [0, 1, 1], [0, 1, 3], [0, True, 2], "012", None):
        with pytest.raises(InputError, match="each of the 3 items once"):
            ann.activities.answer(vote, 1, ballot)
    assert lecturer.activities.current().open


@pytest.mark.parametrize("things", [["A", "B", " "], list("ABCDEFGHIJKLM")])
def test_a_vote_is_on_3_to_12_things(lecturer, things):
    with pytest.raises(InputError, match="3 to 12 things"):
        lecturer.activities.start_vote("Letters", things)


def test_a_corrected_name_keeps_its_best_score_and_its_place(lecturer, ann, bob, example):
    challenge = lecturer.activities.set_challenge(lecturer.instances.open(example))
    ann.activities.answer(challenge, 1, BEST, "Anm")
    bob.activities.answer(challenge, 1, BEST, "Bob")
    reply = ann.activities.answer(challenge, 1, [1, 2, 0, 3, 4], "Ann")
    assert reply == {"given": BEST, "fitness": 158, "best": 247}
    assert bob.activities.view()["activity"]["leaderboard"] == [
        {"name": "Ann", "fitness": 247, "place": 1},
        {"name": "Bob", "fitness": 247, "place": 1},
    ]
    for name, message in (("", "Type a name"), ("n" * 31, "30 characters"), (7, "text")):
        with pytest.raises(InputError, match=message):
            ann.activities.answer(challenge, 1, BEST, name)


def test_a_closed_challenge_stands_against_a_descent_and_the_optimum(lecturer, students):
    instance = lopviz.read("traps-8")
    challenge = lecturer.activities.set_challenge(lecturer.instances.open(instance))
    orders = [list(range(8))]
    for seed in range(4):
        orders.append(list(map(int, lopviz.solve(instance, "local-search", seed=seed).order)))
    for student, order in zip(students, orders, strict=False):
        student.activities.answer(challenge, 1, order, "=Team")
    before = students[0].activities.view()["activity"]
    assert (before["result"], before["board"]["guides"]) == (None, False)
    with pytest.raises(InputError, match="Close the challenge first"):
        lecturer.activities.ask_typed("How many?")
    lecturer.activities.close(challenge)
    result = lecturer.activities.projector()["activity"]["result"]
    optimum = lopviz.solve(instance, "exact").fitness
    assert result["room"] == sorted(map(instance.fitness, orders), reverse=True)
    assert (result["localOptima"], result["best"], result["optimal"]) == (4, optimum, True)
    assert instance.fitness() == result["start"] < result["descent"] <= optimum
    assert lecturer.activities.csv(challenge).splitlines()[1].startswith("'=Team,")


def test_phones_hear_of_each_step_of_the_lecturer_but_not_of_answers(lecturer, ann):
    own = lecturer.activities
    versions = [own.version()]
    ask = own.ask_typed("How many?", answer="3")
    versions.append(own.version())
    ann.activities.answer(ask, 1, "4")
    assert ann.activities.view()["version"] == versions[-1]
    for step in (own.close, own.ask_again, own.close, own.show_answer):
        step(ask)
        versions.append(own.version())
    own.bring_everyone("Moves", "moves")
    versions.append(own.version())
    assert len(set(versions)) == len(versions)


def test_an_invitation_closes_nothing_and_goes_with_the_next_activity(lecturer, ann):
    lecturer.activities.start_vote("Fruit", FRUIT)
    lecturer.activities.bring_everyone("Moves", "moves?instance=paper-5")
    view = ann.activities.view()
    assert (view["invitation"]["address"], view["activity"]["open"]) == (
        "moves?instance=paper-5",
        True,
    )
    for address in ("//elsewhere.invalid", "javascript:1"):
        with pytest.raises(InputError, match="a page of lopviz"):
            lecturer.activities.bring_everyone("Away", address)
    lecturer.activities.ask_typed("How many?")
    assert ann.activities.view()["invitation"] is None


def test_neither_a_deletion_nor_the_next_day_brings_an_old_activity_back(shared, lecturer, ann):
    lecturer.activities.start_vote("Fruit", FRUIT)
    lecturer.activities.delete(lecturer.activities.ask_typed("How many?"))
    assert ann.activities.view()["activity"] is None
    lecturer.activities.ask_typed("Yesterday's?")
    shared.store.change("UPDATE activities SET created = created - 86400")
    assert ann.activities.view()["activity"] is None
    listed = [(one.title, one.open) for one, _ in lecturer.activities.past()]
    assert listed == [("Yesterday's?", False), ("Fruit", False)]


def test_a_student_can_only_look_and_answer(lecturer, ann):
    vote = lecturer.activities.start_vote("Fruit", FRUIT)
    for_everyone = {"current", "invitation", "version", "view", "leaderboard", "answer"}
    methods = {name for name in dir(ann.activities) if not name.startswith("_")}
    arguments = {"start_vote": ["Fruit", FRUIT], "bring_everyone": ["Moves", "moves"]}
    arguments |= {"past": [], "lesson_questions": [], "hardest_questions": []}
    for name in methods - for_everyone:
        with pytest.raises(InputError, match="Only the lecturer"):
            getattr(ann.activities, name)(*arguments.get(name, [vote]))


@pytest.mark.parametrize("version", [1, 2])
def test_a_released_stores_challenge_migrates_whole_and_goes_on(home, monkeypatch, version):
    home.mkdir()
    shutil.copy(Path(__file__).parents[1] / "runs" / f"store-v{version}.sqlite", home / FILE)
    with closing(sqlite3.connect(home / FILE)) as old:
        [(number, key, created)] = old.execute("SELECT id, instance, created FROM postings")
        entries = old.execute("SELECT * FROM entries ORDER BY sent").fetchall()
    monkeypatch.setattr(activities, "HOURS", 10**9)
    service = Service(home, 0)
    lecturer = Access(service, Person())
    now = lecturer.activities.current()
    assert (now.id, now.instance, now.created, now.title) == (number, key, created, "paper-5")
    assert now.is_open_challenge
    assert activities.answers(service.store, now) == [
        activities.Answer(owner, 1, unpack(ordering).tolist(), sent, name, fitness)
        for _, owner, name, fitness, ordering, sent in entries
    ]
    team = Access(service, Person(entries[0][1], student=True))
    assert team.activities.answer(now.id, 1, BEST, "Team 1")["best"] == 247
    lecturer.activities.close(now.id)
    assert lecturer.activities.projector()["activity"]["result"]["room"] == len(entries) * [247]
    assert lecturer.activities.share(key) == number + 1
