"""Classroom mode, bound to loopback."""

import http.client
import sys

import pytest
from playwright.sync_api import expect
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from benchmarks.load import join
from benchmarks.server import Server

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
    cookie = join(room, room.said(r"Join code: (\w+)"))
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
    teacher.click("Set it as a challenge")
    ann.click("Open it")
    ann.type("Type an ordering, first to last", "5 3 4 2 1")
    ann.type("Your name", "**Ann**")
    ann.click("Send my ordering")
    expect(teacher.page.get_by_role("row").filter(has_text="**Ann**")).to_contain_text("247")
    ann.go("Moves")
    ann.sees("This instance is the challenge")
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
        back.type("Join code", second.said(r"Join code: (\w+)"))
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
        address = teacher.page.get_by_test_id("stMetric").first
        picture = teacher.page.get_by_test_id("stImage").locator("img")
        expect(address).to_contain_text("wifi.test")
        first_picture = picture.get_attribute("src")
        teacher.page.get_by_role("combobox", name="Address").click()
        teacher.page.get_by_role("option", name="cable.test").click()
        expect(picture).not_to_have_attribute("src", first_picture)
        teacher.page.reload()
        expect(address).to_contain_text("cable.test")
