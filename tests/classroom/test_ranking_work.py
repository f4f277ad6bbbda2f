"""A ranking that is worked out in the background, for all who look at it."""

import threading

import pytest

import lopviz
from benchmarks.server import until
from lopviz.classroom import ranking_work
from lopviz.classroom.access.tasks import TaskAccess
from lopviz.classroom.ranking_work import RankingWork, Request
from lopviz.errors import InputError
from lopviz.runs.workers import TooSlow


@pytest.fixture
def tasks(monkeypatch):
    """The name of each task that was done. They are done in this process."""
    names = []

    def run(self, seconds, function, *arguments):
        names.append(function.__name__)
        return function(*arguments)

    monkeypatch.setattr(TaskAccess, "run", run)
    return names


def finished(work, access):
    until(lambda: not work.look(access).doing)
    return work.look(access)


def test_a_room_shares_the_steps_and_gets_what_rank_gives(tasks, students):
    league = lopviz.read("ties-7")
    work = RankingWork(Request(league, first="Hares"))
    for student in students:
        work.look(student)
    assert finished(work, students[0]).ranking.items == lopviz.rank(league, first="Hares").items
    batches = ranking_work.RESAMPLES // ranking_work.BATCH
    assert tasks == ["first_ranking", "with_tied_ranges", *["with_batch"] * batches]


def test_the_work_pauses_when_nobody_looks_and_goes_on_from_there(tasks, ann, monkeypatch):
    monkeypatch.setattr(ranking_work, "UNWATCHED_SECONDS", -1)
    work = RankingWork(Request(lopviz.read("economy-8")))
    before = set(threading.enumerate())
    work.look(ann)
    for thread in set(threading.enumerate()) - before:
        thread.join()
    assert tasks == ["first_ranking"]
    finished(work, ann)
    assert tasks == ["first_ranking", "with_tied_ranges"]


def test_when_time_runs_out_the_resampling_ends_and_says_so(tasks, ann, monkeypatch):
    monkeypatch.setattr(ranking_work, "RESAMPLING_SECONDS", 0)
    ranking = finished(RankingWork(Request(lopviz.read("ties-7"))), ann).ranking
    assert tasks.count("with_batch") == 1
    assert "Time ran out after 0 of the 200 resamples." in ranking.left_out


def test_a_step_that_fails_keeps_the_ranking_and_can_be_tried_again(tasks, ann, monkeypatch):
    def too_slow(ranking, seconds):
        raise TooSlow("It took too long.")

    work = RankingWork(Request(lopviz.read("economy-8")))
    with monkeypatch.context() as patch:
        patch.setattr(ranking_work, "with_tied_ranges", too_slow)
        failed = finished(work, ann)
    assert failed.fault == "It took too long." and failed.ranking.optimal
    work.retry()
    done = finished(work, ann)
    assert not done.fault and done.ranking.ties_complete


@pytest.mark.parametrize("role", ["instance", "since"])
def test_a_finished_ranking_of_the_challenge_is_kept_from_students(tasks, lecturer, ann, role):
    challenge = lopviz.read("traps-8")
    other = lopviz.Instance(lopviz.read("economy-8").matrix, challenge.labels)
    instances = {"instance": other, role: challenge}
    work = RankingWork(Request(**instances))
    assert finished(work, lecturer).ranking
    lecturer.activities.set_challenge(lecturer.instances.open(challenge))
    with pytest.raises(InputError, match="is the challenge"):
        work.look(ann)
