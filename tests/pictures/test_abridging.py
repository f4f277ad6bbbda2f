"""The replay that Steps opens with reaches each algorithm's idea, at 8 items and at 150."""

import re
from itertools import pairwise, takewhile

import pytest

import lopviz
from lopviz.pictures.recording import record
from lopviz.search import registry
from lopviz.search.run import Job

# At three steps a second, this is under a minute of Play.
EARLY = 150
# Each step of these solves something, so they are held to fewer, which keeps the test quick.
EARLIER = {"auto": 12, "exact": 12, "sei": 12}
# Every step of the pseudocode has to appear, but for these.
NOT_THE_IDEA = {
    "auto": {"bound", "initialise", "select"},  # it chooses among them, which has its own test
    "c-lop": {"destroy"},  # only as a part of CD-RVNS
    "local-search": {"chain"},  # only with several kinds of move
    "ils": {"restart"},  # a restart is for a search that has stalled, and so comes late
    "ils-r": {"restart"},
    "ils-abb1": {"restart"},
    "ma": {"restart"},
    "ma-r": {"restart"},
    "mi-ss": {"restart", "rebuild"},
}
sizes = pytest.mark.parametrize("sample", ["economy-8", "hard-150"])


def replay(name, sample, most_steps=EARLY, abridged=True):
    """As the page asks for it, but with time enough for any machine."""
    instance = lopviz.read(sample)
    job = Job(name, registry.find(name).presets.get("small", {}), order=range(instance.n))
    return record(instance, job, most_steps=most_steps, most_seconds=600, abridged=abridged)


def steps_shown(name, recording):
    lines = registry.find(name).lines()
    return {step for frame in recording.frames for step in lines[frame["line"]][1]}


@sizes
@pytest.mark.parametrize("name", sorted(registry.built_in()))
def test_the_steps_that_carry_an_algorithms_idea_come_early(name, sample):
    recording = replay(name, sample, EARLIER.get(name, EARLY))
    steps = {step for _, steps in registry.find(name).lines() for step in steps}
    assert steps - NOT_THE_IDEA.get(name, set()) <= steps_shown(name, recording)


@pytest.mark.parametrize(("sample", "step"), [("economy-8", "bound"), ("hard-150", "select")])
def test_auto_proves_a_small_instance_and_breeds_on_a_large_one(sample, step):
    assert step in steps_shown("auto", replay("auto", sample, EARLIER["auto"]))


@sizes
def test_tabu_search_shows_a_move_that_loses_before_it_diversifies(sample):
    frames = replay("tabu", sample).frames
    first_phase = takewhile(lambda frame: frame["line"] == frames[1]["line"], frames[1:])
    fitnesses = [int(frame["fitness"].replace(",", "")) for frame in first_phase]
    assert any(later < earlier for earlier, later in pairwise(fitnesses))


def test_the_steps_shown_and_those_left_out_add_up_to_the_whole_run():
    whole = replay("chanas-kobylanski", "economy-50", 1500, abridged=False)
    short = replay("chanas-kobylanski", "economy-50", 1500)
    assert not whole.cut
    assert short.left_out > 0
    position = 0
    for frame in short.frames:
        if count := re.match(r"Left out here: ([\d,]+) more", frame["says"]):
            position += int(count[1].replace(",", ""))
        else:
            assert frame["says"] == whole.frames[position]["says"]
            assert frame["order"] == whole.frames[position]["order"]
            position += 1
    assert position == len(whole.frames)


def test_a_small_descent_is_shown_whole():
    short = replay("local-search", "economy-8")
    assert short.frames == replay("local-search", "economy-8", abridged=False).frames


def test_a_large_descent_on_its_own_shows_many_moves_and_reaches_its_local_optimum():
    frames = replay("local-search", "hard-150", 1500).frames
    assert len(frames) > 100
    assert "a local optimum" in frames[-1]["says"]
