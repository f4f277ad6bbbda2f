"""What holds for every lesson and every question of the course."""

import re
from pathlib import Path

import pytest

from lopviz import folders
from lopviz.course import library, stock
from lopviz.course.blocks import Box, OwnQuestion, StockQuestion
from tests.course.prose import Prose

HERE = Path(__file__).parent
NAMES = sorted(path.stem for path in folders.bundled("lessons").glob("*.md"))


def source_of(folder):
    return "".join(path.read_text("utf-8") for path in (HERE / folder).glob("test_*.py"))


@pytest.mark.parametrize("name", NAMES)
def test_a_lesson_has_all_its_parts(name):
    course = library.load()
    assert name not in course.faults, course.faults[name]
    lesson = course.lessons[name]
    boxes = [block for block in lesson.blocks if isinstance(block, Box)]
    assert boxes[0].heading == "After this lesson you can"
    assert any(box.heading == "The usual mistake" for box in boxes)
    assert any(box.kind == "predict" for box in boxes)
    assert any(one.subject.instance.n >= 150 for one in lesson.figures())
    assert lesson.summary and lesson.terms() and "## Exercises" in lesson.source
    assert len(lesson.questions()) >= 3
    assert not any(isinstance(question, OwnQuestion) for question in lesson.questions())
    words = re.findall(r"[A-Za-z]{2,}", Prose(name).text)
    assert 1000 <= len(words) <= 1800  # with the glossary's entries and the captions
    assert f'Prose("{name}")' in source_of("lessons"), "Its numbers have no test."


def test_each_word_of_the_glossary_is_taught_once():
    words = [term.word.lower() for one in library.load().lessons.values() for term in one.terms()]
    assert sorted(words) == sorted(set(words))


@pytest.mark.parametrize("name", sorted(stock.makers()))
def test_a_question_is_asked_is_tested_and_has_a_stock_at_every_size(name):
    asked = [block for lesson in library.load().lessons.values() for block in lesson.questions()]
    assert name in [block.name for block in asked if isinstance(block, StockQuestion)]
    assert f'variants("{name}")' in source_of("questions"), "Its answers have no test."
    for items in (4, 8):
        variants = stock.stock(name, items, seed=3)
        assert len(variants) >= 10
        assert not re.search(r"<code>|\*\*|\$", str(variants)), "Some Markdown was not understood."
