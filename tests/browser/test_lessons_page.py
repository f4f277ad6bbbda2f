"""The course inside the app."""

import io
import zipfile

import pytest
from playwright.sync_api import expect

from benchmarks.server import Server
from lopviz.course import library, pages

pytestmark = pytest.mark.slow


def answer_fitness(page, seed):
    lesson = library.load().lessons["1-the-problem"]
    right = pages.stocks_of(lesson, seed)["1-the-problem/fitness"][0]["answerInWords"]
    form = page.locator(".question[data-question$='/fitness']")
    form.get_by_label("Your answer").fill(right)
    with page.expect_response("**/progress"):
        form.get_by_role("button", name="Check").dblclick()
    expect(form).to_contain_text("Passed")


def test_progress_survives_a_reload_another_lesson_and_a_restart(visit, home):
    with Server(home) as server:
        me = visit(server)
        me.open("lessons?lesson=1-the-problem&seed=7")
        answer_fitness(me.page, seed=7)
        me.page.reload()
        me.sees("Right.")
        me.page.get_by_role("link", name="the next lesson").click()
        expect(me.page.locator(".course .title")).to_be_in_viewport()
        expect(me.page.locator(".course .title")).to_contain_text("1b.")
        assert "lesson=1b-" in me.page.url
        me.page.close()  # or its figures would go on to ask a server that has ended
    with Server(home) as server:
        me = visit(server)
        me.open("lessons")
        expect(me.page.locator(".contents li").first).to_contain_text("1 of 4 questions passed")


def test_the_glossary_leads_to_the_word_and_a_lesson_to_the_live_page(me):
    me.open("lessons?lesson=glossary")
    me.page.locator("dt:text-is('cycle') + dd a").click()
    expect(me.page.get_by_text("Such a circle is called a")).to_be_in_viewport()
    with me.page.context.expect_page() as opening:
        me.page.get_by_role("link", name="the Matrix page").click()
    expect(opening.value.locator(".st-key-instance-menu")).to_contain_text("economy-8")


def test_a_lecturers_lesson_shows_its_mistake_and_then_marks_their_question(me):
    path = me.server.home / "lessons" / "12-mine.md"
    path.parent.mkdir(exist_ok=True)
    try:
        path.write_text("# Mine\n::number\nHow many?\nright: seven\n::end\n")
        me.open("lessons?lesson=12-mine")
        me.sees("12-mine.md, line 4")
        path.write_text("# Mine\n<b>x</b>\n::number\nHow many?\nright: 7\nhint: Count.\n::end\n")
        me.open("lessons?lesson=12-mine")
        me.sees("<b>x</b>")
        me.type("Your answer", 6)
        me.sees("Hint: Count.")
        me.type("Your answer", 7)
        me.sees("1 of 1 question passed")
    finally:
        path.unlink()


def test_the_book_downloads_as_a_zip(me):
    me.open("lessons")
    me.click("More")
    me.page.set_default_timeout(600_000)  # the whole book is built, while other tests run
    names = zipfile.ZipFile(io.BytesIO(me.download("Download the book"))).namelist()
    assert {"index.html", "assets/book.js", *map(pages.file_name, library.files())} <= set(names)
