"""What a course needs of the pages: checking answers, the map, and students' programs."""

import re

import pytest

import lopviz

pytestmark = pytest.mark.slow


def test_an_answer_is_pasted_or_uploaded_and_checked(me):
    me.give(lopviz.read("paper-5"))
    me.open("check")
    box = me.page.get_by_label("The ordering, first to last")
    box.fill("0 1 1 3 4")
    box.press("Control+Enter")
    me.sees("repeats 1 and leaves out 2")
    box.fill("final (score: 999): 4 2 3 0 1")
    box.press("Control+Enter")
    me.sees("below the optimum, 247")
    me.page.get_by_text("What if two items swap places?").click()
    me.sees(re.compile("Swapping item 1 at position 4 with item 2 at position 5 gains"))
    me.click("Upload")
    me.upload("mine.txt", b"5 3 4 2 1\r\n")
    me.sees("It reaches the optimum")
    me.matrix_shows(247)


@pytest.mark.parametrize("sample", ["traps-8", "hard-150"])
def test_the_map_has_a_run_laid_over_it(me, sample):
    me.give(lopviz.read(sample))
    me.open("landscape")
    me.page.wait_for_selector(".chart[data-name=map][data-drawn]")
    assert {"the highest", "a short search"} <= set(me.plotted("map", "t => t.name"))


def test_a_program_runs_from_the_page_and_its_crash_keeps_its_best(me, example):
    me.give(lopviz.Instance(example.matrix, name="for a program"))
    me.open("solve")
    me.choose("Algorithm", "crash")  # see additions.py
    me.click("Start")
    me.sees("exit status 3")
    me.sees("The log of #1 crash")
    me.matrix_shows(247)
    assert "<b>hello</b>" in me.page.get_by_test_id("stCode").first.inner_text()
