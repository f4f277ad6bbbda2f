"""The server marks an ask as the browser marks a lesson. Node runs the browser's own rules."""

import itertools
import json
import shutil
import subprocess

import pytest

from lopviz import folders
from lopviz.classroom import asks, marking
from lopviz.course import library, stock
from lopviz.course.blocks import StockQuestion

MARKING_JS = folders.PACKAGE / "course" / "static" / "marking.js"


@pytest.fixture
def in_javascript(lacking, tmp_path):
    """Map a function, which may use the exports of marking.js as `rules`, over a list."""
    if not shutil.which("node"):
        lacking("This test needs Node.")
    module = tmp_path / "marking.mjs"
    shutil.copy(MARKING_JS, module)

    def mapped(function, cases):
        script = f"""import * as rules from "{module.as_uri()}";
            import {{ readFileSync }} from "node:fs";
            console.log(JSON.stringify(JSON.parse(readFileSync(0, "utf8")).map({function})));"""
        command = ["node", "--input-type=module", "--eval", script]
        ran = subprocess.run(
            command, input=json.dumps(cases), capture_output=True, encoding="utf-8", check=True
        )
        return json.loads(ran.stdout)

    return mapped


def test_a_typed_number_has_the_readings_that_the_browser_gives_it(in_javascript):
    pieces = [
        "",
        "0",
        "12",
        "345",
        ",",
        ".",
        " ",
        "\u202f",
        "'",
        "−",
        "+",
        "%",
        "５",
        "٣",
        "e",
        "\n",
    ]
    texts = sorted({"".join(parts) for parts in itertools.product(pieces, repeat=4)})
    texts += ["1,234,567.5", "1.234.567,5", "1 234 567", "– 3,5 %", "1’000", "½", "nan", "1_000"]
    theirs = in_javascript("rules.readingsOf", texts)
    assert {len(readings) for readings in theirs} == {0, 1, 2}
    assert [marking.readings_of(typed) for typed in texts] == theirs


def answers_to(variant):
    """The right answer, the usual mistakes, and for a number what lies just in and out of reach."""
    known = [variant["answer"], *(mistake["answer"] for mistake in variant["mistakes"])]
    if variant["kind"] == "choice":
        return list(range(len(variant["options"])))
    if variant["kind"] == "order":
        return [*known, variant["answer"][::-1]]
    if variant["kind"] == "cells":
        return [*known, variant["answer"][:1]]
    room = variant["tolerance"]
    values = [value + step for value in known for step in (0, room, -room, room + 1e-6, 1)]
    typed = [f"{value:.7f}" for value in values]
    return typed + [one.replace(".", ",") for one in typed]


@pytest.mark.slow
def test_every_question_of_the_lessons_is_marked_as_in_the_browser(in_javascript):
    cases = []
    for lesson in library.load().lessons.values():
        for block in lesson.questions():
            assert isinstance(block, StockQuestion)
            variant = asks.variant_of(stock.variant(block.name, lesson.items, 2**127 + 1))
            variant = json.loads(json.dumps(variant))
            names = variant.get("names", [])  # the spread tells answers apart by these
            assert len(set(names)) == len(names), block.name
            rules = {key: variant[key] for key in ("kind", "answer", "mistakes")}
            rules["tolerance"] = variant.get("tolerance", 0)
            cases += [(rules, given) for given in answers_to(variant)]
            right = f"{variant['answer']:.7f}" if variant["kind"] == "number" else variant["answer"]
            assert marking.is_right(variant, asks.checked(variant, right)), block.name
    theirs = in_javascript(
        "([v, given]) => [rules.isRight(v, given), rules.causeOf(v, given)]", cases
    )
    assert {variant["kind"] for variant, _ in cases} == {"number", "choice", "cells", "order"}
    assert [[marking.is_right(*case), marking.cause_of(*case)] for case in cases] == theirs
