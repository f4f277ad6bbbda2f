import pytest

import lopviz
from lopviz.algorithms.textbook.annealing import per_cent
from lopviz.search import digest, events
from lopviz.search.budget import Budget
from lopviz.search.run import Job, Run


class Counting(digest.Digest):
    """Keeps every event, beside the notes."""

    def __init__(self, run):
        super().__init__(run)
        self.events = []

    def _take(self, event):
        self.events.append(event)
        super()._take(event)


@pytest.fixture(autouse=True)
def thinned_hard(monkeypatch):
    for name, value in {"UNTHINNED": 3, "SHOWN_ROUNDS": 1, "FIRST_SPACING": 3600}.items():
        monkeypatch.setattr(digest, name, value)


def followed(instance, job, kind, event_type):
    counting = Counting(Run(instance, job))
    counting.follow()
    notes = [note.data for note in counting.notes if note.kind == kind]
    return notes, [event for event in counting.events if isinstance(event, event_type)]


def test_thinned_notes_number_each_window_among_all_that_were_solved():
    instance = lopviz.read("economy-50")
    job = Job("sei", {"after": "none", "window": 3}, Budget(600), order=instance.checked_order())
    notes, solved = followed(instance, job, "window", events.WindowSolved)
    assert len(notes) < len(solved) == notes[-1]["number"]
    assert all(solved[note["number"] - 1].start == note["start"] for note in notes)
    assert sum(note["gain"] > 0 for note in notes) == sum(one.gain > 0 for one in solved)


def test_thinned_notes_number_each_bound_by_its_round():
    job = Job("exact", budget=Budget(600))
    notes, rounds = followed(lopviz.read("economy-50"), job, "bound", events.Bounded)
    assert len(notes) < len(rounds)
    assert [note["round"] for note in notes] == [0, len(rounds) - 1]


@pytest.mark.parametrize(
    ("share", "words"), [(0, "0%"), (1e-9, "<0.1%"), (0.002, "0.2%"), (0.2, "20%"), (1, "100%")]
)
def test_annealing_writes_a_small_chance_in_per_cent_and_never_as_none(share, words):
    assert per_cent(share) == words
