"""What surrounds every page: the link to its lesson, the phone's menu, and a restart."""

import pytest
from playwright.sync_api import expect

from benchmarks.server import Server
from lopviz.course import library
from lopviz.ui.frame import LESSONS, SECTIONS

PAGES = [name for names in SECTIONS.values() for name in names]


def test_each_page_has_a_lesson_of_the_course():
    assert set(LESSONS) == set(PAGES) - {"lessons"}
    assert set(LESSONS.values()) <= set(library.load().lessons)


@pytest.mark.slow
def test_the_heading_leads_to_the_lesson_even_after_a_look_at_the_glossary(me):
    me.open("lessons?lesson=glossary")
    me.go("Matrix")
    me.click("Lesson 2", "link")
    expect(me.page.get_by_role("heading", name="The insert move")).to_be_visible()


@pytest.mark.slow
@pytest.mark.parametrize("user_agent", [None, "Mozilla/5.0 (iPhone) Mobile/15E148 Safari/604.1"])
def test_a_phone_lists_every_page_and_closes_the_list_after_a_choice(visit, app, user_agent):
    me = visit(app, user_agent=user_agent)
    me.page.set_viewport_size({"width": 375, "height": 667})
    me.open("matrix")
    links = me.page.get_by_test_id("stSidebarNavLink")
    for title in ("Check", "Check"):
        me.page.get_by_test_id("stExpandSidebarButton").click()
        expect(links).to_have_count(len(PAGES))
        links.filter(has_text=title).click()
        expect(me.page.locator("h1").first).to_have_text(title)
        me.rest()
        expect(links.first).not_to_be_in_viewport()


@pytest.mark.slow
def test_after_a_restart_a_students_tab_asks_for_the_new_code_and_comes_back(home, visit):
    with Server(home, "--classroom") as first:
        student = visit(first)
        student.open(f"matrix?instance=paper-5&code={first.said(r'Join code: (......)')}")
    with Server(home, "--classroom", port=first.port) as second:
        student.sees("lopviz was restarted, so you need the new join code.")
        student.page.get_by_label("Join code").fill(second.said(r"Join code: (\w+)"))
        student.page.get_by_role("button", name="Join").click()
        student.matrix_shows(138)
