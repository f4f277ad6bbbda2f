"""Classroom mode, bound to loopback."""

import csv
import http.client
import io
import sys

import pytest
from playwright.sync_api import expect
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from benchmarks.server import Server
from lopviz import read

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def room(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("room") / "home", "--classroom") as server:
        yield server
    assert "Traceback" not in server.output, server.output


def status(server, path, method="GET", **headers):
    connection = http.client.HTTPConnection("127.0.0.1", server.port)
    connection.request(
        method, path, headers={key.replace("_", "-"): value for key, value in headers.items()}
    )
    return connection.getresponse().status


def student(visit, server, path=""):
    visitor = visit(server)
    visitor.open(f"{path}{'&' if '?' in path else '?'}code={server.said(r'Join code: (......)')}")
    return visitor


def lecturer(visit, server):
    visitor = visit(server)
    visitor.open(server.said(r"secret: http://[^/]+/(\S+)"))
    return visitor


def test_nobody_gets_in_without_the_code(room, visit):
    paths = [
        "/",
        "/solve",
        "/_stcore/health",
        "/media/x",
        "/lopviz-data/runs",
        "/?code=WRONG",
        "/room?lecturer=guess",
    ]
    assert [status(room, path) for path in paths] == [401] * len(paths)
    assert status(room, "/", Cookie="lopviz_seat=a; lopviz_pass=b") == 401
    with pytest.raises(InvalidStatus, match="403"):
        connect(f"ws://127.0.0.1:{room.port}/_stcore/stream", proxy=None)
    cookies = student(visit, room).page.context.cookies()
    cookie = "; ".join(f"{one['name']}={one['value']}" for one in cookies)
    assert status(room, "/", Cookie=cookie) == 200
    assert status(room, "/", X_Lopviz_Person="local") == 401
    assert (
        status(room, "/_stcore/upload_file/a/b", "PUT", Cookie=cookie, Content_Length="9000000")
        == 413
    )

    visitor = visit(room)
    visitor.page.goto(f"{room.url}/matrix?instance=paper-5")
    visitor.type("Join code", room.said(r"Join code: (\w+)").lower())
    visitor.fitness_is(138)


def test_each_browser_has_its_own_work_and_the_lecturer_can_stop_any_run(room, visit):
    ann = student(visit, room, "solve?instance=hard-150")
    ann.type("Seconds", 30)
    bob, teacher = student(visit, room, "solve"), lecturer(visit, room)
    bob.sees("economy-8")
    teacher.sees(room.said(r"Join code: (\w+)"))
    ann.click("Start")
    ann.page.reload()
    ann.sees("Running: fitness")
    bob.open("solve?instance=hard-150")
    expect(bob.page.get_by_role("button", name="Stop")).to_be_disabled()
    news = f"{room.url}/lopviz-data/runs?runs=" + ",".join(f"{run}:0" for run in range(1, 9))
    assert [len(one.page.request.get(news).json()["runs"]) for one in (ann, bob)] == [1, 0]
    teacher.click("Stop")
    ann.sees("Stopped: fitness")


def test_a_challenge_has_a_live_leaderboard_and_no_solver(room, visit):
    ann, teacher = student(visit, room, "room"), lecturer(visit, room)
    assert not ann.page.get_by_text("Join code").count()
    teacher.open("room?instance=paper-5")
    teacher.click("Challenge")
    ann.click("Open it")
    ann.page.get_by_role("button", name="More").click()
    ann.type("Type an ordering, first to last", "5 3 4 2 1")
    ann.page.keyboard.press("Escape")
    ann.type("Your name", "**Ann**")
    ann.click("Send my ordering")
    expect(teacher.page.get_by_role("row").filter(has_text="**Ann**")).to_contain_text("247")
    ann.go("Moves")
    ann.sees("This instance is the challenge")
    ann.go("Ranking")
    ann.sees("This instance is the challenge")
    assert not ann.page.locator(".ranges-row").count()
    teacher.click("Close the challenge")
    ann.go("Landscape")
    ann.sees("climb to the optimum")


def test_guessing_codes_is_slowed_and_a_restart_keeps_a_students_work(home, visit):
    with Server(home, "--classroom") as first:
        ann = student(visit, first, "matrix?instance=paper-5")
        assert [status(first, "/?code=AAAAAA") for _ in range(21)][-2:] == [401, 429]
        ann.page.goto("about:blank")
    with Server(home, "--classroom") as second:
        back = visit(second)
        back.page.context.add_cookies(ann.page.context.cookies())
        back.page.goto(second.url)
        fill(back, "Join code", second.said(r"Join code: (\w+)"))
        back.page.get_by_role("button", name="Join").click()
        back.sees("You are in")  # the bare address leads to the phone's page
        back.open()
        back.fitness_is(138)


def test_the_lecturer_chooses_the_address_in_the_qr_code(home, visit):
    on_two_networks = (
        "from lopviz import cli; from lopviz.classroom import room;"
        "from lopviz.server import launch;"
        "Room = room.Room;"
        "room.Room = lambda _: Room(['http://wifi.test', 'http://cable.test']); cli.main()"
    )
    with Server(home, "--classroom", command=[sys.executable, "-c", on_two_networks]) as server:
        teacher = lecturer(visit, server)
        address = teacher.page.locator(".joining .address")
        picture = teacher.page.get_by_role("img", name="QR code")
        expect(address).to_contain_text("wifi.test")
        first_picture = picture.get_attribute("src")
        teacher.page.get_by_role("combobox", name="Address").click()
        teacher.page.get_by_role("option", name="cable.test").click()
        expect(picture).not_to_have_attribute("src", first_picture)
        teacher.page.reload()
        expect(address).to_contain_text("cable.test")


# The whole class. Names and typed text have markup in them, which has to stay text.
THINGS = ["Pizza", "<b>Soup</b>", "*Salad*"]


@pytest.fixture
def fresh_room(home):
    with Server(home, "--classroom") as server:
        yield server
    assert "Traceback" not in server.output, server.output


class Phone:
    """A student who has scanned the QR code."""

    def __init__(self, visit, server, touch=False):
        self.visitor = visit(server, has_touch=touch)
        self.page, self.touch = self.visitor.page, touch
        self.page.set_viewport_size({"width": 375, "height": 667})
        self.page.goto(f"{server.url}/join?code={server.said(r'Join code: (......)')}")

    def press(self, name, role="button"):
        control = self.page.get_by_role(role, name=name, exact=True)
        if self.touch:
            control.tap()
        else:
            control.click()

    def send(self):
        self.press("Send")
        self.visitor.sees("✓ Received.")

    def vote(self, ranking):
        rows = self.page.locator(".ballot .thing")
        expect(rows).to_have_count(len(ranking))
        for position, thing in enumerate(ranking):
            for _ in range(rows.all_inner_texts().index(thing) - position):
                self.press(f"Move {thing} up")
        self.send()

    def choose(self, option):
        self.press(option, "radio")
        self.send()

    def drag(self, source, target, n):
        """Move a row of the matrix, with a finger or with the mouse."""
        start, end = self.visitor.cell(source, source, n), self.visitor.cell(target, source, n)
        left = self.visitor.square()[0] - 10  # on the row's name
        if not self.touch:
            self.page.mouse.move(left, start[1])
            self.page.mouse.down()
            self.page.mouse.move(left, end[1], steps=6)
            self.page.mouse.up()
            return
        screen = self.page.context.new_cdp_session(self.page)
        heights = [start[1] + (end[1] - start[1]) * step / 6 for step in range(7)]
        for step, height in enumerate(heights):
            kind = "touchMove" if step else "touchStart"
            touch = {"type": kind, "touchPoints": [{"x": left, "y": height}]}
            screen.send("Input.dispatchTouchEvent", touch)
        # A finger that is lifted at speed starts a fling, and the next tap would only stop that.
        self.page.wait_for_timeout(300)
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def fill(visitor, label, words):
    """With no Enter, as people do."""
    visitor.page.get_by_label(label, exact=True).fill(words)


def wall(teacher, selector=".wall"):
    return teacher.page.locator(".projector-picture").locator(selector)


def fits_the_screen(teacher):
    box = wall(teacher).bounding_box()
    nothing_scrolls = wall(teacher, ".panel").evaluate_all(
        "panels => panels.every(panel => panel.scrollHeight <= panel.clientHeight)"
    )
    return nothing_scrolls and box["y"] + box["height"] <= 768


def play_vote(teacher, phones):
    teacher.click("Vote")
    fill(teacher, "What is the vote about?", "<i>Lunch</i>")
    fill(teacher, "Things to rank, one on each line", "\n".join(THINGS[:2]))
    teacher.click("Start the vote")
    expect(teacher.page.get_by_role("dialog").get_by_role("alert")).to_contain_text("3")
    fill(teacher, "Things to rank, one on each line", "\n".join(THINGS))
    teacher.click("Start the vote")
    expect(wall(teacher, ".headline")).to_have_text("<i>Lunch</i>")
    assert wall(teacher, "img").bounding_box()["width"] < 200

    for first, phone in enumerate(phones):  # Condorcet's paradox
        phone.vote(THINGS[first:] + THINGS[:first])
        expect(wall(teacher, ".tally strong")).to_have_text(str(first + 1))
    cells = wall(teacher, ".ballots tbody td")
    expect(cells).to_have_text(["", "2", "1", "1", "", "2", "2", "1", ""])
    expect(wall(teacher, ".cycle")).to_contain_text("Pizza beats <b>Soup</b>, 2 to 1.")
    expect(wall(teacher, ".in-cycle")).to_have_count(3)
    assert fits_the_screen(teacher)

    phones[0].vote(THINGS[::-1])  # a changed ballot replaces the first
    expect(cells).to_have_text(["", "1", "0", "2", "", "1", "3", "2", ""])
    teacher.sees("The majorities have no cycle.")
    teacher.click("Order it")
    expect(wall(teacher, ".ranking li")).to_have_text(THINGS[::-1])
    teacher.sees("It keeps 7 of your 9 preferences.")
    teacher.click("Use it as an instance")
    teacher.instance_is("<i>Lunch</i>")


def play_ask(teacher, phones):
    teacher.click("Ask")
    teacher.click("Type one", "tab")
    fill(teacher, "Your question", "How many orderings have <b>four</b> items?")
    fill(teacher, "Options, one on each line", "16\n24\n<img src=x>")
    fill(teacher, "Right answer", "b")
    teacher.click("Ask my question")
    for phone, option in zip(phones, ["16", "16", "24"], strict=True):
        phone.choose(option)
    expect(wall(teacher, ".tally")).to_have_text("3 answers")
    expect(wall(teacher, ".spread")).to_have_count(0)
    teacher.click("Show the spread")
    expect(wall(teacher, ".track")).to_have_text(["2 (67%)", "1 (33%)", "0 (0%)"])
    expect(wall(teacher)).not_to_contain_text("✓")

    teacher.click("Ask again")
    for phone in phones:
        phone.visitor.sees("second round")
        phone.choose("24")
    expect(wall(teacher, ".tally")).to_have_text("3 answers")
    teacher.click("Show the answer")
    expect(wall(teacher, ".spread tbody th")).to_have_text(["16", "✓ 24", "<img src=x>"])
    expect(wall(teacher, "[data-right=true] .track")).to_have_text(["1 (33%)", "3 (100%)"])
    phones[2].visitor.sees("You were right")
    assert fits_the_screen(teacher)


def play_challenge(teacher, phones):
    teacher.open("room?instance=paper-5")
    teacher.click("Challenge")
    ann, bob, cy = phones
    for phone in phones:
        phone.visitor.matrix_shows(138)
    ann.drag(4, 0, 5)
    for source, target in [(4, 0), (3, 1), (4, 2), (4, 3)]:  # to the optimum, 5 3 4 2 1
        cy.drag(source, target, 5)
    for phone, name in [(ann, "<b>Ann</b>"), (bob, "=Bob"), (cy, "Cy")]:
        phone.page.get_by_label("Your name").fill(name)
        phone.send()
    anns = read("paper-5").fitness([4, 0, 1, 2, 3])
    rows = wall(teacher, ".leaders tr")
    expect(rows).to_have_text(["1.Cy247", f"2.<b>Ann</b>{anns}", "3.=Bob138"])
    expect(wall(teacher)).not_to_contain_text("optimum")
    teacher.click("Close the challenge")
    teacher.sees("The optimum: 247")
    teacher.sees("1 of 3 reached the optimum")
    expect(wall(teacher, ".dot")).to_have_count(3)
    assert fits_the_screen(teacher)


def test_a_class_votes_is_asked_twice_and_takes_a_challenge(fresh_room, visit):
    teacher = lecturer(visit, fresh_room)
    assert wall(teacher, "img").bounding_box()["width"] > 400
    phones = [Phone(visit, fresh_room, touch) for touch in (False, False, True)]
    teacher.sees("3 students here")
    play_vote(teacher, phones)
    play_ask(teacher, phones)
    play_challenge(teacher, phones)

    rows = list(csv.reader(io.StringIO(teacher.download("CSV").decode("utf-8-sig"))))
    assert len(rows) == 1 + len(phones)
    assert any("Cy" in row and "247" in row for row in rows)
    teacher.page.get_by_role("button", name="Show", exact=True).last.click()
    expect(wall(teacher, ".ranking li")).to_have_text(THINGS[::-1])
    teacher.page.get_by_role("button", name="Delete", exact=True).last.click()
    teacher.click("Delete it for good")
    teacher.sees("The optimum: 247")
    expect(teacher.page.get_by_role("button", name="CSV")).to_have_count(2)


def test_students_in_the_full_app_are_offered_the_lecturers_page_and_a_vote(fresh_room, visit):
    ann, teacher = student(visit, fresh_room, "solve"), lecturer(visit, fresh_room)
    expect(ann.page.get_by_role("button", name="Bring everyone here")).to_have_count(0)
    teacher.open("matrix?instance=paper-5&order=5-3-4-2-1&projector=on")
    teacher.click("Bring everyone here")
    ann.sees("The lecturer invites you to the Matrix page, with paper-5.")
    ann.click("Go there")
    expect(ann.page.locator("h1")).to_have_text("Matrix")
    ann.matrix_shows(247)

    teacher.open("room")
    teacher.click("Vote")
    fill(teacher, "What is the vote about?", "Lunch")
    fill(teacher, "Things to rank, one on each line", "\n".join(THINGS))
    teacher.click("Start the vote")
    ann.sees("The lecturer has opened a vote: Lunch")
    ann.click("Go there")
    ann.page.frame_locator("iframe").get_by_role("button", name="Send").click()
    expect(wall(teacher, ".tally")).to_have_text("1 ballot")


def test_the_question_missed_most_is_listed_and_can_be_put_to_the_room(fresh_room, visit):
    ann = Phone(visit, fresh_room)
    missed = {"key": "1-the-problem/entries-that-count", "progress": {"misses": 2}}
    assert ann.page.request.post(f"{fresh_room.url}/lopviz-data/progress", data=missed).ok
    teacher = lecturer(visit, fresh_room)
    teacher.sees("missed by 1 of the 1 who tried it")
    teacher.click("Ask it")
    ann.page.locator(".cells td button").first.click()
    ann.send()
    expect(wall(teacher, ".tally")).to_have_text("1 answer")
    expect(wall(teacher, ".right-cell")).to_have_count(0)
    teacher.click("Show the answer")
    expect(wall(teacher, ".right-cell")).to_have_count(6)  # one for each pair of the four items
    assert fits_the_screen(teacher)
