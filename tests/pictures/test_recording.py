import json
import re
from pathlib import Path

import pytest

import lopviz
from lopviz.arrays import unpacked_order
from lopviz.pictures import recording
from lopviz.search import registry
from lopviz.search.run import Job
from tests import naive

every = pytest.mark.parametrize("name", sorted(registry.built_in()))


@every
@pytest.mark.parametrize(
    "matrix",
    [*naive.EDGES.values(), lopviz.read("traps-8").matrix, lopviz.read("economy-50").matrix],
    ids=[*naive.EDGES, "eight", "fifty"],
)
def test_a_replay_tells_every_step(name, matrix):
    instance = lopviz.Instance(matrix)
    job = Job(name, registry.find(name).presets.get("small", {}))
    recorded = recording.record(instance, job, most_steps=250)
    assert json.loads(json.dumps(recorded.frames, allow_nan=False))
    for frame in recorded.frames:
        assert frame["says"].endswith(".")
        order = instance.checked_order(unpacked_order(frame["order"]))
        if frame["fitness"]:
            assert float(frame["fitness"].replace(",", "").replace("−", "-")) == pytest.approx(
                instance.fitness(order)
            )


def test_a_step_shows_its_numbers_and_greys_the_restricted_positions(example):
    step = recording.record(
        example, Job("local-search", {"neighbourhood": "restricted-insert"}, order=range(5))
    ).frames[1]
    assert step["says"] == "Moving item 1 from position 1 to 5 gains 5 + 15 + 7 + 23 = 50."
    assert [step["picture"][name] for name in ("item", "target", "tried")] == [0, 4, [4, 5]]


def test_c_lops_picture_tells_chosen_from_implied(example):
    arcs = [
        frame["picture"]["arcs"]
        for frame in recording.record(example, Job("c-lop", {"alpha_low": 1})).frames[:-1]
    ]
    assert arcs[0] == {"earlier": [], "implied": [], "chosen": [[4, 0]]}
    assert sum(len(step["implied"]) + 1 for step in arcs) == 10


def test_one_file_adds_an_algorithm_with_an_event_and_a_sentence_of_its_own(example, monkeypatch):
    manual = (Path(__file__).parents[2] / "docs/adding-an-algorithm.md").read_text("utf-8")
    monkeypatch.setattr(registry, "_ALGORITHMS", dict(registry.algorithms()))
    exec(re.search("```python\n(.*?)```", manual, re.DOTALL)[1], {})
    frames = recording.record(example, Job("reverse", order=range(5))).frames
    assert [frame["says"] for frame in frames][1:] == ["Reversing the ordering gains 94."]
