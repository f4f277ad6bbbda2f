"""The room's routes on a real server, on loopback. The ballots are synthetic."""

import asyncio
import contextlib
import random

import psutil
import pytest

from benchmarks.phones import FAILURES, Browser, Refused
from benchmarks.server import Server
from lopviz.classroom import activities
from lopviz.runs.store import Store

pytestmark = pytest.mark.slow

THINGS = list("ABCDEFGH")


def students_of(server, size):
    code = server.said(r"Join code: (\w+)")
    return [Browser(server.port, server.cookie(f"code={code}")) for _ in range(size)]


def lecturer_of(server):
    return Browser(server.port, server.cookie("lecturer=" + server.said(r"lecturer=(\S+)")))


def start_vote(server):
    return activities.start(Store(server.home), "vote", "Letters", {"things": THINGS})


def test_a_server_killed_in_a_vote_has_every_ballot_that_it_confirmed(home):
    confirmed = []

    async def vote_until_killed(server, students):
        async def send(number, student):
            ballot = random.Random(number).sample(range(len(THINGS)), len(THINGS))
            await asyncio.sleep(number / 200)
            with contextlib.suppress(*FAILURES):
                await student.ask("room/answer", {"activity": vote, "round": 1, "given": ballot})
                confirmed.append((student, ballot))
                if len(confirmed) == 20:
                    server.process.kill()

        await asyncio.gather(*(send(*numbered) for numbered in enumerate(students)))

    with Server(home, "--classroom") as server:
        students = students_of(server, 60)
        vote = start_vote(server)
        workers = server.workers()
        asyncio.run(vote_until_killed(server, students))
        for worker in workers:
            with contextlib.suppress(psutil.NoSuchProcess):
                worker.kill()
    assert len(confirmed) >= 20

    with Server(home, "--classroom") as server:
        code = server.said(r"Join code: (\w+)")
        for student, ballot in confirmed:
            student.port = server.port
            with pytest.raises(Refused, match=r"^401"):
                asyncio.run(student.ask("room"))
            student.cookie = server.cookie(f"code={code}", student.cookie)
            activity = asyncio.run(student.ask("room"))["activity"]
            assert (activity["open"], activity["given"]) == (True, ballot)


def test_a_waiting_phone_hears_of_a_vote_and_is_answered_when_the_server_ends(home):
    async def follow(server, student, lecturer):
        async def waiting(version):
            request = asyncio.create_task(student.ask(f"room?seen={version}"))
            done, _ = await asyncio.wait([request], timeout=1)
            assert not done
            return request

        first = await student.ask("room")
        request = await waiting(first["version"])
        vote = start_vote(server)
        view = await request
        assert view["activity"]["things"] == THINGS
        assert await student.ask(f"room?seen={first['version']}") == view  # as after a sleep
        with pytest.raises(Refused, match=r"^400 An ordering has"):
            await student.ask("room/answer", {"activity": vote, "round": 1, "given": [0]})
        with pytest.raises(Refused, match=r"^403"):
            await student.ask("room/projector")
        assert (await lecturer.ask("room/projector"))["present"] == 1
        request = await waiting(view["version"])
        server.process.terminate()
        # Left alone, this request would wait for 25 s, and the server with it.
        assert await asyncio.wait_for(request, 15) == view

    with Server(home, "--classroom") as server:
        [student] = students_of(server, 1)
        asyncio.run(follow(server, student, lecturer_of(server)))
