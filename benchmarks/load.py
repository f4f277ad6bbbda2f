"""A room of simulated students on loopback. Each joins, opens pages, and runs 5 s at n = 150.

A client speaks Streamlit's own WebSocket protocol, and asks for its run's news as a browser would.
All the while it holds the long poll with which a student's tab follows the room.
With --activities, the students are phones that answer a question and then vote: see phones.py.
"""

import argparse
import asyncio
import json
import random
import tempfile
import time
from pathlib import Path
from typing import Any
from urllib.parse import quote

import numpy as np
import psutil
import websockets
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from benchmarks import harness, phones
from benchmarks.server import Server, until
from lopviz.runs.store import Store


def join(server: Server, code: str) -> str:
    return server.cookie(f"code={code}")


class Client:
    def __init__(self, socket: Any) -> None:
        self.socket = socket
        self.actions: list[float] = []
        self.polls: list[float] = []
        self.errors: list[str] = []
        self.widgets: dict[str, str] = {}
        self.going: list[int] = []
        self.drawings: set[str] = set()  # of the pictures on the latest page

    async def rerun(self, page: str, query: str = "", start: bool = False) -> None:
        message, began = BackMsg(), time.perf_counter()
        self.drawings.clear()
        state = message.rerun_script
        state.page_name = page
        state.query_string = query
        if start:
            state.widget_states.widgets.add(id=self.widgets["Start"], trigger_value=True)
            state.widget_states.widgets.add(id=self.widgets["Seconds"], double_value=5)
        await self.socket.send(message.SerializeToString())
        while not self._take(ForwardMsg.FromString(await self.socket.recv())):
            pass
        self.actions.append(time.perf_counter() - began)

    async def watch(self, server: Server, cookie: str) -> None:
        """Follow the run to its end, as pictures/static/hosts/feed.js does."""
        (run,), after = self.going, 0
        reader, writer = await asyncio.open_connection("127.0.0.1", server.port)
        while True:
            began = time.perf_counter()
            writer.write(
                f"GET /lopviz-data/runs?runs={run}:{after} HTTP/1.1\r\n"
                f"Host: 127.0.0.1\r\nCookie: {cookie}\r\n\r\n".encode()
            )
            head = await reader.readuntil(b"\r\n\r\n")
            length = int(head.lower().partition(b"content-length:")[2].split()[0])
            answer = json.loads(await reader.readexactly(length))
            self.polls.append(time.perf_counter() - began)
            if not answer["runs"][0]["active"]:
                writer.close()
                return
            after = answer["runs"][0]["after"]
            await asyncio.sleep(answer["wait"])

    async def follow_room(self, server: Server, cookie: str) -> None:
        """Wait for the lecturer's offers, as classroom/static/projector_offer.js does."""
        browser = phones.Browser(server.port, cookie)
        version = ""
        try:
            while True:
                view = await browser.ask(f"room?seen={quote(version)}")
                version = view["version"]
        except phones.FAILURES as error:
            self.errors.append(repr(error))

    def _take(self, message: Any) -> bool:
        """Whether the page is now complete."""
        element = message.delta.new_element
        if element.HasField("bidi_component"):
            picture = json.loads(element.bidi_component.json)
            self.going = picture.get("active", self.going)
            self.drawings.add(picture["drawing"])
        for kind in ("button", "number_input"):
            if element.HasField(kind):
                self.widgets[getattr(element, kind).label] = getattr(element, kind).id
        if element.HasField("exception") or (
            element.HasField("alert") and element.alert.format == element.alert.ERROR
        ):
            self.errors.append(str(element))
        return (
            message.HasField("script_finished")
            and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN
        )


async def student(server: Server, code: str, seed: int) -> Client:
    pause = random.Random(seed).uniform
    await asyncio.sleep(pause(0, 3))
    cookie = await asyncio.to_thread(join, server, code)
    address = f"ws://127.0.0.1:{server.port}/_stcore/stream"
    async with websockets.connect(
        address,
        additional_headers={"Cookie": cookie},
        max_size=None,
        open_timeout=120,
        ping_interval=None,
        proxy=None,
    ) as socket:
        client = Client(socket)
        following = asyncio.create_task(client.follow_room(server, cookie))
        for page, query in (
            ("", ""),
            ("matrix", "instance=hard-150"),
            ("moves", ""),
            ("restrictions", ""),
            ("solve", ""),
        ):
            await client.rerun(page, query)
            await asyncio.sleep(pause(1, 3))
        await client.rerun("solve", start=True)
        await client.watch(server, cookie)
        await client.rerun("solve")
        await client.rerun("matrix")
        following.cancel()
    return client


async def room(server: Server, size: int) -> dict[str, Any]:
    code, peak = server.said(r"Join code: (\w+)"), 0
    everyone = asyncio.ensure_future(
        asyncio.wait_for(
            asyncio.gather(*(student(server, code, k) for k in range(size))), 120 + 4 * size
        )
    )
    while not everyone.done():
        peak = max(
            peak,
            sum(
                p.memory_info().rss for p in [psutil.Process(server.process.pid), *server.workers()]
            ),
        )
        await asyncio.sleep(0.5)
    clients = everyone.result()
    actions, polls = (
        np.concatenate([getattr(client, name) for client in clients])
        for name in ("actions", "polls")
    )
    return {
        "Clients": size,
        "Errors": sum(len(client.errors) for client in clients) + server.output.count("Traceback"),
        "Runs done": Store(server.home).rows("SELECT count(*) FROM runs WHERE status = 'done'")[0][
            0
        ],
        "Median action, s": np.median(actions),
        "95% of actions, s": np.quantile(actions, 0.95),
        "95% of live updates, s": np.quantile(polls, 0.95),
        "Peak memory, MB": peak // 10**6,
    }


def has_warmed_up(server: Server) -> bool:
    """A lecturer launches before the class, so nothing is measured while the workers still load."""

    def seconds_worked() -> float:
        processes = [psutil.Process(server.process.pid), *server.workers()]
        return float(sum(process.cpu_times().user for process in processes))

    before = seconds_worked()
    time.sleep(2)
    return seconds_worked() - before < 0.1


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clients", type=int, nargs="*", help="30 and 100, or 300 phones")
    parser.add_argument("--activities", action="store_true", help="phones answer, and then vote")
    arguments = parser.parse_args()
    usual_sizes = [300] if arguments.activities else [30, 100]
    rows = []
    for size in arguments.clients or usual_sizes:
        with (
            tempfile.TemporaryDirectory() as folder,
            Server(Path(folder, "home"), "--classroom") as server,
        ):
            # Two workers start at once, and the others when the kernels are ready.
            until(lambda: len(server.workers()) > 2)
            until(lambda: has_warmed_up(server))
            if arguments.activities:
                rows += asyncio.run(phones.play(server, size))
            else:
                rows.append(asyncio.run(room(server, size)))
    harness.show("A room of phones" if arguments.activities else "A classroom", rows)


if __name__ == "__main__":
    main()
