"""`lopviz.show`, the output that a notebook stores, and the files that a picture saves."""

import base64
import doctest
import gzip
import json
import re
from dataclasses import replace
from types import SimpleNamespace
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import lopviz
from lopviz.pictures import notebook
from lopviz.pictures.runs import OneRun
from lopviz.search import registry

NASTY = '</iframe>"<b> & $x_1$'
SVG = "{http://www.w3.org/2000/svg}"


def message_in(output):
    packed = re.search(r", &quot;([\w+/=]+)&quot;\);\n&lt;/script&gt;\n&lt;/html", output)[1]
    return json.loads(gzip.decompress(base64.b64decode(packed)))


def stored_size(shown):
    """As a notebook's file has it."""
    data = {"text/html": shown._repr_html_().splitlines(True), "text/plain": repr(shown)}
    return len(json.dumps(data, indent=5, ensure_ascii=False).encode())


def saved_svg(picture, folder):
    picture.save(folder / "picture.svg")
    return ElementTree.parse(folder / "picture.svg").getroot()


def words_in(svg):
    return [text.text for text in svg.iter(f"{SVG}text")]


def still_pictures(instance):
    result = lopviz.solve(instance, "ils", evaluations="20n2")
    return {
        "matrix": lopviz.show(result, item=0),
        "differences": lopviz.show(instance, "differences", item=0),
        "restrictions": lopviz.show(instance, "restrictions", item=0),
        "run": lopviz.show(result, "run"),
    }


def test_the_docstrings_example_is_right():
    (example,) = doctest.DocTestFinder().find(lopviz.show)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted and not failed


def test_an_item_is_taken_by_name_or_by_row_and_a_frame_gives_the_names():
    frame = pd.DataFrame([[0, 1], [5, 0]], ["Ash", "Birch"], ["Ash", "Birch"])
    assert lopviz.show(frame, "differences", item="Birch").item == 1
    assert "Birch" in lopviz.show(frame, "differences", item=1).says


def test_the_run_of_a_result_is_that_very_run(example):
    result = lopviz.solve(example, "ils", evaluations=500, seed=3)
    (run,) = message_in(lopviz.show(result, "run")._repr_html_())["recorded"]
    assert (run["seconds"], run["fitness"]) == (result.seconds, result.fitness)
    assert [point["seconds"] for _, point in run["notes"]] == result.trace.seconds.tolist()


def test_a_function_is_stepped_and_run_with_its_settings_and_then_forgotten(example):
    def turning(instance, rng, turns=1):
        for turn in range(turns):
            yield np.roll(np.arange(instance.n), turn)

    fitnesses = [example.fitness(np.roll(np.arange(5), turn)) for turn in range(3)]
    steps = lopviz.show(example, "steps", turning, turns=3).recording
    assert [int(frame["fitness"]) for frame in steps.frames] == fitnesses
    assert "np.roll" in steps.pseudocode[-1]
    assert lopviz.show(example, "run", turning, turns=3).run.fitness == max(fitnesses)
    with pytest.raises(lopviz.InputError):
        registry.find("turning")


def test_an_instance_a_result_and_a_ranking_show_themselves(example):
    result = lopviz.solve(example, "exact")
    shown = [example, result, lopviz.rank(example)]
    drawings = [message_in(one._repr_html_())["drawing"] for one in shown]
    assert drawings == ["matrix", "matrix", "ranges"]
    assert "(proven optimal): 5 items, fitness 247" in result._repr_html_()


@pytest.mark.parametrize(
    ("keywords", "advice"),
    [
        ({"view": "matirx"}, "The views are matrix, differences"),
        ({"view": [0, 1, 2, 3, 4]}, "passed as order="),
        ({"view": "differences"}, "item='1' or item=0"),
        ({"view": "differences", "item": 5}, "from 0 to 4"),
        ({"itme": 1}, 'takes no "itme". It takes item and order'),
        ({"order": list("12345")}, "this one has names"),
        ({"algorithm": "ils"}, 'Only "steps" and "run"'),
        ({"view": "steps", "seconds": 1}, "Leave out seconds"),
        ({"view": "steps", "algorithm": 3}, "a name, such as"),
        ({"view": "run", "algorithm": "ils", "secnds": 1}, "secnds"),
    ],
)
def test_a_wrong_call_says_what_to_do(example, keywords, advice):
    with pytest.raises(lopviz.InputError, match=re.escape(advice)):
        lopviz.show(example, **keywords)


def test_a_result_is_never_passed_off_with_another_run(example):
    result = lopviz.solve(example, "local-search")
    for view in ("steps", "run"):
        with pytest.raises(lopviz.InputError, match=r"result\.instance"):
            lopviz.show(result, view, "ils")


def test_ten_of_any_picture_of_250_items_stay_under_15_mb():
    instance = lopviz.read("hard-250")
    pictures = [
        *still_pictures(instance).values(),
        lopviz.show(instance, "steps"),
        lopviz.show(instance, "run", "ils", evaluations="200n2"),
    ]
    for picture in pictures:
        assert picture._repr_html_().startswith("<div><iframe")
        assert 10 * stored_size(picture) < 15e6


@pytest.mark.parametrize(("n", "drawn"), [(340, True), (360, False), (1600, False)])
def test_a_matrix_is_drawn_only_while_ten_of_it_stay_under_15_mb(n, drawn):
    # Random decimals do not compress.
    instance = lopviz.Instance(np.random.default_rng(1).random((n, n)))
    assert ("<iframe" in instance._repr_html_()) == drawn
    assert f"{n:,} items" in instance._repr_html_()
    assert 10 * stored_size(instance) < 15e6


def test_a_huge_graph_gets_a_summary():
    graph = lopviz.Instance(scipy.sparse.eye_array(200_000, k=1))
    assert "200,000 items, fitness 199,999. Its picture is too large" in graph._repr_html_()


def test_the_text_beside_a_results_picture_leaves_out_most_of_a_long_order(example):
    result = lopviz.solve(example, "becker")
    printed = []
    printer = SimpleNamespace(text=printed.append)
    result._repr_pretty_(printer, False)
    replace(result, order=list(range(200_000)))._repr_pretty_(printer, False)
    assert printed[0] == repr(result)
    assert "order=[0, 1, 2, 3, 4, 5, ...], seconds=" in printed[1]


@pytest.mark.parametrize("view", ["steps", "run"])
def test_a_long_recording_is_shortened_to_fit(view, monkeypatch):
    budget = {"evaluations": "20n2"} if view == "run" else {}
    picture = lopviz.show(lopviz.read("economy-50"), view, "ils", **budget)
    monkeypatch.setattr(notebook, "MOST_BYTES", len(picture._repr_html_().encode()) - 1)
    message = message_in(picture._repr_html_())
    if isinstance(picture, OneRun):
        assert len(message["recorded"][0]["notes"]) == len(picture.run.notes)
    else:
        assert message["recording"]["cut"]
        assert len(message["recording"]["frames"]) == len(picture.recording.frames) // 2


def test_an_svg_has_a_white_ground_and_names_as_text(example, tmp_path):
    instance = lopviz.Instance(example.matrix, [NASTY, "鋼\x07", "C", "D", "E"])
    pictures = still_pictures(instance) | {"ranking": lopviz.show(lopviz.rank(instance))}
    for view, picture in pictures.items():
        svg = saved_svg(picture, tmp_path)
        assert "fill: #ffffff" in svg.find(f"{SVG}g/{SVG}g/{SVG}path").get("style")
        expected = "fitness" if view == "run" else NASTY
        assert any(expected in words for words in words_in(svg)), view


def test_a_small_matrixs_svg_has_its_entries_in_the_order_shown(tmp_path):
    picture = lopviz.show([[0, 11, 12], [21, 0, 23], [31, 32, 0]], order=[2, 0, 1])
    words = words_in(saved_svg(picture, tmp_path))
    assert words[-6:] == ["31", "32", "12", "11", "23", "21"]
    assert "Fitness 74" in words


def test_an_svg_of_250_items_is_small_and_fits_a_page(tmp_path):
    for view, picture in still_pictures(lopviz.read("hard-250")).items():
        svg = saved_svg(picture, tmp_path)
        assert (tmp_path / "picture.svg").stat().st_size < 700_000, view
        assert float(svg.get("height").removesuffix("pt")) <= 9 * 72


@pytest.mark.parametrize("matrix", [[[0]], np.zeros((20, 20)), -np.ones((20, 20)) / 3])
def test_an_svg_is_drawn_of_one_item_of_zeros_and_of_negative_entries(matrix, tmp_path):
    for picture in still_pictures(lopviz.Instance(matrix)).values():
        assert words_in(saved_svg(picture, tmp_path))


@pytest.mark.parametrize(
    ("view", "name", "advice"),
    [
        ("matrix", "a.png", "saved as .html, or a still one as .svg"),
        ("matrix", "a", "saved as .html"),
        ("steps", "a.svg", "Save it as .html"),
        ("matrix", "missing/a.html", "cannot be written"),
    ],
)
def test_a_file_that_cannot_be_saved_says_why_and_is_not_begun(
    example, tmp_path, view, name, advice
):
    with pytest.raises(lopviz.InputError, match=advice):
        lopviz.show(example, view).save(tmp_path / name)
    assert not (tmp_path / name).exists()
