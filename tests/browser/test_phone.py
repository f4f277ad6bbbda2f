"""The students' view, by touch at 375 px. The lecturer acts directly on the server's store."""

import re

import pytest
from playwright.sync_api import expect

import lopviz
from benchmarks.server import ROOT, Server
from lopviz.classroom import activities
from lopviz.classroom.access.activities import ActivityAccess
from lopviz.classroom.people import Person
from lopviz.runs import workspaces
from lopviz.runs.store import Store

pytestmark = pytest.mark.slow
AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"
PHONE = {"width": 375, "height": 667}
FOODS = ["Pizza", "<b>Soup</b>", "Curry", "W" * 40, *(f"Dish {letter}" for letter in "ABCDEFGH")]
ANSWERS = "**/lopviz-data/room/answer"
KEYS = {
    "number": "1-the-problem/fitness",
    "cells": "1-the-problem/entries-that-count",
    "order": "1-the-problem/best-ordering",
}
# A room of 300 then loads 18 MB in all.
MOST_BYTES = 60_000


class TasksInThisProcess:
    def run(self, _seconds, function, *arguments):
        return function(*arguments)

    run_without_kernels = run


def lecturer_of(server):
    return ActivityAccess(Store(server.home), TasksInThisProcess(), Person())


def code_of(server):
    return server.said(r"Join code: (\w+)")


@pytest.fixture(scope="module")
def room(browser, tmp_path_factory):
    with Server(tmp_path_factory.mktemp("room") / "home", "--classroom") as server:
        yield server
    assert "Traceback" not in server.output, server.output


@pytest.fixture
def lecturer(room):
    lecturer = lecturer_of(room)
    yield lecturer
    for activity, _ in lecturer.past():
        lecturer.delete(activity.id)


@pytest.fixture
def scan(visit):
    """Each call is another phone that scans the QR code."""

    def new(server, **options):
        page = visit(server, has_touch=True, is_mobile=True, **options).page
        page.set_viewport_size(PHONE)
        page.goto(f"{server.url}/join?code={code_of(server)}")
        expect(page.locator("#standing")).to_have_text("Connected")
        return page

    return new


@pytest.fixture
def check_looks(lacking, tmp_path):
    """It fits the phone, and axe finds nothing, in light and in dark."""

    def check(page, name):
        if not AXE.exists():
            lacking("axe is not installed. Run: npm install")
        page.evaluate(AXE.read_text("utf-8"))
        for scheme in ("light", "dark"):
            page.emulate_media(color_scheme=scheme)
            page.screenshot(path=tmp_path / f"{name}-{scheme}.png", animations="disabled")
            assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
            found = page.evaluate("axe.run({resultTypes: ['violations']})")["violations"]
            assert [(one["id"], one["nodes"][0]["html"]) for one in found] == []

    return check


def send(page, then="✓ Received"):
    page.get_by_role("button", name="Send").tap()
    says(page, then)


def says(page, words):
    expect(page.locator(".send-bar")).to_contain_text(words)


def kept(server, lecturer):
    return [one.given for one in activities.answers(Store(server.home), lecturer.current())]


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, start, end, before_lifting=lambda: None):
    screen = page.context.new_cdp_session(page)
    for kind, (x, y) in [("touchStart", start), ("touchMove", end)]:
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    before_lifting()
    # A finger that is lifted at speed starts a fling, and the next tap would only stop that.
    page.wait_for_timeout(300)
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def drag_row(page, start, end, n):
    canvas = page.locator("canvas").first
    canvas.scroll_into_view_if_needed()
    expect(canvas).to_have_attribute("data-moving", "false")
    box = canvas.bounding_box()
    left, top, side, _ = map(float, canvas.get_attribute("data-square").split())
    x = box["x"] + left + side / 2
    drag(page, *[(x, box["y"] + top + (row + 0.5) * side / n) for row in (start, end)])


def test_the_join_code_leads_to_one_light_page_but_a_shared_link_to_its_own(room, visit):
    ann = visit(room)
    ann.page.goto(room.url)
    ann.page.get_by_label("Join code").fill(code_of(room).lower())
    ann.page.get_by_role("button", name="Join").click()
    ann.sees("You are in")
    ann.sees(activities.PRIVACY_NOTE)
    assert ann.page.url == f"{room.url}/join"
    loaded = ann.page.evaluate("performance.getEntries().filter((one) => one.transferSize)")
    assert 0 < sum(one["transferSize"] for one in loaded) < MOST_BYTES

    bob = visit(room)
    bob.page.goto(f"{room.url}/?instance=paper-5")
    bob.page.get_by_label("Join code").fill(code_of(room))
    bob.page.get_by_role("button", name="Join").click()
    expect(bob.page).to_have_url(f"{room.url}/?instance=paper-5")


def test_a_ballot_is_ordered_by_finger_and_by_keys(room, lecturer, scan, check_looks):
    page, other = scan(room), scan(room)
    check_looks(page, "waiting")
    vote = lecturer.start_vote("<i>Lunch</i>", FOODS)
    things = page.locator(".thing")
    expect(page.get_by_role("heading")).to_have_text("<i>Lunch</i>")
    expect(other.locator(".thing")).to_have_count(12)
    order = things.all_text_contents()
    assert order != other.locator(".thing").all_text_contents()

    drag(page, middle(things.nth(4)), (150, things.first.bounding_box()["y"]))
    order.insert(0, order.pop(4))
    expect(things).to_have_text(order)
    send(page)
    check_looks(page, "vote")

    things.first.scroll_into_view_if_needed()
    # The last row is off the screen, so the page has to scroll under a finger at its edge.
    order.append(order.pop(0))
    drag(page, middle(things.first), (150, 600), lambda: expect(things).to_have_text(order))
    says(page, "This change is not sent")
    page.get_by_role("button", name=f"Move {order[11]} up").press("Enter")
    page.keyboard.press("ArrowUp")
    order.insert(9, order.pop(11))
    send(page)
    assert kept(room, lecturer) == [[FOODS.index(thing) for thing in order]]

    page.reload()
    expect(things).to_have_text(order)
    says(page, "✓ Received")
    lecturer.show_answer(vote)
    expect(page.locator(".ranking li")).to_have_text(order)
    says(other, "No ballot of yours was received")
    check_looks(page, "ranking")


def test_a_choice_is_asked_twice_and_then_explained(room, lecturer, scan, check_looks):
    page = scan(room)
    ask = lecturer.ask_typed("Which is <b>larger</b>?", ["<i>3!</i>", "2 to the 3"], "2 to the 3")
    send(page, then="Choose an answer first.")
    page.get_by_text("<i>3!</i>").tap()
    send(page)
    check_looks(page, "choice")
    lecturer.show_spread(ask)
    says(page, "Closed. This is the answer that you gave.")
    expect(page.get_by_role("radio").first).to_be_disabled()
    lecturer.ask_again(ask)
    says(page, "Not sent yet.")
    page.get_by_text("2 to the 3").tap()
    send(page)
    expect(page.locator("#outcome")).to_be_empty()
    lecturer.show_answer(ask)
    expect(page.locator("#outcome")).to_contain_text("You were rightAnswer: 2 to the 3")


@pytest.mark.parametrize("kind", ["number", "cells", "order"])
def test_a_lessons_question_is_answered_and_then_worked(kind, room, lecturer, scan, check_looks):
    page = scan(room)
    ask = lecturer.ask_lesson_question(KEYS[kind])
    says(page, "Not sent yet.")
    if kind == "number":
        page.get_by_role("textbox", name="Your answer").fill("−1000")
    elif kind == "cells":
        page.locator(".cells button").first.tap()
    else:
        n = len(activities.content(Store(room.home), ask)["answer"])
        drag_row(page, 0, 1, n)
    send(page)
    check_looks(page, kind)
    lecturer.show_answer(ask)
    variant = activities.content(Store(room.home), ask)
    expect(page.locator("#outcome")).to_contain_text(f"Answer: {variant['answerInWords']}")
    expect(page.locator(".working")).not_to_be_empty()
    check_looks(page, f"{kind}-worked")


def test_a_challenge_a_shared_instance_and_an_invitation(room, lecturer, scan, check_looks):
    page = scan(room)
    key = workspaces.keep(Store(room.home), lopviz.read("paper-5"))
    challenge = lecturer.set_challenge(key)
    send(page, then="Type a name first.")
    page.get_by_label("at most 30 characters").fill("<b>Ann</b>")
    drag_row(page, 1, 4, 5)
    send(page, then="Fitness 173. Your best is 173.")
    expect(page.locator("#leaderboard tr")).to_have_text("1. <b>Ann</b>173")
    check_looks(page, "challenge")
    lecturer.close(challenge)
    expect(page.get_by_role("row", name="The optimum")).to_contain_text("247")
    check_looks(page, "comparison")

    lecturer.share(key)
    expect(page.get_by_text("Shared with you")).to_be_visible()
    lecturer.bring_everyone("Matrix", "matrix?instance=paper-5", key)
    expect(page.get_by_role("link", name="Open Matrix")).to_be_visible()
    check_looks(page, "share")
    page.get_by_role("link", name="Open Matrix").tap()
    expect(page).to_have_url(f"{room.url}/matrix?instance=paper-5")


def test_an_answer_is_confirmed_only_by_the_server_and_is_sent_again(room, lecturer, scan):
    page = scan(room)
    ask = lecturer.ask_typed("How many?")
    field = page.get_by_role("textbox", name="Your answer")
    page.route(ANSWERS, lambda route: route.fulfill(status=503))
    field.fill("12")
    send(page, then="Not received yet")
    field.fill("13")
    send(page, then="Not received yet")
    assert kept(room, lecturer) == []
    page.unroute(ANSWERS)
    says(page, "✓ Received")
    assert kept(room, lecturer) == ["13"]

    page.context.set_offline(True)
    field.fill("14")
    send(page, then="Not received yet")
    expect(page.locator("#lost")).to_be_visible()
    lecturer.close(ask)
    page.context.set_offline(False)
    says(page, "Closed. This is the answer that you gave.")
    expect(field).to_have_value("13")
    expect(page.locator("#late")).to_contain_text("not confirmed before the close")


def test_a_phone_that_slept_catches_up(room, lecturer, scan):
    page = scan(room)
    set_hidden = """(value) => {
        Object.defineProperty(document, "hidden", {value, configurable: true});
        document.dispatchEvent(new Event("visibilitychange"));
    }"""
    lecturer.ask_typed("How many?")
    page.get_by_role("textbox").fill("7")
    page.evaluate(set_hidden, True)
    lecturer.bring_everyone("Moves", "moves")
    page.evaluate(set_hidden, False)
    expect(page.get_by_role("link", name="Open Moves")).to_be_visible()
    expect(page.get_by_role("textbox")).to_have_value("7")


def test_after_a_crash_the_new_code_is_asked_for_and_a_waiting_ballot_is_sent(
    home, scan, check_looks
):
    with Server(home, "--classroom") as first:
        page, lecturer = scan(first), lecturer_of(first)
        lecturer.start_vote("Lunch", FOODS[:3])
        send(page)
        [ballot] = kept(first, lecturer)
        old_code = code_of(first)
        first.process.kill()
    page.get_by_role("button", name=re.compile("down$")).first.tap()
    send(page, then="Not received yet")
    with Server(home, "--classroom", port=first.port) as second:
        expect(page.get_by_text("you need the new join code")).to_be_visible()
        assert kept(second, lecturer) == [ballot]
        page.get_by_label("Join code").fill(old_code)
        page.get_by_role("button", name="Join").tap()
        expect(page.get_by_text("That is not the code")).to_be_visible()
        check_looks(page, "rejoin")
        page.get_by_label("Join code").fill(code_of(second))
        page.get_by_role("button", name="Join").tap()
        says(page, "✓ Received")
        expect(page.get_by_label("Join code")).to_be_hidden()
        assert kept(second, lecturer) == [[ballot[1], ballot[0], ballot[2]]]
    # The phone's poll was still waiting, and did not keep the server from ending by itself.
    assert second.process.poll() is not None
    assert "Traceback" not in second.output, second.output
