"""Each fault is caused for real."""

import os
import shutil
import signal
import socket
import sqlite3
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

import psutil
import pytest

import lopviz
from benchmarks.server import Server, until
from lopviz.classroom import activities, standings
from lopviz.classroom.service import Service
from lopviz.errors import StoreError
from lopviz.experiments import rows
from lopviz.runs import run_table, servers, workspaces
from lopviz.runs.store import FILE, Store
from lopviz.search.budget import Budget
from lopviz.search.run import Job

pytestmark = pytest.mark.slow

posix = pytest.mark.skipif(os.name != "posix", reason="It uses POSIX signals, users or limits.")
HARD = lopviz.read("hard-150")


def alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def submit(server, job):
    """Queue a run as one of the server's pages would."""
    store = Store(server.home)
    with store.transaction():
        [run] = run_table.enqueue(
            store, "local", [(workspaces.open_instance(store, "local", HARD), job.algorithm, job)]
        )
        [name] = [n for n in servers.running(server.home) if n.startswith(f"{server.process.pid}:")]
        store.change("UPDATE runs SET server = ? WHERE id = ?", [name, run])
    return lambda: run_table.get(store, run)


@posix
@pytest.mark.parametrize("how", ["SIGKILL", "SIGINT"])
def test_when_the_server_is_ended_no_worker_is_left_and_no_run_is_lost(home, how):
    with Server(home) as server:
        finished, cut = (
            submit(server, Job("becker")),
            submit(server, Job("ils", budget=Budget(600))),
        )
        until(lambda: finished().status == "done" and cut().fitness)
        before, workers = finished(), server.workers()
        server.process.send_signal(getattr(signal, how))
        server.process.wait(30)
    assert workers and "Traceback" not in server.output
    until(lambda: not any(map(alive, workers)), 20)
    Service(home, 0)
    assert (finished().status, finished().order.tolist()) == ("done", before.order.tolist())
    assert cut().status == "interrupted" and cut().fitness == HARD.fitness(cut().order)


def test_two_servers_and_the_command_line_share_a_store(home, command):
    with Server(home) as one:
        long = submit(one, Job("ils", budget=Budget(600)))
        with Server(home) as other:
            short = submit(other, Job("becker"))
            until(lambda: short().status == "done" and long().fitness)
            assert command("solve", "paper-5")[0] == 0
        assert long().status == "running"
    assert psutil.pid_exists(one.process.pid) is False


def test_a_corrected_clock_cuts_off_no_run(home, monkeypatch):
    service = Service(home, 0)
    [run] = run_table.enqueue(
        service.store, "me", [(workspaces.keep(service.store, HARD), "auto", Job())]
    )
    monkeypatch.setattr(psutil.Process, "create_time", lambda self: 12345.0)
    run_table.recover(service.store)
    assert run_table.claim(service.store, servers.own_name(home)) == run


FALLS_ASLEEP = """
import os, signal

def search(instance, rng):
    as_given = list(range(instance.n))
    worse, better = sorted([as_given, as_given[::-1]], key=instance.fitness)
    yield worse
    os.kill(os.getppid(), signal.SIGSTOP)
    os.kill(os.getpid(), signal.SIGSTOP)
    yield better
"""


@posix
def test_a_timed_run_carries_on_after_a_sleep(home, tmp_path):
    """A stopped process finds its clock moved on, as on a laptop whose lid was closed.

    The run itself stops its server and its worker, so the sleep always falls inside it.
    """
    budget_seconds = 2
    plugin = tmp_path / "sleeper.py"
    plugin.write_text(FALLS_ASLEEP)
    with Server(home, "--plugin", str(plugin)) as server:
        run = submit(server, Job("sleeper", budget=Budget(budget_seconds)))
        [worker] = until(
            lambda: [one for one in server.workers() if one.status() == psutil.STATUS_STOPPED], 240
        )
        time.sleep(3 * budget_seconds)
        worker.resume()
        psutil.Process(server.process.pid).resume()
        until(lambda: not run().active)
    as_given = HARD.checked_order()
    assert (run().status, run().error) == ("done", "")
    assert run().fitness == max(HARD.fitness(as_given), HARD.fitness(as_given[::-1]))
    assert run().seconds < budget_seconds


@posix
@pytest.mark.parametrize("how", ["SIGTERM", "SIGINT"])
def test_after_a_clean_stop_the_one_file_holds_every_run(home, tmp_path, how):
    with Server(home) as server:
        run = submit(server, Job("becker"))
        until(lambda: run().status == "done")
        server.process.send_signal(getattr(signal, how))
        server.process.wait(30)
    (tmp_path / "copy").mkdir()
    shutil.copy(home / FILE, tmp_path / "copy")
    assert run_table.get(Store(tmp_path / "copy"), run().id).status == "done"


def test_an_old_sqlite_is_named(home, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 31, 1))
    with pytest.raises(StoreError, match=r"needs SQLite 3\.35"):
        Store(home)


def test_a_taken_port_is_named(command):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        status, _, err = command("serve", "--port", port, "--no-browser")
    assert status == 2 and f"Port {port} is taken" in err


def newer(path):
    with closing(sqlite3.connect(path)) as db:
        db.execute("PRAGMA user_version = 99")


def scribbled(path):
    data = path.read_bytes()
    path.write_bytes(data[:8192] + b"\xff" * (len(data) - 8192))


@pytest.mark.parametrize(
    ("harm", "message"),
    [
        (newer, "newer lopviz"),
        (scribbled, "is damaged"),
        (lambda path: path.write_text("not a database" * 99), "is damaged"),
    ],
)
def test_an_unusable_store_is_reported_left_alone_and_worked_around(home, harm, message):
    store = Store(home)
    workspaces.open_instance(store, "me", HARD)
    store.close()
    harm(home / FILE)
    before, service = (home / FILE).read_bytes(), Service(home, 0)
    assert message in service.warning and str(home) in service.warning
    assert (
        workspaces.load(
            service.store, workspaces.open_instance(service.store, "me", HARD)
        ).fingerprint
        == HARD.fingerprint
    )
    assert (home / FILE).read_bytes() == before


def in_a_process(folder, code):
    prelude = (
        "import os, resource, sys; from pathlib import Path; from lopviz.runs import workspaces, "
        "store; "
        "from lopviz.problem.generators import generate; big = generate('uniform', 900, 1)\n"
    )
    return subprocess.run(
        [sys.executable, "-c", prelude + code, folder], capture_output=True, text=True
    ).stderr


@posix
def test_a_full_store_says_so_and_loses_nothing(home):
    key = workspaces.open_instance(store := Store(home), "me", HARD)
    store.close()
    said = in_a_process(
        home,
        "resource.setrlimit(resource.RLIMIT_FSIZE, (300_000, 300_000)); "
        "workspaces.open_instance(store.Store(Path(sys.argv[1])), 'me', big)",
    )
    assert "StoreError" in said and "full" in said
    (store := Store(home)).check()
    assert list(workspaces.instances_of(store, "me")) == [key]
    store.change("PRAGMA max_page_count = 1")
    with pytest.raises(StoreError, match="is full"):
        workspaces.open_instance(store, "me", lopviz.read("hard-250"))


@posix
def test_a_read_only_store_says_so():
    with tempfile.TemporaryDirectory() as name:
        Store(folder := Path(name)).close()
        (folder / FILE).chmod(0o444)
        folder.chmod(0o555)
        before = (folder / FILE).read_bytes()
        # Root may write to anything, so the process gives that up first.
        said = in_a_process(
            folder, "os.geteuid() or os.setuid(65534); store.Store(Path(sys.argv[1])).check()"
        )
        assert (
            "StoreError" in said and "read-only" in said and (folder / FILE).read_bytes() == before
        )


def test_a_store_of_version_1_opens_whole(home):
    """The fixture was written by the first release, and is never to be written again."""
    home.mkdir()
    shutil.copy(Path(__file__).with_name("store-v1.sqlite"), home / FILE)
    service = Service(home, 0)
    store, workspace = service.store, workspaces.workspace(service.store, "local")
    assert not service.warning
    assert (
        workspace.instance.name,
        workspace.order.tolist(),
        workspace.item,
        workspace.instance.fitness(workspace.order),
    ) == ("paper-5", [1, 2, 0, 3, 4], 1, 158)
    runs = run_table.of_owner(store, "local", workspace.key)
    assert [(run.job.algorithm, run.status, run.fitness, run.optimal) for run in runs] == [
        ("cd-rvns", "done", 247, False),
        ("sei", "done", 247, False),
        ("exact", "done", 247, True),
    ]
    assert [run.number for run in runs] == [run.id for run in runs]  # as that release showed them
    assert {kind for run in runs for _, kind, _ in run_table.notes(store, run.id)} == {
        "point",
        "measures",
        "window",
        "bound",
    }
    assert [
        workspaces.load(store, key).total for key in workspaces.instances_of(store, "local")
    ] == [370, 1.75]
    assert [
        (row["algorithm"], row["fitness"])
        for row in rows.stored(store, run_table.of_batch(store, 1))
    ] == [("becker", 247), ("ils:swaps=2", 247)]
    [(challenge, _)] = activities.past(store)
    assert standings.leaderboard(store, challenge) == [("Team 1", 158)]
