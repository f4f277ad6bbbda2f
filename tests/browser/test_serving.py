"""Behind a real nginx, set up as the manual says. Everything listens on loopback."""

import re
import shutil
import socket
import subprocess
import sys
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect
from starlette.requests import HTTPConnection

from benchmarks.server import ROOT, Server, familiar_port, until
from lopviz.server.addresses import is_local

pytestmark = pytest.mark.slow

MANUAL = re.search("```nginx\n(.*?)```", (ROOT / "docs/classroom.md").read_text("utf-8"), re.S)[1]
# It adds no header of its own, and so looks most like the owner's browser.
SILENT = re.sub(r".*(Host|X-Forwarded-For).*\n", "", MANUAL)
STREAMLIT = [sys.executable, "-m", "streamlit", "run", "app.py", "--server.port", "{port}"]


class Proxy:
    def __init__(self, server, port):
        self.server, self.url = server, f"http://127.0.0.1:{port}/lopviz"

    @property
    def output(self):
        return self.server.output


@pytest.fixture
def nginx(tmp_path, lacking):
    program = shutil.which("nginx") or shutil.which("/usr/sbin/nginx") or lacking("It needs nginx.")

    @contextmanager
    def before(server, location=MANUAL):
        port, kinds = familiar_port(), ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        (tmp_path / "nginx.conf").write_text(
            "daemon off; master_process off; pid nginx.pid; events {} http { access_log off; "
            + "".join(f"{kind}_temp_path {kind}; " for kind in kinds)
            + f"server {{ listen 127.0.0.1:{port}; "
            + location.replace("8501", str(server.port))
            + "} }"
        )
        arguments = [program, "-p", tmp_path, "-c", "nginx.conf", "-e", "stderr"]
        with subprocess.Popen(arguments) as process:
            try:
                until(lambda: socket.socket().connect_ex(("127.0.0.1", port)) == 0, 10)
                yield Proxy(server, port)
            finally:
                process.terminate()

    return before


@pytest.fixture(scope="module")
def room(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("proxied") / "home", "--classroom") as server:
        yield server


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    command = [*STREAMLIT, "--server.headless", "true"]
    with Server(tmp_path_factory.mktemp("plain") / "home", command=command) as server:
        yield server


def test_a_class_joins_uploads_and_watches_a_run_under_a_prefix(room, visit, nginx):
    with nginx(room) as proxy:
        ann, teacher = visit(proxy), visit(proxy)
        ann.page.goto(f"{proxy.url}/matrix?instance=paper-5")
        ann.type("Join code", room.said(r"Join code: (\w+)"))
        ann.matrix_shows(138)
        ann.go("Instances")
        ann.click("Upload", "radio")
        ann.upload("two.lop", b"2\n0 1\n5 0")
        ann.instance_is("two")
        ann.fitness_is(1)
        ann.go("Solve")
        ann.click("Start")
        ann.sees("Done: fitness 5")
        teacher.open(room.said(r"secret: http://[^/]+/(\S+)"))
        teacher.sees(proxy.url)


def test_the_join_code_leads_to_the_students_view_under_a_prefix(room, visit, nginx):
    with nginx(room) as proxy:
        page = visit(proxy).page
        page.goto(f"{proxy.url}/")
        page.get_by_label("Join code").fill(room.said(r"Join code: (\w+)"))
        page.get_by_role("button", name="Join").click()
        expect(page.get_by_role("heading")).to_have_text("You are in")
        assert page.url == f"{proxy.url}/join"


@pytest.mark.parametrize("location", [MANUAL, SILENT], ids=["manual", "silent"])
def test_under_plain_streamlit_each_visitor_has_their_own_work(plain, visit, nginx, location):
    with nginx(plain, location) as proxy:
        owner, ann, bob = visit(plain), visit(proxy), visit(proxy)
        owner.open("?instance=league-12")
        ann.open("solve?instance=paper-5")
        ann.click("Start")
        ann.sees("Done: fitness 247")
        expect(ann.page.get_by_label("Seconds", exact=True)).to_have_attribute("max", "30")
        for visitor, name in ((owner, "league-12"), (ann, "paper-5"), (bob, "economy-8")):
            visitor.open()
            visitor.instance_is(name)


def test_the_owners_link_opens_their_work_through_a_proxy(home, visit, nginx):
    with Server(home, "--url", "https://example.edu/lopviz") as server, nginx(server) as proxy:
        visit(server).open("?instance=league-12")
        (away := visit(proxy)).open(server.said(r"secret: /(\S+)"))
        away.instance_is("league-12")


@pytest.mark.parametrize(
    ("client", "headers", "local"),
    [
        ("127.0.0.1", {"host": "localhost:8501", "origin": "http://localhost:8501"}, True),
        ("192.0.2.1", {"host": "192.0.2.1:8501"}, True),
        ("192.0.2.7", {"host": "localhost:8501"}, False),
        ("127.0.0.1", {"host": "localhost:8501", "forwarded": "for=192.0.2.7"}, False),
        ("127.0.0.1", {"host": "example.edu"}, False),
        ("127.0.0.1", {"host": "127.0.0.1:8501", "origin": "https://example.edu"}, False),
    ],
)
def test_only_this_machines_own_browser_is_local(client, headers, local):
    scope = {"type": "http", "client": (client, 50000), "server": ("192.0.2.1", 8501)}
    raw = [(name.encode(), value.encode()) for name, value in headers.items()]
    assert is_local(HTTPConnection(scope | {"headers": raw})) == local
