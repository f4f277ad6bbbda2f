import itertools
import json
import re
from pathlib import Path

import pytest

import lopviz
from lopviz.arrays import unpacked_order
from lopviz.course import lessons
from lopviz.course.exercise import Exercise, Question
from lopviz.course.questions import QUESTIONS
from lopviz.landscapes import landscape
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


@pytest.mark.parametrize(
    ("name", "move", "reach"),
    [
        ("insert", naive.inserted, 9),
        ("swap", naive.swapped, 9),
        ("adjacent swap", naive.swapped, 1),
    ],
)
def test_basins_match_a_naive_climb(name, move, reach):
    instance = lopviz.Instance(naive.EDGES["huge"][:5, :5])
    b, sizes = instance.matrix.tolist(), {}
    for order in map(list, itertools.permutations(range(5))):
        while (
            best := max(
                [
                    order,
                    *(move(order, p, q) for p in range(5) for q in range(5) if abs(p - q) <= reach),
                ],
                key=lambda o: naive.fitness(b, o),
            )
        ) != order:
            order = best
        sizes[tuple(order)] = sizes.get(tuple(order), 0) + 1
    found = landscape.basins(instance, name)
    assert dict(zip(map(tuple, found.orders[found.optima]), found.sizes, strict=True)) == sizes
    assert found.fitness.tolist() == [naive.fitness(b, order) for order in found.orders]


def test_better_local_optima_lie_nearer_to_the_best():
    assert landscape.sample(lopviz.read("hard-150")).correlation < -0.2
    assert landscape.sample(lopviz.Instance(naive.EDGES["zeros"])).correlation is None


@pytest.mark.parametrize("seed", range(12))
def test_answers_agree_with_naive_computation(seed):
    e = Exercise(5, seed)
    b, order = e.instance.matrix.tolist(), list(range(5))
    others = [item for item in order if item != e.item]
    own = naive.fitness(b, order) - naive.fitness(b, others)
    wanted = {
        "fitness": naive.fitness(b, order),
        "reversed-fitness": naive.fitness(b, order[::-1]),
        "contribution": own,
        "gain": naive.gains(b, order, e.item)[e.target],
        "best-contribution": own + max(naive.gains(b, order, e.item)),
        "adjacent-gains": sum(b[k + 1][k] > b[k][k + 1] for k in range(4)),
        "becker-first": e.instance.labels[naive.becker(b)[0]],
        "shake": naive.fitness(b, naive.swapped(order, e.item, e.target)),
        "bound": sum(max(b[i][j], b[j][i]) for i, j in itertools.combinations(order, 2)),
        "window": max(
            naive.fitness(b, [0, *inside, 4]) for inside in itertools.permutations([1, 2, 3])
        )
        - naive.fitness(b, order),
        "gap": round(100 * (1 - naive.fitness(b, order) / naive.optima(b)[0]), 2),
        "triangles": 20,
        "orderings": 120,
    }
    assert {name: QUESTIONS[name](e).answer for name in wanted} == wanted


def test_marking_takes_numbers_as_people_type_them():
    assert [
        Question("", -3.25, "").is_right(given) for given in ("-3.25", " −3,25 %", "3.25", "dunno")
    ] == [True, True, False, None]


def test_every_lesson_has_questions_and_a_worksheet_that_differs_by_seed():
    read = [lessons.read(path) for path in lessons.files().values()]
    assert len(read) == 11 and {
        name for lesson in read for name in lesson.named("question")
    } == set(QUESTIONS)
    for lesson in read:
        sheets, key = lessons.worksheet(lesson, range(1, 3)).split("Answer key")
        assert sheets.count("<li>") == key.count("<li>") == 2 * len(lesson.named("question")) >= 4
        assert len(set(re.findall("<table.*?</table>", sheets, re.DOTALL))) >= 2


def test_a_lecturers_own_file_joins_the_course_and_its_faults_name_their_line(home):
    (home / "lessons").mkdir(parents=True)
    (home / "lessons/9-mine.md").write_text("# Mine\nHello\n::question fittness\n", "utf-16")
    with pytest.raises(
        lopviz.InputError, match=r"9-mine.md, line 3: ::question takes one of fitness"
    ):
        lessons.read(lessons.files()["9-mine"])


def test_one_file_adds_an_algorithm_with_an_event_and_a_sentence_of_its_own(example, monkeypatch):
    manual = (Path(__file__).parents[2] / "docs/adding-an-algorithm.md").read_text("utf-8")
    monkeypatch.setattr(registry, "_ALGORITHMS", dict(registry.algorithms()))
    exec(re.search("```python\n(.*?)```", manual, re.DOTALL)[1], {})
    frames = recording.record(example, Job("reverse", order=range(5))).frames
    assert [frame["says"] for frame in frames][1:] == ["Reversing the ordering gains 94."]
