"""A room of simulated phones on loopback. They follow the room, answer a question, and then vote.

Each phone speaks HTTP as classroom/static/phone.js does. The lecturer's clicks are made from this
process, on the server's store, and the projector asks for its view as its picture does.
"""

import asyncio
import json
import random
import time
from bisect import bisect_left
from collections import Counter
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from benchmarks.server import Server
from lopviz.classroom import activities, lesson_questions
from lopviz.runs.store import Store

# Each phone answers at a random moment within this many seconds of seeing the activity.
ANSWER_SECONDS = 5
# Phones scan the QR code over this many seconds.
JOIN_SECONDS = 5
# As in classroom/static/projector.js.
PROJECTOR_SECONDS = 0.4
# An activity that has not been answered by everyone after this many seconds is given up.
PATIENCE_SECONDS = 60
QUESTION = "2b-the-vector-of-differences/contribution"
THINGS = [f"Synthetic thing {number}" for number in range(1, 13)]


class Refused(Exception):
    """The server answered with an error."""


# What a request can fail with.
FAILURES = (Refused, OSError, asyncio.IncompleteReadError)


@dataclass
class Browser:
    """Each request has a connection of its own, which costs the server more than a kept one."""

    port: int
    cookie: str

    async def fetch(self, path: str, sent: object = None) -> bytes:
        method = "GET" if sent is None else "POST"
        body = "" if sent is None else json.dumps(sent)
        reader, writer = await asyncio.open_connection("127.0.0.1", self.port)
        try:
            writer.write(
                f"{method} /{path} HTTP/1.1\r\nHost: 127.0.0.1\r\nCookie: {self.cookie}\r\n"
                f"Content-Type: application/json\r\nContent-Length: {len(body)}\r\n\r\n"
                f"{body}".encode()
            )
            head = await reader.readuntil(b"\r\n\r\n")
            length = int(head.lower().partition(b"content-length:")[2].split()[0])
            content = await reader.readexactly(length)
        finally:
            writer.close()
        if head.split()[1] != b"200":
            raise Refused(f"{head.split()[1].decode()} {content.decode()}")
        return content

    async def ask(self, path: str, sent: object = None) -> Any:
        return json.loads(await self.fetch(f"lopviz-data/{path}", sent))


@dataclass
class Record:
    """What happened in one activity. The moments are those of `time.perf_counter`."""

    began: float = field(default_factory=time.perf_counter)
    seen: list[float] = field(default_factory=list)
    # The moment at which each answer was confirmed, and the seconds that this took.
    confirmed: list[float] = field(default_factory=list)
    waits: list[float] = field(default_factory=list)
    given: list[Any] = field(default_factory=list)
    # Each moment at which the projector got its view, and the count of answers in that.
    projected: list[tuple[float, int]] = field(default_factory=list)

    def lags(self) -> list[float]:
        """For each k, how long after the k-th answer was confirmed the projector counted k."""
        counts = [count for _, count in self.projected]
        lags = []
        for count, confirmed in enumerate(sorted(self.confirmed), start=1):
            first = bisect_left(counts, count)
            shown = self.projected[first][0] if first < len(counts) else np.inf
            lags.append(max(0.0, shown - confirmed))
        return lags


class Room:
    def __init__(self, server: Server) -> None:
        self.server = server
        self.store = Store(server.home)
        self.records: dict[int, Record] = {}
        self.errors: list[str] = []

    async def phone(self, seed: int) -> None:
        rng = random.Random(seed)
        await asyncio.sleep(rng.uniform(0, JOIN_SECONDS))
        code = self.server.said(r"Join code: (\w+)")
        cookie = await asyncio.to_thread(self.server.cookie, f"code={code}")
        browser = Browser(self.server.port, cookie)
        await browser.fetch("join")
        version = ""
        answering: dict[int, asyncio.Task[None]] = {}
        while True:
            try:
                view = await browser.ask(f"room?seen={version}")
            except FAILURES as error:
                self.errors.append(repr(error))
                await asyncio.sleep(1)
                continue
            version = view["version"]
            activity = view["activity"]
            if activity and activity["id"] not in answering:
                self.records[activity["id"]].seen.append(time.perf_counter())
                answering[activity["id"]] = asyncio.create_task(self.answer(browser, activity, rng))

    async def answer(self, browser: Browser, activity: dict[str, Any], rng: random.Random) -> None:
        given: object = str(rng.randrange(40))
        if activity["kind"] == "vote":
            given = rng.sample(range(len(THINGS)), len(THINGS))
        await asyncio.sleep(rng.uniform(0, ANSWER_SECONDS))
        began = time.perf_counter()
        try:
            await browser.ask(
                "room/answer", {"activity": activity["id"], "round": 1, "given": given}
            )
        except FAILURES as error:
            self.errors.append(repr(error))
            return
        record = self.records[activity["id"]]
        record.confirmed.append(time.perf_counter())
        record.waits.append(time.perf_counter() - began)
        record.given.append(given)

    async def lead(
        self, projector: Browser, size: int, kind: activities.Kind, content: dict[str, Any]
    ) -> dict[str, Any]:
        """Set an activity, watch until everyone has answered, and return its row of the report."""
        errors_before = len(self.errors) + self.server.output.count("Traceback")
        record = Record()
        activity_id = activities.start(self.store, kind, "A load test", content)
        self.records[activity_id] = record
        answered = 0
        while min(answered, len(record.confirmed)) < size:
            await asyncio.sleep(PROJECTOR_SECONDS)
            answered = (await projector.ask("room/projector"))["activity"]["answered"]
            record.projected.append((time.perf_counter(), answered))
            if time.perf_counter() > record.began + PATIENCE_SECONDS:
                break
        stored = activities.answers(self.store, activities.get(self.store, activity_id))
        lost = Counter(map(str, record.given)) - Counter(str(one.given) for one in stored)
        return {
            "Activity": kind,
            "Phones": size,
            "Confirmed": len(record.confirmed),
            "Errors": len(self.errors) + self.server.output.count("Traceback") - errors_before,
            "Lost answers": lost.total(),
            "Last phone sees it, s": max(record.seen) - record.began,
            "95% of confirmations, s": np.quantile(record.waits, 0.95),
            "Projector's longest lag, s": max(record.lags()),
        }


async def play(server: Server, size: int) -> list[dict[str, Any]]:
    room = Room(server)
    key = server.said(r"lecturer=(\S+)")
    projector = Browser(server.port, server.cookie(f"lecturer={key}"))
    _, question = lesson_questions.drawn(QUESTION, seed=1)
    phones = [asyncio.create_task(room.phone(seed)) for seed in range(size)]
    while (await projector.ask("room/projector"))["present"] < size:
        for phone in phones:
            if phone.done():
                phone.result()  # it could not join, and this says why
        await asyncio.sleep(PROJECTOR_SECONDS)
    errors_in_joining = len(room.errors)
    rows = [
        await room.lead(projector, size, "ask", question),
        await room.lead(projector, size, "vote", {"things": THINGS}),
    ]
    rows[0]["Errors"] += errors_in_joining
    for phone in phones:
        phone.cancel()
    return rows
