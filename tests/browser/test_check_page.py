"""The Check page scores what its box shows, and its link keeps that."""

import pytest
from playwright.sync_api import expect

import lopviz
from lopviz.formats import writers
from lopviz.problem.answers import answer

pytestmark = pytest.mark.slow
TRAPS = lopviz.read("traps-8")
MINE = TRAPS.checked_order([2, 0, 7, 1, 6, 4, 3, 5])


def box(visitor):
    return visitor.page.get_by_label("The ordering, first to last")


def scores(visitor, order):
    expect(visitor.page.get_by_test_id("stMetricValue")).to_have_text(f"{TRAPS.fitness(order):,}")
    visitor.matrix_shows(TRAPS.fitness(order))


def test_the_last_thing_given_is_scored_whether_uploaded_or_pasted(me):
    me.open("check?instance=traps-8")
    box(me).fill("H > G > F > E > D > C > B > A")
    me.click("Upload")
    me.upload("mine.xlsx", writers.answer_xlsx(answer(TRAPS, MINE, True)))
    me.sees("Read mine.xlsx as a table")
    scores(me, MINE)
    me.page.keyboard.press("Escape")
    box(me).fill("start: 1 2 3 4 5 6 7 8\nbest: 3 1 8 2 7 5 4 4")
    me.page.get_by_role("button", name="Check", exact=True).dblclick()
    me.sees("Read it as row numbers, from line 1.")
    me.sees("in line 2, is nearly an ordering")
    scores(me, range(8))


def test_it_opens_on_an_example_whose_missed_move_can_be_made_and_is_kept(me):
    me.open("check?instance=economy-8")
    me.sees("An example")
    me.matrix_shows(1481)
    me.sees("= 96.")
    me.click("Make this move")
    me.matrix_shows(1481 + 96)
    me.go("Matrix")
    me.go("Check")
    me.page.reload()
    me.matrix_shows(1481 + 96)


def test_a_link_and_a_reload_keep_the_checked_ordering(me, visit, app):
    me.open("check?instance=traps-8")
    box(me).fill("3 1 8 2 7 5 4 6")
    me.open_menu()  # with no Enter before it
    expect(me.page.get_by_test_id("stCode")).to_contain_text("checked=3-1-8-2-7-5-4-6")
    link = me.page.get_by_test_id("stCode").inner_text().strip()
    me.page.reload()
    scores(me, MINE)
    other = visit(app)
    other.page.goto(link)
    expect(box(other)).to_have_value("C, A, H, B, G, E, D, F")
    scores(other, MINE)
    other.open("check?instance=traps-8&checked=3-1-8")
    other.sees("checked ordering does not fit traps-8")
